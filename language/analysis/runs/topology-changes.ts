// The topology changes of a run: what caused each, whom it reached, and what it did to their MAC tables.
import { groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { MILLISECOND, type Interval, type Time } from '../../network/time.js';
import { isCommonTree } from '../../network/tree-keys.js';
import type { Run, TopologyChange, TopologyNotice } from '../../simulation/record/run.js';

/** Changes that overlap on the same switches are one: a switch cannot tell them apart. */
export interface Spread extends Interval {
  tree: number;
  /** The ports whose change of state was taken for a topology change, in order. */
  causes: TopologyNotice[];
  /** Those that detected it or were told of it. */
  switches: number[];
  /** The longest time that a classic switch aged addresses early, and after how long it then did. */
  shortAgeing: Time;
  ageing?: Time;
  /** Rapid switches that flushed addresses. */
  flushed: number;
}

/** UplinkFast's TCN follows its change by a hello. */
const LONGEST_LAG: Time = 2_500 * MILLISECOND;

export function spreadsOf({ initial, topologyNotices, topologyChanges, flushes }: Run): Spread[] {
  const common = initial.trees.findIndex(isCommonTree);
  const treeOf = ({ tree }: { tree: number }): number => (isCommonTree(initial.trees[tree]) ? common : tree);
  const [spells, flushings] = [groupBy(topologyChanges, treeOf), groupBy(flushes, treeOf)];
  return [...groupBy(topologyNotices, treeOf)]
    .flatMap(([tree, notices]) =>
      episodes(notices, spells.get(tree) ?? []).flatMap(({ told, announced }) => {
        const flushedAt = groupBy(
          flushings.get(tree)?.filter(({ at }) => at >= told[0].at && at <= told.at(-1)!.at) ?? [],
          (flush) => flush.switch,
        );
        return spreadsIn(told, announced, (sw) => flushedAt.has(sw));
      }),
    )
    .sort((a, b) => a.from - b.from || a.tree - b.tree);
}

interface Episode {
  told: TopologyNotice[];
  announced: TopologyChange[];
}

/** Divides one tree's notices wherever nobody is announcing a change. */
function episodes(notices: TopologyNotice[], spells: TopologyChange[]): Episode[] {
  const found: Episode[] = [];
  let [busyUntil, next] = [-Infinity, 0];
  for (const [index, notice] of notices.entries()) {
    if (notice.at > busyUntil) found.push({ told: [], announced: [] });
    const { told, announced } = found.at(-1)!;
    told.push(notice);
    busyUntil = Math.max(busyUntil, notice.at + LONGEST_LAG);
    for (; next < spells.length && spells[next].from < (notices.at(index + 1)?.at ?? Infinity); next++) {
      announced.push(spells[next]);
      busyUntil = Math.max(busyUntil, spells[next].to);
    }
  }
  return found;
}

/** One for each set of switches that told each other. */
function spreadsIn(notices: TopologyNotice[], spells: TopologyChange[], flushes: (sw: number) => boolean): Spread[] {
  const switches = [...new Set(notices.flatMap(({ switch: sw, from }) => [sw, from?.source.switch ?? sw]))];
  const indexes = new Map(switches.map((sw, index) => [sw, index]));
  const sets = new DisjointSets(switches.length);
  for (const { switch: sw, from } of notices) sets.join(indexes.get(sw)!, indexes.get(from?.source.switch ?? sw)!);
  const setOf = ({ switch: sw }: { switch: number }): number => (indexes.has(sw) ? sets.find(indexes.get(sw)!) : -1);
  const announced = groupBy(spells, setOf);
  return [...groupBy(notices, setOf)].flatMap(([set, told]): Spread[] => {
    const causes = told.filter(({ from }) => from === undefined);
    if (!causes.length) return [];
    const own = announced.get(set) ?? [];
    const short = own.filter(({ ageing }) => ageing !== undefined);
    const reached = [...new Set(told.map((notice) => notice.switch))].sort((a, b) => a - b);
    return [
      {
        tree: causes[0].tree,
        from: causes[0].at,
        to: own.reduce((latest, { to }) => Math.max(latest, to), told.at(-1)!.at),
        causes,
        switches: reached,
        shortAgeing: short.reduce((longest, { from, to }) => Math.max(longest, to - from), 0),
        ageing: short.at(0)?.ageing,
        flushed: reached.filter(flushes).length,
      },
    ];
  });
}
