import type { LangiumDocument } from 'langium';
import type { Range, TextEdit } from 'vscode-languageserver';
import { formatText } from '../../../syntax/formatting/format.js';
import { scan } from '../../../syntax/services.js';
import type { Scan, Token } from '../../../syntax/parser/lexer.js';
import { overlaps } from '../../ranges.js';
import { parsedOf } from './occurrences.js';

/** An edit for each line that changes, so that the cursor stays put and a selection can be formatted alone. */
export function formattingEdits(document: LangiumDocument, within?: Range): TextEdit[] {
  const parsed = parsedOf(document);
  const formatted = formatText(parsed.text);
  if (formatted === undefined) return [];
  const { textDocument } = document;
  const edits: TextEdit[] = [];
  let [oldDone, newDone] = [0, 0];
  for (const [oldEnd, newEnd] of [...lineEnds(parsed, scan(formatted)), [parsed.text.length, formatted.length]]) {
    const [before, newText] = [parsed.text.slice(oldDone, oldEnd), formatted.slice(newDone, newEnd)];
    const skipped = before === newText ? 0 : commonBreaks(before, newText);
    const range = { start: textDocument.positionAt(oldDone + skipped), end: textDocument.positionAt(oldEnd) };
    if (before !== newText && (!within || overlaps(range, within)))
      edits.push({ range, newText: newText.slice(skipped) });
    [oldDone, newDone] = [oldEnd, newEnd];
  }
  return edits;
}

function commonBreaks(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => /^[\r\n]*/.exec(text)![0]);
  return first.startsWith(second) ? second.length : second.startsWith(first) ? first.length : 0;
}

/** Pairs of offsets, in the old text and the new, after the last token of each old line. */
function* lineEnds(before: Scan, after: Scan): Iterable<[number, number]> {
  // The formatter may join tokens (`10 s` to `10s`), so the texts are aligned by counting characters, not tokens.
  const weight = (token: Token): number =>
    token.kind === 'WORD' || token.kind === 'UNIT'
      ? token.image.replace(/-/g, '').length
      : token.kind === '-' || token.kind === '--'
        ? 0
        : 1;
  let [oldWeight, newWeight, next] = [0, 0, 0];
  for (const [i, token] of before.tokens.entries()) {
    oldWeight += weight(token);
    if (before.tokens[i + 1]?.startLine === token.endLine || !weight(token)) continue;
    while (newWeight < oldWeight && next < after.tokens.length) newWeight += weight(after.tokens[next++]);
    if (newWeight === oldWeight) yield [token.endOffset + 1, after.tokens[next - 1].endOffset + 1];
  }
}
