import { expect, test } from 'vitest';
import { anchorsOf, commandsOf, firstMissing, readPage, relativeLinksOf } from './markdown.mjs';

test.each([
  [['a', 'c'], undefined],
  [['a', '...', 'outage   48 s in all'], undefined],
  [['outage ... in all'], undefined],
  [['outage 48 s', 'in all'], undefined],
  [['c', 'a'], 'a'],
  [['a', 'a'], 'a'],
  [['outage 48 s'], 'outage 48 s'],
  [['outage 4. s in all'], 'outage 4. s in all'],
])('of the shown lines %j, %s is missing', (shown, missing) => {
  expect(firstMissing(shown, 'a\nb\nc\n  outage 48 s in all\n')).toBe(missing);
});

test('a page is split into blocks, links and anchors', () => {
  const { blocks, prose } = readPage(
    '# `--json`: Why?\n[a](a.md#b) `[c](c.md)` [d](https://example.org)\n```console status=2\n$ a \\\n b\n# out\n```\n## X\n## X',
  );
  expect(blocks[0]).toMatchObject({ line: 3, language: 'console', attributes: new Map([['status', '2']]) });
  expect(commandsOf(blocks[0].lines)).toEqual([{ command: 'a \\\n b', shown: ['# out'] }]);
  expect(relativeLinksOf(prose)).toEqual(['a.md#b']);
  expect([...anchorsOf(prose)]).toEqual(['--json-why', 'x', 'x-1']);
});
