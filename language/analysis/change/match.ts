// Which switch, host, link and port of a new network is which of an old one. Only names and cabling count, not order.
import { groupBy } from '../../base/collections.js';
import type { End, Link, Network, PortRef } from '../../network/model.js';
import { nameKey } from '../../network/names.js';
import { portOf } from '../../network/ports.js';

/** By index in the new network: the index in the old one, if it is there. */
export interface Match {
  before: Network;
  after: Network;
  switches: (number | undefined)[];
  hosts: (number | undefined)[];
  links: (number | undefined)[];
  /** By link, then by end. */
  ends: (number[] | undefined)[];
  /** By switch, then by port. */
  ports: (number | undefined)[][];
}

/** Pairs the items that have equal keys, in order. Those already in `found` are passed over. */
export function pairUp<T>(
  before: readonly T[],
  after: readonly T[],
  keyOf: (item: T, side: 0 | 1) => string,
  found: (number | undefined)[] = after.map(() => undefined),
): (number | undefined)[] {
  const taken = new Set(found);
  const free = groupBy([...before.keys()].filter((i) => !taken.has(i)).reverse(), (i) => keyOf(before[i], 0));
  return after.map((item, i) => found[i] ?? free.get(keyOf(item, 1))?.pop());
}

export function matchNetworks(before: Network, after: Network): Match {
  const sides = [before, after];
  const byName = ({ name }: { name: string }): string => nameKey(name);
  // An automatic port's name follows from the order of the links, so at first it is left out.
  const endKey = (end: End, side: number, exact: boolean): string => {
    const network = sides[side];
    if (end.kind === 'host') return JSON.stringify([byName(network.hosts[end.host])]);
    const port = portOf(network, end);
    return JSON.stringify([byName(network.switches[end.switch]), exact || !port.automatic ? byName(port) : '']);
  };
  const linkKey = (exact: boolean) => (link: Link, side: number) =>
    link.kind + link.ends.map((end) => endKey(end, side, exact)).sort();
  const settled = (link: Link, side: number): string =>
    linkKey(false)(link, side) +
    JSON.stringify([link.named && link.name, link.speed, link.members, costsOn(sides[side], link)]);
  const links = [settled, linkKey(true), linkKey(false)].reduce<Match['links'] | undefined>(
    (found, keyOf) => pairUp(before.links, after.links, keyOf, found),
    undefined,
  )!;

  const switches = pairUp(before.switches, after.switches, byName);
  const ports = after.switches.map((sw) => sw.ports.map((): number | undefined => undefined));
  const ends = after.links.map((link, index) => {
    const old = before.links[links[index] ?? -1] as Link | undefined;
    if (!old) return undefined;
    const loosely = pairUp(old.ends, link.ends, (end, side) => endKey(end, side, false));
    const found = pairUp(old.ends, link.ends, (end, side) => endKey(end, side, true), loosely) as number[];
    link.ends.forEach((end, i) => {
      if (end.kind === 'port') ports[end.switch][end.port] = (old.ends[found[i]] as PortRef).port;
    });
    return found;
  });
  switches.forEach((old, sw) => {
    if (old !== undefined) ports[sw] = pairUp(before.switches[old].ports, after.switches[sw].ports, byName, ports[sw]);
  });
  return { before, after, switches, hosts: pairUp(before.hosts, after.hosts, byName), links, ends, ports };
}

/** Tells parallel links apart. */
function costsOn(network: Network, { ends }: Link): string[] {
  const ports = ends.flatMap((end) => (end.kind === 'port' ? portOf(network, end) : []));
  return ports.map(({ cost, allowed }) => `${cost.map(({ value }) => value)} ${allowed}`).sort();
}

/** The same pairs from the old network's side. */
export function inverse(found: readonly (number | undefined)[]): Map<number, number> {
  return new Map(found.flatMap((old, index) => (old === undefined ? [] : [[old, index] as const])));
}

/** Names one cable of a channel by its physical ports. `ends` turns the link's ends into those of its old form. */
export function memberKey({ channel }: Link, member: number, ends?: number[]): string {
  return channel![member].ends
    .map(({ end, port = '' }) => `${ends?.[end] ?? end}:${nameKey(port)}`)
    .sort()
    .join();
}
