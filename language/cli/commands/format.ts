import type { Command } from 'commander';
import { compile } from '../../lowering/compile.js';
import { formatText } from '../../syntax/formatting/format.js';
import { replaceFile, STANDARD } from '../files.js';
import { expandFolders, readInput, refuse, reportDiagnostics } from '../input.js';
import { hearSignals } from '../signals.js';
import { CliError, FAILED, raiseStatus } from '../status.js';
import { printError, stdout } from '../terminal.js';

export function define(command: Command): void {
  command
    .description('Lays files out in the standard way, in place. Comments, encoding and line ends are kept.')
    .argument('<FILE...>', '.topo files, or folders of them; - is formatted to standard output')
    .option('--check', 'change nothing; list the files that would change, and exit with 1 if any would')
    .action(async (paths: string[], { check = false }: { check?: boolean }) => {
      for (const path of expandFolders(paths)) {
        try {
          formatFile(path, check);
          await hearSignals();
        } catch (error) {
          if (!(error instanceof CliError)) throw error;
          printError(error.message);
          raiseStatus(error.status);
        }
      }
    });
}

function formatFile(path: string, check: boolean): void {
  const input = readInput(path);
  if (input.fault) return refuse(input, [input.fault]);
  reportDiagnostics(input, input.warnings ?? []);
  const errors = compile(input.text).diagnostics.filter(({ severity }) => severity === 'error');
  const formatted = errors.length ? undefined : formatText(input.text);
  if (formatted === undefined) return refuse(input, errors);
  if (path === STANDARD && !check) return stdout.document(input.encode(formatted));
  if (formatted === input.text) return;
  if (check) raiseStatus(FAILED);
  else replaceFile(path, input.encode(formatted));
  stdout.line(check ? `${input.name} is not formatted.` : `Formatted ${input.name}.`);
}
