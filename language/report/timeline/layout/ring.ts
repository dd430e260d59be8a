// A ring is drawn as one, with the root on top. As rows it would be two long columns.
import { groupBy } from '../../../base/collections.js';
import { between, distance, greatest, grow, type Box, type Point } from './geometry.js';
import { BADGE_RADIUS, type Edge, type Vertex } from './vertices.js';

const SHORTEST_RING = 4;
const MOST_SPURS = 2;
const PARALLEL_PITCH = 22;
/** Panels and pages are wider than they are tall. */
const WIDENING = 1.45;

/** The ring through the root, in order, if the graph is no more than that and a spur or two on each member. */
export function ringOf(vertices: Vertex[], edges: Edge[], root: Vertex): Vertex[] | undefined {
  const onward = (vertex: Vertex): Vertex[] => vertex.neighbours.filter((other) => other.neighbours.length > 1);
  const members = vertices.filter((vertex) => vertex.neighbours.length > 1);
  const plain = members.every((vertex) => onward(vertex).length === 2 && vertex.neighbours.length <= 2 + MOST_SPURS);
  if (!plain || members.length < SHORTEST_RING || !members.includes(root)) return undefined;
  if (edges.some(({ vertices: [a, b] }) => a === b) || parallelEdges(edges).some(({ length }) => length > 2))
    return undefined;
  const ring = [root, onward(root).reduce((a, b) => (a.id < b.id ? a : b))];
  while (ring.length < members.length) ring.push(onward(ring.at(-1)!).find((next) => next !== ring.at(-2))!);
  return ring;
}

export function drawRing(ring: Vertex[], edges: Edge[], roomy: boolean): void {
  const width = greatest(edges.flatMap(({ vertices }) => vertices.map((vertex) => vertex.width)));
  const spurs = ring.map((vertex) => vertex.neighbours.filter((other) => other.neighbours.length === 1));
  // On a circle with this step, stretched sideways, neighbours leave room for two badges in every direction.
  const step = Math.max(roomy ? 118 : 104, (width + (roomy ? 90 : 70)) / WIDENING);
  const doubled = spurs.some(({ length }) => length > 1);
  const radius = (doubled ? 1.3 * step : step) / (2 * Math.sin(Math.PI / ring.length));
  const put = (vertex: Vertex, turn: number, reach: number): void => {
    const angle = (2 * Math.PI * turn) / ring.length;
    vertex.x = WIDENING * reach * Math.sin(angle);
    vertex.y = -reach * Math.cos(angle);
  };
  ring.forEach((vertex, i) => {
    put(vertex, i, radius);
    const apart = Math.min(0.5, (0.75 * radius) / (radius + step));
    spurs[i].forEach((spur, n) => put(spur, i + (n - (spurs[i].length - 1) / 2) * apart, radius + 0.85 * step));
  });
  for (const parallel of parallelEdges(edges)) {
    parallel.forEach((edge, n) => join(edge, (n - (parallel.length - 1) / 2) * PARALLEL_PITCH));
  }
}

function parallelEdges(edges: Edge[]): Edge[][] {
  return [...groupBy(edges, ({ vertices }) => `${vertices.map(({ id }) => id).sort()}`).values()];
}

/** A straight line, moved sideways from the one between the two centres. */
function join(edge: Edge, sideways: number): void {
  const [a, b] = edge.vertices;
  const shift = ((a.id < b.id ? 1 : -1) * sideways) / distance(a, b);
  const [from, to] = [a, b].map(({ x, y }) => ({ x: x + (b.y - a.y) * shift, y: y - (b.x - a.x) * shift }));
  edge.points = [exit(a, from, to), exit(b, to, from)];
  edge.badges = [
    { ...exit(grow(a, BADGE_RADIUS + 1), from, to), radius: BADGE_RADIUS },
    { ...exit(grow(b, BADGE_RADIUS + 1), to, from), radius: BADGE_RADIUS },
  ];
}

function exit(box: Box, inside: Point, toward: Point): Point {
  const share = (centre: number, size: number, from: number, to: number): number =>
    from === to ? Infinity : (centre + (Math.sign(to - from) * size) / 2 - from) / (to - from);
  const shares = [share(box.x, box.width, inside.x, toward.x), share(box.y, box.height, inside.y, toward.y)];
  return between(inside, toward, Math.min(...shares));
}
