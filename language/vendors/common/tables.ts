// The layouts that `show` output comes in.
import type { InputLine } from '../../device/notes.js';

export interface Entry {
  at: InputLine;
  /** The first value of each name, by the name in lower case. */
  fields: Map<string, string>;
}

/** Runs of `Name : value` lines. Each begins at a line that `start` matches, whose first group is kept as `start`. */
export function readEntries(lines: InputLine[], start: RegExp): Entry[] {
  const entries: Entry[] = [];
  for (const at of lines) {
    const first = start.exec(at.text);
    if (first) entries.push({ at, fields: new Map([['start', first[1] ?? '']]) });
    const colon = at.text.indexOf(':');
    const name = at.text.slice(0, colon).trim().toLowerCase();
    const fields = entries.at(-1)?.fields;
    if (colon > 0 && fields && !fields.has(name)) fields.set(name, at.text.slice(colon + 1, colon + 200).trim());
  }
  return entries;
}

/** The rows below each heading that has all these titles, cut where the titles begin. */
export function readColumns(lines: InputLine[], titles: string[]): { at: InputLine; cells: string[] }[] {
  let starts: number[] | undefined;
  return lines.flatMap((at) => {
    const found = titles.map((title) => at.text.toLowerCase().indexOf(title.toLowerCase()));
    if (!found.includes(-1)) starts = found;
    else if (starts && !/^[ +|=-]*$/.test(at.text)) {
      const endOf = (start: number): number => Math.min(...starts!.filter((other) => other > start));
      const left = Math.min(...starts);
      const cells = starts.map((start) =>
        at.text
          .slice(start === left ? 0 : start, endOf(start))
          .replace('|', '')
          .trim(),
      );
      return { at, cells };
    }
    return [];
  });
}
