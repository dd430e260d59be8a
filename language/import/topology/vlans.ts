// Which VLANs exist, and on which switches.
import { vlanLabel } from '../../network/labels.js';
import { listOf } from '../../base/text.js';
import { intersectVlans, subtractVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import type { Notes } from '../../device/notes.js';
import type { Bridge } from './switches.js';
import { vlansBehind } from './switchports.js';
import { currentTrees, type Device, osOf } from '../devices/device.js';
import type { Wire } from './links.js';

export interface Vlans {
  all: VlanSet;
  /** For each switch that is known to have just these. */
  own: Map<Bridge, VlanSet>;
  /** The one VLAN of an unmanaged switch, where that is not VLAN 1. */
  behind: Map<Bridge, number>;
}

/** A longer range in an allowed list is a blanket, and does not say that its VLANs exist. */
const TELLING_RANGE = 32;
// IOS always has these for FDDI and Token Ring, and runs no tree in them.
const RESERVED: VlanSet = [[1002, 1005]];

export function findVlans(bridges: Bridge[], wires: Wire[], notes: Notes): Vlans {
  const vtp = bridges.some(({ config }) => config?.vtp === 'learning' || (config?.vtpDomain && config.vtp !== 'local'));
  const own = new Map<Bridge, VlanSet>();
  const sure = new Map(bridges.map((bridge) => [bridge, unionVlans(...bridge.devices.map(sureVlans))]));
  for (const [bridge, vlans] of sure) if (listsAllVlans(bridge.devices[0], vtp)) own.set(bridge, vlans);
  let all = unionVlans(vlanSet([1]), ...sure.values());
  for (const bridge of bridges) {
    const implied = subtractVlans(own.has(bridge) ? [] : impliedVlans(bridge), unionVlans(all, RESERVED));
    if (!implied.length) continue;
    all = unionVlans(all, implied);
    const message = `${bridge.name} uses ${vlanLabel(implied)}, which no input creates, and which the model has anyway. Add "show vlan brief" to be sure.`;
    notes.info('vlans-assumed', bridge.at, message);
  }
  // An instance that a switch prints has some VLAN.
  for (const { region, devices } of bridges) {
    for (const [number, vlans] of region?.instances ?? [])
      if (devices[0].shown.trees.has(`mst${number}`) && !intersectVlans(vlans, all).length)
        all = unionVlans(all, vlanSet([vlans[0][0]]));
  }
  const unsure = bridges.filter(
    (bridge) =>
      bridge.config &&
      !own.has(bridge) &&
      subtractVlans(all, unionVlans(sure.get(bridge)!, impliedVlans(bridge))).length,
  );
  if (unsure.length) {
    const names = listOf(unsure.map(({ name }) => name));
    notes.info(
      'vlans-assumed',
      unsure[0].at,
      `Every VLAN is taken to exist on ${names}, as it would with VTP. Add "show vlan brief" to be sure.`,
    );
  }
  return { all, own, behind: vlansBehind(wires) };
}

function sureVlans({ config, shown }: Device): VlanSet {
  const trees = [...shown.trees.values()].flatMap(({ kind, number }) => (kind === 'vlan' ? [number] : []));
  // Naming an access VLAN creates it.
  const access = [...(config?.interfaces.values() ?? []), ...shown.interfaces.values()].flatMap(
    (port) => port.access ?? [],
  );
  return unionVlans(vlanSet([1, ...trees]), shown.vlans ?? unionVlans(config?.vlans ?? [], vlanSet(access)));
}

/** As a VTP server or client a switch keeps its VLANs outside its configuration, and may learn more. */
function listsAllVlans(device: Device, vtp: boolean): boolean {
  const { config, shown } = device;
  if (shown.vlans || (shown.allTrees && currentTrees(device).some(({ kind }) => kind === 'vlan'))) return true;
  return !!config && (config.vtp === 'local' || (config.vlans.length > 0 && (!vtp || osOf(device) !== 'ios')));
}

function impliedVlans({ config, region, protocol, devices }: Bridge): VlanSet {
  const ports = [...(config?.interfaces.values() ?? []), ...devices[0].shown.interfaces.values()];
  const lists = [
    ...ports.map((port) => unionVlans(port.allowed ?? [], vlanSet(port.native ? [port.native] : []))),
    ...(config?.priority.map(({ vlans = [] }) => vlans) ?? []),
    ...(protocol === 'mst' ? (region?.instances.values() ?? []) : []),
  ];
  const telling = lists.filter((list) => list.every(([first, last]) => last - first < TELLING_RANGE));
  return unionVlans(config?.routedVlans ?? [], vlanSet(telling.flat()));
}
