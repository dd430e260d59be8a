// From the syntax tree and its tokens to places in the text.
import { CstUtils, GrammarUtils, type AstNode, type CompositeCstNode, type CstNode, type GrammarAST } from 'langium';
import { firstIndex } from '../../base/collections.js';
import type { Place, TextEdit } from '../../network/diagnostic.js';
import type { Token } from '../parser/lexer.js';

export const FILE_START: Place = { line: 1, column: 1, endLine: 1, endColumn: 1 };

export function childrenOf(node: AstNode): readonly CstNode[] {
  return (node.$cstNode as CompositeCstNode).content;
}

export function placeOfCst({ range: { start, end } }: CstNode): Place {
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export function placeOf(node: AstNode): Place {
  return placeOfCst(node.$cstNode!);
}

/** The text that gave a property its value, or each of its values. */
export function partsOf<T extends AstNode>(node: T, property: keyof T & string): CstNode[] {
  return GrammarUtils.findNodesForProperty(node.$cstNode, property);
}

/** The name of the rule or terminal that read this piece of text. */
export function ruleOf({ grammarSource }: CstNode): string | undefined {
  return grammarSource?.$type === 'RuleCall' ? (grammarSource as GrammarAST.RuleCall).rule.ref?.name : undefined;
}

export function placeOfPart<T extends AstNode>(node: T, property: keyof T & string, index = 0): Place {
  return placeOfCst(partsOf(node, property)[index] ?? node.$cstNode!);
}

/** As written, on one line and without comments. */
export function oneLine(node: AstNode): string {
  let text = '';
  let end: number | undefined;
  for (const leaf of CstUtils.flattenCst(node.$cstNode!)) {
    text += (end === undefined || end === leaf.offset ? '' : ' ') + leaf.text;
    end = leaf.end;
  }
  return text;
}

export function placeOfTokens(first: Token, last = first): Place {
  return { line: first.startLine, column: first.startColumn, endLine: last.endLine, endColumn: last.endColumn + 1 };
}

export function startOf({ line, column }: Place): Place {
  return { line, column, endLine: line, endColumn: column };
}

export function endOf({ endLine, endColumn }: Place): Place {
  return { line: endLine, column: endColumn, endLine, endColumn };
}

export function spanning(first: Place, last: Place): Place {
  return { line: first.line, column: first.column, endLine: last.endLine, endColumn: last.endColumn };
}

export function comparePlaces(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

/** Turns offsets into places and back. */
export class Lines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  offsets(place: Place): [start: number, end: number] {
    const at = (line: number, column: number): number =>
      Math.min((this.starts[line - 1] ?? this.text.length) + column - 1, this.text.length);
    return [at(place.line, place.column), at(place.endLine, place.endColumn)];
  }

  place(start: number, end = start): Place {
    const [line, endLine] = [this.lineAt(start), this.lineAt(end)];
    return { line, column: start - this.starts[line - 1] + 1, endLine, endColumn: end - this.starts[endLine - 1] + 1 };
  }

  slice(place: Place): string {
    return this.text.slice(...this.offsets(place));
  }

  /** The white space that the line of `offset` starts with. */
  indentAt(offset: number): string {
    const pattern = /[ \t]*/y;
    pattern.lastIndex = this.starts[this.lineAt(offset) - 1];
    return pattern.exec(this.text)![0];
  }

  /** Deletes a stretch with the space that set it apart, and its line if nothing else is on it. */
  removal(place: Place): TextEdit {
    const [start, end] = this.offsets(place);
    let [from, to] = [start, end];
    while (/[ \t]/.test(this.text[from - 1] ?? '')) from--;
    while (/[ \t;]/.test(this.text[to] ?? '')) to++;
    const first = from === this.starts[place.line - 1];
    const last = /[\r\n]/.test(this.text[to] ?? '\n');
    if (first && last) to = this.starts[place.endLine] ?? to;
    else if (!first && this.text[to] === '}') to = end;
    else if (!last) from = start;
    return { place: this.place(from, to), text: '' };
  }

  private lineAt(offset: number): number {
    return Math.max(
      1,
      firstIndex(this.starts, (start) => start > offset),
    );
  }
}
