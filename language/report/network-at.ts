import type { Network } from '../network/model.js';
import type { Scenario } from '../network/scenario.js';
import type { Time } from '../network/time.js';

/** The network with the settings that the scenario's `set` events have given it by this time. */
export function networkAt(network: Network, scenario: Scenario, at: Time): Network {
  const changed = { ...network, switches: [...network.switches], links: [...network.links] };
  for (const event of scenario.events) {
    if (event.kind !== 'set' || event.at > at) continue;
    for (const { index, value } of event.switches) changed.switches[index] = value;
    for (const { index, value } of event.links) changed.links[index] = value;
  }
  return changed;
}
