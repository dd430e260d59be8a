import { expect, test } from 'vitest';
import { IMPORT_LIMITS } from '../../language/device/limits.js';
import { networkOf } from '../support/topo.js';
import { fixture, run } from './helpers.js';

const LAB = 'topology:\n  nodes: { a: { kind: ceos } }\n';
const laughs = Array.from({ length: 12 }, (_, i) => `l${i + 1}: &l${i + 1} [${`*l${i},`.repeat(9)}]`).join('\n');
const virl = (body, prolog = '') => `${prolog}<topology xmlns="http://www.cisco.com/VIRL">${body}</topology>`;

test.each([
  ['YAML aliases', `${LAB}l0: &l0 ha\n${laughs}`, /aliases/],
  ['YAML aliases of a long text', `${LAB}big: &big ${'x'.repeat(2 ** 20)}\nall: [${'*big,'.repeat(20)}]`, /characters/],
  ['YAML nested in flow', `${LAB}deep: ${'['.repeat(1e5)}`, /nesting/],
  ['YAML nested in blocks', `${LAB}deep:\n${'- '.repeat(1e5)}x`, /nesting/],
  ['XML entities', virl('&a;', '<!DOCTYPE t [<!ENTITY a SYSTEM "secret.txt">]>'), /entities/],
  ['XML nesting', virl('<node>'.repeat(1e5)), /nesting/],
  ['lines', '\n'.repeat(IMPORT_LIMITS.lines + 1), /lines/],
  ['bytes', new Uint8Array(IMPORT_LIMITS.fileBytes + 1), /bytes/],
  [
    'changes to a long VLAN list',
    `hostname A\n${Array.from({ length: 9000 }, (_, i) => `vlan ${1 + ((2 * i) % 4094)}\n`).join('')}`,
    /settings/,
  ],
  [
    'ports on a hub',
    `A#show cdp\nDevice ID Local Intrfce\n${Array.from({ length: 300 }, (_, i) => `S${i} Gig 0/1 9 S x Gig 0/1\n`).join('')}`,
    /hub/,
  ],
  ['interfaces', 'hostname A\ninterface range Gi0/1-9999', /interfaces/],
  [
    'settings on a range',
    `hostname A\ninterface range Gi0/1-4000\n${'spanning-tree cost 1\n'.repeat(200)}`,
    /settings/,
  ],
])('too much of %s is refused', (_, content, message) => {
  const { text, notes } = run({ input: content });
  expect(text).toBeUndefined();
  expect(notes[0]).toMatchObject({
    severity: 'error',
    code: 'import-limit',
    file: 'input',
    message: expect.stringMatching(message),
  });
});

test.each([
  ['YAML with tabs', 'topology:\n\tnodes:\n\t\tpassword: hunter2', 2, /tabs/],
  ['YAML with an open quote', `${LAB}password: "hunter2`, 3, /YAML/],
  ['a YAML alias of itself', `${LAB}loop: &hunter2 [*hunter2]`, 3, /alias/],
  ['XML that is cut short', virl('\n<node hunter2>\n'), 2, /XML/],
  ['a .topo with a slip', 'link A:Gi0/1 -- B:Gi0/1\nlink A:Gi0/1 -- C:Gi0/1', 2, /Gi0\/1/],
])('%s is an error at its line', (_, content, line, message) => {
  const { notes } = run({ 'input.topo': content });
  expect(notes).toMatchObject([
    { severity: 'error', file: 'input.topo', line, message: expect.stringMatching(message) },
  ]);
  expect(notes[0].message).not.toContain('hunter2');
});

test('prose that looks like a link is neither fatal nor quoted', () => {
  const { flat, notes, placesOf } = run({
    a: 'hostname A\nspanning-tree mode mst',
    'notes.txt': 'link hunter2 is down -- call us',
  });
  expect(flat).toContain('switch A');
  expect(placesOf('input-left-out')).toEqual(['notes.txt:1']);
  expect(JSON.stringify(notes)).not.toContain('hunter2');
});

test('a title or a name is cut to what the language takes, even once it is escaped', () => {
  const long = `"${'\\e'.repeat(500)}"`;
  const lab = fixture('cml.yaml')['cml.yaml'].replace(
    /(title:|label: Edge).*/g,
    (line) => `${line.split(' ')[0]} ${long}`,
  );
  const { title, hosts } = networkOf(run({ lab }).text);
  expect([title.length, hosts[0].name.length]).toEqual([160, 80]);
});

test('with nothing to import, it says what it takes', () => {
  expect(run({}).notes[0].message).toMatch(/running-configs/);
  expect(run({ empty: '', prose: 'Spanning tree is a protocol.' }).text).toBeUndefined();
});

test.each(['__proto__', 'constructor', 'a" } switch Evil { "', '</script>', '\x1b[2J', 'root'])(
  'a node may be called %j',
  (name) => {
    const lab = fixture('cml.yaml')['cml.yaml'].replace('label: Left', `label: ${JSON.stringify(name)}`);
    const { text } = run({ lab });
    expect(networkOf(text).switches.map((sw) => sw.name)).toEqual([name, 'Right', 'Desk']);
    expect(text).not.toContain('\x1b');
  },
);

test('Junos ranges count toward the limit on settings', () => {
  const line = 'set interfaces interface-range a member-range ge-0/0/0 to ge-0/0/999\n';
  expect(run({ a: `set system host-name A\n${line.repeat(600)}` }).notes[0]).toMatchObject({ code: 'import-limit' });
});
