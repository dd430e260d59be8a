// A change's edits as the IOS commands that make it.
import { groupBy } from '../../../base/collections.js';
import type { Fix, SettingEdit } from '../../../network/diagnostic.js';
import type { Network, Protocol, Switch } from '../../../network/model.js';
import { longPortName } from '../../../network/port-names.js';
import { vlanSet } from '../../../network/vlans.js';
import { bpduCommand, bridgeCommands, featureCommand, modeCommand, portFastCommand, treesOf } from './commands.js';

/** The same lines for each of these switches, in global configuration mode. */
export interface IosLines {
  switches: string[];
  lines: string[];
}

export function iosLines(network: Network, edits: Fix['edits']): IosLines[] {
  const settings = edits.filter((edit) => 'on' in edit);
  const bySwitch = groupBy(settings, ({ on }) => ('switch' in on ? on.switch : on.kind));
  const scripts = network.switches.flatMap((sw, index) => {
    if (sw.protocol === 'none') return [];
    const own = [...(bySwitch.get('network') ?? []), ...(bySwitch.get(index) ?? [])];
    const byPort = groupBy(own, ({ on }) => (on.kind === 'port' ? on.port : undefined));
    const lines = [...new Set((byPort.get(undefined) ?? []).flatMap((edit) => globalCommands(network, sw, edit)))];
    for (const [port, changes] of byPort) {
      if (port === undefined) continue;
      const commands = changes.map(({ setting }) =>
        setting === 'portfast' ? portFastCommand(sw.ports[port]) : bpduCommand('bpduGuard', true),
      );
      lines.push(`interface ${longPortName(sw.ports[port].name)}`, ...new Set(commands));
    }
    return lines.length ? [{ name: sw.name, lines }] : [];
  });
  return [...groupBy(scripts, ({ lines }) => lines.join('\n')).values()].map((group) => ({
    switches: group.map(({ name }) => name),
    lines: group[0].lines,
  }));
}

function globalCommands(network: Network, sw: Switch, { setting, value, vlans, instance }: SettingEdit): string[] {
  const on = value !== null && value !== 'off';
  const trees =
    sw.protocol !== 'mst'
      ? { kind: 'vlan' as const, numbers: vlans ?? sw.vlans ?? network.vlans }
      : instance === undefined
        ? treesOf(network, sw)
        : { kind: 'mst' as const, numbers: vlanSet([instance]) };
  const number = on ? parseInt(value) : undefined;
  switch (setting) {
    case 'root':
    case 'priority':
      return bridgeCommands('priority', trees, number);
    case 'max-age':
      return bridgeCommands('maxAge', trees, number);
    case 'forward-delay':
      return bridgeCommands('forwardDelay', trees, number);
    case 'uplinkfast':
    case 'backbonefast':
      return on || (setting === 'uplinkfast' ? sw.uplinkFast : sw.backboneFast) ? [featureCommand(setting, on)] : [];
    case 'protocol':
      return [modeCommand(value as Protocol)];
    case 'guard':
      return [featureCommand('loopguard default')];
    default:
      // `costs short` is what IOS does anyway.
      return [];
  }
}
