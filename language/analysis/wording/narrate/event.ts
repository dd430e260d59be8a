import type { Network, Switch } from '../../../network/model.js';
import type { Scenario, ScenarioEvent } from '../../../network/scenario.js';
import type { Time } from '../../../network/time.js';
import { targetLabel } from '../../../network/labels.js';

const FAILS = { link: 'fails', switch: 'loses power', host: 'loses power', port: 'is shut down' };

/** `L1 fails`, without a full stop. */
export function describeEvent(network: Network, event: ScenarioEvent): string {
  const name = targetLabel(network, event.target);
  switch (event.kind) {
    case 'fail':
      return `${name} ${FAILS[event.target.kind]}`;
    case 'restore':
      return `${name} is restored`;
    case 'silence':
      return `${name} goes silent${event.from === undefined ? '' : ` from ${network.switches[event.from].name}`}`;
    case 'lose':
      return `${name} starts to lose ${Number((event.share * 100).toPrecision(3))}% of its frames`;
    case 'set':
      return `${name} is set to ${event.text}`;
  }
}

/** A switch with the settings that it has at a moment of the scenario. */
export function switchAt(network: Network, scenario: Scenario, index: number, time: Time): Switch {
  let sw = network.switches[index];
  for (const event of scenario.events) {
    if (event.at > time) break;
    if (event.kind === 'set') sw = event.switches.find((change) => change.index === index)?.value ?? sw;
  }
  return sw;
}
