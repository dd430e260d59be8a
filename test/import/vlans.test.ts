// Which VLANs exist where, and the access ports that say where they are wanted.
import { describe, expect, test } from 'vitest';
import { exportNetwork } from '../../language/export/index.js';
import { check } from '../../language/api/index.js';
import { networkOf } from '../support/topo.js';
import { run } from './helpers.js';

/** Switches A, B and C in a row, each with these lines. */
function chain({ all = '', A = '', B = '', C = '' }, more = {}) {
  const config = (name, own, ports) =>
    `hostname ${name}; spanning-tree mode rapid-pvst; interface range ${ports}; switchport mode trunk; ${all}; ${own}`.replaceAll(
      '; ',
      '\n',
    );
  return run({
    'a.cfg': config('A', A, 'Gi0/1'),
    'b.cfg': config('B', B, 'Gi0/1-2'),
    'c.cfg': config('C', C, 'Gi0/1'),
    'links.topo': 'link A:Gi0/1 -- B:Gi0/1\nlink B:Gi0/2 -- C:Gi0/1',
    ...more,
  });
}

const access = (range, vlan) => `interface range ${range}; switchport mode access; switchport access vlan ${vlan}`;
const codes = (text) => check(text).diagnostics.map(({ code }) => code);
const vlanTable = (name, ...vlans) =>
  `${name}#show vlan brief\nVLAN Name Status Ports\n${vlans.map((vlan) => `${vlan} v${vlan} active\n`).join('')}`;

describe('VLANs', () => {
  const users = `${access('Fa0/1-2', 10)}; spanning-tree portfast`;

  test('one that a transit switch lacks is split', () => {
    const { text, flat } = chain({ all: 'vtp mode transparent', A: users, C: users });
    expect(flat).toMatch(/switch B \{ vlans 1 \}.*link A:Gi0\/1 -- B:Gi0\/1 link/);
    expect(codes(text)).toContain('vlan-split');
    expect(codes(chain({ all: 'vtp mode transparent', A: users, B: 'vlan 10', C: users }).text)).not.toContain(
      'vlan-split',
    );
  });

  test('where VTP may hide them a switch has them all, until it lists them', () => {
    const switches = { A: `vlan 10,20; ${users}`, B: 'vtp mode client; vlan 20', C: users };
    const { flat, placesOf } = chain(switches);
    expect(flat).toContain('switch B switch C');
    expect(placesOf('vlans-assumed')).toEqual(['b.cfg:1']);
    expect(chain(switches, { 'b.txt': vlanTable('B', 1, 20) }).flat).toContain('switch B { vlans 1,20 }');
  });

  test('a few typed commands do not list them all', () => {
    const { flat } = run({ 'a.cfg': 'hostname A\nvlan 10,20', log: 'B(config)#vlan 10' });
    expect(flat).toMatch(/switch B$/);
  });

  test('a cabled port stays in a VLAN that was deleted', () => {
    const more = { 'host.topo': 'host PC\nlink A:Fa0/1 -- PC' };
    const { text } = chain({ all: 'vtp mode transparent', A: `${access('Fa0/1-2', 30)}; no vlan 30` }, more);
    const { ports } = networkOf(text).switches[0];
    expect(ports.filter(({ mode }) => mode === 'access')).toMatchObject([{ name: 'Fa0/1', native: 30, vlans: [] }]);
  });

  test("IOS's reserved VLANs are made neither by an allowed list nor by show vlan", () => {
    const all = 'switchport trunk allowed vlan 1,10,1001-1006';
    expect(chain({ all }).flat).toContain('rapid-pvst vlans 1,10,1001,1006 }');
    expect(chain({}, { 'a.txt': vlanTable('A', 1, 10, 1002, 1005) }).flat).toContain('rapid-pvst vlans 1,10 }');
    expect(chain({ all: `${all}; feature lacp` }).flat).toContain('rapid-pvst vlans 1,10,1001-1006 }');
  });

  test('a voice VLAN exists, and a note says that its phones are not counted', () => {
    const { flat, placesOf } = chain({ all: 'vtp mode transparent', A: `${users}; switchport voice vlan 20` });
    expect(flat).toContain('vlans 1,10,20 } switch A { port Fa0/1, Fa0/2 { access 10 portfast } }');
    expect(placesOf('voice-not-counted')).toHaveLength(1);
  });
});

describe('access ports', () => {
  test('equal ones share one statement, and shut ones are left out', () => {
    const { text, flat } = chain({
      A: `${access('Fa0/1-48', 10)}; spanning-tree portfast; spanning-tree bpduguard enable; interface range Fa0/2-3; shutdown`,
    });
    expect(flat).toMatch(/switch A \{ port Fa0\/1, Fa0\/4, [^{]* Fa0\/48 \{ access 10 portfast bpduguard \} \}/);
    expect(networkOf(text).hosts).toEqual([]);
  });

  test('output says which are in use', () => {
    const status = `A#show interfaces status
Port  Name Status     Vlan Duplex Speed Type
Fa0/1      notconnect 10   auto   auto  x
Fa0/2      connected  10   a-full a-100 x
Fa0/3      connected  1    a-full a-100 x`;
    const { flat } = chain(
      { A: `spanning-tree portfast default; ${access('Fa0/1-2', 10)}; interface range Fa0/3-4` },
      { status },
    );
    expect(flat).toContain('switch A { portfast port Fa0/2 { access 10 } port Fa0/3 { access 1 } }');
  });

  test('no root is expected in a VLAN that no cable carries', () => {
    const tree = (vlan, port) => `VLAN00${vlan}
  Bridge ID  Priority    ${32768 + vlan}
             Address     0024.50b7.3a80
             This bridge is the root
${port} Desg FWD 4 128.${vlan} P2p Edge
`;
    const A = `switchport trunk allowed vlan 10; ${access('Fa0/1', 20)}; spanning-tree portfast`;
    const { flat, placesOf } = chain({ A }, { log: `A#show spanning-tree\n${tree(10, 'Gi0/1')}${tree(20, 'Fa0/1')}` });
    expect(flat).toContain('expect vlan 10 root A');
    expect(placesOf('model-differs')).toEqual([]);
  });

  test('a port that hears another switch is none', () => {
    const tree = `A#show spanning-tree vlan 10
VLAN0010
  Bridge ID  Priority    32778
             Address     0024.50b7.3a80
Fa0/1 Altn BLK 19 128.1 P2p
Fa0/2 Desg FWD 19 128.2 P2p`;
    const { flat, placesOf } = chain({ A: access('Fa0/1-2', 10) }, { tree });
    expect(flat).toContain('port Fa0/2 { access 10 }');
    expect(flat).not.toContain('Fa0/1');
    expect(placesOf('cabling-missing')).toEqual(['tree:5']);
  });

  test('spare ones in VLAN 1 draw one note and no finding', () => {
    const spare = 'interface range Fa0/1-200; interface range Fa1/1-200; switchport mode access';
    const { text, flat, placesOf } = chain({ all: `switchport trunk allowed vlan 10; vlan 10; ${spare}` });
    expect(flat).not.toContain('Fa');
    expect(placesOf('port-left-out')).toHaveLength(1);
    expect(codes(text)).not.toContain('vlan-split');
    // Where the trunks carry VLAN 1, a port that was made an access port is taken to be in use.
    expect(networkOf(chain({ A: spare }).text).switches[0].ports).toHaveLength(201);
  });

  const slow = {
    A: `${access('Fa0/1-12', 10)}; interface Fa0/1; spanning-tree portfast; ${access('Fa0/13-14', 20)}; ${access('Fa0/15-16', 30)}`,
    C: access('Fa0/1', 10),
  };
  const hosts = { 'hosts.topo': 'host PC, Server\nlink A:Fa0/1 -- PC\nlink A:Fa0/14 -- Server' };

  test('without PortFast, the first of each switch and VLAN gets a stand-in, unless one has a host', () => {
    const { text } = chain(slow, hosts);
    expect(text.match(/^link .*stand-in/gm).map((line) => line.replace(/ +/g, ' '))).toEqual([
      'link A:Fa0/2 -- A-vlan10-stand-in',
      'link A:Fa0/15 -- A-vlan30-stand-in',
      'link C:Fa0/1 -- C-vlan10-stand-in',
    ]);
    expect(text).toMatch(/^host A-vlan10-stand-in +\/\/ a stand-in for 11 ports without PortFast/m);
  });

  test.each(['ios', 'containerlab'])('export to %s and import change neither them nor their stand-ins', (to) => {
    const people = (network) =>
      network.switches.flatMap(({ name, ports }) =>
        ports.map((port) => {
          const host = network.links[port.link]?.ends.find(({ kind }) => kind === 'host')?.host;
          return [name, port.name, port.number, port.mode, port.native, port.portFast, network.hosts[host]?.name];
        }),
      );
    const before = networkOf(chain(slow).text);
    const after = networkOf(
      run(Object.fromEntries(exportNetwork(before, to).map(({ name, text }) => [name, text]))).text,
    );
    expect(before.hosts).toHaveLength(4);
    expect(people(after)).toEqual(people(before));
  });
});
