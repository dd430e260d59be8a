// From cables to the links of the model: routed ones are dropped, channels become one link, and hubs become segments.
import { ensure, groupBy, sole } from '../../base/collections.js';
import { emptyInterface, type Hints, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { type FileLine, type Notes, overLimit } from '../../device/notes.js';
import { UniqueNames } from '../../device/unique-names.js';
import { MAX_MEMBERS } from '../../network/limits.js';
import { type ChannelMode } from '../../network/model.js';
import { canonicalPortName } from '../../network/port-names.js';
import { type CableEnd, type FoundCable } from '../cabling/cables.js';
import {
  channelOf,
  type Device,
  interfaceOf,
  isChannel,
  isDown,
  isRouted,
  isStandIn,
  kindOf,
  membersOf,
  type PortRow,
  rowsOf,
} from '../devices/device.js';
import { bundle, type BundledCable, modesOf, withListedMembers } from './channels.js';
import { vpcOf } from './pairs.js';
import { type LogicalSwitch, nameOf } from './switches.js';

/** One end of a link: a switch's port or, without `sw`, a host. */
export interface LinkEnd extends CableEnd {
  sw?: LogicalSwitch;
  /** What the result calls the port, or the station. */
  label: string;
  /** The physical ports behind it. */
  physical: CableEnd[];
  /** How many cables its default cost follows. */
  members: number;
  /** The number of the vPC or MLAG that it is a leg of. */
  leg?: number;
  settings: Interface;
  rows: PortRow[];
}

/** One cable of a channel. */
export interface MemberCable {
  at: FileLine;
  sides: MemberSide[];
  down: boolean;
  guessed: boolean;
  name?: string;
}

export interface MemberSide extends CableEnd {
  end: LinkEnd;
  label: string;
  /** Missing on a host, and on a port that is in no channel. */
  mode?: ChannelMode;
}

export interface LogicalLink {
  at: FileLine;
  hub?: Device;
  ends: LinkEnd[];
  members: number;
  /** Its members, where they are known one by one. */
  cables?: MemberCable[];
  serves?: 'peer-link' | 'keepalive';
  down: boolean;
  guessed: boolean;
  hints: Hints;
}

export function formLinks(
  cables: FoundCable[],
  switches: LogicalSwitch[],
  names: UniqueNames,
  notes: Notes,
): LogicalLink[] {
  const owners = new Map(switches.map((sw) => [sw.device, sw]));
  const switchOf = ({ device, port }: CableEnd): LogicalSwitch | undefined =>
    isRouted(device, port) ? undefined : owners.get(device);
  const toHub = groupBy(cables, ({ ends }) => ends.find(({ device }) => device.kind === 'hub')?.device);
  const direct = (toHub.get(undefined) ?? []).filter(({ ends: [a, b] }) => {
    // A stand-in's port is taken to be routed if it faces a routed port.
    const faces = (near: CableEnd, far: CableEnd): boolean =>
      !!switchOf(near) &&
      !(isStandIn(near.device) && near.device.kind !== 'unmanaged' && isRouted(far.device, far.port));
    return faces(a, b) || faces(b, a);
  });
  const links = bundle(direct, switchOf, notes).map((group) => linkOf(group, switchOf));
  for (const [hub, group] of toHub) {
    const physical = group.flatMap(({ ends }) =>
      ends.filter(({ device, port }) => device.kind !== 'hub' && !isDown(device, port)),
    );
    if (!hub || physical.length < 2 || !physical.some(switchOf)) continue;
    if (physical.length > IMPORT_LIMITS.hubPorts) throw overLimit(hub.at, IMPORT_LIMITS.hubPorts, 'ports on one hub');
    const ends = physical.map((cableEnd) => linkEndOf([cableEnd], cableEnd.port, switchOf(cableEnd), hub.at));
    links.push({ at: hub.at, hub, ends, members: 1, down: hub.hints.has('down'), guessed: false, hints: hub.hints });
  }
  label(links, names);
  return links;
}

function linkOf(found: BundledCable[], switchOf: (end: CableEnd) => LogicalSwitch | undefined): LogicalLink {
  const [{ at, from, channels, ends: firstEnds, hints: given }] = found;
  const ports = firstEnds.map(({ device, port }, side) => ({ device, port: channels[side] ?? port }));
  // `export` says so of a link that the model had in the short form.
  const short = ports.map(({ device, port }) => interfaceOf(device, port)?.hints.get('members')).find(Boolean);
  const isLive = ({ ends }: FoundCable): boolean => !ends.some(({ device, port }) => isDown(device, port));
  const counted = found.some(isLive) ? found.filter(isLive) : found;
  const members = Math.min(MAX_MEMBERS, Number(short ?? given?.get('members')) || countMembers(counted, ports));
  const group = short ? found : withListedMembers(found, members);
  const plugs = [0, 1].flatMap((side) => group.map((cable) => ({ cable, side, channel: cable.channels[side] })));
  const endAt = new Map<CableEnd, LinkEnd>();
  const portOf = (plug: (typeof plugs)[number]): unknown =>
    plug.channel ? `${plug.channel} ${plug.cable.ends[plug.side].device.name}` : plug;
  const ends = [...groupBy(plugs, portOf).values()].map((own) => {
    const working = own.filter(
      ({ cable }) => isLive(cable) && (!cable.faulty || modesOf(cable).every((mode) => mode === 'on')),
    );
    const physical = (working.length ? working : own).map(({ cable, side }) => cable.ends[side]);
    const end = linkEndOf(physical, own[0].channel ?? physical[0].port, switchOf(physical[0]), at);
    for (const { cable, side } of own) endAt.set(cable.ends[side], end);
    return Object.assign(end, { members: physical.length });
  });
  numberLegs(ends);

  const hints = new Map([...ends.flatMap((end) => [...end.settings.hints]), ...(given ?? [])]);
  const pair = sole(ends.map(({ sw }) => sw?.pair));
  const isPeerLink = found.some((cable) => pair?.peerLink?.ends.includes(cable.ends[0]));
  const link: LogicalLink = {
    at,
    ends,
    members,
    serves: isPeerLink ? 'peer-link' : hints.has('keepalive') ? 'keepalive' : undefined,
    down: !group.some(isLive) || hints.has('down'),
    guessed: from === 'description',
    hints,
  };
  const isPhysical = (end: CableEnd): boolean => !!switchOf(end) && !!end.port && !isChannel(end.device, end.port);
  const allKnown = !short && members <= group.length && group.every((cable) => cable.ends.some(isPhysical));
  const needsCables = ends.length > 2 || ends.some(({ leg }) => leg) || group.some(({ faulty }) => faulty);
  if (!plugs.some(({ channel }) => channel) || !(allKnown || needsCables)) {
    for (const end of ends) end.members = link.members;
    return link;
  }
  link.cables = group.slice(0, MAX_MEMBERS).map((cable) => {
    const sides = cable.ends.map((plug, side): MemberSide => {
      const end = endAt.get(plug)!;
      return { ...plug, end, label: '', mode: end.sw && cable.channels[side] ? modesOf(cable)[side] : undefined };
    });
    const named = [cable.hints, ...cable.ends.map(({ device, port }) => interfaceOf(device, port)?.hints)];
    const name = named.map((own) => own?.get('link')).find(Boolean);
    return {
      at: cable.at,
      sides,
      down: !isLive(cable) || !!cable.hints?.has('down') || (group !== found && link.down),
      guessed: cable.from === 'description',
      name,
    };
  });
  return link;
}

/** A channel is a leg if its peer says so, or if the same link leads to both peers. */
function numberLegs(ends: LinkEnd[]): void {
  const channels = ends.filter(({ sw, device, port }) => sw?.pair && isChannel(device, port));
  for (const [pair, twins] of groupBy(channels, ({ sw }) => sw!.pair!)) {
    const said = twins.map(({ device, port }) => vpcOf(device, port));
    const ownLink = ends.length === 2 && twins.length === 2;
    if (ownLink || said.includes('peer-link')) continue;
    const model = twins.find(({ device }) => device.config) ?? twins[0];
    const both = twins.length === 2 && twins[0].sw !== twins[1].sw && twins.some(({ device }) => !device.config);
    const members = twins.reduce((sum, end) => sum + end.members, 0);
    twins.forEach((end, i) => {
      const common = both
        ? (vpcOf(model.device, model.port) ?? said.find(Boolean) ?? (Number(/\d+$/.exec(model.port!)?.[0]) || 1))
        : said[i];
      end.leg = common as number | undefined;
      if (both && !end.device.config) end.settings = { ...model.settings, name: end.port!, hints: new Map() };
      if (end.leg && pair.kind === 'mlag') end.members = members;
    });
  }
}

export function linkEndOf(
  physical: CableEnd[],
  port: string | undefined,
  sw: LogicalSwitch | undefined,
  at: FileLine,
): LinkEnd {
  const [{ device }] = physical;
  const own = interfaceOf(device, port);
  // A channel is made with its first member's switchport settings, and members take on the channel's.
  const kin = interfaceOf(device, isChannel(device, port) ? membersOf(device, port)[0] : channelOf(device, port));
  const settings = { ...(own ?? emptyInterface(port ?? '', kin?.at ?? at)) };
  for (const key of kin ? (['mode', 'nonegotiate', 'access', 'native', 'allowed'] as const) : [])
    Object.assign(settings, { [key]: own?.[key] ?? kin?.[key] });
  const members = membersOf(device, port).map((name) => ({ device, port: name }));
  const cabled = isChannel(device, physical[0].port) && members.length ? members : physical;
  // An access port also runs its voice VLAN's tree, but in the model it has one VLAN.
  const voice = settings.mode !== 'trunk' && settings.voice !== (settings.access ?? 1) && settings.voice;
  const rows = rowsOf(device, port).filter(({ tree }) => tree.kind !== 'vlan' || tree.number !== voice);
  return { device, port, sw, label: '', physical: cabled, members: 1, settings, rows };
}

/** The ends that a cable joins this one to. */
export function farEndsOf({ ends, cables }: LogicalLink, end: LinkEnd): LinkEnd[] {
  const reached = cables?.flatMap(({ sides }) => (sides.some((side) => side.end === end) ? sides : []));
  return ends.filter((other) => other !== end && (reached?.some((side) => side.end === other) ?? true));
}

/** The cables found, or more if the devices list more live members. */
function countMembers(cables: FoundCable[], ends: CableEnd[]): number {
  const complete = cables[0].from === 'lab' || cables[0].from === 'neighbors';
  const counts = ends.map(({ device, port }) => {
    const members = membersOf(device, port).filter((name) => !isDown(device, name));
    return members.filter((name) => !complete || device.output.interfaces.get(name)?.channel).length;
  });
  return Math.max(cables.length, Math.min(...counts.map((count) => count || Math.max(...counts))));
}

export function portNameOf({ hints }: Pick<Interface, 'hints'>, usual: string): string {
  return hints.get('name')?.slice(0, 900) || usual;
}

function label(links: LogicalLink[], names: UniqueNames): void {
  const ports = new Map<LogicalSwitch, UniqueNames>();
  const stations = groupBy(
    links.flatMap(({ ends }) => ends.filter((end) => !end.sw)),
    (end) => end.device,
  );
  for (const { ends } of links) {
    for (const end of ends) {
      const { sw, device, port } = end;
      if (sw) {
        const far = ends.find((other) => other !== end)!.device.name;
        end.label = ensure(ports, sw, () => new UniqueNames()).take(portNameOf(end.settings, port ?? `to-${far}`));
      } else {
        // A host has one link, so each interface of a router or server is a host of its own.
        const alone = stations.get(device)!.length === 1 && kindOf(device) === 'host';
        end.label = names.take(alone || !port ? nameOf(device) : `${nameOf(device)}/${canonicalPortName(port)}`);
      }
    }
  }
  for (const side of links.flatMap(({ cables = [] }) => cables.flatMap(({ sides }) => sides))) {
    const { end, device, port, mode } = side;
    const physical = port && !isChannel(device, port) ? port : (membersOf(device, port)[0] ?? `${end.label}-member`);
    side.label = mode
      ? ports.get(end.sw!)!.take(portNameOf(interfaceOf(device, physical) ?? { hints: new Map() }, physical))
      : end.label;
  }
}
