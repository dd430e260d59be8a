import { expect, test } from 'vitest';
import {
  centralSwitches,
  countParts,
  hopsFrom,
  liveCables,
  neighboursOf,
} from '../../language/analysis/connectivity/cables.js';
import { settle } from '../../language/analysis/runs/scenario.js';
import { networkOf } from '../support/topo.js';

function cabling(text: string) {
  const network = networkOf(text);
  const { state } = settle(network);
  const cables = liveCables(network, state);
  const neighbours = neighboursOf(network.switches.length, cables);
  return {
    cables,
    neighbours,
    parts: countParts(network, state),
    central: (start = 0) => centralSwitches(network, neighbours, start).map((sw) => network.switches[sw].name),
  };
}

test('a cable has two or more switch ports with carrier', () => {
  const { cables } = cabling(`switch A, B  switch Off { down }  host H, G
    link A -- H  link A -- B { down }  link A -- Off  segment Hub A, G, Off, B  link B -- A`);
  expect(cables.map(({ link, ends }) => [link, ends.map((end) => end.switch)])).toEqual([
    [3, [0, 1]],
    [4, [1, 0]],
  ]);
});

test('a neighbour counts once, and a switch is not its own', () => {
  const { neighbours } = cabling('switch A, B, C, D  link A -- B  link B -- A  link A -- A  segment Hub B, C, D');
  expect(neighbours).toEqual([[1], [0, 2, 3], [1], [1]]);
});

test('hops go by the shortest way, and are -1 where there is none', () => {
  const { order, hops } = hopsFrom([[1, 2], [0, 2], [0, 1, 3], [2], []], 0);
  expect([order, [...hops]]).toEqual([
    [0, 1, 2, 3],
    [0, 1, 1, 2, -1],
  ]);
});

test('a switch without power is no part, and one without cables is', () => {
  expect(cabling('switch A, B, C, D, E, Spare  switch Off { down }  link A -- B  segment Hub B, C, D, E').parts).toBe(
    2,
  );
});

const names = (prefix: string, count: number) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const chain = (list: string[]) =>
  list
    .slice(1)
    .map((name, index) => `link ${list[index]} -- ${name}`)
    .join('\n');
const star = (hub: string, list: string[]) =>
  `switch ${list}  ${list.map((name) => `link ${hub} -- ${name}`).join('\n')}`;

test('the middle of a long chain is central, from wherever the search starts', () => {
  const { central } = cabling(`switch ${names('S', 31)}  ${chain(names('S', 31))}`);
  for (const start of [0, 1, 15, 30]) expect(central(start)[0]).toBe('S15');
});

test('a switch with most of the others on it is central, though it is at the end of a chain', () => {
  const { central } = cabling(`switch ${names('S', 20)}  ${chain(names('S', 20))}  ${star('S19', names('Leaf', 21))}`);
  expect(central()[0]).toBe('S19');
});

test('an unmanaged switch is never proposed as the root, nor is one in another part', () => {
  const { central } = cabling(`switch Hub { protocol none }  ${star('Hub', names('S', 3))}  switch Far`);
  expect(central()).toEqual(['S0', 'S1', 'S2']);
});
