// Lines up what stands on neighbouring lines.

export interface TokenLine {
  indent: number;
  /** One, or for a link up to four: `link`, its name, its first end, and the rest. */
  cells: string[];
  hasCode?: boolean;
  /** The comment that ends the line. */
  comment?: string;
}

const LINK_CELLS = 4;
/** Wider cells stick out, so that one long name does not push a whole table apart. */
const WIDEST = 40;
const LAST_COMMENT_COLUMN = 72;

export function alignColumns(lines: readonly TokenLine[]): string[] {
  const texts: string[] = [];
  for (const run of runs(lines, (line) => line.cells.length === LINK_CELLS && line.cells[0] === 'link')) {
    const widths = run[0].cells.map((_, i) =>
      widest(
        run.map(({ cells }) => cells[i] ?? ''),
        WIDEST,
      ),
    );
    for (const { indent, cells } of run) {
      const padded = cells.map((cell, i) => (i < cells.length - 1 ? cell.padEnd(widths[i]) : cell));
      texts.push('  '.repeat(indent) + padded.filter(Boolean).join(' '));
    }
  }
  let first = 0;
  for (const run of runs(lines, ({ comment, cells }) => comment !== undefined && !/[\r\n]/.test(cells.join('')))) {
    const width = widest(texts.slice(first, first + run.length), LAST_COMMENT_COLUMN);
    for (const { comment } of run) {
      if (comment !== undefined) texts[first] = `${texts[first].padEnd(width)} ${comment}`;
      first++;
    }
  }
  return texts;
}

function widest(texts: readonly string[], limit: number): number {
  return texts.reduce((most, { length }) => (length <= limit ? Math.max(most, length) : most), 0);
}

/** Neighbours that `belong` go together; every other line is alone. */
function runs(lines: readonly TokenLine[], belongs: (line: TokenLine) => boolean): TokenLine[][] {
  const all: TokenLine[][] = [];
  lines.forEach((line, i) => {
    if (i > 0 && belongs(line) && belongs(lines[i - 1])) all[all.length - 1].push(line);
    else all.push([line]);
  });
  return all;
}
