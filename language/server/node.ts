// The server for Node: `--stdio` or `--node-ipc` chooses the transport. The same file is its worker threads' script.
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import type { SpawnWorker } from './jobs/messages.js';
import { doJob } from './jobs/worker.js';
import { startServer } from './server.js';

// A job that outgrows this ends its worker, and not the machine.
const WORKER_HEAP_MB = 2048;

const spawn: SpawnWorker = ({ message, crash }) => {
  // Standard output may be the connection.
  const worker = new Worker(__filename, { stdout: true, resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB } });
  worker.on('message', message);
  worker.on('error', (error) => crash(error.message));
  worker.on('exit', (code) => crash(`exit code ${code}`));
  return { post: (job) => worker.postMessage(job), terminate: () => void worker.terminate() };
};

if (isMainThread) startServer(createConnection(ProposedFeatures.all), spawn);
else parentPort!.on('message', (job) => doJob(job, (message) => parentPort!.postMessage(message)));
