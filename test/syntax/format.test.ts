import { expect, test } from 'vitest';
import { formatText } from '../../language/syntax/formatting/format.js';

test.each([
  [
    'spaces and keywords',
    'SWITCH Root ,b{Priority 4096;VLAN 1 , 3 – 5 hello 1 s}',
    'switch Root, b { priority 4096  vlan 1,3-5 hello 1s }\n',
  ],
  [
    "a switch's VLANs beside a prefix",
    'switch A{VLANS 1 , 3 - 5 vlan 3 hello 1}',
    'switch A { vlans 1,3-5  vlan 3 hello 1 }\n',
  ],
  ['a line for each statement', 'switch A switch B\n\n\n\nhost H', 'switch A\nswitch B\n\nhost H\n'],
  [
    'a block that is open stays open',
    'switch A\n{ hello 1 priority 0\n\nport 1{} port 2 {\ncost 4}\n\n}',
    'switch A {\n  hello 1  priority 0\n\n  port 1 {}\n  port 2 {\n    cost 4\n  }\n}\n',
  ],
  [
    'a line for each step',
    'scenario “x”{at 1 fail A—B ping A→B}',
    'scenario "x" {\n  at 1 fail A -- B\n  ping A -> B\n}\n',
  ],
  [
    'links in columns',
    'link Up A : 1--B\nlink Core--C{cost 4}\n\nlink A--B',
    'link Up A:1  -- B\nlink    Core -- C { cost 4 }\n\nlink A -- B\n',
  ],
  [
    'comments',
    '#a\nswitch A//b\nswitch Core   // c\nswitch B {\n// d\nhello/* e */1\n    // f\n}',
    '#a\nswitch A    //b\nswitch Core // c\nswitch B {\n  // d\n  hello /* e */ 1\n  // f\n}\n',
  ],
  ['a list over several lines', 'switch A,\nB', 'switch A,\n  B\n'],
  [
    'a line with a muted diagnostic stays whole',
    'switch A switch B // rootward-ignore unconnected',
    'switch A  switch B // rootward-ignore unconnected\n',
  ],
  ['a range that a comment splits', 'network { vlans 1 - // c\n5 }', 'network {\n  vlans 1 - // c\n    5\n}\n'],
  ['line ends', 'switch A\r\nswitch B', 'switch A\r\nswitch B\r\n'],
  ['nothing', ' \n', ''],
])('%s', (_, text, formatted) => {
  expect(formatText(text)).toBe(formatted);
  expect(formatText(formatted)).toBe(formatted);
});

test('text with a syntax error is left alone', () => expect(formatText('switch A {')).toBeUndefined());
