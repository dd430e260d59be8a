// The earlier text that "Review Changes" compares a file with.
import { extensions, type TextDocument, type Uri, window, workspace } from 'vscode';
import type { Earlier } from '../../language/server/jobs/review.js';
import { decode } from '../../language/syntax/text/encoding.js';

/** As much of the built-in Git extension's API as is used. */
interface Git {
  getAPI(version: 1): { getRepository(uri: Uri): { buffer(ref: string, path: string): Promise<Uint8Array> } | null };
}

async function committed(uri: Uri): Promise<Uint8Array | undefined> {
  const git = await extensions.getExtension<Git>('vscode.git')?.activate();
  return git?.getAPI(1).getRepository(uri)?.buffer('HEAD', uri.fsPath);
}

/** It asks only if the saved file and git's HEAD differ from the text and from each other. */
export async function pickEarlier(document: TextDocument): Promise<Earlier | undefined> {
  const read = async (name: string, bytes: Thenable<Uint8Array | undefined>): Promise<Earlier[]> => {
    // An untitled file is not saved, and Git may be turned off or not know the file.
    const found = await bytes.then(undefined, () => undefined);
    const decoded = found && decode(found);
    return decoded && 'text' in decoded ? [{ name, text: decoded.text.replaceAll('\r\n', '\n') }] : [];
  };
  const known = [
    ...(await read('the saved file', workspace.fs.readFile(document.uri))),
    ...(await read("git's HEAD", committed(document.uri))),
  ];
  if (!known.length)
    throw new Error('There is nothing to compare with. Save the file, edit it, and then review the changes.');
  const now = document.getText().replaceAll('\r\n', '\n');
  const others = known.filter(({ text }, i) => text !== now && text !== known[i - 1]?.text);
  if (others.length < 2) return others[0] ?? known[0];
  const items = others.map((earlier) => ({ label: `Against ${earlier.name}`, earlier }));
  return (await window.showQuickPick(items, { placeHolder: 'Pick what to compare the file with' }))?.earlier;
}
