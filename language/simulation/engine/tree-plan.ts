// Which trees a network runs, and how a shared tree stands for its VLANs.
import { LimitError, MAX_TREE_PORTS } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import type { Scenario } from '../../network/scenario.js';
import { isPerVlan, regionOf } from '../../network/settings.js';
import { treeId, treeOfVlan, type TreeKey } from '../../network/tree-keys.js';
import { hasVlan, listVlans, type VlanSet } from '../../network/vlans.js';
import type { BridgeId, Tree } from '../record/state.js';
import { switchVersions, taggingIsUniform, vlanGroups } from '../../network/vlan-groups.js';

/**
 * `all` lets every set of equal VLANs share a tree; `framed` keeps apart those whose frames look different on the
 * wire, for a trace; `none` is the plain engine.
 */
export type Sharing = 'all' | 'framed' | 'none';

export interface TreePlan {
  trees: Tree[];
  /** Sets of VLANs that forward alike everywhere, under any protocol. */
  groups: VlanSet[];
  uniform: boolean;
}

export function planTrees(network: Network, scenario: Scenario | undefined, sharing: Sharing): TreePlan {
  const versions = switchVersions(network, scenario);
  const uniform = sharing === 'all' && taggingIsUniform(network, versions);
  const groups =
    sharing === 'none'
      ? listVlans(network.vlans).map((vlan): VlanSet => [[vlan, vlan]])
      : vlanGroups(network, versions, uniform);
  const tree = (key: TreeKey, vlans: VlanSet = []): Tree => ({ ...key, id: treeId(key), vlans });

  const trees: Tree[] = [];
  if (versions.some(({ protocol }) => protocol !== 'none' && !isPerVlan(protocol)))
    trees.push(tree({ kind: 'cst', number: 0 }));
  if (versions.some(({ protocol }) => isPerVlan(protocol)))
    for (const vlans of groups) trees.push(tree({ kind: 'vlan', number: vlans[0][0] }, vlans));
  const regions = new Set(versions.map((sw) => regionOf(network, sw)));
  const instances = new Set([...regions].flatMap((region) => region?.instances.map(({ number }) => number) ?? []));
  for (const number of [...instances].sort((a, b) => a - b)) trees.push(tree({ kind: 'mst', number }));
  const size = network.switches.reduce((sum, { ports }) => sum + 1 + ports.length, 0);
  const copies = Math.max(trees.length, groups.length);
  if (size * copies > MAX_TREE_PORTS) {
    const [count, limit] = [size, MAX_TREE_PORTS].map((number) => number.toLocaleString('en'));
    throw new LimitError(
      `This network's ${count} switches and ports in ${copies} trees or groups of VLANs pass the limit of ${limit}. Leave out VLANs or ports that do not matter, or give VLANs the same settings.`,
    );
  }
  return { trees, groups, uniform };
}

/** The trees that a simulated one stands for. */
export function membersOf(tree: Tree): TreeKey[] {
  if (tree.kind !== 'vlan') return [{ kind: tree.kind, number: tree.number }];
  return listVlans(tree.vlans).map((number) => ({ kind: 'vlan', number }));
}

/**
 * A bridge ID's priority in one member of a shared tree. The remainder tells whether the VLAN was added: a priority
 * that has such a remainder of its own keeps that VLAN from being shared at all.
 */
export function priorityIn(tree: Tree, id: BridgeId, member: TreeKey): number {
  return tree.kind === 'vlan' && id.priority % 4096 === tree.number
    ? id.priority - tree.number + member.number
    : id.priority;
}

export function indexOfTree(trees: readonly Tree[], key: TreeKey): number | undefined {
  const index = trees.findIndex(
    (tree) =>
      tree.kind === key.kind && (key.kind === 'vlan' ? hasVlan(tree.vlans, key.number) : tree.number === key.number),
  );
  return index < 0 ? undefined : index;
}

/** The tree that rules a VLAN on a switch. */
export function treeIndexOf(network: Network, trees: readonly Tree[], sw: number, vlan: number): number | undefined {
  const key = treeOfVlan(network, network.switches[sw], vlan);
  return key && indexOfTree(trees, key);
}
