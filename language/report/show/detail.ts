// show spanning-tree detail. Its counters start with the scenario's clock.
import { ensure, groupBy } from '../../base/collections.js';
import { styled, type Line } from '../../base/lines.js';
import { longPortName } from '../../network/port-names.js';
import { addsTreeNumber, bridgeTimers, isRapid } from '../../network/settings.js';
import { toSeconds, type Time } from '../../network/time.js';
import { TX_HOLD_COUNT } from '../../protocol/rstp/transmit.js';
import type { Run, TopologyNotice, Transition } from '../../simulation/record/run.js';
import type { BridgeId } from '../../simulation/record/state.js';
import {
  activePorts,
  identify,
  INCONSISTENCIES,
  secondsOf,
  type NamedPort,
  type ShowContext,
  type SwitchTree,
} from './context.js';

interface Counted {
  notices: Map<string, TopologyNotice[]>;
  openings: Map<string, Transition[]>;
}

const counted = new WeakMap<Run, Counted>();

/** What happened to one switch in one tree. */
function historyOf(
  { outcome, state, index }: ShowContext,
  { tree }: SwitchTree,
): { notices: TopologyNotice[]; openings: Transition[] } {
  const keyOf = (item: { tree: number; switch: number }): string => `${item.tree} ${item.switch}`;
  const all =
    outcome &&
    ensure(counted, outcome, () => ({
      notices: groupBy(outcome.topologyNotices, keyOf),
      openings: groupBy(
        outcome.transitions.filter(({ state, previous }) => state === 'forwarding' && previous.state !== state),
        keyOf,
      ),
    }));
  const key = keyOf({ tree: state.trees.findIndex(({ id }) => id === tree.id), switch: index });
  return { notices: all?.notices.get(key) ?? [], openings: all?.openings.get(key) ?? [] };
}

/** `00:05:37` */
export function uptime(time: Time): string {
  const seconds = Math.floor(toSeconds(time));
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}

function idWords(at: ShowContext, own: SwitchTree, id: BridgeId): string {
  const { priority, address } = identify(at, own, id);
  return `priority ${priority}, address ${address}`;
}

function* bridgeLines(at: ShowContext, own: SwitchTree, notices: TopologyNotice[]): Generator<Line> {
  const { sw, outcome } = at;
  const { bridge, key } = own;
  const rapid = isRapid(sw.protocol);
  const { priority, address } = identify(at, own, bridge.id);
  const sysId = addsTreeNumber(sw, key) || sw.protocol === 'mst' ? key.number : undefined;
  const timerWords = ([hello, maxAge, forwardDelay]: string[]): string =>
    `${hello}, max age ${maxAge}, forward delay ${forwardDelay}`;
  const protocol = sw.protocol === 'mst' ? 'mstp' : rapid ? 'rstp' : 'ieee';
  yield [' ', styled('bold', own.label), ` is executing the ${protocol} compatible Spanning Tree protocol`];
  yield `  Bridge Identifier has priority ${priority - (sysId ?? 0)}, ${sysId === undefined ? '' : `sysid ${sysId}, `}address ${address}`;
  yield `  Configured hello time ${timerWords(secondsOf(bridgeTimers(sw, key)))}${rapid ? `, transmit hold-count ${TX_HOLD_COUNT}` : ''}`;
  if (bridge.rootPort === undefined) yield '  We are the root of the spanning tree';
  else {
    const { number, name } = sw.ports[bridge.rootPort];
    yield `  Current root has ${idWords(at, own, bridge.root)}`;
    yield `  Root port is ${number} (${longPortName(name)}), cost of root path is ${bridge.rootCost}`;
  }
  const flag = (on: boolean | undefined): string => (on ? 'set' : 'not set');
  yield `  Topology change flag ${flag(bridge.topologyChange)}, detected flag ${flag(bridge.topologyChangeDetected)}`;
  const last = notices.at(-1);
  yield `  Number of topology changes ${notices.length}${last ? ` last change occurred ${uptime(outcome!.end - last.at)} ago` : ''}`;
  if (last) yield `          from ${longPortName(sw.ports[last.port].name)}`;
  const { hello, maxAge, forwardDelay } = bridge.timers;
  yield `  Times:  hold 1, topology change ${toSeconds(maxAge + forwardDelay)}, notification ${toSeconds(hello)}`;
  yield `          hello ${timerWords(secondsOf(bridge.timers))}`;
}

function* portLines(at: ShowContext, own: SwitchTree, port: NamedPort, openings: number): Generator<Line> {
  const { network, sw } = at;
  const { bridge } = own;
  const { priority, number } = port.id;
  const { link, guard, bpduGuard, bridgeAssurance, portFast } = sw.ports[port.index];
  const broken = (port.held ?? []).flatMap((reason) => INCONSISTENCIES[reason]?.text ?? []);
  const status = broken.length ? `broken  (${broken.join(', ')})` : `${port.role} ${port.state}`;
  const designated = port.heard ?? { root: bridge.root, rootCost: bridge.rootCost, bridge: bridge.id, port: port.id };
  yield ` Port ${number} (${longPortName(port.name)}) of ${own.label} is ${status}`;
  yield `   Port path cost ${port.cost}, Port priority ${priority}, Port Identifier ${priority}.${number}.`;
  yield `   Designated root has ${idWords(at, own, designated.root)}`;
  yield `   Designated bridge has ${idWords(at, own, designated.bridge)}`;
  yield `   Designated port id is ${designated.port.priority}.${designated.port.number}, designated path cost ${designated.rootCost}`;
  yield `   Number of transitions to forwarding state: ${openings}`;
  if (port.edge) yield `   The port is in the portfast mode${portFast ? '' : ' by auto-edge'}`;
  if (bridgeAssurance) yield '   The port is in the portfast network mode';
  yield `   Link type is ${network.links[link!].shared ? 'shared' : 'point-to-point'}${port.classicPeer ? ', Peer is STP' : ''}`;
  if (bpduGuard === 'on' || (bpduGuard === 'edge' && port.edge)) yield '   Bpdu guard is enabled';
  if (guard !== 'none') yield `   ${guard === 'root' ? 'Root' : 'Loop'} guard is enabled on the port`;
}

export function* detailView(at: ShowContext): Generator<Line> {
  for (const own of at.trees) {
    const { notices, openings } = historyOf(at, own);
    yield '';
    yield* bridgeLines(at, own, notices);
    for (const port of activePorts(at, own)) {
      yield '';
      yield* portLines(at, own, port, openings.filter((opening) => opening.port === port.index).length);
    }
  }
}
