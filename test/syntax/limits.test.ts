import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../language/lowering/compile.js';
import { formatText } from '../../language/syntax/formatting/format.js';
import * as limits from '../../language/network/limits.js';
import { networkOf, PAIR } from './support.js';

const repeat = (count, make, gap = '\n') => Array.from({ length: count }, (_, i) => make(i + 1)).join(gap);
const names = (count, stem) => repeat(count, (i) => stem + i, ',');

test.each([
  ['characters', () => ' '.repeat(limits.MAX_FILE_BYTES + 1)],
  ['words', () => ','.repeat(limits.MAX_TOKENS + 1)],
  ['1,000 characters', () => `switch ${'a'.repeat(limits.MAX_WORD_LENGTH + 1)}`],
  ['1,000 characters', () => `${PAIR}scenario "${'a'.repeat(limits.MAX_WORD_LENGTH + 1)}" {}`],
  ['switches', () => `switch ${names(limits.MAX_SWITCHES + 1, 'S')}`],
  ['hosts', () => `host ${names(limits.MAX_HOSTS + 1, 'H')}`],
  ['links', () => 'link A--B '.repeat(limits.MAX_LINKS + 1)],
  ['scenarios', () => 'scenario x {} '.repeat(limits.MAX_SCENARIOS + 1)],
  ['4,095 ports', () => `switch A ${'link A--A '.repeat(2048)}`],
  ['500,000 ports', () => `switch ${names(20_000, 'S')} { port ${names(4000, 'x')} {} }`],
  ['stations', () => `switch A host H, I { stations ${limits.MAX_STATIONS} }`],
  ['instances', () => `switch A region R { ${repeat(65, (i) => `instance ${i} vlans ${i}`)} }`],
  ['events', () => `${PAIR}scenario x { ${'silence L1 '.repeat(limits.MAX_EVENTS + 1)} }`],
  ['pings', () => `switch A, ${names(1001, 'S')} scenario x { ${repeat(1001, (i) => `ping A -> S${i}`)} }`],
  [
    'changed switches',
    () => `switch A ${'link A--A '.repeat(2000)} scenario x { ${'set A:p1 { cost 1 } '.repeat(600)} }`,
  ],
])('too many %s are refused', (what, make) => {
  const { network, diagnostics } = compile(make());
  expect(network).toBeUndefined();
  expect(diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(what) }]);
});

test('exactly the most switches are accepted, even with some called Switch', () => {
  expect(
    networkOf(
      `switch Switch, ${names(limits.MAX_SWITCHES - 1, 'S')} link Switch -- Switch expect root Switch expect no loop`,
    ).switches,
  ).toHaveLength(limits.MAX_SWITCHES);
});

test.each(['{', '}', 'switch A { ', 'port p { ', 'scenario x { set A { ', '(', '/* ', '"'])(
  '%j nested deeply gives errors, and not too many',
  (piece) => {
    const text = piece.repeat(50_001);
    const { diagnostics } = compile(text);
    expect(diagnostics[0].severity).toBe('error');
    expect(diagnostics.length).toBeLessThanOrEqual(limits.MAX_DIAGNOSTICS + 1);
    expect(formatText(text)).toBeUndefined();
  },
);

test.each([
  ['a setting', `switch A { ${'priority 0 '.repeat(50_000)} }`, 'duplicate-setting'],
  ['a port of many switches', `switch ${names(20_000, 'S')} { ${'port x {} '.repeat(20_000)} }`, 'duplicate-port'],
])('%s repeated without end is reported, up to the limit', (_, text, code) => {
  const codes = compile(text).diagnostics.map((diagnostic) => diagnostic.code);
  expect(codes).toEqual([...Array(limits.MAX_DIAGNOSTICS).fill(code), 'limit']);
});

test('a long run of comments is no trouble', () => {
  expect(networkOf(`${'#\n'.repeat(200_000)}${PAIR}`).switches).toHaveLength(2);
});

test('the manual states every limit', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const { MAX_FILE_BYTES, MAX_RUN_TIME, MIN_PING_INTERVAL, ...counts } = limits;
  const stated = Object.values(counts).flatMap((limit) =>
    typeof limit === 'number' ? limit.toLocaleString('en') : [],
  );
  for (const text of [
    ...stated,
    `${MAX_FILE_BYTES / 2 ** 20} MiB`,
    `${MAX_RUN_TIME / 3600e6} hours`,
    `${MIN_PING_INTERVAL / 1000} ms`,
  ])
    expect(page).toContain(` ${text} `);
});
