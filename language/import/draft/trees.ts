// Settings that may differ from tree to tree.
import { isPerVlan } from '../../network/settings.js';
import { formatVlans, listVlans, MAX_VLAN, vlanSet, type VlanSet } from '../../network/vlans.js';
import { groupBy } from '../../base/collections.js';
import type { Assignment } from '../../device/config.js';
import type { Bridge } from '../topology/switches.js';
import type { Phrase } from './draft.js';

/** The trees of a switch or a port, by number. A protocol with a single tree counts as VLAN 1's. */
export interface Scope {
  kind: 'vlan' | 'mst';
  trees: number[];
}

export function scopeOf({ protocol, region }: Bridge, vlans: VlanSet): Scope {
  if (protocol === 'mst') return { kind: 'mst', trees: [0, ...(region?.instances.keys() ?? [])].sort((a, b) => a - b) };
  return { kind: 'vlan', trees: isPerVlan(protocol) ? listVlans(vlans) : [1] };
}

/** What holds in each tree: as in IOS, a command for that tree comes before one for all, whatever their order. */
export function resolve(assignments: Assignment[] = [], { kind }: Scope): (tree: number) => Assignment | undefined {
  const isSet = (entry: Assignment | undefined): boolean => entry?.value !== undefined || !!entry?.macro;
  const general = assignments.findLast(({ vlans, instances }) => !vlans && !instances);
  const byTree = new Array<Assignment | undefined>(assignments.length ? MAX_VLAN + 1 : 0);
  for (const entry of assignments)
    for (const [first, last] of (kind === 'vlan' ? entry.vlans : entry.instances) ?? [])
      byTree.fill(entry, first, last + 1);
  return (tree) => [byTree[tree], general].find(isSet);
}

/** One phrase without a prefix where every tree has the same; else one for each value. */
export function perTree({ kind, trees }: Scope, phraseOf: (tree: number) => Phrase | undefined): Phrase[] {
  const groups = groupBy(
    trees.map((tree) => ({ tree, phrase: phraseOf(tree) })),
    ({ phrase }) => phrase?.text,
  );
  return [...groups.values()].flatMap((group) => {
    const { phrase } = group[0];
    if (!phrase) return [];
    return groups.size === 1
      ? [phrase]
      : prefixes(
          kind,
          group.map(({ tree }) => tree),
        ).map((prefix) => ({ ...phrase, text: `${prefix} ${phrase.text}` }));
  });
}

/** An `instance` prefix names one instance, where a `vlan` prefix takes a list. */
export function prefixes(kind: Scope['kind'], trees: number[]): string[] {
  return kind === 'vlan' ? [`vlan ${formatVlans(vlanSet(trees))}`] : trees.map((tree) => `instance ${tree}`);
}
