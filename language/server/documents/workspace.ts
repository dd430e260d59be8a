// Langium's workspace, cut down to what a language without imports needs. Its builder would index, scope, link and
// validate every file after each key; here a request gets the parse of its own file's latest text, made on demand.
import {
  DefaultDocumentBuilder,
  DefaultLangiumDocuments,
  DefaultServiceRegistry,
  type LangiumCoreServices,
  type LangiumDocument,
  type Module,
  TextDocument,
  type URI,
} from 'langium';
import { type LangiumSharedServices, NormalizedTextDocuments, type PartialLangiumSharedServices } from 'langium/lsp';
import type { Connection, Disposable } from 'vscode-languageserver';
import type { OpenFiles } from './open-files.js';

export function workspaceModule(files: OpenFiles): Module<LangiumSharedServices, PartialLangiumSharedServices> {
  class OpenDocuments extends DefaultLangiumDocuments {
    override getDocument(uri: URI): LangiumDocument | undefined {
      return files.find(uri)?.revision.document;
    }

    override async getOrCreateDocument(uri: URI): Promise<LangiumDocument> {
      return files.get(uri).revision.document;
    }
  }

  // Langium gives a document a URI in its own spelling, which a client need not recognise as the one that it opened.
  let opening = '';
  class AsSpelt extends NormalizedTextDocuments<TextDocument> {
    override listen(connection: Connection): Disposable {
      const onDidOpenTextDocument: Connection['onDidOpenTextDocument'] = (handler) =>
        connection.onDidOpenTextDocument((params) => {
          opening = params.textDocument.uri;
          handler(params);
        });
      return super.listen({ ...connection, onDidOpenTextDocument });
    }
  }

  return {
    ServiceRegistry: (services) => new OneLanguage(services),
    workspace: {
      LangiumDocuments: (services) => new OpenDocuments(services),
      DocumentBuilder: (services) => new NothingToWaitFor(services),
      TextDocuments: () =>
        new AsSpelt({
          create: (_uri, ...rest) => TextDocument.create(opening, ...rest),
          update: (document, changes, version) => {
            files.edit(document.uri, changes, version);
            return document;
          },
        }),
    },
    lsp: {
      DocumentUpdateHandler: () => ({
        didOpenDocument: ({ document }) => files.open(document),
        didSaveDocument: ({ document }) => files.save(document.uri),
        didCloseDocument: ({ document }) => files.close(document.uri),
        onWatchedFilesChange: () => ({ dispose: () => {} }),
      }),
    },
  };
}

/** Every document is a topology, whatever its file name or language ID. */
class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0];
  }
}

class NothingToWaitFor extends DefaultDocumentBuilder {
  protected override async awaitDocumentState(_state: unknown, uri: URI): Promise<URI> {
    return uri;
  }

  protected override async awaitBuilderState(): Promise<void> {}
}
