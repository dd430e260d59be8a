// Pasted IOS commands as the settings that mean the same. Whole devices are the importer's job.
import type { Config, Interface, RegionConfig, TreeAssignment } from '../../device/config.js';
import { quoteName } from '../../network/names.js';
import { countVlans, formatVlans, listVlans, MAX_VLAN, type VlanSet } from '../../network/vlans.js';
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

function switchSettings(config: Config): Settings {
  return [
    config.mode && `protocol ${config.mode}`,
    ...perTree(config.priority, 'priority'),
    ...perTree(config.hello, 'hello', 's'),
    ...perTree(config.forwardDelay, 'forward-delay', 's'),
    ...perTree(config.maxAge, 'max-age', 's'),
    !!config.maxHops && `max-hops ${config.maxHops}`,
    config.extendedId && 'extended-id',
    config.costs && `costs ${config.costs}`,
    config.uplinkFast && `uplinkfast${config.uplinkFastRate === undefined ? '' : ` rate ${config.uplinkFastRate}`}`,
    config.backboneFast && 'backbonefast',
    config.portFast && 'portfast',
    config.bpduGuard && 'bpduguard',
    config.bpduFilter && 'bpdufilter',
    config.loopGuard && 'guard loop',
    !!config.ageing && `ageing ${config.ageing}s`,
    !!config.recoveryInterval && `recovery ${config.recoveryInterval}s`,
  ];
}

function portSettings({ cost, priority, portFast, bpduGuard, bpduFilter, guard, ...port }: Interface): Settings {
  const toggle = (word: string, on: boolean | undefined): string | false =>
    on !== undefined && (on ? word : `${word} off`);
  return [
    ...perTree(cost, 'cost'),
    ...perTree(priority, 'priority'),
    portFast && toggle('portfast', portFast !== 'off'),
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
  if (isAll(config?.stopped?.vlans)) return 'protocol none';
  return /^[a-z-]+$/.test(setting) ? `${setting} off` : undefined;
}

/** One line without its "spanning-tree", if a setting says the same. A lone word is more likely a slip. */
export function translateCommand(command: string): string | undefined {
  return command.includes(' ') ? settingOf(readBareCommand(command)) : undefined;
}

/** A command that no setting matches is kept as a comment. `inPort`: they were pasted into a port's or link's block. */
export function translate(lines: readonly string[], inPort: boolean): Translation {
  const { hostname, commands, ports, region } = readFragment(lines, (command) => !!settingOf(command));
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
