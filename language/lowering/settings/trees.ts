// The trees of a switch, with VLANs that no prefix tells apart taken together.
import type { Network, PerTree, Switch } from '../../network/model.js';
import { isPerVlan, regionOf } from '../../network/settings.js';
import { CST, type TreeKey } from '../../network/tree-keys.js';
import type { VlanSet } from '../../network/vlans.js';

export interface TreeGroup extends TreeKey {
  /** The last VLAN of the run that starts at `number`. */
  last: number;
}

/** Runs of VLANs within which each of `settings` has one value. VLAN 1 is alone, as it joins the common tree. */
export function vlanGroups(vlans: VlanSet, settings: Iterable<PerTree>): TreeGroup[] {
  const starts = new Set([2]);
  for (const values of settings)
    for (const entry of values) for (const [first, last] of entry.vlans ?? []) starts.add(first).add(last + 1);
  const cuts = [...starts].sort((a, b) => a - b);
  const groups: TreeGroup[] = [];
  let next = 0;
  for (const [first, last] of vlans) {
    for (let number = first; number <= last;) {
      while (next < cuts.length && cuts[next] <= number) next++;
      const end = Math.min(last, (cuts[next] ?? Infinity) - 1);
      groups.push({ kind: 'vlan', number, last: end });
      number = end + 1;
    }
  }
  return groups;
}

export function treesOf(network: Network, sw: Switch, perVlan: () => TreeGroup[]): TreeGroup[] {
  if (sw.protocol === 'none') return [];
  if (isPerVlan(sw.protocol)) return perVlan();
  const instances = regionOf(network, sw)?.instances ?? [];
  return [{ ...CST, last: 0 }, ...instances.map(({ number }): TreeGroup => ({ kind: 'mst', number, last: number }))];
}

/** ` in VLAN 10`, or nothing for the common tree. */
export function inTree(tree: TreeKey): string {
  return tree.kind === 'cst' ? '' : ` in ${tree.kind === 'vlan' ? 'VLAN' : 'instance'} ${tree.number}`;
}
