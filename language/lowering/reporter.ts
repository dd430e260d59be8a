import type { Diagnostic, Fix, Place, Severity } from '../network/diagnostic.js';
import { MAX_DIAGNOSTICS } from '../network/limits.js';
import { nearest } from '../network/names.js';
import type { Code } from '../syntax/messages.js';
import { comparePlaces, Lines } from '../syntax/text/places.js';

/** Each "did you mean" searches every name in the file. */
const MAX_SUGGESTIONS = 20;

/** Collects diagnostics, once for each place: a default or a shared block is checked for every switch it reaches. */
export class Reporter {
  failed = false;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  private readonly counts = { error: 0, warning: 0, info: 0, hint: 0 };
  private readonly firstOmitted = new Map<Severity, Place>();
  private suggestions = 0;
  private cachedLines?: Lines;

  constructor(
    private readonly text: string,
    private readonly muted: (diagnostic: Diagnostic) => boolean,
  ) {}

  get lines(): Lines {
    return (this.cachedLines ??= new Lines(this.text));
  }

  /** Returns undefined, so that a caller can write `return report.error(…)`. */
  error(code: Code, message: string, place: Place, fixes?: Fix[]): undefined {
    this.note('error', code, message, place, fixes);
  }

  warning(code: Code, message: string, place: Place, fixes?: Fix[]): undefined {
    this.note('warning', code, message, place, fixes);
  }

  note(severity: Severity, code: Code, message: string, place: Place, fixes?: Fix[]): undefined {
    this.add({ severity, code, message, place, ...(fixes && { fixes }) });
  }

  add(diagnostic: Diagnostic): undefined {
    const { severity, code, place } = diagnostic;
    const key = `${severity} ${code} ${place.line} ${place.column}`;
    if (this.seen.has(key) || this.muted(diagnostic)) return;
    this.seen.add(key);
    this.failed ||= severity === 'error';
    if (++this.counts[severity] <= MAX_DIAGNOSTICS) this.diagnostics.push(diagnostic);
    else if (!this.firstOmitted.has(severity)) this.firstOmitted.set(severity, place);
  }

  nearest(word: string, candidates: () => Iterable<string>): string | undefined {
    return this.suggestions++ < MAX_SUGGESTIONS ? nearest(word, candidates()) : undefined;
  }

  removal(place: Place, title = 'Remove it'): Fix[] {
    return [{ title, edits: [this.lines.removal(place)] }];
  }

  finish(): Diagnostic[] {
    for (const [severity, place] of this.firstOmitted) {
      const message = `Only the first ${MAX_DIAGNOSTICS} messages of this severity are listed. Deal with those to see the rest.`;
      this.diagnostics.push({ severity, code: 'limit', message, place });
    }
    return this.diagnostics.sort((a, b) => comparePlaces(a.place, b.place));
  }
}
