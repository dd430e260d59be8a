// What passes between the server and a worker. A worker does one job at a time.
import type { Diagnostic, Place } from '../../network/diagnostic.js';
import { LimitError } from '../../network/limits.js';

export interface JobMessage {
  task: string;
  text: string;
  args: unknown;
}

export type WorkerMessage =
  | { kind: 'progress'; value: unknown }
  | { kind: 'result'; value: unknown }
  | { kind: 'failure'; message: string; place?: Place };

/** A worker thread in Node, or a web worker. */
export interface WorkerHandle {
  post(job: JobMessage): void;
  terminate(): void;
}

export type SpawnWorker = (on: { message(message: WorkerMessage): void; crash(reason: string): void }) => WorkerHandle;

/** A job could not be done. The message is for users; `place` is the first error, if the file has errors. */
export class JobError extends Error {
  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

export function brokenFile(diagnostics: Diagnostic[]): JobError {
  const first = diagnostics.find(({ severity }) => severity === 'error');
  return new JobError(first ? `Line ${first.place.line}: ${first.message}` : 'The file has errors.', first?.place);
}

export function errorText(error: unknown): string {
  if (error instanceof JobError || error instanceof LimitError) return error.message;
  return `Rootward failed on this file, which is a fault in Rootward: ${String(error)}`;
}
