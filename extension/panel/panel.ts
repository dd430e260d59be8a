import { Disposable, type TextDocument, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import { showError } from '../errors.js';
import { baseName, editorOf, isTopology } from '../files.js';
import type { Server } from '../server.js';
import type { HostMessage, PageMessage } from '../webview/messages.js';
import { pageHtml } from './page.js';
import { PanelSession } from './session.js';

// The timeline is redrawn at a pause in the typing, not at each key.
const REDRAW_MS = 120;

/** The one panel beside the editor. It shows one file at a time, and closes with that file. */
export class Panel {
  private view?: WebviewPanel;
  private current?: PanelSession;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly listeners: Disposable;

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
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
      workspace.onDidCloseTextDocument((document) => this.closed(document)),
    );
  }

  get session(): PanelSession | undefined {
    return this.current;
  }

  open(document: TextDocument): PanelSession {
    const view = (this.view ??= this.createView(document));
    view.reveal(view.viewColumn, true);
    if (this.current?.document === document) return this.current;
    this.current?.dispose();
    const post = (message: HostMessage): void => {
      if (message.kind === 'timeline') view.title = `Timeline: ${baseName(document.uri)}`;
      else if (message.kind === 'sheet') view.title = `${message.name}: ${baseName(document.uri)}`;
      else if (message.kind.startsWith('sweep')) view.title = `Sweep: ${baseName(document.uri)}`;
      void view.webview.postMessage(message);
    };
    return (this.current = new PanelSession(document, this.server, this.extensionUri, post));
  }

  dispose(): void {
    this.listeners.dispose();
    this.view?.dispose();
  }

  private createView(document: TextDocument): WebviewPanel {
    const out = Uri.joinPath(this.extensionUri, 'out');
    const column = editorOf(document)?.viewColumn;
    const view = window.createWebviewPanel(
      'rootward.timeline',
      'Timeline',
      { viewColumn: column === undefined ? ViewColumn.Beside : column + 1, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [out] },
    );
    view.iconPath = Uri.joinPath(this.extensionUri, 'media/icon.png');
    view.webview.html = pageHtml(view.webview, out);
    view.webview.onDidReceiveMessage((message: PageMessage) => this.current?.receive(message).catch(showError));
    view.onDidChangeViewState(() => this.current?.setVisible(view.visible));
    view.onDidDispose(() => {
      clearTimeout(this.timer);
      this.current?.dispose();
      this.view = this.current = undefined;
    });
    return view;
  }

  /** Saving an untitled file, or renaming one, closes it and opens another with the same text. */
  private closed(document: TextDocument): void {
    const session = this.current;
    if (document !== session?.document) return;
    const successor = workspace.textDocuments.find(
      (other) => other !== document && isTopology(other) && other.getText() === session.drawnText,
    );
    if (successor) this.open(successor).resume(session);
    else this.view?.dispose();
  }
}
