// Whether a port is a trunk, and which VLANs it carries.
import {
  ALL_VLANS,
  countVlans,
  hasVlan,
  intersectVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import { sole } from '../../device/unique-names.js';
import type { Switching } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import { jackName } from '../cabling/cables.js';
import { currentTrees, osOf } from '../devices/device.js';
import { type Attachment, attachmentsOf } from './stand-ins.js';
import type { Vlans } from './vlans.js';
import type { Terminal, Wire } from './links.js';

export interface Carriage {
  mode: 'trunk' | 'access';
  /** A trunk's; missing if it carries every VLAN that exists. */
  vlans?: VlanSet;
  /** The native or the access VLAN. */
  untagged: number;
}

export function carriageOf({ end, others, wire }: Attachment, vlans: Vlans, notes: Notes): Carriage {
  const behind = vlans.behind.get(end.bridge!);
  if (behind) return { mode: 'access', untagged: behind };
  const peer = others.find(({ bridge, device }) => bridge && device.role !== 'unmanaged');
  const own = saidOf(end);
  // A port that nothing is known of is set up like the one it faces; an unmanaged one passes everything.
  const said = !own.mode && peer && end.device.role !== 'unmanaged' ? { ...saidOf(peer), ...definedIn(own) } : own;
  let mode = said.mode ?? (others.some(({ bridge }) => bridge) ? 'trunk' : 'access');
  if (mode === 'auto' || mode === 'desirable') {
    mode = peer && negotiatesTrunk(mode, peer) ? 'trunk' : 'access';
    if (peer && own.mode && !wire.down && (mode === 'trunk' || countVlans(vlans.all) > 1)) {
      const message = `${jackName(end)} has no fixed mode; facing ${peer.device.name} it is taken to negotiate ${mode}.`;
      notes.info('mode-negotiated', end.settings.at, message);
    }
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

/** DTP, which only IOS speaks. */
function negotiatesTrunk(mode: 'auto' | 'desirable', peer: Terminal): boolean {
  if (osOf(peer.device) !== 'ios' || peer.settings.nonegotiate) return false;
  const offered = saidOf(peer).mode ?? 'auto';
  return offered === 'auto' ? mode === 'desirable' : offered !== 'access';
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
  const lone = inVlans.length === 1 && currentTrees(device).some(({ number }) => !hasVlan(inVlans, number));
  if (!mode && lone) return { mode: 'access', access: inVlans[0][0] };
  const usual = osOf(device) === 'ios' ? 'auto' : 'access';
  return { mode: mode ?? (device.config && !device.config.partial ? usual : undefined), access, native, allowed };
}

/** An unmanaged switch that hangs on access ports of one VLAN is wholly in that VLAN. */
export function vlansBehind(wires: Wire[]): Vlans['behind'] {
  const behind: Vlans['behind'] = new Map();
  for (const [bridge, attachments] of attachmentsOf(wires)) {
    if (bridge?.devices[0].role !== 'unmanaged') continue;
    const facing = attachments.flatMap(({ others }) =>
      others.filter((other) => other.bridge && other.device.role !== 'unmanaged'),
    );
    const vlan = sole(facing.map(saidOf).map(({ mode, access = 1 }) => (mode === 'trunk' ? undefined : access)));
    if (vlan && vlan !== 1) behind.set(bridge, vlan);
  }
  return behind;
}
