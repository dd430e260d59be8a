// Reading and writing users' files. Every failure is a CliError that names the path.
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { holdSignals } from './signals.js';
import { attempt, CliError, codeOf, whenReady } from './status.js';
import { stdout } from './terminal.js';

/** As a path: standard input, or standard output. */
export const STANDARD = '-';

/** The files read so far, by identity, so that no link or other spelling of a path hides one. */
const inputs = new Set<string>();

function identity(stats: fs.BigIntStats): string {
  return `${stats.dev}:${stats.ino}`;
}

export function displayName(path: string): string {
  return path === STANDARD ? '<stdin>' : path;
}

function readSome(fd: number, into: Buffer): number {
  try {
    return whenReady(() => fs.readSync(fd, into));
  } catch (error) {
    // On Windows, that is how a pipe ends.
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

/** Refuses more than `limit` bytes: a file before reading it, a pipe as soon as it gets there. */
export function readBytes(path: string, limit: number): Uint8Array {
  const name = displayName(path);
  const tooLarge = (): Error => new Error(`it is larger than the limit of ${Number((limit / 2 ** 20).toFixed(1))} MiB`);
  return attempt(`read ${name}`, () => {
    const fd = path === STANDARD ? 0 : fs.openSync(path, 'r');
    try {
      const stats = fs.fstatSync(fd, { bigint: true });
      if (stats.isFile()) inputs.add(identity(stats));
      if (stats.size > limit) throw tooLarge();
      const chunk = Buffer.allocUnsafe(1 << 16);
      const chunks: Buffer[] = [];
      for (let size = 0; size <= limit;) {
        const read = readSome(fd, chunk);
        if (!read) return Buffer.concat(chunks);
        chunks.push(Buffer.from(chunk.subarray(0, read)));
        size += read;
      }
      throw tooLarge();
    } finally {
      if (fd !== 0) fs.closeSync(fd);
    }
  });
}

/** A path that cannot be looked at counts as a file, so that reading it gives the reason. */
export function isFolder(path: string): boolean {
  try {
    return path !== STANDARD && fs.statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files below a folder, sorted. Hidden entries, node_modules and symbolic links are passed over. */
export function filesBelow(folder: string): string[] {
  const entries = attempt(`read ${folder}`, () => fs.readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesBelow(path) : entry.isFile() ? [path] : [];
    });
}

export function makeFolder(path: string): void {
  attempt(`create the folder ${path}`, () => fs.mkdirSync(path, { recursive: true }));
}

/** Guards files that are yet to be read against `writeOutput`. */
export function noteInputs(paths: string[]): void {
  for (const path of paths) if (fs.existsSync(path)) inputs.add(identity(fs.statSync(path, { bigint: true })));
}

/** Throws if the path leads to a file that this run has read. */
export function refuseInput(path: string): void {
  if (path === STANDARD) return;
  const stats = attempt(`write ${path}`, () => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));
  if (stats && inputs.has(identity(stats)))
    throw new CliError(`${path} is an input and would be overwritten; choose another name for the output`);
}

/** Writes a result, never over an input. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  refuseInput(path);
  replaceFile(path, content);
}

/** All or nothing: the content is written beside the file and renamed over it. Mode, owner and links to it stay. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  if (path === STANDARD) return stdout.document(content);
  attempt(`write ${path}`, () => {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) return fs.writeFileSync(path, content);
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = followLinks(path);
    const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}-${Date.now()}.tmp`);
    holdSignals();
    const fd = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666);
    try {
      try {
        fs.writeFileSync(fd, content);
        if (old) keepOwnerAndMode(fd, old);
        fs.fsyncSync(fd);
      } finally {
        fs.closeSync(fd);
      }
      fs.renameSync(temporary, target);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  });
}

/** Unlike `realpath`, it also follows a link to a file that does not exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function keepOwnerAndMode(fd: number, old: fs.Stats): void {
  try {
    fs.fchownSync(fd, old.uid, old.gid);
  } catch {
    // Only root may give a file away; anyone else who may write it becomes its owner, as with most editors.
  }
  fs.fchmodSync(fd, old.mode & 0o7777);
}

/** A file that the build puts beside the command. */
export function readBuilt(name: string): string {
  return attempt(`read ${name}`, () => fs.readFileSync(join(__dirname, name), 'utf8'));
}
