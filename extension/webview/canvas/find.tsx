// Finds a switch in the diagram by any part of its name.
import { useMemo, useState } from 'preact/hooks';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import type { Graph } from '../../../language/report/timeline/layout/graph.js';

const MOST_OFFERED = 12;

export const Find = pure(({ slot, graph, onFind }: { slot: string; graph: Graph; onFind(node: number): void }) => {
  const [typed, setTyped] = useState('');
  const matching = (text: string): number[] => {
    const wanted = text.trim().toLowerCase();
    const nameOf = (node: number): string => graph.nodes[node].name.toLowerCase();
    return [...graph.nodes.keys()]
      .filter((node) => graph.nodes[node].kind === 'switch' && nameOf(node).includes(wanted))
      .sort((a, b) => Number(nameOf(b) === wanted) - Number(nameOf(a) === wanted));
  };
  const found = useMemo(() => matching(typed), [graph, typed]);
  const go = (text: string): void => {
    const [node] = text.trim() ? matching(text) : [];
    if (node !== undefined) onFind(node);
  };
  return (
    <>
      <input
        class="find"
        list={`${slot}-switches`}
        placeholder="Find a switch"
        aria-label="Find a switch"
        aria-invalid={!found.length}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onChange={({ currentTarget }) => go(currentTarget.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && go(currentTarget.value)}
      />
      <datalist id={`${slot}-switches`}>
        {found.slice(0, MOST_OFFERED).map((node) => (
          <option value={graph.nodes[node].name} />
        ))}
      </datalist>
    </>
  );
});
