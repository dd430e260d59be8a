import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { type ImportNote, importNetwork, type InputFile, isImported, referencedPaths } from '../../import/index.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { severityTone } from '../../report/text/diagnostics.js';
import { styled } from '../../base/lines.js';
import { displayName, filesBelow, isFolder, readBytes, refuseInput, replaceFile, STANDARD } from '../files.js';
import { attempt, CliError, FAILED, raiseStatus } from '../status.js';
import { stderr } from '../terminal.js';

export function define(command: Command): void {
  command
    .description('Turns device configurations, "show" output or a containerlab, CML or VIRL lab into a .topo file.')
    .argument('<PATH...>', 'files, or folders of them; each is known by its content')
    .option('-o, --output <FILE>', 'write here instead of to standard output', STANDARD)
    .action((paths: string[], { output }: { output: string }) => {
      const files = readInputs(paths);
      // Only the result of an earlier import may be replaced, of all the files that were read.
      if (!files.some((file) => resolve(file.path) === resolve(output) && isImported(file))) refuseInput(output);
      const { text, notes } = importNetwork(files);
      notes.forEach(printNote);
      if (text === undefined) return raiseStatus(FAILED);
      replaceFile(output, text);
      if (output !== STANDARD) stderr.line(`Wrote ${output}. Next: rootward check ${output}`);
    });
}

function printNote({ file, line, severity, message, code }: ImportNote): void {
  const place = styled('bold', file === undefined ? 'rootward: ' : `${file}:${line}: `);
  stderr.line([place, styled(severityTone(severity), `${severity}: `), `${message} `, styled('dim', `[${code}]`)]);
}

function readInputs(paths: string[]): InputFile[] {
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
