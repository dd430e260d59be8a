// Hosts of one switch that are drawn as one box: "24 hosts".
import { groupBy } from '../../../base/collections.js';
import type { Network } from '../../../network/model.js';
import type { Scenario } from '../../../network/scenario.js';

/** By switch, the hosts that have one plain cable to it and no part in the scenario, each with that link. */
export function foldableHosts(network: Network, scenario?: Scenario): Map<number, { host: number; link: number }[]> {
  const { events = [], pings = [] } = scenario ?? {};
  const targets = [...events.map(({ target }) => target), ...pings.flatMap(({ from, to }) => [from, to])];
  const busyHosts = new Set(targets.map((target) => target.kind === 'host' && target.host));
  const busyLinks = new Set(
    targets.map((target) =>
      target.kind === 'port'
        ? network.switches[target.switch].ports[target.port].link
        : target.kind === 'link' && target.link,
    ),
  );
  const cables = network.links.flatMap(({ ends, kind, channel }, link) =>
    ends.flatMap((end) => {
      const port =
        ends.length === 2 && kind !== 'segment' && !channel ? ends.find((other) => other.kind === 'port') : undefined;
      return end.kind === 'host' ? { host: end.host, link, sw: port?.switch } : [];
    }),
  );
  const single = [...groupBy(cables, ({ host }) => host).values()].filter(({ length }) => length === 1).flat();
  return groupBy(
    single.filter(({ host, link, sw }) => sw !== undefined && !busyHosts.has(host) && !busyLinks.has(link)),
    ({ sw }) => sw!,
  );
}
