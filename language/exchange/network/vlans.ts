// Which VLANs exist, and which of them each port carries.
import { vlanLabel } from '../../analysis/words.js';
import {
  ALL_VLANS,
  hasVlan,
  intersectVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import type { Switching } from '../config/config.js';
import type { Notes } from '../notes.js';
import type { Bridge } from './bridges.js';
import { jackName } from './cabling.js';
import { currentTrees, type Device, osOf } from './device.js';
import type { Attachment } from './stand-ins.js';
import type { Terminal } from './wires.js';

export interface Vlans {
  all: VlanSet;
  /** For each switch that is known to have just these. */
  own: Map<Bridge, VlanSet>;
}

export interface Carriage {
  mode: 'trunk' | 'access';
  /** A trunk's; missing if it carries every VLAN that exists. */
  vlans?: VlanSet;
  /** The native or the access VLAN. */
  untagged: number;
}

/** A longer range in an allowed list is a blanket, and does not say that its VLANs exist. */
const TELLING_RANGE = 32;
// IOS always has these for FDDI and Token Ring, and runs no tree in them.
const RESERVED: VlanSet = [[1002, 1005]];

export function findVlans(bridges: Bridge[], notes: Notes): Vlans {
  const vtp = bridges.some(({ config }) => config?.vtp === 'learning' || (config?.vtpDomain && config.vtp !== 'local'));
  const own = new Map<Bridge, VlanSet>();
  const sure = new Map(bridges.map((bridge) => [bridge, unionVlans(...bridge.devices.map(sureVlans))]));
  for (const [bridge, vlans] of sure) if (listsAllVlans(bridge.devices[0], vtp)) own.set(bridge, vlans);
  let all = unionVlans(vlanSet([1]), ...sure.values());
  for (const bridge of bridges) {
    const implied = subtractVlans(own.has(bridge) ? [] : impliedVlans(bridge), unionVlans(all, RESERVED));
    if (!implied.length) continue;
    all = unionVlans(all, implied);
    const message = `No input creates ${vlanLabel(implied)}, but ${bridge.name} uses them, so they are taken to exist. Add "show vlan brief" to be sure.`;
    notes.info('vlans-assumed', bridge.at, message);
  }
  // An instance that a switch prints has some VLAN.
  for (const { region, devices } of bridges) {
    for (const [number, vlans] of region?.instances ?? [])
      if (devices[0].shown.trees.has(`mst${number}`) && !intersectVlans(vlans, all).length)
        all = unionVlans(all, vlanSet([vlans[0][0]]));
  }
  return { all, own };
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

export function carriageOf({ end, others, wire }: Attachment, vlans: Vlans, notes: Notes): Carriage {
  const far = others.find((other) => other.bridge && other.bridge.protocol !== 'none' && saidOf(other).mode);
  const own = saidOf(end);
  // A port that nothing is known of is set up like the one it faces; an unmanaged one passes everything.
  const mirrors = !own.mode && end.bridge!.protocol !== 'none';
  const said = mirrors && far ? { ...saidOf(far), ...definedIn(own) } : own;
  const toStations = others.every((other) => !other.bridge);
  let mode = said.mode ?? (toStations ? 'access' : 'trunk');
  if (mode === 'auto' || mode === 'desirable') {
    const peer = others.find((other) => other.bridge);
    const offered = peer && osOf(peer.device) === 'ios' && !peer.settings.nonegotiate ? saidOf(peer).mode : undefined;
    const trunks =
      offered === 'trunk' ||
      offered === 'desirable' ||
      (mode === 'desirable' && !!peer && (offered ?? 'auto') === 'auto' && !peer.settings.nonegotiate);
    mode = trunks ? 'trunk' : 'access';
    if (peer && !mirrors && !wire.down && (trunks || vlans.all.length > 1 || vlans.all[0][1] > 1))
      notes.info(
        'mode-negotiated',
        end.settings.at,
        `${jackName(end)} has no fixed mode; facing ${peer.device.name} it is taken to negotiate ${mode}.`,
      );
  }
  if (mode === 'access') return { mode, untagged: said.access ?? 1 };

  const absent = currentTrees(end.device).filter(({ kind, ports }) => kind === 'vlan' && !ports.has(end.port ?? ''));
  const unlisted = end.rows.some(({ tree }) => !tree.stale) ? vlanSet(absent.map(({ number }) => number)) : [];
  const lacking = unionVlans(subtractVlans(vlans.all, vlans.own.get(end.bridge!) ?? vlans.all), unlisted);
  const allowed = said.allowed ?? ALL_VLANS;
  const carried = subtractVlans(intersectVlans(allowed, vlans.all), lacking);
  const cut = intersectVlans(allowed, lacking).length > 0;
  return {
    mode,
    untagged: said.native ?? 1,
    vlans: subtractVlans(vlans.all, carried).length ? (cut ? carried : allowed) : undefined,
  };
}

function definedIn(settings: Switching): Switching {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** What the port's own switch says of it: what it printed, over what it was told. */
function saidOf({ device, port, settings, rows }: Terminal): Switching {
  const shown = device.shown.interfaces.get(port ?? '') ?? {};
  const { mode, access, native, allowed } = { ...settings, ...definedIn(shown) };
  const inVlans = vlanSet(rows.flatMap(({ tree }) => (tree.kind === 'vlan' && !tree.stale ? [tree.number] : [])));
  const several = inVlans.length > 1 || inVlans[0]?.[1] > inVlans[0]?.[0];
  const dynamic = mode === undefined || mode === 'auto' || mode === 'desirable';
  if (dynamic && several) return { mode: 'trunk', native, allowed };
  if (device.config) return { mode: mode ?? (osOf(device) === 'ios' ? 'auto' : 'access'), access, native, allowed };
  const lone = inVlans.length === 1 && currentTrees(device).some(({ number }) => !hasVlan(inVlans, number));
  return !mode && lone ? { mode: 'access', access: inVlans[0][0] } : { mode, access, native, allowed };
}
