import type { TextEdit } from 'vscode-languageserver';
import { toTextEdits } from '../syntax/editing/edit.js';
import type { Fix } from '../network/diagnostic.js';
import type { Network } from '../network/model.js';
import { toRange } from './ranges.js';

export function lspEdits(text: string, network: Network | undefined, edits: Fix['edits']): TextEdit[] {
  return toTextEdits(text, network, edits).map(({ place, text }) => ({ range: toRange(place), newText: text }));
}
