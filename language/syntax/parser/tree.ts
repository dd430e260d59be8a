// A lighter concrete syntax tree behind Langium's interfaces. Langium's own has five objects for each token and an
// array subclass for each rule; building and collecting those is half the time of a parse.
import {
  AbstractCstNode,
  type AstNode,
  type CompositeCstNode,
  type CstNode,
  type GenericAstNode,
  type GrammarAST,
  type LeafCstNode,
  type Mutable,
  type RootCstNode,
} from 'langium';
import type { Token } from './lexer.js';

type Range = CstNode['range'];

const NOWHERE: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

const NO_CONTENT: Piece[] = [];

/** What a piece of the tree runs from and to. Only the root of an empty file has neither. */
export interface Span {
  first: Token;
  last: Token;
}

abstract class Piece extends AbstractCstNode {
  abstract readonly first?: Token;
  abstract readonly last?: Token;

  get offset(): number {
    return this.first?.startOffset ?? 0;
  }

  get end(): number {
    return this.last ? this.last.endOffset + 1 : 0;
  }

  get length(): number {
    return this.end - this.offset;
  }

  get range(): Range {
    const { first, last } = this;
    if (!first || !last) return NOWHERE;
    return {
      start: { line: first.startLine - 1, character: first.startColumn - 1 },
      end: { line: last.endLine - 1, character: last.endColumn },
    };
  }
}

class Leaf extends Piece implements LeafCstNode {
  constructor(readonly first: Token) {
    super();
  }

  get last(): Token {
    return this.first;
  }

  get tokenType(): Token['tokenType'] {
    return this.first.tokenType;
  }
}

class Branch extends Piece implements CompositeCstNode {
  content: Piece[] = NO_CONTENT;
  first: Token | undefined;
  last: Token | undefined;
}

class Root extends Branch implements RootCstNode {
  constructor(readonly fullText: string) {
    super();
  }
}

/** Stands in for Langium's CstNodeBuilder, for a grammar without hidden nodes, infix rules or rewriting actions. */
export class TreeBuilder {
  private root!: Root;
  private current!: Branch;
  /** The children of every open branch, so that each gets an array of just the right size when it closes. */
  private readonly children: Piece[] = [];
  private readonly starts: number[] = [];

  buildRootNode(text: string): RootCstNode {
    this.current = this.root = new Root(text);
    this.root.root = this.root;
    this.children.length = 0;
    this.starts.length = 0;
    return this.root;
  }

  buildCompositeNode(source: GrammarAST.AbstractElement): CompositeCstNode {
    this.current = this.add(new Branch(), source);
    this.starts.push(this.children.length);
    return this.current;
  }

  buildLeafNode(token: Token, source: GrammarAST.AbstractElement): LeafCstNode {
    return this.add(new Leaf(token), source);
  }

  addHiddenNodes(): void {}

  construct(item: { $type: string | symbol; $cstNode?: CstNode }): void {
    const { current: branch, children } = this;
    if (typeof item.$type === 'string') branch.astNode = item as AstNode;
    item.$cstNode = branch;
    const content = (branch.content = children.splice(this.starts.pop() ?? 0));
    this.current = branch.container as Branch;
    if (!content.length) return void children.pop();
    branch.first = content[0].first;
    branch.last = content[content.length - 1].last;
  }

  private add<T extends Piece>(piece: T, source: GrammarAST.AbstractElement): T {
    piece.container = this.current;
    piece.grammarSource = source;
    piece.root = this.root;
    this.children.push(piece);
    return piece;
  }
}

/** As Langium's `linkContentToContainer`, without making a list of every node's entries. */
export function linkToContainers(node: AstNode): void {
  for (const property in node) {
    const value = property[0] === '$' ? undefined : (node as GenericAstNode)[property];
    if (typeof value !== 'object') continue;
    if (!Array.isArray(value)) link(value as AstNode, node, property, undefined);
    else if (typeof value[0] === 'object') for (let i = 0; i < value.length; i++) link(value[i], node, property, i);
  }
}

function link(child: Mutable<AstNode>, container: AstNode, property: string, index: number | undefined): void {
  linkToContainers(child);
  child.$container = container;
  child.$containerProperty = property;
  child.$containerIndex = index;
}
