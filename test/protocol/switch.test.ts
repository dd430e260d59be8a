// What a switch does for all of its trees at once: power, carrier, restarts, and the frames that it only floods.
import { expect, test } from 'vitest';
import { holds, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

test('a switch that loses power disables its ports and ends its topology change', () => {
  const { story, topologyChanges } = observe(triangle() + 'scenario "off" { fail L3  at 10s fail A }');
  expect([story('A:p1'), topologyChanges()[0]]).toEqual([['10 disabled disabled'], 'A 0-10']);
  expect(observe(triangle() + 'scenario "off" { fail C }').topologyChanges()).not.toContainEqual(
    expect.stringMatching(/^C/),
  );
});

test('a switch that powers on is its own root at first, and its PortFast ports forward', () => {
  const { outcome, story } = run(`switch A { portfast  down }  host H, Off  link A:p1 -- H  link A:p2 -- Off { down }
    scenario "on" { restore A }`);
  expect([story('A:p1'), story('A:p2')]).toEqual([['0 designated forwarding'], []]);
  expect(outcome.rootChanges).toMatchObject([{ root: { switch: 0 } }]);
});

test('each change names what the switch noticed', () => {
  const { outcome } = run(`switch A { priority 0 }  switch B  link L A -- B
    scenario "all" { fail L  at 2s restore L  at 10s set B { protocol rstp }  until 10.1s }`);
  expect(outcome.transitions.filter((change) => change.switch === 1).map(({ cause }) => cause.trigger)).toMatchObject([
    { kind: 'carrier', port: 0, up: false },
    { kind: 'carrier', port: 0, up: true },
    { kind: 'frame', port: 0, frame: 'config' },
    { kind: 'settings' },
    { kind: 'settings' },
  ]);
});

test.each(['p1', 'p2', 'p3'])(
  'of uplinks that die together, none takes over from another (the root port is %s)',
  (port) => {
    const { outcome } = run(`network { protocol rstp }  switch A { priority 0  port ${port} { priority 16 } }  switch B
      link A:p1 -- B  link A:p2 -- B  link A:p3 -- B  scenario "off" { fail A }`);
    expect(new Set(outcome.transitions.map(({ role }) => role))).toEqual(new Set(['disabled']));
  },
);

test.each([
  ['protocol', 'protocol rstp', true],
  ['region', 'region Other', true],
  ['priority', 'priority 0', false],
])('a new %s restarts spanning tree, or not', (_, setting, restarts) => {
  const { story } =
    run(`switch A { protocol mst }  region Other { revision 2 }  host H, Off  link A:p1 -- H  link A:p2 -- Off { down }
    scenario "set" { set A { ${setting} }  until 1s }`);
  expect([story('A:p1').at(-1), story('A:p2')]).toEqual([restarts ? '0 designated blocking' : undefined, []]);
});

test('an unmanaged switch can be given a protocol', () => {
  holds(
    `switch A { protocol none }  link A:p1 -- A:p2  expect loop  scenario "manage" { set A { protocol mst }  expect A:p2 backup }`,
  );
});

/** P and Q run PVST+ and meet only through X, which floods their BPDUs. P is the root. */
const tunnel = (
  X,
  more = '',
) => `network { protocol pvst  vlans 1-2 }  switch P { priority 0 }  switch Q  switch X { protocol stp  ${X} }
  link P:p1 -- X:p1  link X:p2 -- Q:p1  ${more}  scenario "idle" { until 2s }`;

test.each([
  ['two trunks', '', 'root'],
  ['a trunk without the VLAN, on the way in', 'port p1 { vlans 1 }', 'designated'],
  ['a trunk without the VLAN, on the way out', 'port p2 { vlans 1 }', 'designated'],
  ['an access port, which drops tagged frames', 'port p1 { access 2 }', 'designated'],
])('PVST+ BPDUs are flooded as frames of their VLAN: %s', (_, X, role) => {
  const { outcome, port } = observe(tunnel(X));
  expect(
    port(
      'Q:p1',
      outcome.final.trees.findIndex(({ id }) => id === 'vlan2'),
    ).role,
  ).toBe(role);
});

test('a flooded BPDU goes neither back where it came from, nor into or out of a blocked port', () => {
  const { frames } = observe(tunnel('', 'link P:p2 -- X:p3'));
  const flooded = (label) =>
    frames(label)
      .filter(({ pvst, source }) => pvst?.vlan === 2 && source.switch === 0)
      .map(({ source }) => source.port);
  expect(['X:p1', 'X:p2', 'X:p3'].map(flooded)).toEqual([[], [0], []]);
});

test('an unmanaged switch floods IEEE BPDUs untagged, whatever its VLANs', () => {
  holds(`network { protocol pvst  vlans 1-2 }  switch A, B  switch X { protocol none  port p2 { vlans 2 } }
    link A -- X:p1  link X:p2 -- B:p1  expect vlan 1 B:p1 root`);
});
