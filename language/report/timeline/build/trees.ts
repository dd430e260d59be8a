// What happened in each simulated tree, gathered in one pass over each of the run's lists.
import { heldBy, heldCondition } from '../../../analysis/wording/holds.js';
import { stateWord } from '../../../analysis/wording/words.js';
import type { Switch } from '../../../network/model.js';
import type { TimerName } from '../../../simulation/record/run.js';
import { type RootChange } from '../../../simulation/record/run.js';
import type { BridgeId, BridgeState, PortState } from '../../../simulation/record/state.js';
import { BEFORE, type PortStatus, type RootView, type TreeRecord } from '../model.js';
import { mergeIntervals } from '../track.js';
import { endOf, type BuildContext } from './context.js';

const TIMERS: Record<TimerName, string> = {
  'max-age': 'max age',
  'missed-hellos': '3 hellos',
  'forward-delay': 'forward delay',
  'recent-root': 'recent root',
  'recent-backup': 'recent backup',
  'uplinkfast-hold': 'UplinkFast hold',
  inconsistency: 'inconsistency',
  recovery: 'recovery',
  'bridge-assurance': 'Bridge Assurance',
  'edge-delay': 'edge delay',
  udld: 'UDLD',
  lacp: 'LACP',
  'keepalive-hold': 'keepalive hold',
  'delay-restore': 'delay restore',
  'auto-recovery': 'auto-recovery',
  other: 'timer',
};

export function statusOf(sw: Switch, { role, state, held }: Pick<PortState, 'role' | 'state' | 'held'>): PortStatus {
  if (held) return { role, state, word: heldCondition(held), heldBy: heldBy(held) };
  return { role, state, word: stateWord(sw, state) };
}

function rootViewOf(
  { id, root, rootCost, rootPort, switch: sw }: RootChange | BridgeState,
  regionalRoot?: BridgeId,
): RootView {
  const view = { priority: id.priority, root: rootPort === undefined ? sw : root.switch, cost: rootCost };
  return regionalRoot ? { ...view, regional: regionalRoot.switch } : view;
}

export function treeRecords(context: BuildContext): TreeRecord[] {
  const { network, outcome, graph, statuses, statusAfter } = context;
  const cabled = network.switches.map((): { port: number; end: number }[] => []);
  network.links.forEach(({ ends }, link) =>
    ends.forEach((at, n) => at.kind === 'port' && cabled[at.switch].push({ ...at, end: graph.links[link].ends[n] })),
  );
  const records = outcome.initial.trees.map(({ bridges }, tree): TreeRecord => {
    const record: TreeRecord = { ports: [], roots: [], costs: [], timers: [], topologyChanges: [] };
    for (const [sw, bridge] of bridges) {
      record.roots.push({ index: sw, at: BEFORE, value: rootViewOf(bridge, bridge.regionalRoot) });
      for (const { port, end } of cabled[sw]) {
        const state = bridge.ports[port];
        if (!state) continue;
        const after = outcome.final.trees[tree].bridges.get(sw)?.ports[port]?.cost ?? state.cost;
        record.costs.push({ end, before: state.cost, ...(after !== state.cost && { after }) });
        record.ports.push({ index: end, at: BEFORE, value: statuses.indexOf(statusOf(network.switches[sw], state)) });
      }
    }
    return record;
  });

  const expiries = new Set<string>();
  outcome.transitions.forEach((transition, i) => {
    const { at, tree, cause } = transition;
    const index = endOf(context, transition);
    if (index !== undefined) records[tree].ports.push({ index, at, value: statusAfter[i] });
    const { trigger } = cause;
    if (trigger.kind !== 'timer' || trigger.since >= at) return;
    const end = endOf(context, { switch: transition.switch, port: trigger.port ?? transition.port });
    // One expiry often changes several ports.
    const key = `${tree} ${end} ${at}`;
    if (end === undefined || expiries.has(key)) return;
    expiries.add(key);
    records[tree].timers.push({ end, name: TIMERS[trigger.timer], from: trigger.since, to: at });
  });
  for (const change of outcome.rootChanges)
    records[change.tree].roots.push({
      index: change.switch,
      at: change.at,
      value: rootViewOf(change, change.region?.regionalRoot),
    });
  for (const { tree, from, to } of outcome.topologyChanges) records[tree].topologyChanges.push({ from, to });
  for (const record of records) record.topologyChanges = mergeIntervals(record.topologyChanges);
  return records;
}
