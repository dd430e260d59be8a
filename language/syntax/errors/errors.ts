// Turns the places where parsing stopped into messages in the user's words.
import type { Diagnostic } from '../../network/diagnostic.js';
import { MAX_DIAGNOSTICS } from '../../network/limits.js';
import { failure } from '../messages.js';
import { Lines } from '../text/places.js';
import type { Parsed } from '../parser/parser.js';
import { explainBroken } from './broken.js';
import { explainCharacter } from './characters.js';
import { explainIos } from './pasted-ios.js';
import { Site } from './site.js';
import { explainStray, explainUnclosed } from './stray.js';

export function syntaxErrors(parsed: Parsed): Diagnostic[] {
  const { refusal, faults, text } = parsed;
  if (refusal) return [refusal];
  if (!faults.length) return [];
  const lines = new Lines(text);
  const nul = text.indexOf('\0');
  if (nul >= 0 || text.slice(0, 4_000).split('\ufffd').length > 100) {
    const message =
      'This is not text: the file is binary, or was opened in the wrong encoding. A topology is saved as UTF-8 or UTF-16.';
    return [failure('not-text', message, lines.place(nul >= 0 ? nul : text.indexOf('\ufffd')))];
  }

  const errors: Diagnostic[] = [];
  // One message may account for several faults, such as all the lines of a pasted configuration.
  let explainedTo = -1;
  for (const [index, fault] of faults.entries()) {
    if (errors.length > MAX_DIAGNOSTICS) break;
    if (fault.at < explainedTo) continue;
    const site = new Site(parsed, lines, index);
    const explain = fault.kind === 'broken' ? explainBroken : explainStray;
    errors.push(
      fault.kind === 'unclosed' ? explainUnclosed(site) : (explainIos(site) ?? explainCharacter(site) ?? explain(site)),
    );
    explainedTo = site.explainedTo;
  }
  return errors;
}
