// `// rootward-ignore CODE[, CODE]` and `// rootward-ignore-file CODE[, CODE]`.
import { ensure } from '../../base/collections.js';
import type { Diagnostic, Place } from '../../network/diagnostic.js';
import type { Scan } from '../parser/lexer.js';

const DIRECTIVE = /^(?:\/\/|#|\/\*)[\s/#*]*rootward-ignore(-file)?:?\s+([\w-]+(?:\s*,\s*[\w-]+){0,99})/i;
const WHOLE_FILE = 0;

/** The codes turned off on each line. A comment covers the line it ends; on a line of its own, the next line of code. */
export function mutedLines({ tokens, comments }: Scan): Map<number, Set<string>> {
  const muted = new Map<number, Set<string>>();
  let next = 0;
  for (const comment of comments) {
    const match = DIRECTIVE.exec(comment.image);
    if (!match) continue;
    while (next < tokens.length && tokens[next].startOffset < comment.startOffset) next++;
    const endsLine = tokens[next - 1]?.endLine === comment.startLine;
    const line = match[1] ? WHOLE_FILE : endsLine ? comment.startLine : (tokens[next]?.startLine ?? -1);
    const codes = ensure(muted, line, () => new Set());
    for (const code of match[2].split(',')) codes.add(code.trim().toLowerCase());
  }
  return muted;
}

/** The codes that comments name. A plain word after a comma may be the start of the reason, and is left out. */
export function mutedCodes({ comments }: Scan): { code: string; place: Place }[] {
  return comments.flatMap(({ image, startLine: line, startColumn }) => {
    const match = DIRECTIVE.exec(image.split('\n')[0]);
    const start = match ? startColumn + match[0].length - match[2].length : 0;
    return [...(match?.[2].matchAll(/[\w-]+/g) ?? [])].flatMap(({ 0: code, index }) => {
      const place = { line, column: start + index, endLine: line, endColumn: start + index + code.length };
      return !index || code.includes('-') || index + code.length + match![0].length - match![2].length === image.length
        ? { code: code.toLowerCase(), place }
        : [];
    });
  });
}

/** Errors cannot be turned off. */
export function readMuting(scan: Scan): (diagnostic: Diagnostic) => boolean {
  const muted = mutedLines(scan);
  return ({ severity, code, place }) =>
    severity !== 'error' && [WHOLE_FILE, place.line].some((line) => muted.get(line)?.has(code));
}
