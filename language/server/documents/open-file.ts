import type { LangiumDocument } from 'langium';
import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Overlay } from './overlay.js';
import { Revision } from './revision.js';
import { shiftBetween, shiftOf } from './shift.js';

/** A file that the editor has open. Nothing here is scheduled or sent: that is `Updates`. */
export class OpenFile {
  revision: Revision;
  private readonly kept = new Overlay();

  constructor(
    private readonly live: TextDocument,
    private readonly parse: (document: TextDocument) => LangiumDocument,
  ) {
    this.revision = this.snapshot();
  }

  get uri(): string {
    return this.live.uri;
  }

  /** Brought up to date with the text. An `edit` and then this are the whole way from a keystroke to fresh annotations. */
  get overlay(): Overlay {
    this.kept.draw(this.revision);
    return this.kept;
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    for (const change of changes) {
      this.kept.shift(
        'range' in change ? shiftOf(change.range, change.text) : shiftBetween(this.live.getText(), change.text),
      );
      TextDocument.update(this.live, [change], version);
    }
    this.revision.retire();
    this.revision = this.snapshot();
  }

  /** The live document changes in place, so each revision has its own. */
  private snapshot(): Revision {
    const { uri, languageId, version } = this.live;
    const copy = TextDocument.create(uri, languageId, version, this.live.getText());
    return new Revision(copy.getText(), version, () => this.parse(copy));
  }
}
