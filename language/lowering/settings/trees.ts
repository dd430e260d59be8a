// The trees of a switch, with VLANs that behave alike taken together.
import type { Network, PerTree, Switch } from '../../network/model.js';
import { isPerVlan, regionOf } from '../../network/settings.js';
import { COMMON_VLAN, CST, type TreeKey } from '../../network/tree-keys.js';
import { VlanGroups } from '../../network/vlan-groups.js';
import type { VlanSet } from '../../network/vlans.js';

export interface TreeGroup extends TreeKey {
  /** Under PVST+: the VLANs that this tree stands for. `number` is the lowest. */
  vlans?: VlanSet;
}

/** A tree for each group of VLANs that no prefix in `settings`, and none of `lists`, tells apart. */
export function vlanTrees(all: VlanSet, settings: Iterable<PerTree>, lists: VlanSet[] = []): TreeGroup[] {
  const prefixes = [...new Set(settings)].flat().flatMap(({ vlans }) => (vlans ? [vlans] : []));
  const groups = new VlanGroups(all, [[[COMMON_VLAN, COMMON_VLAN]], ...prefixes, ...lists]);
  return groups.list.map((vlans) => ({ kind: 'vlan', number: vlans[0][0], vlans }));
}

export function treesOf(network: Network, sw: Switch, perVlan: () => TreeGroup[]): TreeGroup[] {
  if (sw.protocol === 'none') return [];
  if (isPerVlan(sw.protocol)) return perVlan();
  const instances = regionOf(network, sw)?.instances ?? [];
  return [CST, ...instances.map(({ number }): TreeKey => ({ kind: 'mst', number }))];
}

/** ` in VLAN 10`, or nothing for the common tree. */
export function inTree(tree: TreeKey): string {
  return tree.kind === 'cst' ? '' : ` in ${tree.kind === 'vlan' ? 'VLAN' : 'instance'} ${tree.number}`;
}
