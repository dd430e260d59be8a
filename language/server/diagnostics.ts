import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic, Place } from '../network/diagnostic.js';
import { errorText } from './jobs/messages.js';
import { toRange } from './ranges.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** A fault in Rootward is shown as an error; otherwise the file would look sound. */
export function internalError(
  error: unknown,
  place: Place = { line: 1, column: 1, endLine: 1, endColumn: 1 },
): Diagnostic {
  return { severity: 'error', code: 'internal-error', message: errorText(error), place };
}

export function toLspDiagnostic({ severity, code, message, place }: Diagnostic): LspDiagnostic {
  // A file that has only just been made is not at fault.
  const shown = code === 'empty-file' ? 'info' : severity;
  return { range: toRange(place), severity: SEVERITIES[shown], code, source: 'rootward', message };
}
