// Seeded networks to practise on. Each is drawn at random, and kept only if the engine finds that the level's tie-break decides.
import { settle } from '../../analysis/runs/scenario.js';
import { compile } from '../../lowering/compile.js';
import { draw } from '../../simulation/engine/random.js';
import { decisionFor } from '../../simulation/record/decision.js';
import type { VectorField } from '../../simulation/record/state.js';
import { type Level, LEVELS } from './levels.js';

const TIE_BREAKS: Record<Level, VectorField> = { cost: 'rootCost', 'bridge-id': 'bridge', 'port-id': 'port' };

export function practiceNetwork(level: Level, seed: number): string {
  for (let attempt = 0; ; attempt++) {
    const text = candidate(level, seed, attempt);
    const fields = decidingFields(text);
    const wanted = TIE_BREAKS[level];
    if (fields.includes(wanted) && fields.every((field) => field === wanted || field === 'rootCost'))
      return `// Practice: ${LEVELS[level].title}, network ${seed}.\n\n${text}`;
  }
}

/** What each blocked port lost the way to the root on; and `root`, which no level allows, if its link is tied too. */
function decidingFields(text: string): VectorField[] {
  const network = compile(text).network!;
  const [tree] = settle(network).state.trees;
  return [...tree.bridges.values()].flatMap(({ ports, switch: sw }) =>
    ports.flatMap((own, port) => {
      if (own?.role !== 'alternate') return [];
      const [upward, onLink] = (['root-port', 'designated'] as const).map(
        (contest) => decisionFor(network, tree, sw, port, contest)!.field,
      );
      return onLink === 'rootCost' ? [upward] : [upward, 'root'];
    }),
  );
}

function candidate(level: Level, seed: number, attempt: number): string {
  let drawn = 0;
  const below = (limit: number): number => Math.floor(limit * draw(seed, attempt, drawn++, level.length));
  const shuffled = <T>(items: T[]): T[] =>
    items
      .map((item) => ({ item, key: below(1e6) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  const names = ['A', 'B', 'C', 'D', 'E'].slice(0, level === 'port-id' ? 3 + below(2) : 4 + below(2));
  const macs = shuffled([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  const switches = names.map((name, i) => {
    const priority = [24_576, 28_672, 32_768, 32_768, 32_768][below(5)];
    return `switch ${name} { priority ${priority}  mac 0200.0000.${String(macs[i]).repeat(4)} }`;
  });
  const ring = shuffled(names);
  const pairs = ring.map((name, i) => [name, ring[(i + 1) % ring.length]]);
  if (level === 'port-id') pairs.push(pairs[0]);
  else if (below(2)) pairs.push([ring[0], ring[2]]);
  const free = new Map(names.map((name) => [name, shuffled([1, 2, 3, 4])]));
  const links = pairs.map((pair) => {
    const ends = pair.toSorted().map((name) => `${name}:Gi0/${free.get(name)!.pop()}`);
    return `link ${ends.join(' -- ')}${below(3) ? '' : ' { speed 100M }'}`;
  });
  return `${switches.join('\n')}\n\n${links.sort().join('\n')}\n`;
}
