import type { Fix, Place } from '../../network/diagnostic.js';
import { shown } from '../messages.js';
import { placeOfTokens, type Lines } from '../text/places.js';
import { follow, ownerOf, type Outlook } from '../parser/follow.js';
import { startsLine, type Token } from '../parser/lexer.js';
import type { Fault, Parsed } from '../parser/parser.js';
import { CLAIMS } from '../vocabulary/phrases.js';

/** One parse fault with the tokens around it, from which its message and fixes are made. */
export class Site {
  readonly fault: Fault;
  readonly tokens: readonly Token[];
  /** Where parsing stopped; absent at the end of the file. */
  readonly token: Token | undefined;
  /** The unfinished item; for a stray, the finished one before it on the same line. Empty if that has a block. */
  readonly item: Token[];
  /** Faults before this token need no message of their own. */
  explainedTo: number;

  constructor(
    readonly parsed: Parsed,
    readonly lines: Lines,
    readonly index: number,
  ) {
    this.tokens = parsed.tokens;
    const { kind, item, at } = (this.fault = pastClaimWord(parsed.faults[index], this.tokens));
    this.token = this.tokens[at];
    const tokens = item < 0 || (kind !== 'broken' && this.startsLine) ? [] : this.tokens.slice(item, at);
    this.item = tokens.some((token) => token.kind === '{') ? [] : tokens;
    this.explainedTo = at;
  }

  get startsLine(): boolean {
    return startsLine(this.tokens, this.fault.at);
  }

  /** The keyword of the statement whose block this is in. */
  get owner(): string | undefined {
    return this.fault.opener < 0 ? undefined : this.tokens[ownerOf(this.tokens, this.fault.opener) ?? -1]?.kind;
  }

  get outlook(): Outlook {
    return (this.item.length > 0 && follow(this.fault.list, this.item)) || { next: [], complete: true };
  }

  /** The tokens from where parsing stopped to the end of the line or a brace. */
  get rest(): Token[] {
    let end = this.fault.at;
    while (
      end < this.tokens.length &&
      !/^[{}]$/.test(this.tokens[end].kind) &&
      (end === this.fault.at || !startsLine(this.tokens, end))
    )
      end++;
    return this.tokens.slice(this.fault.at, end);
  }

  /** Whether these tokens would make a whole item here. */
  fits(tokens: readonly Token[]): boolean {
    const outlook = tokens.length < 1_000 ? follow(this.fault.list, tokens) : undefined;
    return outlook !== undefined && (outlook.complete || outlook.next.some(({ token }) => token === '{'));
  }

  placeOf(tokens: readonly Token[]): Place {
    return placeOfTokens(tokens[0], tokens.at(-1));
  }

  textOf(tokens: readonly Token[]): string {
    return this.lines.text.slice(tokens[0].startOffset, tokens.at(-1)!.endOffset + 1);
  }

  /** The end of the item, in quotes. */
  get shownItem(): string {
    return shown(this.textOf(this.item.slice(-6)).replace(/\s+/g, ' ').replace(/["“”]/g, "'"));
  }

  removal(tokens: readonly Token[]): Fix[] {
    const [first, last] = [tokens[0], tokens.at(-1)!];
    const place = placeOfTokens(first, last);
    const touches = (offset: number): boolean => /\S/.test(this.lines.text[offset] ?? ' ');
    const [before, after] = [touches(first.startOffset - 1), touches(last.endOffset + 1)];
    const edit = before ? { place, text: after ? ' ' : '' } : this.lines.removal(place);
    return [{ title: `Remove ${shown(this.textOf(tokens))}`, edits: [edit] }];
  }
}

/** The parser looks two tokens ahead to choose a kind of claim, so it stops before a first word that is right. */
function pastClaimWord(fault: Fault, tokens: readonly Token[]): Fault {
  const { kind, list, item, at } = fault;
  const isClaim =
    kind === 'broken' &&
    CLAIMS.has(tokens[at]?.kind) &&
    tokens.slice(item, at).some((token) => token.kind === 'expect');
  return isClaim && follow(list, tokens.slice(item, at + 1))?.next.length ? { ...fault, at: at + 1 } : fault;
}

/** A token of another kind, to try what a correction would do. */
export function like(token: Token, kind: string): Token {
  return { ...token, kind: kind as Token['kind'] };
}
