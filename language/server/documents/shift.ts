// Keeps ranges of an earlier text in place while the text is edited.
import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { comparePositions } from '../ranges.js';

/** `range` was replaced by text that now ends at `end`. */
export interface Shift {
  range: Range;
  end: Position;
  /** The new text is only word characters, so it lengthens a name that ends where it starts. */
  extendsWord: boolean;
}

export function shiftOf(range: Range, text: string): Shift {
  const lines = text.split(/\r\n|\r|\n/);
  const character = lines.at(-1)!.length + (lines.length === 1 ? range.start.character : 0);
  const end = { line: range.start.line + lines.length - 1, character };
  return { range, end, extendsWord: /^[\p{L}\p{N}_.:/-]*$/u.test(text) };
}

/** For a client that sends the whole text: what lies between the unchanged start and the unchanged end. */
export function shiftBetween(before: string, after: string): Shift {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const old = TextDocument.create('', '', 0, before);
  const range = { start: old.positionAt(head), end: old.positionAt(before.length - tail) };
  return shiftOf(range, after.slice(head, after.length - tail));
}

/** Drops the items whose text is gone. */
export function shifted<T extends { range: Range }>(items: T[], shift: Shift): T[] {
  return items.flatMap((item) => {
    const range = shiftRange(item.range, shift);
    return range === item.range ? [item] : range ? [{ ...item, range }] : [];
  });
}

function shiftRange(range: Range, shift: Shift): Range | undefined {
  const { start, end } = shift.range;
  const lead = comparePositions(range.end, start);
  if (lead < 0 || (lead === 0 && !shift.extendsWord)) return range;
  if (comparePositions(range.start, end) >= 0) return { start: past(range.start, shift), end: past(range.end, shift) };
  const keepsStart = comparePositions(range.start, start) < 0;
  const keepsEnd = comparePositions(range.end, end) > 0;
  if (!keepsStart && !keepsEnd) return undefined;
  return {
    start: keepsStart ? range.start : start,
    end: keepsEnd ? past(range.end, shift) : shift.extendsWord ? shift.end : start,
  };
}

function past(position: Position, { range, end }: Shift): Position {
  const character = position.character + (position.line === range.end.line ? end.character - range.end.character : 0);
  return { line: position.line + end.line - range.end.line, character };
}
