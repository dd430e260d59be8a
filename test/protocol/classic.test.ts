import { expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { ring } from '../bench/networks.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

test('message age grows by a second a hop', () => {
  const { bridges } = settle(networkOf(ring(9))).state.trees[0];
  expect([1, 2, 3, 4].map((sw) => bridges.get(sw)!.ports[bridges.get(sw)!.rootPort!]!.messageAge)).toEqual([
    0, 1e6, 2e6, 3e6,
  ]);
});

test('a ring too deep for its max age splits into two trees, and loops', () => {
  const { state, loops } = settle(networkOf(ring(50)));
  expect(new Set([...state.trees[0].bridges.values()].map((bridge) => bridge!.root.switch)).size).toBeGreaterThan(1);
  expect(loops).toHaveLength(1);
  expect(settle(networkOf(ring(30))).loops).toEqual([]);
});

test('the higher of two ports on one cable is a backup, and never a way to the root', () => {
  holds(`switch A { priority 0 }  switch B  link Up A -- B:p1  link B:p2 -- B:p3
    expect B:p3 backup blocking
    scenario "cut" { fail Up  at 1ms expect root B  expect B:p3 backup blocking  expect no loop }`);
});

test('a TCN is acknowledged, and the root then flags the change for max age plus forward delay', () => {
  const { outcome } = run(triangle() + 'scenario "cut" { fail L3 }', { trace: true });
  const tcns = outcome.trace!.frames.filter(({ bpdu }) => bpdu.kind === 'tcn');
  expect(tcns.map(({ at, from }) => [at, from.switch])).toEqual([[0, 1]]);
  expect(outcome.topologyChanges.find((change) => change.switch === 0)).toMatchObject({
    from: 1000,
    to: 35_001_000,
    ageing: 15e6,
  });
  expect(outcome.topologyChanges.map((change) => change.switch).sort()).toEqual([0, 1, 2]);
});

test('a port sends at most one configuration BPDU a second', () => {
  const { outcome } = run(ring(7) + 'scenario "on" { start cold }', { trace: true });
  const last = new Map();
  const gaps = outcome
    .trace!.frames.filter(({ bpdu }) => bpdu.kind === 'config')
    .map(({ at, from }) => {
      const gap = at - (last.get(from.switch * 10 + from.port) ?? -Infinity);
      last.set(from.switch * 10 + from.port, at);
      return gap;
    });
  expect(Math.min(...gaps)).toBe(1e6);
});

test('a better priority takes the root at once; a worse one only when the old has aged out', () => {
  holds(
    triangle() +
      `
    scenario "better" { at 10s set C { priority 0 }  at 12s expect root C }
    scenario "worse" { at 10s set A { priority 61440 }  expect root B  expect no loop }`,
  );
  expect(run(triangle() + 'scenario "worse" { set A { priority 61440 } }').convergence).toBeGreaterThan(45);
});

test('a switch that returns takes the root back', () => {
  const { outcome } = run(triangle() + 'scenario "reboot" { fail A  at 100s restore A }');
  expect(outcome.rootMoved).toBe(false);
  expect([...outcome.final.trees[0].bridges.values()].map((bridge) => bridge!.root.switch)).toEqual([0, 0, 0]);
  expect(run(triangle() + 'scenario "gone" { fail A }').outcome.rootMoved).toBe(true);
});

test('an unmanaged switch floods BPDUs, so the switches round it still break the loop', () => {
  holds(`switch A { priority 0 }  switch B  switch Dumb { protocol none }
    link A:p1 -- B:p1  link A:p2 -- Dumb  link Dumb -- B:p2
    expect B:p2 alternate blocking  expect no loop`);
});

test('a loop of unmanaged switches is reported, and its storm of BPDUs ends', () => {
  const { loops, restless } = settle(
    networkOf('switch A  switch X, Y { protocol none }  link A -- X  link L1 X -- Y  link L2 X -- Y'),
  );
  expect(loops).toMatchObject([{ from: 0, to: null, links: [1, 2] }]);
  expect(restless).toEqual([]);
});

test('a run that is cut off before the ports have settled has no convergence', () => {
  expect(run(triangle() + 'scenario "early" { fail L1  until 10s }').convergence).toBeNull();
  expect(run(triangle() + 'scenario "late" { fail L1  until 50s }').convergence).toBeCloseTo(48, 1);
});

test('heavy loss with tight timers never settles, and names the ports that keep changing', () => {
  const { outcome } = run(triangle({ A: 'max-age 6 forward-delay 4' }) + 'scenario "lossy" { lose 60% on L3 }');
  expect(outcome.convergence).toBeNull();
  expect(outcome.restless).toContainEqual({ tree: 0, switch: 2, port: 1, changing: 'state' });
});

test('a day-long scenario costs no more than its events', () => {
  expect(run(triangle() + 'scenario "tomorrow" { at 86000s fail L1 }').outage).toBeCloseTo(48, 1);
});

test('the outage is the longest that any one pair of switches is apart', () => {
  const { outage, outcome } = run(`switch R { priority 0 }  switch B, C
    link B1 R -- B  link B2 R -- B  link C1 R -- C  link C2 R -- C
    scenario "overlap" { at 0s fail B1  at 20s fail C1 }`);
  expect(outcome.cutOffs.map(({ from, to, switches }) => [from / 1e6, to / 1e6, switches])).toEqual([
    [0, 20, [1]],
    [20, 30, [1, 2]],
    [30, 50, [2]],
  ]);
  // B and C are apart from each other throughout, though each is apart from R for only 30 s.
  expect(outage).toBe(50);
});

test('a switch with no cable left is isolated, which is not an outage', () => {
  const { outcome, names } = run('switch A, B, C  link A -- B  link Last B -- C  scenario "cut" { silence Last }');
  expect([outcome.outage, outcome.healed, names(outcome.isolated)]).toEqual([0, true, ['C']]);
});

test('a chain as deep as max age allows settles after power-on', () => {
  const { restless, state } = settle(networkOf(ring(19).replace('link S18 -- S0', '')));
  expect(restless).toEqual([]);
  expect(state.trees[0].bridges.get(18)!.root.switch).toBe(0);
});

test('information that is as old as max age is not passed on', () => {
  const { outcome } = run(
    ring(9).replace('link S8 -- S0', '') + 'scenario "tight" { set S0 { max-age 6 }  until 60s }',
    { trace: true },
  );
  const ages = outcome.trace!.frames.flatMap(({ bpdu }) =>
    bpdu.kind === 'config' && bpdu.timers.maxAge === 6e6 ? bpdu.messageAge : [],
  );
  expect(Math.floor(Math.max(...ages) / 1e6)).toBe(5);
});

test('stored information lives for max age less its message age', () => {
  // The last hello before the failure left A at -1 s, and reached C through B with an age of 1 s.
  expect(observe(triangle() + 'scenario "cut" { fail L1 }').causes('C:p2')[0]).toBe('18 max-age since -1');
});

test("of a switch's ports on one hub, the others store the lowest one's BPDU", () => {
  const { port } = observe(
    `switch A { port p3 { priority 16 } }  segment Hub A:p1, A:p2, A:p3  scenario "on" { start cold  until 0.5s }`,
  );
  expect(['A:p1', 'A:p2'].map((label) => port(label).heard!.port)).toEqual(Array(2).fill({ priority: 16, number: 3 }));
});

test('a port that stops being designated drops the reply that was waiting for the hold timer', () => {
  // B hears C's worse BPDU first, and R's better one before it may answer.
  const { sent } = observe(`switch R { priority 0  down }  switch B, C  segment Hub R, B:p1, C
    scenario "on" { start cold  at 0.5s restore R  until 3s }`);
  expect(sent('B:p1', 'config')).toEqual([0]);
});

test('a switch sends its first hello within one hello time of power-on, whatever its phase', () => {
  for (const seed of [1, 2, 3, 4]) {
    const { frames } = observe(
      `switch A  host H  link A:p1 -- H  scenario "on" { start cold  seed ${seed}  until 2s }`,
    );
    expect(frames('A:p1').length).toBeGreaterThan(1);
  }
});

test('a backup port drops what its own switch said about a root that it has lost', () => {
  const { port } = observe('switch A, B  link L A -- B:p1  link B:p2 -- B:p3  scenario "cut" { fail L  until 1s }');
  expect(port('B:p3')).toMatchObject({ role: 'backup', heard: { root: { switch: 1 } } });
});

test("a backup port does not take a worse BPDU of its own switch for the designated port's", () => {
  const { story } = run(
    'switch A, B  link A -- B:p1  segment Hub B:p2, B:p3, B:p4  scenario "better" { set A { priority 0 } }',
  );
  expect([story('B:p3').at(-1), story('B:p4').at(-1)]).toEqual(['0 backup blocking', '0 backup blocking']);
});

test('a backup port stays one when the cost to the root changes and changes back', () => {
  const { story } = run(`switch A, B  link L A -- B:p1 { speed 10G }  link B:p2 -- B:p3  link A -- B:p4
    scenario "flap" { fail L  at 4s restore L }`);
  expect(story('B:p3').filter((line) => parseFloat(line) > 10)).toEqual([]);
});

const twice = (then) =>
  observe(`switch A  host H  link L A:p1 -- H
    scenario "twice" { set A { priority 4096 }  at 0.2s set A { priority 0 }  at 0.4s ${then}  until 2s }`).sent(
    'A:p1',
  );

test('a BPDU that waits for the hold timer is sent whatever else is set meanwhile, unless its port goes down', () => {
  expect([twice('set A:p1 { cost 7 }'), twice('fail L')]).toEqual([[0, 1], [0]]);
});

test('a switch with no cable is its own root', () => {
  expect(run('switch A  scenario "on" { start cold }').bridge('A').root.switch).toBe(0);
});
