import { describe, expect, test } from 'vitest';
import { TopoTerminals } from '../../language/syntax/generated/ast.js';
import { scan } from '../../language/syntax/services.js';
import { nearest, quoteName } from '../../language/network/names.js';
import { canonicalPortName, longPortName, numberPorts, speedOfPortName } from '../../language/network/port-names.js';
import { KEYWORDS } from './keywords.js';
import { meaningOf } from './meaning.js';
import { networkOf, PAIR } from './support.js';

const CLEAN = `network "Head office" { protocol pvst  vlans 1,3,10-20 }
switch A { mac 0016.4748.dc80  max-age 14s  vlan 10-12 priority 4096 }
switch B
link L1 A:Gi0/1 -- B { speed 2.5G  delay 500ms }
scenario "cut" { ping A -> B  at 120s lose 30% on L1 }
`;

describe('other spellings of one file', () => {
  test.each([
    ['one line', (text) => text.replaceAll('\n', ' ')],
    ['a word a line', (text) => text.replace(/(?<!Head) +/g, '\n')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', ' // c\r')],
    ['semicolons', (text) => text.replaceAll('  ', '; ').replaceAll('\n', ';;\n')],
    ['comments', (text) => text.replaceAll('  ', '/* { */').replaceAll('\n', '# "\n// }\n')],
    ['keywords in capitals', (text) => text.replace(/\b(?!office|cut)[a-z][a-z-]+/g, (word) => word.toUpperCase())],
    ['uses in lower case', (text) => text.replace('A:Gi', 'a:gi').replace('on L1', 'on l1')],
    ['no spaces round marks', (text) => text.replace(/ *(--|->|[{}]) */g, '$1')],
    ['quoted names', (text) => text.replace(/\b(A|B|L1)\b/g, '"$1"')],
    ['a long port name', (text) => text.replace('Gi0/1', 'GigabitEthernet0/1')],
    ['a MAC with colons', (text) => text.replace('0016.4748.dc80', '00:16:47:48:dc:80')],
    ['a MAC with dashes', (text) => text.replace('0016.4748.dc80', '00-16-47-48-DC-80')],
    [
      'other units',
      (text) => text.replace('120s', '2min').replace('14s', '14').replace('500ms', '0.5s').replace('2.5G', '2500Mbps'),
    ],
    ['spaces before units', (text) => text.replace(/(\d)(s|ms|G|%)\b/g, '$1 $2').replace('30%', '30 %')],
    ['spaces in lists', (text) => text.replace('1,3,10-20', '1 , 3, 10 - 20').replace('10-12', '10 -12')],
    ['a space after a range dash', (text) => text.replace('10-20', '10- 20')],
    ['no-break spaces and tabs', (text) => text.replace(/(?<!Head) /g, '\u00a0').replaceAll('\n', '\t\u200b\n')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['curly quotes', (text) => text.replace(/"(.*?)"/g, '“$1”')],
    ['German quotes', (text) => text.replace(/"(.*?)"/g, '„$1“')],
    [
      'en dashes',
      (text) => text.replace('--', '–').replace('->', '–>').replace('10-20', '10–20').replace('max-age', 'max–age'),
    ],
    ['an em dash and an arrow', (text) => text.replace(' -- ', '—').replace('->', '→')],
    ['no-break hyphens', (text) => text.replaceAll('-', '\u2011')],
  ])('%s', (_, respell) => {
    expect(respell(CLEAN)).not.toBe(CLEAN);
    expect(meaningOf(networkOf(respell(CLEAN)))).toEqual(meaningOf(networkOf(CLEAN)));
  });
});

describe('names', () => {
  const ODD = [
    'ST-Root1',
    'core-1.lab',
    '3750-A',
    'Zürich1',
    '核心',
    'Ядро',
    '1',
    '10s',
    's',
    'G',
    '__proto__',
    'constructor',
    'a b',
    'a--b',
    'a"\\',
    'a\nb\x1b',
    '-',
    'x-',
    '“x”',
    '#1',
  ];

  test.each([...ODD, ...KEYWORDS])('%j works wherever a name stands', (name) => {
    const it = quoteName(name);
    const network = networkOf(`switch ${it} { port ${it} { cost 7 } } switch Other
      link ${it}:${it}--Other  link Other -- ${it}  segment Hub ${it}, Other
      expect root ${it}  expect ${it}:${it} forwarding  expect ${it} reaches Other  expect Other cannot reach ${it}
      scenario ${it} { ping ${it}->Other  silence Hub from ${it}  fail ${it}  expect outage ${it} -> Other under 1s }`);
    expect(network.switches[0].name).toBe(name);
    expect(network.switches[0].ports.find((port) => port.name === name).cost[0].value).toBe(7);
    expect(network.expectations.map(({ kind }) => kind)).toEqual(['root', 'port', 'reach', 'reach']);
    expect(networkOf(`${PAIR} link ${it} A -- B scenario x { fail ${it} }`).scenarios[0].events[0].target.link).toBe(1);
  });

  test('a keyword needs no quotes', () => {
    expect(['Root', 'Switch', 'access', 'backup'].map(quoteName)).toEqual(['Root', 'Switch', 'access', 'backup']);
  });

  test('case and the encoding of an accent do not count, and the declaration gives the spelling', () => {
    const network = networkOf('switch Zürich, Straße link ZU\u0308RICH -- STRASSE');
    expect(network.links[0].name).toBe('Zürich:p1--Straße:p1');
  });

  test('near misses', () => {
    expect(nearest('prioirty', ['protocol', 'priority'])).toBe('priority');
    expect(nearest('core3', ['Dist3', 'Core1'])).toBe('Core1');
    expect(nearest('D', ['A', 'B'])).toBeUndefined();
  });

  test("the lexer agrees with the grammar's terminals", () => {
    const { tokens, comments } = scan(`${CLEAN} Zürich-1.a/b "x\\"y" 5 ms /* a */ # b`);
    const terminals = [...tokens, ...comments].filter(({ kind }) => kind in TopoTerminals);
    expect(new Set(terminals.map(({ kind }) => kind)).size).toBe(5);
    for (const { kind, image } of terminals) expect(TopoTerminals[kind].exec(image)[0]).toBe(image);
  });
});

describe('port names', () => {
  test.each([
    ['GigabitEthernet0/1', 'Gi0/1', 1000],
    ['gig0/1', 'Gi0/1', 1000],
    ['g1/0/24', 'Gi1/0/24', 1000],
    ['FastEthernet0/5', 'Fa0/5', 100],
    ['TenGigE0/1', 'Te0/1', 10_000],
    ['TwoGigabitEthernet1/0/1', 'Tw1/0/1', 2500],
    ['TwentyFiveGigE1/0/1', 'Twe1/0/1', 25_000],
    ['Ethernet0/0', 'Et0/0', 10],
    ['Ethernet1', 'Et1', undefined],
    ['port-channel10', 'Po10', undefined],
    ['ge-0/0/1', 'ge-0/0/1', 1000],
    ...['eth0', 'p1', 'port1', '3/1', '1'].map((name) => [name, name, undefined]),
  ])('%s is %s', (name, canonical, speed) => {
    expect([canonicalPortName(name), speedOfPortName(name)]).toEqual([canonical, speed]);
    expect(canonicalPortName(longPortName(name))).toBe(canonical);
  });

  test.each([
    ['Gi0/1 Fa0/2', [3, 2]],
    ['Gi0/0 Gi0/1', [1, 2]],
    ['Gi0/10 Gi0/9 Po1', [10, 9, 11]],
    ['a=2 p1 p2', [2, 1, 3]],
    ['x4095 y Po5000', [4095, 1, 2]],
  ])('%s are numbered %j', (ports, numbers) => {
    const given = ports.split(' ').map((port) => port.split('='));
    expect(numberPorts(given.map(([name, number]) => ({ name, number: number && Number(number) })))).toEqual(numbers);
  });
});
