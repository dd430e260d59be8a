// From afar no name can be read, so the roots and the best-connected switches are named as towns are on a map.
import { useMemo } from 'preact/hooks';
import type { Looks } from '../../../language/report/timeline/drawing/looks.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { type Box, overlaps } from '../../../language/report/timeline/layout/geometry.js';
import type { Graph } from '../../../language/report/timeline/layout/graph.js';
import { foldedStrands } from '../../../language/report/timeline/layout/graph.js';
import { Tag, tagWidth } from './tag.js';

const MOST_LANDMARKS = 40;
/** A switch with fewer links than this is no landmark. */
const LEAST_LINKS = 8;

/** `size` undoes the zoom. */
export const Landmarks = pure(({ graph, looks, size }: { graph: Graph; looks: Looks; size: number }) => {
  const hubs = useMemo(() => {
    const folded = foldedStrands(graph);
    const links = graph.nodes.map(() => 0);
    for (const { node, strand } of graph.ends) links[node] += Number(!folded.has(strand));
    return [...links.keys()].filter((node) => links[node] >= LEAST_LINKS).sort((a, b) => links[b] - links[a]);
  }, [graph]);
  const roots = looks.nodes.flatMap(({ root }, node) => (root ? node : [])).slice(0, MOST_LANDMARKS / 4);
  const placed: Box[] = [];
  const tags = [...new Set([...roots, ...hubs.slice(0, MOST_LANDMARKS)])].map((node) => {
    const { x, y, name } = graph.nodes[node];
    const { root, tone } = looks.nodes[node];
    const text = root ? `★ ${name}` : name;
    const width = size * (tagWidth(text) + 2);
    const box = [0, -1, 1]
      .map((shift): Box => ({ x: x + (shift * width) / 2.5, y, width, height: size * 20 }))
      .concat({ x, y: y + size * 20, width, height: size * 20 })
      .find((own) => !placed.some((other) => overlaps(own, other)));
    if (!box) return null;
    placed.push(box);
    return (
      <g transform={`translate(${box.x} ${box.y}) scale(${size})`}>
        <Tag x={0} y={0} text={text} colour={tone === 'cut' || tone === 'off' ? 'danger' : root ? 'root' : 'muted'} />
      </g>
    );
  });
  return <g aria-hidden="true">{tags}</g>;
});
