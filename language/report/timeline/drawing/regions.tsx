// The outline of each MST region. It follows the region's own switches and links, so it never takes in another switch.
import type { VNode } from 'preact';
import { boxPath, pathOf } from '../layout/geometry.js';
import type { Graph } from '../layout/graph.js';
import type { Looks } from './looks.js';
import { Caption } from './marks.js';
import type { Palette } from './palette.js';
import { pure } from './pure.js';

const REACH = 26;

export const Regions = pure(
  ({ palette, graph, regions = [] }: { palette: Palette; graph: Graph; regions: Looks['regions'] }): VNode => (
    <g class="regions" fill="none" stroke-linejoin="round" stroke-linecap="round">
      {regions.map(({ nodes, strands }) => {
        const boxes = nodes.map((node) => boxPath(graph.nodes[node]));
        const d = [...boxes, ...strands.map((strand) => pathOf(graph.strands[strand].points))].join('');
        return (
          <g class="region">
            <path d={d} stroke={palette.learning} stroke-opacity={0.6} stroke-width={REACH + 2.4} />
            <path d={d} stroke={palette.paper} stroke-width={REACH} />
            <path d={d} stroke={palette.learning} stroke-opacity={0.08} stroke-width={REACH} />
          </g>
        );
      })}
      <g stroke="none">
        {graph.regions.map(
          ({ label, text }) =>
            label && <Caption palette={palette} label={label} lines={[{ text, colour: 'learning', bold: true }]} />,
        )}
      </g>
    </g>
  ),
);
