import { expect, test } from 'vitest';
import { listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { campus } from '../bench/networks.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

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

const access = (more = '') => triangle({ C: `uplinkfast ${more}` });

test('counts its transition, and sends the TCN 2 s later', () => {
  const { causes, sent, bridge } = observe(access() + 'scenario "cut" { fail L2 }');
  expect([causes('C:p2'), sent('C:p2', 'tcn'), bridge('C').uplinkFast]).toEqual([
    ['0 uplinkfast'],
    [2],
    { transitions: 1 },
  ]);
});

test('holds a returning uplink for 35 s from its first BPDU, whatever else happens meanwhile', () => {
  const repair = (until) =>
    observe(
      access() + `scenario "repair" { fail L2  at 100s restore L2  at 110s set C:p2 { cost 9 }  until ${until}s }`,
    );
  const during = repair(120);
  expect([during.port('C:p1').uplinkHold, during.port('C:p2').uplinkHold]).toEqual([true, undefined]);
  const after = repair(200);
  expect(after.causes('C:p1').slice(-2)).toEqual([
    '101 uplinkfast-hold',
    '136 uplinkfast-swap uplinkfast-hold since 101',
  ]);
  expect(after.port('C:p1').uplinkHold).toBeUndefined();
});

test('holds an uplink whose way to the root has been repaired further up', () => {
  holds(`switch A { priority 0 }  switch B, D  switch C { uplinkfast }
    link L A -- B  link A -- D  link B -- D  link B -- C:p1  link D -- C:p2
    scenario "repair" { fail L  at 100s restore L  at 130s expect C:p2 root forwarding  at 140s expect C:p1 root forwarding }`);
});

test('holds an uplink that comes up with a better root behind it', () => {
  holds(`switch New { priority 0  down }  switch A  switch C { uplinkfast }  link A -- C:p1  link New -- C:p2
    scenario "joins" { restore New  at 30s expect C:p1 root forwarding  at 40s expect C:p2 root }`);
});

test('does not open the held uplink at once while the old one goes on forwarding', () => {
  const { story, bridge } = run(`switch New { priority 0  down }  switch A  switch C { uplinkfast }
    link A -- C:p1  link New -- C:p2  scenario "joins" { restore New }`);
  expect([story('C:p2').at(-1), bridge('C').uplinkFast]).toEqual(['65 root forwarding', { transitions: 0 }]);
});

test.each([
  ['a new root on a blocked uplink', 'fail L1  set B { priority 0 }'],
  ['root guard on the root port', 'set C:p1 { guard root }'],
])('follows 802.1D at once for %s', (_, event) => {
  expect(run(access() + `scenario "test" { ${event} }`).story('C:p2')[0]).toBe('0 root listening');
});

test('holds nothing while the root port does not forward', () => {
  holds(`switch A { priority 0 }  switch C { uplinkfast }  link Best A -- C:p1 { down }  link Other A -- C:p2 { down }
    scenario "plug" { restore Other  at 4s restore Best  at 6s expect C:p1 root listening }`);
});

test('holds no port that already forwards', () => {
  holds(`switch A { priority 0 }  switch C { uplinkfast }  switch B { priority 61440 }
    link A -- C:p1 { cost 100 }  link C:p2 -- B  link L A -- B { down }
    scenario "shorter" { restore L  at 4s expect C:p2 root forwarding }`);
});

test('does not move to an uplink whose information expires at the same moment', () => {
  const { bridge } = run(`switch A { priority 0 }  switch C { uplinkfast }  link L1 A -- C  link L2 A -- C
    scenario "quiet" { silence L1  silence L2  until 25s }`);
  expect(bridge('C').uplinkFast).toEqual({ transitions: 0 });
});

test('stops an old root port that was only learning, too', () => {
  holds(
    triangle({ A: 'max-age 6', C: 'uplinkfast' }) +
      `scenario "early" { start cold  at 14.5s silence L2
    at 17s expect C:p1 root learning  at 22s expect C:p1 designated listening  at 22s expect C:p2 root forwarding }`,
  );
});

test('holds a blocked uplink that becomes the cheaper way to the same root', () => {
  expect(
    run(access() + 'scenario "dearer" { set C:p1 { cost 9000 } }')
      .story('C:p2')
      .at(-1),
  ).toBe('35 root forwarding');
});

test('follows a new root at once on an uplink that came up long ago and has served since', () => {
  const { story } = run(`${access()} scenario "test" { fail L2  at 10s restore L2  at 100s set C:p1 { cost 9000 }
    at 200s fail L1  at 200s set A { priority 0 } }`);
  expect(story('C:p1')).toContain('200 root listening');
});

test('still holds an uplink that has just come up when roles are chosen before its first BPDU', () => {
  holds(`switch New { priority 0  down }  switch A  switch C { uplinkfast }  link A -- C:p1  link New -- C:p2 { delay 1s }
    scenario "joins" { restore New  at 0.5s set C:p1 { cost 9 }  at 30s expect C:p1 root forwarding }`);
});

test('reports no topology change when no port moves', () => {
  expect(observe(access() + 'scenario "dearer" { set C:p2 { cost 9 } }').topologyChanges()).toEqual([]);
});

test('delays no TCN where it makes no fast transition', () => {
  const { sent } =
    observe(`${access()} scenario "damped" { fail L2  at 10s restore L2  at 50s fail L2  at 51s restore L2
    at 55s fail L3  until 56s }`);
  expect(sent('C:p1', 'tcn')).toContain(55);
});

test('reports no change when the hold ends and no port starts or stops forwarding', () => {
  const { sent } = observe(`switch New { priority 0  down }  switch A  switch C { uplinkfast }
    link A -- C:p1  link New -- C:p2  scenario "joins" { restore New  until 60s }`);
  expect(sent('C:p2', 'tcn')).toEqual([]);
});
