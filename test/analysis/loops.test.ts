// Which links and VLANs a loop has, and when.
import { expect, test } from 'vitest';
import { mergeLoops } from '../../language/analysis/connectivity/loops.js';
import { sweepFailure } from '../../language/analysis/runs/sweep.js';
import { networkOf, triangle } from '../support/topo.js';
import { judged } from './judged.js';

const unmanaged = (links: string) => `network { protocol none  vlans 1-3 }  switch A, B, C, D, E, F  ${links}`;

test('a loop has the links of its cycles, and not those that lead to them or between them', () => {
  const text = unmanaged(`link Tail F -- A  link AB A -- B  link BC B -- C  link CA C -- A
    link Bridge C -- D  link DE D -- E  link ED E -- D`);
  expect(judged(text, 'at 5s fail Tail').loops).toEqual(['0-end AB BC CA DE ED in 1-3']);
});

test('a loop is in the VLANs that go all the way round, for as long as they do', () => {
  const text = unmanaged('link One A -- B  link Two A -- B { vlans 2  down }');
  expect(judged(text, 'at 5s restore Two  at 9s fail One  at 20s restore One').loops).toEqual([
    '5-9 One Two in 2',
    '20-end One Two in 2',
  ]);
});

test('a loop stands through a failure that does not touch its VLAN', () => {
  const text = unmanaged('link One A -- B  link Two A -- B { vlans 2 }  link Far C -- D { vlans 3 }');
  expect(judged(text, 'fail Far').loops).toEqual(['0-end One Two in 2']);
  const loopAfter = (link) => sweepFailure(networkOf(text), [{ kind: 'link', target: { kind: 'link', link } }]).loop;
  expect([0, 1, 2].map(loopAfter)).toEqual([false, false, true]);
});

test('a link that is silent one way closes a loop once the blocked port has aged out and waited', () => {
  expect(judged(triangle(), 'silence L3 from B').loops).toEqual(['48-end L1 L2 L3 in 1']);
  expect(judged(triangle(), 'silence L3').loops).toEqual([]);
});

test('one-way links make a loop only if they point the same way round', () => {
  const ring = unmanaged('link AB A -- B  link BC B -- C  link CA C -- A  link CD C -- D');
  expect(judged(ring, 'silence AB from B  silence BC from C  silence CA from A  silence CD from D').loops).toEqual([
    '0-end AB BC CA in 1-3',
  ]);
  expect(judged(ring, 'silence AB from B  silence BC from B').loops).toEqual([]);
});

test('a native VLAN mismatch can close a loop through two VLANs', () => {
  const text = `network { protocol none  vlans 1-3 }  switch A  switch B { port p1 { native 2 } }
    link Odd A -- B:p1 { vlans 1,2 }  link Two A -- B { vlans 2 }  link One A -- B { vlans 1 }  link Extra A -- B { vlans 2  down }`;
  expect(judged(text, '').loops).toEqual([]);
  expect(judged(text, 'restore Extra').loops).toEqual(['0-end Two Extra in 2']);
});

test('loops that overlap or touch are one, in whatever order they come', () => {
  const loop = (from, to, link) => ({ from, to, links: [link], vlans: [[link, link] as [number, number]] });
  const loops = [
    loop(40, 50, 7),
    loop(10, 20, 2),
    loop(0, 10, 10),
    loop(12, 15, 3),
    loop(35, null, 6),
    loop(30, 36, 5),
  ];
  expect(mergeLoops(loops)).toEqual([
    {
      from: 0,
      to: 20,
      links: [2, 3, 10],
      vlans: [
        [2, 3],
        [10, 10],
      ],
    },
    { from: 30, to: null, links: [5, 6, 7], vlans: [[5, 7]] },
  ]);
});

test('a loop leaves out a link that is down, and one-way links that lead nowhere', () => {
  const text = unmanaged(`link One A -- B  link Two A -- B  link Spare A -- B { down }
    link Left B -- C  link Right B -- C`);
  expect(judged(text, 'silence Left from C  silence Right from C').loops).toEqual(['0-end One Two in 1-3']);
});

test('a port that only sends, or only hears, passes frames that way', () => {
  const text = unmanaged('link One A:p1 -- B:p1  segment Two A:p2, B:p2');
  expect(judged(text, 'silence A:p1 from B  silence B:p2 from A').loops).toEqual(['0-end One Two in 1-3']);
  expect(judged(text, 'silence A:p1 from B  silence B:p2 from B').loops).toEqual([]);
});

test('a run that ends in a loop goes on for a minute, and one whose loop is over does not', () => {
  const text = unmanaged('link One A -- B  link Two A -- B { vlans 2  down }  link Far C -- D { vlans 3 }');
  expect(judged(text, 'fail Far  at 5s restore Two').end).toBe(65);
  expect(judged(text, 'at 5s restore Two  at 9s fail Two').end).toBe(9);
});
