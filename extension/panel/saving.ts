// What the panel writes: a scenario or an offered edit into the file, and a run into a file of its own.
import {
  Range,
  Selection,
  TextEditorRevealType,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
  type Uri,
} from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { formatTime } from '../../language/network/time.js';
import { fromBase64 } from '../../language/server/base64.js';
import type { RunSpec } from '../../language/server/protocol.js';
import { baseName, editorOf, fromLsp, readBundled, reveal, saveBeside } from '../files.js';
import type { Server } from '../server.js';
import type { PageMessage } from '../webview/messages.js';

/** Appends the run to the file, and gives the scenario that it now is. */
export async function saveScenario(server: Server, document: TextDocument, run: RunSpec): Promise<RunSpec> {
  const { statement, scenario } = await server.task('printScenario', document.uri, { run });
  const end = document.lineAt(document.lineCount - 1).range.end;
  const gap = end.character ? '\n\n' : document.lineAt(Math.max(end.line - 1, 0)).isEmptyOrWhitespace ? '' : '\n';
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, end, `${gap}${statement}\n`);
  if (!(await workspace.applyEdit(edit))) throw new Error('The scenario could not be added: the file is read-only.');
  await reveal(document, new Range(end.line + gap.length, 0, document.lineCount - 2, 1));
  return { scenario, events: [] };
}

/** Makes edits that were worked out for this version of the file, and leaves the cursor at the first. */
export async function applyOffer(document: TextDocument, version: number, edits: TextEdit[]): Promise<void> {
  if (document.version !== version) throw new Error('The file has changed since. Wait for the panel to follow it.');
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, fromLsp(range), newText);
  if (!(await workspace.applyEdit(edit))) throw new Error('The edit could not be made: the file is read-only.');
  const { start } = edits.map(({ range }) => fromLsp(range)).reduce((a, b) => (b.start.isBefore(a.start) ? b : a));
  const editor = await window.showTextDocument(document, { viewColumn: editorOf(document)?.viewColumn });
  editor.selection = new Selection(start, start);
  editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}

export function exportRun(
  server: Server,
  document: TextDocument,
  run: RunSpec,
  { format, at, tree }: Extract<PageMessage, { kind: 'export' }>,
  extensionUri: Uri,
): Promise<void> {
  const { uri } = document;
  const file = baseName(uri);
  return saveBeside(document, format, async () => {
    if (format === 'pcapng') {
      const { base64, truncatedAt } = await server.task('pcapng', uri, { run });
      if (truncatedAt !== undefined)
        void window.showWarningMessage(`The capture stops at ${formatTime(truncatedAt)}, at its size limit.`);
      return fromBase64(base64);
    }
    if (format === 'svg') return server.task('svg', uri, { run, file, at, tree });
    const script = await readBundled(extensionUri, 'out/webview.js');
    const style = await readBundled(extensionUri, 'out/webview.css');
    return server.task('html', uri, { run, file, script, style });
  });
}
