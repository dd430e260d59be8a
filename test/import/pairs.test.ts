import { expect, test } from 'vitest';
import { holds, networkOf } from '../support/topo.js';
import { fixture, run } from './helpers.js';

const NEXUS = fixture('nexus');
const [ONE, TWO] = ['nexus/Agg1.cfg', 'nexus/Agg2.cfg'];

/** The fixture with the same change to both peers, and any lines more for each. */
function nexus(change = (text) => text, one = '', two = '') {
  return { ...NEXUS, [ONE]: change(NEXUS[ONE]) + one, [TWO]: change(NEXUS[TWO]) + two };
}

const without = (files, pattern) => Object.fromEntries(Object.entries(files).filter(([path]) => !pattern.test(path)));

test('a vPC pair is two switches, which fail one at a time', () => {
  const { text, flat, placesOf } = run(NEXUS);
  expect(flat).toContain('switch Agg1 { priority 8192 bpduguard vpc-domain 7 role-priority 10 port Po30 { vpc 30 }');
  expect(flat).not.toContain('Oob');
  expect([placesOf('not-modelled'), placesOf('vpc-pair')]).toEqual([[], []]);
  holds(`${text}
    expect root Agg1  expect Agg2:Po7 root  expect Rack:Po1 root forwarding  expect Spare:Te1/1/2 alternate
    scenario a { fail Agg1  expect root Agg2  expect outage under 7s }
    scenario b { fail Agg1:Po7  expect Agg2:Po30 disabled  expect Agg1:Po30 forwarding }
    scenario c { fail Agg1:keepalive  at 9s fail Agg1:Po7  expect Agg2:Po30 forwarding }`);
});

test('each peer keeps its own priorities', () => {
  const { text } = run(nexus(undefined, '', '\nspanning-tree vlan 20 priority 4096'));
  holds(`${text} expect vlan 1 root Agg1  expect vlan 20 root Agg2`);
});

test("the domain's settings are read", () => {
  const lines =
    '\n  peer-switch\n  auto-recovery\n  delay restore 150\n  no graceful consistency-check\n  system-mac 00:23:04:ee:00:01';
  const { flat } = run(nexus((text) => text.replace(/role priority \d+/, `$&${lines}`)));
  expect(flat).toContain(
    'role-priority 20 system-mac 0023.04ee.0001 peer-switch auto-recovery graceful off delay-restore 150s',
  );
});

test('"show vpc" tells who leads now, and without it a tie is reported', () => {
  const printed = 'Agg2# show vpc\nvPC domain id      : 7\nvPC role      : secondary, operational primary';
  const { switches, pairs } = networkOf(run({ ...NEXUS, vpc: printed }).text);
  expect(switches[pairs[0].switches[0]].name).toBe('Agg2');
  expect(run(nexus((text) => text.replace(/role priority \d+/, ''))).placesOf('vpc-pair')).toHaveLength(1);
});

test('a peer without a configuration takes after the other, so that its legs stay up', () => {
  const files = without(
    nexus((text) => text.replace('vpc 30', '$&\n  spanning-tree guard root')),
    /Agg2|2\.2-/,
  );
  holds(
    `${run({ ...files, links: 'link Agg2:Eth1/3 -- Rack:Te1/1/2' }).text} expect Agg2:Po30 designated forwarding  expect Agg2:Po1 root forwarding  expect root Agg1`,
  );
});

test('configurations alone give the peer link, and a host for a server on a vPC', () => {
  const server =
    '\ninterface Po40\n switchport access vlan 20\n spanning-tree port type edge\n vpc 40\ninterface Eth1/9\n switchport\n channel-group 40 mode active';
  const { text } = run(
    without(
      nexus((own) => own.replaceAll('  switchport mode', '  switchport\n$&'), server, server),
      /neighbours|Rack/,
    ),
  );
  expect(text).toMatch(/(link Agg1:Et\S+ +-- Agg2:Et.*peer-link.*\n){2}/);
  holds(`${text} scenario a { fail Agg1  expect Agg2:Po40 forwarding }`);
  expect(networkOf(text).hosts.map(({ name }) => name)).toEqual(['Agg1-vpc40-stand-in']);
});

test('a neighbour that prints the system MAC as its root shows peer-switch', () => {
  const printed = `Rack#show spanning-tree
VLAN0001
  Spanning tree enabled protocol rstp
  Root ID    Priority    4097
             Address     0023.04ee.be2a
             Cost        1000
  Bridge ID  Priority    32769
             Address     0000.0c00.0001
Po1 Root FWD 1000 128.65 P2p
Rack#show cdp neighbors
Device ID        Local Intrfce     Holdtme    Capability  Platform  Port ID
N1 Ten 1/1/1 151 R S s N9K-C9300 Eth1/1
N2 Ten 1/1/2 151 R S s N9K-C9300 Eth1/1`;
  const { text, flat } = run({ cfg: NEXUS['nexus/Rack.cfg'], printed });
  expect(flat.match(/priority 4096 vpc-domain 42 peer-switch/g)).toHaveLength(2);
  holds(text);
});

test('an MLAG pair', () => {
  const peer = (name) => `! device: ${name} (DCS-7050, EOS-4.28)
hostname ${name}
spanning-tree mode mstp
spanning-tree mst 0 priority 4096
interface Port-Channel10
   switchport mode trunk
interface Port-Channel3
   switchport mode trunk
   mlag 3
interface Ethernet1
   channel-group 10 mode active
interface Ethernet3
   channel-group 3 mode active
mlag configuration
   domain-id Core
   peer-link Port-Channel10
   dual-primary detection delay 5 action errdisable all-interfaces
   reload-delay mlag 120`;
  const links = 'link E1:Et1 -- E2:Et1\nlink E1:Et3 -- Rack:Te1/1/1\nlink E2:Et3 -- Rack:Te1/1/2';
  const { text, flat } = run({ a: peer('E1'), b: peer('E2'), c: NEXUS['nexus/Rack.cfg'], links });
  expect(flat).toContain('auto-edge pvst-simulation off mlag-domain Core delay-restore 120s');
  holds(`${text} expect vlan 1 root E1  scenario a { fail E1:Po10  expect E2:Po3 disabled  expect Rack reaches E1 }`);
});

test('a peer that is alone is reported', () => {
  const { flat, placesOf } = run(without(NEXUS, /Agg2|neighbours/));
  expect([flat.includes('vpc'), placesOf('vpc-pair')]).toEqual([false, [`${ONE}:3`]]);
});
