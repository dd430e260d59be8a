import { execFileSync } from 'node:child_process';

/** Runs the campus generator. Tests and the benchmark both run from the project's root. */
export function enterprise(size: number | string, ...flags: string[]) {
  return execFileSync(process.execPath, ['test/support/enterprise.mjs', `${size}`, ...flags], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
}
