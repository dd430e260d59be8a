import type { PlatformDefaults } from '../../device/defaults.js';

export const IOS_DEFAULTS: PlatformDefaults = {
  // Rapid-PVST+ became the default in 15.2(4)E, but a configuration says only `version 15.2`.
  mode: (version) => (version >= 16 ? 'rapid-pvst' : 'pvst'),
  modeVaries: true,
  costs: 'short',
  dialect: 'cisco',
  dtp: true,
  vtp: true,
  // For FDDI and Token Ring.
  reservedVlans: [[1002, 1005]],
};
