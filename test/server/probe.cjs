// Preloaded into the server under test: tells its memory and workers, and breaks those workers when asked.
const threads = require('node:worker_threads');

if (threads.isMainThread) {
  const live = new Set();
  let doomed = 0;
  threads.Worker = class extends threads.Worker {
    constructor(...args) {
      super(...args);
      live.add(this);
      this.once('exit', () => live.delete(this));
    }

    postMessage(job) {
      if (doomed-- > 0) void this.terminate();
      else super.postMessage(job);
    }
  };
  process.on('message', (request) => {
    if (request.crashJobs) doomed = request.crashJobs;
    if (request.crashNow) for (const worker of live) void worker.terminate();
    if (request.collect) globalThis.gc();
    process.send({ heap: process.memoryUsage().heapUsed, workers: live.size });
  });
}
