// The one caveat about results that only the model's instant switches can give.
import type { Network } from '../../network/model.js';
import { isRapid } from '../../network/settings.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import { type Comparison } from '../runs/compare.js';
import type { Outcome, SweepRow } from '../runs/outcome.js';

export const REACTION_NOTE =
  'A result of 0 s or a few milliseconds assumes that switches react in no time. Cisco gives 1 to 5 s for UplinkFast. ' +
  'To add the time that a switch takes to notice lost carrier, give it "debounce".';

const INSTANT: Time = 100 * MILLISECOND;

export function isInstant(time: Time): boolean {
  return time < INSTANT;
}

export function hasNoDebounce({ switches }: Network): boolean {
  return switches.every(({ debounce }) => !debounce);
}

/** A blocked port took over from one that lost carrier, with no wait to speak of. */
export function healedAtOnce(network: Network, { outage, healed, transitions }: Outcome): boolean {
  const lost = transitions.some(
    ({ previous, cause: { trigger } }) => previous.state === 'forwarding' && trigger.kind === 'carrier',
  );
  const rescued = transitions.some(({ state, previous }) => state === 'forwarding' && previous.role === 'alternate');
  return healed && isInstant(outage) && lost && rescued && hasNoDebounce(network);
}

/** Some failure costs milliseconds, or UplinkFast or a rapid switch may be why one costs nothing. */
export function sweptAtOnce(network: Network, rows: SweepRow[]): boolean {
  const fast = network.switches.some((sw) => sw.uplinkFast || isRapid(sw.protocol));
  const instant = ({ failure, outage, healed, isolated, isolatedHosts }: SweepRow): boolean =>
    healed && isInstant(outage) && !isolated.length && !isolatedHosts && failure.some(({ kind }) => kind !== 'silence');
  return fast && hasNoDebounce(network) && rows.some(instant);
}

/** Some mechanism turns a wait into nothing. */
export function comparedAtOnce(network: Network, rows: Comparison[] = []): boolean {
  const instant = rows.filter(({ outage, healed }) => healed && isInstant(outage));
  return instant.length > 0 && instant.length < rows.length && hasNoDebounce(network);
}
