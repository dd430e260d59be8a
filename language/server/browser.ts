// The server in a web worker. It starts its job workers from this same script.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import type { SpawnWorker } from './jobs/messages.js';
import { doJob } from './jobs/worker.js';
import { startServer } from './server.js';

const JOB_WORKER = 'rootward-jobs';

function serve(): void {
  const spawn: SpawnWorker = ({ message, crash }) => {
    // `self.location` is VS Code's own loader, so the client says where this script is.
    const worker = new Worker(client.options.script!, { name: JOB_WORKER });
    worker.onmessage = (event) => message(event.data);
    worker.onerror = (event) => {
      // Otherwise the error would also be raised in the server's own worker.
      event.preventDefault();
      crash(event.message);
    };
    return { post: (job) => worker.postMessage(job), terminate: () => worker.terminate() };
  };
  const client = startServer(createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self)), spawn);
}

if (self.name === JOB_WORKER) self.onmessage = ({ data }) => doJob(data, (message) => self.postMessage(message));
else serve();
