// A is the root; L1 joins A and B, L2 joins A and C, L3 joins B and C; C blocks L3.
import { expect, test } from 'vitest';
import { holds, run, triangle } from '../support/topo.js';

const scenario = (lines) => `scenario "test" { ${lines} }`;
const repair = 'at 0s fail L2  at 100s restore L2';
const outageAfter = ({ outcome }, seconds) =>
  Math.max(0, ...outcome.cutOffs.filter(({ from }) => from >= seconds * 1e6).map(({ from, to }) => (to - from) / 1e6));

test.each([
  ['power-on', {}, 'start cold', 30, 32],
  ['L2 fails', {}, 'fail L2', 30, 30],
  ['L2 fails, with UplinkFast on C', { C: 'uplinkfast' }, 'fail L2', 0, 0.999],
  ['L2 fails, with UplinkFast and debounce', { C: 'uplinkfast debounce 2s' }, 'fail L2', 2, 2],
  ['L1 fails', {}, 'fail L1', 47, 50],
  ['L1 fails, with BackboneFast everywhere', { all: 'backbonefast' }, 'fail L1', 30, 32],
  ['L1 fails, with BackboneFast on B and C only', { B: 'backbonefast', C: 'backbonefast' }, 'fail L1', 47, 50],
  ['L1 fails, with short timers on the root only', { A: 'max-age 6 forward-delay 4' }, 'fail L1', 11, 14],
  [
    'L1 fails, with short timers on all but the root',
    { B: 'max-age 6 forward-delay 4', C: 'max-age 6 forward-delay 4' },
    'fail L1',
    47,
    50,
  ],
  ['L2 goes silent', {}, 'silence L2', 47, 50],
])('%s', (_, settings, event, least, most) => {
  for (const seed of ['', 'seed 1', 'seed 2', 'seed 3']) {
    const { outage, outcome } = run(triangle(settings) + scenario(`${seed} ${event}`));
    expect(outage).toBeGreaterThanOrEqual(least);
    expect(outage).toBeLessThanOrEqual(most);
    expect(outcome.loops).toEqual([]);
  }
});

test('L1 fails: C waits for what is left of max age, then listens and learns', () => {
  const { story, outcome, names } = run(triangle() + scenario('at 10s fail L1'));
  expect(story('C:p2')).toEqual(['28 designated listening', '43 designated learning', '58 designated forwarding']);
  expect(names(outcome.worst!.switches)).toEqual(['B']);
  const chain = [];
  for (let index = outcome.worst!.endedBy; index !== undefined; index = outcome.transitions[index].cause.after)
    chain.push(outcome.transitions[index].cause.trigger);
  expect(chain.map(({ timer }) => timer)).toEqual(['forward-delay', 'forward-delay', 'max-age']);
});

test('L2 returns: C blocks L3 on the first hello over L2, which is still listening', () => {
  const result = run(triangle() + scenario(repair));
  expect(outageAfter(result, 100)).toBeGreaterThanOrEqual(28);
  expect(outageAfter(result, 100)).toBeLessThanOrEqual(30);
  expect(result.story('C:p2').at(-1)).toBe('101 alternate blocking');
});

test('L2 returns, with UplinkFast: the swap comes 35 s after the first hello, with no outage', () => {
  const result = run(triangle({ C: 'uplinkfast' }) + scenario(repair));
  expect(result.outage).toBe(0);
  expect(result.story('C:p1').slice(1)).toEqual([
    '100 designated listening',
    '101 alternate blocking',
    '136 root forwarding',
  ]);
  expect(result.story('C:p2')).toEqual(['0 root forwarding', '136 alternate blocking']);
});

test('BackboneFast counts one inferior BPDU, one query, one answer and one transition', () => {
  const { bridge } = run(triangle({ all: 'backbonefast' }) + scenario('fail L1'));
  const none = {
    transitions: 0,
    inferiorBpdus: 0,
    requestsReceived: 0,
    responsesReceived: 0,
    requestsSent: 0,
    responsesSent: 0,
  };
  expect(bridge('C').backboneFast).toEqual({
    ...none,
    transitions: 1,
    inferiorBpdus: 1,
    requestsSent: 1,
    responsesReceived: 1,
  });
  expect(bridge('A').backboneFast).toEqual({ ...none, requestsReceived: 1, responsesSent: 1 });
  expect(bridge('B').backboneFast).toEqual(none);
});

test('L3 goes silent from B: a loop for good', () => {
  const { outcome } = run(triangle() + scenario('silence L3 from B'));
  expect(outcome.loops).toMatchObject([{ to: null, links: [0, 1, 2] }]);
  expect(outcome.loops[0].from / 1e6).toBeCloseTo(48, 1);
});

test('loop guard prevents that loop, and lets go at the next BPDU', () => {
  const text =
    triangle({ C: 'guard loop' }) +
    scenario('silence L3 from B  at 100s restore L3  expect no loop  expect C:p2 alternate blocking');
  holds(text);
  expect(run(text).story('C:p2')).toEqual(['18 designated blocking loop-guard', '101 alternate blocking']);
});
