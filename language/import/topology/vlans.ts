// Which VLANs exist, and on which switches.
import { vlanLabel } from '../../network/labels.js';
import { listOf } from '../../base/text.js';
import { intersectVlans, subtractVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import type { Notes } from '../../device/notes.js';
import type { LogicalSwitch } from './switches.js';
import { vlansBehind } from './switchports.js';
import { currentTrees, type Device, defaultsOf } from '../devices/device.js';
import type { LogicalLink } from './links.js';

export interface KnownVlans {
  all: VlanSet;
  /** For each switch that is known to have just these. */
  own: Map<LogicalSwitch, VlanSet>;
  /** The one VLAN of an unmanaged switch, where that is not VLAN 1. */
  behind: Map<LogicalSwitch, number>;
}

/** A longer range in an allowed list is a blanket, and does not say that its VLANs exist. */
const TELLING_RANGE = 32;

export function findVlans(switches: LogicalSwitch[], links: LogicalLink[], notes: Notes): KnownVlans {
  const vtp = switches.some(
    ({ config }) => config?.vtp === 'learning' || (config?.vtpDomain && config.vtp !== 'local'),
  );
  const own = new Map<LogicalSwitch, VlanSet>();
  const sure = new Map(switches.map((sw) => [sw, unionVlans(...sw.devices.map(sureVlans))]));
  for (const [sw, vlans] of sure) if (listsAllVlans(sw.devices[0], vtp)) own.set(sw, vlans);
  let all = unionVlans(vlanSet([1]), ...sure.values());
  for (const sw of switches) {
    const implied = subtractVlans(
      own.has(sw) ? [] : impliedVlans(sw),
      unionVlans(all, defaultsOf(sw.devices[0]).reservedVlans),
    );
    if (!implied.length) continue;
    all = unionVlans(all, implied);
    const message = `${sw.name} uses ${vlanLabel(implied)}, which no input creates, and which the model has anyway. Add "show vlan brief" to be sure.`;
    notes.info('vlans-assumed', sw.at, message);
  }
  // An instance that a switch prints has some VLAN.
  for (const { region, devices } of switches) {
    for (const [number, vlans] of region?.instances ?? [])
      if (devices[0].output.trees.has(`mst${number}`) && !intersectVlans(vlans, all).length)
        all = unionVlans(all, vlanSet([vlans[0][0]]));
  }
  const unsure = switches.filter(
    (sw) => sw.config && !own.has(sw) && subtractVlans(all, unionVlans(sure.get(sw)!, impliedVlans(sw))).length,
  );
  if (unsure.length) {
    const names = listOf(unsure.map(({ name }) => name));
    notes.info(
      'vlans-assumed',
      unsure[0].at,
      `Every VLAN is taken to exist on ${names}, as it would with VTP. Add "show vlan brief" to be sure.`,
    );
  }
  return { all, own, behind: vlansBehind(links) };
}

function sureVlans({ config, output }: Device): VlanSet {
  const trees = [...output.trees.values()].flatMap(({ kind, number }) => (kind === 'vlan' ? [number] : []));
  // Naming an access VLAN creates it.
  const access = [...(config?.interfaces.values() ?? []), ...output.interfaces.values()].flatMap(
    (port) => port.access ?? [],
  );
  return unionVlans(vlanSet([1, ...trees]), output.vlans ?? unionVlans(config?.vlans ?? [], vlanSet(access)));
}

/** As a VTP server or client a switch keeps its VLANs outside its configuration, and may learn more. */
function listsAllVlans(device: Device, vtp: boolean): boolean {
  const { config, output } = device;
  if (output.vlans || (output.allTrees && currentTrees(device).some(({ kind }) => kind === 'vlan'))) return true;
  return !!config && (config.vtp === 'local' || (config.vlans.length > 0 && (!vtp || !defaultsOf(device).vtp)));
}

function impliedVlans({ config, region, protocol, devices }: LogicalSwitch): VlanSet {
  const ports = [...(config?.interfaces.values() ?? []), ...devices[0].output.interfaces.values()];
  const lists = [
    ...ports.map((port) => unionVlans(port.allowed ?? [], vlanSet(port.native ? [port.native] : []))),
    ...(config?.priority.map(({ vlans = [] }) => vlans) ?? []),
    ...(protocol === 'mst' ? (region?.instances.values() ?? []) : []),
  ];
  const telling = lists.filter((list) => list.every(([first, last]) => last - first < TELLING_RANGE));
  return unionVlans(config?.routedVlans ?? [], vlanSet(telling.flat()));
}
