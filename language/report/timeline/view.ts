// Puts together the one view that is shown. A timeline holds each tree only where it exists, since a table of every
// port in every view would grow with their product.
import { absences } from '../../analysis/connectivity/intervals.js';
import type { Absence } from '../../analysis/runs/outcome.js';
import { groupBy } from '../../base/collections.js';
import { isPerVlan } from '../../network/settings.js';
import { type Interval, type Time } from '../../network/time.js';
import { hasVlan, intersectVlans, type VlanSet } from '../../network/vlans.js';
import type { RootView, RunningTimer, Timeline, TreeRecord, ViewEntry } from './model.js';
import { BEFORE, FIXED_STATUS, FOREVER } from './model.js';
import { mergeIntervals, tracksOf, type Change, type Tracks } from './track.js';

/** The network as one tree has it. A switch that does not run that tree shows the one that it uses instead. */
export interface TreeView extends ViewEntry, Pick<Timeline, 'loops'> {
  /** By switch: the simulated trees shown for it, which are more than one only if its protocol changes. */
  treesOf: number[][];
  /** By end: an index into `statuses`. */
  ports: Tracks<number>;
  /** By switch. */
  roots: Tracks<RootView | null>;
  timers: RunningTimer[];
  topologyChanges: Interval[];
  /** Each list is in order of time, without overlaps. */
  switchOutages: Absence[];
  hostOutages: Absence[];
  isolations: Absence[];
  /** Empty unless the worst outage was in this view. */
  spent: Timeline['spent']['parts'];
}

export function openView(timeline: Timeline, entry: ViewEntry = timeline.views[timeline.firstView]): TreeView {
  const { graph, modes, modeOf } = timeline;
  const concerns = ({ vlans }: { vlans: VlanSet }): boolean => intersectVlans(vlans, entry.vlans).length > 0;

  // A switch whose protocol is changed may move to another tree, in which its ports start afresh.
  const moves = modeOf.changing.flatMap(({ index, at, values }) =>
    at.flatMap((at, i) =>
      entry.trees[values[i]] === entry.trees[values[i + 1]] ? [] : { index, at, value: values[i + 1] },
    ),
  );
  const movesOf = groupBy(moves, ({ index }) => index);
  const treeAt = (sw: number, time: Time): number =>
    entry.trees[movesOf.get(sw)?.findLast(({ at }) => at <= time)?.value ?? modeOf.initial[sw]];
  const trees = [...new Set(entry.trees)].filter((tree) => tree >= 0);
  const gather = <T>(list: (record: TreeRecord) => T[], where: (item: T) => [sw: number, at: Time]): T[] =>
    trees.flatMap((tree) => list(timeline.trees[tree]).filter((item) => treeAt(...where(item)) === tree));

  /** A port's status until its tree says otherwise. */
  const idle = (end: number, mode: number | undefined): number => {
    if (mode === undefined || modes[mode].protocol === 'none') return FIXED_STATUS.forwarding;
    const vlans = timeline.vlanSets[timeline.portVlans[end]];
    if (isPerVlan(modes[mode].protocol) ? !hasVlan(vlans, entry.vlan) : !vlans.length) return FIXED_STATUS.absent;
    return hasVlan(modes[mode].treeless, entry.vlan) ? FIXED_STATUS.forwarding : FIXED_STATUS.disabled;
  };
  const ports = replay(
    graph.ends.map(({ node }, end) => idle(end, modeOf.initial[node])),
    graph.ends.flatMap(({ node }, end) =>
      (movesOf.get(node) ?? []).map(({ at, value }) => ({ index: end, at, value: idle(end, value) })),
    ),
    gather(
      ({ ports }) => ports,
      ({ index, at }) => [graph.ends[index].node, at],
    ),
  );
  const roots = replay<RootView | null>(
    modeOf.initial.map(() => null),
    moves.map((move) => ({ ...move, value: null })),
    gather(
      ({ roots }) => roots,
      ({ index, at }) => [index, at],
    ),
  );

  const groups = timeline.byVlan.filter(concerns);
  const cutOffs = groups.flatMap(({ cutOffs }) => cutOffs);
  return {
    ...entry,
    treesOf: modeOf.initial.map((mode, sw) =>
      [mode, ...(movesOf.get(sw) ?? []).map(({ value }) => value)].map((one) => entry.trees[one]),
    ),
    ports,
    roots,
    timers: gather(
      ({ timers }) => timers,
      ({ end, to }) => [graph.ends[end].node, to],
    ),
    topologyChanges: mergeIntervals(trees.flatMap((tree) => timeline.trees[tree].topologyChanges)),
    loops: timeline.loops.filter(concerns),
    switchOutages: overlay(cutOffs, { hosts: [] }),
    hostOutages: overlay(cutOffs, { switches: [] }),
    isolations: overlay(groups.flatMap(({ isolations }) => isolations)),
    spent: concerns(timeline.spent) ? timeline.spent.parts : [],
  };
}

/** Changes at BEFORE replace the defaults. At one instant, `resets` come before the recorded changes. */
function replay<T>(defaults: T[], resets: Change<T>[], recorded: Change<T>[]): Tracks<T> {
  for (const { index, at, value } of recorded) if (at === BEFORE) defaults[index] = value;
  const changes = [...resets, ...recorded.filter(({ at }) => at !== BEFORE)];
  return tracksOf(
    defaults,
    changes.sort((a, b) => a.at - b.at),
  );
}

/** The absences of several groups of VLANs as one list: at each time, all who are in any of them. */
function overlay(all: Absence[], only: Partial<Absence> = {}): Absence[] {
  return absences(
    all.map((one) => ({ ...one, ...only, intervals: [one] })),
    FOREVER,
  );
}
