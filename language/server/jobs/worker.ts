import { errorText, JobError, type JobMessage, type WorkerMessage } from './messages.js';
import { type TaskName, TASKS } from './tasks.js';

/** The worker's side of a `WorkerQueue`. */
export function doJob({ task, text, args }: JobMessage, post: (message: WorkerMessage) => void): void {
  try {
    const value = TASKS[task as TaskName](text, args as never, (value: unknown) => post({ kind: 'progress', value }));
    post({ kind: 'result', value });
  } catch (error) {
    post({
      kind: 'failure',
      message: errorText(error),
      place: error instanceof JobError ? error.place : undefined,
    });
  }
}
