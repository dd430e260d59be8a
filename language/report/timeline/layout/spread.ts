// Where each cell stands along its row.
import { mean } from './geometry.js';
import type { Cell } from './sketch.js';

const ROUNDS = 8;

/** `gapOf` is the least room between two cells side by side; `pull` is where `other` would like `cell` to be. */
export function spreadRows(
  rows: Cell[][],
  gapOf: (left: Cell, right: Cell) => number,
  pull: (cell: Cell, other: Cell) => number,
): void {
  const settle = (row: Cell[], toward: (cell: Cell) => Cell[]): void => {
    const wishes = row.map((cell) => (toward(cell).length ? mean(toward(cell).map((to) => pull(cell, to))) : cell.x));
    fit(row, wishes, gapOf);
  };
  for (let round = 0; round < ROUNDS; round++) {
    for (const row of rows) settle(row, (cell) => cell.up);
    for (const row of rows.toReversed()) settle(row, (cell) => (cell.down.length ? cell.down : cell.up));
  }
}

/** The positions nearest to the wishes that keep the order and the gaps: pooling adjacent violators. */
function fit(row: Cell[], wishes: number[], gapOf: (left: Cell, right: Cell) => number): void {
  const offsets = [0];
  for (let i = 1; i < row.length; i++) {
    offsets[i] = offsets[i - 1] + (row[i - 1].width + row[i].width) / 2 + gapOf(row[i - 1], row[i]);
  }
  const pools: { sum: number; count: number }[] = [];
  wishes.forEach((wish, i) => {
    const pool = { sum: wish - offsets[i], count: 1 };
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
