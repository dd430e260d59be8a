// Colours what the TextMate grammar cannot tell: what kind of thing each name is, even one spelt like a keyword.
import type { LangiumDocument } from 'langium';
import type { SemanticTokenProvider } from 'langium/lsp';
import type { Range, SemanticTokens } from 'vscode-languageserver';
import { overlaps } from '../../ranges.js';
import { occurrencesOf, type NameKind } from './occurrences.js';

const TYPES = ['class', 'variable', 'function', 'enum', 'property'];
const TYPE_OF: Record<NameKind, number> = { switch: 0, host: 1, link: 2, segment: 2, region: 3, port: 4 };

export function semanticTokens(document: LangiumDocument, within?: Range): SemanticTokens {
  const index = occurrencesOf(document);
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const occurrence of index.all) {
    const { range, length } = occurrence.leaf;
    const kind = within && !overlaps(range, within) ? undefined : index.kindOf(occurrence);
    if (!kind) continue;
    const { line, character } = range.start;
    const column = line === previous.line ? character - previous.character : character;
    data.push(line - previous.line, column, length, TYPE_OF[kind], occurrence.declares ? 1 : 0);
    previous = range.start;
  }
  return { data };
}

export const semanticTokenProvider: SemanticTokenProvider = {
  semanticHighlight: (document) => semanticTokens(document),
  semanticHighlightRange: (document, { range }) => semanticTokens(document, range),
  semanticHighlightDelta: (document) => semanticTokens(document),
  tokenTypes: Object.fromEntries(TYPES.map((type, i) => [type, i])),
  tokenModifiers: { declaration: 1 },
  semanticTokensOptions: { legend: { tokenTypes: TYPES, tokenModifiers: ['declaration'] }, full: true, range: true },
};
