// Where each cell stands along its row.
import { mean } from './geometry.js';
import type { Cell } from './vertices.js';

const ROUNDS = 8;

/** `gapOf` is the least room between two cells side by side; `pull` is the best x for `cell`, seen from `other`. */
export function spreadRows(
  rows: Cell[][],
  gapOf: (left: Cell, right: Cell) => number,
  pull: (cell: Cell, other: Cell) => number,
): void {
  const settle = (row: Cell[], toward: (cell: Cell) => Cell[]): void => {
    const wanted = row.map((cell) => (toward(cell).length ? mean(toward(cell).map((to) => pull(cell, to))) : cell.x));
    fit(row, wanted, gapOf);
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const row of rows) settle(row, (cell) => cell.up);
    for (const row of rows.toReversed()) settle(row, (cell) => (cell.down.length ? cell.down : cell.up));
  }
}

/** The positions nearest to those wanted that keep the order and the gaps (the pool-adjacent-violators algorithm). */
function fit(row: Cell[], wanted: number[], gapOf: (left: Cell, right: Cell) => number): void {
  const offsets = [0];
  for (let i = 1; i < row.length; i++) {
    offsets[i] = offsets[i - 1] + (row[i - 1].width + row[i].width) / 2 + gapOf(row[i - 1], row[i]);
  }
  const pools: { sum: number; count: number }[] = [];
  wanted.forEach((x, i) => {
    const pool = { sum: x - offsets[i], count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; last = pools.at(-1)) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  });
  let i = 0;
  for (const { sum, count } of pools) for (let n = 0; n < count; n++, i++) row[i].x = sum / count + offsets[i];
}
