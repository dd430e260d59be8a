import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../language/lowering/compile.js';
import { CODES } from '../../language/syntax/messages.js';
import { codesOf, networkOf, onlyDiagnostic, PAIR } from './support.js';

// `@` stands for two switches and a link. Each text has one diagnostic; a last item is the text after its first fix.
const SYNTAX = [
  ['swich A', 'error unknown-word', 'Did you mean switch?', 'switch A'],
  ['switch\nswitch B', 'error syntax', '"switch" needs a name'],
  ['switch A B C', 'error syntax', 'comma between names', 'switch A, B, C'],
  ['switch A priority 4096', 'error syntax', 'between braces', 'switch A { priority 4096 }'],
  ['switch A\n priority 0\n hello 1\n}', 'error syntax', 'between braces', 'switch A {\n priority 0\n hello 1\n}'],
  [
    'switch A {\n hello 1\nswitch B',
    'error unclosed',
    'before "switch" on line 3',
    'switch A {\n hello 1\n}\nswitch B',
  ],
  [
    'switch A {\n port 1 { cost 4\n port 2 {}\n}',
    'error unclosed',
    'port block',
    'switch A {\n port 1 { cost 4 }\n port 2 {}\n}',
  ],
  ['switch A {\n hello 1\nregion R {}', 'error unclosed', 'before "region"'],
  ['switch A {}}', 'error syntax', 'closes nothing', 'switch A {}'],
  ['switch A { prioirty 0 }', 'error unknown-word', 'Did you mean priority?', 'switch A { priority 0 }'],
  ['switch A {\n priority\n hello 2\n}', 'error syntax', '"priority" needs a value'],
  ['switch A { priority = 0 }', 'error syntax', 'without "="', 'switch A { priority 0 }'],
  ['switch A { priority: 0 }', 'error syntax', 'not needed', 'switch A { priority 0 }'],
  ['switch A { priority 0, hello 1 }', 'error syntax', 'No comma', 'switch A { priority 0 hello 1 }'],
  ['switch A { priority 32,768 }', 'error syntax', 'without commas', 'switch A { priority 32768 }'],
  ['switch A { max age 20 }', 'error unknown-word', 'max-age', 'switch A { max-age 20 }'],
  ['switch A { no uplinkfast }', 'error unknown-word', 'uplinkfast off', 'switch A { uplinkfast off }'],
  ['switch A { protocol pvst+ }', 'error syntax', 'plus sign', 'switch A { protocol pvst }'],
  ['switch A (priority 0)', 'error syntax', 'curly braces', 'switch A { priority 0 }'],
  ["switch 'Core 1'", 'error syntax', 'double quotes', 'switch "Core 1"'],
  ['switch R&D', 'error syntax', 'double quotes', 'switch "R&D"'],
  ['switch A\x07', 'error syntax', 'U+0007', 'switch A'],
  ['switch A { port Gi 0/1 {} }', 'error syntax', 'no space', 'switch A { port Gi0/1 {} }'],
  ['switch A { link A -- A }', 'error misplaced', 'outside every block'],
  ['network { vlans 1 2 3 }', 'error syntax', 'comma between VLANs', 'network { vlans 1,2,3 }'],
  ...['-', '->', '<->', 'to'].map((mark) => [`@link A ${mark} B`, 'error syntax', '--', '@link A -- B']),
  ['@link A B', 'error syntax', 'needs "--"', '@link A -- B'],
  ['@link A-B', 'error syntax', 'Two dashes', '@link A -- B'],
  ['@link A --\nlink A -- B', 'error syntax', 'needs a switch or host'],
  ['@link A -- B -- A', 'error syntax', 'two ends'],
  ['@link A Gi0/1 -- B Gi0/1', 'error syntax', 'colon', '@link A:Gi0/1 -- B:Gi0/1'],
  ['@A -- B', 'error syntax', 'word link', '@link A -- B'],
  ['@segment A, B', 'error syntax', 'has a name', '@segment Hub A, B'],
  ['@at 1 fail L1\nat 2 restore L1', 'error misplaced', 'in a scenario'],
  ['vlan 10\n name USERS\nvlan 20', 'error misplaced', 'network { vlans'],
  ['@priority 0', 'error misplaced', 'switch or port'],
  ['@scenario L1 is cut {}', 'error syntax', 'double quotes', '@scenario "L1 is cut" {}'],
  ['@scenario "cut {\n fail L1\n}', 'error unclosed', 'quote', '@scenario "cut" {\n fail L1\n}'],
  ['@scenario x { at 1 cut L1 }', 'error unknown-word', 'fail', '@scenario x { at 1 fail L1 }'],
  ['@scenario x { fail link L1 }', 'error syntax', 'name alone', '@scenario x { fail L1 }'],
  ['@scenario x { 1s fail L1 }', 'error syntax', 'word at', '@scenario x { at 1s fail L1 }'],
  ['@scenario x { fail L1 at 1s }', 'error syntax', 'time comes first', '@scenario x { at 1s fail L1 }'],
  [
    '@scenario x { fail L1 at 1s\nexpect no loop }',
    'warning syntax',
    'next line',
    '@scenario x { at 1s fail L1\nexpect no loop }',
  ],
  ['@scenario x { ping A B }', 'error syntax', '"->"', '@scenario x { ping A -> B }'],
  ['@scenario x { expect outage < 5s }', 'error syntax', '"under"', '@scenario x { expect outage under 5s }'],
  ['@expect A is root', 'error syntax', 'root A', '@expect root A'],
  ['@expect A:p1 blocked', 'error unknown-word', 'blocking', '@expect A:p1 blocking'],
  ['@expect A forwarding', 'error syntax', 'of a port'],
  ['@expect root\nexpect no loop', 'error syntax', "needs a switch's name"],
  ['@/* {', 'error unclosed', 'never ends'],
  ['\0\x01\x02PK{{"', 'error not-text', 'binary'],
  ['', 'error empty-file', 'is empty'],
  ['// nothing', 'error empty-file', 'no switch'],
];

const IOS = [
  ['switch A { spanning-tree uplinkfast }', 'switch A { uplinkfast }'],
  [
    'switch A\nspanning-tree vlan 1 root primary diameter 3 hello-time 1',
    'switch A { vlan 1 root primary diameter 3  vlan 1 hello 1s }',
  ],
  ['switch A { port 1 { bpduguard enable } }', 'switch A { port 1 { bpduguard } }'],
  ['switch A { pathcost method long }', 'switch A { costs long }'],
  ['switch A { port 1 { switchport trunk allowed vlan 2 } }', 'switch A { port 1 { vlans 2 } }'],
  ['switch A {\nswitchport trunk allowed vlan 2\n}', 'switch A {\n// switchport trunk allowed vlan 2\n}'],
  ['switch A { no spanning-tree vlan 10,20 }', 'switch A { no-tree 10,20 }'],
  ['switch A { no spanning-tree vlan 1-4094 }', 'switch A { protocol none }'],
  ['switch A { port 1 { udld port aggressive } }', 'switch A { port 1 { udld aggressive } }'],
  ['switch A { port 1 { spanning-tree port type network } }', 'switch A { port 1 { portfast network } }'],
  [
    'switch A {\nvpc domain 1\npeer-switch\nrole priority 5\n}',
    'switch A {\nvpc-domain 1\npeer-switch\nrole-priority 5\n}',
  ],
  ['interface Gi0/1\n channel-group 2 mode on', 'switch NewSwitch {\n  port Gi0/1 { channel-group 2 mode on }\n}'],
  ['interface Gi0/1', 'switch NewSwitch {\n  port Gi0/1 {}\n}'],
  [
    'S1(config)# spanning-tree mode pvst\nS1(config)#no spanning-tree backbonefast',
    'switch NewSwitch { protocol pvst  backbonefast off }',
  ],
  [
    'switch A {\n  interface GigabitEthernet0/1\n   spanning-tree cost 5\n   speed 100\n  hello 1\n}',
    'switch A {\n  port Gi0/1 {\n    cost 5\n    // speed 100\n  }\n  hello 1\n}',
  ],
  [
    'hostname S1\nenable secret 5 $1$x\nspanning-tree mode mst\nspanning-tree mst configuration\n name X\n instance 1 vlan 10\n!\ninterface range Fa0/1 - 2\n switchport access vlan 10\nend\n\n// mine\nhost H',
    'switch S1 {\n  protocol mst\n  region Campus\n  port Fa0/1, Fa0/2 { access 10 }\n}\nregion Campus { name X  instance 1 vlans 10 }\n\n// mine\nhost H',
  ],
].map(([text, fixed]) => [text, 'error ios-command', 'IOS', fixed]);

const CATOS = [
  ['switch A { set spantree uplinkfast enable }', 'switch A { uplinkfast }'],
  ['switch A { set spantree uplinkfast enable rate 40 all-protocols off }', 'switch A { uplinkfast rate 400 }'],
  ['switch A {\nConsole> (enable) set spantree backbonefast disable\n}', 'switch A {\nbackbonefast off\n}'],
  ['switch A\nset spantree root 1-10 dia 4', 'switch A { extended-id off  vlan 1-10 root primary diameter 4 }'],
  [
    'switch A {\nextended-id off\nset spantree root secondary 22,24 dia 5 hello 1\n}',
    'switch A {\nextended-id off\nvlan 22,24 root secondary diameter 5  vlan 22,24 hello 1s\n}',
  ],
  [
    'switch A { clear spantree root 2 }',
    'switch A { vlan 2 priority 32768  vlan 2 hello 2s  vlan 2 forward-delay 15s  vlan 2 max-age 20s }',
  ],
  [
    'set system name S1\nset spantree portvlanpri 1/1-2 16 2-3\nset spantree portvlancost 1/2 cost 9 4\nset spantree portvlancost 1/1 5',
    'switch S1 {\n  // set spantree portvlancost 1/1 5\n  port 1/1 { vlan 2-3 priority 64 }\n  port 1/2 { vlan 2-3 priority 64  vlan 4 cost 9 }\n}',
  ],
].map(([text, fixed]) => [text, 'error ios-command', 'CatOS', fixed]);

const MEANING = [
  ['switch A { priority 65536 }', 'error out-of-range', 'from 0 to 65535'],
  ['switch A { priority -1 }', 'error out-of-range', 'from 0 to 65535'],
  ['switch A { hello 11 }', 'error out-of-range', 'from 1s to 10s', 'switch A { hello 10s }'],
  ['switch A { hello 1.5 }', 'error bad-value', 'whole number of seconds'],
  ['switch A { recovery 29s }', 'error out-of-range', 'from 30s'],
  ['switch A { protocol mstp }', 'error bad-value', 'Did you mean mst?', 'switch A { protocol mst }'],
  ['switch A { mac 00164748dc80 }', 'error bad-value', 'not a MAC', 'switch A { mac 0016.4748.dc80 }'],
  ['switch A { mac 00:16:47:48:dc }', 'error bad-value', 'not a MAC'],
  ['network { vlans 20-10 } switch A', 'error bad-value', 'backward', 'network { vlans 10-20 } switch A'],
  ['network { vlans 1-4095 } switch A', 'error out-of-range', '1 to 4094'],
  ['@link A -- B { speed 1000 }', 'error bad-value', 'unit', '@link A -- B { speed 1G }'],
  ['switch ""', 'error bad-value', 'empty'],
  [
    'switch A { protocol pvst priority 100 }',
    'error priority-step',
    '0 or 4096',
    'switch A { protocol pvst priority 0 }',
  ],
  ['switch A { protocol rstp priority 100 }', 'warning priority-step', 'real switches'],
  ['switch A { protocol mst port 1 { priority 8 } }', 'error priority-step', '0 or 16'],
  ['switch A { priority 100 } scenario x { set A { protocol mst } }', 'error priority-step', 'Under mst'],
  ['switch A { max-age 30 }', 'warning timer-relation', 'max-age to 28s, or raise forward-delay to 16s'],
  ['switch A { hello 10 }', 'warning timer-relation', 'max-age to 22s'],
  ['switch A { priority 1 priority 2 }', 'warning duplicate-setting', 'later one wins', 'switch A { priority 2 }'],
  ['switch A { port 1 { access 2 native 3 } }', 'error conflicting-settings', 'either'],
  ['region R { instance 1 vlans 1-5 instance 2 vlans 5 } switch A', 'error conflicting-settings', 'VLAN 5'],
  ['@segment S A, B { shared off }', 'error conflicting-settings', 'always shared'],
  ['@segment S A, B { members 2 }', 'error misplaced', 'of a link'],
  ['switch A { cost 4 }', 'error misplaced', 'port or link'],
  ['switch A { guard root }', 'error misplaced', 'on the ports'],
  ['network { root primary } switch A', 'error misplaced', 'no default'],
  ['switch A { vlan 2 uplinkfast }', 'error misplaced', 'every tree', 'switch A { uplinkfast }'],
  ['network { vlan 2,3 } switch A', 'error syntax', 'vlans', 'network { vlans 2,3 } switch A'],
  ['switch A { port 1 { vlan 2 portfast } }', 'error syntax', 'access', 'switch A { port 1 { access 2 portfast } }'],
  ['region R { instance 1 vlan 2 } switch A', 'error syntax', 'vlans', 'region R { instance 1 vlans 2 } switch A'],
  [
    'switch A { vlan 1 priority 0 }',
    'error no-effect',
    'the default',
    'network { protocol pvst }\n\nswitch A { vlan 1 priority 0 }',
  ],
  ['switch A { protocol mst vlan 1 priority 0 }', 'warning no-effect', 'only under pvst', 'switch A { protocol mst }'],
  ['switch A { protocol pvst instance 1 priority 0 }', 'warning no-effect', 'only under mst'],
  ['region R {} switch A { protocol mst region R instance 1 priority 0 }', 'warning no-effect', 'no instance 1'],
  [
    'region R { instance 1 vlans 1 } switch A { protocol mst region R instance 1 hello 1 }',
    'warning no-effect',
    'one set of timers',
  ],
  ['region R {} switch A', 'warning no-effect', 'No switch is in'],
  ['network { max-hops 5 } @', 'warning no-effect', 'only under mst'],
  ['switch A { protocol none priority 0 }', 'warning no-effect', 'no spanning tree'],
  ['switch A { bpduguard } host H link A -- H', 'warning no-effect', 'only PortFast ports'],
  ['switch A { port p1 { bpduguard bpdufilter } } link A -- A', 'warning no-effect', 'drops every BPDU'],
  ['switch A { recovery 30 }', 'info no-effect', 'no bpduguard'],
  ['switch A { hello 9 root primary diameter 7 }', 'error root-refused', 'max-age 69s'],
  ['switch A, B { root primary } link A -- B', 'warning root-conflict', 'both root primary'],
  ['switch Core1 link Core1 -- Coer1', 'error unknown-name', 'Did you mean Core1?', 'switch Core1 link Core1 -- Core1'],
  [
    '@link A -- C\nscenario x { fail A:p2 }',
    'error unknown-name',
    'Declare it',
    '@switch C\nlink A -- C\nscenario x { fail A:p2 }',
  ],
  ['@link A.Gi0/1 -- B', 'error unknown-name', 'A:Gi0/1', '@link A:Gi0/1 -- B'],
  ['@scenario x { fail A-B }', 'error unknown-name', 'A -- B', '@scenario x { fail A -- B }'],
  ['@host H { vlan 2 priority 0 }', 'error misplaced', 'not of a host', '@host H { vlan 2 }'],
  ['switch A { region R }', 'error unknown-name', 'No region'],
  ['@expect A:p2 root', 'error unknown-port', 'Its ports: p1', '@expect A:p1 root'],
  [
    'network { protocol pvst vlans 1 } switch A { vlan 2 hello 1 }',
    'warning unknown-vlan',
    'VLAN 2',
    'network { protocol pvst vlans 1-2 } switch A { vlan 2 hello 1 }',
  ],
  ['network { vlans 1 } switch A host H { vlan 5 } link A -- H', 'error unknown-vlan', 'VLAN 5'],
  [
    'network { vlans 1 } switch A { vlans 1,5-6 }',
    'error unknown-vlan',
    'VLAN 5-6',
    'network { vlans 1,5-6 } switch A { vlans 1,5-6 }',
  ],
  ['network { vlans 1 } switch A scenario x { set A { vlans 5 } }', 'error unknown-vlan', 'VLAN 5'],
  [
    'switch A { vlans 1 } host H { vlan 5 } link A -- H',
    'warning unknown-vlan',
    'access port p1 carries nothing',
    'switch A { vlans 1,5 } host H { vlan 5 } link A -- H',
  ],
  ['switch A { vlans 1 } host H { vlan 5 } link A -- H { vlans 1,5 }', 'warning unknown-vlan', 'host on p1 is cut off'],
  [
    'network { protocol pvst vlans 1-2 priority 0 } switch A { vlans 1 vlan 2 hello 1 }',
    'warning unknown-vlan',
    'A does not have VLAN 2',
    'network { protocol pvst vlans 1-2 priority 0 } switch A { vlans 1-2 vlan 2 hello 1 }',
  ],
  [
    'network { vlans 1-2 } switch A { vlans 1 port p1 { vlans 2-9 } } link A -- A',
    'warning unknown-vlan',
    'A does not have VLAN 2,',
  ],
  ['switch A { vlan 1,2 }', 'error syntax', 'Did you mean vlans?', 'switch A { vlans 1,2 }'],
  ['switch A { vlan 1 vlans 1,2 }', 'error misplaced', 'no vlan or instance prefix', 'switch A { vlans 1,2 }'],
  ['@expect vlan 1,7 root A', 'error unknown-vlan', 'VLAN 7'],
  ['@expect vlan 1,2 root A', 'error unknown-vlan', 'VLAN 2'],
  ['@link A -- L1', 'error wrong-kind', 'is a link'],
  ['@host H link A -- H:eth0', 'error wrong-kind', 'no ports', '@host H link A -- H'],
  ['@expect root L1', 'error wrong-kind', 'a switch is needed'],
  ['@switch a', 'error duplicate-name', 'letter case'],
  ['@host L1', 'error duplicate-name', 'one set of names'],
  ['network {} network {} switch A', 'error duplicate-name', 'one network block'],
  ['@scenario x {} scenario X {}', 'error duplicate-name', 'own title'],
  ['switch A, B { mac 0016.4748.dc80 }', 'error duplicate-mac', 'A and B'],
  ['switch A { mac 0016.4748.dc85 } host H { mac 0016.4748.dc80 stations 9 }', 'error duplicate-mac', 'dc85'],
  ['switch A { port Gi0/1 {} port gig0/1 {} }', 'error duplicate-port', 'already has a block'],
  ['switch A { port a, b { number 1 } }', 'error duplicate-port', 'number 1'],
  ['@link A:1 -- B link A:1 -- B', 'error cabled-twice', 'A:1'],
  ['@host H link H -- A link H -- B', 'error cabled-twice', 'second host'],
  ['switch A { port Gi0/1 { cost 4 } } link A -- A', 'warning uncabled-port', 'p1 and p2'],
  ['switch A { port Gi0/1 { portfast } }', 'info uncabled-port', 'No link uses'],
  ['@switch C', 'warning unconnected', 'No link joins C'],
  ['@host H', 'warning unconnected', 'has no link'],
  ['switch A { port p1 { access 2 } } host H { vlan 3 } link A -- H', 'error host-vlan', 'VLAN 2'],
  ['switch A { port p1 { vlans 1 } } host H { vlan 3 } link A -- H', 'warning host-vlan', 'cut off'],
  [
    'switch A host H host I { vlan 2 } link A -- H link A -- I scenario x { ping H -> I }',
    'warning host-vlan',
    'routes',
  ],
  ['@scenario x { fail A -- A }', 'error no-such-link', 'No link joins'],
  [
    '@link A -- B scenario x { fail B -- A }',
    'error ambiguous-link',
    'L1, A:p2--B:p2',
    '@link A -- B scenario x { fail L1 }',
  ],
  ['@switch C link C -- A scenario x { silence L1 from C }', 'error cannot-apply', 'not cabled'],
  ['@scenario x { set A { mac 0016.4748.dc80 } }', 'error cannot-apply', 'mid-run'],
  ['@scenario x { set L1 { down } }', 'error cannot-apply', 'fail or restore'],
  ['@scenario x { ping A -> A }', 'error cannot-apply', 'Both ends'],
  ['@scenario x { at 2 fail L1 at 1 restore L1 }', 'warning cannot-apply', 'is not down'],
  ['@scenario x { fail L1 fail L1 }', 'warning cannot-apply', 'already down'],
  ['@scenario x { until 5 at 6 fail L1 }', 'warning cannot-apply', 'never happens'],
  ['@scenario x { lose 30 on L1 }', 'error bad-value', 'percentage', '@scenario x { lose 30% on L1 }'],
  ['@scenario x { until 5 at 6 expect root A }', 'error bad-expectation', 'never checked'],
  [
    '@scenario x { at 6 expect outage under 1 }',
    'error bad-expectation',
    'whole run',
    '@scenario x { expect outage under 1 }',
  ],
  ['@expect converged within 1', 'error bad-expectation', 'in a scenario'],
  ['@expect A:p1 root alternate', 'error bad-expectation', 'both roles'],
  ['@expect instance 1 root A', 'error bad-expectation', 'No region'],
  ['@expect vlan 1 no loop', 'error bad-expectation', 'prefix', '@expect no loop'],
];

test.each([...SYNTAX, ...IOS, ...CATOS, ...MEANING].map((row) => [row[0], row]))(
  '%j',
  (_, [text, kind, words, fixed]) => {
    const diagnostic = onlyDiagnostic(text.replace('@', PAIR));
    expect(`${diagnostic.severity} ${diagnostic.code}`).toBe(kind);
    expect(diagnostic.message).toContain(words);
    if (fixed !== undefined) expect(diagnostic.fixed).toBe(fixed.replace('@', PAIR));
  },
);

test.each([
  ['timers at the edge of the relation', 'switch A { max-age 6 forward-delay 4 }'],
  [
    'a default that acts on some switches',
    'network { dialect cisco priority 4096 } switch A { protocol rstp } switch U { protocol none } link A -- U',
  ],
  ['a setting that waits for a migration', 'switch A { vlan 1 priority 0 } scenario x { set A { protocol pvst } }'],
  [
    'a prefix that narrows another',
    'network { protocol pvst vlans 1-9 } switch A { vlan 1-9 priority 0 vlan 5 priority 4096 }',
  ],
  ['spare ports in a block with a cabled one', 'switch A { port p1, p7 { portfast } } host H link A -- H'],
  [
    'a default for a VLAN that one switch has',
    'network { protocol pvst vlan 2 hello 1 } switch A { vlans 1 } switch B { vlans 1-2 } link A -- B',
  ],
  ['restoring what starts down', 'switch A { down } link L A -- A { down } scenario x { restore A restore L }'],
  ['restoring a guarded port', 'switch A { port p1 { bpduguard } } link A -- A scenario x { at 9 restore A:p1 }'],
  ['a range of VLANs with gaps in a claim', 'network { vlans 1,5 } switch A expect vlan 1-9 root A'],
])('%s is fine', (_, text) => expect(codesOf(text)).toEqual([]));

test('each broken line gets one error, at its own place', () => {
  const { diagnostics } = compile('swich A { priority 0 }\nswitch B { hello }\nlink A - B\nswitch C\n');
  expect(diagnostics.map(({ place }) => [place.line, place.column, place.endColumn])).toEqual([
    [1, 1, 6],
    [2, 12, 17],
    [3, 8, 9],
  ]);
});

test('the empty file offers a start that compiles', () => {
  expect(networkOf(onlyDiagnostic('').fixed).switches).toHaveLength(3);
});

describe('rootward-ignore', () => {
  test.each([
    ['@switch C // rootward-ignore unconnected\nswitch D', 1],
    ['@# rootward-ignore no-effect, Unconnected: it is a spare\n\nswitch C\nswitch D', 1],
    ['@switch C\nswitch D /* rootward-ignore-file unconnected */', 0],
    ['@switch C // rootward-ignore no-effect\nswitch D', 2],
    ['@switch A // rootward-ignore duplicate-name', 1],
  ])('%j leaves %d', (text, left) => expect(codesOf(text.replace('@', PAIR))).toHaveLength(left));

  test('covers the codes of other checks too', () => {
    const { muted } = compile('switch A // rootward-ignore root-by-mac');
    const on = (line) => ({ severity: 'warning', code: 'root-by-mac', place: { line } });
    expect([muted(on(1)), muted(on(2))]).toEqual([true, false]);
  });
});

test('the manual has a section for every code, and for no other', () => {
  const page = readFileSync(new URL('../../docs/diagnostics.md', import.meta.url), 'utf8');
  expect(Array.from(page.matchAll(/^### (.*)$/gm), ([, code]) => code).sort()).toEqual(
    [...CODES, 'unreadable-file', 'wrong-call', 'internal-error'].sort(),
  );
});
