// What the grammar allows after some tokens. Error messages and completion both ask, so neither repeats the grammar.
import type { GrammarAST } from 'langium';
import { TopoGrammar } from '../generated/grammar.js';
import { isName, type Token } from './lexer.js';
import type { List } from './parser.js';

export interface Next {
  /** A keyword or mark, or a terminal in capitals. */
  token: string;
  /** The rule and property that it would fill, as `End.port`. */
  slot: string;
}

export interface Outlook {
  /** What could continue the last statement, setting or step. */
  next: Next[];
  /** Whether that could also end here. */
  complete: boolean;
}

type Element = GrammarAST.AbstractElement;

const LONG_LIST = 500;
const CLAIM_STARTS = /^(?:PortClaim\.node|ReachClaim\.from|OutageClaim\.from)$/;
const CLAIM_WORDS = /^(?:root|converged|outage|under|no|loop|vlan|instance)$/;

/** `tokens` are whole items of the list but for the last, and hold no braces. Undefined if they fit nothing. */
export function follow(list: List, all: readonly Token[]): Outlook | undefined {
  const tokens = withShortList(all);
  const walk = new Walk(tokens);
  const starts = new Set([0]);
  for (const start of starts)
    if (start < tokens.length) for (const end of walk.once(itemOf(list), start, '', '')) starts.add(end);
  const complete = starts.has(tokens.length);
  return complete || walk.next.size ? { next: [...walk.next.values()], complete } : undefined;
}

/** The middle of a long list makes no difference to what may follow it. */
function withShortList(tokens: readonly Token[]): readonly Token[] {
  if (tokens.length < LONG_LIST) return tokens;
  const isComma = ({ kind }: Token): boolean => kind === ',';
  const [first, last] = [tokens.findIndex(isComma), tokens.findLastIndex(isComma)];
  return first < last ? [...tokens.slice(0, first), ...tokens.slice(last)] : tokens;
}

/** The index of the keyword whose block the `{` at `opener` opens. */
export function ownerOf(tokens: readonly Token[], opener: number): number | undefined {
  for (let i = opener - 1, tries = 0; i >= 0 && tries < 4 && !/^[{}]$/.test(tokens[i].kind); i--) {
    const { kind } = tokens[i];
    if (!/^(?:switch|host|link|segment|network|region|scenario|port|set)$/.test(kind) || tokens[i - 1]?.kind === ',')
      continue;
    const list = kind === 'port' ? 'SwitchBlock' : kind === 'set' ? 'ScenarioBlock' : 'Topology';
    if (follow(list, tokens.slice(i, opener))?.next.some(({ token }) => token === '{')) return i;
    tries++;
  }
  return undefined;
}

function itemOf(list: List): Element {
  const { definition } = TopoGrammar().rules.find((rule) => rule.name === list) as GrammarAST.ParserRule;
  const elements = definition.$type === 'Group' ? (definition as GrammarAST.Group).elements : [definition];
  return elements.find((element) => element.cardinality === '*')!;
}

/** Tries every way through the grammar at once. Each method gives the positions where an element can end. */
class Walk {
  readonly next = new Map<string, Next>();

  constructor(private readonly tokens: readonly Token[]) {}

  once(element: Element, at: number, rule: string, slot: string): number[] {
    switch (element.$type) {
      case 'Keyword':
        return this.token((element as GrammarAST.Keyword).value, at, slot);
      case 'Assignment': {
        const { terminal, feature } = element as GrammarAST.Assignment;
        return this.repeated(terminal, at, rule, `${rule}.${feature}`);
      }
      case 'Alternatives':
        return (element as GrammarAST.Alternatives).elements.flatMap((each) => this.repeated(each, at, rule, slot));
      case 'Group':
        return (element as GrammarAST.Group).elements.reduce(
          (starts, each) => [...new Set(starts.flatMap((start) => this.repeated(each, start, rule, slot)))],
          [at],
        );
      case 'RuleCall': {
        const called = (element as GrammarAST.RuleCall).rule.ref!;
        if (called.$type !== 'ParserRule') return this.token(called.name, at, slot);
        return this.repeated(called.definition, at, called.fragment ? rule : called.name, slot);
      }
      default:
        return [at];
    }
  }

  private repeated(element: Element, at: number, rule: string, slot: string): number[] {
    const { cardinality } = element;
    const ends = new Set(this.once(element, at, rule, slot));
    if (cardinality === '*' || cardinality === '+')
      for (const end of ends) for (const more of this.once(element, end, rule, slot)) ends.add(more);
    if (cardinality === '*' || cardinality === '?') ends.add(at);
    return [...ends];
  }

  private token(token: string, at: number, slot: string): number[] {
    if (at === this.tokens.length) this.next.set(`${token} ${slot}`, { token, slot });
    const actual = this.tokens[at];
    // A switch may be called Root, but until a colon says so, `expect root` is the start of that claim.
    const isLast = at === this.tokens.length - 1;
    if (isLast && token === 'NAME' && CLAIM_STARTS.test(slot) && CLAIM_WORDS.test(actual.kind)) return [];
    return actual?.kind === token || (token === 'NAME' && isName(actual)) ? [at + 1] : [];
  }
}
