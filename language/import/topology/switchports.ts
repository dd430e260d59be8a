// Whether a port is a trunk, and which VLANs it carries.
import { sole } from '../../base/collections.js';
import type { SwitchportConfig } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import {
  ALL_VLANS,
  countVlans,
  hasVlan,
  intersectVlans,
  subtractVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import { cableEndName } from '../cabling/cables.js';
import { currentTrees, defaultsOf } from '../devices/device.js';
import type { LinkEnd, LogicalLink } from './links.js';
import { type LinkedPort, linkedPortsBySwitch } from './stand-ins.js';
import type { KnownVlans } from './vlans.js';

export interface Switchport {
  mode: 'trunk' | 'access';
  /** A trunk's allowed list; missing if it allows every VLAN that exists. */
  vlans?: VlanSet;
  /** The native or the access VLAN. */
  untagged: number;
}

export function switchportOf({ end, others, link }: LinkedPort, vlans: KnownVlans, notes: Notes): Switchport {
  const behind = vlans.behind.get(end.sw!);
  if (behind) return { mode: 'access', untagged: behind };
  const peer = others.find(({ sw, device }) => sw && device.kind !== 'unmanaged');
  const own = knownSwitchport(end);
  // A port that nothing is known of is set up like the one it faces; an unmanaged one passes everything.
  const said =
    !own.mode && peer && end.device.kind !== 'unmanaged' ? { ...knownSwitchport(peer), ...definedIn(own) } : own;
  let mode = said.mode ?? (others.some(({ sw }) => sw) ? 'trunk' : 'access');
  if (mode === 'auto' || mode === 'desirable') {
    mode = peer && negotiatesTrunk(mode, peer) ? 'trunk' : 'access';
    if (peer && own.mode && !link.down && (mode === 'trunk' || countVlans(vlans.all) > 1)) {
      const message = `${cableEndName(end)} has no fixed mode; facing ${peer.device.name} it is taken to negotiate ${mode}.`;
      notes.info('mode-negotiated', end.settings.at, message);
    }
  }
  if (mode === 'access') return { mode, untagged: said.access ?? 1 };

  // A port that is missing from a tree which its switch printed does not carry that VLAN, whatever it allows.
  const absent = currentTrees(end.device).filter(
    ({ kind, ports, partial }) => kind === 'vlan' && !partial && !ports.has(end.port ?? ''),
  );
  const pruned = end.rows.some(({ tree }) => !tree.stale) ? vlanSet(absent.map(({ number }) => number)) : [];
  const listed = said.allowed ?? ALL_VLANS;
  const allowed = intersectVlans(listed, pruned).length
    ? subtractVlans(intersectVlans(listed, vlans.all), pruned)
    : listed;
  return { mode, untagged: said.native ?? 1, vlans: subtractVlans(vlans.all, allowed).length ? allowed : undefined };
}

/** What DTP agrees on. */
function negotiatesTrunk(mode: 'auto' | 'desirable', peer: LinkEnd): boolean {
  if (!defaultsOf(peer.device).dtp || peer.settings.nonegotiate) return false;
  const offered = knownSwitchport(peer).mode ?? 'auto';
  return offered === 'auto' ? mode === 'desirable' : offered !== 'access';
}

function definedIn(settings: SwitchportConfig): SwitchportConfig {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** What the port's own switch says of it: what it printed, over what it was told. */
export function knownSwitchport({ device, port, settings, rows }: LinkEnd): SwitchportConfig {
  const output = device.output.interfaces.get(port ?? '') ?? {};
  const { mode, access, native, allowed } = { ...settings, ...definedIn(output) };
  const inVlans = vlanSet(rows.flatMap(({ tree }) => (tree.kind === 'vlan' && !tree.stale ? [tree.number] : [])));
  const several = inVlans.length > 1 || inVlans[0]?.[1] > inVlans[0]?.[0];
  const dynamic = mode === undefined || mode === 'auto' || mode === 'desirable';
  if (dynamic && several) return { mode: 'trunk', native, allowed };
  const lone =
    inVlans.length === 1 && currentTrees(device).some(({ number, partial }) => !partial && !hasVlan(inVlans, number));
  if (!mode && lone) return { mode: 'access', access: inVlans[0][0] };
  const usual = defaultsOf(device).dtp ? 'auto' : 'access';
  return {
    mode: mode ?? (device.config && !device.config.partial && !device.config.vlanUnaware ? usual : undefined),
    access,
    native,
    allowed,
  };
}

/** An unmanaged switch that hangs on access ports of one VLAN is wholly in that VLAN. */
export function vlansBehind(links: LogicalLink[]): KnownVlans['behind'] {
  const behind: KnownVlans['behind'] = new Map();
  for (const [sw, linkedPorts] of linkedPortsBySwitch(links)) {
    if (sw?.device.kind !== 'unmanaged') continue;
    const facing = linkedPorts.flatMap(({ others }) =>
      others.filter((other) => other.sw && other.device.kind !== 'unmanaged'),
    );
    const vlan = sole(
      facing.map(knownSwitchport).map(({ mode, access = 1 }) => (mode === 'trunk' ? undefined : access)),
    );
    if (vlan && vlan !== 1) behind.set(sw, vlan);
  }
  return behind;
}
