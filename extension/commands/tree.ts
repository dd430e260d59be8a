import { type TextDocument, window } from 'vscode';
import type { Panel } from '../panel/panel.js';
import type { Server } from '../server.js';
import { ALL_TREES } from '../editor/status.js';

export async function pickTree(server: Server, panel: Panel, document: TextDocument): Promise<void> {
  const { trees = [], picked = ALL_TREES } = server.viewOf(document.uri) ?? {};
  const items = [{ label: ALL_TREES, filter: undefined }, ...trees].map((tree) => ({
    ...tree,
    description: tree.label === picked ? 'shown' : undefined,
  }));
  const choice = await window.showQuickPick(items, {
    placeHolder: 'Pick the tree that annotations and hovers describe',
  });
  if (!choice) return;
  server.notify('rootward/pickTree', { uri: document.uri.toString(), filter: choice.filter });
  if (choice.filter && panel.session?.document === document) panel.session.showTree(choice.filter);
}
