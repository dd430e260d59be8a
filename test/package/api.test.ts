import { expect, test } from 'vitest';
import { check, parse, RootwardError, show, simulate, sweep } from '../../language/api/index.js';
import { json, TRIANGLE } from '../cli/run.js';

const TEXT = `${TRIANGLE}scenario "L1 is cut" { ping B -> A  at 10s fail L1  expect outage under 5s }`;

test("results equal the command line's JSON", () => {
  const { topology } = parse(TEXT);
  expect(topology).toEqual({
    switches: ['A', 'B', 'C'],
    hosts: [],
    links: ['L1', 'L2', 'L3'],
    scenarios: ['L1 is cut'],
  });
  expect(show(topology)).toStrictEqual(json('show -', TEXT).trees);
  expect(simulate(topology)).toStrictEqual(json('simulate -', TEXT).runs);
  expect(simulate(TEXT, { silence: ['L2'], seed: 3, compare: true })).toStrictEqual(
    json('simulate - --silence L2 --seed 3 --compare', TEXT).runs,
  );
  expect(sweep(topology, { depth: 2 })).toStrictEqual(json('sweep - --depth 2', TEXT).failures);
  expect(json('check -', TEXT)).toMatchObject(check(TEXT));
  expect(check(TEXT).expectations).toMatchObject([{ passed: false }]);
});

test('text and bytes are read as a file is', () => {
  const saved = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`;
  expect(simulate(saved)).toEqual(simulate(TEXT));
  expect(simulate(Buffer.from(saved, 'utf16le'))).toEqual(simulate(TEXT));
  expect(parse(new Uint8Array([0x89, 0x50, 0, 0, 0, 1, 0xff]))).toMatchObject({ diagnostics: [{ code: 'not-text' }] });
});

test('changing a result changes no later one', () => {
  const { topology } = parse(`network { backbonefast } ${TRIANGLE}`);
  show(topology)[0].switches[0].backboneFast.transitions = 9;
  expect(show(topology)[0].switches[0].backboneFast.transitions).toBe(0);
});

test('sweep reports its progress', () => {
  const steps = [];
  sweep(TRIANGLE, { kinds: ['link'], onProgress: (done, total) => steps.push(`${done}/${total}`) });
  expect(steps).toEqual(['1/3', '2/3', '3/3']);
});

test('parse returns errors, and the others throw them', () => {
  const broken = 'switch A\nlink A -- Z';
  const { topology, diagnostics } = parse(broken);
  expect(topology).toBeUndefined();
  expect(diagnostics).toMatchObject([{ severity: 'error', line: 2, column: 11 }]);
  expect(() => simulate(broken)).toThrow(expect.objectContaining({ name: 'RootwardError', diagnostics }));
  expect(() => simulate(TEXT, { scenario: 'L1 is cat' })).toThrow('Did you mean "L1 is cut"?');
  expect(() => simulate(TEXT, { fail: ['Z'] })).toThrow(RootwardError);
});

test.each([
  () => simulate(undefined),
  () => simulate(parse(TEXT)),
  () => simulate(TEXT, { fail: 'L1' }),
  () => simulate(TEXT, { seed: -1 }),
  () => sweep(TEXT, { depth: 3 }),
  () => sweep(TEXT, { kinds: ['cable'] }),
])('a wrong call says what is wanted (%#)', (call) => {
  expect(call).toThrow(/^(Give the text|fail and silence|The seed|The depth|kinds is)/);
});
