import { EmptyFileSystem, inject, URI } from 'langium';
import { createDefaultModule, createDefaultSharedModule } from 'langium/lsp';
import { TopoGeneratedModule, TopoGeneratedSharedModule } from '../../../language/syntax/generated/module.js';
import { TopoGrammarModule } from '../../../language/syntax/services.js';
import { TopoSyntaxModule } from '../../../language/server/features/syntax/module.js';

const shared = inject(createDefaultSharedModule(EmptyFileSystem), TopoGeneratedSharedModule);
const services = inject(createDefaultModule({ shared }), TopoGeneratedModule, TopoGrammarModule, TopoSyntaxModule);
shared.ServiceRegistry.register(services);

export const { lsp } = services;

export function documentOf(text) {
  return shared.workspace.LangiumDocumentFactory.fromString(text, URI.parse('memory:/test.topo'));
}

/** A document from text in which `|` marks the cursor. */
export function atCursor(marked) {
  const offset = marked.indexOf('|');
  const document = documentOf(marked.replace('|', ''));
  return { document, offset, position: document.textDocument.positionAt(offset) };
}
