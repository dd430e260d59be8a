// The exit status, and the error that ends a command with a message.

/** An error in a file, a failed expectation or an exceeded limit. */
export const FAILED = 1;
/** A wrong call, or a file that cannot be read or written. */
export const UNUSABLE = 2;

export type Status = typeof FAILED | typeof UNUSABLE;

/** Its message is printed as it is, so it names the thing at fault and, where there is one, the cure. */
export class CliError extends Error {
  constructor(
    message: string,
    readonly status: Status = UNUSABLE,
  ) {
    super(message);
  }
}

/** Raises the exit status and lets the command go on. */
export function raiseStatus(status: Status): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

const REASONS = new Map([
  ['ENOENT', 'no such file or folder'],
  ['ENOTDIR', 'part of the path is not a folder'],
  ['EEXIST', 'a file of that name is in the way'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file would be too large'],
  ['ELOOP', 'symbolic links lead in a circle'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['EBUSY', 'another program is using it'],
]);

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `action`, and turns what the system throws into "cannot read a.topo: permission denied". */
export function attempt<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof CliError) throw error;
    throw new CliError(`cannot ${what}: ${REASONS.get(codeOf(error)) ?? messageOf(error)}`);
  }
}

/** Repeats a read or write that a non-blocking pipe or terminal is not ready for. */
export function whenReady<T>(action: () => T): T {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
