const TRIANGLE = `switch A { priority 4096 }
switch B, C

link L1 A -- B
link L2 A -- C
link L3 B -- C
`;

const config = (name, neighbor, extra) => `${name}#show running-config
hostname ${name}
spanning-tree mode pvst
${extra}
interface GigabitEthernet0/1
 switchport mode trunk
end
${name}#show cdp neighbors
Device ID        Local Intrfce     Holdtme    Capability  Platform  Port ID
${neighbor}             Gig 0/1           150             S I   WS-C2960  Gig 0/1
`;

/** Written into each test's workspace, beside the examples. */
export const FILES = {
  'lab.topo': `${TRIANGLE}\nscenario "L1 is cut" {\n  at 10s fail L1\n}\n`,
  'bare.topo': TRIANGLE,
  'blank.topo': '',
  'renamed/before.topo': `${TRIANGLE}\nscenario "L2 is cut" { fail L2 }\n`,
  'claims.topo': `${TRIANGLE}
scenario "Holds" { fail L2  expect outage under 31s }
scenario "Too hopeful" {
  fail L1
  expect outage under 5s
}
`,
  'vlans.topo': `network { protocol pvst  vlans 1-4 }
switch A { vlan 1,3 priority 4096 }
switch B { vlan 2,4 priority 4096 }
link A -- B
`,
  'devices/East.log': config('East', 'West', 'spanning-tree vlan 1 priority 4096'),
  'devices/West.log': config('West', 'East', 'spanning-tree etherchannel mystery'),
  'exported/keep.txt': '',
};
