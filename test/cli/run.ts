// Runs the built command line in scratch folders.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'out/cli.cjs');

export const TRIANGLE = `switch A { priority 4096 }
switch B, C

link L1 A -- B
link L2 A -- C
link L3 B -- C
`;

/** A folder with these files, which lasts as long as the current test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'rootward-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** `args` is a list, or words with spaces between. */
export function rootward(args, options = {}) {
  const words = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    ...options,
  });
  return { status, stdout, stderr };
}

/** Runs a command on a file given as standard input, and reads its JSON. */
export function json(args, input) {
  const { status, stdout, stderr } = rootward(`${args} --json`, { input });
  if (!stdout) throw new Error(stderr);
  return { status, ...JSON.parse(stdout) };
}
