import { expect, test } from 'vitest';
import { fixture, run } from './helpers.js';

const { 'cable-list/cables.csv': NETBOX, ...CONFIGS } = fixture('cable-list');
const withList = (text, name = 'cables.csv') => run({ ...CONFIGS, [name]: text });
const linksOf = ({ text }) => text.match(/^link .*/gm);
const TWO = ['link Elm:Et0/0 -- Oak:Et0/0', 'link Elm:Et0/1 -- Oak:Et0/1'];

test("NetBox's export, in which a planned cable is down", () => {
  expect(linksOf(withList(NETBOX))).toEqual([...TWO, 'link Elm:Et0/3 -- Oak:Et0/3 { down }']);
});

test.each([
  [
    "NetBox's import form",
    'side_a_device,side_a_type,side_a_name,side_b_device,side_b_type,side_b_name\nElm,dcim.interface,e0/0,Oak,dcim.interface,e0/0\nElm,dcim.interface,e0/1,Oak,dcim.interface,e0/1\nElm,dcim.powerport,PS1,PDU,dcim.poweroutlet,7',
  ],
  [
    'semicolons, a title and empty rows',
    'Patching, floor 2;;;\n;;;\nSWITCH;PORT;REMOTE SWITCH;REMOTE PORT\nELM;e0/0;oak;E0/0\n;;;\n\nElm ; Eth0/1 ; Oak ; Eth0/1\n',
  ],
  [
    'tabs, and the far end first',
    'To port\tTo\tNotes\tFrom\tFrom port\ne0/0\tOak\tx\tElm\te0/0\ne0/1\tOak\t\tElm\te0/1',
  ],
  ["Excel's separator line", 'sep=;\nDevice A;Port A;Device B;Port B\nElm;e0/0;Oak;e0/0\nElm;e0/1;Oak;e0/1'],
  [
    'each cable from both ends',
    'Device,Interface,Neighbor,Neighbor Interface\nElm,e0/0,Oak,e0/0\nElm,e0/1,Oak,e0/1\nOak,e0/0,Elm,e0/0',
  ],
  [
    'a Markdown table',
    '| Device A | Port A | Device B | Port B |\n|---|---|---|---|\n| Elm | e0/0 | Oak | e0/0 |\n| Elm | e0/1 | Oak | e0/1 |',
  ],
])('%s', (_, text) => {
  const result = withList(text);
  expect(linksOf(result)).toEqual(TWO);
  expect(result.notes.filter(({ severity }) => severity === 'warning')).toEqual([]);
});

test.each([
  ['Elm,e0/1,Oak,', /a device and a port/],
  ['Elm,01/01/2003,Oak,e0/1', /into a date/],
  ['Elm,e0/0,Oak,e0/1', /already cabled/],
])('the row %s is reported', (row, message) => {
  const { notes } = withList(`Device A,Port A,Device B,Port B,Notes\nElm,e0/0,Oak,e0/0,"two\nlines"\n${row}`);
  expect(notes[0]).toMatchObject({ severity: 'warning', line: 4, message: expect.stringMatching(message) });
});

test('a list without a header that is understood says which it needs', () => {
  expect(withList('a,b,c,d\nElm,e0/0,Oak,e0/0').notes).toContainEqual(
    expect.objectContaining({ severity: 'warning', message: expect.stringContaining('Device A, Port A') }),
  );
});

test.each(['gns3', 'lab.unl'])('%s gives its cables and its configurations', (form) => {
  const result = run(fixture(form));
  expect(linksOf(result)).toEqual([...TWO, 'link Elm:Et0/2 -- Desk']);
  expect(result.flat).toContain('switch Oak { priority 4096');
});
