// Preloaded into the server under test: tells its memory and workers, and breaks them or holds their jobs back when asked.
const threads = require('node:worker_threads');

if (threads.isMainThread) {
  const live = new Set();
  let doomed = { crashJobs: 0 };
  let held;
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      super(...args);
      live.add(this);
      this.once('exit', () => live.delete(this));
    }

    postMessage(job) {
      if (job.task === doomed.of && doomed.crashJobs-- > 0) void this.terminate();
      else if (held) held.push(() => super.postMessage(job));
      else super.postMessage(job);
    }
  };
  process.on('message', (request) => {
    if (request.crashJobs) doomed = request;
    if (request.crashNow) for (const worker of live) void worker.terminate();
    if (request.hold) held = [];
    if (request.release) {
      for (const post of held ?? []) post();
      held = undefined;
    }
    if (request.collect) globalThis.gc();
    process.send({ heap: process.memoryUsage().heapUsed, workers: live.size });
  });
}
