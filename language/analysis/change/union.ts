// The old and the new network over one set of switches, ports and cables, so that a run can go from one to the other.
// What only one of them has is down in the other. A port that is recabled is there twice, once for each cable.
import { groupBy } from '../../base/collections.js';
import type { ChannelMember, End, Host, Link, Network, Port, Switch } from '../../network/model.js';
import { nameKey } from '../../network/names.js';
import { portOf } from '../../network/ports.js';
import { intersectVlans, unionVlans } from '../../network/vlans.js';
import { type Match, memberKey, pairUp } from './match.js';

export interface Union {
  /** The two have the same things at the same indexes, and the old network's switches, hosts and links keep theirs. */
  sides: [Network, Network];
  /** By side: the switches, hosts and links that it lacks. */
  lacks: Record<'switches' | 'hosts' | 'links', Set<number>>[];
  /** Its pairs are not those of the new network, so no run can lead there. */
  pairsDiffer: boolean;
}

/** One thing of the union, by its index in each network that has it. */
type Slot = [number | undefined, number | undefined];

function slotsOf(count: number, found: readonly (number | undefined)[]): { slots: Slot[]; ofNew: number[] } {
  const slots = Array.from({ length: count }, (_, i): Slot => [i, undefined]);
  const ofNew = found.map((old, index) => {
    const at = old ?? slots.push([undefined, undefined]) - 1;
    slots[at][1] = index;
    return at;
  });
  return { slots, ofNew };
}

/** Numbers that keep the old order, with each new thing where the new network has it. Most stay as they are. */
function mergeOrder(values: (number | undefined)[][]): number[] {
  const ranks = values.map(([old]) => old!);
  const inNew = [...values.keys()]
    .filter((i) => values[i][1] !== undefined)
    .sort((a, b) => values[a][1]! - values[b][1]!);
  const ceilings: number[] = [];
  for (let i = inNew.length - 1; i >= 0; i--) ceilings[i] = values[inNew[i]][0] ?? ceilings[i + 1] ?? Infinity;
  let floor = 0;
  inNew.forEach((index, i) => {
    const [old, own] = values[index];
    if (old === undefined) ranks[index] = Math.max(floor + 0.5, Math.min(own!, ceilings[i] - 0.5));
    else floor = old;
  });
  let last = 0;
  const merged: number[] = [];
  for (const i of [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b] || values[a][1]! - values[b][1]!))
    merged[i] = last = Math.max(last + 1, Math.ceil(ranks[i]));
  return merged;
}

/** What no setting can change while the cable stays in. */
function hardwareOf(network: Network, link: Link): string {
  const ends = link.ends.map((end) =>
    end.kind === 'port' ? portOf(network, end).vpc : network.hosts[end.host].tagged && network.hosts[end.host].vlan,
  );
  return JSON.stringify([link.channel ? 0 : link.speed, link.serves, ends.filter(Boolean).sort()]);
}

export function unite(match: Match): Union {
  const given = [match.before, match.after];
  const [before, after] = given;
  const kept = match.links.map((old, i) =>
    old !== undefined && hardwareOf(before, before.links[old]) === hardwareOf(after, after.links[i]) ? old : undefined,
  );
  const onSameCable = (old?: number, now?: number): boolean =>
    now === undefined ? old === undefined : old !== undefined && kept[now] === old;
  const links = slotsOf(before.links.length, kept);
  const switches = slotsOf(before.switches.length, match.switches);
  const hosts = slotsOf(
    before.hosts.length,
    match.hosts.map((old, i) =>
      old !== undefined && onSameCable(before.hosts[old].link, after.hosts[i].link) ? old : undefined,
    ),
  );
  const linkIn = (side: number, link?: number): number | undefined =>
    side && link !== undefined ? links.ofNew[link] : link;
  const formOf = <T>(lists: T[][], slot: Slot, side: number): { form: T; from: number } => {
    const from = slot[side] === undefined ? 1 - side : side;
    return { form: lists[from][slot[from]!], from };
  };

  const ports = switches.slots.map(([old, now]) => {
    const lists = [before.switches[old ?? -1]?.ports ?? [], after.switches[now ?? -1]?.ports ?? []];
    const twins = now === undefined ? [] : match.ports[now];
    const physical = slotsOf(lists[0].length, twins);
    const numbers = mergeOrder(physical.slots.map((slot) => slot.map((port, side) => lists[side][port ?? -1]?.number)));
    const entries = physical.slots
      .flatMap(([a, b], i) => {
        const recabled = a !== undefined && b !== undefined && !onSameCable(lists[0][a].link, lists[1][b].link);
        const slots: Slot[] = recabled
          ? [
              [a, undefined],
              [undefined, b],
            ]
          : [[a, b]];
        return slots.map((slot) => ({ slot, number: numbers[i], recabled }));
      })
      .sort((a, b) => a.number - b.number);
    const indexes = [0, 1].map((side) => new Map(entries.map(({ slot }, index) => [slot[side], index])));
    return { lists, entries, indexes };
  });
  const macs = mergeOrder(switches.slots.map((slot) => slot.map((sw, side) => given[side].switches[sw ?? -1]?.mac)));

  const switchIn = (index: number, side: number): Switch => {
    const { form, from } = formOf([before.switches, after.switches], switches.slots[index], side);
    const vlans = form.vlans ?? given[from].vlans;
    const { lists, entries } = ports[index];
    const portIn = ({ slot, number, recabled }: (typeof entries)[number]): Port => {
      const { form: port, from: own } = formOf(lists, slot, from);
      const { form: first, from: firstSide } = formOf(lists, slot, 0);
      const fixed = { name: first.name, number, link: linkIn(firstSide, first.link), end: first.end };
      if (own !== from && port.link === undefined && !recabled)
        return { ...port, ...fixed, mode: 'trunk', allowed: [], vlans: [] };
      return { ...port, ...fixed, vlans: intersectVlans(port.allowed, vlans) };
    };
    const old = before.switches[index] as Switch | undefined;
    return {
      ...form,
      mac: macs[index],
      vlans,
      down: form.down || from !== side,
      region: form.region === undefined ? undefined : form.region + from * before.regions.length,
      chassis: old?.chassis && { ...(form.chassis ?? old.chassis), pair: old.chassis.pair },
      ports: entries.map(portIn),
    };
  };

  const endIn = (end: End, side: number): End => {
    if (end.kind === 'host') return side ? { ...end, host: hosts.ofNew[end.host] } : end;
    const sw = side ? switches.ofNew[end.switch] : end.switch;
    return { ...end, switch: sw, port: ports[sw].indexes[side].get(end.port)! };
  };
  const linkOn = (slot: Slot, side: number): Link => {
    const { form, from } = formOf([before.links, after.links], slot, side);
    const { form: first, from: firstSide } = formOf([before.links, after.links], slot, 0);
    const ends = first.ends.map((end) => endIn(end, firstSide));
    // A cable to a switch that this side lacks is dead for that reason alone.
    const absent =
      from !== side && !ends.some((end) => end.kind === 'port' && switches.slots[end.switch][side] === undefined);
    const link = { ...form, name: first.name, ends, down: form.down || absent };
    if (!form.channel) return link;
    const channel = slot.includes(undefined)
      ? form.channel.map((member) => ({ ...member, down: member.down || link.down }))
      : membersOn(first, after.links[slot[1]!], match.ends[slot[1]!]!, side);
    return { ...link, speed: first.speed, members: channel.length, channel, down: false };
  };

  const hostIn = (slot: Slot, side: number): Host => {
    const { form, from } = formOf([before.hosts, after.hosts], slot, side);
    return { ...form, link: linkIn(from, form.link) };
  };
  const sides = [0, 1].map((side): Network => ({
    title: after.title,
    vlans: unionVlans(before.vlans, after.vlans),
    regions: [...before.regions, ...after.regions],
    pairs: before.pairs,
    switches: switches.slots.map((_, index) => switchIn(index, side)),
    links: links.slots.map((slot) => linkOn(slot, side)),
    hosts: hosts.slots.map((slot) => hostIn(slot, side)),
    scenarios: [],
    expectations: [],
  }));
  const pairsIn = (side: number): string =>
    given[side].pairs
      .map(({ kind, domain, switches: peers, peerLink, keepalive, systemMac }) =>
        JSON.stringify([
          kind,
          domain,
          peers.map((sw) => (side ? switches.ofNew[sw] : sw)).sort(),
          [peerLink, keepalive].map((link) => linkIn(side, link)),
          kind === 'vpc' && systemMac,
        ]),
      )
      .sort()
      .join();
  const hostCopies = groupBy(sides[0].hosts, ({ name }) => nameKey(name));
  const missing = ({ slots }: { slots: Slot[] }, side: number): number[] =>
    [...slots.keys()].filter((i) => slots[i][side] === undefined);
  return {
    sides: sides as Union['sides'],
    lacks: [0, 1].map((side) => ({
      switches: new Set(missing(switches, side)),
      links: new Set(missing(links, side)),
      // A host that moves is there twice, and in both networks.
      hosts: new Set(
        missing(hosts, side).filter((host) => hostCopies.get(nameKey(sides[0].hosts[host].name))!.length === 1),
      ),
    })),
    pairsDiffer: pairsIn(0) !== pairsIn(1),
  };
}

/** The cables of a channel that both networks have. One whose speed or mode changes is taken out and put in again. */
function membersOn(old: Link, now: Link, ends: number[], side: number): ChannelMember[] {
  const forms = [old, now].map((link, own) =>
    link.channel!.map((member, i) => {
      const turned = member.ends.map((at) => ({ ...at, end: own ? ends[at.end] : at.end }));
      const sorted = turned.toSorted((a, b) => a.end - b.end) as ChannelMember['ends'];
      const key = `${memberKey(link, i, own ? ends : undefined)} ${member.speed} ${sorted.map(({ mode, suspended }) => [mode, suspended])}`;
      return { key, member: { ...member, ends: sorted, down: member.down || link.down } };
    }),
  );
  const { slots } = slotsOf(
    forms[0].length,
    pairUp(forms[0], forms[1], ({ key }) => key),
  );
  return slots.map((slot) =>
    slot[side] === undefined
      ? { ...forms[1 - side][slot[1 - side]!].member, down: true }
      : forms[side][slot[side]].member,
  );
}
