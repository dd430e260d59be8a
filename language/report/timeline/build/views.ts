// A run as each of its trees has it.
import type { Block } from '../../../analysis/wording/blocks.js';
import { explainPort } from '../../../analysis/wording/explain/index.js';
import { outageParts } from '../../../analysis/wording/narrate/index.js';
import { groupBy } from '../../../base/collections.js';
import { vlansRuledBy } from '../../../analysis/tree-filter.js';
import { HELD_BY, HELD_WORDS, stateWord, treeLabel } from '../../../analysis/wording/words.js';
import type { Network, PortRef, Switch } from '../../../network/model.js';
import type { TreePrefix } from '../../../network/scenario.js';
import { isPerVlan, regionOf } from '../../../network/settings.js';
import { treeOfVlan } from '../../../network/tree-keys.js';
import type { Time } from '../../../network/time.js';
import { hasVlan, intersectVlans, unionVlans, type VlanSet } from '../../../network/vlans.js';
import type { TimerName } from '../../../simulation/record/run.js';
import type { BridgeState, NetworkState, PortState, Tree } from '../../../simulation/record/state.js';
import { indexOfTree } from '../../../simulation/engine/tree-plan.js';
import { BEFORE, FOREVER, type RootView, type PortStatus, type RunningTimer, type TreeView } from '../model.js';
import { endOf, type BuildContext } from './context.js';
import { mergeIntervals, tracksOf, type Change } from '../track.js';
import { versionsOf } from './versions.js';

/** Whether a view shows what happened in this tree on this switch at this time. */
type InView = (item: { tree: number; switch: number }, at: Time) => boolean;

const FORWARDING: PortStatus = { state: 'forwarding', word: 'forwarding' };

/** Ends times trees, up to which each port's explanation goes along. */
const MOST_EXPLAINED = 400;

const TIMERS: Record<TimerName, string> = {
  'max-age': 'max age',
  'missed-hellos': '3 hellos',
  'forward-delay': 'forward delay',
  'recent-root': 'recent root',
  'recent-backup': 'recent backup',
  'uplinkfast-hold': 'UplinkFast hold',
  inconsistency: 'inconsistency',
  recovery: 'recovery',
  other: 'timer',
};

export function statusOf(sw: Switch, { role, state, held }: Pick<PortState, 'role' | 'state' | 'held'>): PortStatus {
  if (held) return { role, state, word: HELD_WORDS[held], heldBy: HELD_BY[held] };
  return { role, state, word: stateWord(sw, state) };
}

export function viewsOf(context: BuildContext): TreeView[] {
  const { trees } = context.outcome.initial;
  // A network with no spanning tree at all still has cables and loops to show.
  return trees.length ? trees.map((tree, index) => viewOf(context, tree, index)) : [viewOf(context, undefined, -1)];
}

/** The view with the worst loop or outage in it, else the busiest, else the one that reaches most ports. */
export function firstViewOf({ outcome, statuses }: BuildContext, views: TreeView[]): number {
  const looped = views.findIndex(({ loops }) => loops.length);
  if (looped >= 0) return looped;
  if (outcome.worst?.endedBy !== undefined) return outcome.transitions[outcome.worst.endedBy].tree;
  const scores = views.map(({ ports: { changing, initial } }) => {
    const absent = initial.filter((status) => statuses.values[status].state === 'absent');
    return changing.length - absent.length / (initial.length + 1);
  });
  return scores.indexOf(Math.max(...scores));
}

function vlansOf(context: BuildContext, tree: Tree | undefined): VlanSet {
  const { network } = context;
  if (!tree || tree.kind === 'vlan') return tree?.vlans ?? network.vlans;
  const all = [...network.switches, ...versionsOf(context).map(({ value }) => value)];
  const kinds = new Map(all.filter((sw) => runs(network, sw, tree)).map((sw) => [regionOf(network, sw), sw]));
  return unionVlans(...[...kinds.values()].map((sw) => vlansRuledBy(network, sw, tree)));
}

function runs(network: Network, sw: Switch, { kind, number }: Tree): boolean {
  if (kind === 'mst') return regionOf(network, sw)?.instances.some((instance) => instance.number === number) ?? false;
  return sw.protocol !== 'none' && isPerVlan(sw.protocol) === (kind === 'vlan');
}

/** A port's status until its tree says otherwise. */
function idleStatus(sw: Switch, carriesTree: boolean): PortStatus {
  if (sw.protocol === 'none') return FORWARDING;
  return carriesTree
    ? statusOf(sw, { role: 'disabled', state: 'disabled' })
    : { state: 'absent', word: 'not in this VLAN' };
}

function viewOf(context: BuildContext, tree: Tree | undefined, index: number): TreeView {
  const { network, outcome, graph, statuses, statusAfter } = context;
  const { trees } = outcome.initial;
  const vlans = vlansOf(context, tree);
  // PVST+ joins the common tree in VLAN 1.
  const vlan = tree?.kind === 'cst' && hasVlan(network.vlans, 1) ? 1 : (vlans[0]?.[0] ?? 1);
  const treeFor = (sw: Switch): number => {
    if (tree && runs(network, sw, tree)) return index;
    const key = treeOfVlan(network, sw, vlan);
    return (key && indexOfTree(trees, key)) ?? -1;
  };
  const idle = (sw: Switch, port: number): PortStatus =>
    idleStatus(sw, !isPerVlan(sw.protocol) || hasVlan(sw.ports[port].vlans, vlan));

  // A switch that changes its protocol may go over to another tree, in which its ports start afresh.
  const first = network.switches.map(treeFor);
  const latest = [...first];
  const moves = versionsOf(context).filter(({ index: sw, value }) => latest[sw] !== (latest[sw] = treeFor(value)));
  const movesOf = groupBy(moves, (move) => move.index);
  const shown: InView = (item, at) => {
    const move = movesOf.get(item.switch)?.findLast((candidate) => candidate.at <= at);
    return item.tree === (move ? treeFor(move.value) : first[item.switch]);
  };
  const changeOf = (port: PortRef, at: Time, value: number): Change<number>[] => {
    const end = endOf(context, port);
    return end === undefined ? [] : [{ index: end, at, value }];
  };
  const portChanges = [
    ...moves.flatMap(({ index: sw, at, value }) =>
      value.ports.flatMap((_, port) => changeOf({ switch: sw, port }, at, statuses.indexOf(idle(value, port)))),
    ),
    ...outcome.transitions.flatMap((step, i) => (shown(step, step.at) ? changeOf(step, step.at, statusAfter[i]) : [])),
  ];
  const beliefOf = ({ id, root, rootCost }: Pick<BridgeState, 'id' | 'root' | 'rootCost'>): RootView => ({
    priority: id.priority,
    root: root.switch,
    cost: rootCost,
  });
  const beliefChanges = [
    ...moves.map((move): Change<RootView | null> => ({ ...move, value: null })),
    ...outcome.rootChanges.flatMap((change) =>
      shown(change, change.at) ? [{ index: change.switch, at: change.at, value: beliefOf(change) }] : [],
    ),
  ];

  const bridges = first.map((own, sw): BridgeState | undefined => trees[own]?.bridges.get(sw));
  const ports = network.links.flatMap(({ ends }) =>
    ends.map((end) => {
      if (end.kind === 'host') return statuses.indexOf(FORWARDING);
      const [sw, port] = [network.switches[end.switch], bridges[end.switch]?.ports[end.port]];
      return statuses.indexOf(port ? statusOf(sw, port) : idle(sw, end.port));
    }),
  );
  const filter: TreePrefix = !tree ? {} : tree.kind === 'vlan' ? { vlans } : { instance: tree.number };
  const concerns = (some: VlanSet): boolean => trees.length < 2 || intersectVlans(some, vlans).length > 0;
  const mst = network.switches.some(({ protocol }) => protocol === 'mst');
  return {
    id: tree?.id ?? 'none',
    label: tree ? treeLabel([tree], mst) : 'No spanning tree',
    filter,
    treesOf: first.map((own, sw) => [own, ...(movesOf.get(sw) ?? []).map(({ value }) => treeFor(value))]),
    ports: tracksOf(
      ports,
      portChanges.sort((a, b) => a.at - b.at),
    ),
    beliefs: tracksOf(
      bridges.map((bridge) => (bridge ? beliefOf(bridge) : null)),
      beliefChanges.sort((a, b) => a.at - b.at),
    ),
    timers: timersOf(context, shown),
    loops: outcome.loops
      .filter((loop) => concerns(loop.vlans))
      .map(({ from, to, links }) => ({ from: startOf(context, from), to: to ?? FOREVER, links })),
    topologyChanges: mergeIntervals(outcome.topologyChanges.filter((change) => shown(change, change.from))),
    spent: outcome.worst && concerns(outcome.worst.vlans) ? outageParts(network, outcome) : [],
    ...(graph.ends.length * trees.length <= MOST_EXPLAINED && { reasons: reasonsOf(context, filter) }),
  };
}

/** What stands at 0 s stood before it too, unless something happens then. */
function startOf({ outcome: { scenario } }: BuildContext, from: Time): Time {
  return from === 0 && !scenario.cold && scenario.events[0]?.at !== 0 ? BEFORE : from;
}

function reasonsOf({ network, outcome }: BuildContext, filter: TreePrefix): TreeView['reasons'] {
  const explain = (settings: Network, state: NetworkState): Block[][] =>
    network.links.flatMap(({ ends }) =>
      ends.map((end) =>
        end.kind === 'port' ? explainPort(settings, state, end.switch, end.port, filter).slice(1) : [],
      ),
    );
  const last = { ...network, switches: [...network.switches], links: [...network.links] };
  for (const event of outcome.scenario.events) {
    if (event.kind !== 'set' || event.at > outcome.end) continue;
    for (const { index, value } of event.switches) last.switches[index] = value;
    for (const { index, value } of event.links) last.links[index] = value;
  }
  return { before: explain(network, outcome.initial), after: explain(last, outcome.final) };
}

function timersOf(context: BuildContext, shown: InView): RunningTimer[] {
  const timers = new Map<string, RunningTimer>();
  for (const transition of context.outcome.transitions) {
    const { trigger } = transition.cause;
    if (trigger.kind !== 'timer' || trigger.since >= transition.at || !shown(transition, transition.at)) continue;
    const end = endOf(context, { switch: transition.switch, port: trigger.port ?? transition.port });
    if (end === undefined) continue;
    // One expiry often changes several ports.
    timers.set(`${end} ${transition.at}`, { end, name: TIMERS[trigger.timer], from: trigger.since, to: transition.at });
  }
  return [...timers.values()];
}
