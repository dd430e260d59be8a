// From settings to the model, with every default resolved.
import type { BpduControl, End, Link, PerTree, Port, Switch, Written } from '../../network/model.js';
import { ERROR_CAUSES, type ChannelMember, type MemberEnd, type Udld } from '../../network/model.js';
import { quoteName } from '../../network/names.js';
import { MILLISECOND, SECOND } from '../../network/time.js';
import { ALL_VLANS, type VlanSet } from '../../network/vlans.js';
import { placeOf } from '../../syntax/text/places.js';
import { inherit, type Settings } from '../settings/settings.js';
import { vpcNumberOf } from './channels.js';
import type { HostDraft, LinkDraft, PortDraft, SwitchDraft } from './drafts.js';
import { treelessVlans } from './instances.js';
import { buildChassis } from './pairs.js';
import type { VlanPool } from './vlans.js';

const NOT_GIVEN: PerTree = Object.freeze([]);
const NO_VLANS: VlanSet = Object.freeze([]);
const SWITCH_WIDE = ['portfast', 'bpduguard', 'bpdufilter', 'guard', 'auto-edge', 'udld'] as const;

/** `existing` are the network's VLANs, and `before` is the switch as it was until a `set`. */
export function buildSwitch(
  draft: SwitchDraft,
  settings: Settings,
  mac: number,
  ports: Port[],
  existing: VlanSet,
  before?: Switch,
): Switch {
  const protocol = settings.protocol ?? 'stp';
  const sw: Switch = {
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
    pvstSimulation: settings['pvst-simulation'] ?? true,
    treeless: NO_VLANS,
    maxInstances: settings['max-instances'],
    channelGuard: settings['channel-guard'] ?? true,
    ageing: settings.ageing ?? 300 * SECOND,
    debounce: settings.debounce ?? 0,
    recovery: settings.recovery || undefined,
    recoveryCauses: settings.for ?? ERROR_CAUSES,
    chassis: buildChassis(draft, settings),
    down: settings.down ?? false,
    vlans: settings.vlans === ALL_VLANS ? undefined : settings.vlans,
    ports,
  };
  if (settings['no-tree'] || sw.maxInstances) sw.treeless = treelessVlans(sw, settings['no-tree'], existing, before);
  return sw;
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
  const listed = cable.keepalive ? NO_VLANS : (own.vlans ?? cable.vlans);
  const access = cable.keepalive ? undefined : (own.access ?? (listed || own.native ? undefined : draft.impliedAccess));
  // NX-OS makes its peer link a network port.
  const portType =
    own.portfast ??
    (cable['peer-link'] ? !!wide['vpc-domain'] && 'network' : wide.portfast === true && access !== undefined);
  const portFast = portType === true;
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
    automatic: draft.automatic,
    number: draft.number,
    link: draft.link,
    end: draft.end,
    vpc: draft.end === undefined ? undefined : vpcNumberOf(own),
    cost: inherit(cable.cost, own.cost) ?? NOT_GIVEN,
    priority: own.priority ?? NOT_GIVEN,
    mode: access ? 'access' : 'trunk',
    allowed,
    vlans: pool.intersection(allowed, wide.vlans ?? ALL_VLANS),
    native: access ?? own.native ?? 1,
    portFast,
    autoEdge: portType !== 'network' && !cable['peer-link'] && (own['auto-edge'] ?? wide['auto-edge'] ?? false),
    bridgeAssurance: portType === 'network',
    udld: udldOf(own) ?? udldOf(wide) ?? 'off',
    bpduGuard: control(own.bpduguard, wide.bpduguard),
    bpduFilter: control(own.bpdufilter, wide.bpdufilter),
    guard,
  };
}

function udldOf({ udld }: Settings): Udld | undefined {
  return udld === true ? 'normal' : udld === false ? 'off' : udld;
}

function control(own: boolean | undefined, wide: boolean | undefined): BpduControl {
  return own === undefined ? (wide ? 'edge' : 'off') : own ? 'on' : 'off';
}

/** `quoted` has each switch's name as it is written. */
export function buildLink(draft: LinkDraft, settings: Settings, quoted: readonly string[]): Link {
  const link = buildCable(draft, settings, quoted);
  if (!draft.members) return link;
  const channel = draft.members.map(({ cable, sides }): ChannelMember => {
    const { name, named, place, speed, down } = buildCable(cable, cable.settings, quoted);
    const [a, b] = cable.ends.map((plug, side): MemberEnd => ({
      ...sides[side],
      place: placeOf(cable.node.ends[side]),
      ...(plug.kind === 'port' && { port: plug.name, udld: sides[side].mode && udldOf(plug.settings) }),
    }));
    return { name, named, place, speed: settings.speed ?? speed, down, ends: [a, b] };
  });
  // One with more ends is called after the end that has the most cables.
  const cablesAt = (end: number): number => channel.filter(({ ends }) => ends.some((at) => at.end === end)).length;
  const hub = draft.ends[[...draft.ends.keys()].reduce((a, b) => (cablesAt(b) > cablesAt(a) ? b : a))];
  const name = (draft.ends.length > 2 ? [hub] : draft.ends).map((end) => endName(end, quoted)).join('--');
  return { ...link, name, named: false, speed: channel[0].speed, members: channel.length, channel };
}

function buildCable({ node, place, ends }: LinkDraft, settings: Settings, quoted: readonly string[]): Link {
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
    channel: undefined,
    serves: settings['peer-link'] ? 'peer-link' : settings.keepalive ? 'keepalive' : undefined,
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
