import type { Diagnostic, Severity } from '../../network/diagnostic.js';
import { styled, type Line, type TextStyle } from '../../base/lines.js';
import { displayWidth } from '../../base/plain-text.js';

const TONES: Record<Severity, TextStyle> = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'cyan' };
/** How much of a long source line is shown on either side of the place. */
const CONTEXT = 100;

export function severityTone(severity: Severity): TextStyle {
  return TONES[severity];
}

/** `file:line:column: severity: message [code]` */
export function diagnosticHeading(file: string, { place, severity, message, code }: Diagnostic): Line {
  return [
    styled('bold', `${file}:${place.line}:${place.column}: `),
    styled(TONES[severity], `${severity}: `),
    `${message} `,
    styled('dim', `[${code}]`),
  ];
}

/** Each diagnostic, then its source line with a caret. */
export function* diagnosticLines(file: string, text: string, diagnostics: readonly Diagnostic[]): Generator<Line> {
  const source = text && diagnostics.length ? text.split('\n') : [];
  for (const diagnostic of diagnostics) {
    yield diagnosticHeading(file, diagnostic);
    const line = source[diagnostic.place.line - 1];
    if (line?.trim()) yield* excerpt(line, diagnostic);
  }
}

function excerpt(line: string, { place, severity }: Diagnostic): Line[] {
  const start = place.column - 1;
  const end = Math.min(place.endLine === place.line ? place.endColumn - 1 : line.length, start + CONTEXT);
  const cut = (from: number, to: number): string => line.slice(Math.max(0, from), to).replaceAll('\t', '    ');
  const before = (start > CONTEXT ? '...' : '') + cut(start - CONTEXT, start);
  const marked = cut(start, end);
  const after = cut(end, end + CONTEXT) + (line.length > end + CONTEXT ? '...' : '');
  const caret = '^'.padEnd(displayWidth(marked), '~');
  return [`  ${before}${marked}${after}`, [' '.repeat(2 + displayWidth(before)), styled(TONES[severity], caret)]];
}
