import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rootward, scratch, TRIANGLE } from '../cli/run.js';
import { fixture, FIXTURES } from './helpers.js';

test('the result goes to standard output, and notes with their places to standard error', () => {
  const { status, stdout, stderr } = rootward('import lab.virl', { cwd: FIXTURES });
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^lab\.virl:8: warning: "spanning-tree transmit hold-count 3" is not modelled\. \[not-modelled\]$/m,
  );
  expect(rootward('check -', { input: stdout }).status).toBe(0);
  expect(rootward('import -', { input: fixture('lab.virl')['lab.virl'] }).stdout).toBe(stdout);
});

test('nothing usable is status 1, and a missing path status 2', () => {
  const cwd = scratch({ 'notes.txt': 'hello' });
  expect(rootward('import .', { cwd })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('Nothing to import'),
  });
  expect(rootward('import gone', { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('gone') });
});

test('-o replaces an earlier import, but never another input', () => {
  const cwd = scratch(
    Object.fromEntries(Object.entries(fixture('mst')).map(([path, text]) => [path.replace('mst', 'Büro 1'), text])),
  );
  const importTo = (name) => rootward(['import', 'Büro 1', '-o', `Büro 1/${name}`], { cwd }).status;
  const read = (name) => readFileSync(join(cwd, 'Büro 1', name), 'utf8');
  expect(importTo('net.topo')).toBe(0);
  const first = read('net.topo');
  expect([importTo('net.topo'), read('net.topo')]).toEqual([0, first]);
  expect([importTo('links.topo'), read('links.topo')]).toEqual([2, fixture('mst')['mst/links.topo']]);
});

test('a lab file brings the configurations in its folder', () => {
  expect(rootward('import clab/lab.clab.yml', { cwd: FIXTURES }).stdout).toContain('priority 4096');
});

test('an exported folder imports to the same trees', () => {
  const cwd = scratch({ 't.topo': TRIANGLE });
  for (const to of ['ios', 'containerlab']) expect(rootward(`export t.topo --to ${to} -o out`, { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['A.cfg', 'B.cfg', 'C.cfg', 'network.clab.yml']);
  const show = (input) => rootward('show - --json', { input }).stdout;
  expect(show(rootward('import out', { cwd }).stdout)).toBe(show(TRIANGLE));
});

test('export needs a format and a sound file, and writes one file where OUT has an extension', () => {
  const cwd = scratch({ 't.topo': TRIANGLE, 'bad.topo': 'link A --' });
  expect(rootward('export t.topo', { cwd }).status).toBe(2);
  expect(rootward('export t.topo --to visio', { cwd }).stderr).toContain('ios, dot, containerlab');
  expect(rootward('export bad.topo --to dot', { cwd })).toMatchObject({ status: 1, stdout: '' });
  expect(rootward('export t.topo --to dot -o t.topo', { cwd }).status).toBe(2);
  rootward('export t.topo --to ios -o all.txt', { cwd });
  expect(readFileSync(join(cwd, 'all.txt'), 'utf8')).toBe(rootward('export t.topo --to ios', { cwd }).stdout);
});

test('-o carries scenarios over, and keeps whatever else was added in a backup', () => {
  const cwd = scratch(fixture('cable-list'));
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const again = (added) => {
    appendFileSync(join(cwd, 'net.topo'), added);
    return rootward('import cable-list -o net.topo', { cwd });
  };
  again('');
  const first = read('net.topo');
  const scenario = '\n// Planned for May.\nscenario upgrade {\n  fail Oak\n  expect root Elm\n}\n';
  expect(again(scenario)).toMatchObject({ status: 0, stderr: expect.stringContaining('Carried 1 scenario over') });
  expect(read('net.topo')).toBe(first + scenario);
  expect(readdirSync(cwd)).toEqual(['cable-list', 'net.topo']);

  const added = 'switch Fir\nscenario gone { fail Fir }\n';
  expect(again(added)).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning: .* net\.topo\.bak\. /) });
  expect(read('net.topo')).toBe(`${first + scenario}\n// scenario gone { fail Fir }\n`);
  expect(again('host Desk\n').stderr).toContain('net.topo.bak2');
  expect(read('net.topo.bak')).toBe(first + scenario + added);
});

test('a GNS3 project brings the configurations of its nodes', () => {
  expect(rootward('import gns3/Grove.gns3', { cwd: FIXTURES }).stdout).toContain('priority 4096');
});
