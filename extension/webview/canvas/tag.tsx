import type { VNode } from 'preact';
import { Text } from '../../../language/report/timeline/drawing/marks.js';
import { type Colour, THEMED } from '../../../language/report/timeline/drawing/palette.js';
import { type Box, overlaps, type Point, square } from '../../../language/report/timeline/layout/geometry.js';
import { type Graph } from '../../../language/report/timeline/layout/graph.js';
import { LABEL_SIZE } from '../../../language/report/timeline/layout/labels.js';
import { textWidth } from '../../../language/report/timeline/layout/text.js';

export function tagWidth(text: string): number {
  return textWidth(text, LABEL_SIZE, true) + 10;
}

/** The place near a point where a tag covers least. */
export function placeForTag({ nodes, ends, strands, bounds }: Graph, at: Point, text: string): Point {
  const width = tagWidth(text);
  const taken = [
    ...nodes,
    ...[...ends, ...strands].flatMap(({ label }) => label ?? []),
    ...strands.map(({ mark }) => square(mark, 9)),
  ];
  const near = taken.filter((box) => overlaps(box, square(at, width + 60)));
  const places = [-24, 24, -40, 40, 56].flatMap((dy) =>
    [0, width / 2, -width / 2].map((dx): Box => ({ x: at.x + dx, y: at.y + dy, width, height: 18 })),
  );
  const clutter = (box: Box): number =>
    near.filter((other) => overlaps(box, other)).length + (Math.abs(box.y - bounds.y) > bounds.height / 2 - 9 ? 9 : 0);
  return places.reduce((a, b) => (clutter(b) < clutter(a) ? b : a));
}

/** A few words over the diagram, centred on the point. */
export function Tag({ x, y, text, colour = 'text' }: Point & { text: string; colour?: Colour }): VNode {
  const width = tagWidth(text);
  return (
    <g class="tag">
      <rect x={x - width / 2} y={y - 9} width={width} height={18} rx={9} fill={THEMED[colour]} />
      <Text x={x} y={y} anchor="middle" bold fill={THEMED.paper}>
        {text}
      </Text>
    </g>
  );
}
