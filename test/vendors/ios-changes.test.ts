import { expect, test } from 'vitest';
import { formatVlans, vlanSet } from '../../language/network/vlans.js';
import { changeBetween } from '../../language/review/change/plan.js';
import { iosLines } from '../../language/vendors/ios/write/changes.js';
import { networkOf } from '../support/topo.js';

function linesFor(old, now, network = 'protocol pvst  vlans 1,10,20', link = 'A:Gi0/1 -- B:Gi0/1') {
  const [before, after] = [old, now].map((settings) =>
    networkOf(`network { ${network} } region R { instance 2 vlans 10 } switch A { ${settings} } switch B link ${link}`),
  );
  return iosLines(...changeBetween(before, after).union.sides).flatMap(({ lines }) => lines);
}

test('a change to many VLANs takes several lines, each short enough for a switch', () => {
  const odd = formatVlans(vlanSet(Array.from({ length: 500 }, (_, i) => 2 * i + 1)));
  const lines = linesFor('', 'priority 4096', `protocol pvst  vlans ${odd}`);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(254);
  expect(lines.map((line) => /^spanning-tree vlan (\S+) priority 4096$/.exec(line)[1]).join()).toBe(odd);
});

const MST = 'protocol mst  region R';

test.each([
  ['', 'max-age 12', 'spanning-tree vlan 1,10,20 max-age 12'],
  ['priority 4096', 'priority 4096  vlan 10 priority 0', 'spanning-tree vlan 10 priority 0'],
  [MST, `${MST} forward-delay 19`, 'spanning-tree mst forward-time 19'],
  [MST, `${MST} priority 0`, 'spanning-tree mst 0,2 priority 0'],
  [`${MST} instance 2 priority 0`, MST, 'no spanning-tree mst 2 priority'],
  ['guard loop', '', 'no spanning-tree loopguard default'],
  ['uplinkfast', 'priority 0', 'no spanning-tree uplinkfast; spanning-tree vlan 1,10,20 priority 0'],
  ['', 'debounce 1s', '! IOS has no command for this change of debounce.'],
])('from "%s" to "%s"', (old, now, lines) => {
  expect(linesFor(old, now).join('; ')).toBe(lines);
});

test.each([
  ['', 'guard root', 'spanning-tree guard root'],
  ['cost 9', '', 'no spanning-tree cost'],
  ['', 'vlan 10 cost 9', 'spanning-tree vlan 10 cost 9'],
  ['vlans 1,10', 'vlans 1,20', 'switchport trunk allowed vlan add 20; switchport trunk allowed vlan remove 10'],
  ['bpduguard', 'udld aggressive', 'no spanning-tree bpduguard; udld port aggressive'],
])('on a port, from "%s" to "%s"', (old, now, lines) => {
  const found = linesFor(`port Gi0/1 { ${old} }`, `port Gi0/1 { ${now} }`);
  expect(found.map((line) => line.trim()).join('; ')).toBe(`interface GigabitEthernet0/1; ${lines}; exit`);
});

test('PortFast comes before the mode', () => {
  const lines = linesFor('port Gi0/2 { access 10 }', 'protocol rapid-pvst  port Gi0/2 { access 10  portfast }');
  expect(lines).toEqual([
    'interface GigabitEthernet0/2',
    ' spanning-tree portfast',
    ' exit',
    'spanning-tree mode rapid-pvst',
  ]);
});

test('a port with no real name gets only comments', () => {
  expect(linesFor('', 'port p1 { cost 9 }', undefined, 'A -- B')).toEqual([
    '! On the port to B (p1 in the file):',
    '!  spanning-tree cost 9',
  ]);
});
