import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, rootward, scratch, TRIANGLE } from './run.js';

const FILES = {
  'a b.topo': `${TRIANGLE}expect root A scenario "<\\"cut\\"> & \\u0001" { fail L1  expect outage under 5s  expect no loop }`,
  'bad.topo': 'switch A {',
  'warned.topo': TRIANGLE.replace('priority 4096', 'priority 4096  uplinkfast'),
};

test.each(['JUnit.xsd', 'jenkins-junit.xsd'])('xmllint finds that the JUnit report fits %s', (name) => {
  const { stdout } = rootward('check . none.topo --format junit --strict', { cwd: scratch(FILES) });
  expect(stdout.match(/<testsuite /g)).toHaveLength(4);
  const schema = join(ROOT, 'node_modules/mocha-junit-reporter/test/resources', name);
  const args = ['--noout', '--nonet', '--schema', schema, '-'];
  expect(spawnSync('xmllint', args, { input: stdout, encoding: 'utf8' }).stderr).toBe('- validates\n');
});
