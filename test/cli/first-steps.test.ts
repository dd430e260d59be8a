import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../language/api/index.js';
import { json, ROOT, rootward, TRIANGLE } from './run.js';

describe('example', () => {
  test('lists every example, and prints one as it is', () => {
    const files = readdirSync(join(ROOT, 'examples')).filter((file) => file.endsWith('.topo'));
    const listed = rootward('example').stdout.match(/^\S+/gm);
    expect(listed.map((name) => `${name}.topo`).sort()).toEqual(files.sort());
    expect(rootward('example Ring.topo').stdout).toBe(readFileSync(join(ROOT, 'examples/ring.topo'), 'utf8'));
  });

  test('suggests the name that was meant', () => {
    expect(rootward('example triangel')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean triangle?'),
    });
  });
});

test.each([
  ['// rootward-ignore unconected', ['"unconected", so this turns nothing off. Did you mean unconnected?']],
  ['// rootward-ignore-file unconnected, root-by-mack', ['Did you mean root-by-mac?']],
  ['// rootward-ignore unconnected, still in its box', []],
  ['# ROOTWARD-IGNORE Root-By-Mac: a lab', []],
])('%s', (comment, messages) => {
  const { diagnostics } = check(`${comment}\n${TRIANGLE}`);
  expect(diagnostics.map(({ message }) => message)).toEqual(messages.map((text) => expect.stringContaining(text)));
});

test.each([
  ['GBK', [0xba, 0xcb, 0xd0, 0xc4], true],
  ['one character of GBK', [0xba, 0xcb], true],
  ['Shift JIS', [0x83, 0x58, 0x83, 0x43, 0x82, 0xa0, 0x8b, 0x40], true],
  ['Windows-1251', [0xff, 0xe4, 0xf0, 0xee], true],
  ['Windows-1252', [...Buffer.from('Größe, conexão, «\xa0été\xa0» \x97\x97\x97', 'latin1')], false],
])('a comment in %s', (_, bytes, doubted) => {
  const file = Buffer.concat([Buffer.from(`${TRIANGLE}// `), Buffer.from(bytes)]);
  const expected = doubted ? [{ severity: 'warning', code: 'not-text', line: 7 }] : [];
  expect(json('check -', file).diagnostics).toMatchObject(expected);
  expect(check(file).diagnostics).toMatchObject(expected);
  expect(rootward('show -', { input: file }).stderr.includes('Windows-1252')).toBe(doubted);
});

test("SARIF rules have the manual's text", () => {
  const { stdout } = rootward('check - --format sarif', { input: 'switch A {' });
  const [{ id, fullDescription, help }] = JSON.parse(stdout).runs[0].tool.driver.rules;
  expect([id, fullDescription.text, help.markdown]).toEqual([
    'unclosed',
    expect.stringMatching(/^A "\{\{".*own line\.$/),
    expect.stringMatching(/^A `\{`.*own line\.$/),
  ]);
});
