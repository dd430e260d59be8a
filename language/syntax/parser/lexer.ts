// One pass by hand rather than a regular expression for each token: a word is read whole and then looked up, so
// `root-1` is never the keyword `root`, and there are no eighty patterns to compile at start-up.
import { createToken, type IToken, type TokenType } from 'chevrotain';
import { AstUtils, GrammarAST, type Grammar, type Lexer, type LexerResult } from 'langium';
import { MAX_TOKENS, MAX_WORD_LENGTH } from '../../network/limits.js';
import { TopoTerminals, type TopoTokenNames } from '../generated/ast.js';
import {
  endOfLine,
  endOfString,
  endOfWord,
  isArrow,
  isLongDash,
  isOpeningQuote,
  isSpace,
  plainText,
  unquote,
} from './characters.js';

/** No rule accepts the last four, so the parser stops at them and they are explained like any other syntax error. */
export type Kind = TopoTokenNames | 'STRAY' | 'OPEN_STRING' | 'OPEN_COMMENT' | 'TOO_LONG';

/** Lines and columns count from 1; `endOffset` and `endColumn` are those of the last character. */
export interface Token extends Required<Omit<IToken, 'payload' | 'isInsertedInRecovery'>> {
  /** A keyword in lower case, a punctuation mark in ASCII, or the name of a terminal. */
  kind: Kind;
}

export interface Scan {
  tokens: Token[];
  comments: Token[];
}

const OTHER_KINDS: Kind[] = ['STRAY', 'OPEN_STRING', 'OPEN_COMMENT', 'TOO_LONG', 'LINE_COMMENT', 'BLOCK_COMMENT'];
const UNIT = new RegExp(`^(?:${TopoTerminals.UNIT.source})$`, 'i');
const MAC_WITH_COLONS = /\w{1,4}(?::\w{1,4}){2,9}/y;

export class TopoLexer implements Lexer {
  readonly definition: Record<string, TokenType> = {};
  private readonly keywords = new Map<string, Kind>();

  constructor(grammar: Grammar) {
    const name = (this.definition.NAME = createToken({ name: 'NAME' }));
    for (const node of AstUtils.streamAllContents(grammar)) {
      if (!GrammarAST.isKeyword(node) || this.definition[node.value]) continue;
      const isWord = /^[a-z]/.test(node.value);
      this.definition[node.value] = createToken({ name: node.value, categories: isWord ? [name] : [] });
      if (isWord) this.keywords.set(node.value, node.value as Kind);
    }
    for (const kind of ['WORD', 'STRING', 'UNIT'])
      this.definition[kind] = createToken({ name: kind, categories: [name] });
    for (const kind of OTHER_KINDS) this.definition[kind] = createToken({ name: kind });
  }

  /** Without comments, which only `scan` returns. */
  tokenize(text: string): LexerResult {
    return { tokens: this.scan(text).tokens, hidden: [], errors: [] };
  }

  /** Stops just past MAX_TOKENS. */
  scan(original: string): Scan {
    const text = plainText(original);
    const tokens: Token[] = [];
    const comments: Token[] = [];
    let line = 1;
    let lineStart = 0;
    let i = 0;
    while (i < text.length && tokens.length + comments.length <= MAX_TOKENS) {
      const code = text.charCodeAt(i);
      if (code === 0x20 || code === 0x3b || isSpace(code)) i++;
      else if (code === 0x0a || code === 0x0d) {
        lineStart = i += code === 0x0d && text[i + 1] === '\n' ? 2 : 1;
        line++;
      } else {
        const [kind, end] = this.read(text, i, tokens[tokens.length - 1]);
        const tokenType = this.definition[kind];
        const isComment = kind === 'LINE_COMMENT' || kind === 'BLOCK_COMMENT';
        const token: Token = {
          kind,
          image: (isComment || kind === 'STRING' ? original : text).slice(i, end),
          tokenType,
          tokenTypeIdx: tokenType.tokenTypeIdx!,
          startOffset: i,
          endOffset: end - 1,
          startLine: line,
          endLine: line,
          startColumn: i - lineStart + 1,
          endColumn: end - lineStart,
        };
        if (kind === 'BLOCK_COMMENT' || kind === 'OPEN_COMMENT') {
          for (const { index, 0: lineEnd } of token.image.matchAll(/\r\n?|\n/g)) {
            lineStart = i + index + lineEnd.length;
            token.endLine = ++line;
          }
          token.endColumn = end - lineStart;
        }
        (isComment ? comments : tokens).push(token);
        i = end;
      }
    }
    return { tokens, comments };
  }

  private read(text: string, start: number, previous: Token | undefined): [Kind, number] {
    const end = endOfWord(text, start);
    if (end > start) return this.readWord(text, start, end, previous);
    const char = text[start];
    if (char === '{' || char === '}' || char === ',' || char === ':') return [char, start + 1];
    if (char === '-' || isLongDash(text.charCodeAt(start))) {
      let last = start + 1;
      while (text[last] === '-' || isLongDash(text.charCodeAt(last))) last++;
      return text[last] === '>' ? ['->', last + 1] : ['--', last];
    }
    if (char === '#' || text.startsWith('//', start)) return ['LINE_COMMENT', endOfLine(text, start)];
    if (char === '/') {
      const close = text.indexOf('*/', start + 2);
      return close < 0 ? ['OPEN_COMMENT', text.length] : ['BLOCK_COMMENT', close + 2];
    }
    if (isOpeningQuote(char)) {
      const close = endOfString(text, start, MAX_WORD_LENGTH + 1);
      if (close !== undefined) return ['STRING', close];
      // A brace that ends the line is taken to open the block, so that one missing quote is one error.
      const rest = text.slice(start, endOfLine(text, start)).trimEnd();
      const length = (rest.endsWith('{') ? rest.slice(0, -1).trimEnd() : rest).length;
      return [length > MAX_WORD_LENGTH ? 'TOO_LONG' : 'OPEN_STRING', start + length];
    }
    if (char === '%') return ['UNIT', start + 1];
    if (isArrow(char)) return ['->', start + 1];
    return ['STRAY', start + (text.codePointAt(start)! > 0xffff ? 2 : 1)];
  }

  private readWord(text: string, start: number, end: number, previous: Token | undefined): [Kind, number] {
    if (end - start > MAX_WORD_LENGTH) return ['TOO_LONG', end];
    if (
      (previous?.kind === 'mac' || previous?.kind === 'system-mac') &&
      ((MAC_WITH_COLONS.lastIndex = start), MAC_WITH_COLONS.test(text))
    )
      return ['WORD', MAC_WITH_COLONS.lastIndex];
    const word = text.slice(start, end);
    if (word[0] === '-' || word[word.length - 1] === '-') {
      // The dash of a range, with a space on one side or both: `1 - 5`, `1 -5`, `1- 5`.
      if (word === '-' || (/^-\d+$/.test(word) && /^\d+$/.test(previous?.image ?? ''))) return ['-', start + 1];
      if (/^\d+-$/.test(word) && /^\s+\d/.test(text.slice(end, end + 20))) return ['WORD', end - 1];
    }
    return [this.keywords.get(word.toLowerCase()) ?? (UNIT.test(word) ? 'UNIT' : 'WORD'), end];
  }
}

export function isKeyword(token: Token | undefined): boolean {
  return token !== undefined && token.kind[0] >= 'a' && token.kind[0] <= 'z';
}

/** Whether the token can be a name. */
export function isName(token: Token | undefined): boolean {
  return token !== undefined && token.tokenType.CATEGORIES!.length > 0;
}

export function valueOf(token: Token): string {
  return token.kind === 'STRING' ? unquote(token.image) : token.image;
}

export function startsLine(tokens: readonly Token[], index: number): boolean {
  return index === 0 || index >= tokens.length || tokens[index - 1].endLine < tokens[index].startLine;
}
