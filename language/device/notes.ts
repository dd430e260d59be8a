import { ensure } from '../base/collections.js';
import { listOf } from '../base/text.js';

// What an import has to say. A message never quotes its input beyond names, numbers and known keywords.

export interface FileLine {
  file: string;
  /** From 1. */
  line: number;
}

export interface InputLine extends FileLine {
  text: string;
  /** The pager's prompt stood just before it. */
  paged?: boolean;
}

export interface ImportNote extends Partial<FileLine> {
  /** An error is an input that could not be read; a warning, somewhere the model may differ from the network. */
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
}

/** An input that cannot be read: the import goes no further. */
export class InputError extends Error {
  constructor(
    readonly code: 'import-limit' | 'unreadable-input',
    readonly at: FileLine | undefined,
    message: string,
  ) {
    super(message);
  }
}

export function overLimit(at: FileLine | undefined, limit: number, what: string): InputError {
  return new InputError('import-limit', at, `More than ${limit.toLocaleString('en-US')} ${what}, which is the limit.`);
}

/** How many notes of one code are listed. A folder may hold thousands of files that are skipped. */
function mostOf(code: string): number {
  return code === 'file-skipped' ? 20 : 500;
}

const FEW = 4;

interface WarningKind {
  code: string;
  many: (subjects: string) => string;
  each: Map<string, { at: FileLine | undefined; one: string }>;
}

export class Notes {
  private readonly kinds = new Map<string, WarningKind>();
  private readonly notes = new Map<string, ImportNote>();
  private readonly counts = new Map<string, number>();

  error(code: string, at: FileLine | undefined, message: string): void {
    this.add('error', code, at, message);
  }

  warn(code: string, at: FileLine | undefined, message: string): void {
    this.add('warning', code, at, message);
  }

  info(code: string, at: FileLine | undefined, message: string): void {
    this.add('info', code, at, message);
  }

  /** A warning that may come for many subjects. Past a few, one warning names them together. */
  warnOf(
    code: string,
    at: FileLine | undefined,
    subject: string,
    one: string,
    many: (subjects: string) => string,
  ): void {
    const { each } = ensure(this.kinds, `${code} ${many('')}`, () => ({ code, many, each: new Map() }));
    if (!each.has(subject)) each.set(subject, { at, one });
  }

  /** The same words, perhaps for many lines. */
  warnOfLine(code: string, at: FileLine, message: string): void {
    this.warnOf(code, at, `${at.file}:${at.line}`, message, (places) => `${message} This is so at ${places}.`);
  }

  /** Errors first, then by place. */
  list(): ImportNote[] {
    for (const { code, many, each } of this.kinds.values()) {
      const all = [...each.values()];
      if (all.length > FEW) this.warn(code, all[0].at, many(listOf([...each.keys()], 8)));
      else for (const { at, one } of all) this.warn(code, at, one);
    }
    const rank = ({ severity }: ImportNote): number => ['error', 'warning', 'info'].indexOf(severity);
    const byFile = (a = '', b = ''): number => (a < b ? -1 : a > b ? 1 : 0);
    const notes = [...this.notes.values()].sort(
      (a, b) => rank(a) - rank(b) || byFile(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0),
    );
    for (const [code, count] of this.counts) {
      if (count > mostOf(code))
        notes.push({ severity: 'info', code, message: `${count - mostOf(code)} more of this kind are not listed.` });
    }
    return notes;
  }

  private add(severity: ImportNote['severity'], code: string, at: FileLine | undefined, message: string): void {
    const key = `${at?.file}:${at?.line}:${message}`;
    if (this.notes.has(key)) return;
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count > mostOf(code) && severity !== 'error') return;
    this.notes.set(key, { severity, code, message, ...(at && { file: at.file, line: at.line }) });
  }
}
