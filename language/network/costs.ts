import type { Switch } from './model.js';

// Cisco's short costs by bandwidth in Mb/s, with those of EtherChannels. docs/model.md marks the unconfirmed ones.
const SHORT_COSTS: readonly (readonly [bandwidth: number, cost: number])[] = [
  [20_000, 1],
  [10_000, 2],
  [2_000, 3],
  [1_000, 4],
  [700, 5],
  [600, 6],
  [500, 7],
  [400, 8],
  [300, 9],
  [200, 12],
  [155, 14],
  [100, 19],
  [45, 39],
  [30, 47],
  [20, 56],
  [16, 62],
  [10, 100],
];

/** The default path cost of a port whose live members add up to `bandwidth` Mb/s. */
export function costOfBandwidth(bandwidth: number, method: Switch['costs']): number {
  // 802.1D-2004 table 17-3
  if (method === 'long') return Math.min(200_000_000, Math.max(1, Math.floor(20_000_000 / bandwidth)));
  // 802.1D-1990, and the Catalysts of its day.
  if (method === 'linear') return Math.min(65_535, Math.max(1, Math.round(1000 / bandwidth)));
  for (const row of SHORT_COSTS) if (bandwidth >= row[0]) return row[1];
  return Math.min(65_535, Math.round(1000 / bandwidth));
}
