// A worker gets the same text again and again while the playhead moves, so it remembers its last one.
import type { Outcome } from '../../analysis/runs/outcome.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { compile } from '../../lowering/compile.js';
import type { Network } from '../../network/model.js';
import type { RunSpec } from '../protocol.js';
import { scenarioOf } from './run-specs.js';
import { brokenFile } from './messages.js';

let last: { text: string; network: Network; run?: { key: string; outcome: Outcome } } | undefined;

export function networkOf(text: string): Network {
  if (last?.text === text) return last.network;
  last = undefined;
  const { network, diagnostics } = compile(text);
  if (!network) throw brokenFile(diagnostics);
  last = { text, network };
  return network;
}

export function traced(text: string, run: RunSpec): { network: Network; outcome: Outcome } {
  const network = networkOf(text);
  const key = JSON.stringify(run);
  if (last!.run?.key !== key)
    last!.run = { key, outcome: runScenario(network, scenarioOf(network, run), { trace: true }) };
  return { network, outcome: last!.run.outcome };
}
