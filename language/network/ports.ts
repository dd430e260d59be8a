// Finding ports and links in the model.
import type { End, Link, Network, Port, PortRef } from './model.js';
import { type Switch } from './model.js';
import type { Target } from './scenario.js';
import { intersectVlans, unionVlans, type VlanSet } from './vlans.js';

/** One number for a port, to use as a key. */
export function portKey(sw: number, port: number): number {
  return sw * 4096 + port;
}

export function portOf({ switches }: Network, ref: PortRef): Port {
  return switches[ref.switch].ports[ref.port];
}

export function linkOf(network: Network, ref: PortRef): Link | undefined {
  const { link } = portOf(network, ref);
  return link === undefined ? undefined : network.links[link];
}

/** It has two or more switch ports, and is not routed. */
export function joinsSwitches({ ends, serves }: Link): boolean {
  if (serves === 'keepalive') return false;
  let ports = 0;
  for (const end of ends) if (end.kind === 'port') ports++;
  return ports > 1;
}

/** `link` and `end` say where a target meets a link; a target that is the whole link has no `end`. */
export interface Attachment {
  link: number;
  end?: number;
  member?: number;
}

export function attachmentsOf(network: Network, target: Target): Attachment[] {
  if (target.kind === 'link') return [{ link: target.link, member: target.member }];
  const attach = (link: number | undefined, fits: (end: End) => boolean): Attachment[] =>
    link === undefined ? [] : [{ link, end: network.links[link].ends.findIndex(fits) }];
  if (target.kind === 'host')
    return attach(network.hosts[target.host].link, (end) => end.kind === 'host' && end.host === target.host);
  const { ports } = network.switches[target.switch];
  return (target.kind === 'port' ? [target.port] : ports.map((_, port) => port)).flatMap((port) =>
    attach(ports[port].link, (end) => end.kind === 'port' && end.switch === target.switch && end.port === port),
  );
}

/** The VLANs that take a PVST+ instance: those of its cabled ports, and of its access ports, which count as in use. */
export function vlansInUse({ ports }: Switch, existing: VlanSet): VlanSet {
  const lists = ports.filter(({ link, mode }) => link !== undefined || mode === 'access').map(({ vlans }) => vlans);
  return intersectVlans(unionVlans(...new Set(lists)), existing);
}
