// Settings that may differ from tree to tree.
import { isPerVlan } from '../../network/settings.js';
import { formatVlans, listVlans, MAX_VLAN, vlanSet, type VlanSet } from '../../network/vlans.js';
import { groupBy } from '../../base/collections.js';
import type { TreeAssignment } from '../../device/config.js';
import type { LogicalSwitch } from '../topology/switches.js';
import type { Clause } from './draft.js';

/** The trees of a switch or a port, by number. A protocol with a single tree counts as VLAN 1's. */
export interface TreeList {
  kind: 'vlan' | 'mst';
  trees: number[];
}

export function treesOf({ protocol, region }: LogicalSwitch, vlans: VlanSet): TreeList {
  if (protocol === 'mst') return { kind: 'mst', trees: [0, ...(region?.instances.keys() ?? [])].sort((a, b) => a - b) };
  return { kind: 'vlan', trees: isPerVlan(protocol) ? listVlans(vlans) : [1] };
}

/** What holds in each tree: as in IOS, a command for that tree comes before one for all, whatever their order. */
export function resolve(
  assignments: TreeAssignment[] = [],
  { kind }: TreeList,
): (tree: number) => TreeAssignment | undefined {
  const isSet = (entry: TreeAssignment | undefined): boolean => entry?.value !== undefined || !!entry?.macro;
  const general = assignments.findLast(({ vlans, instances }) => !vlans && !instances);
  const byTree = new Array<TreeAssignment | undefined>(assignments.length ? MAX_VLAN + 1 : 0);
  for (const entry of assignments)
    for (const [first, last] of (kind === 'vlan' ? entry.vlans : entry.instances) ?? [])
      byTree.fill(entry, first, last + 1);
  return (tree) => [byTree[tree], general].find(isSet);
}

/** One phrase without a prefix where every tree has the same; else one for each value. */
export function perTree({ kind, trees }: TreeList, clauseOf: (tree: number) => Clause | undefined): Clause[] {
  const groups = groupBy(
    trees.map((tree) => ({ tree, clause: clauseOf(tree) })),
    ({ clause }) => clause?.text,
  );
  return [...groups.values()].flatMap((group) => {
    const { clause } = group[0];
    if (!clause) return [];
    return groups.size === 1
      ? [clause]
      : prefixes(
          kind,
          group.map(({ tree }) => tree),
        ).map((prefix) => ({ ...clause, text: `${prefix} ${clause.text}` }));
  });
}

/** An `instance` prefix names one instance, where a `vlan` prefix takes a list. */
export function prefixes(kind: TreeList['kind'], trees: number[]): string[] {
  return kind === 'vlan' ? [`vlan ${formatVlans(vlanSet(trees))}`] : trees.map((tree) => `instance ${tree}`);
}
