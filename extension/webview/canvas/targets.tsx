// Invisible shapes over the diagram, for the pointer and for screen readers.
import type { VNode } from 'preact';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { grow, pathOf, square, type Box } from '../../../language/report/timeline/layout/geometry.js';
import { strandsOf, type Graph } from '../../../language/report/timeline/layout/graph.js';
import type { Subject } from '../../../language/report/timeline/model.js';
import { boxOf, idOf, named } from './subjects.js';

export type Describe = (subject: Subject) => string;

function rectOf({ x, y, width, height }: Box): Record<string, number> {
  return { x: x - width / 2, y: y - height / 2, width, height, rx: 9 };
}

interface TargetProps extends Subject {
  graph: Graph;
  words: string;
  more?: string;
  selected: boolean;
}

const Target = pure(({ graph, words, more, selected, ...subject }: TargetProps) => {
  const strands = subject.kind === 'link' ? strandsOf(graph, subject.index) : [];
  const hub = strands.length > 1 ? graph.nodes.find(({ link }) => link === subject.index) : undefined;
  const box = hub ?? (strands.length ? square(graph.strands[strands[0]].mark, 7) : boxOf(graph, subject));
  return (
    <g id={idOf(subject)} class="target" role="option" aria-selected={selected} aria-label={words}>
      <title>{more ? `${words}\n${more}` : words}</title>
      {strands.map((strand) => (
        <path d={pathOf(graph.strands[strand].points)} />
      ))}
      <rect
        class={strands.length && !hub ? 'handle' : undefined}
        data-target={named(graph, subject).target}
        {...rectOf(grow(box, 3))}
      />
    </g>
  );
});

interface TargetsProps {
  graph: Graph;
  subjects: Subject[];
  describe: Describe;
  explain?: Describe;
  selected?: string;
}

export const Targets = pure(({ graph, subjects, describe, explain, selected }: TargetsProps): VNode[] =>
  subjects.map((subject) => (
    <Target
      key={idOf(subject)}
      graph={graph}
      {...subject}
      words={describe(subject)}
      more={explain?.(subject)}
      selected={idOf(subject) === selected}
    />
  )),
);
