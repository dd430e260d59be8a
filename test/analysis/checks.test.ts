import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DESIGN_CODES } from '../../language/analysis/checks/codes.js';
import { compile } from '../../language/lowering/compile.js';
import { check, inspect } from '../../language/review/check.js';
import { applyEdits } from '../../language/syntax/editing/edit.js';
import { campus } from '../bench/networks.js';
import { peers } from '../support/peers.js';
import { block, chain, LOAD_SHARING, triangle } from './designs.js';

const findings = (text) => inspect(compile(text)).diagnostics;
const codes = (text) => findings(text).map(({ code }) => code);

const regions = (second, third = 'region Two') => `network { protocol mst  vlans 1,10,20 }
region One { name "CAMPUS"  revision 1  instance 1 vlans 10,20 }
region Two { ${second} }
switch A { priority 4096  region One }
switch B { region One }
switch C { ${third} }
link A -- B  link A -- C  link B -- C`;

const pair = (network, a, b) => `network { ${network} }
switch A { priority 4096  port p1 { ${a} } }
switch B { port p1 { ${b} } }
link L A:p1 -- B:p1`;

const transit = (hosts) => `network { protocol pvst  vlans 1,10 }
switch A, C
switch B { priority 4096  vlans 1 }
link A -- B  link B -- C  ${hosts}`;

// Each: the code, a faulty design, a part of the message, and whether it has a quick fix.
// prettier-ignore
const FAULTY = [
  ['root-by-mac', block({ d1: '', d2: '' }), 'D1 is the root only because its MAC address is lowest', true],
  ['root-by-mac', block({ d2: 'priority 4096' }), 'D2 has the same priority', true],
  ['root-by-mac', block({ network: 'protocol pvst vlans 1-4', d1: 'vlan 1,2 priority 4096', d2: 'vlan 1,2 priority 8192' }), 'root in VLANs 3-4', true],
  ['root-by-mac', `region R { instance 1 vlans 10 }\n${block({ network: 'protocol mst region R vlans 1,10', d1: 'instance 0 priority 0', d2: 'instance 0 priority 4096' })}`, 'root in MST 1', true],
  ['root-at-edge', block({ a1: 'priority 0' }), 'D1 is better placed', true],
  ['root-at-edge', block({ d1: '', d2: '', a1: 'mac 0000.0c00.0001' }), 'A1 is the root, but it is at the edge', true],
  ['root-at-edge', block({ network: 'protocol pvst', d1: '', d2: '', a1: 'root primary' }), 'with 2 neighbours', true],
  ['no-backup-root', block({ d2: '' }), 'If D1 fails', true],
  ['uplinkfast-on-root', triangle({ a: 'uplinkfast' }), 'UplinkFast is on A, the root', true],
  ['uplinkfast-on-transit', `${triangle({ c: 'uplinkfast' })} switch D link C -- D`, 'other switches below', true],
  ['uplinkfast-on-transit', block({ d2: 'priority 8192 uplinkfast' }).replace(/link A\d -- D1/g, '$& { cost 8 }'), 'D2', true],
  ['uplinkfast-no-alternate', 'switch A { priority 0 } switch B { uplinkfast } link A -- B', 'does nothing on B', true],
  ['uplinkfast-inactive', triangle({ network: 'protocol rapid-pvst', c: 'uplinkfast' }), 'still raises', true],
  ['backbonefast-partial', triangle({ b: 'backbonefast', c: 'backbonefast' }), 'but not on A', true],
  ['backbonefast-partial', triangle({ network: 'backbonefast', c: 'backbonefast off' }), 'but not on C', true],
  ['backbonefast-inactive', triangle({ network: 'protocol rstp backbonefast' }), 'inactive on A, B and C', true],
  ['timers-ignored', triangle({ b: 'max-age 12 forward-delay 9' }), 'while A is the root', true],
  ['timers-ignored', triangle({ network: 'protocol pvst vlans 1-2', b: 'vlan 2 hello 1' }), '(hello 2 s)', true],
  ['timers-too-tight', triangle({ a: 'max-age 6 forward-delay 4' }), 'needs max age 12 s and forward delay 9 s', true],
  ['timers-too-tight', block({ network: 'protocol pvst', d1: 'root primary diameter 2', d2: 'root secondary' }), '3 switches across', true],
  ['timers-too-tight', chain(10, '', true), '10 switches across', true],
  ['network-too-deep', chain(24), 'for max age 20 s', false],
  ['network-too-deep', chain(10, 'protocol rstp max-age 6 forward-delay 4'), 'S8 is too far from the root, S1', false],
  ['network-too-deep', chain(8, 'protocol mst max-hops 4'), 'for max-hops 4', true],
  ['fast-link-blocked', triangle({ l2: 'speed 10M cost 4' }), 'L3 (1 Gb/s) is blocked at C:p2 while the slower L2 (10 Mb/s)', true],
  ['fast-link-blocked', triangle({ l3: 'speed 10G' }), 'Put the root at one end', false],
  ['mixed-costs', triangle({ c: 'costs long' }), 'C uses long path costs, and A and B short ones', true],
  ['vlan-split', `${pair('protocol pvst', 'vlans 1', '')} host X, Y { vlan 10 } link A -- X link B -- Y`, 'VLAN 10 between A and B', true],
  ['vlan-split', chain(4, 'protocol pvst vlans 1-9').replace('S2 -- S3', '$& { vlans 1-4 }'), 'VLANs 5-9', true],
  ['vlan-split', transit('host X, Y { vlan 10 } link A -- X link C -- Y'), 'between A and C, so stations on one side cannot reach the other. B does not have it.', true],
  ['vlan-split', transit(''), 'VLAN 10 between A and C', true],
  ['vlan-split', transit('host X link A -- X'), 'B does not have it', true],
  ['vlan-split', transit('host X, Y { vlan 10 } link A -- X link C -- Y').replace('B -- C', '$& { vlans 1 }'), 'does not allow it', true],
  ['vlan-off-tree', `region R { instance 1 vlans 10,20 }\n${triangle({ network: 'protocol mst region R vlans 1,10,20', l2: 'vlans 1,10' })}`, 'MST 1 forwards on L2, which does not carry VLAN 20, and blocks C:p2', true],
  ['vlan-off-tree', triangle({ network: 'vlans 1,10', l1: 'vlans 1' }), 'forwards on L1', true],
  ['native-vlan-mismatch', pair('protocol pvst vlans 1,10', 'native 10', ''), 'A:p1 has native VLAN 10, but B:p1', true],
  ['native-vlan-mismatch', pair('', 'access 10', 'access 20'), 'leak', true],
  ['trunk-mismatch', pair('protocol pvst vlans 1,10', '', 'access 10'), 'B:p1 is an access port', true],
  ['portfast-to-switch', triangle({ c: 'port p2 { portfast }' }), 'C:p2 faces a switch', true],
  ['bpdufilter-to-switch', pair('', 'bpdufilter', ''), 'cannot see this link', true],
  ['port-held', pair('', '', 'guard root'), 'B:p1 is root-inconsistent', false],
  ['port-held', pair('', '', 'bpduguard'), 'B:p1 is error-disabled', false],
  ['pvst-simulation', 'network { vlans 1,10 } switch M { protocol mst priority 8192 } switch P { protocol pvst vlan 10 priority 0 } link M -- P', 'M:p1 is PVST-inconsistent', false],
  ['region-mismatch', regions('name "CAMPUS" revision 2 instance 1 vlans 10,20'), 'the revision is 2, not 1', true],
  ['region-mismatch', regions('name "Campus" revision 1 instance 1 vlans 10,20'), 'the name is "Campus", not "CAMPUS"', true],
  ['region-mismatch', regions('name "CAMPUS" revision 1 instance 1 vlans 10'), 'VLAN 20 is in instance 0, not 1', true],
  ['region-mismatch', regions('', ''), 'default region', true],
  ['classic-among-rapid', triangle({ network: 'protocol rapid-pvst', c: 'protocol pvst' }), 'C still runs PVST+', true],
  ['too-many-instances', 'network { protocol pvst vlans 1-129 } switch A { priority 0 } switch B { max-instances 300 } link A -- B', 'A needs 129 trees', false],
  ['vlan-without-tree', triangle({ network: 'protocol pvst vlans 1-3', c: 'no-tree 2' }), 'C has no tree for VLAN 2', false],
  ['vlan-without-tree', triangle({ network: 'protocol pvst vlans 1-9 max-instances 7' }), 'A, B and C have no tree for VLANs 8-9', false],
  ['no-portfast', `${triangle({ network: 'protocol rapid-pvst' })} host H link C:e1 -- H`, 'C:e1 faces hosts but has no PortFast', true],
  ['no-portfast', triangle({ network: 'protocol rapid-pvst', c: 'port e1, e2 { access 1 }' }), 'costs them 30 s', true],
  ['no-portfast', `${triangle({ network: 'protocol rapid-pvst', c: 'port e1, e2 { channel-group 1  portfast off }' })} host H link C:e1 -- H link C:e2 -- H`, 'C:Po1 faces hosts', true],
  ['udld-one-sided', pair('', 'udld aggressive', ''), 'A:p1 runs UDLD, but B:p1', true],
  ['port-held', pair('protocol rstp', 'portfast network', ''), 'A:p1 is BA-inconsistent', false],
  ['channel-one-sided', 'switch A { port p1, p2 { channel-group 1 mode on } } switch B link A:p1 -- B link A:p2 -- B', 'leads to B:p1 and B:p2', false],
  ['peer-mismatch', peers({ n1: 'peer-switch' }), 'unless both N1 and N2 have it', false],
  ['peer-mismatch', peers({ both: 'peer-switch', priorities: [0, 4096] }), 'unequal priorities', false],
  ['peer-mismatch', peers({ leg2: 'guard root' }), 'differ in their guard, a type-1 parameter, so the secondary', false],
  ['peer-mismatch', peers({ network: 'vlans 1-3', leg2: 'vlans 1,2' }), 'do not all carry VLAN 3', false],
  ['standing-loop', 'switch A, B { protocol none } link L1 A -- B link L2 A -- B', 'L1 and L2', false],
  ['never-settles', chain(24), 'changing', false],
];

describe('a faulty design', () => {
  test.each(FAULTY)('%s %#', (code, text, words, fixable) => {
    const { network, diagnostics } = inspect(compile(text));
    const found = diagnostics.filter((diagnostic) => diagnostic.code === code);
    expect(found, JSON.stringify(diagnostics)).toHaveLength(1);
    expect(found[0].severity).toBe('warning');
    expect(found[0].message).toContain(words);
    expect(Boolean(found[0].fixes)).toBe(fixable);
    for (const fix of found[0].fixes ?? []) {
      const fixed = applyEdits(text, network, fix.edits);
      const left = findings(fixed).filter((other) => other.code === code || other.severity === 'error');
      expect(left, fixed).toEqual([]);
    }
  });

  test('every code is tried', () => {
    expect(new Set(FAULTY.map(([code]) => code))).toEqual(new Set(DESIGN_CODES));
  });
});

// prettier-ignore
const SOUND = {
  triangle: triangle(),
  'UplinkFast and BackboneFast': triangle({ network: 'backbonefast', c: 'uplinkfast' }),
  'a distribution block': block(),
  'a block with a fast trunk': block({ trunk: 'speed 10G' }),
  'load sharing': LOAD_SHARING,
  'the same timers on the backup root': block({ network: 'protocol pvst', d1: 'root primary diameter 3', d2: 'root secondary diameter 3' }),
  'timers as a default': triangle({ network: 'max-age 12 forward-delay 9' }),
  "a rapid switch's own hello": triangle({ network: 'protocol rstp', b: 'hello 1' }),
  'a ring of seven': chain(7, '', true),
  'a rapid ring of twenty': chain(20, 'protocol rstp', true),
  'a chain with no loop to block': chain(12),
  'a lone core above a pair': `${block({ d1: 'priority 8192', d2: 'priority 12288' })} switch Core { priority 0 } link Core -- D1 link Core -- D2`,
  'a VLAN pruned where nobody is in it': `${pair('protocol pvst', 'vlans 1', '')} host X, Y { vlan 10 } link A -- X link A -- Y`,
  'a slow link kept for some VLANs': triangle({ network: 'protocol pvst vlans 1-2', c: 'port p1 { vlan 2 cost 1 }', l2: 'speed 100M' }),
  'a vPC pair': peers({ both: 'peer-switch' }),
  'hosts without PortFast where nothing can fail over': `${pair('protocol rapid-pvst', '', '')} host H link B -- H`,
  'hosts without PortFast on the root': `${triangle({ network: 'protocol rapid-pvst' })} host H link A -- H`,
  'two regions': regions('name "FACTORY" instance 1 vlans 10'),
  'two regions, numbered': regions('name "SITE-10" instance 1 vlans 10').replace('"CAMPUS"', '"SITE-1"'),
  'a guard that has nothing to do': pair('', 'guard root', ''),
  'an unmanaged switch below an edge port': 'switch A { port p1 { portfast } } switch U { protocol none } link A:p1 -- U',
};

test.each(Object.entries(SOUND))('sound: %s', (_, text) => {
  expect(findings(text)).toEqual([]);
});

test.each(['stp', 'pvst', 'rstp', 'rapid-pvst', 'mst'])(
  'a three-tier campus of any size is sound under %s',
  (protocol) => {
    for (const size of [5, 12, 50]) expect(findings(campus(size, protocol))).toEqual([]);
  },
);

test('a three-switch exercise learns why its root won, without a warning', () => {
  const text = 'switch A, B, C  link A -- B  link B -- C  link A -- C';
  expect(findings(text)).toMatchObject([{ code: 'root-by-mac', severity: 'info' }]);
});

test('a finding stands at the setting that causes it', () => {
  const text = triangle({ a: 'uplinkfast' });
  const [{ place }] = findings(text);
  expect(text.split('\n')[place.line - 1].slice(place.column - 1, place.endColumn - 1)).toBe('uplinkfast');
});

test('a comment turns a check off', () => {
  const text = block({ d2: '' });
  expect(codes(text)).toEqual(['no-backup-root']);
  expect(codes(`// rootward-ignore-file no-backup-root\n${text}`)).toEqual([]);
});

test('a failed expectation is an error at its line, in or out of a scenario', () => {
  const text = `${triangle()}\nexpect root B\nscenario "cut" {\nfail L1\nexpect outage under 5s\n}`;
  expect(findings(text)).toMatchObject([{ code: 'expectation-failed', severity: 'error', place: { line: 8 } }]);
  expect(check(text).diagnostics.map(({ place }) => place.line)).toEqual([8, 11]);
});

test('the manual has a section for each code, and no other', () => {
  const sections = readFileSync('docs/design-checks.md', 'utf8').match(/(?<=^### ).*/gm);
  expect(sections.toSorted()).toEqual([...DESIGN_CODES, 'expectation-failed', 'simulation-limit'].sort());
});
