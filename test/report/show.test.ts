import { describe, expect, test } from 'vitest';
import { json, rootward, TRIANGLE } from '../cli/run.js';

function show(args, input) {
  const { status, stdout, stderr } = rootward(`show - ${args}`, { input });
  expect(status, stderr).toBe(0);
  return stdout;
}

describe('an access switch before and after UplinkFast', () => {
  const network = (setting) => `network { protocol pvst }
    switch Root { mac 0016.4748.dc80  priority 8192 }
    switch Backup { mac 0016.4748.dd00  priority 16384 }
    switch Access { mac 0009.b6df.c401  extended-id off  ${setting}  port Fa3/1 { number 129 }  port Fa3/2 { number 130 } }
    link Root:Gi1/1 -- Backup:Gi1/1
    link Access:Fa3/1 -- Backup:Fa3/1
    link Access:Fa3/2 -- Root:Fa3/1`;

  test('before', () => {
    expect(show('--switch Access', network(''))).toBe(`Access#show spanning-tree

VLAN0001
  Spanning tree enabled protocol ieee
  Root ID    Priority    8193
             Address     0016.4748.dc80
             Cost        19
             Port        130 (FastEthernet3/2)
             Hello Time   2 sec  Max Age 20 sec  Forward Delay 15 sec

  Bridge ID  Priority    32768
             Address     0009.b6df.c401
             Hello Time   2 sec  Max Age 20 sec  Forward Delay 15 sec
             Aging Time  300 sec

Interface           Role Sts Cost      Prio.Nbr Type
------------------- ---- --- --------- -------- --------------------------------
Fa3/1               Altn BLK 19        128.129  P2p
Fa3/2               Root FWD 19        128.130  P2p
`);
  });

  test('after', () => {
    const text = show('--switch Access', network('uplinkfast'));
    expect(text).toContain('Cost        3019\n');
    expect(text).toContain('  Bridge ID  Priority    49152\n');
    expect(text).toContain('300 sec\n  Uplinkfast enabled\n');
    expect(text).toContain(
      '\nFa3/1               Altn BLK 3019      128.129  P2p\nFa3/2               Root FWD 3019      128.130  P2p\n',
    );
  });
});

describe('a moment of a run', () => {
  test.each([
    ['--at 0', 'Root LIS'],
    ['--at 14.9', 'Root LIS'],
    ['--at 15s', 'Root LRN'],
    ['', 'Root FWD'],
  ])('%j after the root port fails, the other is %s', (at, port) => {
    const text = show(`--switch C --fail L2 ${at}`, TRIANGLE);
    expect(text).toContain(`\np2                  ${port} 4`);
    expect(text).not.toMatch(/^p1/m);
  });

  test('has the short ageing of a topology change, and the settings made by then', () => {
    const input = `${TRIANGLE}scenario "x" { at 10s fail L2  at 200s set C { hello 1s }  expect outage under 31s }`;
    expect(show('--switch C --scenario x --at 20', input)).toMatch(/Hello Time {3}2 sec.*\n +Aging Time {2}15 {2}sec/);
    expect(show('--switch C --scenario x --at 201', input)).toMatch(/Hello Time {3}1 sec.*\n +Aging Time {2}300 sec/);
  });

  test('says so where a switch is off or unmanaged', () => {
    expect(show('--switch A --fail A', TRIANGLE)).toContain('powered off');
    expect(show('', 'switch A { protocol none }')).toBe('A#show spanning-tree\nNo spanning tree instance exists.\n');
  });
});

describe('views of PVST+', () => {
  const input = `network { protocol pvst  vlans 1-3,10  backbonefast }
    switch A { vlan 1-3 priority 4096 }
    switch B { vlan 10 priority 4096 }
    switch C { uplinkfast  portfast  bpduguard }
    host PC { vlan 10  stations 4 }
    host Server { vlan 10 }
    link L1 A:Gi0/1 -- B:Gi0/1
    link L2 A:Gi0/2 -- C:Gi0/1
    link L3 B:Gi0/2 -- C:Gi0/2
    link C:Fa0/9 -- PC
    link B:Fa0/9 -- Server
    scenario "cut" { ping PC -> Server  at 5s fail L3 }`;

  test('root', () => {
    expect(show('--switch A --view root --vlan 3,10', input)).toBe(`A#show spanning-tree root

                                        Root    Hello Max Fwd
Vlan                   Root ID          Cost    Time  Age Dly  Root Port
---------------- -------------------- --------- ----- --- ---  ------------
VLAN0003          4099 0200.0000.0001         0    2   20  15
VLAN0010          4106 0200.0000.0002         4    2   20  15  Gi0/1
`);
  });

  test('blockedports', () => {
    expect(show('--switch C --view blockedports --vlan 3,10', input)).toBe(`C#show spanning-tree blockedports

Name                 Blocked Interfaces List
-------------------- ------------------------------------
VLAN0003             Gi0/2
VLAN0010             Gi0/1

Number of blocked ports (segments) in the system : 2
`);
  });

  test('summary', () => {
    expect(show('--switch A --view summary', input)).toMatch(
      /^Root bridge for: VLAN0001-VLAN0003\n[^]*^Portfast Default +is disabled/m,
    );
    expect(show('--switch C --view summary --vlan 1,10', input)).toBe(`C#show spanning-tree summary
Switch is in pvst mode
Root bridge for: none
Extended system ID           is enabled
Portfast Default             is enabled
PortFast BPDU Guard Default  is enabled
Portfast BPDU Filter Default is disabled
Loopguard Default            is disabled
EtherChannel misconfig guard is enabled
UplinkFast                   is enabled
BackboneFast                 is enabled
Configured Pathcost method used is short

Name                   Blocking Listening Learning Forwarding STP Active
---------------------- -------- --------- -------- ---------- ----------
VLAN0001                      1         0        0          1          2
VLAN0010                      1         0        0          2          3
---------------------- -------- --------- -------- ---------- ----------
2 vlans                       2         0        0          3          5
`);
  });

  test('uplinkfast', () => {
    expect(show('--switch C --view uplinkfast', input)).toContain('VLAN0010             Gi0/2(fwd), Gi0/1\n');
    const after = show('--switch C --view uplinkfast --scenario cut', input);
    expect(after).toContain('Number of transitions via uplinkFast (all VLANs)            : 1\n');
    expect(after).toContain('Number of proxy multicast addresses transmitted (all VLANs) : 4\n');
    expect(show('--switch C --view uplinkfast --fail L2', input)).toContain('uplinkFast (all VLANs)            : 3\n');
  });

  test('backbonefast', () => {
    expect(show('--switch C --view backbonefast --fail L1', `network { backbonefast } ${TRIANGLE}`))
      .toBe(`C#show spanning-tree backbonefast
BackboneFast is enabled

BackboneFast statistics
-----------------------
Number of transition via backboneFast (all VLANs)           : 1
Number of inferior BPDUs received (all VLANs)               : 1
Number of RLQ request PDUs received (all VLANs)             : 0
Number of RLQ response PDUs received (all VLANs)            : 1
Number of RLQ request PDUs sent (all VLANs)                 : 1
Number of RLQ response PDUs sent (all VLANs)                : 0
`);
  });

  test('mac', () => {
    expect(show('--switch B --view mac --scenario cut --at 4', input)).toMatch(
      /^ {2}10 {4}\S{14} {4}DYNAMIC {5}Gi0\/2 {7}PC \(4 addresses\)$/m,
    );
    const [{ entries }] = json('show - --switch B --view mac --scenario cut', input).macTables;
    expect(entries).toContainEqual(expect.objectContaining({ vlan: 10, port: 'Gi0/1', station: 'PC' }));
  });
});

test('guards, edge ports, shared links and classic neighbours show in the Type column', () => {
  const input = `network { protocol rapid-pvst }
    switch A { port Gi0/1 { guard root }  port Gi0/2 { portfast }  port Gi0/4 { bpduguard } }
    switch Rogue { priority 0 }  switch Old { protocol pvst  priority 61440 }  switch Desk  host PC
    link A:Gi0/1 -- Rogue  link A:Gi0/2 -- PC  link A:Gi0/3 -- Old { shared }  link A:Gi0/4 -- Desk`;
  expect(show('--switch A', input)).toContain(`
Gi0/1               Desg BKN*4         128.1    P2p *ROOT_Inc
Gi0/2               Desg FWD 4         128.2    P2p Edge
Gi0/3               Desg FWD 4         128.3    Shr Peer(STP)
% Gi0/4 is err-disabled by BPDU guard
`);
  expect(show('--switch A --view inconsistentports', input)).toContain(
    '\nVLAN0001             GigabitEthernet0/1             Root Inconsistent\n',
  );
});

describe('views of MST', () => {
  const input = `network { protocol mst  region R  vlans 1,10,20 }
    region R { revision 3  instance 1 vlans 10  instance 2 vlans 20 }
    switch Core { protocol rstp  priority 4096 }
    switch A
    switch B { instance 1 priority 24576 }
    link Core -- A:Gi0/1
    link A:Gi0/2 -- B:Gi0/1`;

  test('mst', () => {
    expect(show('--switch B --view mst --vlan 1,10', input)).toBe(`B#show spanning-tree mst

##### MST0    vlans mapped:   1-9,11-19,21-4094
Bridge        address 0200.0000.0003  priority      32768 (32768 sysid 0)
Root          address 0200.0000.0001  priority      4096  (4096 sysid 0)
              port    Gi0/1           path cost     20000
Regional Root address 0200.0000.0002  priority      32768 (32768 sysid 0)
                                      internal cost 20000     rem hops 19
Operational   hello time 2 , forward delay 15, max age 20, txholdcount 6
Configured    hello time 2 , forward delay 15, max age 20, max hops    20

Interface                        Role Sts Cost      Prio.Nbr Type
----------------                 ---- --- --------- -------- --------------------------------
Gi0/1                            Root FWD 20000     128.1    P2p

##### MST1    vlans mapped:   10
Bridge        address 0200.0000.0003  priority      24577 (24576 sysid 1)
Root          this switch for MST1

Interface                        Role Sts Cost      Prio.Nbr Type
----------------                 ---- --- --------- -------- --------------------------------
Gi0/1                            Desg FWD 20000     128.1    P2p
`);
    expect(show('--switch A --view mst', input)).toMatch(
      /^Regional Root this switch$[^]*Mstr FWD 20000 +128\.1 +P2p Bound\(RSTP\)$/m,
    );
    expect(show('--switch Core --view mst', input)).toContain('not in mst mode');
  });

  test('mst-configuration', () => {
    const text = show('--switch A --view mst-configuration', input);
    expect(text).toContain(
      'Name      [R]\nRevision  3     Instances configured 3\nDigest    0x9357EBB7A8D74DD5FEF4F2BAB50531AA\n',
    );
    expect(text).toContain('\n0         1-9,11-19,21-4094\n1         10\n2         20\n');
  });

  test('a VLAN selects the tree that rules it on each switch', () => {
    const { trees } = json('show - --vlan 20', input);
    expect(trees.map(({ id, switches }) => `${id} ${switches.map(({ name }) => name)}`)).toEqual([
      'cst Core',
      'mst2 A,B',
    ]);
  });
});
