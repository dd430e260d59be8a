import { type LangiumDocument, type URI, UriUtils } from 'langium';
import { LSPErrorCodes, ResponseError, type TextDocumentContentChangeEvent } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { OpenFile } from './open-file.js';
import type { Updates } from './updates.js';

/** The open files. Each stands alone, so the server never reads the workspace. */
export class OpenFiles {
  private readonly byUri = new Map<string, OpenFile>();

  constructor(
    private readonly parse: (document: TextDocument) => LangiumDocument,
    private readonly updates: Updates,
  ) {}

  get all(): Iterable<OpenFile> {
    return this.byUri.values();
  }

  find(uri: string | URI): OpenFile | undefined {
    return this.byUri.get(UriUtils.normalize(uri));
  }

  /** Throws `ContentModified`, because a request can arrive just after its file has closed. */
  get(uri: string | URI): OpenFile {
    const file = this.find(uri);
    if (!file) throw new ResponseError(LSPErrorCodes.ContentModified, 'The file is not open.');
    return file;
  }

  open(document: TextDocument): void {
    this.close(document.uri);
    const file = new OpenFile(document, this.parse);
    this.byUri.set(UriUtils.normalize(document.uri), file);
    this.updates.changed(file);
  }

  edit(uri: string, changes: TextDocumentContentChangeEvent[], version: number): void {
    const file = this.find(uri);
    if (!file) return;
    file.edit(changes, version);
    this.updates.changed(file);
  }

  save(uri: string): void {
    const file = this.find(uri);
    file?.overlay.save(file.revision.text);
    if (file) this.updates.redraw(file);
  }

  close(uri: string): void {
    const file = this.find(uri);
    if (!file) return;
    this.byUri.delete(UriUtils.normalize(uri));
    this.updates.closed(file);
  }
}
