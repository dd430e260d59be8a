// The formatter keeps the author's line breaks and decides everything else: indentation, spaces, the spelling of
// keywords and marks, a line for each statement and step, and columns for neighbouring links and comments.
import { CstUtils, type AstNode, type CompositeCstNode, type CstNode } from 'langium';
import { quoteText } from '../../network/names.js';
import type * as ast from '../generated/ast.js';
import { valueOf, type Token } from '../parser/lexer.js';
import type { Parsed } from '../parser/parser.js';
import { parse } from '../services.js';
import { mutedLines } from '../text/muting.js';
import { childrenOf, placeOf, ruleOf } from '../text/places.js';
import { alignColumns, type TokenLine } from './columns.js';

/** What comes before a token: nothing, a space, the two spaces between settings, or a line break. */
type Gap = 'none' | 'space' | 'item' | 'line';

interface Mark {
  gap: Gap;
  /** It starts a statement, setting or step, or closes a block. */
  starts?: boolean;
  /** It starts this column of a link: name, first end, `--`. */
  column?: number;
}

/** Undefined if the text has syntax errors. */
export function formatText(text: string): string | undefined {
  const parsed = parse(text);
  if (parsed.refusal || parsed.faults.length) return undefined;
  const lineEnd = /\r\n/.test(text) ? '\r\n' : '\n';
  return alignColumns(layOut(parsed))
    .map((line) => line.replace(/\r\n?|\n/g, lineEnd) + lineEnd)
    .join('');
}

function layOut(parsed: Parsed): TokenLine[] {
  const { tokens, comments } = parsed;
  const { marks, muted } = new Marker(parsed);
  const spellings = spell(parsed, marks);
  const lines: TokenLine[] = [];
  let previous: Token | undefined;
  let depth = 0;
  // Whether the line so far is just the start of a link.
  let isTabular = false;

  for (let t = 0, c = 0; t < tokens.length || c < comments.length;) {
    const isComment = c < comments.length && (t === tokens.length || comments[c].startOffset < tokens[t].startOffset);
    const next = tokens[t];
    const mark = (next && marks.get(next.startOffset)) ?? { gap: 'space' };
    const text = isComment ? comments[c].image.trimEnd() : spellings[t];
    const token = isComment ? comments[c++] : tokens[t++];
    const breaks = previous ? token.startLine - previous.endLine : 1;
    const afterComment = previous?.kind.endsWith('COMMENT');
    if (token.kind === '}') depth--;

    const joinsBrace =
      token.kind === '{' && !afterComment && !muted.has(token.startLine) && !muted.has(previous!.endLine);
    const newLine = isComment
      ? breaks > 0
      : (breaks > 0 && !joinsBrace) || (mark.gap === 'line' && !(afterComment && startsItsLine(lines)));
    if (newLine) {
      if (breaks > 1 && previous?.kind !== '{' && token.kind !== '}') lines.push({ indent: 0, cells: [''] });
      lines.push({ indent: depth + (!next || mark.starts || next.kind === '{' ? 0 : 1), cells: [''] });
    }
    const line = lines[lines.length - 1];
    if (newLine || isComment || mark.starts) isTabular = newLine && token.kind === 'link' && mark.starts === true;
    if (token.kind === 'LINE_COMMENT' && !newLine) line.comment = text;
    else {
      const gap = newLine ? '' : isComment || afterComment ? ' ' : GAPS[mark.gap];
      const inColumns = isTabular && mark.column !== undefined;
      while (inColumns && line.cells.length <= mark.column!) line.cells.push('');
      line.cells[line.cells.length - 1] += (inColumns ? '' : gap) + text;
      line.hasCode ||= !isComment;
    }
    if (token.kind === '{') depth++;
    previous = token;
  }
  return lines;
}

const GAPS: Record<Gap, string> = { none: '', space: ' ', item: '  ', line: ' ' };

function startsItsLine(lines: TokenLine[]): boolean {
  return !lines[lines.length - 1].hasCode;
}

/** Each token as it is written out. Also closes up the spaces inside `A:p1`, `10s` and `1,3,10-20`. */
function spell({ value, tokens }: Parsed, marks: Map<number, Mark>): string[] {
  const spellings: string[] = [];
  let closesUp = false;
  for (const leaf of CstUtils.flattenCst(value.$cstNode!)) {
    const token = tokens[spellings.length];
    const before = tokens[spellings.length - 1];
    const { container, grammarSource } = leaf;
    const isFirst = container!.content[0] === leaf;
    if (isFirst) closesUp = isPlainValue(container!);
    const tight = closesUp && !isFirst && isValue(container!);
    if (tight || token.kind === ',' || token.kind === ':' || before?.kind === ':')
      marks.set(token.startOffset, { gap: 'none' });

    if (grammarSource?.$type === 'Keyword') spellings.push(tight && token.kind === '--' ? '-' : token.kind);
    else
      spellings.push(token.kind === 'STRING' && !/^".*"$/s.test(token.image) ? quoteText(valueOf(token)) : token.image);
  }
  return spellings;
}

function isValue(node: CstNode): boolean {
  return ruleOf(node) === 'VlanList' || ruleOf(node) === 'Amount';
}

/** Numbers on one line with no comment between. Anything else could be read differently without its spaces. */
function isPlainValue(node: CompositeCstNode): boolean {
  if (!isValue(node) || /[\r\n#/]/.test(node.text)) return false;
  return node.content.every((part) => ruleOf(part) !== 'WORD' || /^\d+(?:[.-]\d+)?$/.test(part.text));
}

class Marker {
  readonly marks = new Map<number, Mark>();
  readonly muted: ReadonlyMap<number, unknown>;

  constructor(parsed: Parsed) {
    this.muted = mutedLines(parsed);
    for (const node of parsed.value.statements) {
      this.markItem(node, 'line');
      if (node.$type === 'Link') this.markLink(node);
    }
  }

  private markItem(node: AstNode, gap: Gap, inLine: Gap = 'item'): void {
    // A comment that turns a diagnostic off covers a whole line, so that line is not split.
    const keeps = gap === 'line' && this.muted.has(placeOf(node).line);
    this.marks.set(node.$cstNode!.offset, { gap: keeps ? inLine : gap, starts: true });
    const { block } = (node.$type === 'Timed' ? (node as ast.Timed).step : node) as {
      block?: ast.Block | ast.ScenarioBlock;
    };
    if (block) this.markBlock(block);
  }

  private markBlock(block: ast.Block | ast.ScenarioBlock): void {
    const { line, endLine } = placeOf(block);
    const isSteps = block.$type === 'ScenarioBlock';
    const isOpen = line < endLine || (isSteps && block.items.length > 1 && !this.muted.has(line));
    block.items.forEach((item, i) => {
      const ownLine = isOpen && (i === 0 || isSteps || item.$type === 'Ports' || block.items[i - 1].$type === 'Ports');
      const inLine = i ? 'item' : 'space';
      this.markItem(item, ownLine ? 'line' : inLine, inLine);
    });
    const gap = isOpen && !this.muted.has(endLine) ? 'line' : block.items.length ? 'space' : 'none';
    this.marks.set(childrenOf(block).at(-1)!.offset, { gap, starts: true });
  }

  private markLink(node: ast.Link): void {
    const children = childrenOf(node);
    const skipped = node.name === undefined ? 1 : 0;
    for (let column = 1 + skipped; column <= 3; column++)
      this.marks.set(children[column - skipped].offset, { gap: 'space', column });
  }
}
