import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  createLangiumParser,
  createParser,
  EmptyFileSystem,
  inject,
  type CstNode,
  type LangiumCoreServices,
  type LangiumParser,
  type Module,
  type ParseResult,
  type PartialLangiumCoreServices,
  isLeafCstNode,
} from 'langium';
import { TopoGeneratedModule, TopoGeneratedSharedModule } from './generated/module.js';
import { unquote } from './parser/characters.js';
import { TopoLexer, type Scan } from './parser/lexer.js';
import { TopoParser, type Parsed } from './parser/parser.js';

export { TopoGeneratedModule, TopoGeneratedSharedModule };

/** Inject it after `TopoGeneratedModule`. */
export const TopoGrammarModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: (services) => new TopoLexer(services.Grammar),
    // A fixed lookahead is far cheaper to set up than Langium's default, ALL(*).
    ParserConfig: () => ({ maxLookahead: 2, recoveryEnabled: false }),
    ValueConverter: () => ({ convert }),
    LangiumParser: (services) => {
      const parser = createParser(services.Grammar, new TopoParser(services), services.parser.Lexer.definition);
      parser.finalize();
      return parser;
    },
  },
};

/** Values stay text: lowering reads them, where it knows what each must be. */
function convert(input: string, node: CstNode): string {
  if (!isLeafCstNode(node)) return input;
  return node.tokenType.name === 'STRING' ? unquote(input) : input;
}

let services: LangiumCoreServices | undefined;

function coreServices(): LangiumCoreServices {
  if (!services) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), TopoGeneratedSharedModule);
    services = inject(createDefaultCoreModule({ shared }), TopoGeneratedModule, TopoGrammarModule);
  }
  return services;
}

export function parse(text: string): Parsed {
  return (coreServices().parser.LangiumParser as TopoParser).parse(text);
}

let stockParser: LangiumParser | undefined;

/** With Langium's own parser, unchanged, over the same grammar and lexer. */
export function parseWithStockParser(text: string): ParseResult {
  return (stockParser ??= createLangiumParser(coreServices())).parse(text);
}

export function scan(text: string): Scan {
  return (coreServices().parser.Lexer as TopoLexer).scan(text);
}
