// The shape of the trees in a state: who hangs below whom, and over which ports.
import type { Network, Switch } from '../network/model.js';
import { isCommonTree } from '../network/tree-keys.js';
import type { Bridges, NetworkState, TreeState } from '../simulation/record/state.js';

export function isClassic({ protocol }: Switch): boolean {
  return protocol === 'stp' || protocol === 'pvst';
}

/** A tree's bridges. The common tree and PVST+'s VLAN 1 are one tree, so each also has the other's. */
export function joinedBridges(state: NetworkState, tree: TreeState): Bridges {
  const other = isCommonTree(tree) && state.trees.find((candidate) => candidate !== tree && isCommonTree(candidate));
  return other ? new Map([...other.bridges, ...tree.bridges].sort(([a], [b]) => a - b)) : tree.bridges;
}

/** The switch that a root or blocked port takes its BPDUs from. */
export function upstreamOf(bridges: Bridges, sw: number, port: number): number | undefined {
  return bridges.get(sw)?.ports[port]?.heardFrom?.switch;
}

/** Switches with a blocked uplink and no switch below them, not even over a blocked link: where UplinkFast belongs. */
export function accessSwitches(network: Network, state: NetworkState): number[] {
  const hasSpare = new Uint8Array(network.switches.length);
  const hasBelow = new Uint8Array(network.switches.length);
  for (const tree of state.trees) {
    const bridges = joinedBridges(state, tree);
    for (const bridge of tree.bridges.values()) {
      bridge.ports.forEach((port, index) => {
        if (port?.role !== 'root' && port?.role !== 'alternate') return;
        if (port.role === 'alternate') hasSpare[bridge.switch] = 1;
        const above = upstreamOf(bridges, bridge.switch, index);
        if (above !== undefined) hasBelow[above] = 1;
      });
    }
  }
  return network.switches.flatMap((_, index) => (hasSpare[index] && !hasBelow[index] ? [index] : []));
}
