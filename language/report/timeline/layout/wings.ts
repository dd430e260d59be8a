// A large campus as rows is a long thin strip. Half of its blocks are mirrored above the top row, round the core.
import { enclose, type Point } from './geometry.js';
import { type Edge, levelsFrom, pointsOf, type Vertex } from './vertices.js';

/** Width over height. */
const TOO_WIDE = 3;
const LEAST_BLOCKS = 4;
const GAP = 60;
/** An edge from the top row starts with this many points that belong to that row. */
const LEAD_POINTS = 2;

export function spreadWings(vertices: Vertex[], edges: Edge[], root: Vertex): void {
  const whole = enclose(vertices);
  if (whole.width < TOO_WIDE * whole.height) return;
  const top = vertices.filter(({ y }) => y === root.y);
  const seen = new Set(top);
  const blocks = vertices
    .flatMap((first) => {
      if (seen.has(first)) return [];
      const members = levelsFrom([first], ({ neighbours }) => neighbours.filter((other) => !seen.has(other))).flat();
      for (const member of members) seen.add(member);
      const own = [...new Set(members.flatMap((member) => member.edges))];
      const [inner, outer] = [new Set<Point>(members), new Set<Point>()];
      for (const edge of own) {
        const { vertices: ends, points, badges } = edge;
        const side = ends.findIndex((end) => top.includes(end));
        const lead =
          side < 0 ? [] : [badges[side], ...(side ? points.slice(-LEAD_POINTS) : points.slice(0, LEAD_POINTS))];
        for (const point of pointsOf(edge)) (lead.includes(point) ? outer : inner).add(point);
      }
      return { inner, outer, box: enclose(inner) };
    })
    .sort((a, b) => a.box.x - b.box.x);
  const arches = edges.some(({ points }) => points.some(({ y }) => y < root.y - root.height));
  if (blocks.length < LEAST_BLOCKS || arches) return;

  const total = blocks.reduce((sum, { box }) => sum + box.width + GAP, 0);
  let passed = 0;
  const above = blocks.filter(({ box }) => (passed += box.width + GAP) <= total / 2);
  for (const wing of [above, blocks.slice(above.length)]) {
    let left = enclose(top).x - wing.reduce((sum, { box }) => sum + box.width + GAP, -GAP) / 2;
    for (const { inner, outer, box } of wing) {
      for (const point of inner) point.x += left + box.width / 2 - box.x;
      if (wing === above) for (const point of [...inner, ...outer]) point.y = 2 * root.y - point.y;
      left += box.width + GAP;
    }
  }
}
