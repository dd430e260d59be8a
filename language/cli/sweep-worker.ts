import { workerData } from 'node:worker_threads';
import { assist } from './sweep-pool.js';

assist(workerData);
