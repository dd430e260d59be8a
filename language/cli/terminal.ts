// Standard output and standard error. Writes are synchronous, so a slow reader holds back a huge report.
import { fstatSync, writeSync } from 'node:fs';
import { styleText } from 'node:util';
import { render, styled, type Line, type TextStyle } from '../base/lines.js';
import { printable } from '../base/plain-text.js';
import { attempt, codeOf, whenReady } from './status.js';

const CHUNK = 1 << 16;
const CLEAR_LINE = '\r\x1b[K';

class OutputStream {
  readonly isTerminal: boolean;
  /** The reader has gone. The command still finishes, so that its exit status stays true. */
  private closed = false;
  private readonly paint?: (tone: TextStyle, text: string) => string;

  constructor(
    private readonly fd: 1 | 2,
    private readonly name: 'stdout' | 'stderr',
  ) {
    // Asking Node's stream costs milliseconds of start-up, so pipes and files are ruled out first.
    this.isTerminal = fstatSync(fd).isCharacterDevice() && process[name].isTTY === true;
    if (this.isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb')
      this.paint = (tone, text) => styleText(tone, text, { validateStream: false });
  }

  /** Where prose is wrapped. In a pipe it is not, so that a sentence can be searched for. */
  get width(): number {
    return this.isTerminal ? Math.min(120, Math.max(60, process[this.name].columns || 80)) : Infinity;
  }

  line(line: Line = ''): void {
    this.lines([line]);
  }

  lines(lines: Iterable<Line>): void {
    this.stream(lines, (line) => `${render(line, this.paint)}\n`);
  }

  /** One line of JSON, given in pieces. */
  json(pieces: Iterable<string>): void {
    this.stream(pieces, printable);
    this.write('\n');
  }

  /** A file's content: exact in a pipe or a file, and made harmless on a terminal. */
  document(content: string | Uint8Array): void {
    if (!this.isTerminal) return this.write(content);
    const text = typeof content === 'string' ? content : new TextDecoder().decode(content);
    this.lines(
      text
        .replaceAll('\t', '    ')
        .replace(/\r?\n$/, '')
        .split(/\r?\n/),
    );
  }

  write(content: string | Uint8Array): void {
    if (this.closed) return;
    // Only Node's stream knows how to write Unicode to a Windows console.
    if (this.isTerminal) return void process[this.name].write(content);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    attempt('write to standard output', () => {
      try {
        for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(this.fd, bytes, done));
      } catch (error) {
        this.closed = true;
        if (this.fd === 1 && !['EPIPE', 'ECONNRESET', 'EOF'].includes(codeOf(error))) throw error;
      }
    });
  }

  private stream<T>(items: Iterable<T>, toText: (item: T) => string): void {
    let pending = '';
    for (const item of items) {
      if (this.closed) return;
      pending += toText(item);
      if (pending.length < CHUNK) continue;
      this.write(pending);
      pending = '';
    }
    this.write(pending);
  }
}

export const stdout = new OutputStream(1, 'stdout');
export const stderr = new OutputStream(2, 'stderr');

export function printError(message: string): void {
  stderr.line([styled('bold', 'rootward: '), styled('red', 'error: '), message]);
}

export interface Progress {
  update(done: number, total: number): void;
  clear(): void;
}

/** Runs `work` under a progress bar, which is gone when it returns or throws. */
export function withProgress<T>(label: string, work: (onProgress: Progress['update']) => T): T {
  const bar = progressBar(label);
  try {
    return work(bar.update);
  } finally {
    bar.clear();
  }
}

/** A bar on standard error, drawn only on a terminal and only once the work has proved slow. */
export function progressBar(label: string): Progress {
  const started = Date.now();
  let drawn = 0;
  return {
    update(done, total) {
      if (!total || !stderr.isTerminal || process.env.TERM === 'dumb') return;
      const now = Date.now();
      if (now - started < 250 || now - drawn < 100) return;
      drawn = now;
      done = Math.min(done, total);
      const filled = Math.floor((24 * done) / total);
      const left = done ? `, ${Math.ceil(((now - started) * (total - done)) / done / 1000)} s left` : '';
      const text = `${label} [${'#'.repeat(filled).padEnd(24, '.')}] ${Math.floor((100 * done) / total)}%${left}`;
      stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    },
    clear() {
      if (drawn) stderr.write(CLEAR_LINE);
    },
  };
}
