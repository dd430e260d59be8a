// Cisco NX-OS. Its syntax is read by ../ios.
import type { PlatformDefaults } from '../../device/defaults.js';

export const NXOS: PlatformDefaults = {
  mode: () => 'rapid-pvst',
  costs: 'short',
  dialect: 'cisco',
  reservedVlans: [],
  ethernetSpeed: 10_000,
  routedPorts: true,
  pairs: 'vpc',
};
