// The moment that `show` and `explain` look at: the settled network, or a time in one run.
import type { Command } from 'commander';
import { type Outcome } from '../analysis/runs/outcome.js';
import { runScenario } from '../analysis/runs/scenario.js';
import { failureScenario } from '../analysis/runs/sweep.js';
import type { Network } from '../network/model.js';
import type { Time } from '../network/time.js';
import { networkAt } from '../report/network-at.js';
import { scenarioDiagnostics } from '../review/check.js';
import { ChoiceError, chooseScenarios, type ScenarioChoice } from '../review/choose.js';
import type { NetworkState } from '../simulation/record/state.js';
import { reportDiagnostics, type Loaded } from './input.js';
import { addScenarioOptions, time } from './options.js';
import { withProgress } from './terminal.js';

export interface MomentOptions extends ScenarioChoice {
  at?: Time;
}

export interface ChosenMoment {
  /** With the settings that it has by then. */
  network: Network;
  state: NetworkState;
  /** The run up to that moment. */
  outcome?: Outcome;
}

export function addMomentOptions(command: Command): Command {
  return addScenarioOptions(command).option('--at <TIME>', 'this moment of that run, instead of its end', time);
}

export function findMoment(loaded: Loaded, options: MomentOptions, macTables = false): ChosenMoment {
  const { network, settled } = loaded;
  const { at } = options;
  const chosen = options.scenario !== undefined || options.fail || options.silence;
  if (!chosen && (at !== undefined || options.seed !== undefined))
    throw new ChoiceError(`${at === undefined ? '--seed' : '--at'} needs a run: add --scenario, --fail or --silence.`);
  if (!chosen && !macTables) return { network, state: settled.state };
  const whole = chosen ? chooseScenarios(network, options)[0] : failureScenario(network, [], 'Settled');
  // Expectations are about the whole run, so a part of it is not held to them.
  const scenario = at === undefined ? whole : { ...whole, until: at, expectations: [] };
  const outcome = withProgress('Simulating', (onProgress) => runScenario(network, scenario, { macTables, onProgress }));
  reportDiagnostics(loaded, scenarioDiagnostics(outcome));
  return { network: networkAt(network, scenario, outcome.end), state: outcome.final, outcome };
}
