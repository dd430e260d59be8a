// A large diagram from afar: one path for each look instead of thousands of shapes too small to read.
import { useMemo } from 'preact/hooks';
import { groupBy } from '../../../language/base/collections.js';
import { NodeBox, penFrom } from '../../../language/report/timeline/drawing/diagram.js';
import { type Drawn } from '../../../language/report/timeline/drawing/folds.js';
import { colourOf, LINES, OUTLINES, type Looks, type Pen } from '../../../language/report/timeline/drawing/looks.js';
import { LinkMark, strokeOf } from '../../../language/report/timeline/drawing/marks.js';
import { THEMED as palette } from '../../../language/report/timeline/drawing/palette.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { Regions } from '../../../language/report/timeline/drawing/regions.js';
import { boxPath, pathOf, round, square } from '../../../language/report/timeline/layout/geometry.js';
import type { Graph } from '../../../language/report/timeline/layout/graph.js';
import type { Badge } from '../../../language/report/timeline/layout/vertices.js';

const MOST_MARKS = 100;

interface OverviewProps {
  graph: Graph;
  looks: Looks;
  only?: Drawn;
  far?: number;
  /** There is too much even for names and badges. */
  bare: boolean;
}

function disc({ x, y, radius: r }: Badge): string {
  return `M${round(x - r)} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** Groups by look, the rarest last, so that faults are drawn on top. */
function layersOf<K>(items: number[], keyOf: (item: number) => K): [K, number[]][] {
  return [...groupBy(items, keyOf)].sort((a, b) => b[1].length - a[1].length);
}

export const Overview = pure(({ graph, looks, only, far, bare }: OverviewProps) => {
  const shapes = useMemo(
    () => ({
      strands: graph.strands.map(({ points }) => pathOf(points)),
      nodes: graph.nodes.map(boxPath),
      discs: graph.ends.map(({ badge }) => disc(badge)),
      squares: graph.ends.map(({ badge }) => boxPath(square(badge, badge.radius))),
    }),
    [graph],
  );
  const strands = only?.strands ?? [...graph.strands.keys()];
  const nodes = only?.nodes ?? [...graph.nodes.keys()];
  const { ports } = looks;
  const ends =
    bare || !ports
      ? []
      : strands
          .flatMap((i) => graph.strands[i].ends)
          .filter((end) => ports[end].role && ports[end].state !== 'disabled');
  const join = (all: string[], some: number[]): string => some.map((i) => all[i]).join('');
  const hairline = ({ colour, width }: Pen, count: number): Record<string, unknown> => ({
    ...strokeOf(palette, { colour, width: count > 200 ? 0.5 : width }),
    'vector-effect': 'non-scaling-stroke',
  });
  return (
    <>
      {looks.regions && !bare && <Regions palette={palette} graph={graph} regions={looks.regions} />}
      <g fill="none">
        {layersOf(strands, (i) => looks.strands[i].tone).map(([tone, all]) => (
          <path
            key={tone}
            d={join(shapes.strands, all)}
            {...(bare ? hairline(LINES[tone], all.length) : strokeOf(palette, penFrom(LINES[tone], tone, far)))}
          />
        ))}
      </g>
      <g>
        {bare
          ? layersOf(nodes, (i) => looks.nodes[i].tone).map(([tone, all]) => (
              <path key={tone} d={join(shapes.nodes, all)} fill="none" {...hairline(OUTLINES[tone], all.length)} />
            ))
          : nodes.map((i) => (
              <NodeBox
                key={i}
                palette={palette}
                node={graph.nodes[i]}
                caption={only?.captions?.get(i)}
                far={far}
                tone={looks.nodes[i].tone}
                root={looks.nodes[i].root}
              />
            ))}
      </g>
      <g stroke-width={3}>
        {layersOf(ends, (end) => colourOf(ports![end])).map(([colour, all]) => {
          const waiting = colour === 'listening' || colour === 'learning';
          const d = join(waiting || colour === 'forwarding' ? shapes.discs : shapes.squares, all);
          return (
            <path
              key={colour}
              d={d}
              fill={palette[waiting ? 'paper' : colour]}
              stroke={waiting ? palette[colour] : undefined}
            />
          );
        })}
      </g>
      <g>
        {strands
          .filter((i) => looks.strands[i].mark)
          .slice(0, MOST_MARKS)
          .map((i) => (
            <LinkMark key={i} palette={palette} mark={looks.strands[i].mark!} {...graph.strands[i].mark} size={far} />
          ))}
      </g>
    </>
  );
});
