import { toSeconds } from '../../language/network/time.js';
import { formatVlans } from '../../language/network/vlans.js';
import { run } from '../support/topo.js';

/** In seconds, to a tenth, which hides the links' delays. */
const seconds = (time: number) => Number(toSeconds(time).toFixed(1));

/** What these events do to the network's users, with names for indexes. An absence reads `5-50 C Host`. */
export function judged(text: string, events: string) {
  const { network, outcome, names } = run(`${text}\nscenario "test" { ${events} }`);
  const { worst, worstForHosts: host } = outcome;
  const span = ({ from, to }) => `${seconds(from)}-${to === null || to === outcome.end ? 'end' : seconds(to)}`;
  const absence = (away) =>
    [span(away), ...names(away.switches), ...away.hosts.map((index) => network.hosts[index].name)].join(' ');
  const byVlan = (kind: 'cutOffs' | 'isolations') =>
    Object.fromEntries(
      outcome.byVlan
        .filter((group) => group[kind].length)
        .map((group) => [formatVlans(group.vlans), group[kind].map(absence)]),
    );
  const { healed, hostsHealed, affected, isolatedVlans, isolatedHosts } = outcome;
  return {
    healed,
    hostsHealed,
    affected,
    isolatedVlans,
    isolatedHosts,
    end: seconds(outcome.end),
    outage: seconds(outcome.outage),
    hostOutage: seconds(outcome.hostOutage),
    isolated: names(outcome.isolated),
    cutOffs: outcome.cutOffs.map(absence),
    vlans: outcome.byVlan.map(({ vlans }) => formatVlans(vlans)),
    cutOffsByVlan: byVlan('cutOffs'),
    isolations: byVlan('isolations'),
    worst: worst && {
      from: seconds(worst.from),
      to: seconds(worst.to),
      between: names(worst.between),
      switches: names(worst.switches),
      vlans: worst.vlans,
    },
    worstForHosts: host && {
      span: span(host),
      host: host.host === undefined ? undefined : network.hosts[host.host].name,
      port: `${names([host.port.switch])}:${network.switches[host.port.switch].ports[host.port.port].name}`,
      ownPort: host.ownPort,
    },
    loops: outcome.loops.map(
      (loop) =>
        `${span(loop)} ${loop.links.map((link) => network.links[link].name).join(' ')} in ${formatVlans(loop.vlans)}`,
    ),
  };
}
