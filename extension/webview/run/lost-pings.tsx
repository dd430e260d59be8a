// The way that a lost ping takes, up to where it ends.
import type { VNode } from 'preact';
import { LinkMark } from '../../../language/report/timeline/drawing/marks.js';
import { THEMED } from '../../../language/report/timeline/drawing/palette.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { along, pathOf, type Point } from '../../../language/report/timeline/layout/geometry.js';
import type { Graph } from '../../../language/report/timeline/layout/graph.js';
import { pointsFrom } from '../../../language/report/timeline/layout/graph.js';
import type { LostPing } from '../../../language/report/timeline/model.js';
import { placeForTag, Tag } from '../canvas/tag.js';

/** On a segment, it goes in to the hub and out again. */
function linesOf(graph: Graph, { from, to }: LostPing['hops'][number]): Point[][] {
  const { ends, strands } = graph;
  const own = strands[ends[from].strand];
  const out = pointsFrom(graph, from);
  if (to === undefined) return [own.ends.length > 1 ? Array.from({ length: 9 }, (_, i) => along(out, i / 16)) : out];
  return own.ends.length > 1 ? [out] : [out, strands[ends[to].strand].points.toReversed()];
}

export const LostPingPath = pure(
  ({ graph, loss: { hops, last, brief } }: { graph: Graph; loss: LostPing }): VNode | null => {
    const lines = hops.flatMap((hop) => linesOf(graph, hop));
    const end = last?.kind === 'end' ? graph.ends[last.index].badge : lines.at(-1)?.at(-1);
    if (!end) return null;
    const text = `ping lost: ${brief}`;
    return (
      <g class="lost-ping" aria-hidden="true">
        {lines.map((points) => {
          const { x, y, angle } = along(points, 0.6);
          return (
            <>
              <path class="way" d={pathOf(points)} />
              <path class="arrow" d="M-4 -6L4 0L-4 6" transform={`translate(${x} ${y}) rotate(${angle})`} />
            </>
          );
        })}
        <LinkMark palette={THEMED} mark="cross" x={end.x} y={end.y} size={1.25} />
        <Tag {...placeForTag(graph, end, text)} text={text} colour="danger" />
      </g>
    );
  },
);
