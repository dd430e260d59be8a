// Makes a fix's edits to the text, keeping comments and layout.
import type { Fix, SettingEdit, TextEdit } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import { rewriteStatements, type Splice } from './statements.js';
import { Lines } from '../text/places.js';
import { parse } from '../services.js';

/** The result is in order and never overlaps. `network` is that of `text`; text edits alone need none. */
export function toTextEdits(text: string, network: Network | undefined, edits: Fix['edits']): TextEdit[] {
  const lines = new Lines(text);
  return toSplices(lines, network, edits).map(({ start, end, text }) => ({ place: lines.place(start, end), text }));
}

export function applyEdits(text: string, network: Network | undefined, edits: Fix['edits']): string {
  return splice(text, toSplices(new Lines(text), network, edits));
}

function toSplices(lines: Lines, network: Network | undefined, edits: Fix['edits']): Splice[] {
  const settings = edits.filter((edit): edit is SettingEdit => 'on' in edit);
  const literal: Splice[] = [];
  for (const edit of edits) {
    if ('on' in edit) continue;
    const [start, end] = lines.offsets(edit.place);
    literal.push({ start, end, text: edit.text });
  }
  const direct = withoutOverlaps(literal);
  if (!network || !settings.length) return direct;

  const edited = splice(lines.text, direct);
  const rewritten = rewriteStatements(parse(edited), network, settings);
  const all = direct.length ? [{ start: 0, end: lines.text.length, text: splice(edited, rewritten) }] : rewritten;
  return all.map((each) => trimmed(lines.text, each)).filter(({ start, end, text }) => end > start || text);
}

/** Of two that overlap, the first in the text is kept; two deletions become one. */
function withoutOverlaps(splices: Splice[]): Splice[] {
  const kept: Splice[] = [];
  for (const each of splices.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = kept.at(-1);
    const repeats = last?.start === each.start && last.end === each.end && last.text === each.text;
    if (!last || (each.start >= last.end && !repeats)) kept.push(each);
    else if (!each.text && !last.text) last.end = Math.max(last.end, each.end);
  }
  return kept;
}

/** Without the text at either end that stays as it is, so that an editor's cursor and marks stay too. */
function trimmed(original: string, { start, end, text }: Splice): Splice {
  const splitsPair = (at: number): boolean => /^(?:\r\n|[\ud800-\udbff].)$/s.test(original.slice(at - 1, at + 1));
  let [head, tail] = [0, 0];
  while (start + head < end && original[start + head] === text[head]) head++;
  if (head && splitsPair(start + head)) head--;
  while (tail < Math.min(end - start, text.length) - head && original[end - tail - 1] === text[text.length - tail - 1])
    tail++;
  if (tail && splitsPair(end - tail)) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

function splice(text: string, splices: readonly Splice[]): string {
  let result = '';
  let done = 0;
  for (const { start, end, text: inserted } of splices) {
    result += text.slice(done, start) + inserted;
    done = end;
  }
  return result + text.slice(done);
}
