// The files that an import reads, and its notes on standard error.
import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { styled } from '../base/lines.js';
import { IMPORT_LIMITS } from '../device/limits.js';
import { type ImportNote, type InputFile, referencedPaths } from '../import/index.js';
import { severityTone } from '../report/text/diagnostics.js';
import { displayName, filesBelow, isFolder, readBytes, STANDARD } from './files.js';
import { attempt, CliError, FAILED } from './status.js';
import { stderr } from './terminal.js';

export function printNote({ file, line, severity, message, code }: ImportNote): void {
  const place = styled('bold', file === undefined ? 'rootward: ' : `${file}:${line}: `);
  stderr.line([place, styled(severityTone(severity), `${severity}: `), `${message} `, styled('dim', `[${code}]`)]);
}

export function readInputs(paths: string[]): InputFile[] {
  const files = new Map<string, InputFile>();
  let total = 0;
  const read = (path: string): InputFile => {
    const file = files.get(resolve(path)) ?? {
      path: displayName(path).replaceAll(sep, '/'),
      bytes: readBytes(path, IMPORT_LIMITS.fileBytes),
    };
    if (!files.has(resolve(path)) && (total += file.bytes.length) > IMPORT_LIMITS.totalBytes)
      throw new CliError(
        `the inputs are larger than the limit of ${IMPORT_LIMITS.totalBytes / 2 ** 20} MB in all`,
        FAILED,
      );
    files.set(resolve(path), file);
    return file;
  };
  for (const path of paths) {
    if (!isFolder(path)) {
      const references = referencedPaths(read(path));
      for (const reference of path === STANDARD ? [] : references)
        if (isFileWithin(dirname(path), reference)) read(join(dirname(path), reference));
      continue;
    }
    const below = filesBelow(path);
    if (below.length > IMPORT_LIMITS.files)
      throw new CliError(`${path} has more files than the limit of ${IMPORT_LIMITS.files}`, FAILED);
    for (const file of below) {
      // A lab's folder may hold disk images and captures.
      if (attempt(`read ${file}`, () => statSync(file).size) <= IMPORT_LIMITS.fileBytes) read(file);
      else {
        const message = `Skipped: it is larger than the limit of ${IMPORT_LIMITS.fileBytes / 2 ** 20} MB.`;
        printNote({ file, line: 1, severity: 'warning', code: 'file-skipped', message });
      }
    }
  }
  return [...files.values()];
}

/** Whether a lab's reference is an ordinary file in the lab's own folder, once `..` and symbolic links are followed. */
function isFileWithin(folder: string, reference: string): boolean {
  const inside = (path: string): boolean => !isAbsolute(path) && path.split(sep)[0] !== '..';
  if (isAbsolute(reference) || !inside(relative(folder, join(folder, reference)))) return false;
  try {
    const real = realpathSync(join(folder, reference));
    return inside(relative(realpathSync(folder), real)) && statSync(real).isFile();
  } catch {
    // The import reports it as missing.
    return false;
  }
}
