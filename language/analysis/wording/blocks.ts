// Formatted text as data, so that a hover and a terminal say the same thing. All text in a block is plain.

export type Block =
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string }
  /** `marked` is the index of the row to look at, and `note` says why. */
  | { kind: 'table'; head: string[]; rows: string[][]; marked?: number; note?: string };

type Table = Extract<Block, { kind: 'table' }>;

export function heading(text: string): Block {
  return { kind: 'heading', text };
}

export function paragraph(...sentences: (string | false | undefined)[]): Block {
  return { kind: 'paragraph', text: sentences.filter(Boolean).join(' ') };
}

export function toMarkdown(blocks: Block[]): string {
  return blocks
    .map((block) => {
      if (block.kind === 'table') return markdownTable(block);
      const text = escapeMarkdown(block.text);
      if (block.kind === 'heading') return `#### ${text}`;
      // At the start of a line these would open a list, a rule or a code block.
      return text
        .trimStart()
        .replace(/^(\d*)([-+=.)])/, (all, digits: string, mark: string) =>
          digits && !'.)'.includes(mark) ? all : `${digits}\\${mark}`,
        );
    })
    .join('\n\n');
}

export function toPlainText(blocks: Block[]): string {
  return blocks.map((block) => (block.kind === 'table' ? plainTable(block) : printable(block.text))).join('\n\n');
}

/** Makes text safe anywhere within a line of Markdown: no markup, HTML, icons or links. */
export function escapeMarkdown(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|#~&$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** Spells out line breaks, terminal escapes and direction overrides. */
function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function marker({ note }: Table): string {
  return note ? `← ${note}` : '←';
}

function markdownTable(table: Table): string {
  const extra = table.marked === undefined ? [] : [''];
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const head = [...table.head.map(escapeMarkdown), ...extra];
  const rows = table.rows.map((row, index) => {
    if (index !== table.marked) return [...row.map(escapeMarkdown), ...extra];
    return [...row, marker(table)].map((cell) => cell.trim() && `**${escapeMarkdown(cell).trim()}**`);
  });
  return [head, head.map(() => ':--'), ...rows].map(line).join('\n');
}

function plainTable(table: Table): string {
  const rows = [table.head, ...table.rows].map((row) => row.map(printable));
  const widths = table.head.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows
    .map((row, index) => {
      const cells = row.map((cell, column) => cell.padEnd(widths[column]));
      if (index - 1 === table.marked) cells.push(marker(table));
      return `  ${cells.join('  ')}`.trimEnd();
    })
    .join('\n');
}
