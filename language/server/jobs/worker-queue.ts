import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { JobError, type JobMessage, type SpawnWorker, type WorkerHandle, type WorkerMessage } from './messages.js';

// Only ending its worker stops a simulation. A cancelled job gets this long first, as most finish before a new worker is warm.
const GRACE_MS = 1_000;
const IDLE_MS = 5 * 60_000;

interface Job {
  message: JobMessage;
  token: CancellationToken;
  retried: boolean;
  progress(value: unknown): void;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** One worker and its queue. The worker starts when needed, and is replaced if it crashes or a cancelled job runs on. */
export class WorkerQueue {
  private worker?: WorkerHandle;
  private running?: Job;
  private queue: Job[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly spawn: SpawnWorker) {}

  /** Rejects as soon as `token` is cancelled, and reports nothing after that. */
  run(message: JobMessage, token: CancellationToken, progress: (value: unknown) => void): Promise<unknown> {
    if (token.isCancellationRequested) return Promise.reject(cancelled());
    let job: Job;
    const result = new Promise((resolve, reject) => {
      job = { message, token, retried: false, progress, resolve, reject };
      this.queue.push(job);
    });
    const listener = token.onCancellationRequested(() => this.cancel(job));
    this.next();
    return result.finally(() => listener.dispose());
  }

  private cancel(job: Job): void {
    job.reject(cancelled());
    if (job === this.running) this.stopWorkerAfter(GRACE_MS);
    else this.queue = this.queue.filter((other) => other !== job);
  }

  private next(): void {
    if (this.running) return;
    clearTimeout(this.timer);
    this.running = this.queue.shift();
    if (!this.running) return this.worker && this.stopWorkerAfter(IDLE_MS);
    try {
      this.worker ??= this.startWorker();
      this.worker.post(this.running.message);
    } catch (error) {
      this.crashed(String(error));
    }
  }

  private startWorker(): WorkerHandle {
    const worker: WorkerHandle = this.spawn({
      message: (message) => worker === this.worker && this.received(message),
      crash: (reason) => worker === this.worker && this.crashed(reason),
    });
    return worker;
  }

  private received(message: WorkerMessage): void {
    const job = this.running;
    if (!job) return;
    if (message.kind === 'progress') return job.token.isCancellationRequested ? undefined : job.progress(message.value);
    if (message.kind === 'result') job.resolve(message.value);
    else job.reject(new JobError(message.message, message.place));
    this.running = undefined;
    this.next();
  }

  private crashed(reason: string): void {
    const job = this.running;
    if (job?.retried) job.reject(new JobError(`The simulator stopped twice while working on this (${reason}).`));
    else if (job && !job.token.isCancellationRequested) {
      job.retried = true;
      this.queue.unshift(job);
    }
    this.stopWorker();
  }

  private stopWorkerAfter(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stopWorker(), delay);
  }

  private stopWorker(): void {
    this.worker?.terminate();
    this.worker = this.running = undefined;
    this.next();
  }
}

function cancelled(): Error {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}
