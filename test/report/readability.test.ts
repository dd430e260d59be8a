// What keeps real networks readable: short annotations, folded hosts, regions and the overview of trees.
import { csvParse } from 'd3-dsv';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScenario, settle } from '../../language/analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { annotate } from '../../language/analysis/wording/annotations.js';
import { sweepFile } from '../../language/report/formats/sweep-table.js';
import { withCosts } from '../../language/report/timeline/build/label-sizes.js';
import { buildTimeline } from '../../language/report/timeline/build/run.js';
import { buildSweepView } from '../../language/report/timeline/build/sweep.js';
import { withFolds } from '../../language/report/timeline/drawing/folds.js';
import { sceneAt } from '../../language/report/timeline/scene.js';
import { openView } from '../../language/report/timeline/view.js';
import { check } from '../../language/review/check.js';
import { LOAD_SHARING, triangle } from '../analysis/designs.js';
import { enterprise } from '../support/enterprise.js';
import { networkOf } from '../support/topo.js';

function timelineOf(text) {
  const network = networkOf(text);
  return buildTimeline(network, runScenario(network, network.scenarios[0] ?? failureScenario(network, [])));
}

function shortAnnotations(text) {
  const network = networkOf(text);
  return annotate(network, settle(network).state).map(({ short }) => short);
}

test('a short annotation names the VLANs that block, or counts them', () => {
  expect(shortAnnotations(LOAD_SHARING)).toEqual(
    expect.arrayContaining(['★ root in VLANs 1,3,5', '✕ blocked in 2,4,6']),
  );
  const all = shortAnnotations(enterprise(30, '--topo'));
  expect(all).toContain('★ root in 22 VLANs');
  expect(Math.max(...all.map(({ length }) => length))).toBeLessThan(36);
});

test("a host's link has a short annotation only when something is wrong with it", () => {
  expect(shortAnnotations('switch A  host H, G  link A -- H  link A -- G { down }').slice(1)).toEqual(['', 'p2 down']);
});

test.each([
  ['priority 32769', 'info', 'use 32768'],
  ['protocol pvst  priority 24577', 'error', 'prints the sum'],
])('%s, copied from show, gets a fix', (setting, severity, words) => {
  const [found] = check(`switch A { ${setting} }`).diagnostics;
  expect(found).toMatchObject({ severity, code: 'priority-step', message: expect.stringContaining(words) });
  expect(Number(found.fixes[0].title.replace('Change to ', '')) % 4096).toBe(0);
  expect(check('switch A { priority 100 }').diagnostics).toEqual([]);
});

test('the settled network is headed by its root and its blocked ports, and by any loop', () => {
  expect(timelineOf(triangle()).headline).toBe('A is the root. 1 port is blocked: C:p2.');
  expect(timelineOf(triangle({ c: 'port p2 { bpdufilter }' })).headline).toMatch(
    /^A loop stands.* No port is blocked\.$/,
  );
});

test('the overview has equal VLANs together', () => {
  expect(timelineOf(LOAD_SHARING).overview).toMatchObject([
    { label: 'VLANs 1,3,5', root: 'Dist1', backup: 'Dist2', blocked: 'Access:Gi0/2' },
    { label: 'VLANs 2,4,6', root: 'Dist2', backup: 'Dist1', blocked: 'Access:Gi0/1' },
  ]);
  const { overview, views, graph } = timelineOf(enterprise(100, '--topo'));
  expect(overview.map(({ root, backup }) => [root, backup])).toEqual([
    ['Core1', 'Core2'],
    ['Core2', 'Core1'],
  ]);
  expect(overview.flatMap(({ rows }) => rows.flatMap((row) => row.views))).toHaveLength(views.length);
  expect(graph.bounds.width / graph.bounds.height).toBeLessThan(2);
});

test('hosts are folded, but not one that pings, and a fold shows who is cut off', () => {
  const fast = Array.from({ length: 22 }, (_, i) => `Fa0/${i + 3}`).join(', ');
  const hosts = Array.from({ length: 25 }, (_, i) => `host H${i}  link C:Fa0/${i} -- H${i}`);
  const timeline = timelineOf(
    `${triangle({ network: 'protocol rapid-pvst', c: `port ${fast} { portfast }` })}\n${hosts.join('\n')}\nscenario "s" { fail L2  ping H24 -> H23 }`,
  );
  const captionAt = (seconds) => [
    ...withFolds(timeline.graph, sceneAt(timeline, openView(timeline), seconds * 1e6)).captions.values(),
  ];
  expect([captionAt(10), captionAt(40)]).toEqual([['3 of 23'], ['23 hosts']]);
  expect(withFolds(timeline.graph, sceneAt(timeline, openView(timeline), 0)).nodes).toHaveLength(3 + 2 + 1);
});

test('MST regions are outlined and named at their regional roots', () => {
  const timeline = timelineOf(readFileSync('examples/mst-two-regions.topo', 'utf8'));
  const { nodes, regions } = timeline.graph;
  expect(regions.map(({ node, text }) => `${text}: ${nodes[node].name}`)).toEqual([
    'Region East: East1',
    'Region West: West1',
  ]);
  const scene = sceneAt(timeline, openView(timeline, timeline.views[0]), -1);
  expect(scene.regions.map((region) => region.nodes.map((node) => nodes[node].name).join())).toEqual([
    'East1,East2,East3',
    'West1,West2,West3',
  ]);
});

test('the diagram can show costs, and where a run changes one', () => {
  const timeline = timelineOf(`${triangle()} scenario "s" { set C:p1 { cost 19 } }`);
  expect(withCosts(timeline, openView(timeline)).ends.map(({ cost }) => cost)).toEqual([
    '4',
    '4',
    '4',
    '4 → 19',
    '4',
    '4',
  ]);
});

test('a sweep is exported with its names as text', () => {
  const network = networkOf(triangle().replace('L1', '"=1+1,|x"'));
  const rows = listFailures(network, { kinds: ['link'] }).map((failure) => sweepFailure(network, failure));
  const view = buildSweepView(network, rows);
  const [worst, ...others] = csvParse(sweepFile(view, 'csv', '').slice(1));
  expect([worst.Failure, Math.round(worst['Outage (s)']), others.length]).toEqual(["'=1+1,|x fails", 48, 2]);
  expect(sweepFile(view, 'md', 'Lab')).toContain('| =1+1,\\|x fails | 48 s |');
});
