import type { Diagnostic } from '../../network/diagnostic.js';
import { failure, shown } from '../messages.js';
import { placeOfTokens } from '../places.js';
import type { Parsed } from './parser.js';

export function syntaxErrors({ refusal, faults, tokens }: Parsed): Diagnostic[] {
  if (refusal) return [refusal];
  return faults.map(({ kind, at, opener }) => {
    if (kind === 'unclosed') return failure('unclosed', 'This "{" is never closed.', placeOfTokens(tokens[opener]));
    const token = tokens[Math.min(at, tokens.length - 1)];
    return failure('syntax', `${shown(token.image)} is not expected here.`, placeOfTokens(token));
  });
}
