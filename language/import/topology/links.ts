// From cables to the links of the model: routed ones go, channels become one link, and hubs become segments.
import { MAX_MEMBERS } from '../../network/limits.js';
import { canonicalPortName, isPortChannel } from '../../network/port-names.js';
import { ensure, groupBy } from '../../base/collections.js';
import { sole, UniqueNames } from '../../device/unique-names.js';
import { emptyInterface, type Hints, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { type Notes, overLimit, type Source } from '../../device/notes.js';
import { type Bridge, nameOf, vpcOf } from './switches.js';
import { type Cable, type Jack, jackName } from '../cabling/cables.js';
import {
  channelOf,
  type Device,
  interfaceOf,
  isDown,
  isRouted,
  isStandIn,
  membersOf,
  portNames,
  roleOf,
  type Row,
  rowsOf,
} from '../devices/device.js';

/** One end of a link: a port of a bridge, or without a bridge an end station. */
export interface Terminal extends Jack {
  bridge?: Bridge;
  /** What the result calls the port, or the station. */
  label: string;
  /** The physical ports behind it. */
  jacks: Jack[];
  settings: Interface;
  rows: Row[];
}

export interface Wire {
  at: Source;
  hub?: Device;
  ends: Terminal[];
  members: number;
  down: boolean;
  guessed: boolean;
  hints: Hints;
}

/** Stands for a channel whose name is not known yet. */
const SOME_CHANNEL = 'Po?';

export function formWires(cables: Cable[], bridges: Bridge[], names: UniqueNames, notes: Notes): Wire[] {
  const owners = new Map(bridges.flatMap((bridge) => bridge.devices.map((device) => [device, bridge] as const)));
  const bridgeOf = ({ device, port }: Jack): Bridge | undefined =>
    isRouted(device, port) ? undefined : owners.get(device);
  const toHub = groupBy(cables, ({ ends }) => ends.find(({ device }) => device.role === 'hub')?.device);
  const direct = (toHub.get(undefined) ?? []).filter(({ ends: [a, b] }) => {
    if (a.device !== b.device && owners.has(a.device) && owners.get(a.device) === owners.get(b.device)) return false;
    // Of a switch that nothing is known of, the port that faces a routed one is taken to be routed too.
    const faces = (near: Jack, far: Jack): boolean =>
      !!bridgeOf(near) &&
      !(isStandIn(near.device) && near.device.role !== 'unmanaged' && isRouted(far.device, far.port));
    return faces(a, b) || faces(b, a);
  });
  const terminal = (jacks: Jack[], port = jacks[0].port): Terminal =>
    terminalOf(jacks, port, bridgeOf(jacks[0]), cables[0].at);

  const wires = bundle(direct, bridgeOf, notes).map(({ group, channels }): Wire => {
    const live = group.filter(({ ends }) => !ends.some(({ device, port }) => isDown(device, port)));
    const used = live.length ? live : group;
    const ends = [0, 1].map((side) =>
      terminal(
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
    const jacks = group.flatMap(({ ends }) =>
      ends.filter(({ device, port }) => device.role !== 'hub' && !isDown(device, port)),
    );
    if (!hub || jacks.length < 2 || !jacks.some(bridgeOf)) continue;
    if (jacks.length > IMPORT_LIMITS.hubPorts) throw overLimit(hub.at, IMPORT_LIMITS.hubPorts, 'ports on one hub');
    const ends = jacks.map((jack) => terminal([jack]));
    wires.push({ at: hub.at, hub, ends, members: 1, down: hub.hints.has('down'), guessed: false, hints: hub.hints });
  }
  label(wires, names);
  return wires;
}

function terminalOf(jacks: Jack[], port: string | undefined, bridge: Bridge | undefined, at: Source): Terminal {
  const { device } = jacks.find((jack) => jack.device === bridge?.devices[0]) ?? jacks[0];
  const own = interfaceOf(device, port);
  // A channel is made with its first member's switchport settings, and members take on the channel's.
  const kin = interfaceOf(device, isPortChannel(port ?? '') ? membersOf(device, port)[0] : channelOf(device, port));
  const settings = { ...(own ?? emptyInterface(port ?? '', kin?.at ?? at)) };
  for (const key of ['mode', 'nonegotiate', 'access', 'native', 'allowed'] as const)
    Object.assign(settings, { [key]: own?.[key] ?? kin?.[key] });
  const members = membersOf(device, port).map((name) => ({ device, port: name }));
  const physical = isPortChannel(jacks[0].port ?? '') && members.length ? members : jacks;
  return { device, port, bridge, label: '', jacks: physical, settings, rows: rowsOf(device, port) };
}

/** Cables may be known for only some of the members that the devices themselves count. */
function countMembers(cables: Cable[], ends: Terminal[]): number {
  const complete = cables[0].from === 'lab' || cables[0].from === 'neighbors';
  const counts = ends.map(({ device, port }) => {
    const members = membersOf(device, port).filter((name) => !isDown(device, name));
    return members.filter((name) => !complete || device.shown.interfaces.get(name)?.channel).length;
  });
  return Math.max(cables.length, Math.min(...counts.map((count) => count || Math.max(...counts))));
}

interface Bundle {
  group: Cable[];
  /** The channel at each end, if the cables form one. */
  channels?: (string | undefined)[];
}

function bundle(cables: Cable[], bridgeOf: (jack: Jack) => Bridge | undefined, notes: Notes): Bundle[] {
  const ids = new Map<Bridge | Device, number>();
  const keyOf = (jack: Jack): string | undefined => {
    const channel = channelAt(jack);
    const open = !bridgeOf(jack) || isStandIn(jack.device);
    if (!channel && !open) return undefined;
    const vpc = vpcOf(jack.device, jack.port);
    const owner = vpc || open ? (bridgeOf(jack) ?? jack.device) : jack.device;
    return `${ensure(ids, owner, () => ids.size)} ${vpc ?? channel ?? SOME_CHANNEL}`;
  };
  const bundles: Bundle[] = [];
  const byKeys = new Map<string, Bundle>();
  const claimed = new Set<string>();
  for (const cable of cables) {
    const keys = cable.ends.map(keyOf);
    const swapped = byKeys.get(keys.toReversed().join());
    const known = byKeys.get(keys.join());
    if (!cable.ends.some((end) => bridgeOf(end) && channelAt(end))) bundles.push({ group: [cable] });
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
        const message = `${cable.ends.map(jackName).join(' -- ')} cannot join a channel: ${fault}. It is modelled as a link of its own, but a switch may suspend it.`;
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
function channelAt({ device, port }: Jack): string | undefined {
  const known = channelOf(device, port);
  if (known || !port || device.config || isPortChannel(port) || rowsOf(device, port).length) return known;
  return unexplainedChannels(device).length ? SOME_CHANNEL : undefined;
}

function unexplainedChannels(device: Device): string[] {
  return portNames(device).filter((name) => isPortChannel(name) && !membersOf(device, name).length);
}

function faultOf({ ends }: Cable, keys: (string | undefined)[], claimed: Set<string>): string | undefined {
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
function nameChannels(bundles: Bundle[]): void {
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

function label(wires: Wire[], names: UniqueNames): void {
  const ports = new Map<Bridge, UniqueNames>();
  const stations = groupBy(
    wires.flatMap(({ ends }) => ends.filter((end) => !end.bridge)),
    (end) => end.device,
  );
  for (const { ends } of wires) {
    for (const end of ends) {
      const { bridge, device, port } = end;
      if (bridge) {
        const far = ends.find((other) => other !== end)!.device.name;
        const orphan = device !== bridge.devices[0] && end.jacks.every((jack) => !vpcOf(jack.device, jack.port));
        const name = end.settings.hints.get('name')?.slice(0, 900) || (port ?? `to-${far}`);
        end.label = ensure(ports, bridge, () => new UniqueNames()).take(orphan ? `${device.name}/${name}` : name);
      } else {
        // A host has one link, so each interface of a router or server is a host of its own.
        const alone = stations.get(device)!.length === 1 && roleOf(device) === 'host';
        end.label = names.take(alone || !port ? nameOf(device) : `${nameOf(device)}/${canonicalPortName(port)}`);
      }
    }
  }
}
