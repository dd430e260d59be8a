// Settings that may differ from tree to tree.
import type { TreeAssignment } from '../../device/config.js';
import type { PrintedTree } from '../../device/output.js';
import { groupTrees, type TreeList } from '../../device/trees.js';
import { isPerVlan } from '../../network/settings.js';
import { COMMON_VLAN } from '../../network/tree-keys.js';
import { formatVlans, listVlans, MAX_VLAN, vlanSet, type VlanSet } from '../../network/vlans.js';
import type { LogicalSwitch } from '../topology/switches.js';
import type { Clause } from './draft.js';

/** The trees that a switch runs in these VLANs. */
export function treesOf({ protocol, region }: LogicalSwitch, vlans: VlanSet): TreeList {
  if (protocol === 'mst') return { kind: 'mst', numbers: vlanSet([0, ...(region?.instances.keys() ?? [])]) };
  return { kind: 'vlan', numbers: isPerVlan(protocol) ? vlans : vlanSet([COMMON_VLAN]) };
}

/**
 * One clause without a prefix where every tree has the same, else one for each value. `clauseOf` gets the command that
 * holds in a tree, and may otherwise differ only in the trees that were `printed`.
 */
export function perTree(
  { kind, numbers }: TreeList,
  assignments: TreeAssignment[],
  printed: Pick<PrintedTree, 'number'>[],
  clauseOf: (tree: number, given: TreeAssignment | undefined) => Clause | undefined,
): Clause[] {
  const lists = assignments.map((entry) => (kind === 'vlan' ? entry.vlans : entry.instances) ?? []);
  const byTree = new Array<TreeAssignment | undefined>(lists.some((list) => list.length) ? MAX_VLAN + 1 : 0);
  lists.forEach((list, i) => list.forEach(([first, last]) => byTree.fill(assignments[i], first, last + 1)));
  const general = assignments.findLast(({ vlans, instances }) => !vlans && !instances);

  const byText = new Map<string | undefined, Clause | undefined>();
  const groups = groupTrees(numbers, [...lists, ...printed.map(({ number }) => vlanSet([number]))], (tree) => {
    // A command for this tree comes before one for all, whatever their order.
    const given = [byTree[tree], general].find((entry) => entry?.value !== undefined || entry?.macro);
    const clause = clauseOf(tree, given);
    if (!byText.has(clause?.text)) byText.set(clause?.text, clause);
    return byText.get(clause?.text);
  });
  return [...groups].flatMap(([clause, trees]) => {
    if (!clause || groups.size === 1) return clause ?? [];
    return prefixes({ kind, numbers: trees }).map((prefix) => ({ ...clause, text: `${prefix} ${clause.text}` }));
  });
}

/** An `instance` prefix names one instance, where a `vlan` prefix takes a list. */
export function prefixes({ kind, numbers }: TreeList): string[] {
  return kind === 'vlan' ? [`vlan ${formatVlans(numbers)}`] : listVlans(numbers).map((tree) => `instance ${tree}`);
}

/** What a switch printed of one of its trees. The one tree of 802.1D or RSTP may be printed as instance 0. */
export function printedKey({ protocol, device }: LogicalSwitch, { kind }: TreeList, number: number): string {
  return !isPerVlan(protocol) && kind === 'vlan' && !device.output.trees.has(kind + number) ? 'mst0' : kind + number;
}
