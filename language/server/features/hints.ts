import type { InlayHint, Range } from 'vscode-languageserver';
import type { Client } from '../client.js';
import type { OpenFile } from '../open-file.js';

export function inlayHints({ overlay }: OpenFile, { start, end }: Range, client: Client): InlayHint[] {
  // LSP has no way to dim a hint, so other editors get the stale ones in brackets.
  const bracket = overlay.stale && !client.isExtension;
  return client
    .shown(overlay.labels)
    .filter(({ range }) => start.line <= range.end.line && range.end.line <= end.line)
    .map(({ range, text }) => ({ position: range.end, label: bracket ? `(${text})` : text, paddingLeft: true }));
}
