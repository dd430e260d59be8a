/** Inclusive ranges, sorted, that neither overlap nor touch. */
export type VlanSet = readonly (readonly [first: number, last: number])[];

export const MAX_VLAN = 4094;
export const ALL_VLANS: VlanSet = [[1, MAX_VLAN]];

export function vlanSet(items: Iterable<number | readonly [number, number]>): VlanSet {
  const ranges = Array.from(items, (item) => (typeof item === 'number' ? [item, item] : item));
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function hasVlan(set: VlanSet, vlan: number): boolean {
  for (let low = 0, high = set.length - 1; low <= high;) {
    const middle = (low + high) >> 1;
    if (vlan < set[middle][0]) high = middle - 1;
    else if (vlan > set[middle][1]) low = middle + 1;
    else return true;
  }
  return false;
}

export function unionVlans(...sets: VlanSet[]): VlanSet {
  return vlanSet(sets.flat());
}

export function intersectVlans(a: VlanSet, b: VlanSet): VlanSet {
  const common: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const first = Math.max(a[i][0], b[j][0]);
    const last = Math.min(a[i][1], b[j][1]);
    if (first <= last) common.push([first, last]);
    if (a[i][1] < b[j][1]) i++;
    else j++;
  }
  return common;
}

export function subtractVlans(from: VlanSet, removed: VlanSet): VlanSet {
  const gaps: [number, number][] = [];
  let next = 1;
  for (const [first, last] of removed) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= MAX_VLAN) gaps.push([next, MAX_VLAN]);
  return intersectVlans(from, gaps);
}

export function listVlans(set: VlanSet): number[] {
  return set.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

export function countVlans(set: VlanSet): number {
  return set.reduce((count, [first, last]) => count + last - first + 1, 0);
}

/** `1,3,10-20` */
export function formatVlans(set: VlanSet): string {
  return set.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)).join(',');
}
