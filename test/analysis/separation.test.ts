// The search for the longest outage, on cohorts that are made up rather than simulated.
import { expect, test } from 'vitest';
import { MAIN, type Cohort } from '../../language/analysis/connectivity/history.js';
import { absences } from '../../language/analysis/connectivity/intervals.js';
import { longestApart, longestSeparation } from '../../language/analysis/connectivity/outage.js';
import { randomSource, seeds } from '../support/random-network.js';

type Step = [from: number, cabledSet: number, forwardingSet: number];

function cohort(...steps: Step[]): Cohort {
  const positions = steps.map(([from, cabledSet, forwardingSet]) => ({
    from,
    cabledSet,
    forwardingSet,
    isolated: false,
  }));
  return { node: 0, members: [], weight: 1, hasRoot: false, positions };
}

const steady = cohort([0, 0, MAIN]);

test('two that no cable joins are not apart, though one is cut off in its own part', () => {
  expect(longestApart(steady, cohort([0, 1, 2]), 0, 100)).toBeUndefined();
  expect(longestApart(steady, cohort([0, 0, 2], [10, 1, 2], [50, 0, 2], [70, 0, MAIN]), 0, 100)).toEqual({
    from: 50,
    to: 70,
  });
});

test('two stay apart when they take turns at being cut off', () => {
  const [a, b] = [cohort([0, 0, 1], [10, 0, MAIN]), cohort([0, 0, MAIN], [10, 0, 2], [25, 0, MAIN])];
  expect(longestApart(a, b, 0, 100)).toEqual({ from: 0, to: 25 });
  expect(longestApart(a, b, 5, 20)).toEqual({ from: 5, to: 20 });
});

test('of equal outages the first is named, and of equal pairs one with the main set', () => {
  const twice = (set) => cohort([0, 0, set], [10, 0, MAIN], [20, 0, set], [30, 0, MAIN]);
  expect(longestApart(steady, twice(1), 0, 100)).toEqual({ from: 0, to: 10 });
  const cohorts = [twice(1), steady, twice(2)];
  expect(longestSeparation(cohorts, 100)).toEqual({ from: 0, to: 10, cohorts: [cohorts[0], steady] });
});

test('an outage that begins as the run ends has no length', () => {
  expect(longestSeparation([steady, cohort([0, 0, MAIN], [100, 0, 1])], 100)).toBeUndefined();
});

test('the longest separation is that of trying every pair at every moment', () => {
  const END = 40;
  for (const seed of seeds(150)) {
    const { below, chance, pick } = randomSource(seed);
    const [moving, cut, uncabled] = [pick([0.1, 0.3, 0.6]), pick([0.1, 0.3, 0.6]), pick([0, 0.2])];
    // Each cohort's place at each tick, which goes on past the end of the run.
    const places = Array.from({ length: 2 + below(30) }, () => {
      let place: [number, number] = [0, MAIN];
      return Array.from({ length: END + 5 }, () => {
        if (chance(moving)) place = [Number(chance(uncabled)), chance(cut) ? below(3) : MAIN];
        return place;
      });
    });
    const apart = (a, b, at) => a[at][0] === b[at][0] && a[at][1] !== b[at][1];
    let record = 0;
    for (const [index, a] of places.entries())
      for (const b of places.slice(0, index))
        for (let at = 0, length = 0; at < END; at++)
          record = Math.max(record, (length = apart(a, b, at) ? length + 1 : 0));

    const cohorts = places.map((own) =>
      cohort(...own.flatMap((place, at): Step[] => (place === own[at - 1] ? [] : [[at, ...place]]))),
    );
    const found = longestSeparation(cohorts, END);
    expect(found ? found.to - found.from : 0, `seed ${seed}`).toBe(record);
    if (!found) continue;
    const [a, b] = found.cohorts.map((one) => places[cohorts.indexOf(one)]);
    expect(
      Array.from({ length: record }, (_, tick) => apart(a, b, found.from + tick)),
      `seed ${seed}`,
    ).not.toContain(false);
  }
});

const away = (switches: number[], hosts: number[], ...spans: [number, number][]) => ({
  switches,
  hosts,
  intervals: spans.map(([from, to]) => ({ from, to })),
});

test('an absence lasts for as long as the same switches and hosts are away', () => {
  expect(absences([away([10, 2], [], [0, 20], [40, Infinity]), away([], [7], [10, 30])], 50)).toEqual([
    { from: 0, to: 10, switches: [2, 10], hosts: [] },
    { from: 10, to: 20, switches: [2, 10], hosts: [7] },
    { from: 20, to: 30, switches: [], hosts: [7] },
    { from: 40, to: 50, switches: [2, 10], hosts: [] },
  ]);
});

test('a switch that is away in one VLAN and then in another has one absence', () => {
  const spells = [away([1], [], [0, 10]), away([1], [], [10, 30]), away([1], [], [15, 20])];
  for (const list of [spells, spells.toReversed()])
    expect(absences(list, 50)).toEqual([{ from: 0, to: 30, switches: [1], hosts: [] }]);
});

test('an absence that begins as the run ends is listed, and a later one is not', () => {
  expect(absences([away([1], [], [50, 60]), away([2], [], [51, 60])], 50)).toEqual([
    { from: 50, to: 50, switches: [1], hosts: [] },
  ]);
});
