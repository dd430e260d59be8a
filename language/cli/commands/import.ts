import type { Command } from 'commander';
import { constants, copyFileSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { counted } from '../../base/text.js';
import { carryOver, importNetwork, type ImportNote, isImported } from '../../import/index.js';
import { MAX_FILE_BYTES } from '../../network/limits.js';
import { decode } from '../../syntax/text/encoding.js';
import { refuseInput, replaceFile, STANDARD } from '../files.js';
import { printNote, readInputs } from '../import-inputs.js';
import { attempt, FAILED, raiseStatus } from '../status.js';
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
