// What the platforms that follow the IEEE's standards have in common.
import type { Config, Interface, TreeAssignment } from '../../device/config.js';
import type { PlatformDefaults } from '../../device/defaults.js';

export const IEEE: PlatformDefaults = {
  mode: () => 'mst',
  costs: 'long',
  dialect: 'ieee',
  reservedVlans: [],
  autoEdge: true,
  floodsPvst: true,
};

/** Where a setting names no tree, it is for the CIST alone. */
export const IN_CIST: Pick<TreeAssignment, 'instances'> = { instances: [[0, 0]] };

/** The last step for each of them: the mode in force, the members' modes, and the CIST's settings for a single tree. */
export function resolveIeee(config: Config, usual: Config['mode'], onByDefault: boolean): void {
  const { interfaces } = config;
  const isOn = config.enabled ?? (onByDefault || !!config.partial);
  config.mode = isOn ? (config.mode ?? (config.partial ? undefined : usual)) : 'none';
  for (const { channel } of interfaces.values())
    if (channel) channel.mode = interfaces.get(channel.name)?.channelMode ?? channel.mode;
  if (config.mode !== 'stp' && config.mode !== 'rstp') return;
  const lists = [config, ...interfaces.values()].flatMap((owner) =>
    'cost' in owner ? [owner.cost, owner.priority] : [owner.priority, owner.hello, owner.maxAge, owner.forwardDelay],
  );
  for (const entry of lists.flat()) if (entry.instances?.[0]?.[0] === 0) entry.instances = undefined;
}

/** With spanning tree off on a port, it forwards from the start and has nothing to do with BPDUs. */
export function leaveOutOfTree(port: Interface, out = true): void {
  Object.assign(port, { bpduFilter: out || undefined, portFast: out ? 'trunk' : undefined });
}
