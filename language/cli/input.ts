// From the paths on the command line to checked networks.
import type { Settled } from '../analysis/runs/outcome.js';
import { compile, type Compiled } from '../lowering/compile.js';
import type { Diagnostic, Place } from '../network/diagnostic.js';
import { MAX_FILE_BYTES } from '../network/limits.js';
import type { Network } from '../network/model.js';
import { jsonPieces } from '../report/formats/json-stream.js';
import { diagnosticJson } from '../report/formats/json.js';
import { diagnosticLines } from '../report/text/diagnostics.js';
import { inspect, limitDiagnostic } from '../review/check.js';
import { ChoiceError } from '../review/choose.js';
import { decode } from '../syntax/text/encoding.js';
import { displayName, filesBelow, isFolder, noteInputs, readBytes } from './files.js';
import { hearSignals } from './signals.js';
import { CliError, FAILED, raiseStatus, UNUSABLE } from './status.js';
import { printError, stderr, stdout } from './terminal.js';

export interface InputFile {
  path: string;
  /** What messages call it. */
  name: string;
  text: string;
  /** Back to bytes, in the file's own encoding and line ends. */
  encode(text: string): Uint8Array;
  /** Why there is no text. */
  fault?: Diagnostic;
  /** Doubts about the encoding. */
  warnings?: Diagnostic[];
}

export interface Loaded extends InputFile {
  compiled: Compiled;
  network: Network;
  settled: Settled;
  diagnostics: Diagnostic[];
}

export interface JsonOption {
  json?: boolean;
}

export const UNREADABLE = 'unreadable-file';
const WRONG_CALL = 'wrong-call';

function placeAt(line = 1, column = 1): Place {
  return { line, column, endLine: line, endColumn: column };
}

function errorAt(code: string, message: string, place = placeAt()): Diagnostic {
  return { severity: 'error', code, message, place };
}

/** Replaces each folder by the .topo files below it. */
export function expandFolders(paths: string[]): string[] {
  const expanded = paths.flatMap((path) => {
    if (!isFolder(path)) return [path];
    const files = filesBelow(path).filter((file) => /\.topo$/i.test(file));
    if (!files.length) throw new CliError(`there is no .topo file in the folder ${path}`);
    return files;
  });
  noteInputs(expanded);
  return expanded;
}

/** Never throws, so that one bad file does not keep the others from being read. */
export function readInput(path: string): InputFile {
  const name = displayName(path);
  const faulty = (fault: Diagnostic): InputFile => ({
    path,
    name,
    text: '',
    encode: (text) => Buffer.from(text),
    fault,
  });
  try {
    const decoded = decode(readBytes(path, MAX_FILE_BYTES));
    if ('error' in decoded) return faulty(errorAt('not-text', decoded.error, placeAt(decoded.line, decoded.column)));
    return { path, name, ...decoded };
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    raiseStatus(UNUSABLE);
    return faulty(errorAt(UNREADABLE, error.message));
  }
}

/** Errors and warnings go to standard error; an error fails the command. */
export function reportDiagnostics(input: InputFile, diagnostics: Diagnostic[]): void {
  const [first] = diagnostics;
  if (first?.code === UNREADABLE) return printError(first.message);
  if (first?.code === WRONG_CALL) return printError(`${input.name}: ${first.message}`);
  const serious = diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
  stderr.lines(diagnosticLines(input.name, input.text, serious));
  if (serious.some(({ severity }) => severity === 'error')) raiseStatus(FAILED);
}

export function printJson(input: InputFile, fields: object): void {
  stdout.json(jsonPieces({ format: 1, file: input.path, ...fields }));
}

/** Gives up on a file. With `--json`, the diagnostics stand in place of its results. */
export function refuse(input: InputFile, diagnostics: Diagnostic[], options: JsonOption = {}): undefined {
  reportDiagnostics(input, diagnostics);
  if (options.json) printJson(input, { diagnostics: diagnostics.map(diagnosticJson) });
}

/** Reads and checks a file. If it has errors they are reported, the status is set, and there is no result. */
export function loadNetwork(path: string, options: JsonOption = {}): Loaded | undefined {
  const input = readInput(path);
  if (input.fault) return refuse(input, [input.fault], options);
  const compiled = compile(input.text);
  const { network, settled, diagnostics: found } = inspect(compiled);
  const diagnostics = [...(input.warnings ?? []), ...found];
  if (!network || !settled) return refuse(input, diagnostics, options);
  reportDiagnostics(input, diagnostics);
  return { ...input, compiled, network, settled, diagnostics };
}

/** Runs `action` on each file that loads. A limit or a wrong name in one file does not stop the others. */
export async function forEachNetwork(
  paths: string[],
  options: JsonOption,
  action: (loaded: Loaded) => void | Promise<void>,
): Promise<void> {
  for (const path of paths) {
    const loaded = loadNetwork(path, options);
    if (!loaded) continue;
    try {
      await action(loaded);
      await hearSignals();
    } catch (error) {
      const wrongCall = error instanceof ChoiceError;
      if (wrongCall) raiseStatus(UNUSABLE);
      const fault = wrongCall ? errorAt(WRONG_CALL, error.message) : limitDiagnostic(error, placeAt());
      // No line is at fault, so none is quoted.
      refuse({ ...loaded, text: '' }, [fault], options);
    }
  }
}
