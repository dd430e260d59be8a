// Reports list a tree for each VLAN, where the engine shares one among equal VLANs.
import type { Network, Switch } from '../network/model.js';
import type { TreePrefix } from '../network/scenario.js';
import { regionOf } from '../network/settings.js';
import { type TreeKey } from '../network/tree-keys.js';
import { ALL_VLANS, hasVlan, intersectVlans, subtractVlans, unionVlans, type VlanSet } from '../network/vlans.js';
import type { NetworkState, TreeState } from '../simulation/record/state.js';
import { membersOf } from '../simulation/engine/tree-plan.js';

/** The part of a network that a report is about; what is left out does not narrow it. */
export interface Selection extends TreePrefix {
  switches?: readonly number[];
}

export interface ListedTree {
  key: TreeKey;
  tree: TreeState;
}

const KINDS = ['cst', 'vlan', 'mst'];

/** In the order cst, VLANs, MST instances. */
export function listTrees(trees: readonly TreeState[]): ListedTree[] {
  return trees
    .flatMap((tree) => membersOf(tree).map((key) => ({ key, tree })))
    .sort(({ key: a }, { key: b }) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.number - b.number);
}

/** The VLANs that a switch maps to an MST instance. Without a region, instance 0 has them all. */
export function instanceVlans(network: Network, sw: Switch, instance: number): VlanSet {
  const instances = regionOf(network, sw)?.instances ?? [];
  if (instance) return instances.find(({ number }) => number === instance)?.vlans ?? [];
  return subtractVlans(ALL_VLANS, unionVlans(...instances.map(({ vlans }) => vlans)));
}

/** A VLAN selects whichever tree rules it on that switch. */
export function isSelected(network: Network, selection: Selection, index: number, key: TreeKey): boolean {
  const { switches, vlans, instance } = selection;
  if (switches && !switches.includes(index)) return false;
  if (instance !== undefined) return key.kind !== 'vlan' && key.number === instance;
  if (!vlans) return true;
  if (key.kind === 'vlan') return hasVlan(vlans, key.number);
  return intersectVlans(vlans, instanceVlans(network, network.switches[index], key.number)).length > 0;
}

/** The one tree to draw for a selection of VLANs or an instance: a VLAN's or an instance's own before the common one. */
export function leadingTree(network: Network, state: NetworkState, selection: Selection): TreeState | undefined {
  if (!selection.vlans && selection.instance === undefined) return undefined;
  const selected = listTrees(state.trees).filter(({ key, tree }) =>
    [...tree.bridges.keys()].some((sw) => isSelected(network, selection, sw, key)),
  );
  return (selected.find(({ key }) => key.kind !== 'cst') ?? selected[0])?.tree;
}
