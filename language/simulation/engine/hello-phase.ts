// Keeps hellos off the instants of events. A hello that crosses the news of an event on a link can set off a dispute,
// which real switches meet about once in a thousand times, and round event times would meet every time.
// 802.1D has no disputes, so its hellos stay where they are.
import { firstIndex } from '../../base/collections.js';
import type { ScenarioEvent } from '../../network/scenario.js';
import { MILLISECOND, type Time } from '../../network/time.js';

const CLEAR: Time = 20 * MILLISECOND;
/** Lost in rounding to a tenth of a second, and far from any round time. */
const STEP: Time = 37 * MILLISECOND;
const TRIES = 8;
const EVENTS_LOOKED_AT = 200;

/** How much earlier the hellos must come, given the time of one, to miss the events after `since`. Mostly nothing. */
export function clearance(
  helloAt: Time,
  intervals: readonly Time[],
  events: readonly ScenarioEvent[],
  since = -Infinity,
): Time {
  const first = firstIndex(events, ({ at }) => at > since);
  const times = events.slice(first, first + EVENTS_LOOKED_AT).map(({ at }) => at);
  const misses = (lead: Time, interval: Time) => (at: Time) => {
    const after = (((at - helloAt + lead) % interval) + interval) % interval;
    return after >= CLEAR && interval - after >= CLEAR;
  };
  for (let lead = 0; lead < TRIES * STEP; lead += STEP)
    if (intervals.every((interval) => times.every(misses(lead, interval)))) return lead;
  return 0;
}
