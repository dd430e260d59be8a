// The command line with what only Linux has: sh, devices, terminals, symbolic links and any character in a file name.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../language/network/limits.js';
import { CLI, rootward, scratch, TRIANGLE } from './run.js';

test('an oversized file is refused by its size, and an endless one at the limit', () => {
  const cwd = scratch({ 'huge.topo': '' });
  truncateSync(join(cwd, 'huge.topo'), 2 ** 36);
  for (const path of ['huge.topo', '/dev/zero']) {
    const { status, stderr } = rootward(`check ${path}`, { cwd });
    expect(stderr).toContain(`cannot read ${path}: it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    expect(status).toBe(2);
  }
});

describe('pipes and disks', () => {
  const manyVlans = `network { protocol pvst  vlans 1-4094 }\n${TRIANGLE}`;

  test.each([
    [manyVlans, '0'],
    [`${manyVlans}expect root B`, '1'],
  ])('a closed pipe ends quietly, with the true status (%#)', (text, status) => {
    const cwd = scratch({ 'a.topo': text });
    const script = '{ "$0" "$1" show a.topo 2>errors; echo $? >status; } | head -1';
    const { stdout } = spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd, encoding: 'utf8' });
    expect(stdout).toBe('A#show spanning-tree\n');
    expect(readFileSync(join(cwd, 'status'), 'utf8').trim()).toBe(status);
    expect(readFileSync(join(cwd, 'errors'), 'utf8')).not.toMatch(/EPIPE|rootward: error/);
  });

  test('a full disk is an error', () => {
    const full = openSync('/dev/full', 'w');
    const printed = rootward('show -', { input: TRIANGLE, stdio: ['pipe', full, 'pipe'] });
    closeSync(full);
    expect(printed).toMatchObject({
      status: 2,
      stderr: 'rootward: error: cannot write to standard output: the disk is full\n',
    });
    const written = rootward('simulate - --fail L1 --pcap /dev/full', { input: TRIANGLE });
    expect(written).toMatchObject({ status: 2, stderr: 'rootward: error: cannot write /dev/full: the disk is full\n' });
  });
});

/** What a terminal receives, by way of util-linux's `script`. */
function onTerminal(args, { cwd, env = {} }) {
  const inherited = { PATH: process.env.PATH, TERM: 'xterm', SHELL: '/bin/sh' };
  const command = `"${process.execPath}" "${CLI}" ${args}`;
  return spawnSync('script', ['-qc', command, '/dev/null'], { cwd, env: { ...inherited, ...env }, encoding: 'utf8' })
    .stdout;
}

describe('terminals', () => {
  test('colour appears only on a terminal, and not under NO_COLOR', () => {
    const cwd = scratch({ 'a.topo': TRIANGLE });
    expect(onTerminal('check a.topo', { cwd })).toContain('\x1b[32mChecked 1 file');
    expect(onTerminal('check a.topo', { cwd, env: { NO_COLOR: '1' } })).toMatch(/^Checked 1 file/m);
    expect(rootward('check a.topo', { cwd }).stdout).toMatch(/^Checked 1 file/m);
  });

  test.each([
    'check',
    'check --format junit',
    'check --format sarif',
    'show',
    'show --json',
    'show --view mac --scenario \x1b[2Jcut',
    'explain x\x1b]0;title\x07\x9b\u202e',
    'simulate --compare',
    'simulate --json',
    'simulate --fail \x1b[2J',
    'sweep --max-outage 1',
    'advise',
    'format',
  ])('%j prints no control character from a name or a path', (call) => {
    const name = '"x\\u001b]0;title\\u0007\\u009b\\u202e"';
    const text = `switch ${name}, __proto__, constructor // \x1b[2J
      link "new\\nline" ${name}:"\\u001bc" -- __proto__  link __proto__ -- constructor  link constructor -- ${name}
      scenario "\\u001b[2Jcut" { ping ${name} -> constructor  at 5 fail "new\\nline"  expect root __proto__ /* \x1b[2J */ }`;
    const [command, ...options] = call.split(' ');
    const { stdout, stderr } = rootward([command, '\x1b[31m.topo', ...options], {
      cwd: scratch({ '\x1b[31m.topo': text }),
    });
    expect(stdout + stderr).toContain('\\u001b');
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]|a fault in Rootward|syntax/u);
  });
});

test('on a terminal a long sweep draws a bar, and Ctrl-C stops it', async () => {
  const access = Array.from({ length: 150 }, (_, i) => `switch S${i}  link A -- S${i}  link B -- S${i}\n`);
  const cwd = scratch({ 'a.topo': TRIANGLE + access.join('') });
  const command = `exec "${process.execPath}" "${CLI}" sweep a.topo --depth 2`;
  const env = { PATH: process.env.PATH, TERM: 'xterm', SHELL: '/bin/sh' };
  const terminal = spawn('script', ['-qec', command, '/dev/null'], { cwd, env });
  onTestFinished(() => terminal.kill());
  let screen = '';
  terminal.stdout.on('data', (data) => {
    if (!screen.includes('Sweeping [') && (screen + data).includes('Sweeping [')) terminal.stdin.write('\x03');
    screen += data;
  });
  expect(await once(terminal, 'exit')).toEqual([130, null]);
  expect(screen).not.toContain('Swept');
});

describe('format', () => {
  const UNTIDY = TRIANGLE.replace('{ priority 4096 }', '{priority    4096}');

  test('keeps the mode, and a symbolic link', () => {
    const cwd = scratch({ 'real/a.topo': UNTIDY });
    chmodSync(join(cwd, 'real/a.topo'), 0o640);
    symlinkSync('real/a.topo', join(cwd, 'link.topo'));
    rootward('format link.topo', { cwd });
    expect(lstatSync(join(cwd, 'link.topo')).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, 'real/a.topo')).mode & 0o777).toBe(0o640);
    expect(readFileSync(join(cwd, 'real/a.topo'), 'utf8')).toBe(TRIANGLE);
    expect(readdirSync(join(cwd, 'real'))).toEqual(['a.topo']);
  });

  test('a write that fails half way leaves the file whole, and nothing beside it', () => {
    const text = UNTIDY + '// A long comment.\n'.repeat(500);
    const cwd = scratch({ 'a.topo': text });
    const script = 'ulimit -f 1; exec "$0" "$1" format a.topo';
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd, encoding: 'utf8' });
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: 'rootward: error: cannot write a.topo: the file would be too large\n',
    });
    expect(readFileSync(join(cwd, 'a.topo'), 'utf8')).toBe(text);
    expect(readdirSync(cwd)).toEqual(['a.topo']);
  });
});

test('simulate does not write over its input through a symbolic link', () => {
  const cwd = scratch({ 'a.txt': TRIANGLE });
  symlinkSync('a.txt', join(cwd, 'soft'));
  expect(rootward('simulate a.txt --fail L1 --svg soft', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
  expect(readFileSync(join(cwd, 'a.txt'), 'utf8')).toBe(TRIANGLE);
});

test.each(['lab', 'lab/lab.yml'])('importing %s reads nothing outside its folder', (path) => {
  const cwd = scratch({
    'outside/x.cfg': 'hostname Outside\nspanning-tree mode mst\nspanning-tree mst 0 priority 4096',
  });
  const references = ['../outside/x.cfg', join(cwd, 'outside/x.cfg'), 'file.cfg', 'folder/x.cfg'];
  const nodes = references.map((reference, i) => `    s${i}: { kind: ceos, startup-config: '${reference}' }`);
  mkdirSync(join(cwd, 'lab'));
  symlinkSync('../outside/x.cfg', join(cwd, 'lab/file.cfg'));
  symlinkSync('../outside', join(cwd, 'lab/folder'));
  writeFileSync(join(cwd, 'lab/lab.yml'), `topology:\n  nodes:\n${nodes.join('\n')}`);
  const { status, stdout, stderr } = rootward(['import', path], { cwd });
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/Outside|4096/);
  expect(stderr.match(/startup-config of s\d is not among the inputs/g)).toHaveLength(4);
});
