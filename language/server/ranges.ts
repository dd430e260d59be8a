// Places count from 1 and LSP positions from 0.
import type { Position, Range } from 'vscode-languageserver';
import type { Place } from '../network/diagnostic.js';

export function toRange({ line, column, endLine, endColumn }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Touching counts, as a cursor just after a name is still on it. */
export function overlaps(a: Range, b: Range): boolean {
  return comparePositions(a.start, b.end) <= 0 && comparePositions(b.start, a.end) <= 0;
}

export function holds(place: Place, position: Position): boolean {
  return overlaps(toRange(place), { start: position, end: position });
}
