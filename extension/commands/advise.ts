import {
  commands,
  EventEmitter,
  ProgressLocation,
  type TextDocument,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { Offer, Offers } from '../../language/server/jobs/advice.js';
import type { Progress } from '../../language/server/protocol.js';
import { showError } from '../errors.js';
import { fromLsp, plain } from '../files.js';
import type { Server } from '../server.js';

const REPORT = Uri.from({ scheme: 'rootward', path: '/Advice.md' });

/** Shows the report beside the file, and offers to apply it. */
export class Adviser {
  private report = '';
  private readonly changed = new EventEmitter<Uri>();
  private readonly provider = workspace.registerTextDocumentContentProvider(REPORT.scheme, {
    onDidChange: this.changed.event,
    provideTextDocumentContent: () => this.report,
  });

  constructor(private readonly server: Server) {}

  async run(document: TextDocument): Promise<void> {
    const { version } = document;
    const options = { location: ProgressLocation.Notification, title: 'Trying changes', cancellable: true };
    const offers = await window.withProgress(options, (bar, token) => {
      let shown = 0;
      const onProgress = ({ done = 0, total = 1, message = '' }: Progress): void => {
        const increment = Math.max(0, (100 * done) / total - shown);
        shown += increment;
        bar.report({ increment, message: plain(message) });
      };
      return this.server.task('advise', document.uri, {}, { token, onProgress });
    });

    this.report = offers.report;
    this.changed.fire(REPORT);
    // The preview is a built-in extension, which can be turned off.
    await commands
      .executeCommand('markdown.showPreviewToSide', REPORT)
      .then(undefined, () => window.showTextDocument(REPORT, { viewColumn: ViewColumn.Beside }));
    // Not awaited: the notification may never be answered.
    choose(offers)
      .then((offer) => offer && apply(document, version, offer))
      .catch(showError);
  }

  dispose(): void {
    this.provider.dispose();
  }
}

async function choose({ summary, all, each }: Offers): Promise<Offer | undefined> {
  const [apply, pick] = ['Apply', 'Pick One…'];
  const answer = await window.showInformationMessage(
    plain(summary),
    ...(all ? [apply] : []),
    ...(each.length > 1 ? [pick] : []),
  );
  if (answer !== pick) return answer && all ? all : undefined;
  const items = each.map((offer) => ({ label: plain(offer.title), detail: offer.gain, offer }));
  return (await window.showQuickPick(items, { placeHolder: 'Pick a change to make to the file' }))?.offer;
}

async function apply(document: TextDocument, version: number, { edits }: Offer): Promise<void> {
  if (document.version !== version || document.isClosed)
    throw new Error('The file has changed since. Ask for advice again.');
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, fromLsp(range), newText);
  if (!(await workspace.applyEdit(edit))) throw new Error('The advice could not be applied: the file is read-only.');
}
