import {
  Disposable,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { showError } from '../errors.js';
import { baseName, editorOf, isTopology, onLeaving } from '../files.js';
import type { Server } from '../server.js';
import type { HostMessage, PageMessage } from '../webview/messages.js';
import { pageHtml } from './page.js';
import { DIAGRAM, type Kept, type Memento, PanelSession } from './session.js';

const VIEW_TYPE = 'rootward.timeline';
// The timeline is redrawn at a pause in the typing, not at each key.
const REDRAW_MS = 120;

/** The one panel beside the editor. It follows the active topology, and closes with the last. */
export class Panel {
  private view?: WebviewPanel;
  private current?: PanelSession;
  private timer?: ReturnType<typeof setTimeout>;
  private watching?: Disposable;
  /** What it last showed of each file. */
  private readonly mementos = new WeakMap<TextDocument, Memento>();
  private readonly listeners: Disposable;

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
    started: Promise<void>,
  ) {
    this.listeners = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document !== this.current?.document || !contentChanges.length) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.current?.textChanged(), REDRAW_MS);
      }),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('rootward.annotations.followPlayhead')) this.current?.follow(undefined);
      }),
      window.onDidChangeActiveTextEditor((editor) => editor && this.followEditor(editor)),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (view, state?: { host?: { value: Kept } }) =>
          this.revive(view, started, state?.host?.value),
      }),
    );
  }

  get session(): PanelSession | undefined {
    return this.current;
  }

  open(document: TextDocument): PanelSession {
    const column = editorOf(document)?.viewColumn;
    const where = { viewColumn: column === undefined ? ViewColumn.Beside : column + 1, preserveFocus: true };
    const view = this.view ?? this.adopt(window.createWebviewPanel(VIEW_TYPE, 'Rootward', where, this.options));
    view.reveal(view.viewColumn, true);
    return this.sessionFor(document);
  }

  /** The view stays, for the window to bring back. */
  dispose(): void {
    this.listeners.dispose();
    this.watching?.dispose();
  }

  private get options(): WebviewPanel['webview']['options'] {
    return { enableScripts: true, enableForms: false, localResourceRoots: [Uri.joinPath(this.extensionUri, 'out')] };
  }

  private sessionFor(document: TextDocument): PanelSession {
    if (this.current?.document === document) return this.current;
    this.leave();
    const view = this.view!;
    const post = (message: HostMessage): void => {
      const name = nameOf(message);
      if (name) view.title = `${name}: ${baseName(document.uri)}`;
      void view.webview.postMessage(message);
    };
    this.watching = onLeaving(document, (successor) => {
      const next = successor ?? window.visibleTextEditors.map((editor) => editor.document).find(isTopology);
      if (next && next !== document) this.moveTo(next);
      else view.dispose();
    });
    return (this.current = new PanelSession(document, this.server, this.extensionUri, post));
  }

  private leave(): void {
    this.watching?.dispose();
    if (this.current) this.mementos.set(this.current.document, this.current.memento);
    this.current?.dispose();
    this.current = undefined;
  }

  /** The old side of a diff is not followed, nor is a file that covers the panel. */
  private followEditor({ document, viewColumn }: TextEditor): void {
    if (this.view?.visible && isTopology(document) && viewColumn !== undefined && viewColumn !== this.view.viewColumn)
      this.moveTo(document);
  }

  /** Saving an untitled file, or renaming one, opens another with the same text, which goes on where that was. */
  private moveTo(document: TextDocument): void {
    const { current } = this;
    if (!current || current.document === document) return;
    const isSuccessor = document.getText() === current.drawnText && !current.memento.source;
    const memento = this.mementos.get(document) ?? (isSuccessor ? current.memento : DIAGRAM);
    this.sessionFor(document).resume(memento);
  }

  private async revive(view: WebviewPanel, started: Promise<void>, kept: Kept | undefined): Promise<void> {
    await started;
    const document = kept && (await workspace.openTextDocument(Uri.parse(kept.uri)).then(undefined, () => undefined));
    if (!isTopology(document) || this.view) return view.dispose();
    // The extension may have been updated, and so have moved.
    view.webview.options = this.options;
    this.adopt(view);
    this.sessionFor(document).resume(kept!);
  }

  private adopt(view: WebviewPanel): WebviewPanel {
    view.iconPath = Uri.joinPath(this.extensionUri, 'media/icon.png');
    view.webview.html = pageHtml(view.webview, Uri.joinPath(this.extensionUri, 'out'));
    view.webview.onDidReceiveMessage((message: PageMessage) => this.current?.receive(message).catch(showError));
    view.onDidChangeViewState(() => this.current?.setVisible(view.visible));
    view.onDidDispose(() => {
      clearTimeout(this.timer);
      this.leave();
      this.view = undefined;
    });
    return (this.view = view);
  }
}

/** For the panel's tab, if the message changes what it shows. */
function nameOf(message: HostMessage): string | undefined {
  if (message.kind === 'timeline') return message.timeline.events.length ? 'Timeline' : 'Diagram';
  if (message.kind === 'sheet') return message.name;
  if (message.kind === 'quiz') return 'Practice';
  return message.kind.startsWith('sweep') ? 'Sweep' : undefined;
}
