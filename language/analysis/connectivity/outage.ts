// The longest time that two switches were apart: cables joined them in some VLAN, and no forwarding path did.
import { firstIndex } from '../../base/collections.js';
import { lengthOf, type Interval, type Time } from '../../network/time.js';
import { isCutOff, type Cohort } from './history.js';
import { intervalsWhere } from './intervals.js';

export interface Separation extends Interval {
  cohorts: [Cohort, Cohort];
}

/** Within `start` to `end`. */
export function longestApart(one: Cohort, other: Cohort, start: Time, end: Time): Interval | undefined {
  const [a, b] = [one.positions, other.positions];
  let longest: Interval | undefined;
  let since = start;
  for (let i = positionAt(one, start), j = positionAt(other, start), next = start; next < end;) {
    const apart = a[i].cabledSet === b[j].cabledSet && a[i].forwardingSet !== b[j].forwardingSet;
    const nextOfA = i + 1 < a.length ? a[i + 1].from : Infinity;
    const nextOfB = j + 1 < b.length ? b[j + 1].from : Infinity;
    next = Math.min(nextOfA, nextOfB);
    const to = Math.min(next, end);
    if (!apart) since = to;
    else if (to - since > lengthOf(longest)) longest = { from: since, to };
    if (nextOfA === next) i++;
    if (nextOfB === next) j++;
  }
  return longest;
}

export function longestSeparation(cohorts: Cohort[], end: Time): Separation | undefined {
  const timed = cohorts.map((cohort) => ({ cohort, intervals: intervalsWhere(cohort.positions, isCutOff) }));
  const all = timed.flatMap(({ intervals }) => intervals);
  if (!all.length) return undefined;
  const ranked = timed
    .map(({ cohort, intervals }) => ({
      cohort,
      total: intervals.reduce((sum, { from, to }) => sum + Math.min(to, end) - from, 0),
    }))
    .sort((a, b) => b.total - a.total)
    .map(({ cohort }) => cohort);
  // Two cohorts are apart only while one of them is cut off.
  const from = all.reduce((first, interval) => Math.min(first, interval.from), end);
  const to = all.reduce((last, interval) => Math.max(last, Math.min(interval.to, end)), 0);
  const search = new PairSearch();
  // The one that was cut off least goes first, so that of equal pairs one with the main set is named.
  search.tryEach(ranked, ranked.slice(-1), { from, to });
  search.divide(ranked, ranked, { from, to });
  return search.best;
}

/** Up to this many pairs are cheaper to try than to divide. */
const FEW_PAIRS = 64;
const SAMPLE_SIZE = 12;

/**
 * Trying every pair would be quadratic. But two that are both in the main set at some moment are not apart across it,
 * which leaves them two shorter windows, and a window no longer than the record need not be searched.
 */
class PairSearch {
  best: Separation | undefined = undefined;

  tryEach(left: Cohort[], right: Cohort[], window: Interval): void {
    for (const a of left) {
      for (const b of right) {
        if (lengthOf(this.best) >= lengthOf(window)) return;
        const apart = longestApart(a, b, window.from, window.to);
        if (lengthOf(apart) > lengthOf(this.best)) this.best = { ...apart!, cohorts: [a, b] };
      }
    }
  }

  divide(left: Cohort[], right: Cohort[], window: Interval): void {
    if (lengthOf(this.best) >= lengthOf(window)) return;
    const at = left.length * right.length > FEW_PAIRS ? this.bestCut(left, right, window) : undefined;
    if (at === undefined) return this.tryEach(left, right, window);
    const [mainLeft, otherLeft] = splitAt(left, at);
    const [mainRight, otherRight] = splitAt(right, at);
    this.divide(otherLeft, right, window);
    if (left !== right) this.divide(mainLeft, otherRight, window);
    this.divide(mainLeft, mainRight, { from: window.from, to: at });
    this.divide(mainLeft, mainRight, { from: at, to: window.to });
  }

  /** The moment that shortens the window most for most pairs, judged by a sample. It affects only the speed. */
  private bestCut(left: Cohort[], right: Cohort[], { from, to }: Interval): Time | undefined {
    const samples = [left, right].map((cohorts) =>
      cohorts.filter((_, i) => i % Math.ceil(cohorts.length / SAMPLE_SIZE) === 0),
    );
    const enough = to - from - lengthOf(this.best);
    const moments = new Set(samples.flat().flatMap(({ positions }) => positions.map((position) => position.from)));
    let [best, most]: [Time | undefined, number] = [undefined, 0];
    for (const at of moments.add(Math.floor((from + to) / 2))) {
      const shortening = Math.min(at - from, to - at, enough);
      if (shortening <= 0) continue;
      const gain = samples.reduce((product, sample) => product * splitAt(sample, at)[0].length, shortening);
      if (gain > most) [best, most] = [at, gain];
    }
    return best;
  }
}

function splitAt(cohorts: Cohort[], at: Time): [main: Cohort[], others: Cohort[]] {
  const sides: [Cohort[], Cohort[]] = [[], []];
  for (const cohort of cohorts) sides[Number(isCutOff(cohort.positions[positionAt(cohort, at)]))].push(cohort);
  return sides;
}

function positionAt({ positions }: Cohort, at: Time): number {
  return firstIndex(positions, ({ from }) => from > at) - 1;
}
