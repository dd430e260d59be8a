// Ctrl-C normally ends the process at once. While a file is being written, it waits until the file is whole.
import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let released: Promise<void> | undefined;

function release(): void {
  for (const signal of SIGNALS) process.off(signal, die);
  released = undefined;
}

function die(signal: NodeJS.Signals): void {
  release();
  process.kill(process.pid, signal);
}

/** Holds signals back until the event loop has next polled for them, which takes two turns at most. */
export function holdSignals(): void {
  if (released) return;
  for (const signal of SIGNALS) process.on(signal, die);
  released = setImmediate()
    .then(() => setImmediate())
    .then(release);
}

/** Long work that follows a write awaits this first, or Ctrl-C would wait for that work too. */
export async function hearSignals(): Promise<void> {
  await released;
}
