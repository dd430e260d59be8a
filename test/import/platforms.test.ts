// Each platform's fixture is one network: Oak is root, and Elm reaches it by a channel of two and blocks a third cable.
import { describe, expect, test } from 'vitest';
import { exportNetwork } from '../../language/export/index.js';
import { holds, networkOf } from '../support/topo.js';
import { fixture, run } from './helpers.js';

const logOf = (platform) => Object.values(fixture(`platforms/${platform}.log`))[0];
const switchOf = (text, name) => networkOf(text).switches.find((sw) => sw.name === name);
const messages = ({ notes }, code) => notes.filter((note) => note.code === code).map(({ message }) => message);

describe.each([
  ['eos', 'mst', 'Po1', 'Et3', 'Et4'],
  ['junos', 'rstp', 'ae0', 'ge-0/0/3', 'ge-0/0/4'],
  ['aoscx', 'mst', 'lag1', '1/1/3', '1/1/4'],
  ['procurve', 'mst', 'Trk1', '3', '4'],
  ['vrp', 'mst', 'Eth-Trunk1', 'Gi0/0/3', 'Gi0/0/4'],
  ['comware', 'mst', 'BAGG1', 'Gi1/0/3', 'Gi1/0/4'],
  ['routeros', 'rstp', 'bond1', 'ether3', 'ether4'],
])('%s', (platform, protocol, channel, spare, edge) => {
  const { text, flat, notes } = run({ log: logOf(platform) });
  const portOf = (sw, name) => switchOf(text, sw).ports.find((port) => port.name === name);

  test('gives the printed roles, as expectations that hold', () => {
    expect(flat).toContain(`expect Elm:${channel} root forwarding`);
    expect(flat).toMatch(new RegExp(`expect Elm:${spare} (alternate )?blocking`));
    holds(`${text} expect root Oak`);
    expect(notes.filter(({ severity, code }) => severity === 'warning' && code !== 'default-assumed')).toEqual([]);
  });

  test('gives the protocol, the priority, the VLANs, the guards and the edge port', () => {
    expect(switchOf(text, 'Elm').protocol).toBe(protocol);
    expect(flat).toMatch(/switch Oak \{[^{}]* priority 4096/);
    expect(portOf('Oak', spare)).toMatchObject({
      guard: 'root',
      mode: 'trunk',
      vlans: [
        [10, 10],
        [20, 20],
      ],
    });
    expect(portOf('Elm', edge)).toMatchObject({ mode: 'access', vlans: [[10, 10]], portFast: true });
    expect(flat).toContain('bpduguard');
  });

  test('gives the members of the channel', () => {
    expect(flat.match(/port \S+, \S+ \{ channel-group \S+ \}/g)).toHaveLength(2);
    expect(networkOf(text).links).toHaveLength(2);
  });

  test('can be exported', () => {
    expect(exportNetwork(networkOf(text), 'ios').map(({ name }) => name)).toEqual(['Elm.cfg', 'Oak.cfg']);
  });
});

test("Linux's designated ports are its cabling", () => {
  const { flat, text, notes } = run({ log: logOf('linux') });
  expect(flat).toContain('link Oak:eth2 -- Elm:eth1 link Oak:eth1 -- Elm:eth2');
  holds(`${text} expect Elm:eth1 blocking`);
  expect(notes).toEqual([]);
});

test('Linux in JSON, with lldpd', () => {
  const port = { ifname: 'eth1', flags: ['UP', 'LOWER_UP'], master: 'br0' };
  const links = [
    {
      ifname: 'br0',
      address: '02:00:00:00:00:b2',
      linkinfo: {
        info_kind: 'bridge',
        info_data: {
          stp_state: 1,
          bridge_id: '2000.2:0:0:0:0:b2',
          forward_delay: 1000,
          hello_time: 200,
          max_age: 1400,
        },
      },
    },
    {
      ...port,
      linkinfo: {
        info_slave_kind: 'bridge',
        info_slave_data: { state: 'forwarding', priority: 32, cost: 100, no: '0x1' },
      },
    },
  ];
  const lldp =
    'Interface:    eth1, via: LLDP, RID: 1\n  Chassis:\n    SysName:      Oak\n    Capability:   Bridge, on\n  Port:\n    PortID:       ifname Gi0/1';
  const { flat } = run({
    'Elm/links.json': JSON.stringify(links),
    'Elm/lldp.txt': lldp,
    oak: 'hostname Oak\nspanning-tree mode pvst',
  });
  expect(flat).toMatch(/switch Elm \{[^}]*priority 8192[^}]*forward-delay 10.*link Elm:eth1 -- Oak:Gi0\/1/);
});

test('CatOS', () => {
  const { text, flat } = run({ log: logOf('catos') });
  expect(flat).toMatch(/switch Elm \{ uplinkfast .*port 2\/1 \{ access 10 portfast \}/);
  holds(`${text} expect root Oak  expect Elm:1/2 root  expect Elm:1/1 alternate`);
});

const TRUNK = 'interface Gi0/1\n switchport mode trunk';
const beside = (other, port, lines = '') =>
  run({
    cisco: `hostname Cisco\nspanning-tree mode rapid-pvst\nvlan 10\n${lines}\n${TRUNK}`,
    other,
    links: `link Cisco:Gi0/1 -- Other:${port}`,
  });

test('beside a Cisco switch, a Junos one is root of VLAN 1 alone', () => {
  const junos = `set system host-name Other
set interfaces ge-0/0/1 unit 0 family ethernet-switching interface-mode trunk
set interfaces ge-0/0/1 unit 0 family ethernet-switching vlan members all
set vlans staff vlan-id 10
set protocols rstp bridge-priority 8k
set protocols rstp interface all`;
  holds(`${beside(junos, 'ge-0/0/1').text} expect vlan 1 root Other  expect vlan 10 Cisco:Gi0/1 designated`);
  holds(`${beside(junos, 'ge-0/0/1', 'spanning-tree vlan 1 priority 4096').text} expect Other:ge-0/0/1 root`);
});

test.each([
  [
    'AOS-CX counts in steps',
    'hostname A\nspanning-tree\nspanning-tree priority 3\ninterface 1/1/1\n no routing',
    'priority 12288',
  ],
  [
    'ProCurve counts in steps',
    '; J9728A Configuration Editor\nhostname "A"\nspanning-tree\nspanning-tree priority 3',
    'priority 12288',
  ],
  [
    'ProCurve starts with none',
    '; J9728A Configuration Editor\nhostname "A"\nspanning-tree priority 3',
    'protocol none',
  ],
  ['Junos runs none unless told', 'set system host-name A\nset vlans staff vlan-id 10', 'protocol none'],
  ['VRP gives a primary root 0', 'sysname A\nvlan batch 10\nstp instance 0 root primary', 'priority 0'],
  ['VRP can be turned off', 'sysname A\nvlan batch 10\nstp disable', 'protocol none'],
  [
    'RouterOS counts in hexadecimal',
    '/interface bridge\nadd name=b priority=0x2000\n/system identity\nset name=A',
    'priority 8192',
  ],
  [
    'RouterOS can be turned off',
    '/interface bridge\nadd name=b protocol-mode=none\n/system identity\nset name=A',
    'protocol none',
  ],
])('%s', (_, config, setting) => {
  expect(run({ config }).flat).toContain(setting);
});

test.each(['aoscx', 'procurve', 'vrp', 'comware'])(
  'without a name, each %s switch is a region of its own',
  (platform) => {
    const { text } = run({ log: logOf(platform).replace(/^.*(config|region)-name.*\n/gm, '') });
    expect(switchOf(text, 'Oak').region).not.toEqual(switchOf(text, 'Elm').region);
  },
);

test('a default that no source confirms draws a warning only where it can decide', () => {
  const log = logOf('vrp');
  expect(messages(run({ log }), 'default-assumed')).toEqual([expect.stringContaining("a channel's cost")]);
  expect(messages(run({ log: log.replace(/^(GE|.*Ethernet)0\/0\/3 .*\n/gm, '') }), 'default-assumed')).toEqual([]);
});

test('a Catalyst 9300 may have long costs', () => {
  const config = (name) =>
    `version 17.9\nhostname ${name}\nswitch 1 provision c9300-48p\nspanning-tree mode rapid-pvst`;
  const result = run({
    a: config('A'),
    b: config('B'),
    links: 'link A:Gi1/0/1 -- B:Gi1/0/1\nlink A:Gi1/0/2 -- B:Gi1/0/2',
  });
  expect(messages(result, 'default-assumed')).toEqual([expect.stringContaining('long')]);
});

test('two VSX switches are a pair', () => {
  const peer = (name, role) => `hostname ${name}
spanning-tree
spanning-tree config-name Grove
interface lag 1 multi-chassis
    no routing
interface lag 256
    no routing
interface 1/1/1
    lag 1
interface 1/1/7
    vrf attach KA
    ip address 192.0.2.1/31
interface 1/1/8
    lag 256
vsx
    system-mac 02:01:00:00:01:00
    inter-switch-link lag 256
    role ${role}`;
  const links = 'link A:1/1/8 -- B:1/1/8\nlink A:1/1/7 -- B:1/1/7\nlink A:1/1/1 -- C:Gi0/1\nlink B:1/1/1 -- C:Gi0/2';
  const { text, flat } = run({ a: peer('A', 'secondary'), b: peer('B', 'primary'), links });
  expect(networkOf(text).pairs).toMatchObject([{ switches: [1, 0] }]);
  expect(flat).not.toContain('1/1/7');
});

test.each([
  [
    'Dell OS10',
    '! Version 10.5.2.3\nhostname Other\nspanning-tree vlan 1 priority 0\ninterface ethernet1/1/1\n switchport mode trunk',
  ],
  ['Extreme EXOS', 'hostname Other\ncreate vlan "staff"\nconfigure stpd s0 priority 0'],
  ['not known', `hostname Other\n${'bridge-domain 1 member add\n'.repeat(12)}`],
])('%s is named, and not read as IOS', (name, config) => {
  const result = beside(config, 'Gi0/1');
  expect(messages(result, 'platform-not-read')).toEqual([expect.stringContaining(name)]);
  expect(result.flat).not.toContain('priority');
});

test('an SNMP walk is named', () => {
  const result = run({ a: 'hostname A\nspanning-tree mode mst', walk: '1.3.6.1.2.1.17.2.2.0|2|32768\n' });
  expect(messages(result, 'platform-not-read')).toEqual([expect.stringContaining('SNMP')]);
});

test('two switches without cabling are joined by their roles, with a warning', () => {
  const tree = (name, own, rows) => `${name}#show spanning-tree
MST0
  Spanning tree enabled protocol rstp
  Root ID    Priority    32768
             Address     0200.0000.000a
  Bridge ID  Priority    32768  (priority 32768 sys-id-ext 0)
             Address     0200.0000.000${own}
Interface        Role       State      Cost      Prio.Nbr Type
${rows.map((row, i) => `Et${i + 1} ${row} 2000 128.${i + 1} P2p`).join('\n')}`;
  const { text, placesOf } = run({
    a: tree('A', 'a', ['designated forwarding', 'designated forwarding']),
    b: tree('B', 'b', ['root forwarding', 'alternate discarding']),
  });
  holds(`${text} expect B:Et2 alternate`);
  expect(placesOf('cabling-guessed')).toHaveLength(2);
});

test.each(['10G-bond', '7', 'to.core', 'root'])('a RouterOS bond may be called %s', (name) => {
  const { text, placesOf } = run({
    log: logOf('routeros')
      .replace('bond1     ', 'bond1')
      .replace(/(?<=interface: )bond1/, name.padEnd(10))
      .replaceAll('bond1', name),
  });
  expect(networkOf(text).links).toHaveLength(2);
  expect(placesOf('not-modelled')).toEqual([]);
});
