import type { CancellationToken } from 'vscode-languageserver';
import { Lane } from './lane.js';
import type { SpawnWorker } from './messages.js';
import type { TaskArguments, TaskName, TaskResult } from './tasks.js';

/** `checks` runs unasked after each edit, `panel` while someone waits, and `long` for as long as it takes. */
export type LaneName = 'checks' | 'panel' | 'long';

/** Three workers, so that a sweep never holds up the playhead, nor either of them a diagnostic. */
export class Jobs {
  private readonly lanes: Record<LaneName, Lane>;

  constructor(spawn: SpawnWorker) {
    this.lanes = { checks: new Lane(spawn), panel: new Lane(spawn), long: new Lane(spawn) };
  }

  run<T extends TaskName, P = unknown>(
    lane: LaneName,
    job: { task: T; text: string; args: TaskArguments<T> },
    token: CancellationToken,
    progress?: (value: P) => void,
  ): Promise<TaskResult<T>> {
    return this.lanes[lane].run(job, token, (value) => progress?.(value as P)) as Promise<TaskResult<T>>;
  }
}
