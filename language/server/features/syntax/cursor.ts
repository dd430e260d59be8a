// Where the cursor is, worked out from the tokens alone so that it does not matter how broken the text is.
import type { LangiumDocument } from 'langium';
import { follow, ownerOf, type Outlook } from '../../../syntax/parser/follow.js';
import { isName, startsLine, valueOf, type Token } from '../../../syntax/parser/lexer.js';
import type { List } from '../../../syntax/parser/parser.js';
import type { Scope } from '../../../syntax/vocabulary/settings.js';
import { scopeOfName } from './keyword-hover.js';
import { parsedOf } from './occurrences.js';

export interface Cursor extends Outlook {
  /** The kind of block it is in. */
  within: Scope | 'scenario' | 'file';
  /** Whether that block is a `set`'s. */
  inSet: boolean;
  /** The switches whose block it is. */
  owners: string[];
  /** The tokens that lead up to it, from the start of its line or an earlier one. */
  before: Token[];
  /** The word being typed, which a completion replaces. */
  word?: Token;
}

/** How many lines back an unfinished statement may have begun. */
const LOOK_BACK = 5;

export function cursorAt(document: LangiumDocument, offset: number): Cursor | undefined {
  const { tokens, comments } = parsedOf(document);
  const inComment = ({ kind, startOffset, endOffset }: Token): boolean =>
    startOffset < offset && offset <= endOffset + (kind === 'BLOCK_COMMENT' ? 0 : 1);
  if (comments.some(inComment)) return undefined;
  let end = tokens.findLastIndex((token) => token.startOffset < offset) + 1;
  const last = tokens[end - 1];
  const word =
    last && offset <= last.endOffset + 1 && (isName(last) || last.kind === 'OPEN_STRING') ? tokens[--end] : undefined;

  const block = blockAround(tokens, end, document);
  if (!block) return undefined;
  const list: List =
    block.within === 'file'
      ? 'Topology'
      : block.within === 'scenario'
        ? 'ScenarioBlock'
        : block.within === 'switch'
          ? 'SwitchBlock'
          : 'Block';
  const { line } = document.textDocument.positionAt(offset);
  const onNewLine = !end || tokens[end - 1].endLine <= line;
  for (let start = end, lines = 0; lines < LOOK_BACK; lines++) {
    const from = startOfLine(tokens, start);
    const before = tokens.slice(from, end);
    const outlook = follow(list, before);
    // On a new line below a finished statement, only the start of a new statement is offered.
    if (outlook && !(onNewLine && outlook.complete)) return { ...block, ...outlook, before, word };
    if (outlook || from === start) break;
    start = from;
  }
  return onNewLine ? { ...block, next: [], complete: true, before: [], word } : undefined;
}

/** The first token on the line of the one before `end`, but not past a brace. */
function startOfLine(tokens: readonly Token[], end: number): number {
  let start = end;
  while (start > 0 && !/^[{}]$/.test(tokens[start - 1].kind) && (start === end || !startsLine(tokens, start))) start--;
  return start;
}

function blockAround(
  tokens: readonly Token[],
  end: number,
  document: LangiumDocument,
): Pick<Cursor, 'within' | 'inSet' | 'owners'> | undefined {
  let opener = end - 1;
  for (let depth = 0; opener >= 0; opener--) {
    if (tokens[opener].kind === '}') depth++;
    else if (tokens[opener].kind === '{' && depth-- === 0) break;
  }
  if (opener < 0) return { within: 'file', inSet: false, owners: [] };
  const owner = ownerOf(tokens, opener);
  if (owner === undefined) return undefined;
  const head = tokens.slice(owner + 1, opener);
  const owners = head.filter(isName).map(valueOf);
  const { kind } = tokens[owner];
  if (kind !== 'set') return { within: kind as Cursor['within'], inSet: false, owners };
  const within = head.some((token) => token.kind === '--')
    ? 'link'
    : head.length > 1
      ? 'port'
      : scopeOfName(owners[0], document);
  return { within, inSet: true, owners };
}
