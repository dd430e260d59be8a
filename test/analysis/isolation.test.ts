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
    switch Core { vlans 1 }  link Up Access -- Dist  link Dist -- Core`;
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
