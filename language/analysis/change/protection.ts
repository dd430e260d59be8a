// Loop guard, UDLD and their like show their worth only when a cable fails in one direction.
import { membersAt } from '../../network/channels.js';
import type { Link, Network } from '../../network/model.js';
import { joinsSwitches, portOf } from '../../network/ports.js';
import type { Failure } from '../runs/outcome.js';
import { cablesOf } from '../runs/sweep.js';
import type { Match } from './match.js';

/** For the old network and the new: each direction of each cable whose protection the change alters. */
export function oneWayFailures({ before, after, links, ends }: Match): Failure[][] {
  const altered = after.links.flatMap((link, index) => {
    const old = before.links[links[index] ?? -1] as Link | undefined;
    if (!old || link.kind !== 'link' || !joinsSwitches(link)) return [];
    const differs = link.ends.some(
      (_, end) => protectionOf(after, link, end) !== protectionOf(before, old, ends[index]![end]),
    );
    return differs ? [[links[index]!, index]] : [];
  });
  return [before, after].map((network, side) => altered.flatMap((pair) => directionsOf(network, pair[side])));
}

function protectionOf(network: Network, link: Link, end: number): string {
  const at = link.ends[end];
  if (at.kind !== 'port') return '';
  const { guard, udld, bridgeAssurance, bpduFilter } = portOf(network, at);
  const members = membersAt(link, end)
    .map(({ member, side }) => link.channel![member].ends[side])
    .map((own) => `${own.mode} ${own.udld}`);
  return JSON.stringify([guard === 'loop', udld, bridgeAssurance, bpduFilter, [...new Set(members)].sort()]);
}

function directionsOf(network: Network, index: number): Failure[] {
  const link = network.links[index];
  return cablesOf(link, index).flatMap((target) => {
    const ends =
      target.member === undefined ? link.ends : link.channel![target.member].ends.map(({ end }) => link.ends[end]);
    const senders = new Set(ends.flatMap((end) => (end.kind === 'port' ? end.switch : [])));
    return [...senders].map((from): Failure => [{ kind: 'silence', target, from }]);
  });
}
