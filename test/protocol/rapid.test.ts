import { describe, expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { configurationDigest } from '../../language/network/digest.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';

const rstp = (settings = {}) => triangle({ all: 'protocol rstp', ...settings });

describe('RSTP', () => {
  test.each(['start cold', 'fail L1', 'fail L2', 'fail A', 'fail L2  at 10s restore L2'])(
    '%s heals in milliseconds',
    (event) => {
      const { outage, outcome } = run(`${rstp()} scenario "test" { ${event} }`);
      expect(outage).toBeLessThan(0.01);
      expect(outcome.loops).toEqual([]);
    },
  );

  test('a port forwards on the agreement to its proposal', () => {
    const { outcome } = run(rstp() + 'scenario "cut" { fail L1 }', { trace: true });
    const overL3 = outcome
      .trace!.frames.filter(({ link, at }) => link === 2 && at < 3000)
      .map(({ from, bpdu: { flags } }) => [from.switch, flags.role, flags.proposal, flags.agreement]);
    expect(overL3).toEqual([
      [1, 'designated', false, false],
      [2, 'designated', true, false],
      [1, 'root', false, true],
    ]);
    expect(outcome.transitions.at(-1)).toMatchObject({
      at: 3000,
      switch: 2,
      state: 'forwarding',
      cause: { rule: 'agreement' },
    });
  });

  test('a silent link is given up after three hellos', () => {
    expect(run(rstp() + 'scenario "quiet" { silence L2 }').outage).toBeCloseTo(5, 1);
  });

  test.each([
    ['ieee', 4],
    ['cisco', 30],
  ])('with no agreement on a shared link, %s waits %i s', (dialect, seconds) => {
    const text = triangle({ all: `protocol rstp dialect ${dialect}` }).replace('C:p2', 'C:p2 { shared }');
    expect(run(text + 'scenario "cut" { fail L1 }').outage).toBeCloseTo(seconds, 1);
  });

  test('a dispute keeps a one-way link from looping', () => {
    const text =
      rstp() +
      'scenario "one way" { silence L3 from B  expect no loop  at 60s expect B:p2 designated blocking  at 100s restore L3  expect B:p2 forwarding }';
    holds(text);
    expect(run(text).story('B:p2').slice(0, 2)).toEqual([
      expect.stringMatching(/designated blocking dispute$/),
      '101 designated forwarding',
    ]);
  });

  test('only the port that faces a classic switch falls back', () => {
    const { bridges } = settle(networkOf(rstp({ C: 'protocol stp' }))).state.trees[0];
    expect(bridges.get(0)!.ports.map((port) => port!.classicPeer)).toEqual([undefined, true]);
  });

  test('a topology change flushes every port but the one it came in on', () => {
    const { outcome } = run(rstp() + 'scenario "cut" { fail L2 }');
    expect(outcome.flushes.filter((flush) => flush.switch === 1).map(({ port }) => port)).toEqual([0, 0]);
  });

  test('stale information counts to infinity round a ring when the root dies, slowed by the hold count', () => {
    const { outcome, convergence } = run(`network { protocol rstp }  switch R { priority 0 }  switch A, B, C, D
      link R -- A  link A -- B  link B -- C  link C -- D  link D -- B  link A -- C { cost 200000 }  scenario "dead" { fail R }`);
    const costs = outcome.rootChanges.filter(({ root }) => root.switch === 0).map(({ rootCost }) => rootCost);
    expect(Math.max(...costs)).toBeGreaterThan(300_000);
    expect(convergence).toBeGreaterThan(1);
    expect([...outcome.final.trees[0].bridges.values()].map((bridge) => bridge!.root.switch)).toEqual([1, 1, 1, 1]);
  });

  test('switches can be migrated one at a time in mid-run', () => {
    holds(
      triangle({ all: 'protocol pvst vlans 1-3' }) +
        `scenario "migrate" {
      at 0s set A { protocol rapid-pvst }  at 100s set B { protocol rapid-pvst }  at 200s set C { protocol rapid-pvst }
      expect root A  expect C:p2 alternate  expect no loop }`,
    );
  });
});

describe('MST', () => {
  test.each([
    [[], 'AC36177F50283CD4B83821D8AB26DE62'],
    [
      [
        { number: 1, vlans: [[10, 10]] },
        { number: 2, vlans: [[20, 20]] },
      ],
      '9357EBB7A8D74DD5FEF4F2BAB50531AA',
    ],
    [[{ number: 1, vlans: [[1, 4094]] }], 'E13A80F11ED0856ACD4EE3476941C73B'],
  ])('has the real digest', (instances, digest) => {
    expect(configurationDigest(instances)).toBe(digest);
  });

  const regions = (second) => `region One { name "r"  instance 1 vlans 2 }  region Two { ${second} } `;
  const mst = (second) =>
    regions(second) +
    triangle({
      all: 'protocol mst vlans 1-3',
      A: 'region One',
      B: 'region One instance 1 priority 0',
      C: 'region Two',
    });

  test('regions are one if name, revision and mapping agree', () => {
    holds(mst('name "r"  instance 1 vlans 2') + 'expect instance 1 C:p2 root  expect instance 0 C:p2 alternate');
  });

  test.each(['name "R" instance 1 vlans 2', 'name "r" revision 1 instance 1 vlans 2', 'name "r" instance 1 vlans 2-3'])(
    'and two with %s',
    (second) => {
      holds(
        mst(second) +
          'expect instance 1 C:p1 master forwarding  expect instance 1 C:p2 alternate  expect instance 1 root C  expect instance 1 root B  expect no loop',
      );
    },
  );

  test('information runs out of hops', () => {
    const chain = (hops) =>
      `network { protocol mst max-hops ${hops} }  switch A, B, C, D, E  link A -- B  link B -- C  link C -- D  link D -- E`;
    const rootOfLast = (hops) => settle(networkOf(chain(hops))).state.trees[0].bridges.get(4)!.root.switch;
    expect(rootOfLast(5)).toBe(0);
    expect(rootOfLast(4)).not.toBe(0);
  });
});
