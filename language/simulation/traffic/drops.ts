// Where a lost frame ended. A flooded one ends in many places, of which the one nearest its destination tells most.
import type { Network } from '../../network/model.js';
import { attachmentsOf } from '../../network/ports.js';
import type { Station } from '../../network/scenario.js';
import type { Drop, PingLoss } from '../record/run.js';
import type { DataFrame, Trail } from './forwarder.js';

interface Ending {
  near: number | undefined;
  drop: Omit<Drop, 'hops' | 'entry'>;
  trail: Trail | undefined;
}

export type Endings = Pick<PingLoss, 'nearest' | 'waiting' | 'directed'>;

/** How many cables each switch and link is from a station, whatever has failed. */
export interface Distances {
  switches: Map<number, number>;
  links: Map<number, number>;
}

export function distancesTo(network: Network, station: Station): Distances {
  const [switches, links] = [new Map<number, number>(), new Map<number, number>()];
  const cross = (link: number, distance: number): void => {
    if (links.has(link)) return;
    links.set(link, distance);
    for (const end of network.links[link].ends)
      if (end.kind === 'port' && !switches.has(end.switch)) switches.set(end.switch, distance + 1);
  };
  if (station.kind === 'switch') switches.set(station.switch, 0);
  else for (const { link } of attachmentsOf(network, station)) cross(link, 0);
  for (const [sw, distance] of switches)
    for (const { link } of network.switches[sw].ports) if (link !== undefined) cross(link, distance + 1);
  return { switches, links };
}

/** Watches the copies of one frame. */
export class Drops {
  private readonly endings: Ending[] = [];

  constructor(
    private readonly network: Network,
    private readonly distances: Distances,
  ) {}

  readonly dropped: NonNullable<DataFrame['dropped']> = (near, drop, trail) =>
    void this.endings.push({ near, drop, trail });

  result(): Endings {
    const { endings, distances, network } = this;
    const linkOf = ({ drop: { port }, trail }: Ending): number =>
      (port ? network.switches[port.switch].ports[port.port].link : trail?.hop?.link) ?? -1;
    const isInside = ({ drop }: Ending): boolean => drop.reason === 'dead-end' || drop.reason === 'filtered';
    const passed = new Set(endings.flatMap((one) => [isInside(one) ? one.near : -1, one.trail?.entry?.switch]));
    // A blocked port between two switches that both had the frame kept it from nobody.
    const leadsOn = (one: Ending): boolean =>
      !isInside(one) &&
      network.links[linkOf(one)].ends.some((end) =>
        end.kind === 'port' ? !passed.has(end.switch) : distances.links.get(linkOf(one)) === 0,
      );
    const nearestOf = (some: Ending[]): Drop | undefined => {
      const distance = (one: Ending): number =>
        (isInside(one) ? distances.switches.get(one.near!) : distances.links.get(linkOf(one))) ?? Infinity;
      return some.length ? whole(some.reduce((a, b) => (distance(b) < distance(a) ? b : a))) : undefined;
    };
    const [barriers, inside] = [endings.filter(leadsOn), endings.filter(isInside)];
    return {
      nearest: nearestOf(barriers) ?? nearestOf(inside) ?? nearestOf(endings) ?? { reason: 'no-carrier', hops: [] },
      waiting: nearestOf(barriers.filter(({ drop: { state } }) => state && state !== 'disabled')),
      directed:
        nearestOf(inside.filter(({ drop }) => drop.reason === 'filtered')) ??
        nearestOf(inside.filter(({ trail }) => trail?.entry)) ??
        nearestOf(endings.filter(({ trail }) => trail?.entry)),
    };
  }
}

function whole({ drop, trail }: Ending): Drop {
  const hops: Drop['hops'] = [];
  for (let at = trail; at; at = at.before) if (at.hop) hops.unshift(at.hop);
  return { ...drop, hops, entry: trail?.entry };
}
