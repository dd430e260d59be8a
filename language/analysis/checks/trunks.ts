// Which cables carry a VLAN, arranged so that the work for one VLAN is only that of its own trunks.
import type { PortRef } from '../../network/model.js';
import {
  formatVlans,
  hasVlan,
  intersectVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import type { Cable, Pieces } from '../connectivity/cables.js';
import { groupBy } from '../../base/collections.js';
import type { Design } from './design.js';

/** VLANs that some links should carry and do not. */
export interface Gap {
  vlans: VlanSet;
  /** Allowing them here closes it. */
  missing: Cable[];
  explain(vlans: string, trunk: string): string;
}

export interface VlanClass {
  vlans: VlanSet;
  /** The cables with allowed lists that carry them, each with only the ends that do. */
  carriers: Cable[];
}

export class Trunks {
  /** The cables that carry every VLAN. */
  readonly open: Cable[];
  /** The distinct allowed lists on the others. */
  readonly lists: VlanSet[];
  /** Those others, by the lists of their ends. */
  private readonly pruned: Cable[][];

  constructor(private readonly design: Design) {
    const keys = new Map<VlanSet, string>();
    const lists = new Map<string, VlanSet>();
    const keyOf = (end: PortRef): string => {
      const { vlans } = design.port(end);
      let key = keys.get(vlans);
      if (key === undefined) {
        key = subtractVlans(design.network.vlans, vlans).length ? `${formatVlans(vlans)};` : '';
        keys.set(vlans, key);
        if (key) lists.set(key, vlans);
      }
      return key;
    };
    const groups = groupBy(design.cables, ({ ends }) => ends.some(keyOf) && ends.map(keyOf).join(' '));
    this.open = groups.get(false) ?? [];
    groups.delete(false);
    this.pruned = [...groups.values()];
    this.lists = [...lists.values()];
  }

  /** The network's VLANs in groups that no allowed list, and none of `others`, tells apart. */
  classes(others: VlanSet[]): VlanClass[] {
    const carried = this.pruned.map(([{ ends }]) => {
      const lists = ends.map((end) => this.design.port(end).vlans);
      return lists.length === 2 ? intersectVlans(lists[0], lists[1]) : unionVlans(...lists);
    });
    return partition(this.design.network.vlans, [...carried, ...this.lists, ...others]).map(({ vlans, within }) => {
      const allows = (end: PortRef): boolean => hasVlan(this.design.port(end).vlans, vlans[0][0]);
      const carriers = within
        .flatMap((index) => this.pruned[index] ?? [])
        .map((cable) => (cable.ends.length === 2 ? cable : { ...cable, ends: cable.ends.filter(allows) }));
      return { vlans, carriers: carriers.filter(({ ends }) => ends.length > 1) };
    });
  }
}

/** Splits VLANs by which of the sets they are within. */
function partition(all: VlanSet, sets: VlanSet[]): { vlans: VlanSet; within: number[] }[] {
  const cuts = [...new Set([all, ...sets].flat().flatMap(([first, last]) => [first, last + 1]))].sort((a, b) => a - b);
  const startingAt = new Map(cuts.map((cut, index) => [cut, index]));
  const runs = cuts
    .slice(1)
    .map((next, index) => ({ range: [cuts[index], next - 1] as const, within: [] as number[] }));
  sets.forEach((set, index) => {
    for (const [first, last] of set)
      for (let i = startingAt.get(first)!; cuts[i] <= last; i++) runs[i].within.push(index);
  });
  const existing = runs.filter(({ range }) => hasVlan(all, range[0]));
  return [...groupBy(existing, ({ within }) => within.join()).values()].map((group) => ({
    vlans: vlanSet(group.map(({ range }) => range)),
    within: group[0].within,
  }));
}

/** The fewest of these cables that join two switches' pieces. */
export function bridge(cables: Cable[], pieces: Pieces, from: number, to: number): Cable[] {
  const leaving = groupBy(
    cables.flatMap((cable) => cable.ends.map((end) => ({ cable, piece: pieces.of(end.switch) }))),
    ({ piece }) => piece,
  );
  const reached = new Map<number, { cable: Cable; piece: number } | undefined>([[pieces.of(from), undefined]]);
  for (const piece of reached.keys()) {
    for (const { cable } of leaving.get(piece) ?? []) {
      for (const end of cable.ends) {
        if (!reached.has(pieces.of(end.switch))) reached.set(pieces.of(end.switch), { cable, piece });
      }
    }
  }
  const path: Cable[] = [];
  for (let step = reached.get(pieces.of(to)); step; step = reached.get(step.piece)) path.push(step.cable);
  return path;
}
