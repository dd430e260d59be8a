// A file or a folder as it was at a git revision.
import { spawnSync } from 'node:child_process';
import { basename, dirname, join, posix, sep } from 'node:path';
import { IMPORT_LIMITS } from '../device/limits.js';
import { type InputFile, referencedPaths } from '../import/index.js';
import { isFolder } from './files.js';
import { CliError } from './status.js';

function git(cwd: string, args: string[], input?: string): Buffer {
  const { status, stdout, stderr, error } = spawnSync('git', ['--literal-pathspecs', ...args], {
    cwd,
    input,
    maxBuffer: 2 * IMPORT_LIMITS.totalBytes,
  });
  if (error) throw new CliError(`--base could not run git in ${cwd}: ${error.message}`);
  if (status)
    throw new CliError(
      `git says: ${stderr
        .toString()
        .split('\n')[0]
        .replace(/^fatal: /, '')}`,
    );
  return stdout;
}

/** Ordinary files only, as in a folder on disk: no symbolic link, and nothing hidden or too large. */
function read(folder: string, revision: string, names: string[]): InputFile[] {
  const entries = git(folder, ['ls-tree', '-r', '-l', '-z', revision, '--', ...names])
    .toString()
    .split('\0')
    .flatMap((line) => {
      const [, id, size, path] = /^100\d+ blob (\w+) +(\d+)\t([^]*)/.exec(line) ?? [];
      return id && +size <= IMPORT_LIMITS.fileBytes && (names.includes(path) || !/(^|\/)\./.test(path))
        ? { id, size: +size, path }
        : [];
    });
  const blobs = git(folder, ['cat-file', '--batch'], entries.map(({ id }) => `${id}\n`).join(''));
  let end = -1;
  return entries.map(({ size, path }) => {
    const start = blobs.indexOf('\n', end + 1) + 1;
    return { path: join(folder, path).replaceAll(sep, '/'), bytes: blobs.subarray(start, (end = start + size)) };
  });
}

export function filesAt(revision: string, path: string): InputFile[] {
  if (!revision || revision.startsWith('-')) throw new CliError('--base needs a revision, such as HEAD or origin/main');
  const [folder, name] = isFolder(path) ? [path, '.'] : [dirname(path), basename(path)];
  const files = read(folder, revision, [name]);
  if (!files.length) throw new CliError(`${path} is not in ${revision}. Commit it first, or give two paths`);
  const references =
    name === '.'
      ? []
      : referencedPaths(files[0])
          .map(posix.normalize)
          .filter((one) => !/^(\/|\.\.)/.test(one));
  return references.length ? [...files, ...read(folder, revision, references)] : files;
}
