// Who is isolated, who is cut off and for how long, on networks that are small enough to judge by eye.
import { describe, expect, test } from 'vitest';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { sweepFailure } from '../../language/analysis/runs/sweep.js';
import { networkOf, triangle } from '../support/topo.js';
import { judged } from './judged.js';

describe('separate parts', () => {
  const parts = `switch Oak { priority 4096 }  switch Elm, Ash  switch Yew  switch Fir { priority 4096 }  switch Spare
    link Oak -- Elm  link OakAsh Oak -- Ash  link FirYew Fir -- Yew  link Tie Elm -- Fir { down }`;

  test('nobody is isolated for being in a smaller part', () => {
    expect(judged(parts, 'fail OakAsh')).toMatchObject({
      isolated: ['Ash'],
      isolatedVlans: [],
      outage: 0,
      healed: true,
    });
  });

  test('the smaller part is judged too, and of equal pieces the one without the root is isolated', () => {
    expect(judged(parts, 'fail FirYew')).toMatchObject({ isolated: ['Yew'], affected: { switches: 1 } });
    const row = sweepFailure(networkOf(parts), [{ kind: 'link', target: { kind: 'link', link: 2 } }]);
    expect(row).toMatchObject({ isolated: [3], outage: 0, rootMoved: false });
  });

  test('two parts are one once a cable has joined them', () => {
    expect(judged(parts, 'restore Tie  at 60s fail Tie')).toMatchObject({ outage: 30, isolated: ['Yew', 'Fir'] });
  });

  test('they are two until then, and a silent cable does not join them', () => {
    expect(judged(parts, 'at 5s restore Tie').isolations).toEqual({});
    expect(judged(parts, 'at 5s restore Tie  at 5s silence Tie from Elm').isolations).toEqual({});
  });

  test('an outage in one part is between switches of that part', () => {
    const text = triangle() + 'switch W, X, Y, Z  link W -- X  link W -- Y  link W -- Z';
    expect(judged(text, 'fail L2')).toMatchObject({
      worst: { from: 0, to: 30, between: ['C', 'A'], switches: ['C'] },
      cutOffs: ['0-30 C'],
      affected: { switches: 1 },
    });
  });
});

describe('isolation', () => {
  const line = 'switch A { priority 0 }  switch B, C, D  link AB A -- B  link BC B -- C  link CD C -- D';

  test('the smaller piece is isolated, even if it has the root', () => {
    expect(judged(line, 'fail AB')).toMatchObject({ isolated: ['A'], outage: 0, isolations: { 1: ['0-end A'] } });
  });

  test('a switch without power is not isolated, and what hung from it is', () => {
    expect(judged(line, 'fail B')).toMatchObject({ isolated: ['A'], affected: { switches: 1 } });
  });

  test('a switch that loses power later was isolated all the same', () => {
    expect(judged(line, 'fail CD  at 5s restore CD  at 50s fail D').isolations).toEqual({ 1: ['0-5 D'] });
  });

  test('the smaller piece is the one that is cut off, even if it has the root', () => {
    expect(judged(line, 'fail AB  at 50s restore AB').cutOffs).toEqual(['50-80 A']);
  });

  test('pieces are weighed by their switches, not by their cables', () => {
    const text = `network { protocol rstp }  switch A, B, C, D, V, W, X, Y, Z
      link A -- B  link A -- C  link A -- D  link B -- C  link B -- D  link C -- D
      link Tie D -- V  link V -- W  link W -- X  link X -- Y  link Y -- Z`;
    expect(judged(text, 'fail Tie').isolated).toEqual(['A', 'B', 'C', 'D']);
  });

  test('of equal pieces with no root, the one declared first is the rest', () => {
    const text = 'switch R { priority 0 }  switch A, B  link R -- B  link R -- A';
    expect(judged(text, 'fail R').isolated).toEqual(['B']);
  });

  test.each([
    ['A', ['C', 'D']],
    ['D', ['A', 'B']],
  ])('hosts on a hub do not weigh in a tie, with the root at %s', (root, isolated) => {
    const text = `switch A { priority ${root === 'A' ? 0 : 32768} }  switch B, C  switch D { priority 4096 }
      host H  segment Hub A, B, H  link BC B -- C  link C -- D`;
    expect(judged(text, `fail A:p1  at 1s restore A:p1  at 60s fail BC`).isolated).toEqual(isolated);
  });

  test('a switch that is back with no wait is not affected', () => {
    const text = 'network { protocol none }  switch A, B  link L A -- B';
    expect(judged(text, 'fail L  at 5s restore L').affected.switches).toBe(0);
  });

  test('the last switch with power is not isolated', () => {
    expect(judged('switch A { priority 0 }  switch B  link A -- B', 'fail A').isolated).toEqual([]);
  });

  test('the time without a cable is no outage, but the wait after its repair is', () => {
    expect(judged(line, 'at 5s fail CD  at 50s restore CD')).toMatchObject({
      isolated: [],
      isolations: { 1: ['5-50 D'] },
      cutOffs: ['50-80 D'],
      outage: 30,
    });
  });

  test.each(['', 'from C', 'from D'])('a link that is silent %s is no cable', (from) => {
    expect(judged(line, `silence CD ${from}`)).toMatchObject({ isolated: ['D'], isolatedVlans: [], outage: 0 });
  });
});

describe.each(['pvst', 'rapid-pvst'])('one VLAN under %s', (protocol) => {
  const pruned = `network { protocol ${protocol}  vlans 1,10,20 }  switch A { priority 0 }  switch B, C
    host Ten { vlan 10 }  host Twenty { vlan 20 }
    link A -- B  link Up A -- C  link B -- C { vlans 1,10 }  link C -- Ten  link C -- Twenty`;

  test('a switch is isolated in the VLAN that its other uplink does not carry', () => {
    const result = judged(pruned, 'fail Up');
    expect(result).toMatchObject({ isolated: ['C'], isolatedVlans: [[20, 20]], isolatedHosts: 1, healed: true });
    expect(result.isolations).toEqual({ 20: ['0-end C Twenty'] });
  });

  test('pruning isolates as a cut does', () => {
    expect(judged(pruned, 'at 5s set Up { vlans 1,10 }')).toMatchObject({
      isolated: ['C'],
      isolations: { 20: ['5-end C Twenty'] },
      affected: { switches: 1, hosts: 1, accessPorts: 0, vlans: [[20, 20]], hostVlans: [[20, 20]] },
      outage: 0,
    });
  });
});

test('under one tree, a VLAN that only the blocked link carries is cut off for good, whatever fails elsewhere', () => {
  const text = `network { vlans 1,10 }  switch A { priority 0 }  switch B, C, D
    link A -- B  link A -- C { vlans 1 }  link B -- C  link AD A -- D { vlans 1 }`;
  for (const events of ['', 'fail AD'])
    expect(judged(text, events)).toMatchObject({ healed: false, cutOffs: ['0-end C'], worst: { vlans: [[10, 10]] } });
});

test('a switch that is left with the way to the rest of the network is not the isolated one', () => {
  // Only these two have VLAN 10, and the access switch is its root.
  const text = `network { protocol rapid-pvst  vlans 1,10 }  switch Access { vlan 10 priority 0 }  switch Dist
    switch Core { vlans 1 }  host Stray { vlan 10 }  link Up Access -- Dist  link Dist -- Core  link Core -- Stray`;
  expect(judged(text, 'set Up { vlans 1 }').isolations).toEqual({ 10: ['0-end Access'] });
});

test('a switch with no cable left is never the rest of a VLAN', () => {
  const text = `network { protocol rapid-pvst  vlans 1,10 }  switch A { priority 0 }  switch B, C
    switch X, Y, Z { vlans 1 }  link A -- B  link Up B -- C  link C -- X  link X -- Y  link Y -- Z`;
  expect(judged(text, 'at 5s fail Up')).toMatchObject({
    isolated: ['A', 'B'],
    isolatedVlans: [],
    isolations: { 1: ['5-end A B'], 10: ['5-end A B'] },
  });
});

describe('the worst outage', () => {
  test('names the smaller side, and all that were cut off with it throughout', () => {
    const text = triangle() + 'switch D, E, F, G  link C -- D  link CE C -- E  link A -- F  link A -- G';
    expect(judged(text, 'fail L2  at 10s fail CE').worst).toMatchObject({ between: ['C', 'A'], switches: ['C', 'D'] });
  });

  test('is the longest of any VLAN, with the VLANs that share it', () => {
    // A cut beside the blocked port takes 2 × forward delay.
    const timers = 'vlan 1 forward-delay 11  vlan 4 priority 0';
    const text = triangle({ all: 'protocol pvst  vlans 1-4', A: timers });
    expect(judged(text, 'fail L2')).toMatchObject({
      outage: 30,
      worst: { vlans: [[2, 4]] },
      affected: { vlans: [[1, 4]] },
    });
  });
});

test('a scenario that changes what a port carries leaves the next one alone', () => {
  const network = networkOf(`network { vlans 1,10 }  switch A { priority 0 }  switch B, C
    link A -- B  link BC B -- C { vlans 1 }
    scenario "cut" { fail BC }  scenario "widen and prune" { set BC { vlans 1,10 }  at 5s set BC { vlans 1 } }`);
  const [cut, widen] = network.scenarios;
  expect([cut, widen, cut].map((scenario) => runScenario(network, scenario).isolatedVlans)).toEqual([
    [],
    [[10, 10]],
    [],
  ]);
});

test('a fault that stands from the start is listed in order of VLAN, whatever else joins the switches', () => {
  const text = `network { vlans 1,10,20 }  switch A { priority 0 }  switch B, C, D  switch E { port p1 { native 20 } }
    link Spare A -- C { down }  link A -- B  link A -- C { vlans 1 }  link B -- C  link AD A -- D { vlans 10 }  link A -- E:p1`;
  // The native mismatch joins VLANs 1 and 20.
  expect(judged(text, 'fail AD')).toMatchObject({
    vlans: ['10', '20'],
    cutOffsByVlan: { 10: ['0-end C'], 20: ['0-end C'] },
  });
});

describe('the rest of a VLAN', () => {
  const rapid = 'network { protocol rapid-pvst  vlans 1,10 } ';
  const others = 'switch W, X, Y, Z { vlans 1 }  link W -- X  link X -- Y  link Y -- Z ';

  test("is, of equal pieces, the one with that VLAN's root", () => {
    const text = rapid + 'switch A { vlan 1 priority 0 }  switch B { vlan 10 priority 0 }  link L A -- B';
    expect(judged(text, 'set L { vlans 1 }').isolations).toEqual({ 10: ['0-end A'] });
    expect(judged(text, 'set L { vlans 10 }').isolations).toEqual({ 1: ['0-end B'] });
  });

  test('is the larger piece again whenever that has a cable to the network', () => {
    const text = `${rapid} ${others} switch A { priority 0 }  switch B, C
      link A -- B  link Spare A -- B  link Up B -- C  link C -- W`;
    const events = `set Up { vlans 1 }  at 5s set Up { vlans 1,10 }  at 10s fail Up  at 20s restore Up  at 30s fail Up
      at 40s set Up { vlans 1 }  at 40s restore Up  at 40s fail Spare`;
    expect(judged(text, events).isolations[10]).toEqual(['0-5 C', '10-20 A B', '30-40 A B', '40-end C']);
  });

  test('is the larger piece if none has', () => {
    const text = `${rapid} ${others} switch A, B, C  link A -- B  link BC B -- C  link Up A -- W`;
    expect(judged(text, 'fail Up  fail BC').isolations).toEqual({ 1: ['0-end A B C'], 10: ['0-end C'] });
  });

  test('is never a switch without power, though the other is still counted as isolated', () => {
    const text = `${rapid} ${others} switch A, B  link A -- B { vlans 10 }  link A -- W`;
    expect(judged(text, 'fail A')).toMatchObject({ isolated: ['B'], vlans: [], affected: { switches: 1 } });
  });
});

test('switches that are isolated in one VLAN and in all are listed in order', () => {
  const text = `network { vlans 1,10 }  switch A  switch B { priority 0 }  switch C, D
    link AB A -- B  link B -- C  link CD C -- D`;
  expect(judged(text, 'set AB { vlans 1 }  fail CD').isolated).toEqual(['A', 'D']);
});

test('a VLAN that loses only a spare link is not affected', () => {
  const text = `network { protocol pvst  vlans 1,10 }  switch A { priority 0 }  switch B
    link A -- B { vlans 1 }  link L A -- B`;
  expect(judged(text, 'fail L').affected.vlans).toEqual([[10, 10]]);
});

test('VLANs that join a trunk wait on it, each in its own tree', () => {
  const text = `network { protocol pvst  vlans 1,10,20,30 }  switch A { priority 0  vlan 10 forward-delay 20 }  switch B, C
    link A -- C  link L A -- B { vlans 30 }  link A -- C { vlans 1 }`;
  expect(judged(text, 'set L { vlans all }').cutOffsByVlan).toEqual({ 1: ['0-30 B'], 10: ['0-40 B'], 20: ['0-30 B'] });
});

describe('of outages in two VLANs', () => {
  const text = `network { protocol pvst  vlans 1,10 }  switch A { priority 0  vlan 10 forward-delay 20 }  switch B, C
    link One A -- B { vlans 1  down }  link Ten A -- C { vlans 10  down }`;

  test('that end together, the longer is named alone', () => {
    expect(judged(text, 'restore Ten  at 10s restore One').worst).toMatchObject({ from: 0, to: 40, vlans: [[10, 10]] });
  });

  test("that are equally long, the lower VLAN's is named", () => {
    const same = text.replace('vlan 10 forward-delay 20', '');
    expect(judged(same, 'restore One  at 10s restore Ten').worst).toMatchObject({ from: 0, to: 30, vlans: [[1, 1]] });
  });
});

test('of two equal sides, the one without the root is named', () => {
  const text = 'switch A  switch B { priority 0 }  link L A -- B';
  expect(judged(text, 'fail L  at 5s restore L').worst).toMatchObject({ between: ['A', 'B'], switches: ['A'] });
});

test('the switches of an outage are listed in order, wherever they are', () => {
  const text = `switch R { priority 0 }  switch W, X, Y, A, B, C  link R -- W  link R -- X  link R -- Y
    link L R -- A { down }  link A -- C  link M R -- B { down }`;
  expect(judged(text, 'restore L  restore M').worst!.switches).toEqual(['A', 'B', 'C']);
});

test('a row of the sweep has the outage', () => {
  expect(sweepFailure(networkOf(triangle()), [{ kind: 'link', target: { kind: 'link', link: 1 } }]).outage).toBe(30e6);
});

test('too many VLANs on too many trunks are refused, with the count', () => {
  // Each of twelve links carries the VLANs that have one bit set, so that no two VLANs are alike.
  const withBit = (bit: number) =>
    Array.from({ length: 2048 >> bit }, (_, run) => (2 * run + 1) << bit)
      .filter((first) => first < 4095)
      .map((first) => `${first}-${Math.min(first + (1 << bit) - 1, 4094)}`);
  const links = Array.from(
    { length: 500 },
    (_, sw) => `switch S${sw + 1}  link S${sw} -- S${sw + 1} { ${sw < 12 ? `vlans ${withBit(sw)}` : ''} }`,
  );
  // 2 × (12 × 2,047 + 488 × 4,094)
  expect(() => judged(`network { protocol none  vlans all }  switch S0  ${links.join('\n')}`, '')).toThrow(
    'come to 4,044,872; the limit is 4,000,000',
  );
});

test('a scenario that tells two like VLANs apart does not take the groups of the one before', () => {
  const network = networkOf(`network { vlans 1,10 }  switch A, B  link L A -- B
    scenario "idle" {}  scenario "prune" { set L { vlans 1 } }`);
  expect(network.scenarios.map((scenario) => runScenario(network, scenario).isolatedVlans)).toEqual([[], [[10, 10]]]);
});

test('a VLAN that takes the place of a higher one on a trunk heals', () => {
  const text = 'network { protocol pvst  vlans 1-3 }  switch A, B  link L A -- B { vlans 1,3 }';
  expect(judged(text, 'set L { vlans 1,2 }')).toMatchObject({ healed: true, cutOffsByVlan: { 2: ['0-30 B'] } });
});

test('a switch that has joined a VLAN is isolated when it leaves it again', () => {
  const text = 'network { vlans 1,2 }  switch A, B, C  link A -- B  link L B -- C { vlans 1 }';
  expect(judged(text, 'set L { vlans 1,2 }  at 5s set C { vlans 1 }').isolations).toEqual({ 2: ['5-end C'] });
});

test.each([
  ['A, B', 'B'],
  ['B, A', 'A'],
])("a hub's hosts do not tip a tie between %s when the root has gone", (order, isolated) => {
  const text = `switch R { priority 0 }  switch ${order}  host H  link R -- A  segment Hub R, B, H`;
  expect(judged(text, 'fail R').isolated).toEqual([isolated]);
});

test('the smaller side is named, though a switch of the larger was cut off for longer', () => {
  // A is the rest of the network, as its root, until B and C join at 30 s. B's second uplink starts 5 s late.
  const text = `network { protocol pvst }  switch A, B  switch C { protocol rapid-pvst }
    link L A -- B  link A -- B  link B -- C`;
  expect(judged(text, 'start cold  at 5s fail L').worst).toMatchObject({
    to: 35,
    between: ['A', 'B'],
    switches: ['A'],
  });
});
