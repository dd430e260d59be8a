// The cabling between switches as a graph, whatever spanning tree makes of it.
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Network, PortRef } from '../../network/model.js';
import type { NetworkState } from '../../simulation/record/state.js';

/** A link that joins switches, with those of its switch ports that are up. */
export interface Cable {
  link: number;
  ends: PortRef[];
}

export function liveCables(network: Network, state: NetworkState): Cable[] {
  const cables: Cable[] = [];
  network.links.forEach(({ ends, serves }, link) => {
    const wires = state.wires[link];
    const up = (end: (typeof ends)[number], i: number): boolean => end.kind === 'port' && wires[i].carrier;
    const live = (ends.every(up) ? ends : ends.filter(up)) as PortRef[];
    if (live.length > 1 && serves !== 'keepalive') cables.push({ link, ends: live });
  });
  return cables;
}

/** By switch, each once. On a hub, all count as neighbours of the first, which keeps the lists short. */
export function neighboursOf(count: number, cables: Cable[]): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const { ends } of cables) {
    const first = ends[0].switch;
    for (let i = 1; i < ends.length; i++) {
      if (ends[i].switch === first) continue;
      lists[first].push(ends[i].switch);
      lists[ends[i].switch].push(first);
    }
  }
  const seenBy = new Int32Array(count).fill(-1);
  return lists.map((list, index) => list.filter((other) => seenBy[other] !== index && (seenBy[other] = index) >= 0));
}

/** The switches that can be reached, nearest first, and the hops to each. */
export function hopsFrom(neighbours: number[][], start: number): { order: number[]; hops: Int32Array } {
  const hops = new Int32Array(neighbours.length).fill(-1);
  const order = [start];
  hops[start] = 0;
  for (const index of order) {
    for (const next of neighbours[index]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[index] + 1;
      order.push(next);
    }
  }
  return { order, hops };
}

/** The likeliest roots among the switches that `start` reaches, best first: the fewest hops to all the others. */
export function centralSwitches(network: Network, neighbours: number[][], start: number): number[] {
  const managed = (index: number): boolean => network.switches[index].protocol !== 'none';
  // Trying every switch would be quadratic, so try the best connected and those halfway along a longest path.
  const one = hopsFrom(neighbours, hopsFrom(neighbours, start).order.at(-1)!);
  const other = hopsFrom(neighbours, one.order.at(-1)!);
  const reach = (index: number): number => Math.max(one.hops[index], other.hops[index]);
  const byDegree = one.order.filter(managed).sort((a, b) => neighbours[b].length - neighbours[a].length || a - b);
  const halfway = byDegree.toSorted((a, b) => reach(a) - reach(b));
  return [...new Set([...byDegree.slice(0, 6), ...halfway.slice(0, 4)])]
    .map((index) => ({ index, total: hopsFrom(neighbours, index).hops.reduce((sum, hops) => sum + hops, 0) }))
    .sort((a, b) => a.total - b.total)
    .map(({ index }) => index);
}

/** Disjoint sets of switches. */
export class Pieces {
  private readonly sets: DisjointSets;

  constructor(from: number | Pieces) {
    this.sets = new DisjointSets(typeof from === 'number' ? from : from.sets);
  }

  of(index: number): number {
    return this.sets.find(index);
  }

  join(ends: PortRef[]): void {
    for (let i = 1; i < ends.length; i++) this.sets.join(ends[0].switch, ends[i].switch);
  }
}

/** The parts of the network that cables join. */
export function partsOf(count: number, cables: Cable[]): Pieces {
  const parts = new Pieces(count);
  for (const { ends } of cables) parts.join(ends);
  return parts;
}

/** Of the switches that have power. */
export function countParts(network: Network, state: NetworkState): number {
  const parts = partsOf(network.switches.length, liveCables(network, state));
  return state.powered.filter((on, sw) => on && parts.of(sw) === sw).length;
}
