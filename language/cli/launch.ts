#!/usr/bin/env node
import { join } from 'node:path';
import { loadBundle } from './code-cache.js';

void loadBundle<typeof import('./main.js')>(join(__dirname, 'cli-main.cjs')).exports.main(process.argv.slice(2));
