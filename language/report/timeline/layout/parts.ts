// Draws each connected part by itself, and packs the parts into the shape of a panel.
import { type Box, enclose, greatest, grow, overlaps, type Point } from './geometry.js';
import { drawRing, ringOf } from './ring.js';
import { drawRows } from './rows.js';
import { levelsFrom, pointsOf, type Vertex } from './vertices.js';
import { spreadWings } from './wings.js';

const PART_MARGIN = 20;
/** Width over height. */
const PANEL = 1.45;
/** More parts than this go in plain rows. */
const MOST_FITTED = 40;

export function drawParts(vertices: Vertex[], roomy: boolean): void {
  const seen = new Set<Vertex>();
  const parts = vertices
    .flatMap((first) => {
      if (seen.has(first)) return [];
      const members = levelsFrom([first], ({ neighbours }) => neighbours).flat();
      for (const member of members) seen.add(member);
      members.sort((a, b) => a.id - b.id);
      const edges = [...new Set(members.flatMap((member) => member.edges))].sort((a, b) => a.id - b.id);
      const root = members.reduce((best, member) => (outranks(member, best) ? member : best));
      const ring = ringOf(members, edges, root);
      if (ring) drawRing(ring, edges, roomy);
      else drawRows(members, edges, root, roomy);
      if (!ring && !roomy) spreadWings(members, edges, root);
      const box = grow(enclose([...members, ...edges.flatMap(({ points }) => points)]), PART_MARGIN);
      return { members, edges, box };
    })
    .sort((a, b) => b.members.length - a.members.length);

  const boxes = parts.map(({ box }) => box);
  const places = parts.length > MOST_FITTED ? inRows(boxes) : fitted(boxes);
  parts.forEach(({ members, edges, box }, i) => {
    for (const point of new Set<Point>([...members, ...edges.flatMap(pointsOf)])) {
      point.x += places[i].x - box.x;
      point.y += places[i].y - box.y;
    }
  });
}

/** Each goes to the free corner that keeps the whole smallest in a panel. */
function fitted(boxes: Box[]): Box[] {
  const placed: Box[] = [];
  const corners: Point[] = [{ x: 0, y: 0 }];
  for (const { width, height } of boxes) {
    const size = (box: Box): number => {
      const whole = enclose([...placed, box]);
      return Math.max(whole.width, PANEL * whole.height) + (box.x + box.y) / 1e4;
    };
    const best = corners
      .map(({ x, y }): Box => ({ x: x + width / 2, y: y + height / 2, width, height }))
      .filter((box) => !placed.some((other) => overlaps(grow(box, -0.01), other)))
      .reduce((a, b) => (size(b) < size(a) ? b : a));
    placed.push(best);
    const [right, bottom] = [best.x + width / 2, best.y + height / 2];
    corners.push(
      { x: right, y: bottom - height },
      { x: right - width, y: bottom },
      { x: right, y: 0 },
      { x: 0, y: bottom },
    );
  }
  return placed;
}

function inRows(boxes: Box[]): Point[] {
  const area = boxes.reduce((sum, { width, height }) => sum + width * height, 0);
  const rowWidth = greatest([Math.sqrt(PANEL * area), boxes[0].width]);
  let [left, top, bottom] = [0, 0, 0];
  return boxes.map(({ width, height }) => {
    if (left && left + width > rowWidth) [left, top] = [0, bottom];
    left += width;
    bottom = Math.max(bottom, top + height);
    return { x: left - width / 2, y: top + height / 2 };
  });
}

/** The root that most switches follow goes on top: an unplugged switch is a root too, but of nothing. */
function outranks(a: Vertex, b: Vertex): boolean {
  return a.followers !== b.followers ? a.followers > b.followers : a.priority < b.priority;
}
