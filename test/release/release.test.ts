// Whatever was written against a release keeps working. A build may add to what is frozen here, and nothing else.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../cli/run.js';
import { corrected } from './corrections.js';
import { loadApi, namesOf, resultOf } from './observe.mjs';

const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));

const missingFrom = (found: string[], promised: string[]) => promised.filter((each) => !found.includes(each));

describe.each(RELEASES)('release %s', (release) => {
  const folder = join(import.meta.dirname, release);
  const lines = (name: string) => readFileSync(join(folder, name), 'utf8').trim().split('\n');
  const records = (name: string) => lines(name).map((line) => JSON.parse(line));

  test('its flags, exports, commands and settings exist', async () => {
    expect(missingFrom(await namesOf(ROOT), lines('names.txt'))).toEqual([]);
  });

  test.each(records('calls.jsonl').map((record) => [record.call, record]))('rootward %s', (call, frozen) => {
    const { status, json, fields } = resultOf(ROOT, call, folder);
    expect(status).toBe(frozen.status);
    if (frozen.fields) expect(missingFrom(fields, frozen.fields)).toEqual([]);
    expect(json?.length).toBe(frozen.json?.length);
    corrected(call, frozen.json ?? []).forEach(({ diagnostics = [], ...rest }, index) => {
      expect(json[index]).toMatchObject(rest);
      // A new design check may add a diagnostic.
      for (const each of diagnostics) expect(json[index].diagnostics).toContainEqual(expect.objectContaining(each));
    });
  });

  test("its manual's topologies draw the same diagnostics, and the sound ones no error", async () => {
    const { check } = await loadApi(ROOT);
    const isError = (diagnostic: string) => diagnostic.startsWith('error');
    for (const { text, diagnostics } of records('snippets.jsonl')) {
      const found = check(text).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
      expect.soft(missingFrom(found, diagnostics), text).toEqual([]);
      expect.soft(found.some(isError), text).toBe(diagnostics.some(isError));
    }
  });

  test('the diagnostic codes that no snippet draws are still in the build', () => {
    const built = ['cli-main.cjs', 'server.cjs'].map((name) => readFileSync(join(ROOT, 'out', name), 'utf8')).join('');
    const drawn = records('snippets.jsonl').flatMap(({ diagnostics }) => diagnostics.map((each) => each.split(' ')[1]));
    expect(missingFrom(drawn, lines('codes.txt')).filter((code) => !built.includes(`"${code}"`))).toEqual([]);
  });
});
