import { workerData } from 'node:worker_threads';
import { runWorker } from './sweep-pool.js';

runWorker(workerData);
