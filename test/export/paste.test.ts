// What an export must say before it is pasted into a switch.
import { expect, test } from 'vitest';
import { exportNetwork } from '../../language/export/index.js';
import { run } from '../import/helpers.js';
import { networkOf } from '../support/topo.js';

const configOf = (text) => exportNetwork(networkOf(text), 'ios')[0].text;
const warningsOf = (text) => configOf(text).match(/^! WARNING: .*/gm) ?? [];

test('an imported channel keeps its real members and their mode', () => {
  const config = (name) => `hostname ${name}
spanning-tree mode rapid-pvst
interface range Gi0/1-2
 switchport mode access
interface range Gi0/47-48
 channel-group 1 mode desirable
interface Po1
 switchport mode trunk`;
  const exported = configOf(run({ a: config('A'), b: config('B'), links: 'link A:Po1 -- B:Po1' }).text);
  const members = exported.split(/^interface /m).filter((block) => block.includes('channel-group 1 mode desirable'));
  expect(members.map((block) => block.split('\n')[0])).toEqual(['GigabitEthernet0/47', 'GigabitEthernet0/48']);
  expect(exported).not.toMatch(/INVENTED|WARNING/);
});

test('invented members are marked, and are no ports that the model has', () => {
  const text = 'switch A { port Gi0/1 { access 1 } }  switch B  link A:Po1 -- B:Po1 { members 2 }';
  expect(configOf(text).match(/! INVENTED/g)).toHaveLength(2);
  expect(warningsOf(text)).toEqual([expect.stringContaining('GigabitEthernet0/2 and GigabitEthernet0/3')]);
});

test.each([
  ['switch A { uplinkfast  priority 8192 }  switch B  link A -- B', 'UplinkFast'],
  ['switch A { port Gi0/1 { portfast  guard loop } }  switch B  link A:Gi0/1 -- B', 'Loop guard'],
  ['switch A, B  link A:Po1 -- B:Po1 { members 9 }', 'at most 8'],
])('%s', (text, warning) => {
  expect(warningsOf(text)).toContainEqual(expect.stringContaining(warning));
});

test('what Cisco allows draws no warning', () => {
  expect(warningsOf('switch A { uplinkfast  port Gi0/1 { guard loop } }  switch B  link A:Gi0/1 -- B')).toEqual([]);
});
