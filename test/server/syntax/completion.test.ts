import { expect, test } from 'vitest';
import { atCursor, lsp } from './document.js';

const NETWORK = `region R { instance 2 vlans 10,20 }
switch A { port Gi0/7 { cost 4 } }
switch "Core 1"
host PC
link L1 A:Gi0/1 -- "Core 1"
`;

function itemsAt(marked) {
  const { document, position } = atCursor(NETWORK + marked);
  return lsp.CompletionProvider.getCompletion(document, { position }).items;
}

const labelsAt = (marked) => itemsAt(marked).map(({ label }) => label);

test.each([
  ['|', 'switch link host segment network region scenario expect'],
  ['swi|', 'switch link host segment network region scenario expect'],
  ['switch |', ''],
  ['// sw|', ''],
  ['link |', 'A "Core 1" PC'],
  ['link A -- |\nswitch Z', 'A "Core 1" PC Z'],
  ['link A --\n  |', 'A "Core 1" PC'],
  ['link A:|', 'Gi0/7 Gi0/2'],
  ['link PC -- A:G|', 'Gi0/7 Gi0/2'],
  ['host H { |', 'mac vlan stations'],
  ['link A -- PC { | }', 'cost vlans speed members peer-link keepalive shared delay down vlan instance'],
  ['region S { | }', 'instance name revision'],
  ['switch Z { protocol | }', 'stp pvst rstp rapid-pvst mst none'],
  ['switch Z { guard | }', 'loop none off'],
  ['switch Z { port 1 { guard | } }', 'root loop none off'],
  ['switch Z { region | }', 'R'],
  ['switch Z { vlans | }', '1,10,20 all'],
  ['switch Z { vlan | }', '10 20'],
  ['switch Z { instance | }', '0 2'],
  ['switch Z { vlan 10 | }', 'priority hello max-age forward-delay root'],
  ['switch Z { port 1 {\n vlan 10 |\n} }', 'priority cost'],
  ['switch Z { root primary diameter | }', '2 3 4 5 6 7'],
  ['expect root |', 'A "Core 1"'],
  ['expect "Core 1":|', 'p1'],
  ['expect PC |', 'reaches cannot reach'],
  ['scenario x { at 1s | }', 'fail restore silence lose set expect'],
  ['scenario x { at 1s fail | }', 'A "Core 1" PC L1'],
  ['scenario x { fail A:| }', 'Gi0/7 Gi0/1'],
  ['scenario x { ping PC -> | }', 'A "Core 1" PC'],
  ['scenario x { set L1 { | } }', 'cost vlans speed members shared delay vlan instance'],
  ['swich {{ }} "\nscenario x {\n  fial L1\n  start |', 'cold'],
])('%j offers %s', (marked, labels) => expect(labelsAt(marked).join(' ')).toBe(labels));

test('a block offers its own settings', () => {
  expect(labelsAt('switch Z { hello 1 | }')).toEqual(expect.arrayContaining(['priority', 'uplinkfast', 'port']));
  expect(labelsAt('switch Z { hello 1 | }')).not.toContain('cost');
  expect(labelsAt('scenario x { set A:Gi0/1 { | } }')).toEqual(expect.arrayContaining(['cost', 'access']));
  expect(labelsAt('network { | }')).not.toContain('mac');
});

test('a claim may start with a keyword or a name', () => {
  expect(labelsAt('scenario x { expect | }')).toEqual(
    expect.arrayContaining(['root', 'no loop', 'converged within', 'vlan', 'A', 'PC']),
  );
  expect(labelsAt('expect |')).not.toContain('converged within');
  expect(labelsAt('expect A:Gi0/1 |')).toEqual(expect.arrayContaining(['alternate', 'forwarding']));
});

test('items say what they mean', () => {
  expect(itemsAt('switch Z { | }').find(({ label }) => label === 'max-age').documentation.value).toContain('6s to 40s');
  expect(itemsAt('switch Z { hello | }')[0].detail).toBe('1s to 10s; default: 2s');
  expect(itemsAt('expect A:|').at(-1).detail).toBe('to "Core 1"');
});

test('an item replaces the whole word, or the open quote', () => {
  const edit = (marked) => itemsAt(marked).find(({ label }) => label === '"Core 1"').textEdit;
  expect(edit('link Co|re').range).toEqual({ start: { line: 5, character: 5 }, end: { line: 5, character: 9 } });
  expect(edit('link "Co|').range.start.character).toBe(5);
});
