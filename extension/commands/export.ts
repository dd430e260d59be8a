import { type TextDocument, Uri, window, workspace } from 'vscode';
import { listOf } from '../../language/base/text.js';
import { baseName, folderOf, plain } from '../files.js';
import type { Server } from '../server.js';

const FORMS = [
  { to: 'ios', label: 'Cisco IOS', detail: 'One configuration file for each switch' },
  { to: 'dot', label: 'Graphviz', detail: 'The settled network as a DOT graph' },
  { to: 'containerlab', label: 'containerlab', detail: 'A lab file to run the network in' },
] as const;

export async function exportNetwork(server: Server, document: TextDocument): Promise<void> {
  const form = await window.showQuickPick(FORMS, { placeHolder: 'Export the network as' });
  if (!form) return;
  const files = await server.task('export', document.uri, { to: form.to });
  const options = { canSelectFolders: true, canSelectFiles: false, openLabel: 'Export Here' };
  const [folder] = (await window.showOpenDialog({ ...options, defaultUri: folderOf(document) })) ?? [];
  if (!folder) return;

  const present = new Set((await workspace.fs.readDirectory(folder)).map(([name]) => name.toLowerCase()));
  const replaced = files.map(({ name }) => name).filter((name) => present.has(name.toLowerCase()));
  if (replaced.length) {
    const detail = [...replaced.slice(0, 10), ...(replaced.length > 10 ? ['…'] : [])].join('\n');
    if (!(await window.showWarningMessage('Replace these files?', { modal: true, detail }, 'Replace'))) return;
  }
  for (const { name, text } of files)
    await workspace.fs.writeFile(Uri.joinPath(folder, name), new TextEncoder().encode(text));
  const what = files.length === 1 ? files[0].name : `${files.length} files`;
  const done = `Exported ${what} to ${baseName(folder)}.`;
  const warned = files.filter(({ warnings }) => warnings?.length).map(({ name }) => name);
  if (warned.length)
    void window.showWarningMessage(plain(`${done} Read the warnings at the top of ${listOf(warned)} first.`));
  else void window.showInformationMessage(plain(done));
}
