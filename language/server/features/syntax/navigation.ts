// Definition, references, highlights and rename.
import type { LangiumDocument } from 'langium';
import {
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  type DocumentHighlight,
  type Location,
  type LocationLink,
  type Position,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { named } from '../../../syntax/messages.js';
import { portNameKey } from '../../../network/port-names.js';
import { scan } from '../../../syntax/services.js';
import { valueOf } from '../../../syntax/parser/lexer.js';
import { MAX_WORD_LENGTH } from '../../../network/limits.js';
import { quoteName } from '../../../network/names.js';
import { isCableEnd, nameId, occurrencesOf, regionId, type Occurrence, type Occurrences } from './occurrences.js';

function find(
  document: LangiumDocument,
  position: Position,
): { index: Occurrences; here?: Occurrence; related: Occurrence[] } {
  const index = occurrencesOf(document);
  const here = index.at(document.textDocument.offsetAt(position));
  return { index, here, related: here ? index.related(here) : [] };
}

export function definition(document: LangiumDocument, position: Position): LocationLink[] | undefined {
  const { index, here } = find(document, position);
  const target = here && index.declarationOf(here.ids[0] ?? '');
  if (!target) return undefined;
  return [
    {
      originSelectionRange: here.leaf.range,
      targetUri: document.textDocument.uri,
      targetRange: target.node.$cstNode!.range,
      targetSelectionRange: target.leaf.range,
    },
  ];
}

export function references(document: LangiumDocument, position: Position, withDeclaration: boolean): Location[] {
  return find(document, position)
    .related.filter(({ declares }) => withDeclaration || !declares)
    .map(({ leaf }) => ({ uri: document.textDocument.uri, range: leaf.range }));
}

export function highlights(document: LangiumDocument, position: Position): DocumentHighlight[] {
  return find(document, position).related.map(({ leaf, declares }) => ({
    range: leaf.range,
    kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function renameRange(document: LangiumDocument, position: Position): Range | undefined {
  return find(document, position).here?.leaf.range;
}

/** The new name may be typed with quotes or without; it gets them if it needs them. */
export function rename(document: LangiumDocument, position: Position, typed: string): WorkspaceEdit | undefined {
  const { index, here, related } = find(document, position);
  if (!here) return undefined;
  const { tokens } = scan(typed);
  const name = tokens.length === 1 && tokens[0].kind === 'STRING' ? valueOf(tokens[0]) : typed.trim();
  const newText = quoteName(name);
  if (!name.trim() || newText.length > MAX_WORD_LENGTH) refuse(`A name has from 1 to ${MAX_WORD_LENGTH} characters.`);

  const isPort = index.kindOf(here) === 'port';
  const ids = new Set(related.flatMap((each) => each.ids));
  for (const id of ids) {
    const newId = isPort
      ? id.slice(0, id.length - portNameKey(here.name).length) + portNameKey(name)
      : id === regionId(here.name)
        ? regionId(name)
        : nameId(name);
    const taken = newId !== id && index.declarationOf(newId);
    if (taken) refuse(`The name ${named(name)} is already used, on line ${taken.leaf.range.start.line + 1}.`);
    if (isPort && /^p\d+$/i.test(here.name) && !index.of(id).some(isCableEnd))
      refuse(
        `${named(here.name)} is the automatic name of a link's end. Write it in the link first, as SWITCH:${here.name}.`,
      );
  }
  return { changes: { [document.textDocument.uri]: related.map(({ leaf }) => ({ range: leaf.range, newText })) } };
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}
