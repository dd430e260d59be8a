// A run's damage in a few words, for lenses and hovers.
import type { Measures, Outcome, SweepRow } from '../../analysis/runs/outcome.js';
import { hostsWaitLonger } from '../../analysis/wording/outages.js';
import { describeAffected } from '../../analysis/wording/words.js';
import { counted, listOf } from '../../base/text.js';
import type { Network } from '../../network/model.js';
import { formatTime } from '../../network/time.js';

type Part = string | false | 0;

export function describeOutcome(network: Network, outcome: Outcome): string {
  const { loops, restless, pings } = outcome;
  const lost = pings.reduce((sum, { sent, received }) => sum + sent - received, 0);
  const parts = [
    ...damage(network, outcome, loops.length > 0),
    loops.length && (loops.some(({ to }) => to === null) ? 'a lasting loop' : 'a passing loop'),
    restless.length && 'never settles',
    lost && `${counted(lost, 'ping')} lost`,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function describeRow(network: Network, row: SweepRow): string {
  return [...damage(network, row, row.loop), row.loop && 'a loop', row.rootMoved && 'the root moves']
    .filter(Boolean)
    .join('; ');
}

/** It says `no outage` only if no switch, host or access port suffers, and there is no loop. */
function damage(network: Network, measures: Measures, loop: boolean): Part[] {
  const { outage, healed, hostOutage, hostsHealed, isolated, isolatedHosts, affected } = measures;
  const lost = [
    ...(isolated.length ? [counted(isolated.length, 'switch', 'switches')] : []),
    ...(isolatedHosts ? [counted(isolatedHosts, 'host')] : []),
  ];
  const parts = [
    healed ? outage && `outage ${formatTime(outage)}` : 'outage that does not heal',
    hostsHealed
      ? hostsWaitLonger({ ...measures, healed: true }) && `host outage ${formatTime(hostOutage)}`
      : healed && 'host outage that does not heal',
    lost.length && `${listOf(lost)} isolated`,
    (affected.hosts > isolatedHosts || affected.accessPorts) && `affects ${describeAffected(network, affected)}`,
  ];
  return parts.some(Boolean) || loop ? parts : ['no outage'];
}
