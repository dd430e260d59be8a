// Pasted IOS and CatOS commands as the settings that mean the same. Whole devices are the importer's job.
import type { Config, Interface, RegionConfig, TreeAssignment } from '../../device/config.js';
import { formatMac } from '../../network/mac.js';
import { type Udld } from '../../network/model.js';
import { quoteName } from '../../network/names.js';
import { countVlans, formatVlans, listVlans, MAX_VLAN, type VlanSet } from '../../network/vlans.js';
import { isCatOs, readCatOs } from '../../vendors/catos/fragment.js';
import { type PastedCommand, readBareCommand, readFragment } from '../../vendors/ios/config/fragment.js';

export interface Translation {
  hostname?: string;
  /** Of the block that the text was pasted into, or of the switch. */
  settings: string[];
  ports: { names: string[]; settings: string[] }[];
  region?: string[];
}

type Settings = (string | false | undefined)[];

function isAll(vlans: VlanSet = []): boolean {
  return countVlans(vlans) === MAX_VLAN;
}

function perTree(assignments: TreeAssignment[], word: string, unit = ''): string[] {
  return assignments.flatMap(({ vlans, instances, value, macro }) => {
    const setting = macro ?? (value !== undefined && `${word} ${value}${unit}`);
    if (!setting) return [];
    if (vlans) return `vlan ${formatVlans(vlans)} ${setting}`;
    // MST has one set of timers, so they take no prefix.
    return instances && !unit ? listVlans(instances).map((number) => `instance ${number} ${setting}`) : setting;
  });
}

function toggle(word: string, on: boolean | undefined): string | false {
  return on !== undefined && (on ? word : `${word} off`);
}

function udld(mode: Udld): string {
  return mode === 'normal' ? 'udld' : `udld ${mode}`;
}

function switchSettings({ peer, ...config }: Config): Settings {
  return [
    config.mode && `protocol ${config.mode}`,
    ...perTree(config.priority, 'priority'),
    ...perTree(config.hello, 'hello', 's'),
    ...perTree(config.forwardDelay, 'forward-delay', 's'),
    ...perTree(config.maxAge, 'max-age', 's'),
    !!config.maxHops && `max-hops ${config.maxHops}`,
    toggle('extended-id', config.extendedId),
    config.costs && `costs ${config.costs}`,
    config.uplinkFastRate === undefined
      ? toggle('uplinkfast', config.uplinkFast)
      : `uplinkfast rate ${config.uplinkFastRate}`,
    toggle('backbonefast', config.backboneFast),
    config.portFast && 'portfast',
    toggle('bpduguard', config.bpduGuard),
    toggle('bpdufilter', config.bpduFilter),
    config.loopGuard && 'guard loop',
    !!config.ageing && `ageing ${config.ageing}s`,
    !!config.recoveryInterval && `recovery ${config.recoveryInterval}s`,
    !!config.stopped?.vlans.length &&
      (isAll(config.stopped.vlans) ? 'protocol none' : `no-tree ${formatVlans(config.stopped.vlans)}`),
    config.channelGuard && 'channel-guard',
    config.udld && udld(config.udld),
    peer.domain && `${peer.kind}-domain ${quoteName(peer.domain)}`,
    !!peer.rolePriority && `role-priority ${peer.rolePriority}`,
    !!peer.systemMac && `system-mac ${formatMac(peer.systemMac)}`,
    peer.peerSwitch && 'peer-switch',
    peer.autoRecovery && 'auto-recovery',
    peer.graceful && 'graceful',
    peer.delayRestore !== undefined && `delay-restore ${peer.delayRestore}s`,
  ];
}

function portSettings({ cost, priority, portFast, bpduGuard, bpduFilter, guard, ...port }: Interface): Settings {
  const { channel } = port;
  return [
    ...perTree(cost, 'cost'),
    ...perTree(priority, 'priority'),
    portFast === 'network' ? 'portfast network' : portFast && toggle('portfast', portFast !== 'off'),
    port.autoEdge && 'auto-edge',
    port.udld && udld(port.udld),
    channel && `channel-group ${channel.name.slice(2)}${channel.mode === 'active' ? '' : ` mode ${channel.mode}`}`,
    port.suspendIndividual && 'suspend-individual',
    typeof port.vpc === 'number' && `vpc ${port.vpc}`,
    toggle('bpduguard', bpduGuard),
    toggle('bpdufilter', bpduFilter),
    guard && `guard ${guard}`,
    !!port.access && `access ${port.access}`,
    !!port.native && `native ${port.native}`,
    port.allowed && `vlans ${isAll(port.allowed) ? 'all' : formatVlans(port.allowed) || 'none'}`,
  ];
}

function regionSettings({ name, revision, instances }: RegionConfig): Settings {
  return [
    name && `name ${quoteName(name)}`,
    revision > 0 && `revision ${revision}`,
    ...[...instances].map(([number, vlans]) => `instance ${number} vlans ${formatVlans(vlans)}`),
  ];
}

function settingOf({ config, port, region, negated }: PastedCommand): string | undefined {
  const all = config ? switchSettings(config) : port ? portSettings(port) : region ? regionSettings(region) : [];
  const setting = all.filter(Boolean).join('  ');
  if (!negated) return setting || undefined;
  return /^[a-z-]+$/.test(setting) ? `${setting} off` : undefined;
}

/** One line without its "spanning-tree", if a setting says the same. A lone word is more likely a slip. */
export function translateCommand(command: string): string | undefined {
  return command.includes(' ') ? settingOf(readBareCommand(command)) : undefined;
}

/** A command that no setting matches is kept as a comment. `inPort`: they were pasted into a port's or link's block. */
export function translate(lines: readonly string[], inPort: boolean): Translation {
  const { hostname, commands, ports, region } = isCatOs(lines[0])
    ? readCatOs(lines)
    : readFragment(lines, (command) => !!settingOf(command));
  const settings = (pasted: PastedCommand[]): string[] =>
    pasted.map((command) => {
      // On a switch, a trunk's allowed list would read as the VLANs that exist there.
      const isStrayList = command.port?.allowed && pasted === commands && !inPort;
      return (!isStrayList && settingOf(command)) || command.text.replace(/^(?!\/\/|#)/, '// ');
    });
  return {
    hostname,
    settings: settings(commands),
    ports: ports.map((port) => ({ names: port.names.map(quoteName), settings: settings(port.commands) })),
    region: region && settings(region),
  };
}
