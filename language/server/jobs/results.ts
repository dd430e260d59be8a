// What workers send back for annotations, diagnostics, lenses, hovers and the Test Explorer.
import type { Settled, SweepRow, Verdict } from '../../analysis/runs/outcome.js';
import { runScenario, settle } from '../../analysis/runs/scenario.js';
import { failureScenario, worstFirst } from '../../analysis/runs/sweep.js';
import { describeEvent, headline } from '../../analysis/wording/narrate/index.js';
import { longerOutage } from '../../analysis/wording/outages.js';
import { ensure } from '../../base/collections.js';
import type { Diagnostic, Place } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import { inspect, limitDiagnostic, scenarioDiagnostics } from '../../review/check.js';
import { compiledOf, networkOf } from './last-text.js';
import { describeOutcome, describeRow } from './summary.js';

export type SettledState = Pick<Settled, 'state' | 'loops'>;

export interface Inspection {
  /** The compiler's, the design checks and the top-level expectations. */
  diagnostics: Diagnostic[];
  /** Only if it was asked for, and the network is within the simulator's limits. */
  settled?: SettledState;
}

export function inspection(text: string, withState: boolean): Inspection {
  const { diagnostics, settled } = inspect(compiledOf(text));
  return { diagnostics, settled: withState && settled ? { state: settled.state, loops: settled.loops } : undefined };
}

/** By index, the worst row of a sweep in which each link and switch fails, in words. */
export type WorstCases = Record<'link' | 'switch', Map<number, string>>;

export function worstCasesOf(network: Network, rows: SweepRow[]): WorstCases {
  const worst: WorstCases = { link: new Map(), switch: new Map() };
  for (const row of rows.toSorted(worstFirst)) {
    const describe = (): string => {
      const events = failureScenario(network, row.failure).events.map((event) => describeEvent(network, event));
      return `when ${events.join(' and ')}: ${describeRow(network, row)}`;
    };
    for (const { target } of row.failure) {
      if (target.kind === 'link') ensure(worst.link, target.link, describe);
      else if (target.kind === 'switch') ensure(worst.switch, target.switch, describe);
    }
  }
  return worst;
}

export interface ScenarioResult {
  /** A few words: `outage 48 s`. */
  summary: string;
  headline: string;
  longestWait: Time;
  verdicts: { text: string; place: Place; passed: boolean; actual: string }[];
  diagnostics: Diagnostic[];
  /** Why it could not be run, if it could not. */
  refused?: string;
}

const NOTHING: ScenarioResult = { summary: '', headline: '', longestWait: 0, verdicts: [], diagnostics: [] };

export function scenarioResult(text: string, index: number): ScenarioResult {
  const network = networkOf(text);
  const scenario = network.scenarios[index];
  try {
    const outcome = runScenario(network, scenario);
    return {
      summary: describeOutcome(network, outcome),
      headline: headline(network, outcome),
      longestWait: longerOutage(outcome),
      verdicts: outcome.expectations.map(flatten),
      diagnostics: scenarioDiagnostics(outcome),
    };
  } catch (error) {
    return refusedResult(limitDiagnostic(error, scenario.place!));
  }
}

export function refusedResult(diagnostic: Diagnostic): ScenarioResult {
  return { ...NOTHING, summary: 'could not be run', diagnostics: [diagnostic], refused: diagnostic.message };
}

export function settledResult(text: string): ScenarioResult {
  return { ...NOTHING, verdicts: settle(networkOf(text)).expectations.map(flatten) };
}

function flatten({ expectation: { text, place }, passed, actual }: Verdict): ScenarioResult['verdicts'][number] {
  return { text, place, passed, actual };
}
