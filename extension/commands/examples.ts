import { Position, type TextDocument, type Uri, window } from 'vscode';
import { isTopology, openUntitled, readBundled } from '../files.js';

/** The build gathers examples/ into one file, because a browser cannot list an extension's folders. */
interface Example {
  name: string;
  summary: string;
  text: string;
}

/** Opens a copy of an example in the active topology if that is empty, or else as an untitled file. Without a name, it asks which. */
export async function newFromExample(
  extensionUri: Uri,
  name?: string,
  placeHolder = 'Pick an example to start from',
): Promise<TextDocument | undefined> {
  const examples: Example[] = JSON.parse(await readBundled(extensionUri, 'out/examples.json'));
  const items = examples.map(({ name, summary, text }) => ({ label: name, detail: summary, text }));
  const picked =
    items.find(({ label }) => label === name) ??
    (await window.showQuickPick(items, { placeHolder, matchOnDetail: true }));
  if (!picked) return undefined;
  const editor = window.activeTextEditor;
  if (!editor || !isTopology(editor.document) || editor.document.getText().trim()) return openUntitled(picked.text);
  await editor.edit((edit) => edit.insert(new Position(0, 0), picked.text));
  return editor.document;
}
