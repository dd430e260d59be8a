import type { CancellationToken } from 'vscode-languageserver';
import { WorkerQueue } from './worker-queue.js';
import type { SpawnWorker } from './messages.js';
import type { TaskArguments, TaskName, TaskResult } from './tasks.js';

/** `checks` runs unasked after each edit, `panel` while someone waits, and `long` for as long as it takes. */
export type QueueName = 'checks' | 'panel' | 'long';

/** Three workers, so that a sweep never holds up the playhead, nor either of them a diagnostic. */
export class Jobs {
  private readonly lanes: Record<QueueName, WorkerQueue>;

  constructor(spawn: SpawnWorker) {
    this.lanes = { checks: new WorkerQueue(spawn), panel: new WorkerQueue(spawn), long: new WorkerQueue(spawn) };
  }

  run<T extends TaskName, P = unknown>(
    lane: QueueName,
    job: { task: T; text: string; args: TaskArguments<T> },
    token: CancellationToken,
    progress?: (value: P) => void,
  ): Promise<TaskResult<T>> {
    return this.lanes[lane].run(job, token, (value) => progress?.(value as P)) as Promise<TaskResult<T>>;
  }
}
