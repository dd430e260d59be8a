import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rootward, scratch, TRIANGLE } from './run.js';

const MOVED = TRIANGLE.replace('switch B, C', 'switch B\nswitch C { priority 0 }');
const FILES = { 'old.topo': TRIANGLE, 'new.topo': MOVED, 'cut.topo': TRIANGLE.replace(/link L3.*/, '') };

test('equal networks are no change, in any encoding', () => {
  const cwd = scratch({ ...FILES, 'same.topo': Buffer.from(`\ufeff${TRIANGLE.replace(/\n/g, '\r\n')}`, 'utf16le') });
  expect(rootward('diff old.topo same.topo --no-worse --max-outage 0', { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^No change\.\n/),
  });
});

test.each([
  ['new.topo', 0],
  ['new.topo --max-outage 10s', 1],
  ['new.topo --max-outage 60s', 0],
  ['cut.topo', 0],
  ['cut.topo --no-worse', 1],
])('diff old.topo %s exits with %i', (args, status) => {
  expect(rootward(`diff old.topo ${args}`, { cwd: scratch(FILES) }).status).toBe(status);
});

test('a gate fails on what could not be simulated', () => {
  const text = (mac) => `switch A { mac 0200.0000.${mac} }`;
  const cwd = scratch({ 'a.topo': text('0001'), 'b.topo': text('0002') });
  const { status, stdout } = rootward('diff a.topo b.topo --max-outage 1min --json', { cwd });
  expect([status, JSON.parse(stdout).passed]).toEqual([1, false]);
});

test.each([
  ['old.topo', 2, 'give an old and a new side'],
  ['old.topo none.topo', 2, 'none.topo'],
  ['old.topo bad.topo', 1, 'bad.topo:1:'],
  ['old.topo new.topo --html new.topo', 2, 'is an input'],
  ['--base HEAD old.topo', 2, 'git'],
])('diff %s is refused', (args, status, message) => {
  const cwd = scratch({ ...FILES, 'bad.topo': 'link A -- B' });
  expect(rootward(`diff ${args}`, { cwd })).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('--base reads a file or a folder of configurations from git', () => {
  const cwd = scratch({ 'site/a.topo': TRIANGLE.replace('switch A', 'network { protocol pvst } switch A') });
  rootward('export site/a.topo --to ios -o configs', { cwd });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...args], { cwd });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Last night');
  for (const file of ['site/a.topo', 'configs/A.cfg'])
    writeFileSync(join(cwd, file), readFileSync(join(cwd, file), 'utf8').replace('4096', '61440'));
  for (const [path, from] of [
    ['a.topo', 'site'],
    ['configs', '.'],
  ]) {
    const { roots, rollout } = JSON.parse(rootward(`diff --base HEAD ${path} --json`, { cwd: join(cwd, from) }).stdout);
    expect(roots).toEqual([{ tree: 'vlan1', from: 'A', to: 'B' }]);
    expect(rollout.steps.flatMap(({ ios }) => ios[0].lines)).toEqual(['spanning-tree vlan 1 priority 61440']);
  }
  expect(rootward('diff configs configs', { cwd }).stdout).toContain('No change to the network, in what was read.');
  expect(rootward('diff --base nowhere site/a.topo', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nowhere'),
  });
});

test('names stay text in Markdown and in the page', () => {
  const named = (text) => text.replaceAll(/\bC\b/g, '"</script><b>|*C*"');
  const cwd = scratch({ 'old.topo': named(TRIANGLE), 'new.topo': named(MOVED) });
  const { stdout } = rootward('diff old.topo new.topo --format markdown --html out.html', { cwd });
  expect(stdout).toMatch(/^### Roots$/m);
  expect(stdout).toContain('\\*C\\*');
  expect(stdout).not.toMatch(/(?<!\\)<b>/);
  expect(readFileSync(join(cwd, 'out.html'), 'utf8')).not.toContain('</script><b>');
});
