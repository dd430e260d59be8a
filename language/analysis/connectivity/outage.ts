// The longest time that two switches were apart: cables joined them in some VLAN, and no forwarding path did.
import type { Interval, Time } from '../../network/time.js';
import { isCutOff, type Cohort } from './history.js';
import { intervalsWhere } from './intervals.js';

export interface Separation extends Interval {
  cohorts: [Cohort, Cohort];
}

/** Within `start` to `end`. */
export function longestApart(
  { positions: a }: Cohort,
  { positions: b }: Cohort,
  start: Time,
  end: Time,
): Interval | undefined {
  let longest: Interval | undefined;
  let since = start;
  for (let i = 0, j = 0, next = 0; next < end;) {
    const apart = a[i].cabledSet === b[j].cabledSet && a[i].forwardingSet !== b[j].forwardingSet;
    const nextOfA = i + 1 < a.length ? a[i + 1].from : Infinity;
    const nextOfB = j + 1 < b.length ? b[j + 1].from : Infinity;
    next = Math.min(nextOfA, nextOfB);
    const to = Math.max(start, Math.min(next, end));
    if (!apart) since = to;
    else if (to - since > (longest ? longest.to - longest.from : 0)) longest = { from: since, to };
    if (nextOfA === next) i++;
    if (nextOfB === next) j++;
  }
  return longest;
}

/** Two cohorts are apart only while one of them is cut off, which bounds each pair and spares trying most. */
export function longestSeparation(cohorts: Cohort[], end: Time): Separation | undefined {
  if (!cohorts.some(({ positions }) => positions.some(isCutOff))) return undefined;
  const ranked = cohorts.map((cohort) => {
    const cutOff = intervalsWhere(cohort.positions, isCutOff).map(({ from, to }) => ({ from, to: Math.min(to, end) }));
    return { cohort, cutOff, total: cutOff.reduce((sum, { from, to }) => sum + to - from, 0) };
  });
  ranked.sort((a, b) => b.total - a.total);
  const ceiling = longestCovered(ranked.flatMap(({ cutOff }) => cutOff));
  let best: Separation | undefined;
  let record = 0;
  for (let i = 0; i < ranked.length && 2 * ranked[i].total > record && record < ceiling; i++) {
    // Those that were cut off least go first, so that of equal pairs the one with the main set is found.
    for (let j = ranked.length - 1; j > i && record < ceiling; j--) {
      if (ranked[i].total + ranked[j].total <= record) continue;
      const apart = longestApart(ranked[i].cohort, ranked[j].cohort, 0, end);
      if (!apart || apart.to - apart.from <= record) continue;
      best = { ...apart, cohorts: [ranked[i].cohort, ranked[j].cohort] };
      record = apart.to - apart.from;
    }
  }
  return best;
}

function longestCovered(intervals: Interval[]): Time {
  let [longest, since, until] = [0, 0, 0];
  for (const { from, to } of intervals.sort((a, b) => a.from - b.from)) {
    if (from > until) since = from;
    until = Math.max(until, to);
    longest = Math.max(longest, until - since);
  }
  return longest;
}
