import { describe, expect, test } from 'vitest';
import { toPlainText } from '../../language/analysis/wording/blocks.js';
import { quizOf } from '../../language/report/quiz.js';
import { practiceNetwork } from '../../language/review/practice/generate.js';
import { chain, LOAD_SHARING, triangle } from '../analysis/designs.js';
import { seeds } from '../support/random-network.js';
import { networkOf } from '../support/topo.js';

describe.each([
  ['cost', 'Root path cost', []],
  ['bridge-id', 'Sender bridge ID', ['Root path cost']],
  ['port-id', 'Sender port ID', ['Root path cost']],
])('at the level %s', (level, decides, alsoAllowed) => {
  test.each(seeds(8))('its tie-break decides, and no other: %i', (seed) => {
    const text = practiceNetwork(level, seed);
    expect(practiceNetwork(level, seed)).toBe(text);
    const { ports, switches, failure } = quizOf(networkOf(text), seed);
    const tables = ports.flatMap(({ why }) => why.filter(({ kind }) => kind === 'table'));
    const deciding = new Set(tables.map(({ rows, marked }) => rows[marked][0]));
    expect([...deciding].filter((row) => !alsoAllowed.includes(row))).toEqual([decides]);
    expect(switches.filter(({ isRoot }) => isRoot)).toHaveLength(1);
    expect(failure.questions).toHaveLength(2);
  });
});

test('the drawing does not give the root away', () => {
  const places = new Set(
    seeds(12).map((seed) => {
      const { graph, switches } = quizOf(networkOf(practiceNetwork('cost', seed)), seed);
      const { y } = graph.nodes[switches.find(({ isRoot }) => isRoot).node];
      return graph.nodes.every((node) => node.y >= y);
    }),
  );
  expect(places).toEqual(new Set([true, false]));
});

test("a teacher's file is asked about its own scenario, with the engine's reasons", () => {
  const { ports, switches, failure } = quizOf(networkOf(`${triangle()} scenario "s" { at 10s fail L1 }`), 0);
  expect(ports.map(({ role }) => role[0]).join('')).toBe('drdrda');
  expect(toPlainText(ports[5].why)).toContain('← decides');
  expect(toPlainText(switches[1].why)).toContain('A has a lower bridge ID (priority 4096 against 32768)');
  expect(failure.questions.map(({ text, outage }) => [text, Math.round(outage / 1e6)])).toEqual([
    ['With plain 802.1D', 48],
    ['With BackboneFast on every switch and UplinkFast on C', 30],
  ]);
});

test('one VLAN is named, a chain has no failure to heal, and a large network is refused', () => {
  expect(quizOf(networkOf(LOAD_SHARING), 0).tree).toBe('VLAN 1');
  expect(quizOf(networkOf(chain(4)), 0).failure).toBeUndefined();
  expect(() => quizOf(networkOf(chain(21, 'protocol rstp')), 0)).toThrow('at most 20 switches');
});
