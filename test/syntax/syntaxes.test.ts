import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatText } from '../../language/syntax/formatting/format.js';
import { SETTINGS } from '../../language/syntax/vocabulary/settings.js';
import { KEYWORDS } from './keywords.js';
import { codesOf } from './support.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const CHOICES = SETTINGS.flatMap(({ value }) => Object.keys(value.choices ?? {}));

test('the TextMate grammar colours every keyword, but not as part of a name', () => {
  const { patterns } = JSON.parse(read('syntaxes/topo.tmLanguage.json')).repository.keyword;
  const coloured = (text) => patterns.some(({ match }) => new RegExp(match.replace('(?i)', ''), 'i').test(text));
  expect([...KEYWORDS, ...CHOICES].filter((word) => !coloured(word.toUpperCase()))).toEqual([]);
  expect(['ST-Root', 'root-1', 'Access1', 'link.a'].filter(coloured)).toEqual([]);
});

test('the reference has every keyword', () => {
  const code = read('docs/language.md')
    .match(/`[^`\n]+`/g)
    .join(' ')
    .split(/[^a-z-]+/);
  expect([...KEYWORDS, ...CHOICES].filter((word) => !code.includes(word))).toEqual([]);
});

test.each(Object.entries(JSON.parse(read('syntaxes/snippets.json'))))(
  'the snippet "%s" is valid as it is inserted',
  (_, { prefix, body }) => {
    const defaults = new Map();
    const text = body
      .join('\n')
      .replace(/\$\{(\d)[:|]([^}]*)\}/g, (whole, stop, value) =>
        defaults.set(stop, whole.includes('|') ? value.split(',')[0] : value).get(stop),
      )
      .replace(/\$(\d)/g, (_, stop) => defaults.get(stop));
    expect(formatText(text)).toBeDefined();
    if (prefix === 'triangle' || prefix === 'campus') expect(codesOf(text)).toEqual([]);
  },
);
