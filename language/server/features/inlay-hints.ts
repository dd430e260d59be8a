import type { InlayHint, InlayHintLabelPart, Range } from 'vscode-languageserver';
import type { Client } from '../client.js';
import type { Hint } from '../documents/hints.js';
import type { OpenFile } from '../documents/open-file.js';

// VS Code draws longer text in pieces of 50 characters, and pads each even in mid-word.
const PIECE = /.{1,48}(?: |$)|.{48}/gu;

export function inlayHints({ uri, overlay }: OpenFile, { start, end }: Range, client: Client): InlayHint[] {
  function labelOf({ text, range }: Hint): string | InlayHintLabelPart[] {
    // A part with a location shows that place's hover.
    if (client.isExtension) return text.match(PIECE)!.map((value) => ({ value, location: { uri, range } }));
    // LSP has no way to dim a hint.
    return overlay.stale ? `(${text})` : text;
  }
  return client
    .shown(overlay.labels)
    .filter(({ range }) => start.line <= range.end.line && range.end.line <= end.line)
    .map((label) => ({ position: label.range.end, label: labelOf(label), paddingLeft: true }));
}
