// `// rootward-ignore CODE[, CODE]` and `// rootward-ignore-file CODE[, CODE]`.
import type { Diagnostic } from '../network/diagnostic.js';
import type { Scan } from './syntax/lexer.js';

const DIRECTIVE = /^(?:\/\/|#|\/\*)[\s/#*]*rootward-ignore(-file)?:?\s+([\w-]+(?:\s*,\s*[\w-]+){0,99})/i;
const WHOLE_FILE = 0;

/** A comment covers the line it ends; on a line of its own, the next line of code. Errors cannot be turned off. */
export function readMuting({ tokens, comments }: Scan): (diagnostic: Diagnostic) => boolean {
  const muted = new Set<string>();
  let next = 0;
  for (const comment of comments) {
    const match = DIRECTIVE.exec(comment.image);
    if (!match) continue;
    while (next < tokens.length && tokens[next].startOffset < comment.startOffset) next++;
    const endsLine = tokens[next - 1]?.endLine === comment.startLine;
    const line = match[1] ? WHOLE_FILE : endsLine ? comment.startLine : tokens[next]?.startLine;
    for (const code of match[2].split(',')) muted.add(`${line} ${code.trim().toLowerCase()}`);
  }
  if (!muted.size) return () => false;
  return ({ severity, code, place }) =>
    severity !== 'error' && (muted.has(`${WHOLE_FILE} ${code}`) || muted.has(`${place.line} ${code}`));
}
