// A run's damage in a few words, for lenses and hovers.
import type { Outcome, SweepRow } from '../../analysis/runs/outcome.js';
import { counted } from '../../base/text.js';
import type { Network } from '../../network/model.js';
import { formatTime } from '../../network/time.js';

type Part = string | false | 0;

export function describeOutcome(network: Network, outcome: Outcome): string {
  const { loops, restless, pings } = outcome;
  const lost = pings.reduce((sum, { sent, received }) => sum + sent - received, 0);
  const parts = [
    ...damage(outcome, loops.length > 0),
    loops.length && (loops.some(({ to }) => to === null) ? 'a lasting loop' : 'a passing loop'),
    restless.length && 'never settles',
    lost && `${counted(lost, 'ping')} lost`,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function describeRow(network: Network, row: SweepRow): string {
  return [...damage(row, row.loop), row.loop && 'a loop', row.rootMoved && 'the root moves'].filter(Boolean).join(', ');
}

/** Neither an isolated switch nor a loop counts as an outage, but `no outage` beside them would mislead. */
function damage({ outage, healed, isolated }: Outcome | SweepRow, loop: boolean): Part[] {
  const count = isolated.length;
  return [
    !healed ? 'outage that does not heal' : outage ? `outage ${formatTime(outage)}` : !count && !loop && 'no outage',
    count && `${counted(count, 'switch', 'switches')} isolated`,
  ];
}
