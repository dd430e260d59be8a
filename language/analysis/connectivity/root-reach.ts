// Who can reach a root, and whether they all take it for theirs.
import type { Network, Switch } from '../../network/model.js';
import { isPerVlan, regionOf } from '../../network/settings.js';
import { formatVlans, hasVlan } from '../../network/vlans.js';
import { attachmentsOf } from '../../network/ports.js';
import type { BridgeState, NetworkState, TreeState, Wire } from '../../simulation/record/state.js';
import { indexOfTree } from '../../simulation/engine/tree-plan.js';

export interface Moment {
  network: Network;
  /** With the settings of that moment. */
  switches: readonly Switch[];
  state: NetworkState;
}

/**
 * The nearest switch that takes another for the root. BPDUs reach along working cables, but not through a port that a
 * guard holds, and an MST instance ends at the edge of its region.
 */
export function dissenterFrom(
  { network, switches, state }: Moment,
  tree: TreeState,
  root: number,
): BridgeState | undefined {
  // The common tree and PVST+'s VLAN 1 are one; other VLANs pass through switches that run no tree for them.
  const common = tree.kind === 'cst' || (tree.kind === 'vlan' && hasVlan(tree.vlans, 1));
  const [cst, vlan1] = [
    indexOfTree(state.trees, { kind: 'cst', number: 0 }),
    indexOfTree(state.trees, { kind: 'vlan', number: 1 }),
  ];
  const bridgeOf = (sw: number): BridgeState | undefined => {
    const twin = isPerVlan(switches[sw].protocol) ? vlan1 : cst;
    return tree.bridges.get(sw) ?? (common && twin !== undefined ? state.trees[twin].bridges.get(sw) : undefined);
  };
  const regionKey = (sw: number): string => {
    const region = regionOf(network, switches[sw]);
    return JSON.stringify([
      region?.name,
      region?.revision,
      region?.instances.map(({ number, vlans }) => [number, formatVlans(vlans)]),
    ]);
  };
  const inside = (sw: number): boolean =>
    tree.kind !== 'mst' || switches[sw].protocol === 'none' || regionKey(sw) === regionKey(root);
  const passes = (sw: number, port: number, { carrier, sendLoss, receiveLoss }: Wire): boolean => {
    if (!carrier || sendLoss >= 1 || receiveLoss >= 1 || switches[sw].ports[port].bpduFilter === 'on') return false;
    const bridge = bridgeOf(sw);
    if (!bridge) return tree.kind !== 'vlan' || hasVlan(switches[sw].ports[port].vlans, tree.number);
    return bridge.ports[port] !== undefined && bridge.ports[port].role !== 'disabled' && !bridge.ports[port].held;
  };

  const reached = new Set([root]);
  for (const sw of reached) {
    const bridge = bridgeOf(sw);
    if (bridge && bridge.root.switch !== root) return bridge;
    for (const { link, end: own } of attachmentsOf(network, { kind: 'switch', switch: sw })) {
      const { ends } = network.links[link];
      const open = (index: number): boolean => {
        const end = ends[index];
        return end.kind === 'port' && passes(end.switch, end.port, state.wires[link][index]);
      };
      if (open(own!))
        ends.forEach(
          (end, index) =>
            end.kind === 'port' &&
            !reached.has(end.switch) &&
            open(index) &&
            inside(end.switch) &&
            reached.add(end.switch),
        );
    }
  }
  return undefined;
}
