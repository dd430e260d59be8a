// Cycles of forwarding ports, with their links and their times.
import { ensure } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { VlanGroups } from '../../network/vlan-groups.js';
import { unionVlans, vlanSet } from '../../network/vlans.js';
import type { Loop } from '../runs/outcome.js';
import type { Epoch } from './epochs.js';
import { isOneWay, OPEN, SENDS, type Graph } from './graph.js';

/** One for each epoch that `looping` marks. */
export function loopsIn(graph: Graph, groups: VlanGroups, epochs: Epoch[], looping: boolean[]): Loop[] {
  if (!looping.includes(true)) return [];
  const statuses = Uint8Array.from(graph.edges, ({ initial }) => initial);
  return epochs.flatMap(({ from, changes }, epoch) => {
    for (const [edge, status] of changes) statuses[edge.index] = status;
    if (!looping[epoch]) return [];
    const edges = edgesOnCycles(graph, statuses).map((edge) => graph.edges[edge]);
    const vlans = unionVlans(...[...new Set(edges.map(({ group }) => groups.list[group]))]);
    return { from, to: epochs.at(epoch + 1)?.from ?? null, links: edges.map(({ link }) => link), vlans };
  });
}

/** Loops that overlap or follow each other at once count as one. */
export function mergeLoops(loops: Loop[]): Loop[] {
  const runs: (Pick<Loop, 'from' | 'to'> & { loops: Loop[] })[] = [];
  for (const loop of loops.sort((a, b) => a.from - b.from)) {
    const last = runs.at(-1);
    if (!last || (last.to !== null && last.to < loop.from)) runs.push({ from: loop.from, to: loop.to, loops: [loop] });
    else {
      last.to = last.to === null || loop.to === null ? null : Math.max(last.to, loop.to);
      last.loops.push(loop);
    }
  }
  return runs.map(({ from, to, loops }) => ({
    from,
    to,
    links: [...new Set(loops.flatMap(({ links }) => links))].sort((a, b) => a - b),
    vlans: vlanSet(loops.flatMap(({ vlans }) => vlans)),
  }));
}

/** For each one-way arc, whether a frame that takes it can come back to it. */
export function arcsOnCycles(arcs: [from: number, to: number][], forwarding: DisjointSets): boolean[] {
  const onward = new Map<number, Set<number>>();
  const joined = arcs.map(([from, to]) => [forwarding.find(from), forwarding.find(to)]);
  for (const [from, to] of joined) ensure(onward, from, () => new Set()).add(to);
  const reach = new Map<number, Set<number>>();
  const reachedFrom = (start: number): Set<number> => {
    const seen = new Set([start]);
    for (const node of seen) for (const next of onward.get(node) ?? []) seen.add(next);
    return seen;
  };
  return joined.map(([from, to]) => ensure(reach, to, () => reachedFrom(to)).has(from));
}

/** Each edge left over from a spanning forest closes a cycle with the forest's path between its ends. */
function edgesOnCycles(graph: Graph, statuses: Uint8Array): number[] {
  const { nodeCount } = graph;
  const near = graph.edges.map((edge) => edge.near);
  const far = graph.edges.map((edge) => edge.far);
  const joined = new DisjointSets(nodeCount);
  const forest = Array.from({ length: nodeCount }, (): number[] => []);
  const closing: number[] = [];
  const add = (edge: number): void => {
    if (!joined.join(near[edge], far[edge])) closing.push(edge);
    else for (const node of [near[edge], far[edge]]) forest[node].push(edge);
  };
  const oneWay: number[] = [];
  statuses.forEach((status, edge) => ((status & OPEN) === OPEN ? add(edge) : isOneWay(status) && oneWay.push(edge)));
  const circling = arcsOnCycles(
    oneWay.map((edge) => (statuses[edge] & SENDS ? [near[edge], far[edge]] : [far[edge], near[edge]])),
    joined,
  );
  oneWay.filter((_, index) => circling[index]).forEach(add);

  const other = (edge: number, node: number): number => near[edge] + far[edge] - node;
  const depth = new Int32Array(nodeCount);
  const upward = new Int32Array(nodeCount);
  for (const start of closing.map((edge) => near[edge])) {
    if (depth[start]) continue;
    depth[start] = 1;
    const queue = [start];
    for (const node of queue) {
      for (const edge of forest[node]) {
        const child = other(edge, node);
        if (depth[child]) continue;
        depth[child] = depth[node] + 1;
        upward[child] = edge;
        queue.push(child);
      }
    }
  }
  const found = new Set(closing);
  for (const edge of closing) {
    for (let a = near[edge], b = far[edge]; a !== b;) {
      if (depth[a] < depth[b]) [a, b] = [b, a];
      found.add(upward[a]);
      a = other(upward[a], a);
    }
  }
  return [...found];
}
