import { expect, test } from 'vitest';
import { applyEdits, toTextEdits } from '../../language/syntax/editing/edit.js';
import { networkOf } from './support.js';

const sw = (index, setting, value, prefix = {}) => ({
  on: { kind: 'switch', switch: index },
  setting,
  value,
  ...prefix,
});
const port = (index, setting, value) => ({ on: { kind: 'port', switch: 0, port: index }, setting, value });
const all = (setting, value) => ({ on: { kind: 'network' }, setting, value });
const PVST = 'network { protocol pvst vlans 1-9 }\n';

test.each([
  ['adds a block', 'switch A // a', [sw(0, 'uplinkfast', '')], 'switch A { uplinkfast } // a'],
  [
    'replaces in place',
    'switch A {PRIORITY 0; hello 1}',
    [sw(0, 'priority', '4096')],
    'switch A {priority 4096; hello 1}',
  ],
  [
    "replaces a switch's VLANs, and leaves its ports' and the prefixes",
    `${PVST}switch A { vlan 1 hello 1  vlans 1  port 1 { vlans 1 } }`,
    [sw(0, 'vlans', '1-2')],
    `${PVST}switch A { vlan 1 hello 1  vlans 1-2  port 1 { vlans 1 } }`,
  ],
  ['adds to a line', 'switch A { hello 1 }', [sw(0, 'priority', '0')], 'switch A { hello 1  priority 0 }'],
  [
    'adds a line, indented like the rest',
    'switch A {\r\n\thello 1 // a\r\n}',
    [sw(0, 'priority', '0')],
    'switch A {\r\n\thello 1 // a\r\n\tpriority 0\r\n}',
  ],
  ['removes a line', 'switch A {\n  hello 1\n  priority 0\n}', [sw(0, 'hello', null)], 'switch A {\n  priority 0\n}'],
  ['removes a block that is left empty', 'switch A { hello 1 }', [sw(0, 'hello', null)], 'switch A'],
  ['keeps words apart', 'switch A{hello 1}switch B', [sw(0, 'hello', null)], 'switch A switch B'],
  [
    'keeps the comment of what it removes',
    'switch A {\n  hello 1 // a\n}',
    [sw(0, 'hello', null)],
    'switch A {\n  // a\n}',
  ],
  [
    'keeps a comment inside what it replaces',
    'switch A { hello /* a */ 1 }',
    [sw(0, 'hello', '2')],
    'switch A { /* a */\nhello 2 }',
  ],
  [
    'splits a list in order',
    'switch A, B, C { hello 1 }',
    [sw(1, 'hello', '2')],
    'switch A { hello 1 }\nswitch B { hello 2 }\nswitch C { hello 1 }',
  ],
  [
    'keeps a list whose switches change alike',
    'switch A,B',
    [sw(0, 'uplinkfast', ''), sw(1, 'uplinkfast', '')],
    'switch A,B { uplinkfast }',
  ],
  [
    'takes the last of two edits',
    'switch A',
    [sw(0, 'priority', '0'), sw(0, 'priority', '1')],
    'switch A { priority 1 }',
  ],
  [
    'gives ports a block',
    'switch A link A -- A',
    [port(0, 'portfast', ''), port(1, 'portfast', '')],
    'switch A { port p1, p2 { portfast } } link A -- A',
  ],
  [
    'finds a port by another spelling',
    'switch A { port gig0/1 { cost 1 } }',
    [port(0, 'cost', '2')],
    'switch A { port gig0/1 { cost 2 } }',
  ],
  [
    'splits a list of ports',
    'switch A {\n  port 1, 2 { cost 1 }\n}',
    [port(1, 'cost', '2')],
    'switch A {\n  port 1 { cost 1 }\n  port 2 { cost 2 }\n}',
  ],
  [
    'makes an access port a trunk',
    'switch A { port 1 { access 1 } }',
    [port(0, 'vlans', '1')],
    'switch A { port 1 { vlans 1 } }',
  ],
  ['replaces a macro', 'switch A { root secondary }', [sw(0, 'priority', '0')], 'switch A { priority 0 }'],
  [
    'keeps a macro that gives timers',
    'switch A { root primary diameter 3 }',
    [sw(0, 'priority', '0')],
    'switch A { root primary diameter 3  priority 0 }',
  ],
  [
    'takes VLANs out of a prefix',
    `${PVST}switch A { vlan 1-3 priority 0 }`,
    [sw(0, 'priority', '4096', { vlans: [[2, 2]] })],
    `${PVST}switch A { vlan 1,3 priority 0  vlan 2 priority 4096 }`,
  ],
  [
    'leaves other prefixes alone',
    `${PVST}switch A { vlan 1 priority 0 }`,
    [sw(0, 'priority', null)],
    `${PVST}switch A { vlan 1 priority 0 }`,
  ],
  [
    'adds the network block below the title',
    '// Title\n\n// About A\nswitch A',
    [all('backbonefast', '')],
    '// Title\n\nnetwork { backbonefast }\n\n// About A\nswitch A',
  ],
  [
    'adds it beside an edit of the first statement',
    'switch A',
    [all('hello', '1'), sw(0, 'hello', '2')],
    'network { hello 1 }\n\nswitch A { hello 2 }',
  ],
  ['removes it when it is left empty', 'network { backbonefast }\n\nswitch A', [all('backbonefast', null)], 'switch A'],
  [
    'keeps it for a comment',
    'network /* a */ { hello 1 } switch A',
    [all('hello', null)],
    'network /* a */ {} switch A',
  ],
  [
    'edits a link',
    'switch A link A--A link A--A',
    [{ on: { kind: 'link', link: 1 }, setting: 'cost', value: '3' }],
    'switch A link A--A link A--A { cost 3 }',
  ],
  [
    'mixes text and setting edits',
    'switch A { hello 1 }',
    [{ place: { line: 1, column: 18, endLine: 1, endColumn: 19 }, text: '3' }, sw(0, 'priority', '0')],
    'switch A { hello 3  priority 0 }',
  ],
])('%s', (_, text, edits, expected) => expect(applyEdits(text, networkOf(text), edits)).toBe(expected));

test('an edit covers only what changes', () => {
  const text = 'switch A {\n  priority 4096\n}';
  expect(toTextEdits(text, networkOf(text), [sw(0, 'priority', '0')])).toEqual([
    { place: { line: 2, column: 12, endLine: 2, endColumn: 16 }, text: '0' },
  ]);
});
