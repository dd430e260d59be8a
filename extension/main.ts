import { commands, type ExtensionContext, type TextDocument, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { RunSpec } from '../language/server/protocol.js';
import { newFromExample } from './commands/examples.js';
import { exportNetwork } from './commands/export.js';
import { Importer } from './commands/import.js';
import { practise } from './commands/practice.js';
import { pickEarlier } from './commands/review.js';
import { pickRun } from './commands/simulate.js';
import { pickTree } from './commands/tree.js';
import { showDecorations } from './editor/decorations.js';
import { showStatus } from './editor/status.js';
import { TestExplorer } from './editor/test-explorer.js';
import { showError } from './errors.js';
import { editorOf, isTopology } from './files.js';
import { Panel } from './panel/panel.js';
import { adviceSource, reviewSource } from './panel/sheets.js';
import { Server } from './server.js';

/** Activation, for the desktop and the web alike. They differ only in how the server starts. */
export async function start(context: ExtensionContext, client: BaseLanguageClient): Promise<void> {
  const { extensionUri, subscriptions } = context;
  const server = new Server(client);
  const started = client.start();
  const panel = new Panel(server, extensionUri, started);
  const importer = new Importer(server);
  subscriptions.push(
    panel,
    importer,
    showDecorations(server, extensionUri),
    showStatus(server, () => panel.session?.document),
    workspace.onDidCloseTextDocument(({ uri }) => server.forget(uri)),
  );

  function command<A extends unknown[]>(name: string, run: (...args: A) => unknown): void {
    const guarded = (...args: A): Promise<unknown> => (async () => void (await run(...args)))().catch(showError);
    subscriptions.push(commands.registerCommand(`rootward.${name}`, guarded));
  }

  /** A menu passes the file's Uri, a lens passes it as a string with a run, and the palette passes nothing. */
  function fileCommand(name: string, run: (document: TextDocument, spec?: RunSpec) => unknown): void {
    command(name, async (file?: unknown, spec?: RunSpec) => {
      const uri = typeof file === 'string' ? Uri.parse(file) : file instanceof Uri ? file : undefined;
      const document = await topologyFor(uri, panel, extensionUri);
      if (document) await run(document, typeof file === 'string' ? spec : undefined);
    });
  }

  fileCommand('simulateFailure', async (document, given) => {
    const run = given ?? (await pickRun(server, document));
    if (run) await panel.open(document).showRun(run);
  });
  fileCommand('compare', async (document, given) => {
    const shown = panel.session?.document === document ? panel.session.run : undefined;
    if (!given && (shown?.scenario || shown?.events.length)) return panel.open(document).compare();
    const run = given ?? (await pickRun(server, document));
    if (run) await panel.open(document).showRun(run, { comparing: true });
  });
  fileCommand('showDiagram', (document) => panel.open(document).showRun({ events: [] }));
  fileCommand('sweep', (document) => panel.open(document).sweepAgain());
  fileCommand('advise', (document) => panel.open(document).showSheet(adviceSource(server, document)));
  fileCommand('reviewChanges', async (document) => {
    const earlier = await pickEarlier(document);
    if (earlier) await panel.open(document).showSheet(reviewSource(server, document, earlier));
  });
  fileCommand('export', (document) => exportNetwork(server, document));
  fileCommand('pickTree', (document) => pickTree(server, panel, document));
  command('practice', () => practise(server, panel));
  command('showSettled', () => panel.session?.follow(undefined));
  command('import', (folder?: unknown, selected?: Uri[]) =>
    importer.run(folder instanceof Uri ? (selected ?? [folder]) : undefined),
  );
  command('newFromExample', (name?: string) => newFromExample(extensionUri, name));
  command('gettingStarted', () =>
    commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#gettingStarted`),
  );

  await started;
  subscriptions.push(new TestExplorer(server));
}

/** The file that a command is about. With none open, it offers an example. */
async function topologyFor(uri: Uri | undefined, panel: Panel, extensionUri: Uri): Promise<TextDocument | undefined> {
  const candidates = uri
    ? [await workspace.openTextDocument(uri)]
    : [
        window.activeTextEditor?.document,
        panel.session?.document,
        ...window.visibleTextEditors.map(({ document }) => document),
      ];
  const document = candidates.find(isTopology);
  if (!document) return newFromExample(extensionUri, undefined, 'No topology is open. Pick an example to try this on.');
  // The panel closes with its file, and VS Code closes a file that no editor shows.
  if (uri && !editorOf(document)) await window.showTextDocument(document);
  return document;
}
