// Sets of trees, for settings that may differ from tree to tree.
import { groupBy } from '../base/collections.js';
import { vlanSet, type VlanSet } from '../network/vlans.js';

/** VLAN or instance numbers. */
export interface TreeList {
  kind: 'vlan' | 'mst';
  numbers: VlanSet;
}

/** Groups trees by a value that changes only at the edges of `lists`, so a long range costs no more than one tree. */
export function groupTrees<K>(numbers: VlanSet, lists: VlanSet[], valueIn: (tree: number) => K): Map<K, VlanSet> {
  const edges = [...new Set(lists.flat().flatMap(([first, last]) => [first, last + 1]))].sort((a, b) => a - b);
  const ranges: [number, number][] = [];
  let next = 0;
  for (const [first, last] of numbers) {
    let start = first;
    for (; edges[next] <= last; next++) {
      if (edges[next] <= start) continue;
      ranges.push([start, edges[next] - 1]);
      start = edges[next];
    }
    ranges.push([start, last]);
  }
  return new Map([...groupBy(ranges, ([first]) => valueIn(first))].map(([value, group]) => [value, vlanSet(group)]));
}
