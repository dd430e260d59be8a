import { expect, test } from 'vitest';
import { parseTarget } from '../../language/lowering/names/target.js';
import { networkOf } from './support.js';

const network = networkOf('switch A, "Core 1" host H link L1 A:Gi0/1 -- "Core 1" link A -- "Core 1" link A -- H');

test.each([
  ['l1', { kind: 'link', link: 0 }],
  ['a:GigabitEthernet0/1', { kind: 'port', switch: 0, port: 0 }],
  ['H--A', { kind: 'link', link: 2 }],
  ['A:p1--"Core 1":p2', { kind: 'link', link: 1 }],
  ['Core 1', { kind: 'switch', switch: 1 }],
  ['Core 1:p2 -- A', { kind: 'link', link: 1 }],
])('%s', (text, target) => expect(parseTarget(network, text)).toEqual({ target }));

test.each([
  ['L2', 'Did you mean L1?'],
  ['A:p9', 'Its ports: Gi0/1, p1, p2'],
  ['A -- "Core 1"', '2 links join'],
  ['A { }', 'is not a name'],
  ['', 'is not a name'],
])('%j is refused', (text, words) => expect(parseTarget(network, text).error).toContain(words));
