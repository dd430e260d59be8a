// A run's topology changes, for a terminal.
import type { Outcome } from '../../analysis/runs/outcome.js';
import { spreadsOf, type Spread } from '../../analysis/runs/topology-changes.js';
import { treeLabel } from '../../analysis/wording/words.js';
import { groupBy } from '../../base/collections.js';
import { styled, type Line } from '../../base/lines.js';
import { wrap } from '../../base/plain-text.js';
import { counted, listOf } from '../../base/text.js';
import { portLabel } from '../../network/labels.js';
import type { Network } from '../../network/model.js';
import { formatTime } from '../../network/time.js';
import { membersOf } from '../../simulation/engine/tree-plan.js';
import { isSelected } from '../selection.js';
import type { RunTextOptions } from './run.js';

const MOST_LISTED = 5;

function describeSpread(network: Network, { causes, switches, shortAgeing, ageing, flushed }: Spread): string {
  const firsts = [...groupBy(causes, (cause) => portLabel(network, cause))].map(
    ([port, [{ at }]]) => `${port} at ${formatTime(at)}`,
  );
  const effects = [
    `It reached ${counted(switches.length, 'switch', 'switches')}`,
    ageing !== undefined && `MAC ageing was ${formatTime(ageing)} for ${formatTime(shortAgeing)}`,
    flushed > 0 && `${flushed} flushed MAC addresses`,
  ];
  return `Caused by ${listOf(firsts)}. ${effects.filter(Boolean).join('; ')}.`;
}

export function* topologyChangeLines(
  network: Network,
  outcome: Outcome,
  { width, most, selection }: RunTextOptions,
): Generator<Line> {
  const { trees } = outcome.initial;
  const spreads = spreadsOf(outcome).filter(({ tree, causes }) =>
    membersOf(trees[tree]).some((key) => isSelected(network, selection, causes[0].switch, key)),
  );
  const alike = [...groupBy(spreads, (spread) => describeSpread(network, spread))];
  if (!alike.length) return;
  const listed = most === Infinity ? alike : alike.slice(0, MOST_LISTED);
  yield* ['', ['  ', styled('bold', 'Topology changes')]];
  for (const [text, group] of listed) {
    const mst = network.switches[group[0].causes[0].switch].protocol === 'mst';
    const where =
      trees.length > 1
        ? `${treeLabel(
            group.map(({ tree }) => trees[tree]),
            mst,
          )}: `
        : '';
    for (const [index, line] of wrap(where + text, width - 6).entries()) yield `${index ? '      ' : '    '}${line}`;
  }
  if (listed !== alike && alike.length > listed.length)
    yield ['    ', styled('dim', `... ${alike.length - listed.length} more; --all lists them`)];
}
