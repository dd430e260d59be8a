// The commands that write files: format, advise --apply, and simulate's attachments.
import { linkSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { json, rootward, scratch, TRIANGLE } from './run.js';

const TIDY = `// Zürich\n${TRIANGLE}`;
const UNTIDY = TIDY.replace('{ priority 4096 }', '{priority    4096}');
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

describe('format', () => {
  test.each(Object.entries(ENCODINGS))('keeps %s', (_, encode) => {
    const cwd = scratch({ 'a.topo': encode(UNTIDY) });
    expect(rootward('format a.topo', { cwd })).toMatchObject({ status: 0, stdout: 'Formatted a.topo.\n' });
    expect(readFileSync(join(cwd, 'a.topo'))).toEqual(encode(TIDY));
  });

  test('--check only reports, and a tidy file is not written', () => {
    const cwd = scratch({ 'a.topo': UNTIDY, 'b.topo': TIDY });
    const { ino } = statSync(join(cwd, 'b.topo'));
    expect(rootward('format --check .', { cwd })).toMatchObject({ status: 1, stdout: 'a.topo is not formatted.\n' });
    expect(readFileSync(join(cwd, 'a.topo'), 'utf8')).toBe(UNTIDY);
    expect(rootward('format b.topo', { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(statSync(join(cwd, 'b.topo')).ino).toBe(ino);
  });

  test('standard input goes to standard output', () => {
    expect(rootward('format -', { input: UNTIDY })).toEqual({ status: 0, stdout: TIDY, stderr: '' });
  });
});

test.each([
  ['format', 'link A -- '],
  ['format', 'link A -- Z'],
  ['advise --apply', 'link A -- Z'],
  ['advise --apply', 'expect root B'],
])('%s leaves a file untouched for "%s"', (command, fault) => {
  const cwd = scratch({ 'a.topo': UNTIDY + fault });
  expect(rootward(`${command} a.topo`, { cwd }).status).toBe(1);
  expect(readFileSync(join(cwd, 'a.topo'), 'utf8')).toBe(UNTIDY + fault);
});

describe('advise', () => {
  test('reports changes with their figures and IOS lines, and writes nothing', () => {
    const cwd = scratch({ 'a.topo': TIDY });
    const { status, stdout } = rootward('advise a.topo', { cwd });
    expect(stdout).toMatch(/Before +After\n +Worst outage +4\d s +\d ms/);
    expect(stdout).toMatch(/^ +spanning-tree /m);
    expect(status).toBe(0);
    expect(readFileSync(join(cwd, 'a.topo'), 'utf8')).toBe(TIDY);
  });

  test('--skip leaves a change untried', () => {
    const ids = (options) => json(`advise - ${options}`, TIDY).changes.map(({ id }) => id);
    expect(ids('')).toContain('rapid');
    expect(ids('--skip rapid,timers')).toEqual(expect.arrayContaining(['backbonefast', 'uplinkfast']));
    expect(ids('--skip rapid,timers')).not.toContain('rapid');
  });

  test('--apply gives the network that it promised, in the same encoding', () => {
    const cwd = scratch({ 'a.topo': ENCODINGS['UTF-16'](TIDY) });
    const { before, after, applied } = JSON.parse(rootward('advise a.topo --apply --json', { cwd }).stdout);
    const bytes = readFileSync(join(cwd, 'a.topo'));
    expect(bytes.toString('utf16le')).toMatch(/^\ufeff([^\n]*\r\n)+$/);
    expect(bytes.toString('utf16le')).toContain('// Zürich');
    expect(applied).toBe(true);
    expect(after.worst).toBeLessThan(before.worst);
    expect(json('sweep -', bytes).failures[0].outage).toBe(after.worst);
    expect(rootward('advise - --apply', { input: TIDY }).stdout).toBe(
      bytes.toString('utf16le').replace(/[\ufeff\r]/g, ''),
    );
  });
});

describe('attachments', () => {
  const TWO = `${TRIANGLE}scenario "../First </script>" { fail L1 }\nscenario "Second" { fail L2 }\n`;

  test('a file gets the first run, and says so', () => {
    const cwd = scratch({ 'a.topo': TWO });
    const { status, stderr } = rootward('simulate a.topo --html a.html --svg a.svg --pcap a.pcapng', { cwd });
    expect(stderr).toContain('--html holds only the first run');
    expect(status).toBe(0);
    expect(readFileSync(join(cwd, 'a.html'), 'utf8')).toMatch(/^<!doctype html>[^]*First/i);
    expect(readFileSync(join(cwd, 'a.svg'), 'utf8')).toMatch(/<svg[^]*First/);
    expect(readFileSync(join(cwd, 'a.pcapng')).readUInt32BE()).toBe(0x0a0d0d0a);
  });

  test('a folder gets each run, whatever its title', () => {
    const cwd = scratch({ 'a.topo': TWO });
    rootward('simulate a.topo --svg runs/', { cwd });
    expect(readdirSync(cwd, { recursive: true }).sort()).toEqual([
      'a.topo',
      'runs',
      'runs/01-first-script.svg',
      'runs/02-second.svg',
    ]);
  });

  test('- is standard output, which then has nothing else', () => {
    expect(rootward('simulate - --fail L1 --svg -', { input: TRIANGLE }).stdout).toMatch(/^<[^]*<\/svg>\s*$/);
  });

  test.each([
    ['a.txt --svg ./a.txt', 'is an input'],
    ['a.txt --svg hard', 'is an input'],
    ['b.topo a.txt --svg a.txt', 'is an input'],
    ['--svg b.topo a.txt', 'is a topology'],
    ['a.txt --svg x --html ./x', 'would both write'],
    ['a.txt --svg none/x', 'no such file or folder'],
  ])('simulate %s is refused', (args, message) => {
    const cwd = scratch({ 'a.txt': TWO, 'b.topo': TWO });
    linkSync(join(cwd, 'a.txt'), join(cwd, 'hard'));
    expect(rootward(`simulate ${args}`, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(cwd).map((file) => readFileSync(join(cwd, file), 'utf8'))).toEqual([TWO, TWO, TWO]);
  });
});
