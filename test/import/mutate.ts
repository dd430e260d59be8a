import { randomSource } from '../support/random-network.js';
import { networkOf } from '../support/topo.js';
import { run } from './helpers.js';

const WORDS = [
  ...[
    '__proto__',
    'constructor',
    '"',
    "'",
    '\\',
    '</script>',
    '\x1b[2J',
    '\0',
    '\u202e',
    '𝒳',
    'İ',
    '*a',
    '&a ',
    '[',
    '{',
    '<',
    '#',
    '//',
    '/*',
  ],
  ...[
    '--More--',
    '^C',
    'no ',
    'Po1',
    'Gi0/1',
    'Eth1/1-4',
    'p1',
    'Switch',
    'root',
    'reaches',
    'none',
    ',',
    '-',
    ':',
    '.',
    '\t',
    '\n',
    '  ',
  ],
];
const NUMBERS = [
  '0',
  '1',
  '2',
  '7',
  '16',
  '255',
  '1002',
  '4094',
  '4095',
  '4096',
  '65536',
  '200000001',
  '1e9',
  '-1',
  '0.5',
  '9'.repeat(30),
];
const LINES = [
  ...[
    'no switchport',
    'shutdown',
    'channel-group 1 mode on',
    'vpc peer-link',
    'vpc 1',
    'duplex half',
    'bandwidth 1',
    'speed 10',
    'end',
  ],
  ...[
    'switchport trunk allowed vlan none',
    'switchport access vlan 7',
    'switchport trunk native vlan 9',
    'switchport mode dynamic desirable',
  ],
  ...[
    'mode mst',
    'mode pvst',
    'uplinkfast',
    'vlan 1 root primary diameter 2',
    'vlan 1 max-age 6',
    'vlan 1-4094 priority 0',
    'mst 1 cost 5',
  ].map((words) => `spanning-tree ${words}`),
  ...[
    'no spanning-tree vlan 1',
    'no spanning-tree extend system-id',
    'spanning-tree mst configuration\ninstance 1 vlan 1-20\nname ééééééééééééééééééé',
  ],
  ...[
    'hostname West',
    'West(config)#interface Po1',
    'banner motd #',
    'template a',
    'source template a',
    'description to Core Gi0/3',
    'vtp mode transparent',
  ],
];

function mutate(text, random) {
  const { below, pick } = random;
  const lines = text.split('\n');
  const i = below(lines.length);
  const at = below(lines[i].length + 1);
  const replaceOne = (form, by) => {
    const match = pick([...text.matchAll(form)]);
    return match ? text.slice(0, match.index) + by + text.slice(match.index + match[0].length) : text;
  };
  // Most edits break XML outright, so it mostly has a value changed instead.
  const value = /(?<==")[^"]*/g;
  if (text.startsWith('<') && below(4)) return replaceOne(value, pick([...NUMBERS, ...(text.match(value) ?? [])]));
  const edits = [
    () => lines.toSpliced(i, 1 + below(3)),
    () => lines.toSpliced(i, 0, pick(lines)),
    () => lines.toSpliced(below(lines.length), 0, ...lines.slice(i, i + below(30))),
    () => lines.toSpliced(i, 0, pick(LINES).replace(/^/gm, /^ */.exec(lines[i])[0])),
    () => lines.with(i, lines[i].slice(0, at) + pick(WORDS) + lines[i].slice(at + below(3))),
    () => lines.with(i, lines[i].slice(0, at) + pick(WORDS).repeat(2 ** below(13)) + lines[i].slice(at)),
    () => lines.with(i, lines[i].slice(0, at)),
    () => [replaceOne(/\d+/g, pick(NUMBERS))],
    () => [replaceOne(/[\w/]+/g, pick(text.match(/[\w/]+/g) ?? WORDS))],
    () => [text.replaceAll(pick(text.match(/\w+/g) ?? WORDS), pick([...WORDS, ...NUMBERS]))],
  ];
  return pick(edits)().join('\n');
}

/** Imports one mutation of these files and says whether that gave a network. Throws on a fault. */
export function fuzzOnce(files, seed) {
  const random = randomSource(seed);
  const mutated = { ...files };
  for (let count = 1 + random.below(6); count > 0; count--) {
    const path = random.pick(Object.keys(files));
    mutated[path] = mutate(mutated[path], random);
  }
  try {
    const { text, notes } = run(mutated);
    const errors = notes.filter(({ severity }) => severity === 'error');
    if (errors.length !== (text === undefined ? 1 : 0)) throw new Error('There must be either a result or one error.');
    for (const { message, file, line } of notes) {
      if (/cannot be modelled|\bNaN\b|undefined|\[object/.test(message)) throw new Error(message);
      if (file !== undefined && !(file in mutated && line >= 1)) throw new Error(`No such place: ${file}:${line}`);
    }
    return text !== undefined && !!networkOf(text);
  } catch (error) {
    throw new Error(`Seed ${seed}: ${error.message}`, { cause: error });
  }
}
