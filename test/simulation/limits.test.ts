import { expect, test } from 'vitest';
import { LimitError } from '../../language/network/limits.js';
import { stateAt } from '../../language/simulation/record/state-at.js';
import { check } from '../../language/review/check.js';
import { campus } from '../bench/networks.js';
import { run, triangle } from '../support/topo.js';

test('too many trees on too many ports are refused before any is built', () => {
  const settings = Array.from({ length: 2000 }, (_, vlan) => `vlan ${vlan + 1} priority 4096`).join(' ');
  const { diagnostics } = check(`${campus(400, 'pvst vlans 1-2000')} switch Odd { ${settings} }  link Odd -- Core1`);
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ code: 'simulation-limit', message: expect.stringContaining('once for every tree') }),
  );
});

test('a day of random loss on a large network is refused as it begins', () => {
  const text = `${campus(6000)} scenario "long" { lose 1% on Core1 -- Core2  until 86400s }`;
  expect(() => run(text)).toThrow(LimitError);
});

test('a trace stops at its limit, and the run goes on to its end', () => {
  const { outcome } = run(`${campus(100)} scenario "tomorrow" { at 86000s fail Core1 -- Core2 }`, { trace: true });
  expect(outcome.trace!.truncatedAt).toBeLessThan(3000e6);
  expect(outcome.transitions[0].at).toBe(86_000e6);
});

test('the state at a moment follows the cost inside an MST region', () => {
  const { outcome } = run(`${triangle({ all: 'protocol mst' })} scenario "cut" { at 10s fail L2  at 20s restore L2 }`);
  expect([5, 15, 25].map((at) => stateAt(outcome, at * 1e6).trees[0].bridges.get(2)!.internalCost)).toEqual([
    20_000, 40_000, 20_000,
  ]);
});

test('endless flapping is refused from its pace, long before the limit is reached', () => {
  const flaps = Array.from({ length: 2000 }, (_, i) => `at ${10 * i}s ${i % 2 ? 'restore' : 'fail'} Core1`).join(' ');
  let reached = 0;
  const onProgress = (done) => (reached = done);
  expect(() => run(`${campus(300, 'rstp')} scenario "flap" { ${flaps} }`, { onProgress })).toThrow(LimitError);
  expect(reached).toBeGreaterThan(0);
  expect(reached).toBeLessThan(4000e6);
});
