// What holds for every command: calls, exit status and start-up.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../language/cli/commands/index.js';
import { ROOT, rootward, scratch, TRIANGLE } from './run.js';

const STACK_TRACE = /^\s+at .*:\d+/m;
const READERS = ['check', 'show', 'simulate', 'sweep', 'advise', 'format'];

describe('calls', () => {
  test('the help lists every command, and the manual has every option of each', () => {
    const help = rootward('--help');
    expect(help.status).toBe(0);
    const manual = ['command-line', 'sweep', 'diff', 'import', 'export']
      .map((page) => readFileSync(join(ROOT, `docs/${page}.md`), 'utf8'))
      .join('\n');
    for (const { name } of COMMANDS) {
      expect(help.stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
      const options = rootward(`help ${name}`).stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
      expect(options.filter((option) => !manual.includes(option))).toEqual([]);
    }
  });

  test('--version is that of the package', () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(rootward('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  });

  test.each([
    ['', 'Usage: rootward'],
    ['simulat -', 'Did you mean simulate?'],
    ['check', "missing required argument 'FILE'"],
    ['check - --format yaml', 'text, json, junit, sarif'],
    ['show - --at 5', '--at needs a run'],
    ['show - --fail L1 --at soon', 'like 500ms'],
    ['show - --vlan 5000', 'from 1 to 4094'],
    ['show - --vlan 7', 'There is no VLAN 7'],
    ['show - --instance 2', 'No region has an instance 2'],
    ['show - --switch L1', 'L1 is a link'],
    ['explain - D', 'D'],
    ['simulate - --fail L9', 'L9'],
    ['simulate - --scenario Cut', 'There is no scenario "Cut"'],
    ['simulate - --scenario Cut --fail L1', 'cannot be used with'],
    ['simulate - --scenario A --scenario B', 'Give only one'],
    ['simulate - --seed 1.5', 'whole number'],
    ['sweep - --kinds link,cable', 'Choose from link, switch, silence'],
    ['sweep - --depth 3', 'from 1 to 2'],
    ['sweep - --jobs 0', 'from 1 to'],
    ['sweep - --shard 3/2', 'I from 1 to N'],
  ])('"%s" is a wrong call', (args, message) => {
    const { status, stdout, stderr } = rootward(args, { input: TRIANGLE });
    expect(stderr).toContain(message);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  });
});

describe('bad files', () => {
  test.each(READERS)('%s names a missing file, and the place of an error', (command) => {
    const cwd = scratch({ 'bad.topo': 'switch A\nlink A -- Z\n' });
    const missing = rootward(`${command} none.topo`, { cwd });
    expect(missing).toMatchObject({
      status: 2,
      stderr: 'rootward: error: cannot read none.topo: no such file or folder\n',
    });
    const { status, stdout, stderr } = rootward(`${command} bad.topo`, { cwd });
    expect(status).toBe(1);
    expect(command === 'check' ? stdout : stderr).toMatch(
      /^bad\.topo:2:11: error: .* \[[a-z-]+\]\n {2}link A -- Z\n {12}\^\n/,
    );
  });

  test.each([
    ['empty', ''],
    ['binary', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0x0d, 0xff, 0, 1])],
  ])('an %s file is an error with a place', (_, input) => {
    const { status, stderr } = rootward('simulate -', { input });
    expect(stderr).toMatch(/^<stdin>:1:\d+: error: /);
    expect(stderr).not.toMatch(STACK_TRACE);
    expect(status).toBe(1);
  });

  test('with --json, each file has its line, and the worst status wins', () => {
    const cwd = scratch({ 'bad.topo': 'switch', 'Büro 1/réseau a.topo': TRIANGLE });
    const files = ['none.topo', 'bad.topo', 'Büro 1/réseau a.topo'];
    const { status, stdout } = rootward(['show', '--json', ...files], { cwd });
    const results = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(results.map(({ format, file }) => [format, file])).toEqual(files.map((file) => [1, file]));
    expect(results.map((result) => Object.keys(result)[2])).toEqual(['diagnostics', 'diagnostics', 'trees']);
    expect(status).toBe(2);
  });
});

test('the code cache may be missing, damaged or made for another bundle', () => {
  const cwd = scratch();
  for (const file of ['cli.cjs', 'cli-main.cjs', 'cli-main.cjs.cache'])
    cpSync(join(ROOT, 'out', file), join(cwd, file));
  const [bundle, cache] = [join(cwd, 'cli-main.cjs'), join(cwd, 'cli-main.cjs.cache')];
  const run = () =>
    spawnSync(process.execPath, ['cli.cjs', 'check', '-'], { cwd, input: TRIANGLE, encoding: 'utf8' }).stdout;
  const [source, bytecode] = [readFileSync(bundle, 'utf8'), readFileSync(cache)];

  writeFileSync(bundle, source.replace('`Checked ${', '`Studied ${'));
  expect(run()).toContain('Studied 1 file');
  writeFileSync(bundle, source);
  writeFileSync(cache, bytecode.fill(0xff, 1000, 100_000));
  expect(run()).toContain('Checked 1 file');
  rmSync(cache);
  expect(run()).toContain('Checked 1 file');
});
