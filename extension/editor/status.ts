// The status bar says what the annotations are about: which tree, which moment, and whether they are up to date.
import { Disposable, StatusBarAlignment, type StatusBarItem, type TextDocument, ThemeColor, window } from 'vscode';
import { formatTime } from '../../language/network/time.js';
import { isTopology } from '../files.js';
import type { Server } from '../server.js';

export const ALL_TREES = 'All trees';

export function showStatus(server: Server, panelDocument: () => TextDocument | undefined): Disposable {
  const item = (id: string, name: string, priority: number): StatusBarItem =>
    Object.assign(window.createStatusBarItem(id, StatusBarAlignment.Left, priority), { name });
  const tree = item('rootward.tree', 'Rootward Tree', -1);
  tree.command = 'rootward.pickTree';
  tree.tooltip = 'Pick the spanning tree that annotations and hovers describe';
  const moment = item('rootward.moment', 'Rootward Annotations', -2);

  function update(): void {
    // With the focus in the panel, no text editor is active.
    const document = window.activeTextEditor?.document ?? panelDocument();
    const view = isTopology(document) ? server.viewOf(document.uri) : undefined;
    tree.text = `$(type-hierarchy-sub) ${view?.picked ?? ALL_TREES}`;
    if (view && view.trees.length > 1) tree.show();
    else tree.hide();

    if (view?.stale === 'errors' && view.marks.length) {
      moment.text = '$(history) Annotations out of date';
      moment.tooltip = 'The file has errors. The dimmed annotations are those of its last sound version.';
      moment.command = 'workbench.actions.view.problems';
      moment.backgroundColor = undefined;
      moment.show();
    } else if (view?.overdue) {
      moment.text = '$(sync~spin) Simulating';
      moment.tooltip = 'The network is being simulated. Any annotations are from before the last edit.';
      moment.command = moment.backgroundColor = undefined;
      moment.show();
    } else if (view?.at !== undefined) {
      moment.text = `$(debug-pause) Annotations at ${formatTime(view.at)}`;
      moment.tooltip = "The annotations follow the timeline's playhead. Click for the settled network.";
      moment.command = 'rootward.showSettled';
      moment.backgroundColor = new ThemeColor('statusBarItem.warningBackground');
      moment.show();
    } else moment.hide();
  }

  return Disposable.from(tree, moment, server.onView(update), window.onDidChangeActiveTextEditor(update));
}
