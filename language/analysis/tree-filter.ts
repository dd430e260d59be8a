// Which trees a `vlan LIST` or `instance N` filter means on each switch.
import type { Network, Switch } from '../network/model.js';
import type { TreePrefix } from '../network/scenario.js';
import { regionOf } from '../network/settings.js';
import { COMMON_VLAN } from '../network/tree-keys.js';
import { intersectVlans, subtractVlans, unionVlans, type VlanSet } from '../network/vlans.js';
import type { NetworkState, Tree, TreeState } from '../simulation/record/state.js';

/** A simulated tree, and the part of it that was asked for. */
export interface SelectedTree {
  tree: TreeState;
  part: Tree;
}

/** The VLANs that a switch forwards by this tree. */
export function vlansRuledBy(network: Network, sw: Switch, tree: Tree): VlanSet {
  if (tree.kind === 'vlan') return tree.vlans;
  const instances = regionOf(network, sw)?.instances ?? [];
  if (tree.kind === 'cst') return subtractVlans(network.vlans, unionVlans(...instances.map(({ vlans }) => vlans)));
  return intersectVlans(network.vlans, instances.find(({ number }) => number === tree.number)?.vlans ?? []);
}

/** The trees that the filter lets through for switches like `sw`, which need not run them all. */
export function selectTrees(
  network: Network,
  state: NetworkState,
  sw: Switch,
  filter: TreePrefix = {},
): SelectedTree[] {
  // PVST+ joins the common tree in VLAN 1.
  const vlans: VlanSet | undefined = filter.instance === 0 ? [[COMMON_VLAN, COMMON_VLAN]] : filter.vlans;
  return state.trees.flatMap((tree): SelectedTree[] => {
    if (filter.instance !== undefined && tree.kind !== 'vlan') {
      return tree.number === filter.instance ? [{ tree, part: tree }] : [];
    }
    if (!vlans) return filter.instance === undefined ? [{ tree, part: tree }] : [];
    const common = intersectVlans(vlansRuledBy(network, sw, tree), vlans);
    if (!common.length) return [];
    const part = tree.kind === 'vlan' ? { kind: tree.kind, id: tree.id, number: common[0][0], vlans: common } : tree;
    return [{ tree, part }];
  });
}
