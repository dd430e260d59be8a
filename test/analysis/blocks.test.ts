import { expect, test } from 'vitest';
import { heading, paragraph, toMarkdown, toPlainText } from '../../language/analysis/wording/blocks.js';

const table = {
  kind: 'table',
  head: ['', 'p1'],
  rows: [
    ['Root', 'A'],
    ['Cost', '19'],
  ],
  marked: 1,
  note: 'decides',
};

test('a marked row is bold and has an arrow, so that it shows without colour', () => {
  expect(toMarkdown([table])).toBe(
    '|  | p1 |  |\n| :-- | :-- | :-- |\n| Root | A |  |\n| **Cost** | **19** | **← decides** |',
  );
  expect(toPlainText([table])).toBe('        p1\n  Root  A\n  Cost  19  ← decides');
});

test.each([
  ['[x](command:workbench.action.quit)', '\\[x\\](command:workbench.action.quit)'],
  ['</script><b>', '\\</script\\>\\<b\\>'],
  ['a|b *c* `d` $(zap) &amp;', 'a\\|b \\*c\\* \\`d\\` \\$(zap) \\&amp;'],
  ['https://example.com www.example.com', 'https\\://example.com www\\.example.com'],
  ['1. one', '1\\. one'],
  ['- one', '\\- one'],
  ['3750-A', '3750-A'],
  ['a\n# b', 'a\\\\u000a\\# b'],
])('%j stays text in Markdown', (text, markdown) => {
  expect(toMarkdown([paragraph(text)])).toBe(markdown);
});

test('a terminal escape is spelt out', () => {
  expect(toPlainText([heading('\x1b[2J\u202e')])).toBe('\\u001b[2J\\u202e');
});

test('wide characters take two cells and combining marks none, so that columns line up', () => {
  const rows = [
    ['核心', '4'],
    ['e\u0301', '19'],
  ];
  expect(toPlainText([{ kind: 'table', head: ['Switch', 'Cost'], rows }]).split('\n')).toEqual([
    '  Switch  Cost',
    '  核心    4',
    '  e\u0301       19',
  ]);
});
