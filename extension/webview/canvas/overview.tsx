// Thousands of switches at once: one path for each look, until the camera is near enough for the real diagram.
import { useMemo } from 'preact/hooks';
import { groupBy } from '../../../language/analysis/tree-filter.js';
import { THEMED as ink } from '../../../language/report/drawing/ink.js';
import { LINES, OUTLINES, type Looks } from '../../../language/report/drawing/looks.js';
import { pure } from '../../../language/report/drawing/pure.js';
import type { Graph } from '../../../language/report/layout/graph.js';

const Stroke = pure(({ path, colour, width }: { path: string; colour: string; width: number }) => (
  <path d={path} fill="none" stroke={colour} stroke-width={width} vector-effect="non-scaling-stroke" />
));

export const Overview = pure(({ graph, looks }: { graph: Graph; looks: Looks }) => {
  const shapes = useMemo(
    () => ({
      strands: graph.strands.map(
        ({ points }) => `M${points.map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`).join(' ')}`,
      ),
      nodes: graph.nodes.map(
        ({ x, y, width, height }) =>
          `M${Math.round(x - width / 2)} ${Math.round(y - height / 2)}h${width}v${height}h${-width}z`,
      ),
    }),
    [graph],
  );
  const layers = [
    ...[...groupBy(looks.strands.keys(), (i) => looks.strands[i].tone)].map(([tone, all]) => ({
      key: `line ${tone}`,
      pen: LINES[tone],
      parts: all.map((i) => shapes.strands[i]),
    })),
    ...[...groupBy(looks.nodes.keys(), (i) => looks.nodes[i].tone)].map(([tone, all]) => ({
      key: `box ${tone}`,
      pen: OUTLINES[tone],
      parts: all.map((i) => shapes.nodes[i]),
    })),
  ];
  // What is rare is what matters, so it goes on top and is drawn heavier.
  return layers
    .sort((a, b) => b.parts.length - a.parts.length)
    .map(({ key, pen, parts }) => (
      <Stroke key={key} path={parts.join('')} colour={ink[pen.colour]} width={parts.length > 200 ? 0.5 : pen.width} />
    ));
});
