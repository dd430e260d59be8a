import type { InlayHint, InlayHintLabelPart, Range } from 'vscode-languageserver';
import type { Client } from '../client.js';
import type { Hint } from '../documents/hints.js';
import type { OpenFile } from '../documents/open-file.js';

// VS Code draws longer text in pieces of 50 characters, and pads each even in mid-word.
const PIECE = /.{1,48}(?: |$)|.{48}/gu;

// Other editors show stale hints in brackets, which would blink at each key if a quick simulation were not awaited.
const PATIENCE_MS = 200;

export async function inlayHints(file: OpenFile, { start, end }: Range, client: Client): Promise<InlayHint[]> {
  if (!client.isExtension && file.revision.isSettling)
    await Promise.race([file.revision.whenInspected(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  const { uri, overlay } = file;
  function labelOf({ text, range }: Hint): string | InlayHintLabelPart[] {
    // Hovering over a part that has a location shows the hover of that location.
    if (client.isExtension) return text.match(PIECE)!.map((value) => ({ value, location: { uri, range } }));
    // LSP has no way to dim a hint.
    return overlay.stale ? `(${text})` : text;
  }
  return client
    .wanted(uri, overlay.hints)
    .filter(({ range }) => start.line <= range.end.line && range.end.line <= end.line)
    .map((hint) => ({ position: hint.range.end, label: labelOf(hint), paddingLeft: true }));
}
