// From cables to the links of the model: routed ones are dropped, channels become one link, and hubs become segments.
import { MAX_MEMBERS } from '../../network/limits.js';
import { canonicalPortName, isPortChannel } from '../../network/port-names.js';
import { ensure, groupBy, sole } from '../../base/collections.js';
import { UniqueNames } from '../../device/unique-names.js';
import { emptyInterface, type Hints, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { type Notes, overLimit, type FileLine } from '../../device/notes.js';
import { type LogicalSwitch, nameOf, vpcOf } from './switches.js';
import { type FoundCable, type CableEnd, cableEndName } from '../cabling/cables.js';
import {
  channelOf,
  type Device,
  interfaceOf,
  isDown,
  isRouted,
  isStandIn,
  membersOf,
  portNames,
  kindOf,
  type PortRow,
  rowsOf,
} from '../devices/device.js';

/** One end of a link: a switch's port or, without `sw`, a host. */
export interface LinkEnd extends CableEnd {
  sw?: LogicalSwitch;
  /** What the result calls the port, or the station. */
  label: string;
  /** The physical ports behind it. */
  physical: CableEnd[];
  settings: Interface;
  rows: PortRow[];
}

export interface LogicalLink {
  at: FileLine;
  hub?: Device;
  ends: LinkEnd[];
  members: number;
  down: boolean;
  guessed: boolean;
  hints: Hints;
}

/** Stands for a channel whose name is not known yet. */
const SOME_CHANNEL = 'Po?';

export function formLinks(
  cables: FoundCable[],
  switches: LogicalSwitch[],
  names: UniqueNames,
  notes: Notes,
): LogicalLink[] {
  const owners = new Map(switches.flatMap((sw) => sw.devices.map((device) => [device, sw] as const)));
  const switchOf = ({ device, port }: CableEnd): LogicalSwitch | undefined =>
    isRouted(device, port) ? undefined : owners.get(device);
  const toHub = groupBy(cables, ({ ends }) => ends.find(({ device }) => device.kind === 'hub')?.device);
  const direct = (toHub.get(undefined) ?? []).filter(({ ends: [a, b] }) => {
    if (a.device !== b.device && owners.has(a.device) && owners.get(a.device) === owners.get(b.device)) return false;
    // A stand-in's port is taken to be routed if it faces a routed port.
    const faces = (near: CableEnd, far: CableEnd): boolean =>
      !!switchOf(near) &&
      !(isStandIn(near.device) && near.device.kind !== 'unmanaged' && isRouted(far.device, far.port));
    return faces(a, b) || faces(b, a);
  });
  const linkEnd = (physical: CableEnd[], port = physical[0].port): LinkEnd =>
    linkEndOf(physical, port, switchOf(physical[0]), cables[0].at);

  const links = bundle(direct, switchOf, notes).map(({ group, channels }): LogicalLink => {
    const live = group.filter(({ ends }) => !ends.some(({ device, port }) => isDown(device, port)));
    const used = live.length ? live : group;
    const ends = [0, 1].map((side) =>
      linkEnd(
        used.map((cable) => cable.ends[side]),
        channels?.[side],
      ),
    );
    const hints = new Map([...ends.flatMap((end) => [...end.settings.hints]), ...(group[0].hints ?? [])]);
    const members = Math.min(MAX_MEMBERS, Number(hints.get('members')) || countMembers(used, ends));
    return {
      at: group[0].at,
      ends,
      members,
      down: !live.length || hints.has('down'),
      guessed: group[0].from === 'description',
      hints,
    };
  });
  for (const [hub, group] of toHub) {
    const physical = group.flatMap(({ ends }) =>
      ends.filter(({ device, port }) => device.kind !== 'hub' && !isDown(device, port)),
    );
    if (!hub || physical.length < 2 || !physical.some(switchOf)) continue;
    if (physical.length > IMPORT_LIMITS.hubPorts) throw overLimit(hub.at, IMPORT_LIMITS.hubPorts, 'ports on one hub');
    const ends = physical.map((cableEnd) => linkEnd([cableEnd]));
    links.push({ at: hub.at, hub, ends, members: 1, down: hub.hints.has('down'), guessed: false, hints: hub.hints });
  }
  label(links, names);
  return links;
}

export function linkEndOf(
  physical: CableEnd[],
  port: string | undefined,
  sw: LogicalSwitch | undefined,
  at: FileLine,
): LinkEnd {
  const { device } = physical.find((cableEnd) => cableEnd.device === sw?.devices[0]) ?? physical[0];
  const own = interfaceOf(device, port);
  // A channel is made with its first member's switchport settings, and members take on the channel's.
  const kin = interfaceOf(device, isPortChannel(port ?? '') ? membersOf(device, port)[0] : channelOf(device, port));
  const settings = { ...(own ?? emptyInterface(port ?? '', kin?.at ?? at)) };
  for (const key of kin ? (['mode', 'nonegotiate', 'access', 'native', 'allowed'] as const) : [])
    Object.assign(settings, { [key]: own?.[key] ?? kin?.[key] });
  const members = membersOf(device, port).map((name) => ({ device, port: name }));
  const cabled = isPortChannel(physical[0].port ?? '') && members.length ? members : physical;
  // An access port also runs its voice VLAN's tree, but in the model it has one VLAN.
  const voice = settings.mode !== 'trunk' && settings.voice !== (settings.access ?? 1) && settings.voice;
  const rows = rowsOf(device, port).filter(({ tree }) => tree.kind !== 'vlan' || tree.number !== voice);
  return { device, port, sw, label: '', physical: cabled, settings, rows };
}

/** The cables found, or more if the devices list more live members. */
function countMembers(cables: FoundCable[], ends: LinkEnd[]): number {
  const complete = cables[0].from === 'lab' || cables[0].from === 'neighbors';
  const counts = ends.map(({ device, port }) => {
    const members = membersOf(device, port).filter((name) => !isDown(device, name));
    return members.filter((name) => !complete || device.output.interfaces.get(name)?.channel).length;
  });
  return Math.max(cables.length, Math.min(...counts.map((count) => count || Math.max(...counts))));
}

interface CableGroup {
  group: FoundCable[];
  /** The channel at each end, if the cables form one. */
  channels?: (string | undefined)[];
}

function bundle(
  cables: FoundCable[],
  switchOf: (cableEnd: CableEnd) => LogicalSwitch | undefined,
  notes: Notes,
): CableGroup[] {
  const ids = new Map<LogicalSwitch | Device, number>();
  const keyOf = (cableEnd: CableEnd): string | undefined => {
    const channel = channelAt(cableEnd);
    const open = !switchOf(cableEnd) || isStandIn(cableEnd.device);
    if (!channel && !open) return undefined;
    const vpc = vpcOf(cableEnd.device, cableEnd.port);
    const owner = vpc || open ? (switchOf(cableEnd) ?? cableEnd.device) : cableEnd.device;
    return `${ensure(ids, owner, () => ids.size)} ${vpc ?? channel ?? SOME_CHANNEL}`;
  };
  const bundles: CableGroup[] = [];
  const byKeys = new Map<string, CableGroup>();
  const claimed = new Set<string>();
  for (const cable of cables) {
    const keys = cable.ends.map(keyOf);
    const swapped = byKeys.get(keys.toReversed().join());
    const known = byKeys.get(keys.join());
    if (!cable.ends.some((end) => switchOf(end) && channelAt(end))) bundles.push({ group: [cable] });
    else if (known) known.group.push(cable);
    else if (swapped) swapped.group.push({ ...cable, ends: cable.ends.toReversed() });
    else {
      const fault = faultOf(cable, keys, claimed);
      const made = {
        group: [cable],
        channels: fault ? undefined : cable.ends.map((end) => channelAt(end) ?? SOME_CHANNEL),
      };
      bundles.push(made);
      if (fault) {
        const at =
          cable.ends.map(({ device, port }) => interfaceOf(device, port)?.channel?.at).find(Boolean) ?? cable.at;
        const message = `${cable.ends.map(cableEndName).join(' -- ')} cannot join a channel: ${fault}. It is modelled as a link of its own, but a switch may suspend it.`;
        notes.warn('channel-mismatch', at, message);
        continue;
      }
      byKeys.set(keys.join(), made);
      for (const key of keys) if (!key!.endsWith(SOME_CHANNEL)) claimed.add(key!);
    }
  }
  nameChannels(bundles);
  return bundles;
}

/** Without a configuration, a cabled port that is in none of the switch's trees is in one of its channels. */
function channelAt({ device, port }: CableEnd): string | undefined {
  const known = channelOf(device, port);
  if (known || !port || device.config || isPortChannel(port) || rowsOf(device, port).length) return known;
  return unexplainedChannels(device).length ? SOME_CHANNEL : undefined;
}

function unexplainedChannels(device: Device): string[] {
  return portNames(device).filter((name) => isPortChannel(name) && !membersOf(device, name).length);
}

function faultOf({ ends }: FoundCable, keys: (string | undefined)[], claimed: Set<string>): string | undefined {
  if (keys.includes(undefined)) return 'only one end is in one';
  if (keys[0] === keys[1]) return 'both ends are in the same one';
  if (keys.some((key) => claimed.has(key!))) return 'the other members lead elsewhere';
  const modes = ends.map(({ device, port }) => interfaceOf(device, port)?.channel?.mode);
  const agreed = /^(on,on|active,active|active,passive|desirable,desirable|auto,desirable)$/.test(
    modes.toSorted().join(),
  );
  const proven = ends.some(({ device, port }) => rowsOf(device, channelOf(device, port)).length);
  return agreed || proven || modes.includes(undefined) ? undefined : `its modes are ${modes.join(' and ')}`;
}

/** An unnamed channel takes the far end's name, or the one name that its switch has left. */
function nameChannels(bundles: CableGroup[]): void {
  const used = new Map<Device, Set<string>>();
  for (const { group, channels = [] } of bundles) {
    channels.forEach((channel, side) => {
      if (channel !== SOME_CHANNEL) return;
      const { device } = group[0].ends[side];
      const taken = ensure(used, device, () => new Set());
      const left = unexplainedChannels(device).filter((name) => !taken.has(name));
      const far = channels[1 - side];
      const farNames = far === SOME_CHANNEL ? unexplainedChannels(group[0].ends[1 - side].device) : [far];
      channels[side] = sole(left) ?? sole(left.filter((name) => farNames.includes(name)));
      for (let number = 1; !channels[side]; number++)
        if (!taken.has(`Po${number}`) && !portNames(device).includes(`Po${number}`)) channels[side] = `Po${number}`;
      taken.add(channels[side]!);
    });
  }
}

/** A port that only the second peer of a vPC pair has is named after that peer. */
export function portNameOf({ sw, device, physical, settings }: LinkEnd, usual: string): string {
  const name = settings.hints.get('name')?.slice(0, 900) || usual;
  const isOrphan = device !== sw!.devices[0] && physical.every((end) => !vpcOf(end.device, end.port));
  return isOrphan ? `${device.name}/${name}` : name;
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
        end.label = ensure(ports, sw, () => new UniqueNames()).take(portNameOf(end, port ?? `to-${far}`));
      } else {
        // A host has one link, so each interface of a router or server is a host of its own.
        const alone = stations.get(device)!.length === 1 && kindOf(device) === 'host';
        end.label = names.take(alone || !port ? nameOf(device) : `${nameOf(device)}/${canonicalPortName(port)}`);
      }
    }
  }
}
