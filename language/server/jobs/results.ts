// What lenses, diagnostics and the Test Explorer need of a run.
import { headline } from '../../analysis/wording/narrate/index.js';
import type { Verdict } from '../../analysis/runs/outcome.js';
import { runScenario, settle } from '../../analysis/runs/scenario.js';
import type { Diagnostic, Place } from '../../network/diagnostic.js';
import type { Time } from '../../network/time.js';
import { limitDiagnostic, scenarioDiagnostics } from '../../review/check.js';
import { describeOutcome } from '../features/summary.js';
import { networkOf } from './last-text.js';

export interface ScenarioResult {
  /** A few words: `outage 48 s`. */
  summary: string;
  headline: string;
  outage: Time;
  verdicts: { text: string; place: Place; passed: boolean; actual: string }[];
  diagnostics: Diagnostic[];
  /** Why it could not be run, if it could not. */
  refused?: string;
}

const NOTHING: ScenarioResult = { summary: '', headline: '', outage: 0, verdicts: [], diagnostics: [] };

export function scenarioResult(text: string, index: number): ScenarioResult {
  const network = networkOf(text);
  const scenario = network.scenarios[index];
  try {
    const outcome = runScenario(network, scenario);
    return {
      summary: describeOutcome(network, outcome),
      headline: headline(network, outcome),
      outage: outcome.outage,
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
