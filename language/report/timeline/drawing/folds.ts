// Which host of each fold is drawn: the one that is worst off, so that a fold hides no fault.
import { counted } from '../../../base/text.js';
import type { Graph } from '../layout/graph.js';
import type { Looks } from './looks.js';

/** What to draw of a graph. */
export interface Drawn {
  nodes: number[];
  strands: number[];
  /** By node, in place of its name. */
  captions?: Map<number, string>;
}

const BY_HARM = [
  'absent',
  'heat0',
  'active',
  'plain',
  'heat1',
  'heat2',
  'down',
  'blocked',
  'learning',
  'listening',
  'off',
];

export function withFolds(graph: Graph, looks: Looks, only?: Drawn): Drawn | undefined {
  if (!graph.folds.length) return only;
  const weight = (tone: string): number => (BY_HARM.includes(tone) ? BY_HARM.indexOf(tone) : BY_HARM.length);
  const [nodes, strands] = [only?.nodes ?? graph.nodes.keys(), only?.strands ?? graph.strands.keys()].map(
    (all) => new Set(all),
  );
  const captions = new Map<number, string>();
  for (const { members } of graph.folds) {
    const harm = ({ node, strand }: (typeof members)[number]): number =>
      100 * weight(looks.nodes[node].tone) + weight(looks.strands[strand].tone);
    const worst = members.reduce((a, b) => (harm(b) > harm(a) ? b : a));
    const cut = members.filter(({ node }) => looks.nodes[node].tone === 'cut').length;
    captions.set(
      worst.node,
      cut && cut < members.length ? `${cut} of ${members.length}` : counted(members.length, 'host'),
    );
    for (const member of members) {
      if (member === worst) continue;
      nodes.delete(member.node);
      strands.delete(member.strand);
    }
  }
  return { nodes: [...nodes], strands: [...strands], captions };
}
