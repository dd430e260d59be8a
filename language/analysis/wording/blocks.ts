// Formatted text as data, so that a hover and a terminal say the same thing. All text in a block is plain.
import { render, table } from '../../base/lines.js';
import { printable } from '../../base/plain-text.js';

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

function marker({ note }: Table): string {
  return note ? `← ${note}` : '←';
}

function markdownTable(block: Table): string {
  const extra = block.marked === undefined ? [] : [''];
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const head = [...block.head.map(escapeMarkdown), ...extra];
  const rows = block.rows.map((row, index) => {
    if (index !== block.marked) return [...row.map(escapeMarkdown), ...extra];
    return [...row, marker(block)].map((cell) => cell.trim() && `**${escapeMarkdown(cell).trim()}**`);
  });
  return [head, head.map(() => ':--'), ...rows].map(line).join('\n');
}

function plainTable(block: Table): string {
  const rows = block.rows.map((row, index) => (index === block.marked ? [...row, marker(block)] : row));
  return Array.from(table([block.head, ...rows], { indent: '  ' }), (line) => render(line).trimEnd()).join('\n');
}
