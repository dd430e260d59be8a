// EtherChannels whose cables are written one by one.
import type { ChannelMember, End, Link, Network, Port, PortRef } from './model.js';
import { type ChannelMode } from './model.js';
import { linkOf, portOf } from './ports.js';

export const UNCABLED_BANDWIDTH = 1_000;
/** NX-OS gives every vPC the cost of this bandwidth: 1, or 200 in the long table. */
export const VPC_BANDWIDTH = 100_000;

/** The modes at the far end that each mode bundles with. */
export const PARTNER_MODES: Record<ChannelMode, ChannelMode[]> = {
  on: ['on'],
  active: ['active', 'passive'],
  passive: ['active'],
  desirable: ['desirable', 'auto'],
  auto: ['desirable'],
};

/** A cable as one of its ends sees it. */
export interface MemberAt {
  member: number;
  side: number;
}

/** The cables that are plugged into one end of a link. */
export function membersAt({ channel = [] }: Link, end: number): MemberAt[] {
  return channel.flatMap(({ ends }, member) => ends.flatMap((at, side) => (at.end === end ? { member, side } : [])));
}

/** The names of the physical ports in a channel whose cables are written one by one. */
export function memberPorts(network: Network, ref: PortRef): string[] {
  const link = linkOf(network, ref);
  const own = link?.channel ? membersAt(link, portOf(network, ref).end!) : [];
  return own
    .map(({ member, side }) => link!.channel![member].ends[side])
    .flatMap(({ mode, port }) => (mode ? port! : []));
}

/** The ends that a link's end can send to. The two legs of a vPC are on one link, but no cable joins them. */
export function farEnds(link: Link, end: number): End[] {
  if (!link.channel) return link.ends.filter((_, index) => index !== end);
  const far = membersAt(link, end).map(({ member, side }) => link.channel![member].ends[1 - side].end);
  return [...new Set(far)].map((index) => link.ends[index]);
}

/** The two ends of each cable of a link, each with the cable's place among those of that end. */
export function cablesOf(link: Link): { end: number; slot: number }[][] {
  if (!link.channel)
    return Array.from({ length: link.members }, (_, slot) => link.ends.map((_, end) => ({ end, slot })));
  const counts = link.ends.map(() => 0);
  return link.channel.map(({ ends }) => ends.map(({ end }) => ({ end, slot: counts[end]++ })));
}

export function endOf({ ends }: Link, ref: PortRef): number {
  return ends.findIndex((end) => end.kind === 'port' && end.switch === ref.switch && end.port === ref.port);
}

/** The end that is the same vPC's leg on the other peer. */
export function twinOf(network: Network, link: Link, end: number): number | undefined {
  const own = link.ends[end];
  const vpc = own.kind === 'port' && link.channel && portOf(network, own).vpc;
  if (!vpc) return undefined;
  const pairOf = (sw: number): number | undefined => network.switches[sw].chassis?.pair;
  const twin = link.ends.findIndex(
    (other) =>
      other.kind === 'port' &&
      other.switch !== own.switch &&
      pairOf(other.switch) === pairOf(own.switch) &&
      portOf(network, other).vpc === vpc,
  );
  return twin < 0 ? undefined : twin;
}

/** Its cables lead from one channel to several ports that do not act as one: it is bundled at one end only. */
export function isOneSided(network: Network, link: Link): boolean {
  return !!link.channel && link.ends.filter((_, end) => (twinOf(network, link, end) ?? end) >= end).length > 2;
}

/**
 * In Mb/s: what a port's default cost follows. `isBundled` says which cables count, by default those that start so.
 * A vPC's or MLAG's cost stays as its members fail.
 */
export function bandwidthOf(
  network: Network,
  { switch: sw, port: index }: PortRef,
  link: Link | undefined,
  isBundled?: (at: MemberAt) => boolean,
): number {
  if (!link?.channel) return link ? link.speed * link.members : UNCABLED_BANDWIDTH;
  const { channel } = link;
  const { ports, chassis } = network.switches[sw];
  const { end, vpc }: Port = ports[index];
  const total = (members: MemberAt[]): number => members.reduce((sum, { member }) => sum + channel[member].speed, 0);
  const own = membersAt(link, end!);
  if (vpc && network.pairs[chassis!.pair].kind === 'vpc') return VPC_BANDWIDTH;
  if (vpc) return total([...own, ...membersAt(link, twinOf(network, link, end!) ?? -1)]);
  return total(own.filter(isBundled ?? ((at) => startsBundled(channel[at.member], at.side)))) || total(own);
}

function startsBundled({ down, ends }: ChannelMember, side: number): boolean {
  return !down && !ends[side].suspended;
}
