import { readFileSync } from 'node:fs';
import { join, normalize, sep } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { json, ROOT, rootward, scratch, TRIANGLE } from './run.js';

const MIXED = `${TRIANGLE}expect root A
scenario "L1 <is> \\"cut\\" & \\u0001" {
  at 10s fail L1
  expect outage under 5s
  expect no loop
  expect no loop
}
`;
const WARNED = TRIANGLE.replace('priority 4096', 'priority 4096  uplinkfast');
const FILES = { 'nets/a b.topo': MIXED, 'nets/deep/bad.TOPO': 'switch A {', 'nets/warned.topo': WARNED };

test('diagnostics come first, then every expectation', () => {
  const { status, stdout, stderr } = rootward('check -', { input: MIXED });
  expect(stdout).toMatch(
    /^<stdin>:10:3: error: .*48 s.* \[expectation-failed\]\n {4}expect outage under 5s\n {4}\^~{21}\n/m,
  );
  expect(stdout).toMatch(
    /\n {2}pass {2}expect root A .*\n {2}scenario .*\n {4}FAIL {2}expect outage under 5s .*\n {4}pass /,
  );
  expect(stdout).toMatch(/\nChecked 1 file: 1 error, 0 warnings, 3 of 4 expectations met\.\n$/);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
});

test('--strict fails on a warning', () => {
  expect(rootward('check -', { input: WARNED })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('warning:'),
  });
  expect(rootward('check - --strict', { input: WARNED }).status).toBe(1);
});

test('JSON has the diagnostics and the expectations', () => {
  const { diagnostics, expectations, format, file } = json('check -', MIXED);
  expect({ format, file }).toEqual({ format: 1, file: '-' });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
    { code: 'expectation-failed', line: 10, column: 3 },
  ]);
  expect(expectations.map(({ line, passed, scenario }) => [line, passed, scenario?.slice(0, 2)])).toEqual([
    [7, true, undefined],
    [10, false, 'L1'],
    [11, true, 'L1'],
    [12, true, 'L1'],
  ]);
});

test('a folder stands for the .topo files below it, and must have one', () => {
  const cwd = scratch({
    ...FILES,
    'nets/notes.txt': '',
    'nets/.old/x.topo': '',
    'nets/node_modules/y.topo': '',
    'other/z': '',
  });
  const lines = rootward('check nets --format json', { cwd }).stdout.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line).file)).toEqual(Object.keys(FILES).map(normalize));
  expect(rootward('check other', { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no .topo file'),
  });
});

test('JUnit has a case for each expectation', () => {
  const cwd = scratch(FILES);
  const { status, stdout } = rootward('check nets none.topo --format junit --strict', { cwd });
  expect(status).toBe(2);
  const suites = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(stdout).testsuites.testsuite;
  expect(suites.map(({ name, tests, failures }) => `${name.replaceAll(sep, '/')} ${failures}/${tests}`)).toEqual([
    'nets/a b.topo 1/5',
    'nets/deep/bad.TOPO 1/1',
    'nets/warned.topo 1/1',
    'none.topo 1/1',
  ]);
  expect(suites[0].testcase[2]).toMatchObject({
    name: 'L1 <is> "cut" & \\u0001: expect outage under 5s',
    failure: { message: expect.stringContaining('48 s') },
  });
  expect(new Set(suites[0].testcase.map(({ name }) => name)).size).toBe(5);
});

test('SARIF fits its schema, with places relative to the working folder', () => {
  const cwd = scratch(FILES);
  const log = JSON.parse(rootward(['check', join(cwd, 'nets'), '--format', 'sarif'], { cwd }).stdout);
  const path = join(ROOT, 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const schema = JSON.parse(readFileSync(path, 'utf8'));
  delete schema.id;
  delete schema.$schema;
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  validate(log);
  expect(validate.errors).toBeNull();
  expect(validate({ ...log, runs: [{ ...log.runs[0], result: [] }] })).toBe(false);

  const [{ results, tool }] = log.runs;
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(results.map(({ ruleId }) => ruleId));
  expect(results.find(({ ruleId }) => ruleId === 'expectation-failed')).toMatchObject({
    level: 'error',
    locations: [
      { physicalLocation: { artifactLocation: { uri: 'nets/a%20b.topo' }, region: { startLine: 10, startColumn: 3 } } },
    ],
  });
  expect(results.map(({ level }) => level)).toContain('warning');
});
