// A sweep over several threads. All take the next failure from one shared counter, this thread included.
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Failure, FailureKind, SweepRow } from '../analysis/runs/outcome.js';
import { listFailures, sweepFailure } from '../analysis/runs/sweep.js';
import type { Network } from '../network/model.js';

/** The `index`th of `count` shares, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface SweepPlan {
  network: Network;
  kinds: FailureKind[];
  depth: 1 | 2;
  shard?: Shard;
}

export interface WorkerInput {
  plan: SweepPlan;
  next: Int32Array;
  port: MessagePort;
}

export interface PoolOptions {
  jobs: number;
  /** The built sweep-worker.ts. */
  script: string;
  /** Workers are started only if this many milliseconds of work are left, since each must settle the network first. */
  worthwhile?: number;
  onProgress?(done: number, total: number): void;
}

function failuresOf({ network, kinds, depth, shard }: SweepPlan): Failure[] {
  const failures = listFailures(network, { kinds, depth });
  return shard ? failures.filter((_, i) => i % shard.count === shard.index - 1) : failures;
}

/** Indexes that no other thread has taken. */
function* untakenIndexes(next: Int32Array, total: number): Generator<number> {
  for (let index; (index = Atomics.add(next, 0, 1)) < total;) yield index;
}

export function runWorker({ plan, next, port }: WorkerInput): void {
  const failures = failuresOf(plan);
  for (const index of untakenIndexes(next, failures.length))
    port.postMessage([index, sweepFailure(plan.network, failures[index])]);
}

/** The rows in the order of `listFailures`, however many threads made them. */
export async function sweepInThreads(plan: SweepPlan, options: PoolOptions): Promise<SweepRow[]> {
  const { jobs, script, worthwhile = 2000, onProgress } = options;
  const failures = failuresOf(plan);
  const total = failures.length;
  const rows = new Array<SweepRow>(total);
  const next = new Int32Array(new SharedArrayBuffer(4));
  const workers: { worker: Worker; port: MessagePort }[] = [];
  let [done, running] = [0, 0];

  const record = (index: number, row: SweepRow): void => {
    rows[index] = row;
    onProgress?.(++done, total);
  };
  const collect = (): void => {
    for (const { port } of workers)
      for (let received; (received = receiveMessageOnPort(port));) record(...(received.message as [number, SweepRow]));
  };
  const startWorker = (): void => {
    const { port1, port2 } = new MessageChannel();
    const workerData: WorkerInput = { plan, next, port: port2 };
    const worker = new Worker(script, { workerData, transferList: [port2] });
    // Whatever a failed worker leaves undone is done below, where a real error is also thrown again.
    worker.on('error', () => {}).on('exit', () => running--);
    workers.push({ worker, port: port1 });
    running++;
  };

  try {
    const started = performance.now();
    for (const index of untakenIndexes(next, total)) {
      record(index, sweepFailure(plan.network, failures[index]));
      collect();
      if (workers.length || jobs === 1) continue;
      const elapsed = performance.now() - started;
      const left = (elapsed * (total - done)) / done;
      if (elapsed >= worthwhile / 4 && left >= worthwhile)
        while (workers.length < Math.min(jobs - 1, total - done)) startWorker();
    }
    while (done < total && running) {
      await new Promise((resume) => setTimeout(resume, 2));
      collect();
    }
    for (const [index, failure] of failures.entries())
      if (!rows[index]) record(index, sweepFailure(plan.network, failure));
    return rows;
  } finally {
    for (const { worker } of workers) void worker.terminate();
  }
}
