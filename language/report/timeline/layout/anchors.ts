// On which side of its vertex each end of an edge is, and how large the vertex must be to hold them.
import { groupBy } from '../../../base/collections.js';
import { greatest } from './geometry.js';
import { BADGE_RADIUS, isStack, type Cell, type Edge, type Vertex } from './vertices.js';

export type Side = 'top' | 'bottom' | 'left' | 'right';

export interface Anchor {
  side: Side;
  /** From the middle of that side. */
  offset: number;
  radius: number;
}

/** Between risers: the links that run down beside a stack. */
export const RISER_PITCH = 4;
const WIDEST_SIDE = 900;
const LEAST_PITCH = 2 * BADGE_RADIUS + 4;

interface UnplacedEnd {
  edge: Edge;
  end: number;
  side: Side;
  /** Sorts the ends on one side so that their edges do not cross: by the first number, then by the second. */
  order: [number, number];
  riser?: boolean;
}

/** The side of a stack on which the links to this parent run. */
export function riserSide(stack: Cell, parent: Cell): -1 | 1 {
  return stack.up.some((other) => other.index < parent.index) ? 1 : -1;
}

/** An edge within a row that cannot go straight across, and so goes over the top row or under any other. */
export function isArc(from: Cell, to: Cell): boolean {
  return from.row === to.row && Math.abs(from.index - to.index) !== 1;
}

/** Gives each edge's two anchors, and grows the vertices. `roomy` leaves space between anchors for port names. */
export function placeAnchors(edges: Edge[], cellOf: Map<Vertex, Cell>, roomy: boolean): Map<Edge, Anchor[]> {
  const anchors = new Map(edges.map((edge) => [edge, [] as Anchor[]]));
  const requests = edges.flatMap((edge) => [unplacedEnd(edge, 0, cellOf), unplacedEnd(edge, 1, cellOf)]);
  for (const [vertex, own] of groupBy(requests, ({ edge, end }) => edge.vertices[end])) {
    for (const [side, list] of groupBy(own, ({ side }) => side)) {
      list.sort((a, b) => a.order[0] - b.order[0] || a.order[1] - b.order[1]);
      const level = side === 'top' || side === 'bottom';
      const plain = list.filter(({ riser }) => !riser).length;
      const wanted = roomy && vertex.kind === 'switch' && plain <= 8 ? (level ? 44 : 30) : LEAST_PITCH;
      const pitch = Math.max(1, Math.min(wanted, WIDEST_SIDE / plain));
      const pitches = list.map(({ riser }) => (riser ? RISER_PITCH : pitch));
      const span = pitches.reduce((sum, each) => sum + each, 0);
      let offset = -span / 2;
      list.forEach(({ edge, end }, i) => {
        const radius = pitches[i] >= LEAST_PITCH ? BADGE_RADIUS : Math.min(4, pitches[i] / 2);
        anchors.get(edge)![end] = { side, offset: offset + pitches[i] / 2, radius };
        offset += pitches[i];
      });
      const needed = span - Math.min(pitches[0], pitches[list.length - 1]) + (level ? 28 : 20);
      if (level) vertex.width = greatest([vertex.width, needed]);
      else vertex.height = greatest([vertex.height, needed]);
    }
  }
  return anchors;
}

function unplacedEnd(edge: Edge, end: number, cellOf: Map<Vertex, Cell>): UnplacedEnd {
  const [own, other] = [cellOf.get(edge.vertices[end])!, cellOf.get(edge.vertices[1 - end])!];
  const at = (side: Side, first: number, second: number): UnplacedEnd => ({ edge, end, side, order: [first, second] });
  if (isStack(own)) return at(riserSide(own, other) < 0 ? 'left' : 'right', 0, 0);
  if (isStack(other)) {
    const depth = other.vertices.indexOf(edge.vertices[1 - end]);
    return { ...at('bottom', other.index, riserSide(other, own) * depth), riser: true };
  }
  if (own.row !== other.row) return at(own.row < other.row ? 'bottom' : 'top', other.index, edge.id);
  const span = other.index - own.index;
  if (!isArc(own, other)) return at(span < 0 ? 'left' : 'right', 0, edge.id);
  // Arcs take the outermost anchors, the shortest first, so that they nest.
  const side = own.row ? 'bottom' : 'top';
  if (!span) return at(side, 1e9, 2 * edge.id + end);
  return at(side, Math.sign(span) * 1e9 - span, -Math.sign(span) * edge.id);
}
