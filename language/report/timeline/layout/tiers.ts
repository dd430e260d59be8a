// Which row each vertex goes in. Rows are hop counts from the top row, so no link skips one.
import { groupBy } from '../../../base/collections.js';
import { levelsFrom, type Cell, type Vertex } from './vertices.js';

/** A row longer than this folds its like switches into columns. */
const LONGEST_ROW = 10;
const SHORTEST_STACK = 4;
const TALLEST_STACK = 24;

export function rowsOf(vertices: Vertex[], root: Vertex): Cell[][] {
  const cellOf = new Map<Vertex, Cell>();
  const tiers = bestTiers(vertices, root);
  const rows = tiers.map((tier, row) =>
    stacksOf(tier, tiers[row - 1] ?? []).map((members, index) => {
      const cell: Cell = { vertices: members, row, index, up: [], down: [], peers: [], x: 0, width: 0 };
      for (const member of members) cellOf.set(member, cell);
      return cell;
    }),
  );
  for (const cell of rows.flat()) {
    for (const other of new Set(cell.vertices[0].neighbours.map((vertex) => cellOf.get(vertex)!))) {
      (other.row < cell.row ? cell.up : other.row > cell.row ? cell.down : cell.peers).push(other);
    }
  }
  return rows;
}

/** Tries the root alone on top and beside each likely partner, and takes what leaves fewest links within rows. */
function bestTiers(vertices: Vertex[], root: Vertex): Vertex[][] {
  const near = new Set(root.neighbours);
  const shared = (vertex: Vertex): number => vertex.neighbours.filter((other) => near.has(other)).length;
  const others = vertices.filter((vertex) => vertex !== root && vertex.kind === 'switch');
  const close = others.filter((vertex) => near.has(vertex) || shared(vertex) > 1);
  const [second, third] = others.toSorted((a, b) => a.priority - b.priority);
  const roots = close.filter((vertex) => vertex.followers > 0);
  const backup =
    third &&
    second.priority < Math.min(third.priority, 32_768) &&
    close.includes(second) &&
    second.priority >= root.priority
      ? [second]
      : [];
  const twins = close.filter((vertex) => near.has(vertex) && shared(vertex) > 1).sort((a, b) => shared(b) - shared(a));

  const options = [
    { partners: [], favour: 0 },
    { partners: roots.slice(0, 3), favour: roots.length ? 3.5 : 0 },
    { partners: backup, favour: backup.length ? 2.5 : 0 },
    ...twins.slice(0, 4).map((twin) => ({ partners: [twin], favour: 0 })),
  ].map(({ partners, favour }) => {
    const top = [root, ...partners].sort((a, b) => a.id - b.id);
    const tiers = levelsFrom(top, (vertex) => vertex.neighbours).map((tier) => tier.toSorted((a, b) => a.id - b.id));
    return { tiers, cost: untidiness(tiers) - favour };
  });
  return options.reduce((best, option) => (option.cost < best.cost ? option : best)).tiers;
}

/** A linked pair in a row costs 1; a switch linked to many in its row costs much more. */
function untidiness(tiers: Vertex[][]): number {
  let cost = 0;
  for (const tier of tiers) {
    const members = new Set(tier);
    for (const vertex of tier) cost += vertex.neighbours.filter((other) => members.has(other)).length ** 2 / 2;
  }
  return cost;
}

function stacksOf(tier: Vertex[], above: Vertex[]): Vertex[][] {
  if (tier.length <= LONGEST_ROW) return tier.map((vertex) => [vertex]);
  const parents = new Set(above);
  const groups = groupBy(tier, ({ id, kind, neighbours, edges }) => {
    const leaf = edges.length <= 2 && edges.length === neighbours.length && neighbours.every((n) => parents.has(n));
    return leaf ? `${kind} ${neighbours.map((parent) => parent.id).sort()}` : id;
  });
  return [...groups.values()].flatMap((group) => {
    if (group.length < SHORTEST_STACK) return group.map((vertex) => [vertex]);
    // A lone group is folded to about a square.
    const tallest = Math.min(TALLEST_STACK, Math.ceil(2.5 * Math.sqrt(tier.length)));
    const height = Math.ceil(group.length / Math.ceil(group.length / tallest));
    return Array.from({ length: Math.ceil(group.length / height) }, (_, i) =>
      group.slice(i * height, (i + 1) * height),
    );
  });
}
