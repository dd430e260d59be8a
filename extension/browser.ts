// The entry point in a browser: the server is a web worker.
import type { ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser.js';
import { readBundled } from './files.js';
import { start } from './main.js';
import { clientOptions } from './server.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // The extension may be served from another origin, from which no worker can start. A blob has this page's origin.
  const source = await readBundled(context.extensionUri, 'out/server.web.js');
  const script = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(script);
  context.subscriptions.push({ dispose: () => worker.terminate() });
  client = new LanguageClient('rootward', 'Rootward', clientOptions(script), worker);
  await start(context, client);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
