// The things in a diagram that can be picked.
import { enclose, square, type Box } from '../../../language/report/timeline/layout/geometry.js';
import { strandsOf, type Graph, type Named } from '../../../language/report/timeline/layout/graph.js';
import type { Subject } from '../../../language/report/timeline/model.js';

/** A subject by name, which still finds it after the file has changed. */
export interface NamedSubject {
  kind: Subject['kind'];
  target: string;
}

function allOfKind(graph: Graph, kind: Subject['kind']): Named[] {
  return kind === 'node' ? graph.nodes : kind === 'link' ? graph.links : graph.ends;
}

export function named(graph: Graph, { kind, index }: Subject): Named {
  return allOfKind(graph, kind)[index];
}

export function pickOf(graph: Graph, subject: Subject): NamedSubject {
  return { kind: subject.kind, target: named(graph, subject).target };
}

export function subjectOf(graph: Graph, pick: NamedSubject | null): Subject | undefined {
  const index = pick ? allOfKind(graph, pick.kind).findIndex(({ target }) => target === pick.target) : -1;
  return pick && index >= 0 ? { kind: pick.kind, index } : undefined;
}

export function idOf({ kind, index }: Subject): string {
  return `${kind}-${index}`;
}

export function parseId(id: string): Subject {
  const [kind, index] = id.split('-');
  return { kind: kind as Subject['kind'], index: Number(index) };
}

export function boxOf(graph: Graph, { kind, index }: Subject): Box {
  if (kind === 'node') return graph.nodes[index];
  if (kind === 'end') return square(graph.ends[index].badge, graph.ends[index].badge.radius);
  return enclose(strandsOf(graph, index).map((strand) => square(graph.strands[strand].mark, 10)));
}

/** The order of the arrow keys: each switch from the top down, then its ports, each with its link if that is new. */
export function keyboardOrder(graph: Graph, withPorts: boolean): Subject[] {
  const ends = graph.nodes.map((): number[] => []);
  graph.ends.forEach(({ node }, end) => ends[node].push(end));
  const visited = new Set<number>();
  return graph.nodes
    .map((node, index) => ({ ...node, index }))
    .filter(({ kind }) => kind !== 'hub')
    .sort((a, b) => a.y - b.y || a.x - b.x)
    .flatMap(({ index }): Subject[] => [
      { kind: 'node', index },
      ...ends[index].flatMap((end) => {
        const { port, link } = graph.ends[end];
        const stops: Subject[] = withPorts && port !== undefined ? [{ kind: 'end', index: end }] : [];
        if (!visited.has(link)) stops.push({ kind: 'link', index: link });
        visited.add(link);
        return stops;
      }),
    ]);
}
