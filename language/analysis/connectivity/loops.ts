// Cycles of forwarding ports, with their links and their times.
import { unionVlans } from '../../network/vlans.js';
import type { Loop } from '../runs/outcome.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { arcsOnCycles, isOneWay, type Epochs } from './epochs.js';
import { OPEN, SENDS, type Graph } from './graph.js';

/** `looping` says, by epoch, whether there is a loop. */
export function loopsOf({ graph, initial, list }: Epochs, looping: boolean[]): Loop[] {
  if (!looping.includes(true)) return [];
  const statuses = initial.slice();
  const loops: Loop[] = [];
  let open: Loop | undefined;
  for (const [epoch, { from, changes }] of list.entries()) {
    for (const [edge, status] of changes) statuses[edge] = status;
    if (!looping[epoch]) {
      if (open) open.to = from;
      open = undefined;
      continue;
    }
    if (!open) loops.push((open = { from, to: null, links: [], vlans: [] }));
    const edges = edgesOnCycles(graph, statuses).map((edge) => graph.edges[edge]);
    open.links = [...new Set([...open.links, ...edges.map(({ link }) => link)])].sort((a, b) => a - b);
    open.vlans = unionVlans(
      open.vlans,
      ...[...new Set(edges.map(({ group }) => group))].map((group) => graph.groups[group]),
    );
  }
  return loops;
}

/** Each edge left over from a spanning forest closes a cycle with the forest's path between its ends. */
function edgesOnCycles(graph: Graph, statuses: Uint8Array): number[] {
  const { near, far, nodeCount } = graph;
  const joined = new DisjointSets(nodeCount);
  const forest = Array.from({ length: nodeCount }, (): number[] => []);
  const closing: number[] = [];
  const add = (edge: number): void => {
    if (!joined.join(near[edge], far[edge])) closing.push(edge);
    else for (const node of [near[edge], far[edge]]) forest[node].push(edge);
  };
  const oneWay: number[] = [];
  statuses.forEach((status, edge) => (status === OPEN ? add(edge) : isOneWay(status) && oneWay.push(edge)));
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
