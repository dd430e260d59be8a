import { Option, type Command } from 'commander';
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { jsonPieces } from '../../report/formats/json-stream.js';
import { findingsJson } from '../../report/formats/json.js';
import { toJunit } from '../../report/formats/junit.js';
import { toSarif } from '../../report/formats/sarif.js';
import { findingsLines, findingsOf, isFailure, totalsLine, type Findings } from '../../report/text/findings.js';
import { check } from '../../review/check.js';
import { readBuilt, STANDARD } from '../files.js';
import { expandFolders, printJson, readInput, UNREADABLE } from '../input.js';
import { FAILED, raiseStatus } from '../status.js';
import { printError, stdout, withProgress } from '../terminal.js';

interface Options {
  format: 'text' | 'json' | 'junit' | 'sarif';
  strict?: boolean;
}

export function define(command: Command): void {
  command
    .description('Prints the diagnostics of each file, then runs its scenarios and lists every expectation.')
    .argument('<FILE...>', '.topo files, or folders of them')
    .addOption(
      new Option('--format <FORMAT>', 'the form of the report')
        .choices(['text', 'json', 'junit', 'sarif'])
        .default('text'),
    )
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('--strict', 'fail on warnings too')
    .action(checkFiles);
}

/** Relative where the file is below the working folder, which is how code scanning finds it in a repository. */
function uriOf(path: string): string {
  if (path === STANDARD) return 'stdin';
  const below = relative('.', path);
  if (below.split(sep)[0] === '..' || isAbsolute(below)) return pathToFileURL(path).href;
  return below.split(sep).map(encodeURIComponent).join('/');
}

function checkFiles(paths: string[], { format, strict = false }: Options): void {
  const started = new Date();
  const files: (Findings & { uri: string })[] = [];
  for (const path of expandFolders(paths)) {
    const input = readInput(path);
    const { fault, warnings = [] } = input;
    const checked = fault
      ? { diagnostics: [fault], outcomes: [] }
      : withProgress('Checking', (onProgress) => check(input.text, onProgress));
    const findings = findingsOf(input.name, { ...checked, diagnostics: [...warnings, ...checked.diagnostics] });
    if (findings.diagnostics.some((diagnostic) => isFailure(diagnostic, strict))) raiseStatus(FAILED);
    if (fault?.code === UNREADABLE) printError(fault.message);
    else if (format === 'text') stdout.lines(findingsLines(findings, input.text));
    if (format === 'json') printJson(input, findingsJson(findings));
    files.push({ ...findings, uri: uriOf(path) });
  }
  const anyRead = files.some(({ diagnostics }) => diagnostics[0]?.code !== UNREADABLE);
  if (format === 'text' && anyRead) stdout.line(totalsLine(files, strict));
  if (format === 'junit') stdout.document(toJunit(files, { strict, started }));
  if (format === 'sarif') stdout.json(jsonPieces(toSarif(files, version, JSON.parse(readBuilt('rules.json')))));
}
