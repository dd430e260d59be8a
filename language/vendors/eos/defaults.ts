// Arista EOS. Its syntax is read by ../ios.
import type { PlatformDefaults } from '../../device/defaults.js';

export const EOS: PlatformDefaults = {
  mode: () => 'mst',
  costs: 'long',
  dialect: 'ieee',
  reservedVlans: [],
  ethernetSpeed: 10_000,
  pairs: 'mlag',
  autoEdge: true,
  floodsPvst: true,
};
