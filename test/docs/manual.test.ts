// The README and the manual, without running their commands.
//
//   ```topo   a whole file that passes `check`; with error=CODE it must give that diagnostic instead
//   ```json   must parse
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../language/review/check.js';
import { ROOT } from '../cli/run.js';
import { anchorsOf, PAGES, readPage, relativeLinksOf } from './markdown.mjs';

describe.each(PAGES)('$page', ({ page, blocks, prose }) => {
  const snippets = blocks.filter(({ language }) => language === 'topo' || language === 'json');
  test.each(snippets)('its snippet at line $line holds', ({ language, lines, attributes }) => {
    const text = `${lines.join('\n')}\n`;
    if (language === 'json') return expect(() => JSON.parse(text)).not.toThrow();
    const { diagnostics } = check(text);
    if (attributes.has('error')) expect(diagnostics.map(({ code }) => code)).toContain(attributes.get('error'));
    else expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  test('its links lead somewhere', () => {
    const broken = relativeLinksOf(prose).filter((link) => {
      const [path, anchor] = link.split('#').map(decodeURIComponent);
      const target = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
      if (!existsSync(target)) return true;
      return anchor && target.endsWith('.md') && !anchorsOf(readPage(readFileSync(target, 'utf8')).prose).has(anchor);
    });
    expect(broken).toEqual([]);
  });
});

test('the manual stays short, and the README leads to every page', () => {
  const pages = PAGES.filter(({ page }) => page !== 'README.md');
  const words = pages.flatMap(({ page }) => readFileSync(page, 'utf8').match(/\S+/g));
  expect(pages.length).toBeLessThanOrEqual(21);
  expect(words.length).toBeLessThanOrEqual(22_600);
  expect(relativeLinksOf(PAGES[0].prose)).toEqual(expect.arrayContaining(pages.map(({ page }) => page)));
});
