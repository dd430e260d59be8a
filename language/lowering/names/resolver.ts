// Finds what a name, SWITCH:PORT or END -- END means, for scenarios and for the command line alike.
import { ensure } from '../../base/collections.js';
import { membersAt } from '../../network/channels.js';
import type { Diagnostic, Place } from '../../network/diagnostic.js';
import type { End, Network, PortRef } from '../../network/model.js';
import { type Link } from '../../network/model.js';
import { nameKey, quoteName, targetName } from '../../network/names.js';
import { canonicalPortName, portNameKey } from '../../network/port-names.js';
import type { Station, Target } from '../../network/scenario.js';
import { type LinkTarget } from '../../network/scenario.js';
import { didYouMean, failure, listed, named, replaceWith, shown } from '../../syntax/messages.js';
import { spanning } from '../../syntax/text/places.js';
import { type Declared, type Names } from './names.js';

/** A name where it is used. */
export interface Mention {
  name: string;
  place: Place;
}

export interface EndMention {
  node: Mention;
  port?: Mention;
}

type Nearest = (word: string, candidates: () => Iterable<string>) => string | undefined;
type Kinds = readonly Declared['kind'][];

const MOST_LISTED = 8;

export function unknownName(name: string, kinds: Kinds, names: Names, nearest: Nearest, place: Place): Diagnostic {
  const near = nearest(name, () => names.of(kinds));
  const asLink = kinds.includes('link') ? names.withDashes(name) : undefined;
  const meant = asLink ?? (near === undefined ? names.withColon(name) : quoteName(near));
  const message = `No ${listed(kinds, 'or')} is called ${shown(name)}.${didYouMean(meant)}`;
  return failure('unknown-name', message, place, replaceWith(place, meant));
}

/** On an error, each method calls `fail` and returns undefined. */
export class Resolver {
  private readonly portIndices = new Map<number, Map<string, number>>();

  constructor(
    private readonly network: Pick<Network, 'switches' | 'hosts' | 'links'>,
    private readonly names: Names,
    private readonly nearest: Nearest,
    private readonly fail: (error: Diagnostic) => undefined,
  ) {}

  switch(mention: Mention): number | undefined {
    return this.find(mention, ['switch'])?.index;
  }

  station(mention: Mention): Station | undefined {
    const found = this.find(mention, ['switch', 'host']);
    return found && (targetOf(found) as Station);
  }

  port(node: Mention, port: Mention): PortRef | undefined {
    const owner = this.switch(node);
    if (owner === undefined) return undefined;
    const { name, ports } = this.network.switches[owner];
    const indices = ensure(this.portIndices, owner, () => new Map(ports.map((each, i) => [nameKey(each.name), i])));
    const index = indices.get(portNameKey(port.name));
    if (index !== undefined) return { switch: owner, port: index };

    const member = this.memberPort(owner, port.name);
    if (member) {
      const channel = targetName(this.network, this.network.links[member.link].ends[member.end]);
      const message = `${named(name)}:${named(port.name)} is a member of a channel, and spanning tree sees only ${channel}.`;
      return this.fail(
        failure(
          'wrong-kind',
          message,
          spanning(node.place, port.place),
          replaceWith(spanning(node.place, port.place), channel),
        ),
      );
    }
    const near = this.nearest(canonicalPortName(port.name), () => ports.map((each) => each.name));
    const meant = near === undefined ? undefined : quoteName(near);
    const known = ports.length ? `Its ports: ${someOf(ports, (each) => named(each.name))}.` : 'It has no cables.';
    const message = `${named(name)} has no port ${shown(port.name)}. ${known}`;
    return this.fail(failure('unknown-port', message, port.place, replaceWith(port.place, meant)));
  }

  /** A physical port that is in an EtherChannel. */
  private memberPort(sw: number, name: string): (Required<LinkTarget> & { end: number }) | undefined {
    const { switches, links } = this.network;
    for (const { link, end } of switches[sw].ports) {
      if (end === undefined) continue;
      for (const { member, side } of membersAt(links[link!], end)) {
        const { port, mode } = links[link!].channel![member].ends[side];
        if (mode && nameKey(port!) === portNameKey(name)) return { kind: 'link', link: link!, member, side, end };
      }
    }
    return undefined;
  }

  target(ends: readonly EndMention[]): Target | undefined {
    if (ends.length === 1) return this.end(ends[0], ['switch', 'host', 'link']);
    const [a, b] = ends.map((end) => this.end(end, ['switch', 'host']));
    if (!a || !b) return undefined;
    const { network } = this;
    const fitting = this.linksAt(a).flatMap((link) => between(network.links[link], link, a, b));
    if (fitting.length === 1) return fitting[0];

    const place = spanning(ends[0].node.place, (ends[1].port ?? ends[1].node).place);
    const both = `${targetName(network, a)} and ${targetName(network, b)}`;
    if (!fitting.length) return this.fail(failure('no-such-link', `No link joins ${both}.`, place));
    const nameOf = (link: LinkTarget): string => targetName(network, link);
    const message = `${fitting.length} links join ${both}. Say which: ${someOf(fitting, nameOf)}.`;
    const fixes = fitting.slice(0, MOST_LISTED).flatMap((link) => replaceWith(place, nameOf(link))!);
    return this.fail(failure('ambiguous-link', message, place, fixes));
  }

  /** The links and segments that a thing is, or is plugged into. */
  linksAt(target: Target): number[] {
    const { switches, hosts } = this.network;
    if (target.kind === 'link') return [target.link];
    const plugs =
      target.kind === 'host'
        ? [hosts[target.host]]
        : target.kind === 'port'
          ? [switches[target.switch].ports[target.port]]
          : switches[target.switch].ports;
    return [...new Set(plugs.flatMap(({ link }) => link ?? []))];
  }

  private end({ node, port }: EndMention, kinds: Kinds): Target | undefined {
    const owner = this.names.get(node.name);
    const member = port && owner?.kind === 'switch' && this.memberPort(owner.index, port.name);
    if (member) return { kind: 'link', link: member.link, member: member.member, side: member.side };
    const found = port ? this.port(node, port) : this.find(node, kinds);
    return found && ('port' in found ? { kind: 'port', ...found } : targetOf(found));
  }

  private find({ name, place }: Mention, kinds: Kinds): Declared | undefined {
    const found = this.names.get(name);
    if (!found) return this.fail(unknownName(name, kinds, this.names, this.nearest, place));
    if (kinds.includes(found.kind)) return found;
    const message = `${named(found.name)} is a ${found.kind}, but a ${listed(kinds, 'or')} is needed here.`;
    return this.fail(failure('wrong-kind', message, place));
  }
}

/** The link if it joins the two, or those of its cables that do. A channel with just two ends is meant whole. */
function between({ ends, channel }: Link, link: number, a: Target, b: Target): LinkTarget[] {
  const joins = ends.some((first) => isAt(first, a) && ends.some((second) => second !== first && isAt(second, b)));
  if (joins && (!channel || ends.length === 2)) return [{ kind: 'link', link }];
  return (channel ?? []).flatMap((cable, member): LinkTarget[] => {
    const fits = (side: number, target: Target): boolean =>
      target.kind === 'link'
        ? target.link === link && target.member === member && target.side === side
        : isAt(ends[cable.ends[side].end], target);
    return (fits(0, a) && fits(1, b)) || (fits(1, a) && fits(0, b)) ? [{ kind: 'link', link, member }] : [];
  });
}

function targetOf({ kind, index, member }: Declared): Target {
  if (member !== undefined) return { kind: 'link', link: index, member };
  return kind === 'switch' ? { kind, switch: index } : kind === 'host' ? { kind, host: index } : { kind, link: index };
}

function isAt(end: End, target: Target): boolean {
  if (end.kind === 'host') return target.kind === 'host' && target.host === end.host;
  if (target.kind === 'port') return target.switch === end.switch && target.port === end.port;
  return target.kind === 'switch' && target.switch === end.switch;
}

function someOf<T>(items: readonly T[], write: (item: T) => string): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
  return items.slice(0, MOST_LISTED).map(write).join(', ') + more;
}
