import { expect } from 'vitest';
import { runScenario, settle, type RunOptions } from '../../language/analysis/runs/scenario.js';
import { compile } from '../../language/lowering/compile.js';
import { toSeconds } from '../../language/network/time.js';

export function networkOf(text: string) {
  const { network, diagnostics } = compile(text);
  if (!network)
    throw new Error(`${diagnostics.map(({ place, message }) => `${place.line}: ${message}`).join('\n')}\n${text}`);
  return network;
}

/** Runs the text's first scenario, with times in seconds. */
export function run(text: string, options?: RunOptions) {
  const network = networkOf(text);
  const outcome = runScenario(network, network.scenarios[0], options);
  const indexOf = (name: string) => network.switches.findIndex((sw) => sw.name === name);
  return {
    network,
    outcome,
    outage: toSeconds(outcome.outage),
    convergence: outcome.convergence === null ? null : toSeconds(outcome.convergence),
    names: (switches: number[]) => switches.map((sw) => network.switches[sw].name),
    bridge: (name: string, tree = 0) => outcome.final.trees[tree].bridges.get(indexOf(name))!,
    /** `18 designated listening`, for each change of a port. */
    story(label: string, tree = 0) {
      const [name, port] = label.split(':');
      return outcome.transitions
        .filter(
          (change) =>
            change.tree === tree &&
            change.switch === indexOf(name) &&
            network.switches[change.switch].ports[change.port].name === port,
        )
        .map(({ at, role, state, held }) =>
          [Number(toSeconds(at).toFixed(1)), role, state, held ?? []].flat().join(' '),
        );
    },
  };
}

/** Every `expect` line of the text must hold. */
export function holds(text: string) {
  const network = networkOf(text);
  const verdicts = [settle(network), ...network.scenarios.map((scenario) => runScenario(network, scenario))].flatMap(
    ({ expectations }) => expectations,
  );
  expect(verdicts.length).toBeGreaterThan(0);
  expect(
    verdicts.filter(({ passed }) => !passed).map(({ expectation, actual }) => `${expectation.text}: ${actual}`),
  ).toEqual([]);
}

export function triangle({ all = '', A = '', B = '', C = '' } = {}) {
  return `network { ${all} }
    switch A { priority 4096 ${A} }
    switch B { ${B} }
    switch C { ${C} }
    link L1 A:p1 -- B:p1
    link L2 A:p2 -- C:p1
    link L3 B:p2 -- C:p2
  `;
}
