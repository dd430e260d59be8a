#!/usr/bin/env node
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadBundle } from './code-cache.js';

const { main } = loadBundle<typeof import('./main.js')>(join(__dirname, 'cli-main.cjs')).exports;
// The state machines call each other, and compiling each into all its callers costs a fifth of a sweep's time.
// These come after the load, since saved bytecode fits only the flags that it was made with.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
// Code that is optimised before it has seen each kind of failure is thrown away and compiled again.
// Only Node 20 has this flag; later versions would print an error.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=400000');
void main(process.argv.slice(2));
