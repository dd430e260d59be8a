// The language features that need only the text. Each works on a parsed document, however broken.
import type { Module } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import { complete } from './completion.js';
import { formattingEdits } from './formatting.js';
import { definition, highlights, references, rename, renameRange } from './navigation.js';
import { folding, outline } from './outline.js';
import { semanticTokenProvider } from './semantic-tokens.js';

export { keywordHover } from './keyword-hover.js';

export const TopoSyntaxModule: Module<LangiumServices, PartialLangiumServices> = {
  lsp: {
    CompletionProvider: () => ({
      getCompletion: (document, { position }) => complete(document, position),
      completionOptions: { triggerCharacters: [':'] },
    }),
    DefinitionProvider: () => ({ getDefinition: (document, { position }) => definition(document, position) }),
    ReferencesProvider: () => ({
      findReferences: (document, { position, context }) => references(document, position, context.includeDeclaration),
    }),
    DocumentHighlightProvider: () => ({
      getDocumentHighlight: (document, { position }) => highlights(document, position),
    }),
    RenameProvider: () => ({
      prepareRename: (document, { position }) => renameRange(document, position),
      rename: (document, { position, newName }) => rename(document, position, newName),
    }),
    DocumentSymbolProvider: () => ({ getSymbols: outline }),
    FoldingRangeProvider: () => ({ getFoldingRanges: folding }),
    SemanticTokenProvider: () => semanticTokenProvider,
    Formatter: () => ({
      formatDocument: (document) => formattingEdits(document),
      formatDocumentRange: (document, { range }) => formattingEdits(document, range),
      formatDocumentOnType: () => [],
      formatOnTypeOptions: undefined,
    }),
  },
};
