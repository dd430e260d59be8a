import { expect, test } from 'vitest';
import { run } from '../import/helpers.js';
import { networkOf } from '../support/topo.js';

const TRUNK = 'interface Gi0/1\n switchport mode trunk';
const PLAIN = 'spanning-tree mode pvst\nvlan 10,20';

/** Switch A with these lines, cabled from Gi0/1 to a plain switch B. */
function withLines(lines, far = TRUNK) {
  return run({
    'a.cfg': `hostname A\n${PLAIN}\n${TRUNK}\n${lines.replaceAll('; ', '\n')}`,
    'b.cfg': `hostname B\n${PLAIN}\n${far}`,
    'links.topo': 'link A:Gi0/1 -- B:Gi0/1',
  });
}

test.each([
  ['spanning-tree vlan 1-4094 priority 4096', 'switch A { priority 4096 }'],
  ['span vlan 10, 20 pri 4096; span vlan 20 pri 8192', 'vlan 10 priority 4096 vlan 20 priority 8192'],
  ['spanning-tree vlan 10 priority 4096; no spanning-tree vlan 10 priority', 'switch A switch B'],
  ['spanning-tree vlan 10 priority 32768', 'switch A switch B'],
  ['SPANNING-TREE VLAN 10 ROOT SECONDARY DIAMETER 4', 'vlan 10 root secondary diameter 4'],
  ['no spanning-tree extend system-id; spanning-tree vlan 1-20 priority 100', 'priority 100 extended-id off'],
  ['spanning-tree vlan 1-99 hello-time 1; spanning-tree vlan 10 max-age 12', 'hello 1s vlan 10 max-age 12s'],
  ['spanning-tree uplinkfast max-update-rate 50; spanning-tree backbonefast', 'uplinkfast rate 50 backbonefast'],
  ['spanning-tree portfast edge default; spanning-tree portfast edge bpduguard default', 'portfast bpduguard }'],
  ['spanning-tree loopguard default; interface Gi0/1; spanning-tree guard none', 'guard loop port Gi0/1 { guard off }'],
  ['errdisable recovery cause bpduguard; errdisable recovery interval 60', 'recovery 60s'],
  ['errdisable recovery interval 60', 'switch A switch B'],
  ['mac address-table aging-time 600', 'ageing 600s'],
  ['no spanning-tree vlan 10', 'switch A { no-tree 10 }'],
  ['no spanning-tree etherchannel guard misconfig', 'switch A { channel-guard off }'],
  ['errdisable recovery cause udld; errdisable recovery interval 30', 'switch A { recovery 30s for udld }'],
  ['errdisable recovery cause all', 'switch A { recovery 300s }'],
  ['errdisable recovery cause all; no errdisable recovery cause bpduguard', 'recovery 300s for udld, channel-guard'],
  ['udld port aggressive', 'port Gi0/1 { udld aggressive }'],
  ['exit; udld enable', 'port Gi0/1 { udld }'],
  ['udld port disable; exit; udld enable', 'switch A switch B'],
  ['spanning-tree portfast network; spanning-tree mode rapid-pvst', 'port Gi0/1 { portfast network }'],
  ['spanning-tree mode rapid-pvst; spanning-tree port type network default', 'port Gi0/1 { portfast network }'],
  [
    'spanning-tree portfast network; spanning-tree mode rapid-pvst; no spanning-tree bridge assurance',
    /^(?!.*portfast)/,
  ],
  ['no spanning-tree vlan 1,10,20', 'switch A { protocol none }'],
  ['spanning-tree portfast', 'switch A switch B'],
  ['spanning-tree portfast trunk', 'port Gi0/1 { portfast }'],
  ['spanning-tree vlan 10 cost 9; spanning-tree cost 5', 'vlan 1,20 cost 5 vlan 10 cost 9'],
  ['spanning-tree vlan 20 port-priority 64', 'port Gi0/1 { vlan 20 priority 64 }'],
  ['sw tr al vl 10; sw tr al vl add 20,30; sw tr al vl rem 10', 'port Gi0/1 { vlans 20,30 }'],
  ['switchport trunk allowed vlan except 2-10', 'vlans 1,11-4094'],
  ['sw tr al vl 10,20; sw tr al vl except 10', 'port Gi0/1 { vlans 1-9,11-4094 }'],
  ['switchport trunk allowed vlan none', 'port Gi0/1 { vlans none }'],
  ['switchport trunk native vlan 10', 'port Gi0/1 { native 10 }'],
  ['no vlan 20', 'switch A { vlans 1,10 }'],
  ['speed 100; duplex half', '{ speed 100M shared }'],
  ['bandwidth 100000', 'port Gi0/1 { cost 19 }'],
  ['shutdown', '{ down }'],
  ['line con 0; speed 9600; router bgp 1; shutdown', /B:Gi0\/1$/],
  ['interface Vlan10; shutdown; interface Gi0/1.5; shutdown', /B:Gi0\/1$/],
  ['interface range fa0/1 - 3 , gig 0/1-2; spanning-tree guard root', 'port Gi0/1 { guard root }'],
  [
    'exit; template EDGE;  spanning-tree guard root; interface Gi0/1;  source template EDGE',
    'port Gi0/1 { guard root }',
  ],
  [`spanning-tree mode mst; spanning-tree mst configuration; name ${'é'.repeat(20)}`, `region ${'é'.repeat(16)} {`],
  ['banner login Keep out; spanning-tree backbonefast; vlan 20; name LAB_K', 'backbonefast'],
  [
    'spanning-tree mode mst; spanning-tree mst configuration; name My Site; instance 1 vlan 10, 20; instance 2 vlan 20; exit; spanning-tree mst 0-1 priority 0',
    /region "My Site" \{ instance 1 vlans 10 instance 2 vlans 20 \}.*instance 0 priority 0 instance 1 priority 0/,
  ],
])('%s', (lines, expected) => {
  const { flat, placesOf } = withLines(lines);
  expect(flat).toMatch(expected);
  expect([...placesOf('not-modelled'), ...placesOf('refused-line')]).toEqual([]);
});

test.each([
  ['spanning-tree transmit hold-count 2', 'not-modelled'],
  ['no spanning-tree mst simulate pvst', 'not-modelled'],
  ['vpc orphan-port suspend', 'not-modelled'],
  ['switchport backup interface Gi0/2', 'not-modelled'],
  ['udld message time 7', 'not-modelled'],
  ['spanning-tree port-priority 100', 'refused-line'],
  ['spanning-tree vlan 5000 priority 0', 'refused-line'],
  ['interface range Gi0/5-2', 'refused-line'],
])('%s is reported at its line', (line, code) => {
  const { text, placesOf } = withLines(line);
  expect(placesOf(code)).toEqual(['a.cfg:6']);
  expect(networkOf(text).switches).toHaveLength(2);
});

test('a setting that the language refuses is reported at its line, and left out', () => {
  const { flat, placesOf } = withLines(
    'spanning-tree vlan 1-20 root primary',
    `${TRUNK}\nspanning-tree vlan 1-20 priority 0`,
  );
  expect(placesOf('not-modelled')).toEqual(['a.cfg:6']);
  expect(flat).toContain('switch A switch B { priority 0 }');
});

test('a quoted line stops before anything that is not a keyword', () => {
  const { notes } = withLines('spanning-tree mst key hunter2 1234; spanning-tree vlan 1 priority 1 ! password hunter2');
  expect(notes.map(({ message }) => message)).toContain('"spanning-tree mst …" is not modelled.');
  expect(JSON.stringify(notes)).not.toMatch(/hunter|1234/);
});

test.each([
  ['trunk', '', 'trunk'],
  ['trunk\nswitchport nonegotiate', '', 'access'],
  ['dynamic desirable', '', 'trunk'],
  ['dynamic auto', '', 'access'],
  ['access', 'switchport mode dynamic desirable', 'access'],
])('facing mode %j, a dynamic port %s negotiates', (mode, far, outcome) => {
  const { text } = withLines(`switchport mode ${mode}`, `interface Gi0/1\n${far}`);
  expect(networkOf(text).switches[1].ports[0].mode).toBe(outcome);
});

test('a session is replayed as the switch took it', () => {
  const { flat, notes } = run({
    log: `Switch>en
Switch#conf t
Switch(config)#spanning-tree mode rapid
Switch(config)#h S1
S1(config)#spanning-tree v
S1(config)#spanning-tree vlan 1 ?
S1(config)#spanning-tree vlan 1 priority 4096
S1(config)#spanning-tree backbonefast
                         ^
% Invalid input detected at '^' marker.
S1(config)#^Z`,
  });
  expect(flat).toBe('network { protocol rapid-pvst } switch S1 { priority 4096 }');
  expect(notes.filter(({ severity }) => severity !== 'info')).toMatchObject([{ code: 'config-missing' }]);
});

test('the running-config wins over the startup-config, which is reported', () => {
  const config = (priority) =>
    `version 15.2\nhostname A\nspanning-tree mode pvst\nspanning-tree vlan 1 priority ${priority}`;
  const { flat, placesOf } = run({ 'a-running.cfg': config(4096), 'a-startup.cfg': config(8192) });
  expect(flat).toContain('priority 4096');
  expect(placesOf('input-left-out')).toEqual(['a-startup.cfg:1']);
});

test('switches that kept the factory name are called after their files', () => {
  const config = 'hostname Switch\nspanning-tree mode rapid-pvst';
  const { flat, placesOf } = run({ 'floor1-confg': config, 'floor2/running-config.txt': config });
  expect(flat).toContain('switch floor1 switch floor2');
  expect(placesOf('name-guessed')).toHaveLength(2);
});

test('a guide or a template beside the configurations is left out', () => {
  const { flat, placesOf } = run({
    'a.cfg': 'hostname A\nspanning-tree mode rapid-pvst',
    'README.md': '# Next\n```\nhostname A\nspanning-tree vlan 1 priority 0\n```',
    'base.j2': 'hostname {{ name }}\nspanning-tree mode mst',
    'photo.png': new Uint8Array([137, 80, 78, 71, 0, 0, 0, 1, 2, 3, 0, 0, 4, 5]),
  });
  expect(flat).toBe('network { protocol rapid-pvst } switch A');
  expect(placesOf('file-skipped')).toHaveLength(2);
  expect(placesOf('input-left-out')).toEqual(['README.md:1']);
});

test.each([
  ['', true, 1],
  ['1000BaseSX SFP', true, 0],
  ['10/100/1000BaseTX', false, 0],
])('global UDLD on a port of type %j', (type, runs, warnings) => {
  const status = `end\nA#show interfaces status\nPort Name Status Vlan Duplex Speed Type\nGi0/1 connected trunk a-full a-1000 ${type}`;
  const { flat, placesOf } = withLines(`exit; udld aggressive; ${status}`);
  expect([flat.includes('udld aggressive'), placesOf('fibre-assumed').length]).toEqual([runs, warnings]);
});
