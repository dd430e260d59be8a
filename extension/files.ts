// Files and editors, through VS Code's own file system only, so that all of it works on the web.
import {
  Disposable,
  Range,
  TabInputText,
  TabInputTextDiff,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { Range as LspRange } from 'vscode-languageclient';
import type { Place } from '../language/network/diagnostic.js';
import { toRange } from '../language/server/ranges.js';

export const LANGUAGE = 'topo';

const HIGHLIGHT_MS = 1_500;
const SUCCESSOR_MS = 400;
let highlight: Disposable | undefined;

export function isTopology(document: TextDocument | undefined): document is TextDocument {
  return document?.languageId === LANGUAGE;
}

export function fromLsp({ start, end }: LspRange): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function rangeOf(place: Place): Range {
  return fromLsp(toRange(place));
}

export function baseName(uri: Uri): string {
  return uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export function editorOf(document: TextDocument): TextEditor | undefined {
  return [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor?.document === document);
}

/**
 * Calls back once no tab shows the file. Saving an untitled file, or renaming one, opens a successor with the same text.
 * A close event would not do: VS Code keeps a document open for minutes after its last tab.
 */
export function onLeaving(document: TextDocument, left: (successor: TextDocument | undefined) => void): Disposable {
  const hasTab = ({ uri }: TextDocument): boolean =>
    window.tabGroups.all.some(({ tabs }) =>
      tabs.some(({ input }) => {
        const shown = input instanceof TabInputText ? input.uri : input instanceof TabInputTextDiff && input.modified;
        return shown && shown.toString() === uri.toString();
      }),
    );
  let text = document.getText();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const listener = Disposable.from(
    // An untitled file is emptied as it closes.
    workspace.onDidChangeTextDocument((event) => event.document === document && (text = document.getText() || text)),
    window.tabGroups.onDidChangeTabs(() => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        if (hasTab(document)) return;
        listener.dispose();
        left(workspace.textDocuments.find((other) => isTopology(other) && hasTab(other) && other.getText() === text));
      }, SUCCESSOR_MS);
    }),
    { dispose: () => clearTimeout(timer) },
  );
  return listener;
}

/** Highlights the lines for a moment, and leaves the focus in the panel. Selected, the next key would overwrite them. */
export async function reveal(document: TextDocument, range: Range): Promise<void> {
  const viewColumn = editorOf(document)?.viewColumn ?? ViewColumn.One;
  const selection = range.with(range.start, range.start);
  const editor = await window.showTextDocument(document, { viewColumn, preserveFocus: true, selection });
  editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
  highlight?.dispose();
  const own = (highlight = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px dotted',
    outlineColor: new ThemeColor('contrastActiveBorder'),
  }));
  editor.setDecorations(own, [range]);
  setTimeout(() => own.dispose(), HIGHLIGHT_MS);
}

export async function openUntitled(content: string): Promise<TextDocument> {
  const document = await workspace.openTextDocument({ language: LANGUAGE, content });
  // The panel may have the focus, and must not be covered.
  const viewColumn = (window.activeTextEditor ?? window.visibleTextEditors[0])?.viewColumn;
  await window.showTextDocument(document, viewColumn);
  return document;
}

/** Where to offer to save what is made from a topology. */
export function folderOf(document: TextDocument): Uri | undefined {
  return document.isUntitled ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(document.uri, '..');
}

/** Asks where, and only then makes the content. */
export async function saveBeside(
  document: TextDocument,
  extension: string,
  make: () => Promise<Uint8Array | string>,
): Promise<void> {
  const folder = folderOf(document);
  const name = `${baseName(document.uri).replace(/\.topo$/i, '')}.${extension}`;
  const target = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, name) });
  if (!target) return;
  const content = await make();
  await workspace.fs.writeFile(target, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  void window.showInformationMessage(`Saved ${plain(baseName(target))}.`);
}

export async function readBundled(extensionUri: Uri, path: string): Promise<string> {
  return new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(extensionUri, path)));
}

/** Notifications make links of `[a](command:b)`, and lists make icons of `$(a)`. A zero-width space prevents both. */
export function plain(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}
