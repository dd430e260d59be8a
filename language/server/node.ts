// The server for Node: `--stdio` or `--node-ipc` chooses the transport. Its job workers run this same script.
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import type { SpawnWorker } from './jobs/messages.js';
import { doJob } from './jobs/worker.js';
import { startServer } from './server.js';

// A job that needs more loses its worker, instead of exhausting the machine's memory.
const WORKER_HEAP_MB = 2048;

const spawn: SpawnWorker = ({ message, crash }) => {
  // `stdout: true` keeps the worker off standard output, which may be the LSP connection.
  const worker = new Worker(__filename, { stdout: true, resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB } });
  worker.on('message', message);
  worker.on('error', (error) => crash(error.message));
  worker.on('exit', (code) => crash(`exit code ${code}`));
  return { post: (job) => worker.postMessage(job), terminate: () => void worker.terminate() };
};

if (isMainThread) startServer(createConnection(ProposedFeatures.all), spawn);
else parentPort!.on('message', (job) => doJob(job, (message) => parentPort!.postMessage(message)));
