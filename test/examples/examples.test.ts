import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatText } from '../../language/syntax/formatting/format.js';
import { check } from '../../language/review/check.js';

const read = (name) => readFileSync(`examples/${name}`, 'utf8');

// The faults that are an example's lesson. Every other example is a sound design.
const LESSONS = {
  'badly-placed-root.topo': ['fast-link-blocked', 'root-at-edge', 'root-by-mac'],
  'rapid-pvst-migration.topo': ['classic-among-rapid'],
  'tight-timers.topo': ['timers-too-tight'],
  'two-bridges-two-hubs.topo': ['standing-loop'],
};

describe.each(readdirSync('examples').filter((name) => name.endsWith('.topo')))('%s', (name) => {
  const text = read(name);

  test('opens with its lesson, on one line', () => {
    expect(text).toMatch(/^\/\/ [^\n]{20,117}\.\n\n/);
    expect(read('README.md')).toContain(text.slice(3, text.indexOf('\n')));
  });

  test('is formatted', () => {
    expect(formatText(text)).toBe(text);
  });

  test('asserts its lesson in every scenario, and holds', () => {
    const { diagnostics, outcomes } = check(text);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(diagnostics.map(({ code }) => code).sort()).toEqual(LESSONS[name] ?? []);
    expect(outcomes.length).toBeGreaterThan(0);
    for (const { expectations } of outcomes) expect(expectations.length).toBeGreaterThan(0);
  });
});

// What the comments claim and `expect` has no words for.

test('3 pings of 21 are lost', () => {
  const [{ pings }] = check(read('lost-pings.topo')).outcomes;
  expect(pings).toMatchObject([{ sent: 21, received: 18 }]);
});

test('without station updates, pings are lost long after the path is back', () => {
  const [withUpdates, without] = check(read('station-updates.topo')).outcomes;
  expect(withUpdates.stationUpdates).toMatchObject([{ count: 1 }]);
  expect(without.stationUpdates).toEqual([]);
  expect(without.outage).toBeLessThan(1e6);
  expect(without.pings[0].outage).toBeGreaterThan(10e6);
});

test("the dead root's cost counts up", () => {
  const [{ rootChanges }] = check(read('count-to-infinity.topo')).outcomes;
  const stale = rootChanges.filter(({ root }) => root.switch === 0).map(({ rootCost }) => rootCost / 20_000);
  // No path among five switches has more than four links.
  expect(Math.max(...stale)).toBeGreaterThan(8);
});
