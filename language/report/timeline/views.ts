// A run as each of its trees has it.
import { explainPort } from '../../analysis/explain.js';
import { vlansRuledBy } from '../../analysis/tree-filter.js';
import { HELD_BY, HELD_WORDS, stateWord, treeLabel } from '../../analysis/words.js';
import type { Network, Switch } from '../../network/model.js';
import type { TreePrefix } from '../../network/scenario.js';
import { intersectVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import type { TimerName } from '../../simulation/run.js';
import type { NetworkState, PortState, Tree } from '../../simulation/state.js';
import { treeIndexOf } from '../../simulation/trees.js';
import { BEFORE, FOREVER, type Belief, type PortStatus, type RunningTimer, type TreeView } from './model.js';
import { endOf, type Source } from './source.js';
import { mergeSpans, tracksOf } from './track.js';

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

export function viewsOf(source: Source): TreeView[] {
  const { trees } = source.outcome.initial;
  // A network with no spanning tree at all still has cables and loops to show.
  return trees.length ? trees.map((tree, index) => viewOf(source, tree, index)) : [viewOf(source, undefined, -1)];
}

/** The view with the worst loop or outage in it, else the busiest. */
export function firstViewOf({ outcome }: Source, views: TreeView[]): number {
  const looped = views.findIndex(({ loops }) => loops.length);
  if (looped >= 0) return looped;
  if (outcome.worst?.endedBy !== undefined) return outcome.transitions[outcome.worst.endedBy].tree;
  const changes = views.map(({ ports }) => ports.changing.length);
  return changes.indexOf(Math.max(...changes));
}

function vlansOf(network: Network, tree: Tree | undefined): VlanSet {
  if (!tree || tree.kind === 'vlan') return tree?.vlans ?? network.vlans;
  const kinds = new Map(network.switches.map((sw) => [`${sw.protocol} ${sw.region}`, sw]));
  const running = [...kinds.values()].filter(({ protocol }) => ['stp', 'rstp', 'mst'].includes(protocol));
  return unionVlans(...running.map((sw) => vlansRuledBy(network, sw, tree)));
}

function viewOf(source: Source, tree: Tree | undefined, index: number): TreeView {
  const { network, outcome, graph, statuses, statusAfter } = source;
  const { trees } = outcome.initial;
  const vlans = vlansOf(network, tree);
  // PVST+ joins the common tree in VLAN 1.
  const vlan = tree?.kind === 'cst' ? 1 : (vlans[0]?.[0] ?? 1);
  const treeOf = network.switches.map((sw, i) => {
    if (sw.protocol === 'none') return -1;
    const runs = [outcome.initial, outcome.final].some((state) => state.trees[index].bridges[i]);
    return runs ? index : (treeIndexOf(network, trees, i, vlan) ?? -1);
  });
  const shown = (item: { tree: number; switch: number }): boolean => treeOf[item.switch] === item.tree;
  const filter: TreePrefix = !tree ? {} : tree.kind === 'vlan' ? { vlans } : { instance: tree.number };

  const initial = network.links.flatMap(({ ends }) =>
    ends.map((end): PortStatus => {
      if (end.kind === 'host') return { state: 'forwarding', word: 'forwarding' };
      const sw = network.switches[end.switch];
      const stateIn = (state: NetworkState): PortState | undefined =>
        state.trees[treeOf[end.switch]]?.bridges[end.switch]?.ports[end.port];
      const port = stateIn(outcome.initial);
      if (port) return statusOf(sw, port);
      if (sw.protocol === 'none') return { state: 'forwarding', word: 'forwarding' };
      if (!outcome.initial.powered[end.switch]) return statusOf(sw, { role: 'disabled', state: 'disabled' });
      return { state: 'absent', word: 'not in this VLAN' };
    }),
  );
  const changes = outcome.transitions.flatMap((transition, i) => {
    const end = shown(transition) ? endOf(source, transition) : undefined;
    return end === undefined ? [] : [{ index: end, at: transition.at, value: statusAfter[i] }];
  });
  const beliefs = network.switches.map((_, i): Belief | null => {
    const bridge = trees[treeOf[i]]?.bridges[i];
    return bridge ? { priority: bridge.id.priority, root: bridge.root.switch, cost: bridge.rootCost } : null;
  });
  const mst = network.switches.some(({ protocol }) => protocol === 'mst');
  const reasonsIn = (state: NetworkState): NonNullable<TreeView['reasons']>['before'] =>
    network.links.flatMap(({ ends }) =>
      ends.map((end) =>
        end.kind === 'port' ? explainPort(network, state, end.switch, end.port, filter).slice(1) : [],
      ),
    );

  return {
    id: tree?.id ?? 'none',
    label: tree ? treeLabel([tree], mst) : 'No spanning tree',
    filter,
    treeOf,
    ports: tracksOf(
      initial.map((status) => statuses.indexOf(status)),
      changes,
    ),
    beliefs: tracksOf(
      beliefs,
      outcome.rootChanges.filter(shown).map(({ at, id, root, rootCost, ...change }) => ({
        index: change.switch,
        at,
        value: { priority: id.priority, root: root.switch, cost: rootCost },
      })),
    ),
    timers: timersOf(source, shown),
    loops: outcome.loops
      .filter((loop) => trees.length < 2 || intersectVlans(loop.vlans, vlans).length)
      .map(({ from, to, links }) => {
        const standing = from === 0 && !outcome.scenario.cold && !outcome.scenario.events.some(({ at }) => at === 0);
        return { from: standing ? BEFORE : from, to: to ?? FOREVER, links };
      }),
    topologyChanges: mergeSpans(outcome.topologyChanges.filter(shown)),
    ...(graph.ends.length * trees.length <= MOST_EXPLAINED && {
      reasons: { before: reasonsIn(outcome.initial), after: reasonsIn(outcome.final) },
    }),
  };
}

function timersOf(source: Source, shown: (item: { tree: number; switch: number }) => boolean): RunningTimer[] {
  const timers = new Map<string, RunningTimer>();
  for (const transition of source.outcome.transitions) {
    const { trigger } = transition.cause;
    if (trigger.kind !== 'timer' || trigger.since >= transition.at || !shown(transition)) continue;
    const end = endOf(source, { switch: transition.switch, port: trigger.port ?? transition.port });
    if (end === undefined) continue;
    // One expiry often changes several ports.
    timers.set(`${end} ${transition.at}`, { end, name: TIMERS[trigger.timer], from: trigger.since, to: transition.at });
  }
  return [...timers.values()];
}
