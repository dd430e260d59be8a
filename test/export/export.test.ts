import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { exportNetwork } from '../../language/export/index.js';
import { networkOf } from '../support/topo.js';
import { HOSTILE, hostile } from './hostile.js';

const CAMPUS = networkOf(`
  network "Head office" { protocol rapid-pvst  vlans 1,10,20 }
  switch Core { vlan 10,20 root primary  port Po1 { guard root } }
  switch Edge { bpduguard  port Fa0/1 { portfast }  port Gi0/3 { vlan 20 cost 2 } }
  host PC { vlan 10 }
  link Core:Po1 -- Edge:Po1 { members 2 }
  link Core -- Edge:Gi0/3 { speed 100M  vlans 1,10-20 }
  link Edge:Fa0/1 -- PC`);

describe('IOS', () => {
  test('has a file for each switch', () => {
    const files = exportNetwork(CAMPUS, 'ios');
    expect(files.map(({ name }) => name)).toEqual(['Core.cfg', 'Edge.cfg']);
    expect(files[1].text).toMatchInlineSnapshot(`
      "! Written by rootward export: VLANs, ports and spanning tree only. Review it before use.
      ! WARNING: Port-channel1 has invented members and an invented mode: GigabitEthernet0/1 and GigabitEthernet0/2 may be in use for something else. Put the real ones in their place.
      ! What IOS cannot express ("! rootward" comments keep it for rootward import):
      !   A switch uses its own MAC address and port numbers, so ties may break another way.
      !
      hostname Edge
      ! rootward switch: mac 0200.0000.0002
      !
      vtp mode transparent
      vlan 10,20
       exit
      !
      spanning-tree mode rapid-pvst
      spanning-tree pathcost method short
      spanning-tree portfast bpduguard default
      !
      interface FastEthernet0/1
       description to PC
       switchport mode access
       switchport access vlan 10
       ! rootward port: number 1
       spanning-tree link-type point-to-point
       spanning-tree portfast
       no shutdown
      !
      interface GigabitEthernet0/3
       description to Core FastEthernet0/1
       switchport trunk encapsulation dot1q
       switchport trunk allowed vlan 1,10-20
       switchport mode trunk
       speed 100
       ! rootward port: number 3
       spanning-tree link-type point-to-point
       spanning-tree vlan 20 cost 2
       no shutdown
      !
      interface Port-channel1
       switchport trunk encapsulation dot1q
       switchport mode trunk
       ! rootward port: number 4
       ! rootward port: members 2
       spanning-tree link-type point-to-point
       no shutdown
      !
      ! INVENTED: this member and its mode. Check it against the switch.
      interface GigabitEthernet0/1
       description to Core GigabitEthernet0/1
       switchport trunk encapsulation dot1q
       switchport mode trunk
       channel-group 1 mode active
       no shutdown
      !
      ! INVENTED: this member and its mode. Check it against the switch.
      interface GigabitEthernet0/2
       description to Core GigabitEthernet0/2
       switchport trunk encapsulation dot1q
       switchport mode trunk
       channel-group 1 mode active
       no shutdown
      !
      end
      "
    `);
    expect(files[0].text).toContain('\nspanning-tree vlan 10,20 priority 24576\n');
  });

  test('says what it cannot express', () => {
    const [{ text }] = exportNetwork(networkOf('switch A { priority 5000 }  switch B  link A -- B'), 'ios');
    expect(text).toMatch(/^! {3}IOS has no single-tree stp: this runs pvst/m);
    expect(text).toMatch(/^! {3}Bridge priorities go in steps of 4096 and are rounded down/m);
    expect(text).toMatch(/^! {3}Ports are renamed/m);
  });

  test('keeps lines short enough for a switch', () => {
    const odd = Array.from({ length: 500 }, (_, i) => 2 * i + 1).join(',');
    const source = `network { protocol pvst  vlans 1-1000 } switch A { vlan ${odd} priority 0 } switch B link A -- B { vlans ${odd} }`;
    const [{ text }] = exportNetwork(networkOf(source), 'ios');
    expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThan(254);
  });

  test("creates a switch's own VLANs, and allows what is configured", () => {
    const source = `network { protocol pvst  vlans 1,10,20,30,1002 }
      switch A { vlans 10,1002  port Gi0/2 { access 30 } }  switch B  link A:Gi0/1 -- B { vlans 10,20 }`;
    const [{ text }] = exportNetwork(networkOf(source), 'ios');
    expect(text.match(/^.*vlan \d.*/gm)).toEqual([
      'vlan 10',
      ' switchport trunk allowed vlan 10,20',
      ' switchport access vlan 30',
      'no vlan 30',
    ]);
    expect(text).toMatch(/^! {3}IOS always has VLAN 1, and carries no Ethernet in VLANs 1002-1005/m);
  });

  test('lets no name become a command or a path', () => {
    const files = exportNetwork(hostile, 'ios');
    expect(new Set(files.map(({ name }) => name.toLowerCase())).size).toBe(HOSTILE.length);
    for (const { name, text } of files) {
      expect(name).toMatch(/^(?!nul\.)[a-z][\w-]*\.cfg$/i);
      expect(text).not.toMatch(/^ *(username|reload)|[?{$]|[^ -~\n]/m);
      expect(text.match(/^end$/gm)).toHaveLength(1);
    }
  });
});

describe('containerlab', () => {
  test('cables each member of a channel, and never the management port', () => {
    const [{ name, text }] = exportNetwork(CAMPUS, 'containerlab');
    const { topology } = parse(text);
    expect(name).toBe('head-office.clab.yml');
    expect(topology.links.map(({ endpoints }) => endpoints.join(' '))).toEqual([
      'Core:Ethernet0/2 Edge:Ethernet0/3',
      'Core:Ethernet0/3 Edge:Ethernet1/0',
      'Core:Ethernet0/1 Edge:Ethernet0/2',
      'Edge:Ethernet0/1 PC:eth1',
    ]);
    expect(topology.nodes.Core['startup-config']).toMatch(
      /interface Ethernet0\/3\n[^!]* bandwidth 1000000\n channel-group 1/,
    );
  });

  test('lets no name become YAML, a template or a variable', () => {
    const [{ name, text }] = exportNetwork(hostile, 'containerlab');
    expect(name).toMatch(/^[\w-]+\.clab\.yml$/);
    expect(text).not.toMatch(/[{$]/);
    const nodes = Object.keys(parse(text).topology.nodes);
    expect(nodes.filter((node) => /^[a-z][\w-]*$/i.test(node))).toHaveLength(HOSTILE.length + 2);
  });
});
