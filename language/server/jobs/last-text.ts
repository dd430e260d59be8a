// A worker gets the same text again and again while the playhead moves, so it remembers its last one.
import type { Outcome } from '../../analysis/runs/outcome.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { compile, type Compiled } from '../../lowering/compile.js';
import type { Network } from '../../network/model.js';
import type { Progress, RunSpec } from '../protocol.js';
import { scenarioOf } from './run-specs.js';
import { brokenFile } from './messages.js';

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

export function traced(
  text: string,
  run: RunSpec,
  report?: (progress: Progress) => void,
): { network: Network; outcome: Outcome } {
  const network = networkOf(text);
  const key = JSON.stringify(run);
  if (last!.run?.key !== key)
    last!.run = {
      key,
      outcome: runScenario(network, scenarioOf(network, run), {
        trace: true,
        onProgress: (done, total) => report?.({ done, total }),
      }),
    };
  return { network, outcome: last!.run.outcome };
}
