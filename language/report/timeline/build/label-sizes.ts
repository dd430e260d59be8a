// How much room each label needs for the longest thing that it will say in a run.
import { SECOND } from '../../../network/time.js';
import { linkCaption, noteOn, portCaption, type Looks } from '../drawing/looks.js';
import { type Graph, type GraphEnd } from '../layout/graph.js';
import { isRoomy } from '../layout/index.js';
import { LABEL_SIZE, placeLabels, type LabelSize } from '../layout/labels.js';
import { textWidth } from '../layout/text.js';
import type { Timeline } from '../model.js';
import { BEFORE } from '../model.js';
import { countdown } from '../scene.js';
import { type TreeView } from '../view.js';

/** The graph with each port's cost in this view beside its name. */
export function withCosts(timeline: Timeline, { treesOf }: TreeView): Graph {
  const { ends, strands } = timeline.graph;
  const graph = {
    ...timeline.graph,
    ends: ends.map((end): GraphEnd => ({ ...end, label: undefined })),
    strands: strands.map((strand) => ({ ...strand, label: undefined })),
  };
  for (const tree of new Set(treesOf.map(([first]) => first)))
    for (const { end, before, after } of timeline.trees[tree]?.costs ?? [])
      if (treesOf[ends[end].node][0] === tree)
        graph.ends[end].cost = after === undefined ? `${before}` : `${before} → ${after}`;
  labelTimeline({ ...timeline, graph });
  return graph;
}

export function labelTimeline({ graph, trees, loops, statuses, guards, cables, modes, modeOf }: Timeline): void {
  graph.regions = (trees[0]?.roots ?? [])
    .filter(({ at, index, value }) => at === BEFORE && value.regional === index)
    .map(({ index }) => ({ node: index, text: modes[modeOf.initial[index]].name.replace('MST in r', 'R') }));
  const roomy = isRoomy(graph);
  const ends = graph.ends.map((end) => [textWidth(portCaption(end), LABEL_SIZE)]);
  const essential = new Set(graph.ends.flatMap(({ cost }, end) => (cost ? end : [])));
  const reserve = (widths: number[], line: number, text: string | undefined): void => {
    if (text) widths[line] = Math.max(widths[line] ?? 0, textWidth(text, LABEL_SIZE, line === 1));
  };
  const reserveStatus = (end: number, status: number): void => {
    const note = noteOn(statuses[status]);
    reserve(ends[end], 1, note);
    reserve(ends[end], 2, statuses[status].heldBy);
    if (note) essential.add(end);
  };
  const strands = graph.strands.map((strand) => [textWidth(linkCaption(graph, strand), LABEL_SIZE)]);
  guards.forEach((guard, end) => reserve(ends[end], 1, guard));
  const measured = new Set<number>();
  for (const { ports } of trees)
    for (const { index, value } of ports) {
      const key = index * statuses.length + value;
      if (!measured.has(key)) reserveStatus(index, value);
      measured.add(key);
    }
  for (const { end, name, from, to } of trees.flatMap(({ timers }) => timers)) {
    reserve(ends[end], ends[end].length > 1 ? 2 : 1, countdown(name, Math.max(to - from, 10 * SECOND)));
    essential.add(end);
  }
  for (const link of new Set(loops.flatMap(({ links }) => links)))
    for (const end of graph.links[link].ends) reserve(strands[graph.ends[end].strand], 1, 'loop');
  cables.initial.forEach(({ note }, strand) => reserve(strands[strand], 1, note));
  for (const { index, values } of cables.changing) {
    for (const { note, members } of values) {
      reserve(strands[index], 0, linkCaption(graph, graph.strands[index], members));
      reserve(strands[index], 1, note);
    }
  }

  placeLabels(
    graph,
    ends.map((widths, end) => {
      const wanted = graph.ends[end].port !== undefined && (roomy || essential.has(end));
      return wanted ? { widths: Array.from(widths, (width) => width ?? 0), essential: essential.has(end) } : undefined;
    }),
    strands.map(([name, note]) => strandLabelSize(name, note)),
  );
}

/** Both are widths; a link with no name has its note on the first line. */
export function strandLabelSize(name: number, note: number | undefined): LabelSize | undefined {
  const widths = [name, note ?? 0].filter(Boolean);
  return widths.length ? { widths, essential: note !== undefined } : undefined;
}

/** For a diagram that names only the ports that have a cost. */
export function placeCosts(graph: Graph): void {
  const sizes = graph.ends.map((end) =>
    end.cost ? { widths: [textWidth(portCaption(end), LABEL_SIZE)], essential: true } : undefined,
  );
  placeLabels(graph, sizes, []);
}

/** For a diagram that has a note on some links, and nothing at their ports. */
export function placeNotes(graph: Graph, looks: Looks): void {
  const width = (text: string | undefined, bold: boolean): number => textWidth(text ?? '', LABEL_SIZE, bold);
  placeLabels(
    graph,
    [],
    graph.strands.map((strand, i) => {
      const size = strandLabelSize(
        width(linkCaption(graph, strand), false),
        width(looks.strands[i].note, true) || undefined,
      );
      return size && { ...size, inline: true };
    }),
  );
}
