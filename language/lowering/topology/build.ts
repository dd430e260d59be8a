// From settings to the model, with every default resolved.
import type { BpduControl, End, Link, PerTree, Port, Switch, Written } from '../../network/model.js';
import { quoteName } from '../../network/names.js';
import { MILLISECOND, SECOND } from '../../network/time.js';
import { ALL_VLANS } from '../../network/vlans.js';
import type { HostDraft, LinkDraft, PortDraft, SwitchDraft } from './drafts.js';
import { inherit, type Settings } from '../settings/settings.js';
import type { VlanPool } from './vlans.js';

const NOT_GIVEN: PerTree = Object.freeze([]);
const SWITCH_WIDE = ['portfast', 'bpduguard', 'bpdufilter', 'guard'] as const;

export function buildSwitch(draft: SwitchDraft, settings: Settings, mac: number, ports: Port[]): Switch {
  const protocol = settings.protocol ?? 'stp';
  return {
    name: draft.name,
    place: draft.place,
    written: withoutUnusedDefaults(settings),
    mac,
    protocol,
    priority: settings.priority ?? NOT_GIVEN,
    extendedId: settings['extended-id'] ?? true,
    hello: settings.hello ?? NOT_GIVEN,
    maxAge: settings['max-age'] ?? NOT_GIVEN,
    forwardDelay: settings['forward-delay'] ?? NOT_GIVEN,
    costs: settings.costs ?? (protocol === 'rstp' || protocol === 'mst' ? 'long' : 'short'),
    dialect: settings.dialect ?? (protocol === 'rapid-pvst' ? 'cisco' : 'ieee'),
    uplinkFast: settings.uplinkfast ?? false,
    uplinkFastRate: settings.rate ?? 150,
    backboneFast: settings.backbonefast ?? false,
    region: settings.region,
    maxHops: settings['max-hops'] ?? 20,
    ageing: settings.ageing ?? 300 * SECOND,
    debounce: settings.debounce ?? 0,
    recovery: settings.recovery || undefined,
    down: settings.down ?? false,
    vlans: settings.vlans === ALL_VLANS ? undefined : settings.vlans,
    ports,
  };
}

/** The model has no field for the switch-wide forms, so one counts as written only while it is on. */
function withoutUnusedDefaults(settings: Settings): Written {
  let { written } = settings;
  for (const word of SWITCH_WIDE) {
    if (settings[word] !== false && settings[word] !== 'none') continue;
    written = { ...written };
    delete written[word];
  }
  return written;
}

/** `own` are the port's settings, `cable` its link's and `wide` its switch's. `shared`: the link is not point-to-point. */
export function buildPort(
  draft: PortDraft,
  own: Settings,
  cable: Settings,
  wide: Settings,
  shared: boolean,
  pool: VlanPool,
): Port {
  const listed = own.vlans ?? cable.vlans;
  const access = own.access ?? (listed || own.native ? undefined : draft.impliedAccess);
  const portFast = own.portfast ?? (wide.portfast === true && access !== undefined);
  const guard = own.guard ?? (wide.guard === 'loop' && !shared ? 'loop' : 'none');

  const allowed = access ? pool.single(access) : (listed ?? ALL_VLANS);

  let written: Written = own.written;
  if (cable.cost && !own.cost) written = { ...written, cost: cable.written.cost };
  if (cable.vlans && !own.vlans && !access) written = { ...written, vlans: cable.written.vlans };
  if (portFast && !own.portfast) written = { ...written, portfast: wide.written.portfast };
  if (portFast && wide.bpduguard) written = { bpduguard: wide.written.bpduguard, ...written };
  if (portFast && wide.bpdufilter) written = { bpdufilter: wide.written.bpdufilter, ...written };
  if (guard === 'loop' && !own.guard) written = { ...written, guard: wide.written.guard };

  return {
    name: draft.name,
    place: draft.place,
    written,
    number: draft.number,
    link: draft.link,
    cost: inherit(cable.cost, own.cost) ?? NOT_GIVEN,
    priority: own.priority ?? NOT_GIVEN,
    mode: access ? 'access' : 'trunk',
    allowed,
    vlans: pool.intersection(allowed, wide.vlans ?? ALL_VLANS),
    native: access ?? own.native ?? 1,
    portFast,
    bpduGuard: control(own.bpduguard, wide.bpduguard),
    bpduFilter: control(own.bpdufilter, wide.bpdufilter),
    guard,
  };
}

function control(own: boolean | undefined, wide: boolean | undefined): BpduControl {
  return own === undefined ? (wide ? 'edge' : 'off') : own ? 'on' : 'off';
}

/** `quoted` has each switch's name as it is written. */
export function buildLink({ node, place, ends }: LinkDraft, settings: Settings, quoted: readonly string[]): Link {
  let slowest = Infinity;
  for (const end of ends) if (end.kind === 'port' && end.speed !== undefined) slowest = Math.min(slowest, end.speed);
  return {
    name: node.name ?? (ends.length < 2 ? '' : `${endName(ends[0], quoted)}--${endName(ends[1], quoted)}`),
    named: node.name !== undefined,
    place,
    written: settings.written,
    kind: node.$type === 'Link' ? 'link' : 'segment',
    ends: ends.map(buildEnd),
    speed: settings.speed ?? (slowest === Infinity ? 1_000 : slowest),
    members: settings.members ?? 1,
    shared: node.$type === 'Segment' || settings.shared === true,
    delay: Math.max(1, settings.delay ?? MILLISECOND),
    down: settings.down ?? false,
  };
}

function buildEnd(end: PortDraft | HostDraft): End {
  if (end.kind === 'host') return { kind: 'host', host: end.index, place: end.end! };
  return { kind: 'port', switch: end.owner.index, port: end.index, place: end.place };
}

function endName(end: PortDraft | HostDraft, quoted: readonly string[]): string {
  if (end.kind === 'host') return quoteName(end.name);
  return `${quoted[end.owner.index]}:${end.owner.namedPorts ? quoteName(end.name) : end.name}`;
}
