// Styled lines and tables for a terminal. Only `render` turns them into text, so nothing that a user wrote can reach
// the terminal as an escape sequence.
import { displayWidth, printable } from './plain-text.js';

export type TextStyle = 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan';
export type LinePart = string | { text: string; style: TextStyle };
export type Line = string | readonly LinePart[];

export function styled(style: TextStyle, text: string): LinePart {
  return { text, style };
}

export function render(line: Line, paint?: (style: TextStyle, text: string) => string): string {
  if (typeof line === 'string') return printable(line);
  let rendered = '';
  for (const part of line) {
    const text = printable(textOf(part));
    rendered += paint && typeof part !== 'string' ? paint(part.style, text) : text;
  }
  return rendered;
}

function textOf(part: LinePart): string {
  return typeof part === 'string' ? part : part.text;
}

/** Lines up cells in columns two spaces apart. The columns listed in `right` are aligned to the right. */
export function* table(rows: LinePart[][], { indent = '', right = [] as number[] } = {}): Generator<Line> {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, displayWidth(textOf(cell)))));
  for (const row of rows) {
    const last = row.findLastIndex((cell) => textOf(cell) !== '');
    const cells = row.slice(0, last + 1).flatMap((cell, i) => {
      const padding = ' '.repeat(widths[i] - displayWidth(textOf(cell)));
      const gap = i < last ? '  ' : '';
      return right.includes(i) ? [padding, cell, gap] : [cell, gap && padding + gap];
    });
    yield [indent, ...cells];
  }
}
