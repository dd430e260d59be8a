// The parser's only uses of private members of Langium and Chevrotain. Check both when either is upgraded.
import type { EmbeddedActionsParser } from 'chevrotain';
import type { CstNodeBuilder, LangiumParser } from 'langium';

/** Reads and moves Chevrotain's place in the tokens, which recovery needs. */
export class TokenCursor {
  private readonly parser: { currIdx: number };

  constructor(parser: EmbeddedActionsParser) {
    this.parser = parser as unknown as { currIdx: number };
  }

  /** The index of the next token to be consumed. */
  get position(): number {
    return this.parser.currIdx + 1;
  }

  set position(index: number) {
    this.parser.currIdx = index - 1;
  }
}

/**
 * At the start of each node, Langium searches the node's siblings for where comments would go, even if there are
 * none. That makes a long file take quadratic time, and our lexer keeps comments out of the tree anyway.
 */
export function skipCommentPlacement(parser: LangiumParser): void {
  (parser as unknown as { nodeBuilder: CstNodeBuilder }).nodeBuilder.addHiddenNodes = () => {};
}
