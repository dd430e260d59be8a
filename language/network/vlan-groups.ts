import { ensure, groupBy } from '../base/collections.js';
import { intersectVlans, listVlans, vlanSet, type VlanSet } from './vlans.js';

/** VLANs in groups that none of some lists tells apart, so that the lowest of each group can stand for the rest. */
export class VlanGroups {
  /** Sorted by their lowest VLAN. */
  readonly list: VlanSet[];
  private readonly indexes = new Map<number, number>();
  private readonly known = new Map<VlanSet, number[]>();

  constructor(
    private readonly all: VlanSet,
    lists: Iterable<VlanSet>,
  ) {
    const labels = new Int32Array((all.at(-1)?.[1] ?? 0) + 1);
    let count = 1;
    for (const list of new Set(lists)) {
      const relabelled = new Map<number, number>();
      for (const [first, last] of intersectVlans(list, all))
        for (let vlan = first; vlan <= last; vlan++) labels[vlan] = ensure(relabelled, labels[vlan], () => count++);
    }
    const groups = [...groupBy(listVlans(all), (vlan) => labels[vlan]).values()];
    groups.forEach((vlans, index) => vlans.forEach((vlan) => this.indexes.set(vlan, index)));
    this.list = groups.map((vlans) => vlanSet(vlans));
  }

  indexOf(vlan: number): number | undefined {
    return this.indexes.get(vlan);
  }

  lowest(group: number): number {
    return this.list[group][0][0];
  }

  /** The groups whose lowest VLAN is in a list, in order. */
  within(list: VlanSet): readonly number[] {
    return ensure(this.known, list, () => {
      const groups: number[] = [];
      for (const [first, last] of intersectVlans(list, this.all)) {
        for (let vlan = first; vlan <= last; vlan++) {
          const group = this.indexes.get(vlan)!;
          if (this.lowest(group) === vlan) groups.push(group);
        }
      }
      return groups;
    });
  }
}
