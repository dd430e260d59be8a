import type { Command } from 'commander';
import { compile } from '../lowering/compile.js';
import { formatText } from '../syntax/format.js';
import { replaceFile, STANDARD } from './files.js';
import { expandFolders, readSource, refuse } from './source.js';
import { CliError, FAILED, raiseStatus } from './status.js';
import { printError, stdout } from './terminal.js';

export function define(command: Command): void {
  command
    .description('Lays files out in the standard way, in place. Comments, encoding and line ends are kept.')
    .argument('<FILE...>', '.topo files, or folders of them; - is formatted to standard output')
    .option('--check', 'change nothing; list the files that would change, and exit with 1 if any would')
    .action((paths: string[], { check = false }: { check?: boolean }) => {
      for (const path of expandFolders(paths)) {
        try {
          formatFile(path, check);
        } catch (error) {
          if (!(error instanceof CliError)) throw error;
          printError(error.message);
          raiseStatus(error.status);
        }
      }
    });
}

function formatFile(path: string, check: boolean): void {
  const source = readSource(path);
  if (source.fault) return refuse(source, [source.fault]);
  const errors = compile(source.text).diagnostics.filter(({ severity }) => severity === 'error');
  const formatted = errors.length ? undefined : formatText(source.text);
  if (formatted === undefined) return refuse(source, errors);
  if (path === STANDARD && !check) return stdout.document(source.encode(formatted));
  if (formatted === source.text) return;
  if (check) raiseStatus(FAILED);
  else replaceFile(path, source.encode(formatted));
  stdout.line(check ? `${source.name} is not formatted.` : `Formatted ${source.name}.`);
}
