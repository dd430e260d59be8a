import { describe, expect, test } from 'vitest';
import { listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { campus } from '../bench/networks.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';

describe('UplinkFast', () => {
  test.each([
    ['', 49152, 3004],
    ['priority 40960  port p1 { cost 5000 }', 40960, 5000],
    ['port p1 { cost 10 }', 49152, 3010],
    ['costs long', 49152, 10_020_000],
  ])('with "%s" gives priority %i and cost %i', (settings, priority, cost) => {
    const bridge = run(triangle({ C: `uplinkfast ${settings}` }) + 'scenario "idle" {}').bridge('C');
    expect([bridge.id.priority, bridge.ports[0]!.cost]).toEqual([priority, cost]);
  });

  test('acts when the root port ages out, and stops that port', () => {
    const { story, outage } = run(triangle({ C: 'uplinkfast' }) + 'scenario "quiet" { silence L2 }');
    expect(outage).toBeCloseTo(19, 1);
    expect(story('C:p1')[0]).toBe('19 designated listening');
  });

  test('does not take a self-looped port for an uplink', () => {
    holds(`switch A { priority 0 }  switch B { uplinkfast }  link Up A -- B:p1  link B:p2 -- B:p3
      scenario "cut" { fail Up  expect no loop }`);
  });

  test('damps a port that has just swapped back', () => {
    const flap = (at) =>
      run(
        triangle({ C: 'uplinkfast' }) +
          `scenario "flap" {
      at 0s fail L2  at 10s restore L2  at ${at}s fail L2  at ${at + 1}s restore L2  at ${at + 5}s fail L3 }`,
      ).story('C:p1');
    expect(flap(50)).toContain('55 root listening');
    expect(flap(100)).toContain('105 root forwarding');
  });

  test('on the access layer of a campus, opens no loop in any single failure', () => {
    for (const backbone of ['', 'backbonefast']) {
      const network = networkOf(
        campus(12)
          .replace(/^switch Access\d+/gm, '$& { uplinkfast }')
          .replace('protocol', `${backbone} protocol`),
      );
      expect(
        listFailures(network, { kinds: ['link', 'switch', 'silence'] }).filter(
          (failure) => sweepFailure(network, failure).loop,
        ),
      ).toEqual([]);
    }
  });

  test('does not move to an uplink that has lost the root too', () => {
    holds(`network { backbonefast }  switch A { priority 4096 }  switch B { priority 8192 }  switch C, D  switch E { uplinkfast }
      link A -- B  link B -- C  link B -- D  link C -- E  link D -- E
      scenario "root dies" { at 10s fail A  expect no loop  expect outage under 1s }`);
  });

  test('is inactive under Rapid-PVST+, though it still raises priority and cost', () => {
    const bridge = run(triangle({ all: 'protocol rapid-pvst', C: 'uplinkfast' }) + 'scenario "cut" { fail L2 }').bridge(
      'C',
    );
    expect([bridge.id.priority, bridge.rootCost, bridge.uplinkFast]).toEqual([49153, 3008, undefined]);
  });
});

describe('BackboneFast', () => {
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

  test('takes a no for an answer', () => {
    const { story } = run(
      triangle({ all: 'backbonefast' }) +
        'switch D  link B -- D:p1  link C -- D:p2  scenario "gone" { fail L1  fail L2 }',
    );
    expect(story('D:p2')[0]).toMatch(/^0 /);
  });
});
