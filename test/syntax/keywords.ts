import { AstUtils, GrammarAST } from 'langium';
import { TopoGrammar } from '../../language/syntax/generated/grammar.js';

const all = AstUtils.streamAllContents(TopoGrammar()).filter(GrammarAST.isKeyword);

/** Every word of the grammar. */
export const KEYWORDS = [...new Set(all.map(({ value }) => value))].filter((word) => /^[a-z]/.test(word));
