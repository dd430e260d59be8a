import { expect, test } from 'vitest';
import { holds, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

const square = (x) => `network { backbonefast }  switch A { priority 0 }  switch B, C  switch X { ${x} }
    link L1 A -- B  link L2 A -- X  link L4 X -- C:p1 { cost 1 }  link L3 B -- C:p2`;

test('relays a query up and its answer down', () => {
  const { outage, bridge } = run(square('') + ' scenario "cut" { fail L1 }');
  expect(outage).toBeCloseTo(30, 1);
  expect(bridge('X').backboneFast).toMatchObject({
    requestsReceived: 1,
    requestsSent: 1,
    responsesReceived: 1,
    responsesSent: 1,
  });
});

test('waits for max age when a switch on the way drops the query', () => {
  expect(run(square('backbonefast off') + ' scenario "cut" { fail L1 }').outage).toBeCloseTo(48, 1);
});

test('waits for max age when the query is lost', () => {
  expect(run(square('') + ' scenario "cut" { silence L4 from C  fail L1  at 25s restore L4 }').story('C:p2')[0]).toBe(
    '18 designated listening',
  );
});

test('with no other path, gives up the root at once', () => {
  holds(`network { backbonefast }  switch A { priority 0 }  switch B, C  link L1 A -- B  link B -- C
      scenario "cut" { fail L1  at 100ms expect root B }`);
});

test('waits for max age when a rapid switch is on the way, which takes the query for no BPDU', () => {
  const { story, bridge } = run(square('protocol rstp  costs short') + ' scenario "cut" { fail L1 }');
  expect([story('C:p2')[0], bridge('C').backboneFast!.responsesReceived]).toEqual(['18 designated listening', 0]);
});

test('takes a no for an answer, and expires the path that it came on', () => {
  // Y's own inferior BPDU is lost, so X learns from the answer alone that Y has lost the root too.
  const { story, bridge } = run(`network { backbonefast }  switch A { priority 0 }  switch X, B, Y
    link AB A -- B  link AY A -- Y  link B -- X:p1  link XY Y -- X:p2
    scenario "both" { silence XY  fail AY  at 0.2s restore XY  at 0.4s fail AB  until 0.5s }`);
  expect([story('X:p1').at(-1), story('X:p2')]).toEqual(['0.4 designated forwarding', ['0.4 designated listening']]);
  expect(bridge('X')).toMatchObject({ root: { switch: 1 }, backboneFast: { inferiorBpdus: 1, transitions: 1 } });
});

test('ignores an inferior BPDU that is not from the designated switch', () => {
  const { story, bridge } = run(`network { backbonefast }  switch A { priority 0 }  switch B  switch New { down }
    segment Hub A, B:p1, New  scenario "joins" { restore New }`);
  expect([story('B:p1'), bridge('B').backboneFast!.inferiorBpdus]).toEqual([[], 0]);
});

test('takes a self-looped port neither for a sign of failure nor for a path', () => {
  const looped = (event) =>
    run(`network { backbonefast }  switch A { priority 0 }  switch B, C  link L1 A -- B  link B -- C:p1  link C:p2 -- C:p3
      scenario "test" { ${event} }`).bridge('C').backboneFast;
  expect(looped('set C:p2 { priority 129 }')).toMatchObject({ inferiorBpdus: 0, requestsSent: 0 });
  expect(looped('fail L1')).toMatchObject({ inferiorBpdus: 1, requestsSent: 0 });
});

test('counts no transition where no blocked port opens', () => {
  const { bridge } = run(`network { backbonefast }  switch A { priority 0 }  switch B, C  link L1 A -- B  link B -- C
    scenario "cut" { fail L1 }`);
  expect(bridge('C').backboneFast).toMatchObject({ inferiorBpdus: 1, transitions: 0 });
});

const slowPath = (delay) => triangle({ all: 'backbonefast' }) + `link Slow A:p3 -- C:p3 { delay ${delay} } `;

test('acts when every path has answered', () => {
  expect(observe(slowPath('200ms') + 'scenario "cut" { fail L1 }').causes('C:p2')[0]).toBe('0.4 backbonefast');
});

test('does not wait for a path that has gone down', () => {
  const text = slowPath('200ms') + 'link Slower A -- C { delay 2s }  scenario "cut" { fail L1  at 0.1s fail Slower }';
  expect(run(text).story('C:p2')[0]).toBe('0.4 designated listening');
});

test('drops its query when the good BPDU returns', () => {
  expect(run(slowPath('2s') + 'scenario "flap" { fail L1  at 0.1s restore L1 }').story('C:p2')).toEqual([]);
});

test('takes requests on designated ports only, and passes answers from the root port to designated ports', () => {
  const { bridge, sent } = observe(`network { backbonefast }  switch A { priority 0 }  switch B, C, D  host H
    link L1 A -- B  link B -- C:p2  segment Hub A, C:p1, D:p1, D:p2  link D:p3 -- D:p4  link D:p5 -- H
    scenario "cut" { set D:p5 { portfast }  fail L1 }`);
  expect(bridge('D').backboneFast).toMatchObject({ requestsReceived: 0, responsesReceived: 1, responsesSent: 1 });
  expect(sent('D:p3', 'rlq-response')).toEqual([0]);
});

test("takes one path's answer for that path alone", () => {
  // X sends the answer to p1 down both links. The request from p3 is lost.
  const { story } = run(`network { backbonefast }  switch A { priority 0 }  switch B, C, X
    link L1 A -- B  link B -- C:p2  link A -- X  link X -- C:p1 { cost 1 }  link Mute X -- C:p3
    scenario "cut" { silence Mute from C  fail L1  at 25s restore Mute }`);
  expect(story('C:p2')[0]).toBe('18 designated listening');
});

test('ignores a no that comes after its query was dropped', () => {
  // Y's own inferior BPDU is lost. B's good one is back at 1 s, and Y's answer comes at 2 s.
  const { story, bridge } = run(`network { backbonefast }  switch A { priority 0 }  switch B, C, Y
    link AB A -- B  link AY A -- Y  link B -- C:p2  link YC Y -- C:p1 { cost 1  delay 1s }
    scenario "late" { fail AB  at 0.1s restore AB  at 0.5s silence YC from Y  at 0.6s fail AY  at 0.7s restore YC  until 2.5s }`);
  expect([bridge('C').backboneFast!.responsesReceived, story('C:p1'), story('C:p2')]).toEqual([1, [], []]);
});

test('passes a query on once, though roles that are out of date bring it back', () => {
  const { frames } =
    observe(`network { backbonefast }  switch A { hello 3 }  switch B { uplinkfast  max-age 6  forward-delay 4 }
    link A:p1 -- B:p1  link A:p2 -- B:p2  link L A:p3 -- B:p3
    scenario "stale" { at 4s silence L  at 6.5s set A { priority 53248 }  at 8s restore L }`);
  const requests = (sw) =>
    [1, 2, 3].flatMap((port) => frames(`${sw}:p${port}`)).filter(({ bpdu }) => bpdu.kind === 'rlq-request');
  // Left to circle, a request would pass every 2 ms.
  expect(requests('A').length).toBeLessThan(50);
});

test.each(['rstp', 'mst'])('takes no BPDU of %s for an answer', (protocol) => {
  const { bridge } = run(
    `network { backbonefast }  switch A, B  link A -- B  scenario "migrate" { set A { protocol ${protocol} }  until 1s }`,
  );
  expect(bridge('B').backboneFast!.responsesReceived).toBe(0);
});
