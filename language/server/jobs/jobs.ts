import type { CancellationToken } from 'vscode-languageserver';
import { ensure } from '../../base/collections.js';
import { WorkerQueue } from './worker-queue.js';
import type { SpawnWorker } from './messages.js';
import type { TaskArguments, TaskName, TaskResult } from './tasks.js';

/**
 * `settling` and `scenarios` run unasked after each edit, `panel` while someone waits, and `long` has the sweeps,
 * advice and imports.
 */
export type QueueName = 'settling' | 'scenarios' | 'panel' | 'long';

/** A worker for each queue, so that a sweep never holds up the playhead, nor a scenario the annotations. */
export class Jobs {
  private readonly queues = new Map<QueueName, WorkerQueue>();

  constructor(private readonly spawn: SpawnWorker) {}

  run<T extends TaskName, P = unknown>(
    name: QueueName,
    job: { task: T; text: string; args: TaskArguments<T> },
    token: CancellationToken,
    progress?: (value: P) => void,
  ): Promise<TaskResult<T>> {
    const queue = ensure(this.queues, name, () => new WorkerQueue(this.spawn));
    return queue.run(job, token, (value) => progress?.(value as P)) as Promise<TaskResult<T>>;
  }
}
