import { EmptyFileSystem, inject, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
  startLanguageServer,
} from 'langium/lsp';
import { CancellationToken, type Connection } from 'vscode-languageserver';
import { TopoGeneratedModule, TopoGeneratedSharedModule } from '../syntax/generated/module.js';
import { TopoGrammarModule } from '../syntax/services.js';
import { Client, readSettings } from './client.js';
import { OpenFiles } from './documents/open-files.js';
import { Updates } from './documents/updates.js';
import { workspaceModule } from './documents/workspace.js';
import { codeActions } from './features/actions.js';
import { APPLY_ADVICE, APPLY_EDIT, DESCRIBE_RUN, executeCommand } from './features/commands.js';
import { hover } from './features/hover.js';
import { inlayHints } from './features/inlay-hints.js';
import { codeLenses } from './features/lenses.js';
import { asCommand, asLocation, asSymbolInformation } from './features/plain-results.js';
import { asResponse, serveRequests } from './features/requests.js';
import { TopoSyntaxModule } from './features/syntax/module.js';
import { definition } from './features/syntax/navigation.js';
import { outline } from './features/syntax/outline.js';
import { Jobs } from './jobs/jobs.js';
import type { SpawnWorker } from './jobs/messages.js';

export function startServer(connection: Connection, spawn: SpawnWorker): Client {
  const client = new Client(connection);
  const jobs = new Jobs(spawn);
  const updates = new Updates(client, jobs);
  const files = new OpenFiles(
    (document) => shared.workspace.LangiumDocumentFactory.fromTextDocument(document),
    updates,
  );

  const commands: Module<LangiumSharedServices, PartialLangiumSharedServices> = {
    lsp: {
      ExecuteCommandHandler: () => ({
        commands: [DESCRIBE_RUN, APPLY_ADVICE, APPLY_EDIT],
        executeCommand: (command, args, token = CancellationToken.None) =>
          executeCommand({ command, arguments: args }, token, { client, files, jobs }).catch(asResponse),
      }),
    },
  };
  const simulated: Module<LangiumServices, PartialLangiumServices> = {
    lsp: {
      InlayHintProvider: () => ({ getInlayHints: ({ uri }, { range }) => inlayHints(files.get(uri), range, client) }),
      CodeLensProvider: () => ({ provideCodeLens: ({ uri }) => codeLenses(files.get(uri), client) }),
      CodeActionProvider: () => ({
        getCodeActions({ uri }, params) {
          const actions = codeActions(files.get(uri), params, client);
          return client.capabilities.textDocument?.codeAction?.codeActionLiteralSupport
            ? actions
            : actions.map(asCommand);
        },
      }),
      // Langium's types have only the newer forms of these two, but it passes on what it is given.
      DefinitionProvider: () => ({
        getDefinition(document, { position }) {
          const links = definition(document, position);
          return client.capabilities.textDocument?.definition?.linkSupport ? links : (links?.map(asLocation) as never);
        },
      }),
      DocumentSymbolProvider: () => ({
        getSymbols: (document) =>
          client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
            ? outline(document)
            : (asSymbolInformation(outline(document), document.textDocument.uri) as never),
      }),
      HoverProvider: () => ({
        getHoverContent: ({ uri }, { position }, token = CancellationToken.None) =>
          hover(files.get(uri), position, token, { client, jobs }).catch(asResponse),
      }),
    },
  };
  const shared: LangiumSharedServices = inject(
    createDefaultSharedModule({ connection, ...EmptyFileSystem }),
    TopoGeneratedSharedModule,
    workspaceModule(files),
    commands,
  );
  shared.ServiceRegistry.register(
    inject(createDefaultModule({ shared }), TopoGeneratedModule, TopoGrammarModule, TopoSyntaxModule, simulated),
  );

  shared.lsp.LanguageServer.onInitialize((params) => client.initialize(params));
  shared.workspace.ConfigurationProvider.onConfigurationSectionUpdate(({ section, configuration }) => {
    if (section !== 'rootward') return;
    client.settings = readSettings(configuration);
    for (const file of files.all) updates.changed(file);
    client.refreshHints();
  });
  serveRequests(client, files, jobs, updates);
  startLanguageServer(shared);
  return client;
}
