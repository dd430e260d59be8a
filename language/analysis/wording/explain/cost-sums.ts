// The sums behind the two costs of a comparison.
import { portLabel } from '../../../network/labels.js';
import type { PortRef } from '../../../network/model.js';
import type { Decision } from '../../../simulation/record/state.js';
import { joinedBridges, upstreamOf } from '../../shape.js';
import type { TreeSection } from './sections.js';

const MOST_TERMS = 8;

/** The ports from this one on to the root. While the tree changes, stale BPDUs can lead in a circle or to nowhere. */
export function wayToRoot(
  { state, tree }: TreeSection,
  first: PortRef,
): { ports: (PortRef & { cost: number })[]; last?: number } {
  const bridges = joinedBridges(state, tree);
  const ports: (PortRef & { cost: number })[] = [];
  const seen = new Set<number>();
  let [sw, port]: (number | undefined)[] = [first.switch, first.port];
  while (sw !== undefined && port !== undefined && !seen.has(sw)) {
    seen.add(sw);
    ports.push({ switch: sw, port, cost: bridges.get(sw)?.ports[port]?.cost ?? 0 });
    sw = upstreamOf(bridges, sw, port);
    port = sw === undefined ? undefined : bridges.get(sw)?.rootPort;
  }
  return { ports, last: sw };
}

/** `23 = 19 (C:p1) + 4 (B:p1)`, for each side whose cost is the sum of its ports' own. */
export function describeSums(view: TreeSection, { contest, field, own, rival, won }: Decision): string {
  const sums = (won ? [own, rival] : [rival, own]).flatMap(({ at, rootCost, internalCost }) => {
    const total = field === 'internalCost' ? (internalCost ?? 0) : rootCost;
    const port = contest === 'root-port' ? at.port : view.tree.bridges.get(at.switch)?.rootPort;
    const terms = port === undefined ? [] : wayToRoot(view, { switch: at.switch, port }).ports;
    // In MST, an internal cost is counted only up to the regional root.
    let sum = 0;
    const counted = terms.filter(({ cost }) => sum < total && (sum += cost));
    if (!total || sum !== total || counted.length > MOST_TERMS) return [];
    return `${total} = ${counted.map((term) => `${term.cost} (${portLabel(view.network, term)})`).join(' + ')}`;
  });
  return sums.length ? `Each adds up the ports on its way to the root: ${sums.join('; ')}.` : '';
}
