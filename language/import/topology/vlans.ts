// Which VLANs exist, and on which switches.
import { listOf } from '../../base/text.js';
import type { Notes } from '../../device/notes.js';
import { vlanLabel } from '../../network/labels.js';
import { intersectVlans, subtractVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { parseList } from '../../vendors/index.js';
import { currentTrees, defaultsOf, type Device } from '../devices/device.js';
import type { LogicalLink } from './links.js';
import type { LogicalSwitch } from './switches.js';
import { knownSwitchport, vlansBehind } from './switchports.js';

export interface KnownVlans {
  all: VlanSet;
  /** The VLANs of each switch whose inputs list them all. */
  own: Map<LogicalSwitch, VlanSet>;
  /** The one VLAN of an unmanaged switch, where that is not VLAN 1. */
  behind: Map<LogicalSwitch, number>;
}

/** A longer range in a list, such as `1-1000`, is no sign that its VLANs exist. */
const LONGEST_TELLING_RANGE = 32;

export function vlansOn(sw: LogicalSwitch, { own, all }: KnownVlans): VlanSet {
  return own.get(sw) ?? all;
}

export function findVlans(switches: LogicalSwitch[], links: LogicalLink[], notes: Notes): KnownVlans {
  const vtp = switches.some(
    ({ config }) => config?.vtp === 'learning' || (config?.vtpDomain && config.vtp !== 'local'),
  );
  const own = new Map<LogicalSwitch, VlanSet>();
  const sure = new Map(switches.map((sw) => [sw, sureVlans(sw.device)]));
  for (const [sw, vlans] of sure) if (listsAllVlans(sw.device, vtp)) own.set(sw, vlans);
  // A cabled port stays in its access VLAN even if no switch has that VLAN.
  const cabled = links.flatMap(({ ends }) => ends.filter(({ sw }) => sw).map(knownSwitchport));
  const access = vlanSet(cabled.flatMap(({ mode, access }) => (mode !== 'trunk' && access) || []));
  let all = unionVlans(access, ...sure.values());
  if (!all.length) all = vlanSet([1]);
  for (const sw of switches) {
    const implied = subtractVlans(
      own.has(sw) ? [] : impliedVlans(sw),
      unionVlans(all, defaultsOf(sw.device).reservedVlans),
    );
    if (!implied.length) continue;
    all = unionVlans(all, implied);
    const message = `${sw.name} uses ${vlanLabel(implied)}, which no input creates, and which the model has anyway. Add "show vlan brief" to be sure.`;
    notes.info('vlans-assumed', sw.at, message);
  }
  // A switch prints only instances that have a VLAN, so at least one of each exists.
  for (const { region, device } of switches) {
    for (const [number, vlans] of region?.instances ?? [])
      if (device.output.trees.has(`mst${number}`) && !intersectVlans(vlans, all).length)
        all = unionVlans(all, vlanSet([vlans[0][0]]));
  }
  const unsure = switches.filter(
    (sw) =>
      sw.config &&
      !sw.config.vlanUnaware &&
      !own.has(sw) &&
      subtractVlans(all, unionVlans(sure.get(sw)!, impliedVlans(sw))).length,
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

function sureVlans(device: Device): VlanSet {
  const { config, output, hints } = device;
  const trees = [...output.trees.values()].flatMap(({ kind, number }) => (kind === 'vlan' ? [number] : []));
  // Naming an access or a voice VLAN creates it.
  const named = [
    ...[...(config?.interfaces.values() ?? [])].flatMap(({ access, voice }) => [access, voice]),
    ...[...output.interfaces.values()].map(({ access }) => access),
  ].filter((vlan) => vlan !== undefined);
  const created = output.vlans
    ? subtractVlans(output.vlans, defaultsOf(device).reservedVlans)
    : unionVlans(config?.vlans ?? [], subtractVlans(vlanSet(named), config?.deletedVlans ?? []));
  // Every switch has VLAN 1, unless `export` says that the model's did not.
  const builtIn = parseList(hints.get('built-in-vlans') ?? '') ?? vlanSet([1]);
  return unionVlans(vlanSet(trees), subtractVlans(created, vlanSet([1])), builtIn);
}

/** As a VTP server or client a switch keeps its VLANs outside its configuration, and may learn more. */
function listsAllVlans(device: Device, vtp: boolean): boolean {
  const { config, output } = device;
  if (output.vlans || (output.allTrees && currentTrees(device).some(({ kind }) => kind === 'vlan'))) return true;
  return (
    !!config &&
    !config.partial &&
    !config.vlanUnaware &&
    (config.vtp === 'local' || (config.vlans.length > 0 && (!vtp || !defaultsOf(device).vtp)))
  );
}

/** The VLANs that its settings mention. */
function impliedVlans({ config, region, protocol, device }: LogicalSwitch): VlanSet {
  const ports = [...(config?.interfaces.values() ?? []), ...device.output.interfaces.values()];
  const lists = [
    ...ports.map((port) => unionVlans(port.allowed ?? [], vlanSet(port.native ? [port.native] : []))),
    ...(config?.priority.map(({ vlans = [] }) => vlans) ?? []),
    ...(protocol === 'mst' ? (region?.instances.values() ?? []) : []),
  ];
  const telling = lists.filter((list) => list.every(([first, last]) => last - first < LONGEST_TELLING_RANGE));
  return unionVlans(config?.routedVlans ?? [], vlanSet(telling.flat()));
}
