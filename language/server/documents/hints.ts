import type { Range } from 'vscode-languageserver';
import type { Loop } from '../../analysis/runs/outcome.js';
import { annotate } from '../../analysis/wording/annotations.js';
import type { Network } from '../../network/model.js';
import type { TreePrefix } from '../../network/scenario.js';
import { intersectVlans } from '../../network/vlans.js';
import type { NetworkState } from '../../simulation/record/state.js';
import type { HintMark } from '../protocol.js';
import { toRange } from '../ranges.js';

/** An annotation, shown as an inlay hint at the end of its range. */
export interface Hint {
  range: Range;
  kind: HintMark['kind'];
  text: string;
}

/** A root, a loop, or a port that does not forward. */
export function isEssential({ kind }: Hint): boolean {
  return kind !== 'forwarding' && kind !== 'switch';
}

export function hintsOf(network: Network, state: NetworkState, loops: Loop[], filter?: TreePrefix): Hint[] {
  const hints: Hint[] = annotate(network, state, filter).map(({ place, kind, text }) => ({
    range: toRange(place),
    kind,
    text,
  }));
  const inTree = loops.filter(({ vlans }) => !filter?.vlans || intersectVlans(vlans, filter.vlans).length);
  for (const link of new Set(inTree.flatMap(({ links }) => links))) {
    hints.push({ range: toRange(network.links[link].place), kind: 'loop', text: '↻ in a loop' });
  }
  return hints;
}
