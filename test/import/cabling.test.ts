import { describe, expect, test } from 'vitest';
import { check } from '../../language/review/check.js';
import { holds, networkOf } from '../support/topo.js';
import { run } from './helpers.js';

const CDP = 'Device ID        Local Intrfce     Holdtme    Capability  Platform  Port ID';
const LLDP = 'Device ID           Local Intf     Hold-time  Capability      Port ID';

/** A switch with these interfaces as trunks, each with any further lines. */
function config(name, ports = { 'Gi0/1': '', 'Gi0/2': '' }) {
  const interfaces = Object.entries(ports).map(
    ([port, lines]) => `interface ${port}\n switchport mode trunk\n ${lines}`,
  );
  return `hostname ${name}\nspanning-tree mode rapid-pvst\n${interfaces.join('\n')}\nend\n`;
}

function tree(name, { mac, root = mac, cost = 0, rootPriority = 32769, priority = 32769, rows }) {
  return `${name}#show spanning-tree
VLAN0001
  Spanning tree enabled protocol rstp
  Root ID    Priority    ${rootPriority}
             Address     0000.0000.${root}
             ${cost ? `Cost        ${cost}` : 'This bridge is the root'}
  Bridge ID  Priority    ${priority}
             Address     0000.0000.${mac}
${rows.join('\n')}
`;
}

const linksOf = ({ text }) => text.match(/^(link|segment) .*/gm)?.map((line) => line.replace(/ +/g, ' ')) ?? [];

describe('neighbour tables', () => {
  test.each([
    ['CDP', `${CDP}\nB                Gig 0/1           151          S I   WS-C2960- Gig 0/2`],
    [
      'CDP, wrapped',
      `${CDP}\nb.a-long.example(FOC1234)\n                 Gig 0/1           151          S I   WS-C2960- Gig 0/2`,
    ],
    [
      'CDP, squeezed',
      `Device ID Local Intrfce Holdtme Capability Platform Port ID\nB Gig 0/1 151 R S I Linux Uni Gig 0/2`,
    ],
    ['CDP, with the platform against the port', `${CDP}\nB                Gig0/1    151   S I   WS-C3750X-24Gig0/2`],
    [
      'CDP detail',
      'Device ID: B.example\nPlatform: cisco 2960, Capabilities: Switch\nInterface: GigabitEthernet0/1,  Port ID (outgoing port): GigabitEthernet0/2',
    ],
    ['LLDP', `${LLDP}\nB                   Gi0/1          120        B,R             Gi0/2`],
    ['LLDP, cut against the port', `${LLDP}\nB.a-very-long-domainGi0/1          120        B               Gi0/2`],
    [
      'LLDP detail from IOS',
      'Local Intf: Gi0/1\nChassis id: 0011.2233.4455\nPort id: 512\nPort Description: GigabitEthernet0/2\nSystem Name: B.example',
    ],
    ['LLDP detail from NX-OS', 'Chassis id: 0011.2233.4455\nPort id: Gi0/2\nLocal Port id: Gi0/1\nSystem Name: B'],
  ])('%s, from one end', (_, output) => {
    expect(linksOf(run({ a: config('A'), b: config('B'), 'A_neighbors.txt': output }))).toEqual([
      'link A:Gi0/1 -- B:Gi0/2',
    ]);
  });

  test('a cut name finds the one switch that it begins', () => {
    const a = `${config('A')}${LLDP}\nbuilding-seven-floorGi0/1          120        B               Gi0/2`;
    expect(linksOf(run({ a, b: config('building-seven-floor-2') }))).toEqual([
      'link A:Gi0/1 -- building-seven-floor-2:Gi0/2',
    ]);
  });

  test('a port that is given as an index is named by the far end, or else after its neighbour', () => {
    const a = `${config('A')}${LLDP}\nB  Gi0/1  120  B  531\nJuniper  Gi0/2  120  B,R  533\nDesk phone  Gi0/3  120  B,T  0004.f2aa.bbcc`;
    const result = run({ a, b: `${config('B')}${LLDP}\nA  Gi0/2  120  B  0011.2233.4455` });
    expect(linksOf(result)).toEqual(['link A:Gi0/1 -- B:Gi0/2', 'link A:Gi0/2 -- Juniper:to-A']);
    expect(result.placesOf('config-missing')).toEqual(['a:12']);
  });

  test('subinterfaces, and one neighbour in two tables, are not a hub', () => {
    const a = `${config('A')}${LLDP}
a-switch-with-a-longGi0/2          120        B               swp1
${CDP}
R Gig 0/1 151 R 2911 Gig 0/0
R Gig 0/1 151 R 2911 Gig 0/0.10
a-switch-with-a-long-name Gig 0/2 151 S Linux port1`;
    const r = 'hostname R\ninterface Gi0/0\ninterface Gi0/0.10\n ip address 192.0.2.1 255.255.255.0';
    expect(linksOf(run({ a, r }))).toEqual(['link A:Gi0/2 -- a-switch-with-a-long-name:port1', 'link A:Gi0/1 -- R']);
  });

  test('the links inside a virtual stack are left out', () => {
    const link = 'stackwise-virtual link 1';
    const a = `${config('A', { 'Te1/0/1': link, 'Te2/0/1': link })}${CDP}\nA Ten 1/0/1 151 R S I C9500 Ten 2/0/1`;
    expect(run({ a }).flat).toBe('network { protocol rapid-pvst } switch A');
  });

  test('several switches on one port share a hub', () => {
    const a = `${config('A')}${CDP}\nB Gig 0/1 151 S 2960 Gig 0/1\nC Gig 0/1 151 S 2960 Gig 0/1`;
    const result = run({ a, b: `${config('B')}${CDP}\nC Gig 0/1 151 S 2960 Gig 0/1`, c: config('C') });
    expect(linksOf(result)).toEqual(['segment hub-A A:Gi0/1, B:Gi0/1, C:Gi0/1']);
    expect(result.placesOf('cabling-conflict')).toEqual([]);
  });

  test('switches that are all called Switch are told apart by their ports', () => {
    const seeing = (near, far) => `${config('Switch')}${CDP}\nSwitch Gig ${near} 151 S 2960 Gig ${far}`;
    expect(linksOf(run({ left: seeing('0/1', '0/2'), right: seeing('0/2', '0/1') }))).toEqual([
      'link left:Gi0/1 -- right:Gi0/2',
    ]);
  });

  test('a .topo comes first, and a table that contradicts it is reported', () => {
    const result = run({
      a: `${config('A')}${CDP}\nB Gig 0/1 151 S 2960 Gig 0/2`,
      b: config('B'),
      t: 'link A:Gi0/1 -- B:Gi0/1 { speed 100M }',
    });
    expect(linksOf(result)).toEqual(['link A:Gi0/1 -- B:Gi0/1 { speed 100M }']);
    expect(result.placesOf('cabling-conflict')).toEqual(['a:11']);
  });

  test('switches that only routing joins are not called unconnected, but those without a cable are', () => {
    const routed = (name) => config(name, { 'Gi0/1': 'no switchport' });
    const codesOf = (files) => check(run(files).text).diagnostics.map(({ code }) => code);
    const files = { a: routed('A'), b: routed('B'), t: 'link A:Gi0/1 -- B:Gi0/1' };
    expect(codesOf(files)).not.toContain('unconnected');
    expect(codesOf({ ...files, c: config('C') })).toContain('unconnected');
  });

  test('a routed port ends the tree', () => {
    const b = 'hostname B\ninterface Gi0/1\n no switchport\ninterface Gi0/2\n no switchport';
    const a = config('A', { 'Gi0/1': 'no switchport', 'Gi0/2': '' });
    expect(linksOf(run({ a, b, t: 'link A:Gi0/1 -- B:Gi0/1\nlink A:Gi0/2 -- B:Gi0/2' }))).toEqual([
      'link A:Gi0/2 -- B/Gi0/2',
    ]);
  });
});

describe('descriptions', () => {
  test('pair ports that name each other, and mark the link as a guess', () => {
    const result = run({
      a: config('SW1', {
        'Gi0/1': 'description uplink-to-SW10 (pin 4711)',
        'Gi0/2': 'description SW1 to sw2, Gig 0/2',
      }),
      b: config('SW10', { 'Gi0/1': 'description Connected to SW1', 'Gi0/2': 'description towards SW2' }),
      c: config('SW2'),
    });
    expect(linksOf(result)).toEqual([
      'link SW1:Gi0/2 -- SW2:Gi0/2 // a guess, from a description',
      'link SW1:Gi0/1 -- SW10:Gi0/1 // a guess, from a description',
    ]);
    expect(result.placesOf('cabling-guessed')).toEqual(['a:5', 'a:8']);
    expect(result.placesOf('cabling-missing')).toEqual(['b:6', 'b:8', 'c:3']);
    expect(result.text + JSON.stringify(result.notes)).not.toContain('4711');
  });

  test('on a channel stand for its members', () => {
    const member = 'channel-group 1 mode on';
    const ports = (far) => ({ Po1: `description to ${far}`, 'Gi0/1': member, 'Gi0/2': member });
    const { text } = run({ a: config('A', ports('B')), b: config('B', ports('A')) });
    expect(networkOf(text).links).toMatchObject([{ name: 'A:Po1--B:Po1', members: 2 }]);
  });
});

describe('channels', () => {
  const cabled = (a, b, more = '') => {
    const ports = (mode) => ({
      'Gi0/1': mode && `channel-group 1 mode ${mode}`,
      'Gi0/2': mode && `channel-group 1 mode ${mode}`,
    });
    return run({
      a: config('A', ports(a)) + more,
      b: config('B', ports(b)),
      t: 'link A:Gi0/1 -- B:Gi0/1\nlink B:Gi0/2 -- A:Gi0/2',
    });
  };

  test.each([
    ['on', 'on'],
    ['active', 'passive'],
    ['auto', 'desirable'],
  ])('%s and %s form one, whose members can fail', (a, b) => {
    const { text } = cabled(a, b);
    expect(networkOf(text).links[0].channel[1].ends.map(({ mode }) => mode)).toEqual([a, b]);
    holds(`${text} scenario x { fail A:Gi0/1  expect B:Po1 root forwarding  expect outage under 1ms }`);
  });

  test.each([
    ['passive', 'passive', '', 'A:Po1 disabled'],
    ['on', 'active', '', 'B:Po1 disabled'],
    ['active', '', '', 'A:Po1 disabled'],
    ['active', '', 'interface Po1\n no port-channel standalone-disable', 'B:Gi0/2 alternate'],
    ['auto', 'auto', '', 'B:Gi0/2 alternate'],
    ['on', '', '', 'A:Po1 disabled'],
  ])('%j and %j %j do not, and are reported', (a, b, more, claim) => {
    const result = cabled(a, b, more);
    expect(result.placesOf('channel-mismatch')).toEqual(['a:5', b ? 'b:8' : 'a:8']);
    holds(`${result.text} expect ${claim}`);
  });

  test('a suspended member does not count', () => {
    const summary = 'Group  Port-channel  Protocol    Ports\n1      Po1(SU)         LACP      Gi0/1(P)    Gi0/2(s)';
    expect(linksOf(cabled('active', 'active', summary))).toEqual([
      'link A:Gi0/1 -- B:Gi0/1',
      'link A:Gi0/2 -- B:Gi0/2 { down }',
    ]);
  });

  test('one that is cabled as a whole keeps the members that its switches list', () => {
    const ports = { Po1: '', 'Gi0/1': 'channel-group 1 mode on', 'Gi0/2': 'channel-group 1 mode on' };
    const result = run({ a: config('A', ports), b: config('B', ports), t: 'link A:Po1 -- B:Po1' });
    expect(linksOf(result)).toEqual(['link A:Gi0/1 -- B:Gi0/1', 'link A:Gi0/2 -- B:Gi0/2']);
  });

  test('one that ends on two unknown switches makes them a pair', () => {
    const member = 'channel-group 4 mode active';
    const a = `${config('A', { 'Gi0/1': member, 'Gi0/2': member })}${CDP}\nN1 Gig 0/1 151 R S s N9K-C9300 Eth1/1\nN2 Gig 0/2 151 R S s N9K-C9300 Eth1/1`;
    const { text, placesOf } = run({ a });
    expect(placesOf('vpc-pair')).not.toEqual([]);
    holds(`${text} scenario x { fail N1  expect A:Po4 forwarding  expect A reaches N2 }`);
  });
});

describe('show spanning-tree', () => {
  const uplink = (cost, row) =>
    `${config('A')}${CDP}\nUp Gig 0/1 151 S 2960 Gig 0/9\n${tree('A', { mac: '000a', root: '00ff', rootPriority: 4097, cost, rows: [row] })}`;
  const errorsOf = ({ text }) => check(text).diagnostics.filter(({ severity }) => severity === 'error');

  test('gives a neighbour that is the root its address and priority, and a link its speed', () => {
    const result = run({ a: uplink(19, 'Gi0/1 Root FWD 19 128.1 Shr') });
    expect(result.flat).toMatch(/switch Up \{ .* mac 0000.0000.00ff priority 4096 \}/);
    expect(linksOf(result)).toEqual(['link A:Gi0/1 -- Up:Gi0/9 { speed 100M shared }']);
    expect(result.flat).toContain('expect root Up expect A:Gi0/1 root forwarding');
    expect(errorsOf(result)).toEqual([]);
  });

  test('with a root that is not among the inputs, expects nothing', () => {
    const result = run({ a: uplink(8, 'Gi0/1 Root FWD 4 128.1 P2p') });
    expect(result.placesOf('root-missing')).toEqual(['a:13']);
    expect(result.text).toContain('// expect A:Gi0/1 root forwarding');
    expect(errorsOf(result)).toEqual([]);
  });

  test('tells of long costs that the configuration does not mention', () => {
    expect(run({ a: uplink(20000, 'Gi0/1 Root FWD 20000 128.1 P2p') }).flat).toMatch(/costs long(?!.*cost \d)/);
  });

  test('keeps what UplinkFast adds out of the settings', () => {
    const a = uplink(3004, 'Uplinkfast enabled\nGi0/1 Root FWD 3004 128.1 P2p').replace(
      'Priority    32769',
      'Priority    49153',
    );
    expect(run({ a }).flat).toContain('switch A { mac 0000.0000.000a uplinkfast }');
  });

  test('expects only the state of a held port, and only the role of one on its way', () => {
    expect(run({ a: uplink(4, 'Gi0/1 Desg BKN*4 128.1 P2p *ROOT_Inc') }).text).toContain('expect A:Gi0/1 blocking');
    expect(run({ a: uplink(4, 'Gi0/1 Root LRN 4 128.1 P2p') }).text).toContain('expect A:Gi0/1 root\n');
  });

  test('that a later change has outdated is reported, and the last dump wins', () => {
    const changed = `${uplink(4, 'Gi0/1 Root FWD 4 128.1 P2p')}A(config)#int gi0/1\nA(config-if)#spanning-tree cost 90\n`;
    expect(run({ a: changed }).placesOf('output-outdated')).toEqual(['a:13']);
    expect(run({ a: changed }).text).not.toContain('expect');
    const again = run({
      a:
        changed +
        tree('A', { mac: '000a', root: '00ff', rootPriority: 4097, cost: 90, rows: ['Gi0/1 Root FWD 90 128.1 P2p'] }),
    });
    expect(again.flat).toMatch(/\{ cost 90 \}.*expect A:Gi0\/1 root forwarding/);
  });

  test('reports a root port whose cable is missing', () => {
    const a = tree('A', { mac: '000a', root: '000b', cost: 4, rows: ['Gi0/1 Root FWD 4 128.1 P2p'] });
    const b = tree('B', { mac: '000b', rows: [] });
    expect(run({ a, b, t: 'link B:Gi0/1 -- C:Gi0/1' }).placesOf('cabling-missing')).toContain('a:9');
  });

  test('in detail gives the cabling', () => {
    const detail = (name, mac, port, number, role) => `${name}#show spanning-tree detail
 VLAN0001 is executing the ieee compatible Spanning Tree protocol
  Bridge Identifier has priority 32768, sysid 1, address 0000.0000.${mac}
  Current root has priority 32769, address 0000.0000.000a
 Port ${number} (FastEthernet${port}) of VLAN0001 is ${role} forwarding
   Port path cost 19, Port priority 128, Port Identifier 128.${number}.
   Designated bridge has priority 32769, address 0000.0000.000a
   Designated port id is 128.7, designated path cost 0
`;
    const result = run({ log: detail('A', '000a', '0/5', 7, 'designated') + detail('B', '000b', '0/2', 2, 'root') });
    expect(linksOf(result)).toEqual(['link A:Fa0/5 -- B:Fa0/2']);
    expect(result.flat).toMatch(/port Fa0\/5 \{ number 7 \}.*expect B:Fa0\/2 root forwarding/);
  });
});

test('tables of trunks, statuses and VLANs stand in for a configuration', () => {
  const a = `A#show interfaces trunk
Port        Mode             Encapsulation  Status        Native vlan
Gi0/1       on               802.1q         trunking      10
Port        Vlans allowed on trunk
Gi0/1       10,
            20
Port        Vlans allowed and active in management domain
Gi0/1       10
A#show interfaces status
Port      Name               Status       Vlan       Duplex  Speed Type
Gi0/1     connected 5 trunk  connected    trunk      a-full  a-100 10/100/1000BaseTX
Gi0/2     trunk connected    notconnect   1            auto   auto 10/100/1000BaseTX
A#show vlan brief
VLAN Name                             Status    Ports
10   Staff                            active    Gi0/3
20   Guests                           active
1002 fddi-default                     act/unsup`;
  const result = run({ a, b: config('B'), t: 'link A:Gi0/1 -- B:Gi0/1\nlink A:Gi0/2 -- B:Gi0/2' });
  expect(result.flat).toContain('vlans 1,10,20 }');
  expect(result.flat).toContain('port Gi0/1 { vlans 10,20 native 10 }');
  expect(linksOf(result)).toEqual(['link A:Gi0/1 -- B:Gi0/1 { speed 100M }', 'link A:Gi0/2 -- B:Gi0/2 { down }']);
});

test('a table gives way to what was typed after it', () => {
  const a = `${config('A')}A#show interfaces status\nPort Name Status Vlan Duplex Speed Type\nGi0/1 disabled 1 auto auto RJ45\n`;
  const linksWith = (typed) => linksOf(run({ a: a + typed, b: config('B'), t: 'link A:Gi0/1 -- B:Gi0/1' }));
  expect(linksWith('')).toEqual(['link A:Gi0/1 -- B:Gi0/1 { down }']);
  expect(linksWith('A(config)#int gi0/1\nA(config-if)#no shut')).toEqual(['link A:Gi0/1 -- B:Gi0/1']);
});

describe('an invented MAC address', () => {
  const square = (priorities) => ({
    ...Object.fromEntries(
      Object.entries(priorities).map(([name, priority]) => [
        name,
        `${config(name)}spanning-tree vlan 1 priority ${priority}`,
      ]),
    ),
    t: 'link A:Gi0/1 -- B:Gi0/1\nlink A:Gi0/2 -- C:Gi0/1\nlink B:Gi0/2 -- D:Gi0/1\nlink C:Gi0/2 -- D:Gi0/2',
  });
  const warnedOf = (priorities) =>
    run(square(priorities)).notes.flatMap(({ code, severity, file }) =>
      code === 'mac-invented' && severity === 'warning' ? file : [],
    );

  test('is reported where it picks the root', () =>
    expect(warnedOf({ A: 4096, B: 4096, C: 8192, D: 12288 })).toEqual(['A', 'B']));
  test('is reported where it picks a root port', () =>
    expect(warnedOf({ A: 0, B: 4096, C: 4096, D: 8192 })).toEqual(['B', 'C']));
  test('is no warning where priorities decide', () =>
    expect(warnedOf({ A: 0, B: 4096, C: 8192, D: 8192 })).toEqual([]));
});
