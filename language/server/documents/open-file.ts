import type { LangiumDocument } from 'langium';
import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Overlay } from './overlay.js';
import { Revision } from './revision.js';
import { shiftBetween, shiftOf } from './shift.js';

/** A file that the editor has open. `Updates` schedules the work on it and sends the results. */
export class OpenFile {
  revision: Revision;
  private readonly lastOverlay = new Overlay();

  constructor(
    private readonly live: TextDocument,
    private readonly parse: (document: TextDocument) => LangiumDocument,
  ) {
    this.revision = this.snapshot();
    this.lastOverlay.save(this.revision.text);
  }

  get uri(): string {
    return this.live.uri;
  }

  /** Brought up to date with the text when it is read. */
  get overlay(): Overlay {
    this.lastOverlay.draw(this.revision);
    return this.lastOverlay;
  }

  edit(changes: TextDocumentContentChangeEvent[], version: number): void {
    // The saved text is drawn once before it goes, to mark what differs from it.
    if (this.lastOverlay.isSaved(this.revision.text)) this.lastOverlay.draw(this.revision);
    for (const change of changes) {
      this.lastOverlay.shift(
        'range' in change ? shiftOf(change.range, change.text) : shiftBetween(this.live.getText(), change.text),
      );
      TextDocument.update(this.live, [change], version);
    }
    this.revision.cancel();
    this.revision = this.snapshot();
  }

  /** The live document changes in place, so each revision gets a copy. */
  private snapshot(): Revision {
    const { uri, languageId, version } = this.live;
    const copy = TextDocument.create(uri, languageId, version, this.live.getText());
    return new Revision(copy.getText(), version, () => this.parse(copy));
  }
}
