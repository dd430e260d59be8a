// The MAC addresses that no input gives: which ties they decide, and how to make them agree with the printed roles.
import { settle } from '../../analysis/runs/scenario.js';
import { ensure } from '../../base/collections.js';
import { formatMac } from '../../network/mac.js';
import type { Network } from '../../network/model.js';
import { decisionFor } from '../../simulation/record/decision.js';
import type { BridgeId, NetworkState } from '../../simulation/record/state.js';
import type { Draft } from './draft.js';

/** Each try settles the network, so they are counted in switches. */
const MOST_WORK = 3000;

/** For each switch with an invented address, the switches that only that address sets it apart from. */
export function findTies(network: Network, state: NetworkState, draft: Draft): Map<number, Set<number>> {
  const ties = new Map<number, Set<number>>();
  // A pair's system MAC is known, unless it is the primary's own.
  const isInvented = ({ switch: sw, mac }: BridgeId): boolean =>
    draft.switches[sw].inventedMac && (mac ?? network.switches[sw].mac) === network.switches[sw].mac;
  const weigh = (a: BridgeId | undefined, b: BridgeId | undefined): void => {
    if (!a || !b || a.priority !== b.priority || a.switch === b.switch) return;
    for (const [own, rival] of [
      [a, b],
      [b, a],
    ])
      if (isInvented(own)) ensure(ties, own.switch, () => new Set()).add(rival.switch);
  };
  for (const tree of state.trees) {
    for (const bridge of tree.bridges.values()) {
      // A root that the devices reported, with its real address, wins whatever the invented addresses are.
      if (isInvented(bridge.root) || !network.expectations.length) weigh(bridge.id, bridge.root);
      bridge.ports.forEach((port, index) => {
        const decision =
          (port?.role === 'root' || port?.role === 'alternate') && decisionFor(network, tree, bridge.switch, index);
        if (decision && (decision.field === 'bridge' || decision.field === 'regionalRoot'))
          weigh(decision.own[decision.field], decision.rival[decision.field]);
      });
    }
  }
  return ties;
}

/** Reorders them for as long as that lets more printed roles hold. Returns whether it changed the draft. */
export function fitToRoles(network: Network, draft: Draft): boolean {
  const failures = (one: Network): number => settle(one).expectations.filter(({ passed }) => !passed).length;
  let [best, tries] = [network, Math.ceil(MOST_WORK / network.switches.length)];
  for (let improved = true; improved && failures(best);) {
    const from = best;
    const ties = [...findTies(from, settle(from).state, draft)].flatMap(([own, rivals]) =>
      [...rivals].map((rival) => [own, rival]),
    );
    for (const [own, rival] of ties) {
      if (tries-- <= 0) break;
      const turned = turn(from, own, rival, draft);
      if (failures(turned) < failures(best)) best = turned;
      if (best !== from) break;
    }
    improved = best !== from;
  }
  best.switches.forEach(({ mac }, index) => {
    const { settings, inventedMac } = draft.switches[index];
    if (best === network || !inventedMac) return;
    const comment = mac === network.switches[index].mac ? 'invented' : 'invented, to fit the printed roles';
    draft.switches[index].settings = [
      { text: `mac ${formatMac(mac)}`, comment },
      ...settings.filter(({ text }) => !text.startsWith('mac ')),
    ];
  });
  return best !== network;
}

/** The network in which the tie between these two goes the other way. */
function turn(network: Network, own: number, rival: number, draft: Draft): Network {
  const macs = network.switches.map(({ mac }) => mac);
  if (draft.switches[rival].inventedMac) [macs[own], macs[rival]] = [macs[rival], macs[own]];
  else {
    const taken = new Set([...macs, ...network.hosts.map(({ mac }) => mac)]);
    const step = Math.sign(macs[rival] - macs[own]);
    let mac = macs[rival];
    while (taken.has(mac)) mac += step;
    if (mac > 0 && mac < 2 ** 48) macs[own] = mac;
  }
  return { ...network, switches: network.switches.map((sw, index) => ({ ...sw, mac: macs[index] })) };
}
