// npm runs this to pack the project or install it from git, which both need a build. It also runs it after `npm ci`
// and before `npx rootward`, where a build would only be done twice.
import { existsSync } from 'node:fs';

const command = process.env.npm_command;
if (command !== 'ci' && !(command === 'exec' && existsSync('out/cli.cjs'))) await import('./build.mjs');
