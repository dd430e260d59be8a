// What the event list holds for one tree, and the moments that the playhead steps between.
import type { Time } from '../../../language/network/time.js';
import type { Flight, Timeline, TimelineEvent } from '../../../language/report/timeline/model.js';
import { countUpTo } from '../../../language/report/timeline/track.js';
import type { TreeView } from '../../../language/report/timeline/view.js';

/** An index into the timeline's events or its frames. */
export interface Entry {
  at: Time;
  kind: 'event' | 'frame';
  index: number;
}

export type Listing = 'changes' | 'news' | 'all';

export function eventsIn({ events, graph }: Timeline, { treesOf }: TreeView): Entry[] {
  const trees = new Set(treesOf.flat());
  const shown = ({ tree, subject }: TimelineEvent): boolean => {
    if (tree === undefined) return true;
    if (!subject || subject.kind === 'link') return trees.has(tree);
    return treesOf[subject.kind === 'end' ? graph.ends[subject.index].node : subject.index].includes(tree);
  };
  const entries: Entry[] = [];
  events.forEach((event, index) => shown(event) && entries.push({ at: event.at, kind: 'event', index }));
  return entries;
}

export function framesIn({ frames, bpdus }: Timeline, { treesOf }: TreeView): Entry[] {
  const trees = new Set(treesOf.flat());
  const entries: Entry[] = [];
  // One MST BPDU carries every instance.
  frames.forEach(({ at, tree, bpdu }, index) => {
    if (trees.has(tree) || bpdus[bpdu].kind === 'mst') entries.push({ at, kind: 'frame', index });
  });
  return entries;
}

export function dummiesIn({ dummies }: Timeline, { treesOf }: TreeView): Flight[] {
  const trees = new Set(treesOf.flat());
  return dummies.filter(({ tree }) => tree < 0 || trees.has(tree));
}

export function listed(
  { frames: all }: Timeline,
  events: Entry[],
  frames: Entry[],
  listing: Listing,
  picked?: Entry,
): Entry[] {
  const wanted = frames.filter(
    ({ index }) =>
      listing === 'all' ||
      (listing === 'news' && !all[index].routine) ||
      (picked?.kind === 'frame' && picked.index === index),
  );
  return wanted.length ? [...events, ...wanted].sort((a, b) => a.at - b.at) : events;
}

export function momentsOf(entries: Entry[]): Time[] {
  return [...new Set(entries.map(({ at }) => at))];
}

export function sameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return a !== undefined && a.kind === b?.kind && a.index === b.index;
}

/** How many events the narration counts as past. Those about frames and MAC tables are told only at their own instant. */
export function narratedAt({ events: all }: Timeline, events: Entry[], time: Time): number {
  const past = countUpTo(events, time, ({ at }) => at);
  if (events[past - 1]?.at === time) return past;
  let count = past;
  while (count && ['frame', 'traffic'].includes(all[events[count - 1].index].kind)) count--;
  return count || past;
}
