// Reports for a terminal are lines of spans. Only `render` turns them into text, so nothing that a user wrote can
// reach the terminal as an escape sequence.

export type Tone = 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan';
export type Span = string | { text: string; tone: Tone };
export type Line = string | readonly Span[];

// Control characters, line separators, and the overrides that reorder what a reader sees.
const UNPRINTABLE = /(?!\t)[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const WIDE = /[\p{Script=Han}\p{Script=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/u;

/** Spells out each unprintable character as `\u001b`, which is also how JSON writes it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function toned(tone: Tone, text: string): Span {
  return { text, tone };
}

export function render(line: Line, paint?: (tone: Tone, text: string) => string): string {
  if (typeof line === 'string') return printable(line);
  let rendered = '';
  for (const span of line) {
    const text = printable(textOf(span));
    rendered += paint && typeof span !== 'string' ? paint(span.tone, text) : text;
  }
  return rendered;
}

function textOf(span: Span): string {
  return typeof span === 'string' ? span : span.text;
}

/** How many terminal cells the text takes once it is printed. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of printable(text)) width += /\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

/** Lines up cells in columns two spaces apart. Those listed in `right` are aligned to the right. */
export function* table(rows: Span[][], { indent = '', right = [] as number[] } = {}): Generator<Line> {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, widthOf(textOf(cell)))));
  for (const row of rows) {
    const last = row.findLastIndex((cell) => textOf(cell) !== '');
    const cells = row.slice(0, last + 1).flatMap((cell, i) => {
      const padding = ' '.repeat(widths[i] - widthOf(textOf(cell)));
      const gap = i < last ? '  ' : '';
      return right.includes(i) ? [padding, cell, gap] : [cell, gap && padding + gap];
    });
    yield [indent, ...cells];
  }
}

/** Breaks text at spaces into lines of at most `width`, keeping a figure with its unit. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text ? text.split(/ (?!m?s\b)/) : []) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
