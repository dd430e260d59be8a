// show spanning-tree uplinkfast, and backbonefast
import type { Line } from '../../base/lines.js';
import { isRapid } from '../../network/settings.js';
import type { BackboneFastCounters, BridgeState } from '../../simulation/record/state.js';
import { activePorts, dashes, wrapList, type ShowContext } from './context.js';

const BACKBONEFAST_COUNTERS: [keyof BackboneFastCounters, string][] = [
  ['transitions', 'transition via backboneFast'],
  ['inferiorBpdus', 'inferior BPDUs received'],
  ['requestsReceived', 'RLQ request PDUs received'],
  ['responsesReceived', 'RLQ response PDUs received'],
  ['requestsSent', 'RLQ request PDUs sent'],
  ['responsesSent', 'RLQ response PDUs sent'],
];

function status({ sw }: ShowContext, feature: string, on: boolean): string {
  if (!on) return `${feature} is disabled`;
  return `${feature} is enabled${isRapid(sw.protocol) ? ` but inactive in ${sw.protocol} mode` : ''}`;
}

function counter(what: string, count: number): string {
  return `${`Number of ${what} (all VLANs)`.padEnd(59)} : ${count}`;
}

function total({ everyTree }: ShowContext, read: (bridge: BridgeState) => number | undefined): number {
  return everyTree.reduce((sum, { bridge }) => sum + (read(bridge) ?? 0), 0);
}

export function* uplinkFastView(at: ShowContext): Generator<Line> {
  const { sw } = at;
  yield status(at, 'UplinkFast', sw.uplinkFast);
  if (!sw.uplinkFast || isRapid(sw.protocol)) return;
  const transitions = total(at, (bridge) => bridge.uplinkFast?.transitions);
  const bursts = at.outcome?.stationUpdates.filter((burst) => burst.switch === at.index) ?? [];
  const multicasts = bursts.reduce((sum, { count }) => sum + count, 0);
  yield* ['', `Station update rate set to ${sw.uplinkFastRate} packets/sec.`];
  yield* ['', 'UplinkFast statistics', dashes([23])];
  yield counter('transitions via uplinkFast', transitions);
  yield counter('proxy multicast addresses transmitted', multicasts);
  yield* ['', 'Name                 Interface List', dashes([20, 36])];
  for (const own of at.trees) {
    const group = activePorts(at, own).filter(({ role }) => role === 'root' || role === 'alternate');
    const forwarding = group.flatMap(({ state, name }) => (state === 'forwarding' ? `${name}(fwd)` : []));
    const waiting = group.flatMap(({ state, name }) => (state === 'forwarding' ? [] : name));
    yield* wrapList(own.label.padEnd(group.length && 21), [...forwarding, ...waiting], 21);
  }
}

export function* backboneFastView(at: ShowContext): Generator<Line> {
  yield status(at, 'BackboneFast', at.sw.backboneFast);
  if (!at.sw.backboneFast || isRapid(at.sw.protocol)) return;
  yield* ['', 'BackboneFast statistics', dashes([23])];
  for (const [field, what] of BACKBONEFAST_COUNTERS) {
    const count = total(at, (bridge) => bridge.backboneFast?.[field]);
    yield counter(what, count);
  }
}
