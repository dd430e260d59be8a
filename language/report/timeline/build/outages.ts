// The outage lane of each tree.
import { listOf } from '../../../base/text.js';
import { FOREVER, type OutageSpan, type Timeline, type TreeView } from '../model.js';
import { changesOf, sceneAt } from '../scene.js';

/** Scenes times strands. Past this, the lanes show the outages of all VLANs together, and say so. */
const MOST_WORK = 2_000_000;

/** A run's `cutOffs` speak for all VLANs at once; a tree's lane shows what its diagram does. */
export function narrowOutages(timeline: Timeline): void {
  const { views, cutOffs, graph } = timeline;
  if (views.length < 2 || !cutOffs.length) return;
  const changes = views.map((view) => changesOf(timeline, view));
  if (changes.reduce((sum, { length }) => sum + length, 0) * graph.strands.length > MOST_WORK) return;
  views.forEach((view, i) => (view.cutOffs = outagesIn(timeline, view, changes[i])));
}

function outagesIn(timeline: Timeline, view: TreeView, changes: number[]): OutageSpan[] {
  const spans: OutageSpan[] = [];
  changes.forEach((from, i) => {
    const to = changes[i + 1] ?? FOREVER;
    const switches = sceneAt(timeline, view, from).apart;
    const last = spans.at(-1);
    if (last?.to === from && `${last.switches}` === `${switches}`) last.to = to;
    else if (switches.length)
      spans.push({ from, to, switches, who: listOf(switches.map((sw) => timeline.graph.nodes[sw].name)) });
  });
  return spans;
}
