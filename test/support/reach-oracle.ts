// Who reaches whom at each moment of a run, by brute force: every VLAN, every pair, and none of the analysis's code.
import { hasVlan, listVlans } from '../../language/network/vlans.js';
import { Playback } from '../../language/simulation/record/playback.js';

const works = ({ carrier, sendLoss, receiveLoss }) => carrier && sendLoss < 1 && receiveLoss < 1;

/** Labels each `switch vlan` and each `L link tag` with the first name in its connected set. */
function components(network, playback, forwardingOnly: boolean) {
  const next = new Map<string, string[]>();
  let edges = 0;
  network.links.forEach(({ ends }, link) =>
    ends.forEach((end, index) => {
      if (end.kind !== 'port' || !works(playback.wiresOf(link)[index])) return;
      const port = playback.switches[end.switch].ports[end.port];
      for (const vlan of listVlans(network.vlans).filter((vlan) => hasVlan(port.vlans, vlan))) {
        if (forwardingOnly && playback.stateOf(end.switch, end.port, vlan) !== 'forwarding') continue;
        const [a, b] = [`${end.switch} ${vlan}`, `L ${link} ${vlan === port.native ? 0 : vlan}`];
        next.set(a, [...(next.get(a) ?? []), b]).set(b, [...(next.get(b) ?? []), a]);
        edges++;
      }
    }),
  );
  const labels = new Map<string, string>();
  for (const start of next.keys()) {
    if (labels.has(start)) continue;
    const found = new Set([start]);
    for (const name of found) for (const other of next.get(name)!) found.add(other);
    for (const name of found) labels.set(name, start);
  }
  const hasCycle = edges > next.size - new Set(labels.values()).size;
  return { of: (name: string) => labels.get(name) ?? name, hasCycle };
}

export function moments(network, outcome) {
  const playback = new Playback(network, outcome).advanceTo(0);
  const list = [];
  for (let from = 0; from <= outcome.end; from = playback.step().at) {
    const [cabled, forwarding] = [false, true].map((only) => components(network, playback, only));
    const hosts = network.hosts.map(({ link, tagged, vlan }, host) => {
      const end = network.links[link].ends.findIndex((at) => at.kind === 'host' && at.host === host);
      return works(playback.wiresOf(link)[end]) ? `L ${link} ${tagged ? vlan : 0}` : undefined;
    });
    list.push({ from, to: Math.min(playback.nextTime(), outcome.end), cabled, forwarding, hosts });
    if (playback.nextTime() === Infinity) break;
  }
  return list;
}

/** The longest unbroken time for which something holds. */
export function longest(list, holds: (moment) => boolean) {
  let [record, length] = [0, 0];
  for (const moment of list) record = Math.max(record, (length = holds(moment) ? length + moment.to - moment.from : 0));
  return record;
}

export function isApart({ cabled, forwarding }, a: string, b: string) {
  return cabled.of(a) === cabled.of(b) && forwarding.of(a) !== forwarding.of(b);
}
