// Who can reach a root, and whether they all take it for theirs.
import type { Network, Switch } from '../../network/model.js';
import { attachmentsOf } from '../../network/ports.js';
import { regionId, sameRegion, type RegionId } from '../../network/region-id.js';
import { regionOf } from '../../network/settings.js';
import { hasVlan } from '../../network/vlans.js';
import {
  treeAsRunBy,
  type BridgeState,
  type NetworkState,
  type TreeState,
  type Wire,
} from '../../simulation/record/state.js';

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
  // Other VLANs than the common one pass through switches that run no tree for them.
  const bridgeOf = (sw: number): BridgeState | undefined => treeAsRunBy(state, tree, sw)?.bridges.get(sw);
  const idOf = (sw: number): RegionId => regionId(regionOf(network, switches[sw]));
  const inside = (sw: number): boolean =>
    tree.kind !== 'mst' || switches[sw].protocol === 'none' || sameRegion(idOf(sw), idOf(root));
  const passes = (sw: number, port: number, { carrier, sendLoss, receiveLoss }: Wire): boolean => {
    if (!carrier || sendLoss >= 1 || receiveLoss >= 1 || switches[sw].ports[port].bpduFilter === 'on') return false;
    const bridge = bridgeOf(sw);
    if (!bridge) return tree.kind !== 'vlan' || hasVlan(switches[sw].ports[port].vlans, tree.number);
    return bridge.ports[port] !== undefined && bridge.ports[port].role !== 'disabled' && !bridge.ports[port].held;
  };

  const reached = new Set([root]);
  for (const sw of reached) {
    const bridge = bridgeOf(sw);
    if (bridge && bridge.root.switch !== (bridgeOf(root)?.id.switch ?? root)) return bridge;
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
