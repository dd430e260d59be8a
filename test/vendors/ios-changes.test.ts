import { expect, test } from 'vitest';
import { formatVlans, vlanSet } from '../../language/network/vlans.js';
import { iosLines } from '../../language/vendors/ios/write/changes.js';
import { networkOf } from '../support/topo.js';

const A = { kind: 'switch', switch: 0 };

test('a change to many VLANs takes several lines, each short enough for a switch', () => {
  const odd = formatVlans(vlanSet(Array.from({ length: 500 }, (_, i) => 2 * i + 1)));
  const network = networkOf(`network { protocol pvst  vlans ${odd} } switch A`);
  const [{ lines }] = iosLines(network, [{ on: A, setting: 'priority', value: '4096' }]);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(254);
  expect(lines.map((line) => /^spanning-tree vlan (\S+) priority 4096$/.exec(line)[1]).join()).toBe(odd);
});

test.each([
  ['protocol pvst  vlans 1,10', { setting: 'max-age', value: '12s' }, 'spanning-tree vlan 1,10 max-age 12'],
  ['protocol mst  region R', { setting: 'forward-delay', value: '9s' }, 'spanning-tree mst forward-time 9'],
  ['protocol mst  region R', { setting: 'priority', value: '0' }, 'spanning-tree mst 0,2 priority 0'],
  ['protocol mst  region R', { setting: 'root', value: null, instance: 2 }, 'no spanning-tree mst 2 priority'],
  ['protocol stp', { setting: 'protocol', value: 'rstp' }, 'spanning-tree mode rapid-pvst'],
])('on a switch with %s, %j', (settings, edit, line) => {
  const network = networkOf(`network { vlans 1,10,20 } region R { instance 2 vlans 10 } switch A { ${settings} }`);
  expect(iosLines(network, [{ on: A, ...edit }])).toEqual([{ switches: ['A'], lines: [line] }]);
});
