// Which tree a BPDU belongs to, where PVST+ meets access ports, pruned trunks and other protocols.
import { describe, expect, test } from 'vitest';
import { holds } from '../support/topo.js';
import { observe } from './observe.js';

describe.each(['pvst', 'rapid-pvst'])('%s', (protocol) => {
  const network = `network { protocol ${protocol}  vlans 1-3 } `;

  test('access ports elect a root in their own VLAN', () => {
    holds(`${network} switch A, B { port p1 { access 3 } }  link A:p1 -- B:p1
      scenario "on" { start cold  expect vlan 3 B:p1 root forwarding }`);
  });

  test('a port no longer hears a VLAN that it has ceased to carry', () => {
    const { bridge, outcome } = observe(`${network} switch A { priority 0 }  switch B, C  link A -- B:p1  link B -- C
      scenario "prune" { set B:p1 { vlans 1,3 } }`);
    const tree = outcome.final.trees.findIndex(({ id }) => id === 'vlan2');
    expect(bridge('B', tree).root.switch).toBe(1);
    expect(outcome.rootChanges.filter((change) => change.switch === 1 && change.at > 0)).toEqual([]);
  });

  test('VLAN 1 counts an 802.1D switch as a hop, and the VLANs that tunnel through it do not', () => {
    const { bridge, outcome } = observe(`${network} switch A { priority 0 }  switch X { protocol stp }  switch B
      link A -- X  link X -- B  scenario "on" { start cold }`);
    const cost = (name) =>
      bridge(
        'B',
        outcome.final.trees.findIndex(({ id }) => id === name),
      ).rootCost;
    expect([cost('vlan1'), cost('vlan2')]).toEqual([8, 4]);
  });
});

test("an access port drops a trunk's tagged BPDUs, and is not blocked for them", () => {
  // The trunk's end is VLAN 1's root port, so it sends nothing untagged once it has settled.
  holds(`network { protocol pvst  vlans 1-3 }  switch A { priority 0  port p1 { access 3 } }  switch B  link A:p1 -- B
      scenario "on" { start cold  expect A:p1 designated forwarding }`);
});

test('an access port floods a PVST+ BPDU that is untagged, and drops one that is tagged', () => {
  const flooded = (native) =>
    observe(`network { protocol pvst  vlans 1-2 }  switch P { priority 0  port p1 { native ${native} } }  switch Q
      switch X { protocol none  port p1 { access 2 } }  link P:p1 -- X:p1  link X:p2 -- Q  scenario "idle" { until 2s }`)
      .frames('X:p2')
      .some(({ pvst }) => pvst?.vlan === 2);
  expect([flooded(2), flooded(1)]).toEqual([true, false]);
});

describe('PVST simulation', () => {
  const boundary = (M, P) =>
    `network { vlans 1-3 }  switch M { protocol mst ${M} }  switch P { protocol pvst ${P} }  link M:p1 -- P:p1 `;

  test('does not run on an access port', () => {
    const { frames } = observe(boundary('port p1 { access 3 }', '') + 'scenario "on" { start cold  until 10s }');
    expect(new Set(frames('M:p1').map(({ pvst }) => pvst))).toEqual(new Set([undefined]));
  });

  test("is content with VLANs whose root is exactly the CIST's", () => {
    holds(boundary('', 'priority 4096  extended-id off') + 'scenario "on" { start cold  expect M:p1 root forwarding }');
  });

  test('keeps the root port in its role from the moment that it blocks', () => {
    const { story } = observe(
      boundary('', 'vlan 1 priority 8192  vlan 2-3 priority 4096') +
        'scenario "worse" { set P { vlan 2 priority 12288 } }',
    );
    expect(story('M:p1')).toEqual(['0 root blocking pvst-simulation']);
  });
});
