// A worker gets the same text again and again while the playhead moves, so it remembers its last one.
import { underVariant } from '../../analysis/runs/compare.js';
import type { Outcome } from '../../analysis/runs/outcome.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { compile, type Compiled } from '../../lowering/compile.js';
import type { Network } from '../../network/model.js';
import { type Scenario } from '../../network/scenario.js';
import type { Progress, RunSpec } from '../protocol.js';
import { brokenFile } from './messages.js';
import { scenarioOf } from './run-specs.js';

let last: { text: string; compiled: Compiled; run?: { key: string; outcome: Outcome } } | undefined;

export function compiledOf(text: string): Compiled {
  if (last?.text !== text) {
    // Frees the old network before the new one is built.
    last = undefined;
    last = { text, compiled: compile(text) };
  }
  return last.compiled;
}

export function networkOf(text: string): Network {
  const { network, diagnostics } = compiledOf(text);
  if (!network) throw brokenFile(diagnostics);
  return network;
}

/** The network and the scenario of a run, under its variant if it has one. */
export function runOf(text: string, run: RunSpec): { network: Network; scenario: Scenario } {
  const network = networkOf(text);
  const scenario = scenarioOf(network, run);
  return run.variant ? underVariant(network, scenario, run.variant) : { network, scenario };
}

export function traced(
  text: string,
  run: RunSpec,
  report?: (progress: Progress) => void,
): { network: Network; outcome: Outcome } {
  const { network, scenario } = runOf(text, run);
  const key = JSON.stringify(run);
  if (last!.run?.key !== key)
    last!.run = {
      key,
      outcome: runScenario(network, scenario, {
        trace: true,
        history: true,
        onProgress: (done, total) => report?.({ done, total }),
      }),
    };
  return { network, outcome: last!.run.outcome };
}
