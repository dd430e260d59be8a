import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toMarkdown, toPlainText } from '../../language/analysis/wording/blocks.js';
import { explainLink, explainPort, explainSwitch } from '../../language/analysis/wording/explain/index.js';
import { parseTarget } from '../../language/lowering/names/target.js';
import { chain, LOAD_SHARING, play, triangle } from './designs.js';

function blocks(text, name, { lines = '', filter = undefined } = {}) {
  const { network, outcome } = play(text, lines);
  const { target } = parseTarget(network, name);
  if (target.kind === 'link') return explainLink(network, outcome.final, target.link, filter);
  if (target.kind === 'port') return explainPort(network, outcome.final, target.switch, target.port, filter);
  return explainSwitch(network, outcome.final, target.switch, filter);
}

const explain = (...args) => toPlainText(blocks(...args));

const PARALLEL = 'switch A { priority 0 } switch B  link A:p1 -- B:p2  link A:p2 -- B:p1';
const HUB = 'switch A { priority 0 } switch B  segment Hub A:p1, B:p1, B:p2';
const REGIONS = readFileSync('examples/mst-two-regions.topo', 'utf8');

// prettier-ignore
test.each([
  [triangle(), 'C:p1', 'Root path cost', ['4', '8'], 'C:p1 beats C:p2 as the way to the root: its root path cost is lower (4 against 8).'],
  [triangle(), 'C:p2', 'Sender bridge ID', ['32768 0200.0000.0003 (C)', '32768 0200.0000.0002 (B)'], 'B has the lower bridge ID (same priority, lower MAC address)'],
  [triangle({ c: 'priority 8192' }), 'L3', 'Sender bridge ID', ['32768 0200.0000.0002 (B)', '8192 0200.0000.0003 (C)'], '(priority 8192 against 32768)'],
  [PARALLEL, 'B:p1', 'Sender port ID', ['128.2', '128.1'], 'it hears the lower port ID (128.1 against 128.2)'],
  [HUB, 'B:p2', 'Own port ID', ['128.2', '128.1'], 'both hear the same BPDU'],
  ['switch A  link A:p1 -- A:p2', 'A:p2', 'Sender port ID', ['128.2', '128.1'], 'It hears another port of A itself'],
])('the deciding field is marked, with both values %#', (text, name, field, values, words) => {
  const table = blocks(text, name).find(({ marked }) => marked !== undefined);
  expect(table.rows[table.marked]).toEqual([field, ...values]);
  expect(explain(text, name)).toContain(words);
});

// prettier-ignore
test.each([
  [triangle(), 'A', {}, 'It is the root: its bridge ID is the lowest, ahead of B (priority 4096 against 32768).'],
  [triangle(), 'C', {}, 'It is not the root: A has a lower bridge ID'],
  [triangle(), 'C:p2', {}, 'C:p1 beats C:p2 as the way to the root'],
  [triangle(), 'B', { lines: 'fail L1' }, 'Path to the root: B:p2 → C:p1 → A, cost 4 + 4 = 8.'],
  [triangle(), 'B', { lines: 'fail B' }, 'It is off.'],
  [triangle(), 'L1', { lines: 'fail L1' }, 'It is down.'],
  [triangle(), 'C:p2', { lines: 'fail L2 until 5s' }, 'Root port, listening.'],
  [triangle({ network: 'protocol rstp' }), 'C:p2', {}, 'Alternate, discarding.'],
  [triangle({ network: 'protocol rstp', c: 'protocol stp' }), 'A:p2', {}, 'Its neighbour speaks 802.1D'],
  [triangle({ c: 'guard loop' }), 'L3', { lines: 'silence L3 from B' }, 'Loop guard blocks it'],
  [triangle({ c: 'uplinkfast' }), 'C:p1', {}, 'Port cost 3004 (1 Gb/s in the short table, raised by UplinkFast)'],
  [triangle({ c: 'uplinkfast' }), 'C:p1', { lines: 'fail L2 at 50s restore L2 until 60s' }, 'UplinkFast holds it'],
  [triangle({ b: 'protocol none' }), 'B', {}, 'It runs no spanning tree'],
  [chain(15, 'protocol rapid-pvst'), 'S15', {}, 'S10:p1 → (7 more) → S2:p1 → S1, cost 56.'],
  [LOAD_SHARING, 'Access:Gi0/1', {}, 'VLANs 1,3,5 (priorities as in VLAN 1)'],
  [LOAD_SHARING, 'Dist1', { filter: { vlans: [[5, 5]] } }, 'priority 24581 (24576, from root primary, + VLAN 5)'],
  [triangle({ network: 'protocol pvst vlans 1-2', c: 'port p2 { vlans 1 }' }), 'L3', { filter: { vlans: [[2, 2]] } }, 'C:p2 does not allow it'],
  [triangle({ network: 'protocol pvst', a: 'protocol stp' }), 'C', {}, 'Path to the root: C:p1 → A, cost 4.'],
  [REGIONS, 'West3', {}, 'West1 is the regional root'],
  [REGIONS, 'West1:Gi0/3', { filter: { instance: 1 } }, 'Master port, forwarding.'],
  [REGIONS, 'South', { filter: { instance: 2 } }, 'It carries no traffic, because West2:Gi0/3 does not forward.'],
])('in words %#', (text, name, options, words) => {
  expect(explain(text, name, options)).toContain(words);
});

test('a name stays text in a hover', () => {
  const name = '"[x](command:evil) <b>|"';
  const markdown = toMarkdown(blocks(`switch ${name}, B  link ${name} -- B`, 'B'));
  expect(markdown).toContain('\\[x\\](command:evil) \\<b\\>\\|');
  expect(markdown).not.toMatch(/(?<!\\)[[<]/);
});
