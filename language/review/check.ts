// From a file's text to all that there is to say about it. The editor, the command line and the API all come here.
import { DESIGN_CODES } from '../analysis/checks/codes.js';
import { checkDesign } from '../analysis/checks/index.js';
import type { Outcome, Settled, Verdict } from '../analysis/runs/outcome.js';
import { runScenario, settle, type RunOptions } from '../analysis/runs/scenario.js';
import { compile, type Compiled } from '../lowering/compile.js';
import type { Diagnostic, Place } from '../network/diagnostic.js';
import { LimitError, MAX_DIAGNOSTICS } from '../network/limits.js';
import type { Network } from '../network/model.js';
import { nearest } from '../network/names.js';
import { CODES, didYouMean, replaceWith, shown } from '../syntax/messages.js';

export interface Inspected {
  /** Missing if the text has errors. */
  network?: Network;
  /** Also missing if the network is past a limit of the simulator, which is then an error. */
  settled?: Settled;
  /** In the order of the text. */
  diagnostics: Diagnostic[];
}

export interface Checked extends Inspected {
  /** One for each scenario that could be run. */
  outcomes: Outcome[];
}

const START: Place = { line: 1, column: 1, endLine: 1, endColumn: 1 };

/** The compiler's findings, the design checks and the top-level expectations. It runs no scenario. */
export function inspect(compiled: Compiled): Inspected {
  const { network } = compiled;
  let found = compiled.diagnostics.concat(network ? unknownCodes(compiled) : []);
  let settled: Settled | undefined;
  if (network) {
    try {
      settled = settle(network);
      found = found.concat(checkDesign(network, settled), failures(settled.expectations));
    } catch (error) {
      found = found.concat(limitDiagnostic(error, START));
    }
  }
  return { network, settled, diagnostics: inOrder(found.filter((diagnostic) => !compiled.muted(diagnostic))) };
}

const KNOWN_CODES: readonly string[] = [...CODES, ...DESIGN_CODES, 'expectation-failed', 'simulation-limit'];

function unknownCodes({ mutedCodes }: Compiled): Diagnostic[] {
  const unknown = mutedCodes.filter(({ code }) => !KNOWN_CODES.includes(code));
  return unknown.slice(0, MAX_DIAGNOSTICS).map(({ code, place }) => {
    const meant = nearest(code, KNOWN_CODES);
    const cure = didYouMean(meant) || ' A code stands in brackets after its message.';
    const message = `No diagnostic is called ${shown(code)}, so this turns nothing off.${cure}`;
    return { severity: 'warning', code: 'unknown-word', message, place, fixes: replaceWith(place, meant) };
  });
}

export function scenarioDiagnostics(outcome: Outcome): Diagnostic[] {
  return failures(outcome.expectations);
}

/** `inspect`, then every scenario. */
export function check(source: string | Compiled, onProgress?: RunOptions['onProgress']): Checked {
  const { network, settled, diagnostics } = inspect(typeof source === 'string' ? compile(source) : source);
  const outcomes: Outcome[] = [];
  const later: Diagnostic[] = [];
  const scenarios = network && settled ? network.scenarios : [];
  for (const [index, scenario] of scenarios.entries()) {
    const report = (done: number, total: number): void => onProgress?.(index + done / total, scenarios.length);
    report(0, 1);
    try {
      outcomes.push(runScenario(network!, scenario, { onProgress: report }));
    } catch (error) {
      later.push(limitDiagnostic(error, scenario.place ?? START));
    }
  }
  return {
    network,
    settled,
    outcomes,
    diagnostics: inOrder(diagnostics.concat(later, outcomes.flatMap(scenarioDiagnostics))),
  };
}

/** Turns a `LimitError` into a diagnostic, and throws anything else on. */
export function limitDiagnostic(error: unknown, place: Place): Diagnostic {
  if (!(error instanceof LimitError)) throw error;
  return { severity: 'error', code: 'simulation-limit', message: error.message, place };
}

function failures(verdicts: Verdict[]): Diagnostic[] {
  return verdicts
    .filter(({ passed }) => !passed)
    .map(({ expectation, actual }) => ({
      severity: 'error',
      code: 'expectation-failed',
      message: `"${expectation.text}" failed: ${actual}.`,
      place: expectation.place,
    }));
}

function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.sort((a, b) => a.place.line - b.place.line || a.place.column - b.place.column);
}
