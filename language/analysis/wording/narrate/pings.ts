// Why pings were lost.
import { portLabel, stationLabel } from '../../../network/labels.js';
import type { Network } from '../../../network/model.js';
import type { Ping } from '../../../network/scenario.js';
import { hasVlan } from '../../../network/vlans.js';
import type { Drop, PingLoss } from '../../../simulation/record/run.js';
import { vlanBetween } from '../../../simulation/traffic/stations.js';
import type { Outcome } from '../../runs/outcome.js';
import { stateWord } from '../words.js';
import { switchAt } from './event.js';

export interface ExplainedLoss {
  drop: Drop;
  /** A clause: `C:p2 is listening`. */
  why: string;
  /** Two or three words for the diagram. */
  brief: string;
}

/** Where a forwarding path joined the two, it was a MAC table that lost the frame. */
export function explainLoss(network: Network, outcome: Outcome, ping: Ping, loss: PingLoss): ExplainedLoss {
  const { from: sent, reply, nearest, waiting, directed } = loss;
  const vlan = vlanBetween(network, ping.from, ping.to);
  const isIn = (list: 'cutOffs' | 'isolations'): boolean =>
    outcome.byVlan
      .flatMap((group) => (hasVlan(group.vlans, vlan) ? group[list] : []))
      .filter(({ from, to }) => from <= sent && (sent < to || to >= outcome.end))
      .some(({ switches, hosts }) =>
        [ping.from, ping.to].some((at) =>
          at.kind === 'host' ? hosts.includes(at.host) : switches.includes(at.switch),
        ),
      );
  const target = stationLabel(network, reply ? ping.from : ping.to);
  const name = (sw: number): string => network.switches[sw].name;
  // A cable that fails unnoticed is the cause, whatever the tree would do about it.
  const isPlain = isIn('isolations') || nearest.reason === 'lost' || nearest.reason === 'no-carrier';
  const drop = isPlain ? nearest : ((isIn('cutOffs') ? waiting : directed) ?? nearest);
  const { reason, port, entry, state, hops } = drop;
  const tell = (why: string, brief: string): ExplainedLoss => ({ drop, why, brief });
  const link = hops.length ? network.links[hops.at(-1)!.link].name : undefined;
  if (reason === 'filtered')
    return tell(
      `${name(port!.switch)} has ${target} on the port that it came in by, ${portLabel(network, port!)}`,
      'filtered',
    );
  if (entry && (drop === directed || (reason === 'dead-end' && !isPlain)))
    return tell(
      `${name(entry.switch)} has ${target} on ${network.switches[entry.switch].ports[entry.port].name} in its MAC table, which no longer leads there`,
      'stale MAC entry',
    );
  if (reason === 'lost') return tell(`${link} loses frames`, 'lost on the link');
  if (reason === 'no-carrier') return tell(`${link ?? 'the sender'} is down`, 'down');
  if (reason === 'wrong-vlan')
    return tell(`${port ? portLabel(network, port) : link} does not carry its VLAN`, 'wrong VLAN');
  if (reason === 'dead-end') return tell(`no forwarding port leads to ${target}`, 'no way on');
  const word =
    state === 'disabled' ? 'down' : stateWord(switchAt(network, outcome.scenario, port!.switch, sent), state!);
  return tell(`${portLabel(network, port!)} is ${word}`, `port ${word}`);
}
