// Inputs that are easily misread without a word.
import { expect, test } from 'vitest';
import { holds, networkOf } from '../support/topo.js';
import { fixture, run } from './helpers.js';

const imported = (name) => run(fixture(`faults/${name}`));
const namesOf = (text) => networkOf(text).switches.map(({ name }) => name);
const warnings = ({ notes }) => notes.filter(({ severity }) => severity === 'warning');

test('a prompt that is cut at 20 characters belongs to the switch before it', () => {
  const { text } = imported('config-prompt-cut');
  expect(namesOf(text)).toEqual(['Elm', 'north-meadow-hall-dist-01']);
  holds(`${text} expect root north-meadow-hall-dist-01`);
});

test('a configuration that stops at the pager does not replace a whole one', () => {
  const { flat, placesOf } = imported('config-quit-at-more');
  expect(flat).toContain('switch Oak { priority 4096 } link Elm:Gi0/1 -- Oak:Gi0/1 link Elm:Gi0/2 -- Oak:Gi0/2');
  expect(placesOf('output-cut')).toHaveLength(1);
});

test.each([
  [
    'show vlan brief',
    'VLAN Name                             Status    Ports\n1    default                          active',
  ],
  [
    'show cdp neighbors',
    'Device ID        Local Intrfce     Holdtme    Capability  Platform  Port ID\nB                Gig 0/1           150              S I   WS-C2960  Gig 0/1',
  ],
])('"%s" that stops at the pager is not taken as whole', (command, output) => {
  const { flat, placesOf } = run({
    a: 'hostname A\nspanning-tree mode rapid-pvst\nvtp mode transparent\nvlan 10,20',
    log: `A#${command}\n${output}\n --More-- \nA#`,
  });
  expect(flat).toContain('vlans 1,10,20');
  expect(placesOf('output-cut')).toHaveLength(1);
});

test('an invented MAC address fits the printed roles', () => {
  const { text, placesOf } = imported('invented-mac-against-roles');
  expect(text).toContain('expect Elm:Gi0/2 alternate blocking');
  holds(text);
  expect(placesOf('mac-invented')).toHaveLength(1);
});

test('a neighbour that advertises no capability is no bridge', () => {
  expect(namesOf(imported('lldp-blank-capability').text)).toEqual(['Oak']);
});

test('output in Markdown is read', () => {
  const result = imported('markdown-output-dropped');
  expect(result.flat).toMatch(/\{ shared \}.*expect root Oak/);
  expect(result.notes).toEqual([]);
});

test('a containerlab file in Markdown is a lab', () => {
  const { 'clab/lab.clab.yml': lab, ...rest } = fixture('clab');
  const fenced = run({ ...rest, 'clab/README.md': `# The lab\n\n\`\`\`yaml\n${lab}\`\`\`\n` });
  expect(fenced.text).toBe(run(fixture('clab')).text);
});

test('without cabling there is one warning, and the trunks are ready to be joined', () => {
  const result = imported('no-cabling-flood');
  expect(warnings(result).map(({ code }) => code)).toEqual(['cabling-missing']);
  expect(result.text.match(/^\/\/ link \S+ -- \?/gm)).toHaveLength(12);
  const joined = result.text.replace('// link Ash:Gi0/1 -- ?', 'link Ash:Gi0/1 -- Oak:Gi0/1');
  expect(networkOf(joined).links).toHaveLength(1);
});

test("a port's command without its interface is said to be that", () => {
  expect(warnings(imported('port-command-without-interface'))).toMatchObject([
    { line: 11, message: expect.stringContaining('which interface') },
  ]);
});

test('one name in two domains is two switches', () => {
  expect(namesOf(imported('same-name-two-domains').text)).toEqual(['Oak', 'edge1.east.example', 'edge1.west.example']);
});

test('an old status table does not beat later output', () => {
  const { text, placesOf } = imported('stale-status-wins');
  expect(text).not.toContain('down');
  expect(placesOf('output-outdated')).toEqual(['faults/stale-status-wins/console.log:3']);
});

test('a transparent firewall runs no spanning tree', () => {
  const { flat, placesOf } = imported('transparent-firewall');
  expect(flat).toContain('switch Wall { protocol none }');
  expect(placesOf('mode-assumed')).toEqual([]);
});

test('one fault on many lines is one warning', () => {
  const ports = Array.from({ length: 40 }, (_, i) => `interface Gi0/${i}\n spanning-tree cost 0`);
  const result = run({ a: `hostname A\nspanning-tree mode rapid-pvst\n${ports.join('\n')}` });
  expect(warnings(result)).toHaveLength(1);
});
