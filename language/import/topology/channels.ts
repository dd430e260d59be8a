// Which cables are members of one EtherChannel, and what the channel is called at each end.
import { ensure, groupBy, sole } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Notes } from '../../device/notes.js';
import { naturally } from '../../device/unique-names.js';
import { PARTNER_MODES } from '../../network/channels.js';
import type { ChannelMode } from '../../network/model.js';
import { cableEndName, type CableEnd, type FoundCable } from '../cabling/cables.js';
import {
  channelOf,
  interfaceOf,
  isChannel,
  isDown,
  isStandIn,
  membersOf,
  portNames,
  rowsOf,
  type Device,
} from '../devices/device.js';
import { vpcOf } from './pairs.js';
import type { LogicalSwitch } from './switches.js';

export interface BundledCable extends FoundCable {
  /** The channel that it is in at each end. */
  channels: (string | undefined)[];
  /** Its ends do not agree on bundling. */
  faulty?: boolean;
}

type SwitchOf = (end: CableEnd) => LogicalSwitch | undefined;

/** Stands for a channel whose name is not known yet. */
const SOME_CHANNEL = 'Po?';

/** Each group is one link of the model. A vPC's has the cables of both its legs. */
export function bundle(cables: FoundCable[], switchOf: SwitchOf, notes: Notes): BundledCable[][] {
  const ids = new Map<object, number>();
  const keyOf = (end: CableEnd): string | undefined => {
    const [sw, channel, vpc] = [switchOf(end), channelAt(end), vpcOf(end.device, end.port)];
    const open = !sw || isStandIn(end.device);
    if (!channel && !open) return undefined;
    const pair = (typeof vpc === 'number' || open) && sw?.pair;
    // One peer's word for it stands for a peer that is a stand-in.
    const name = pair ? (pair.peers.some(({ device }) => isStandIn(device)) ? SOME_CHANNEL : vpc) : channel;
    return `${ensure(ids, pair || end.device, () => ids.size)} ${name ?? SOME_CHANNEL}`;
  };
  const groups: BundledCable[][] = [];
  const byKeys = new Map<string, BundledCable[]>();
  const claimed = new Set<string>();
  for (const found of cables) {
    if (!found.ends.some((end) => switchOf(end) && channelAt(end))) {
      groups.push([{ ...found, channels: [] }]);
      continue;
    }
    const isSwapped = byKeys.has(found.ends.map(keyOf).reverse().join());
    const cable = isSwapped ? { ...found, ends: found.ends.toReversed() } : found;
    const keys = cable.ends.map(keyOf);
    const known = byKeys.get(keys.join());
    const fault = modeFault(cable) ?? (known ? undefined : cablingFault(keys, claimed));
    if (fault) {
      groups.push([asFaulty(cable, fault, keys[0] !== keys[1], switchOf, notes)]);
      continue;
    }
    const group = known ?? [];
    group.push({ ...cable, channels: cable.ends.map((end) => channelAt(end) ?? SOME_CHANNEL) });
    if (known) continue;
    groups.push(group);
    byKeys.set(keys.join(), group);
    for (const key of keys) if (!key!.endsWith(SOME_CHANNEL)) claimed.add(key!);
  }
  nameChannels(groups, switchOf);
  return groups.some(([{ faulty }]) => faulty) ? joinFaulty(groups, keyOf) : groups;
}

/** Without a configuration, a cabled port that is in none of the switch's trees is in one of its channels. */
function channelAt({ device, port }: CableEnd): string | undefined {
  const known = channelOf(device, port);
  if (isChannel(device, port)) return port;
  if (known || !port || device.config || rowsOf(device, port).length) return known;
  return unexplainedChannels(device).length ? SOME_CHANNEL : undefined;
}

function unexplainedChannels(device: Device): string[] {
  return portNames(device).filter((name) => isChannel(device, name) && !membersOf(device, name).length);
}

function configuredMode({ device, port }: CableEnd): ChannelMode | undefined {
  const member = membersOf(device, port)[0] ?? port;
  const printed = device.output.interfaces.get(member)?.channel;
  return interfaceOf(device, member)?.channel?.mode ?? (printed === 'alone' ? undefined : printed?.mode);
}

/** An end whose mode is not known has one that bundles with the other's. */
export function modesOf({ ends, faulty }: BundledCable): ChannelMode[] {
  const [a, b] = ends.map(configuredMode);
  if (faulty) return [a ?? 'on', b ?? 'on'];
  if (a && b) return PARTNER_MODES[a].includes(b) ? [a, b] : ['active', 'active'];
  return [a ?? PARTNER_MODES[b ?? 'active'][0], b ?? PARTNER_MODES[a ?? 'active'][0]];
}

/** The cables of one channel, with more from the members that its two switches list, up to `count`. They are paired in order. */
export function withListedMembers(group: BundledCable[], count: number): BundledCable[] {
  const [first] = group;
  const isPlain = ({ ends, faulty }: BundledCable): boolean =>
    !faulty && ends.every(({ device }, side) => device === first.ends[side].device);
  if (!first.channels[0] || !group.every(isPlain)) return group;
  const known = group.filter(({ ends }) => !ends.some(({ device, port }) => isChannel(device, port)));
  const spare = first.ends.map(({ device }, side) =>
    membersOf(device, first.channels[side])
      .filter((port) => !isDown(device, port) && !known.some(({ ends }) => ends[side].port === port))
      .sort(naturally),
  );
  const missing = count - known.length;
  if (missing <= 0 || spare.every(({ length }) => length < missing)) return group;
  const endsAt = (i: number): CableEnd[] =>
    first.ends.map(({ device }, side) => ({ device, port: spare[side][i] ?? first.channels[side] }));
  return [
    ...known,
    ...Array.from({ length: missing }, (_, i) => ({ ...first, hints: i ? undefined : first.hints, ends: endsAt(i) })),
  ];
}

function cablingFault(keys: (string | undefined)[], claimed: Set<string>): string | undefined {
  if (keys.includes(undefined)) return 'only one end is in one';
  if (keys[0] === keys[1] && !keys[0]!.endsWith(SOME_CHANNEL)) return 'both ends are in the same one';
  return keys.some((key) => claimed.has(key!)) ? 'the other members lead elsewhere' : undefined;
}

function modeFault({ ends }: FoundCable): string | undefined {
  const [a, b] = ends.map(configuredMode);
  const proven = ends.every(({ device, port }) => rowsOf(device, channelOf(device, port)).length);
  return !a || !b || proven || PARTNER_MODES[a].includes(b) ? undefined : `its modes are ${a} and ${b}`;
}

/** An end stays in its channel if it bundles regardless, or is suspended. Otherwise it runs as an ordinary port. */
function asFaulty(cable: FoundCable, fault: string, mayStay: boolean, switchOf: SwitchOf, notes: Notes): BundledCable {
  const channels = cable.ends.map((end) => {
    const channel = mayStay && switchOf(end) ? channelOf(end.device, end.port) : undefined;
    const mode = configuredMode(end) ?? 'on';
    const suspends = [end.port, channel].every((name) => interfaceOf(end.device, name)?.suspendIndividual !== false);
    return mode === 'on' || (suspends && (mode === 'active' || mode === 'passive')) ? channel : undefined;
  });
  const forced = cable.ends.every((end, side) => !channels[side] || (configuredMode(end) ?? 'on') === 'on');
  const result = !channels.some(Boolean)
    ? 'It is modelled as a link of its own'
    : forced
      ? 'With mode on it is bundled all the same, which can loop'
      : 'It is modelled as suspended, though older Catalysts run it as an ordinary port';
  const at = cable.ends.map(({ device, port }) => interfaceOf(device, port)?.channel?.at).find(Boolean) ?? cable.at;
  notes.warn(
    'channel-mismatch',
    at,
    `${cable.ends.map(cableEndName).join(' -- ')} cannot join a channel: ${fault}. ${result}.`,
  );
  return { ...cable, channels, faulty: true };
}

/** A faulty cable belongs with the other members of each channel that it stays in. */
function joinFaulty(groups: BundledCable[][], keyOf: (end: CableEnd) => string | undefined): BundledCable[][] {
  const sets = new DisjointSets(groups.length);
  const firsts = new Map<string, number>();
  groups.forEach((group, index) => {
    for (const { ends, channels } of group)
      ends.forEach((end, side) => {
        const key = channels[side] && keyOf(end)!.replace(SOME_CHANNEL, channels[side]);
        if (key)
          sets.join(
            index,
            ensure(firsts, key, () => index),
          );
      });
  });
  return [...groupBy(groups.keys(), (index) => sets.find(index)).values()].map((all) => all.flatMap((i) => groups[i]));
}

/** An unnamed channel takes its twin's name, the far end's, or the one name that its switch has left. */
function nameChannels(groups: BundledCable[][], switchOf: SwitchOf): void {
  const used = new Map<object, Set<string>>();
  for (const group of groups) {
    for (const side of [0, 1]) {
      const unnamed = group.filter(({ channels }) => channels[side] === SOME_CHANNEL);
      for (const [device, cables] of groupBy(unnamed, ({ ends }) => ends[side].device)) {
        const [{ ends, channels }] = cables;
        const taken = ensure(used, device, () => new Set());
        const peers = switchOf(ends[side])?.pair?.peers.map((sw) => sw.device) ?? [device];
        const isFree = (name: string): boolean =>
          peers.every((one) => !used.get(one)?.has(name) && !portNames(one).includes(name));
        const left = unexplainedChannels(device).filter((name) => !taken.has(name));
        const far = channels[1 - side];
        const farNames = far === SOME_CHANNEL ? unexplainedChannels(ends[1 - side].device) : [far];
        const twins = group
          .map((cable) => cable.channels[side]!)
          .filter((name) => name !== SOME_CHANNEL && !taken.has(name));
        let name =
          sole(left) ?? sole(left.filter((one) => farNames.includes(one) || twins.includes(one))) ?? twins.at(0);
        for (let number = 1; !name; number++) if (isFree(`Po${number}`)) name = `Po${number}`;
        taken.add(name);
        for (const cable of cables) cable.channels[side] = name;
      }
    }
  }
}
