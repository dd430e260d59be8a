// Design checks: what would go wrong on a network that is valid as written. docs/design-checks.md lists them.
import type { Diagnostic } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import type { Settled } from '../outcome.js';
import { linkNames } from '../words.js';

export function checkDesign(network: Network, settled: Settled): Diagnostic[] {
  return settled.loops.map(({ links }) => ({
    severity: 'warning',
    code: 'standing-loop',
    message: `Nothing blocks the loop over ${linkNames(network, links)}: one broadcast would circle for ever.`,
    place: network.links[links[0]].place,
  }));
}
