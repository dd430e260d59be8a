import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic } from '../network/diagnostic.js';
import { toRange } from './places.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toLspDiagnostic({ severity, code, message, place }: Diagnostic): LspDiagnostic {
  return { range: toRange(place), severity: SEVERITIES[severity], code, source: 'rootward', message };
}
