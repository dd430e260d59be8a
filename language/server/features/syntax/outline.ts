// The outline and folding.
import type { AstNode, CstNode, LangiumDocument } from 'langium';
import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import type * as ast from '../../../syntax/generated/ast.js';
import { childrenOf, oneLine, partsOf } from '../../../syntax/text/places.js';
import type { Token } from '../../../syntax/parser/lexer.js';
import { parsedOf } from './occurrences.js';

const LONGEST_LABEL = 80;

export function outline(document: LangiumDocument): DocumentSymbol[] {
  return parsedOf(document).value.statements.flatMap(symbolsOf);
}

function symbol(
  node: AstNode,
  name: string,
  kind: SymbolKind,
  detail: string,
  at?: CstNode,
  children?: DocumentSymbol[],
): DocumentSymbol {
  // An editor rejects the whole outline for one blank name.
  const label = (name.trim() || '""').replace(/\p{Cc}/gu, ' ').slice(0, LONGEST_LABEL);
  return {
    name: label,
    detail,
    kind,
    range: node.$cstNode!.range,
    selectionRange: (at ?? childrenOf(node)[0]).range,
    children,
  };
}

function symbolsOf(node: ast.Topology['statements'][number]): DocumentSymbol[] {
  switch (node.$type) {
    case 'Defaults':
      return [symbol(node, node.title ?? 'network', SymbolKind.Namespace, node.title === undefined ? '' : 'network')];
    case 'Switches':
      return declared(node, SymbolKind.Class, 'switch');
    case 'Hosts':
      return declared(node, SymbolKind.Object, 'host');
    case 'Link':
    case 'Segment': {
      const ends = node.ends.map(oneLine).join(node.$type === 'Link' ? ' -- ' : ', ');
      const detail = node.name === undefined ? '' : ends.slice(0, LONGEST_LABEL);
      return [symbol(node, node.name ?? (ends || 'link'), SymbolKind.Interface, detail, partsOf(node, 'name')[0])];
    }
    case 'Region':
      return [symbol(node, node.name ?? 'region', SymbolKind.Enum, 'region', partsOf(node, 'name')[0])];
    case 'Scenario': {
      const steps = node.block?.items.map((step) => stepSymbol(step));
      return [
        symbol(node, node.title ?? 'scenario', SymbolKind.Function, 'scenario', partsOf(node, 'title')[0], steps),
      ];
    }
    case 'Expect':
      return [stepSymbol(node)];
  }
}

function stepSymbol(node: ast.ScenarioBlock['items'][number]): DocumentSymbol {
  const isClaim = (node.$type === 'Timed' ? node.step : node)?.$type === 'Expect';
  return symbol(node, oneLine(node), isClaim ? SymbolKind.Boolean : SymbolKind.Event, '');
}

/** In `switch A, B { port … }` the ports are children of B, whose range holds the block. */
function declared(node: ast.Switches | ast.Hosts | ast.Ports, kind: SymbolKind, detail: string): DocumentSymbol[] {
  const ports = node.block?.items.flatMap((item) =>
    item.$type === 'Ports' ? declared(item, SymbolKind.Field, 'port') : [],
  );
  return partsOf(node, 'names').map((leaf, i, all) => {
    const isLast = i === all.length - 1;
    const made = symbol(node, node.names[i], kind, detail, leaf, isLast && ports?.length ? ports : undefined);
    const range = { start: i ? leaf.range.start : made.range.start, end: isLast ? made.range.end : leaf.range.end };
    return { ...made, range };
  });
}

export function folding(document: LangiumDocument): FoldingRange[] {
  const { tokens, comments } = parsedOf(document);
  const ranges: FoldingRange[] = [];
  const add = (first: number, last: number, kind?: string): void => {
    if (last > first) ranges.push({ startLine: first - 1, endLine: last - 1, ...(kind && { kind }) });
  };
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.kind === '{') open.push(token);
    // The closing brace stays in view.
    else if (token.kind === '}' && open.length) add(open.pop()!.startLine, token.startLine - 1);
  }
  const codeLines = new Set(tokens.map((token) => token.startLine));
  const alone = comments.filter((comment) => !codeLines.has(comment.startLine));
  for (let first = 0, i = 0; i < alone.length; i++) {
    if (alone[i + 1]?.startLine <= alone[i].endLine + 1) continue;
    add(alone[first].startLine, alone[i].endLine, FoldingRangeKind.Comment);
    first = i + 1;
  }
  return ranges.sort((a, b) => a.startLine - b.startLine);
}
