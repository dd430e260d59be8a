import type { Command } from 'commander';
import { constants, copyFileSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { styled } from '../../base/lines.js';
import { counted } from '../../base/text.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import {
  carryOver,
  importNetwork,
  type ImportNote,
  type InputFile,
  isImported,
  referencedPaths,
} from '../../import/index.js';
import { MAX_FILE_BYTES } from '../../network/limits.js';
import { severityTone } from '../../report/text/diagnostics.js';
import { decode } from '../../syntax/text/encoding.js';
import { displayName, filesBelow, isFolder, readBytes, refuseInput, replaceFile, STANDARD } from '../files.js';
import { attempt, CliError, FAILED, raiseStatus } from '../status.js';
import { stderr } from '../terminal.js';

export function define(command: Command): void {
  command
    .description('Turns device configurations, "show" output, a lab file or a list of cables into a .topo file.')
    .argument('<PATH...>', 'files, or folders of them; each is known by its content')
    .option('-o, --output <FILE>', 'write here instead of to standard output', STANDARD)
    .action((paths: string[], { output }: { output: string }) => {
      const files = readInputs(paths);
      // Only the result of an earlier import may be replaced, of all the files that were read.
      if (!files.some((file) => resolve(file.path) === resolve(output) && isImported(file))) refuseInput(output);
      const { text, notes } = importNetwork(files);
      notes.forEach(printNote);
      if (text === undefined) return raiseStatus(FAILED);
      replaceFile(output, output === STANDARD ? text : keepOld(output, text));
      if (output !== STANDARD) stderr.line(`Wrote ${output}. Next: rootward check ${output}`);
    });
}

/** The text to write in place of a file, with its scenarios. If anything else would be lost, it is copied first. */
function keepOld(path: string, imported: string): string {
  if (!attempt(`write ${path}`, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) return imported;
  const bytes = attempt(`read ${path}`, () => readFileSync(path));
  const decoded = bytes.length > MAX_FILE_BYTES ? undefined : decode(bytes);
  const { text, scenarios, disabled, loses } =
    decoded && 'text' in decoded
      ? carryOver(decoded.text, imported)
      : { text: imported, scenarios: 0, disabled: 0, loses: true };
  const note = (severity: ImportNote['severity'], code: string, message: string): void =>
    printNote({ file: path, line: 1, severity, code, message });
  if (scenarios > disabled)
    note('info', 'scenarios-kept', `Carried ${counted(scenarios - disabled, 'scenario')} over.`);
  if (disabled)
    note(
      'warning',
      'scenarios-kept',
      `Kept ${counted(disabled, 'scenario')} as comments, for naming what the network no longer has.`,
    );
  if (!loses) return text;
  let backup = `${path}.bak`;
  for (let count = 2; lstatSync(backup, { throwIfNoEntry: false }); count++) backup = `${path}.bak${count}`;
  attempt(`write ${backup}`, () => copyFileSync(path, backup, constants.COPYFILE_EXCL));
  note('warning', 'file-replaced', `It had lines that the new import lacks, and is kept whole as ${backup}.`);
  return text;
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
