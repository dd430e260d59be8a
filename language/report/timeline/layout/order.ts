// The order within each row: linked peers side by side, and few crossings.
import { mean } from './geometry.js';
import { levelsFrom, type Cell } from './vertices.js';

const SWEEPS = 4;
/** Trying every move is cubic, so only small drawings, where each crossing shows, get it. */
const MOST_CELLS_TO_SIFT = 48;
const COST_OF_PARTED_PEERS = 4;

export function orderRows(rows: Cell[][]): void {
  const blocks = rows.map(blocksOf);
  blocks.forEach((row, i) => arrange(rows, i, row.flat()));
  let best = { cost: Infinity, rows: [...rows] };
  for (let sweep = 0; sweep <= 2 * SWEEPS; sweep++) {
    const cost = rows.reduce((sum, row) => sum + crossingsBelow(row) + partedPeers(row), 0);
    if (cost < best.cost) best = { cost, rows: [...rows] };
    if (!cost) break;
    const downward = sweep % 2 === 0;
    for (let step = 1; step < rows.length; step++) {
      const i = downward ? step : rows.length - 1 - step;
      blocks[i] = byBarycentre(blocks[i], downward ? 'up' : 'down');
      arrange(rows, i, blocks[i].flat());
    }
  }
  best.rows.forEach((row, i) => arrange(rows, i, row));
  if (rows.flat().length <= MOST_CELLS_TO_SIFT) for (let pass = 0; pass < SWEEPS && sift(rows); pass++);
}

function arrange(rows: Cell[][], i: number, row: Cell[]): void {
  rows[i] = row;
  row.forEach((cell, index) => (cell.index = index));
}

/** Peers move as one block, in which they stand in the order of a walk along their links. */
function blocksOf(row: Cell[]): Cell[][] {
  const placed = new Set<Cell>();
  return row.flatMap((cell) => {
    if (placed.has(cell)) return [];
    const members = levelsFrom([cell], ({ peers }) => peers).flat();
    const pending = [members.reduce((end, member) => (member.peers.length < end.peers.length ? member : end))];
    const block: Cell[] = [];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (placed.has(next)) continue;
      placed.add(next);
      block.push(next);
      for (const peer of next.peers.toReversed()) pending.push(peer);
    }
    return [block];
  });
}

/** Blocks with no link on that side keep their places. */
function byBarycentre(blocks: Cell[][], side: 'up' | 'down'): Cell[][] {
  const centre = (cells: Cell[]): number => mean(cells.flatMap((cell) => cell[side].map(({ index }) => index)));
  const keyed = blocks.map((block) => {
    const half = block.length >> 1;
    const backwards = half > 0 && centre(block.slice(0, half)) > centre(block.slice(-half));
    return { block: backwards ? block.toReversed() : block, key: centre(block) };
  });
  const moving = keyed.filter(({ key }) => !Number.isNaN(key)).sort((a, b) => a.key - b.key);
  let next = 0;
  return keyed.map(({ block, key }) => (Number.isNaN(key) ? block : moving[next++].block));
}

/** Moves each cell to its best place in its row; tells whether any moved. */
function sift(rows: Cell[][]): boolean {
  let moved = false;
  rows.forEach((_, i) => {
    const cost = (): number => crossingsBelow(rows[i - 1] ?? []) + crossingsBelow(rows[i]) + partedPeers(rows[i]);
    for (const cell of rows[i]) {
      let best = { cost: cost(), row: rows[i] };
      const rest = rows[i].filter((other) => other !== cell);
      for (let index = 0; index <= rest.length && best.cost; index++) {
        arrange(rows, i, rest.toSpliced(index, 0, cell));
        const tried = cost();
        if (tried < best.cost) [best, moved] = [{ cost: tried, row: rows[i] }, true];
      }
      arrange(rows, i, best.row);
    }
  });
  return moved;
}

function partedPeers(row: Cell[]): number {
  let cost = 0;
  for (const cell of row) {
    for (const peer of cell.peers)
      if (peer.index > cell.index + 1) cost += COST_OF_PARTED_PEERS + peer.index - cell.index;
  }
  return cost;
}

/** Counts inversions with a Fenwick tree (Barth, Jünger and Mutzel's method). */
function crossingsBelow(row: Cell[]): number {
  const targets = row.flatMap((cell) => cell.down.map(({ index }) => index + 1).sort((a, b) => a - b));
  const counts = new Uint32Array(targets.reduce((most, target) => Math.max(most, target), 0) + 1);
  let crossings = 0;
  targets.forEach((target, earlier) => {
    crossings += earlier;
    for (let i = target; i > 0; i -= i & -i) crossings -= counts[i];
    for (let i = target; i < counts.length; i += i & -i) counts[i]++;
  });
  return crossings;
}
