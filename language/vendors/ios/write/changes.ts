// A change's edits as the IOS commands that make it.
import { groupBy } from '../../../base/collections.js';
import type { Fix, SettingEdit } from '../../../network/diagnostic.js';
import type { Network, Switch } from '../../../network/model.js';
import { longPortName } from '../../../network/port-names.js';
import { formatVlans } from '../../../network/vlans.js';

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
    const lines = [...new Set((byPort.get(undefined) ?? []).flatMap((edit) => globalCommand(network, sw, edit) ?? []))];
    for (const [port, changes] of byPort) {
      if (port === undefined) continue;
      const { name, mode } = sw.ports[port];
      const portFast = mode === 'trunk' ? 'portfast trunk' : 'portfast';
      const commands = changes.map(
        ({ setting }) => ` spanning-tree ${setting === 'portfast' ? portFast : 'bpduguard enable'}`,
      );
      lines.push(`interface ${longPortName(name)}`, ...new Set(commands));
    }
    return lines.length ? [{ name: sw.name, lines }] : [];
  });
  return [...groupBy(scripts, ({ lines }) => lines.join('\n')).values()].map((group) => ({
    switches: group.map(({ name }) => name),
    lines: group[0].lines,
  }));
}

function globalCommand(
  network: Network,
  sw: Switch,
  { setting, value, vlans, instance }: SettingEdit,
): string[] | undefined {
  const no = value === null || value === 'off' ? 'no ' : '';
  const mst = sw.protocol === 'mst';
  const vlanList = `vlan ${formatVlans(vlans ?? network.vlans)}`;
  switch (setting) {
    case 'root':
    case 'priority': {
      const all = [0, ...(network.regions[sw.region ?? -1]?.instances ?? []).map(({ number }) => number)];
      const trees = mst ? `mst ${instance ?? all.join(',')}` : vlanList;
      return [`${no}spanning-tree ${trees} priority${no ? '' : ` ${value}`}`];
    }
    case 'max-age':
    case 'forward-delay':
      return [
        `spanning-tree ${mst ? 'mst' : vlanList} ${setting === 'max-age' ? setting : 'forward-time'} ${parseInt(value!)}`,
      ];
    case 'uplinkfast':
    case 'backbonefast':
      return no && !(setting === 'uplinkfast' ? sw.uplinkFast : sw.backboneFast)
        ? undefined
        : [`${no}spanning-tree ${setting}`];
    case 'protocol':
      // IOS has no single-tree RSTP; Rapid-PVST+ is the same machine once a VLAN.
      return ['spanning-tree mode rapid-pvst'];
    case 'guard':
      return ['spanning-tree loopguard default'];
    default:
      // `costs short` only keeps what IOS does anyway.
      return undefined;
  }
}
