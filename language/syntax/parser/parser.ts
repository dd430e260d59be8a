// Langium's parser with recovery by line. Chevrotain's own recovery guesses at single tokens, which turns one slip
// into a run of errors; here a statement or setting that goes wrong is noted once and the rest of its line is skipped.
import { isRecognitionException, type DSLMethodOpts, type IRecognitionException } from 'chevrotain';
import { LangiumParser, type AstNode, type LangiumCoreServices, type Lexer, type ParseResult } from 'langium';
import type { Diagnostic } from '../../network/diagnostic.js';
import type { Topology } from '../generated/ast.js';
import { STATEMENTS, STEPS } from '../vocabulary/phrases.js';
import { settingsCalled } from '../vocabulary/settings.js';
import { isKeyword, startsLine, type Scan, type Token, type TopoLexer } from './lexer.js';
import { scanWithinLimits } from './size.js';
import { skipCommentPlacement, TokenCursor } from './internals.js';

/** The grammar's rules that hold a list of items: statements, settings or steps. */
const LISTS = ['Topology', 'Block', 'SwitchBlock', 'ScenarioBlock'] as const;
export type List = (typeof LISTS)[number];

/** A place where parsing failed. Positions are indices into the tokens. */
export interface Fault {
  /** `stray`: nothing in this list starts so. `broken`: an item started but went wrong. `unclosed`: no `}`. */
  kind: 'stray' | 'broken' | 'unclosed';
  list: List;
  /** The `{` of the list, or -1. */
  opener: number;
  /** Where the item starts; for a stray, where the item before it does, or -1. */
  item: number;
  /** The token that did not fit. */
  at: number;
  /** Where parsing resumed. */
  resume: number;
}

export interface Parsed extends ParseResult<Topology>, Scan {
  text: string;
  faults: Fault[];
  /** Set if the text is past a limit, and was therefore not parsed. */
  refusal?: Diagnostic;
}

const MAX_FAULTS = 2_000;
const LEAVE_BLOCK = new Error('The block has no closing brace.');

export class TopoParser extends LangiumParser {
  /** Hands Langium the tokens that `parse` has already scanned, as a copy since Chevrotain may pad its input. */
  protected override readonly lexer: Lexer;
  private readonly scanner: TopoLexer;
  private readonly cursor = new TokenCursor(this.wrapper);
  private tokens: Token[] = [];
  private faults: Fault[] = [];
  private missingBraces = 0;
  /** The list rule that has been entered but has not yet reached its repetition. */
  private entered: List | undefined;

  constructor(services: LangiumCoreServices) {
    super(services);
    skipCommentPlacement(this);
    this.scanner = services.parser.Lexer as TopoLexer;
    const tokenize: Lexer['tokenize'] = () => ({ tokens: [...this.tokens], hidden: [], errors: [] });
    this.lexer = { definition: this.scanner.definition, tokenize };
  }

  /** Syntax errors are in `faults`. */
  override parse<T extends AstNode = Topology>(text: string): ParseResult<T> & Parsed {
    const { scan, refusal } = scanWithinLimits(text, this.scanner);
    const faults = (this.faults = []);
    this.tokens = scan.tokens;
    this.missingBraces = 0;
    for (const { kind } of scan.tokens) this.missingBraces += kind === '{' ? 1 : kind === '}' ? -1 : 0;
    const { value } = super.parse<T & Topology>(text);
    // Langium holds on to the last tree until the next parse, which for a large file is hundreds of megabytes.
    this.tokens = [];
    super.parse('');
    return { value, parserErrors: [], lexerErrors: [], ...scan, text, faults, refusal };
  }

  override rule(...[rule, body]: Parameters<LangiumParser['rule']>): ReturnType<LangiumParser['rule']> {
    const list = LISTS.find((name) => name === rule.name);
    if (!list) return super.rule(rule, body);
    return super.rule(rule, (args) => {
      this.entered = list;
      try {
        return body(args);
      } finally {
        this.entered = undefined;
      }
    });
  }

  override many(idx: number, callback: DSLMethodOpts<unknown>): void {
    const list = this.entered;
    if (!list || this.isRecording()) return super.many(idx, callback);
    this.entered = undefined;
    const opener = this.cursor.position - 1;
    let item = -1;
    const DEF = (): unknown => ((item = this.cursor.position), callback.DEF());
    for (;;) {
      let kind: Fault['kind'] = 'stray';
      let failed = 0;
      try {
        super.many(idx, { DEF });
      } catch (error) {
        if (error === LEAVE_BLOCK) continue;
        if (!isRecognitionException(error as Error)) throw error;
        kind = 'broken';
        failed = this.tokens.indexOf((error as IRecognitionException).token as Token, item);
      }
      let at = failed < 0 ? this.tokens.length : Math.max(failed, this.cursor.position);
      if (kind === 'stray') {
        const next = this.tokens[at]?.kind;
        if (list === 'Topology' ? !next : next === '}') return;
        // With the switch's `}` missing, the statement `region R {` was read as its `region` setting.
        if (next === '{' && this.missingBraces > 0 && this.tokens[item]?.kind === 'region' && opener >= 0) at = item;
        if (opener >= 0 && (!next || (this.missingBraces > 0 && startsOuterItem(this.tokens[at], list)))) {
          this.missingBraces--;
          this.note({ kind: 'unclosed', list, opener, item, at, resume: at });
          throw LEAVE_BLOCK;
        }
      }
      const swallowed = this.swallowedKeyword(item, at, kind);
      if (swallowed !== undefined) [kind, at] = ['broken', swallowed];
      const goesOn = kind === 'broken' && at > item && startsLine(this.tokens, at) && isKeyword(this.tokens[at]);
      this.note({ kind, list, opener, item, at, resume: goesOn ? at : this.endOfItem(at, list) });
      item = -1;
    }
  }

  private note(fault: Fault): void {
    this.faults.push(fault);
    this.cursor.position = this.faults.length < MAX_FAULTS ? fault.resume : this.tokens.length;
  }

  /** An unfinished line takes the next line's first keyword for a name, and fails only later. Returns that keyword. */
  private swallowedKeyword(item: number, at: number, kind: Fault['kind']): number | undefined {
    if (item < 0 || (kind === 'stray' && startsLine(this.tokens, at))) return undefined;
    let first = at - 1;
    while (first > item && !startsLine(this.tokens, first)) first--;
    if (first <= item || this.tokens[at - 1].kind === '}') return undefined;
    const word = this.tokens[first].kind;
    const startsItem = STATEMENTS.has(word) || STEPS.has(word) || word === 'port' || settingsCalled(word).length > 0;
    return startsItem ? first : undefined;
  }

  /** The next line, or the brace that closes the list. A block on the way is skipped whole. */
  private endOfItem(from: number, list: List): number {
    const { tokens } = this;
    let depth = 0;
    for (let i = from; i < tokens.length; i++) {
      const { kind } = tokens[i];
      if (i > from && depth === 0 && startsLine(tokens, i)) {
        const continues = kind === '{' || (/^(?:,|--|->)$/.test(tokens[i - 1].kind) && !isKeyword(tokens[i]));
        if (!continues) return i;
      }
      if (kind === '{') depth++;
      else if (kind === '}' && depth > 0) depth--;
      else if (kind === '}' && list !== 'Topology') return i;
    }
    return tokens.length;
  }
}

function startsOuterItem(token: Token, list: List): boolean {
  if (STATEMENTS.has(token.kind)) return true;
  return list !== 'ScenarioBlock' && (STEPS.has(token.kind) || token.kind === 'port');
}
