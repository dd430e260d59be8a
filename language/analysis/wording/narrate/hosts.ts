// What a run meant for hosts and access ports, in words.
import { agree, counted } from '../../../base/text.js';
import { portLabel, switchNames } from '../../../network/labels.js';
import type { Network } from '../../../network/model.js';
import { portOf } from '../../../network/ports.js';
import { isRapid } from '../../../network/settings.js';
import { formatTime } from '../../../network/time.js';
import { Playback } from '../../../simulation/record/playback.js';
import { wasCutShort, type HostOutage, type Outcome } from '../../runs/outcome.js';
import { heldPhrase } from '../holds.js';
import { hostsWaitLonger } from '../outages.js';
import { describeAffected } from '../words.js';

export function hostSentence(network: Network, outcome: Outcome): string {
  const { affected, worstForHosts, outage, hostOutage, isolatedHosts, hostsHealed } = outcome;
  const count = affected.hosts + affected.accessPorts;
  if (!count) return '';
  const who = describeAffected(network, { ...affected, switches: 0, vlans: affected.hostVlans });
  const lost = isolatedHosts ? `${counted(isolatedHosts, 'host has', 'hosts have')} no link left to the network` : '';
  if (!worstForHosts) return `${who} ${count === 1 ? 'has' : 'have'} no link left to the network.`;
  if (hostsWaitLonger(outcome)) {
    const all = count > 1 ? ` In all it affects ${who}${lost && `; ${lost}`}.` : '';
    return `${describeWorst(network, outcome, worstForHosts)}.${all}`;
  }
  const length =
    hostsHealed && formatTime(hostOutage) !== formatTime(outage) ? `, for up to ${formatTime(hostOutage)}` : '';
  return `It affects ${who}${length}${lost && `; ${lost}`}.`;
}

function describeWorst(network: Network, outcome: Outcome, { from, to, host, port, ownPort }: HostOutage): string {
  const label = portLabel(network, port);
  const name = host === undefined ? `The access port ${label}` : network.hosts[host].name;
  const its = host === undefined ? 'it' : `its port ${label}`;
  if (!outcome.hostsHealed && to >= outcome.end) {
    const held = outcome.final.trees
      .map(({ bridges }) => bridges.get(port.switch)?.ports[port.port]?.held)
      .find(Boolean);
    const until = wasCutShort(outcome) ? `until the run ends at ${formatTime(outcome.end)}` : 'on';
    return `${name} is cut off from ${formatTime(from)} ${until}${held ? `: ${its} is ${heldPhrase(held)}` : ''}`;
  }
  const waited = ownPort && !portOf(network, port).portFast;
  return `${name} was cut off for ${formatTime(to - from)}${waited ? `: ${its} has no PortFast, so it had to wait to forward` : ''}`;
}

/** A new root port can make a rapid switch block its other ports, but a port with no cable is not simulated. */
export function unseenSentence(network: Network, outcome: Outcome): string {
  const playback = new Playback(network, outcome);
  const unseen = new Set<number>();
  for (const { switch: sw, tree, role, previous } of outcome.transitions) {
    const { protocol, ports } = network.switches[sw];
    if (role !== 'root' || previous.role === 'root' || !isRapid(protocol) || unseen.has(sw)) continue;
    const slow = ports.filter(
      ({ mode, portFast, native }) => mode === 'access' && !portFast && playback.treeOf(sw, native) === tree,
    );
    const hasTwin = (vlan: number): boolean => slow.some(({ native, link }) => native === vlan && link !== undefined);
    if (slow.some(({ native }) => !hasTwin(native))) unseen.add(sw);
  }
  const switches = [...unseen];
  if (!switches.length) return '';
  return (
    `Not simulated: ${switchNames(network, switches)} ${agree(switches, 'has', 'have')} access ports with no PortFast ` +
    'and no host drawn, which may block too.'
  );
}
