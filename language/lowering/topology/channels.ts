// Turns the cables of ports with a `channel-group` into one link for each EtherChannel, between ports called `PoN`.
import { ensure, groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { PARTNER_MODES } from '../../network/channels.js';
import { MAX_MEMBERS } from '../../network/limits.js';
import type { ChannelMode } from '../../network/model.js';
import { nameKey } from '../../network/names.js';
import { isPortChannel } from '../../network/port-names.js';
import { formatVlans } from '../../network/vlans.js';
import { named, pastLimit } from '../../syntax/messages.js';
import { NO_SETTINGS, withDefaults, without, type Settings } from '../settings/settings.js';
import type { Drafts, HostDraft, LinkDraft, MemberDraft, PortDraft } from './drafts.js';
import type { PortTable } from './ports.js';

type Plug = PortDraft | HostDraft;

/** One end of a cable that is in a channel at one end or both. */
interface Side {
  plug: Plug;
  /** Its channel's port; or itself, if it is in none or runs as an ordinary port. */
  logical: Plug;
  mode: ChannelMode | undefined;
  suspended: boolean;
}

export function vpcNumberOf({ vpc, mlag }: Settings): number | undefined {
  return vpc ?? mlag;
}

/** The channel that a port is a member of. `vpc N` implies one, on a port that is no channel itself. */
export function channelNameOf({ name, settings, owner }: PortDraft): string | undefined {
  const leg = vpcNumberOf(settings);
  if (!leg || settings['channel-group']) return settings['channel-group'];
  const isChannel =
    isPortChannel(name) || owner.ports.some((port) => nameKey(port.settings['channel-group'] ?? '') === nameKey(name));
  return isChannel ? undefined : `Po${leg}`;
}

function isMember(plug: Plug): boolean {
  return plug.kind === 'port' && channelNameOf(plug) !== undefined;
}

function label({ owner, name }: PortDraft): string {
  return `${named(owner.name)}:${named(name)}`;
}

export function formChannels(drafts: Drafts, ports: PortTable): void {
  const cables = drafts.links.filter(({ ends }) => ends.some(isMember));
  refuseStrayLegs(drafts);
  if (!cables.length) return;
  const sides = new Map(cables.map((cable) => [cable, cable.ends.map((plug) => sideOf(plug, cable, ports, drafts))]));
  if (drafts.report.failed) return;
  negotiate(sides, drafts);

  const bundled = cables.filter((cable) => sides.get(cable)!.some(({ plug, logical }) => plug !== logical));
  const replacements = new Map<LinkDraft, LinkDraft | undefined>(bundled.map((cable) => [cable, undefined]));
  for (const group of groupByChannel(bundled, sides)) replacements.set(group[0], merge(group, sides, drafts));
  const members = new Set([...sides.values()].flat().flatMap(({ plug, logical }) => (plug === logical ? [] : plug)));
  for (const sw of drafts.switches) sw.ports = sw.ports.filter((port) => !members.has(port));
  drafts.links = drafts.links.flatMap((link) => (replacements.has(link) ? (replacements.get(link) ?? []) : link));
  renumber(drafts);
}

/** A leg must be on a peer, and be made of cables that say which peer each leads to. */
function refuseStrayLegs({ switches, report }: Drafts): void {
  for (const sw of switches) {
    for (const port of sw.namedPorts ? sw.ports : []) {
      const place = port.settings.written.vpc ?? port.settings.written.mlag;
      if (!place) continue;
      if (sw.pair === undefined) {
        const cure =
          'Give it and its peer a vpc-domain or an mlag-domain, and mark the link between them: { peer-link }.';
        report.error('bad-pair', `${named(sw.name)} is not one of a pair. ${cure}`, place);
      } else if (port.link !== undefined && !isMember(port)) {
        const cure = `Cable its members instead: port Eth1/1 { vpc ${vpcNumberOf(port.settings)} }.`;
        report.error('bad-channel', `${label(port)} is a leg, so it cannot have a cable of its own. ${cure}`, place);
      }
    }
  }
}

function sideOf(plug: Plug, cable: LinkDraft, ports: PortTable, { report }: Drafts): Side {
  if (plug.kind === 'host' || !isMember(plug)) return { plug, logical: plug, mode: undefined, suspended: false };
  const logical = ports.named(plug.owner, channelNameOf(plug)!, plug.place);
  const refuse = (message: string): void => report.error('bad-channel', message, plug.place);
  if (cable.node.$type === 'Segment')
    refuse(`${label(plug)} is in an EtherChannel, so it needs a link, not a segment.`);
  else if (cable.settings.members)
    refuse('This cable is one member of a channel. Remove "members", and write a link for each.');
  else if (logical.link !== undefined || isMember(logical))
    refuse(
      `${label(logical)} is cabled itself, so it can have no members. Cable the channel or its members, not both.`,
    );
  // As on a switch, a channel is made with its first member's settings.
  if (!logical.hasMembers) {
    logical.settings = withDefaults(without(plug.settings, MEMBER_ONLY), logical.settings);
    logical.place = plug.place;
    logical.hasMembers = true;
  }
  return { plug, logical, mode: plug.settings.mode ?? 'active', suspended: false };
}

const MEMBER_ONLY = ['channel-group', 'mode', 'number', 'udld'] as const;

/** LACP and PAgP: a member bundles only with a partner, and only with the one that its channel found first. */
function negotiate(cables: Map<LinkDraft, Side[]>, drafts: Drafts): void {
  const partners = new Map<Plug | string, Plug | string>();
  for (const ends of cables.values()) {
    const systems = ends.map(({ logical }) => systemOf(logical));
    const speaks = ({ mode }: Side, side: number): boolean => {
      const far = ends[1 - side];
      if (!mode) return ends[side].plug.kind === 'host';
      return mode !== 'on' && (far.plug.kind === 'host' || PARTNER_MODES[mode].includes(far.mode!));
    };
    const isFree = (system: Plug | string, side: number): boolean =>
      (partners.get(system) ?? systems[1 - side]) === systems[1 - side];
    if (ends.every(speaks) && systems.every(isFree) && systems[0] !== systems[1]) {
      systems.forEach((system, side) => partners.set(system, systems[1 - side]));
      continue;
    }
    for (const side of ends) if (side.mode && side.mode !== 'on') leaveOut(side, drafts);
  }
}

/** What a partner takes a channel for. The two legs of a vPC answer as one. */
function systemOf(plug: Plug): Plug | string {
  const vpc = plug.kind === 'port' && vpcNumberOf(plug.settings);
  return vpc ? `${plug.owner.pair} ${vpc}` : plug;
}

function leaveOut(side: Side, { report }: Drafts): void {
  const [port, channel] = [side.plug, side.logical] as PortDraft[];
  const suspends = [port, channel, port.owner].map(({ settings }) => settings['suspend-individual']);
  side.suspended =
    (side.mode === 'active' || side.mode === 'passive') && (suspends.find((on) => on !== undefined) ?? true);
  const message =
    `${label(port)} cannot join ${channel.name}: its cable leads to no partner for mode ${side.mode}, or to another than ` +
    `the channel's. ${side.suspended ? 'It is suspended, and carries nothing.' : 'It runs as an ordinary port.'}`;
  report.warning('channel-mismatch', message, port.place);
  if (side.suspended) return;
  port.settings = without(withDefaults(without(channel.settings, ['number']), port.settings), ['vpc', 'mlag']);
  side.logical = port;
  side.mode = undefined;
}

/** Cables that share a channel, or a vPC, at either end. */
function groupByChannel(cables: LinkDraft[], sides: Map<LinkDraft, Side[]>): LinkDraft[][] {
  const sets = new DisjointSets(cables.length);
  const firsts = new Map<Plug | string, number>();
  cables.forEach((cable, index) => {
    for (const { logical } of sides.get(cable)!)
      sets.join(
        index,
        ensure(firsts, systemOf(logical), () => index),
      );
  });
  return [...groupBy(cables.keys(), (index) => sets.find(index)).values()].map((group) => group.map((i) => cables[i]));
}

function merge(cables: LinkDraft[], sides: Map<LinkDraft, Side[]>, { report }: Drafts): LinkDraft {
  const [{ node, place }] = cables;
  const ends = [...new Set(cables.flatMap((cable) => sides.get(cable)!.map(({ logical }) => logical)))];
  ends.forEach((plug, end) => plug.kind === 'port' && (plug.end = end));
  const members = cables.map((cable): MemberDraft => ({
    cable,
    sides: sides.get(cable)!.map(({ logical, mode, suspended }) => ({ end: ends.indexOf(logical), mode, suspended })),
  }));
  if (cables.length > MAX_MEMBERS) report.add(pastLimit('An EtherChannel', MAX_MEMBERS, 'members', place));
  const circular = cables.find((cable) => new Set(sides.get(cable)!.map(({ logical }) => systemOf(logical))).size < 2);
  if (circular)
    report.error('bad-channel', 'Both ends of this cable are in one channel. Put them in two.', circular.place);

  const settings = cables.reduce(
    (all, cable) => withDefaults(without(cable.settings, ['speed', 'down']), all),
    NO_SETTINGS,
  );
  const odd = cables.find(({ settings: { vlans } }) => vlans && formatVlans(vlans) !== formatVlans(settings.vlans!));
  if (odd) {
    const message = `The members of a channel carry the same VLANs, and line ${settings.written.vlans!.line} gives others.`;
    report.error(
      'conflicting-settings',
      message,
      odd.settings.written.vlans!,
      report.removal(odd.settings.written.vlans!),
    );
  }
  return { node, place, settings, ends, members };
}

/** Links have moved up in their list, and ports in theirs. */
function renumber({ switches, links, pairs, names }: Drafts): void {
  for (const sw of switches) sw.ports.forEach((port, index) => Object.assign(port, { index, number: index + 1 }));
  const merged = new Map<LinkDraft, LinkDraft>();
  links.forEach((link, index) => {
    for (const plug of link.ends) plug.link = index;
    (link.members ?? [{ cable: link }]).forEach(({ cable }, member) => {
      merged.set(cable, link);
      if (cable.node.name !== undefined)
        Object.assign(names.get(cable.node.name)!, { index }, link.members && { member });
    });
  });
  for (const pair of pairs) {
    pair.peerLink = merged.get(pair.peerLink)!;
    pair.keepalive &&= merged.get(pair.keepalive)!;
  }
}
