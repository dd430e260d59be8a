// What a timeline shows of BackboneFast, UplinkFast and traffic.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compare } from '../../language/analysis/runs/compare.js';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { toPlainText } from '../../language/analysis/wording/blocks.js';
import { explainPort } from '../../language/analysis/wording/explain/index.js';
import { explainLoss } from '../../language/analysis/wording/narrate/pings.js';
import { axisOf } from '../../language/report/timeline/axis.js';
import { buildTimeline } from '../../language/report/timeline/build/run.js';
import { block, play, triangle } from '../analysis/designs.js';
import { FAMILIES, randomNetwork, randomScenario, seeds } from '../support/random-network.js';
import { networkOf } from '../support/topo.js';

function timelineOf(text, index = 0) {
  const network = networkOf(text);
  const outcome = runScenario(network, network.scenarios[index], { trace: true, history: true });
  return buildTimeline(network, outcome, { offline: true });
}
const CUT = '\nscenario "s" { at 10s fail L1 }';
const STATIONS = readFileSync('examples/station-updates.topo', 'utf8');
const stepsOf = ({ events }) => events.filter(({ kind }) => kind === 'frame');

describe('frames as steps', () => {
  test("BackboneFast's three each have a moment, a label and room on the axis", () => {
    const timeline = timelineOf(triangle({ network: 'backbonefast' }) + CUT);
    const steps = stepsOf(timeline).slice(0, 3);
    expect(steps.map(({ text, frame }) => [timeline.frames[frame].label, text])).toEqual([
      ['inferior BPDU', 'An inferior BPDU goes from B:p2 to C'],
      ['RLQ query', 'A root link query goes from C:p1 to A'],
      ['RLQ reply: yes', 'The reply to the query goes from A:p2 to C'],
    ]);
    for (const { at } of steps) expect(timeline.events.filter((event) => event.at === at)).toHaveLength(1);
    const [first, second, third] = steps.map(({ at }) => axisOf(timeline).positionOf(at));
    expect(Math.min(second - first, third - second)).toBeGreaterThan(0.04);
  });

  test('without it, the first inferior BPDU is said to be ignored, and its repeats are no steps', () => {
    const inferior = stepsOf(timelineOf(triangle() + CUT)).filter(({ text }) => text.includes('inferior'));
    expect(inferior.map(({ cause }) => cause)).toEqual([expect.stringContaining('C ignores it until')]);
  });

  test('UplinkFast: dummy multicasts move the entry, and the TCN is acknowledged hop by hop', () => {
    const { events, dummies } = timelineOf(STATIONS);
    expect(dummies).toHaveLength(2);
    expect(events.map(({ text }) => text)).toEqual(
      expect.arrayContaining([
        'A dummy multicast goes from Access:Gi0/2 to Dist2',
        'Dist2 moves Printer from Gi0/2 to Gi0/1 in its MAC table',
        'A topology change notification goes from Access:Gi0/2 to Dist2',
        'The acknowledgement of the TCN goes from Dist2:Gi0/1 to Access',
      ]),
    );
  });
});

describe('lost pings', () => {
  test('a stale entry is named in the headline, drawn, and seen to go', () => {
    const { headline, harm, pings, graph, events, dummies } = timelineOf(STATIONS, 1);
    expect(headline).toContain('lost 15 of 50 pings to Printer because Dist2 has Printer on Gi0/2 in its MAC table');
    expect([harm, dummies]).toEqual(['disrupted', []]);
    const [{ hops, last }] = pings[0].losses;
    expect(hops.map(({ to }) => graph.ends[to].name)).toEqual(['Dist2:Gi0/9', 'Dist1:Gi0/2']);
    expect(graph.ends[last.index].name).toBe('Dist1:Gi0/2');
    expect(Math.floor(events.find(({ text }) => text === 'Dist2 forgets that Printer is on Gi0/2').at / 1e6)).toBe(24);
  });

  const HOSTS = 'host H, G  link A:Fa0/1 -- H  link B:Fa0/1 -- G';
  test.each([
    ['ping G -> H  at 10s fail L1', ['C:p2 is blocking', 'C:p2 is listening', 'C:p2 is learning']],
    ['ping H -> G  at 10s fail L1', ['C:p2 is blocking', 'C:p2 is listening', 'C:p2 is learning']],
    ['ping H -> G  at 10s fail B:Fa0/1', ['B:Fa0/1 is down']],
    ['ping G -> H  at 10s silence L1  until 20s', ['L1 loses frames']],
  ])('%s', (lines, reasons) => {
    const { network, outcome } = play(`${triangle({ network: 'portfast' })}\n${HOSTS}`, lines);
    const [{ ping, losses }] = outcome.pings;
    const told = losses
      .filter(({ from, to }) => to - from > 1e6)
      .map((loss) => explainLoss(network, outcome, ping, loss).why);
    expect([...new Set(told)]).toEqual(expect.arrayContaining(reasons));
    expect(told.filter((why) => !reasons.includes(why) && why !== 'A:p1 is down')).toEqual([]);
  });
});

test("an offline page has each switch's console at each moment", () => {
  const { consoles } = timelineOf(triangle() + CUT);
  const at = (seconds) =>
    consoles.texts[consoles.shown[consoles.at.filter((time) => time <= seconds * 1e6).length][0][2]];
  expect([-1, 35, 50, 70].map((seconds) => /^p2 +(\w+ \w+)/m.exec(at(seconds))[1])).toEqual([
    'Altn BLK',
    'Desg LIS',
    'Desg LRN',
    'Desg FWD',
  ]);
});

// In 386 a topology change circles a loop for ever.
test.each([...new Set([...seeds(10), 386])])(
  'the history of the MAC tables has what they hold at any time, and loses no ping: %i',
  (seed) => {
    const random = randomNetwork(seed, Object.values(FAMILIES)[seed % Object.keys(FAMILIES).length], true);
    const hosts = 'host Ha, Hb, Hc  link S0:Fa9/1 -- Ha  link S1:Fa9/1 -- Hb  link S1:Fa9/2 -- Hc';
    const text = randomScenario(seed, random).replace('{', '{ ping Ha -> Hb every 700ms\n');
    const network = networkOf(`${random.text}\n${hosts}\n${text}`);
    const [scenario] = network.scenarios;
    const { history, end, pings } = runScenario(network, scenario, { history: true });
    expect(pings).toEqual(runScenario(network, scenario).pings);
    const [{ sent, received, losses }] = pings;
    expect(losses.reduce((sum, { from, to }) => sum + (to - from) / 700_000, 0)).toBe(sent - received);
    for (const share of [0.2, 0.5, 0.9]) {
      // Just before an echo, when none is on its way.
      const until = Math.ceil((share * end) / 700_000) * 700_000 - 1;
      const told = new Map();
      for (const { at, switch: sw, vlan, station, port } of history.macChanges)
        if (at <= until) told.set(`${sw} ${vlan} ${JSON.stringify(station)}`, port);
      const { macTables } = runScenario(network, { ...scenario, until, expectations: [] }, { macTables: true });
      const held = macTables.flatMap((table, sw) =>
        table.map(({ vlan, station, port }) => [`${sw} ${vlan} ${JSON.stringify(station)}`, port]),
      );
      if (until <= end) expect(new Map([...told].filter(([, port]) => port !== undefined))).toEqual(new Map(held));
    }
  },
);

test.each([
  ['L1', /^No gain\. UplinkFast acts when C/, /^Saves 18 s\. With BackboneFast, an inferior BPDU lets C skip/],
  ['L2', /^Saves 30 s\. UplinkFast lets C:p2 forward/, /^No gain\. BackboneFast only skips max age/],
])('Compare says why each feature helps or not when %s fails', (link, uplinkFast, backboneFast) => {
  const { network } = play(triangle(), `at 10s fail ${link}`);
  const rows = Object.fromEntries(compare(network, network.scenarios[0]).map((row) => [row.id, row]));
  expect([rows.uplinkfast.why, rows.backbonefast.why]).toEqual(
    [uplinkFast, backboneFast].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(rows.backbonefast.parts.map(({ label }) => label)).toEqual(['listening', 'learning']);
});

test.each([
  ['auto-edge', 0, 'rstp', 'Saves 27 s. A:p3 hears no BPDU and becomes an edge port.'],
  ['etherchannel', 1, 'uplinkfast', 'Saves 30 s. No uplink is swapped: the difference comes from the priority'],
  ['root-guard', 1, 'uplinkfast', 'Costs 35 s more. UplinkFast makes Access hold a better uplink back'],
  ['mst-two-regions', 1, 'uplinkfast', 'That does not shorten the longest outage.'],
])("Compare's reason fits its verdict in %s", (example, scenario, id, words) => {
  const network = networkOf(readFileSync(`examples/${example}.topo`, 'utf8'));
  expect(compare(network, network.scenarios[scenario]).find((row) => row.id === id).why).toContain(words);
});

test('an explanation has the sums behind the costs that it compares', () => {
  const { network, outcome } = play(block({ a1: 'port p2 { cost 19 }' }), '');
  expect(toPlainText(explainPort(network, outcome.final, 2, 1))).toContain(
    '(4 against 23). Each adds up the ports on its way to the root: 4 = 4 (A1:p1); 23 = 19 (A1:p2) + 4 (D2:p1).',
  );
});
