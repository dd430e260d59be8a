import { describe, expect, test } from 'vitest';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { SECOND } from '../../language/network/time.js';
import { toSvg } from '../../language/report/formats/svg.js';
import { axisOf, scaleOf, ticksOf } from '../../language/report/timeline/axis.js';
import { buildTimeline } from '../../language/report/timeline/build/run.js';
import { buildSweepView } from '../../language/report/timeline/build/sweep.js';
import { describeStatus } from '../../language/report/timeline/drawing/looks.js';
import { lanesOf } from '../../language/report/timeline/lanes.js';
import { BEFORE } from '../../language/report/timeline/model.js';
import { countdownsAt, sceneAt } from '../../language/report/timeline/scene.js';
import { openView } from '../../language/report/timeline/view.js';
import { FAMILIES, randomNetwork, randomScenario, seeds } from '../support/random-network.js';
import { networkOf, ODDITIES, OFFICE, timelineOf, triangle } from '../webview/networks.js';

/** What the diagram says at a time in seconds, by name. */
function read(timeline, seconds, entry = timeline.views[timeline.firstView]) {
  const { graph } = timeline;
  const { nodes, strands, ports } = sceneAt(
    timeline,
    openView(timeline, entry),
    seconds < 0 ? BEFORE : seconds * SECOND,
  );
  return Object.fromEntries([
    ...graph.nodes.map(({ name }, i) => [name, nodes[i].note]),
    ...graph.strands.map(({ link }, i) => [graph.links[link].name, strands[i].note ?? strands[i].tone]),
    ...graph.ends.flatMap(({ name, port }, i) => (port ? [[name, describeStatus(ports[i])]] : [])),
  ]);
}

describe('the diagram', () => {
  test('follows an indirect failure', () => {
    const timeline = timelineOf(triangle());
    expect(read(timeline, 9)).toMatchObject({
      A: 'root bridge',
      B: 'cost 4',
      L1: 'active',
      L3: 'blocked',
      'C:p2': 'alternate, blocking',
    });
    expect(read(timeline, 20)).toMatchObject({
      B: 'cut off',
      L1: 'failed',
      'B:p1': 'disabled',
      'C:p2': 'alternate, blocking',
    });
    expect(read(timeline, 35)).toMatchObject({ B: 'cut off', L3: 'listening', 'B:p2': 'root port, forwarding' });
    expect(read(timeline, 50)).toMatchObject({ B: 'cut off', 'C:p2': 'designated, learning' });
    expect(read(timeline, 61)).toMatchObject({ B: 'cost 8', L3: 'active' });
    expect([...countdownsAt(openView(timeline), 20 * SECOND).values()]).toEqual([
      expect.stringMatching(/^max age in [89] s$/),
    ]);
  });

  test('can show the time before a failure at 0 s', () => {
    const timeline = timelineOf(triangle('fail L1'));
    expect([read(timeline, -1).L1, read(timeline, 0).L1]).toEqual(['active', 'failed']);
    expect(axisOf(timeline).timeAt(0)).toBe(BEFORE);
    expect(countdownsAt(openView(timeline), BEFORE).size).toBe(0);
  });

  test('does not call a link failed that only went down with its switch', () => {
    expect(read(timelineOf(triangle('fail B')), 1)).toMatchObject({ B: 'off', L1: 'down', L3: 'down' });
  });

  test('shows a failure of a link that was already down, and a bundle that shrinks', () => {
    const timeline = timelineOf(
      triangle('fail B  at 5s fail L1  at 5s set L2 { members 2 }').replace('A -- C', 'A -- C { members 4 }'),
    );
    expect([read(timeline, 1).L1, read(timeline, 6).L1]).toEqual(['down', 'failed']);
    expect(sceneAt(timeline, openView(timeline), 6 * SECOND).strands[1].members).toBe(2);
  });

  test('tells isolated from cut off', () => {
    expect(read(timelineOf(triangle('fail L1 fail L3')), 99)).toMatchObject({ B: 'isolated', A: 'root bridge' });
  });

  test('shows a one-way link and its loop', () => {
    expect(read(timelineOf(triangle('silence L3 from B')), 99)).toMatchObject({
      L1: 'loop',
      L2: 'loop',
      L3: 'silent from B',
    });
  });

  test('shows guards, unmanaged switches and self-loops', () => {
    const text = triangle('silence L3 from B', 'guard loop');
    expect(read(timelineOf(text), 99)['C:p2']).toBe('loop-inconsistent, held by loop guard');
    expect(read(timelineOf(ODDITIES), 0)).toMatchObject({
      Desk: 'no STP',
      Patch: 'blocked',
      'Closet:p4': 'backup, blocking',
    });
  });

  test('speaks RSTP on rapid switches', () => {
    expect(read(timelineOf(triangle('', 'protocol rstp')), 0)['C:p2']).toBe('alternate, discarding');
  });

  test('shows a standing loop without spanning tree', () => {
    const timeline = timelineOf('switch A, B { protocol none } link X A--B link Y A--B');
    expect(read(timeline, 0)).toMatchObject({ X: 'loop', Y: 'loop' });
  });
});

test('in random runs, the diagram shows what a run that stops at that moment ends with', () => {
  let compared = 0;
  for (const seed of seeds(6)) {
    const random = randomNetwork(seed, FAMILIES.everything, true);
    const text = random.text + randomScenario(seed, random);
    const network = networkOf(text);
    const timeline = timelineOf(text);
    const until = Math.min(timeline.end, [3, 12, 25, 40][seed % 4] * SECOND + 1234);
    const { final } = runScenario(network, { ...network.scenarios[0], until }, { trace: true });
    const ends = network.links.flatMap((link) => link.ends);
    for (const view of timeline.views.map((entry) => openView(timeline, entry))) {
      const { ports, roots } = sceneAt(timeline, view, until);
      ends.forEach((end, i) => {
        const bridge = final.trees[view.treesOf[end.switch][0]]?.bridges.get(end.switch);
        const port = bridge?.ports[end.port];
        if (!port) return;
        const shown = [ports[i].role, ports[i].state, roots[end.switch]?.root, roots[end.switch]?.cost];
        expect(shown, `seed ${seed}, ${view.id}`).toEqual([port.role, port.state, bridge.root.switch, bridge.rootCost]);
        compared++;
      });
    }
    expect(toSvg(timeline, { at: until }), `seed ${seed}`).not.toMatch(/NaN|undefined|Infinity|="-[\d.]+" height/);
  }
  expect(compared).toBeGreaterThan(20 * seeds(6).length);
});

describe('trees', () => {
  test('equal VLANs share a view, and each view has its own root and outage', () => {
    const timeline = timelineOf(OFFICE);
    expect(timeline.views.map(({ label }) => label)).toEqual(['VLAN 10', 'VLANs 20,40', 'VLAN 30']);
    expect(timeline.views.map((view) => read(timeline, 0, view).Core1)).toEqual([
      'root bridge',
      'cost 1',
      'root bridge',
    ]);
    expect(read(timeline, 0, timeline.views[1])['Floor1:Fa0/5']).toBe('not in this VLAN');
  });

  test('a switch is not marked cut off in a VLAN that it still has', () => {
    const timeline = timelineOf(`network { protocol pvst vlans 1,2 }
      switch A { vlan 1 priority 4096 } switch B { vlan 2 priority 4096 } switch C
      link A--B link Up A--C link B--C scenario "s" { fail Up }`);
    expect(timeline.views.map((view) => read(timeline, 5, view).C)).toEqual(['cut off', 'cost 4']);
    expect(timeline.firstView).toBe(0);
    expect(
      timeline.views.map((view) => lanesOf(timeline, openView(timeline, view)).some(({ title }) => title === 'Outage')),
    ).toEqual([true, false]);
  });

  test.each([
    ['none', 'stp', 'no STP', 'forwarding', 'cost 4', 'alternate, blocking'],
    ['stp', 'none', 'cost 4', 'alternate, blocking', 'no STP', 'forwarding'],
    ['stp', 'rstp', 'cost 4', 'alternate, blocking', 'cost 4', 'alternate, discarding'],
    ['stp', 'pvst', 'cost 4', 'alternate, blocking', 'cost 4', 'alternate, blocking'],
  ])('every view follows a switch from %s to %s', (from, to, ...expected) => {
    const text = `${triangle(`at 10s set C { protocol ${to} }`).replace('switch B, C', 'switch B')} switch C { protocol ${from} costs short }`;
    const timeline = timelineOf(text);
    for (const view of timeline.views) {
      expect([5, 200].flatMap((at) => [read(timeline, at, view).C, read(timeline, at, view)['C:p2']])).toEqual(
        expected,
      );
    }
  });

  test('a switch that does not run a tree shows the one it uses for that VLAN', () => {
    const timeline = timelineOf(
      'network { vlans 1,2 } switch A { protocol pvst vlan 2 priority 0 } switch B link A--B',
    );
    const view = timeline.views.find(({ id }) => id === 'vlan2');
    expect(read(timeline, 0, view)['B:p1']).toMatch(/, forwarding$/);
  });
});

describe('lanes and events', () => {
  const timeline = timelineOf(triangle());

  test('there is a lane for each port that changes, with its timers', () => {
    const lanes = lanesOf(timeline, openView(timeline));
    expect(lanes.map(({ title }) => title)).toEqual([
      'Outage',
      'Time spent',
      'C:p2',
      'B:p2',
      'A:p1',
      'B:p1',
      'MAC tables',
    ]);
    expect(lanes[2].bands().map(({ wordings }) => wordings[1])).toEqual([
      'blocking',
      'listening 15 s',
      'learning 15 s',
      'forwarding',
    ]);
    expect(lanes[2].timers.map(({ name }) => name)).toEqual(['max age', 'forward delay', 'forward delay']);
  });

  test('a change leads back to its frame and to the change before it', () => {
    const { events, frames, graph } = timeline;
    const rooted = events.find(({ text }) => text.startsWith('B:p2 becomes the root port'));
    expect(graph.ends[frames[rooted.frame].end].name).toBe('C:p2');
    expect(events[events.find(({ text }) => text === 'C:p2 starts forwarding').after].text).toBe(
      'C:p2 starts learning',
    );
    expect(events.map(({ text }) => text)).toEqual(
      expect.arrayContaining(['L1 fails', 'B claims to be the root', 'B is no longer cut off']),
    );
  });

  test('a run without a trace has no frames, and a truncated trace is owned up to', () => {
    const network = networkOf(triangle());
    const outcome = runScenario(network, network.scenarios[0]);
    expect(buildTimeline(network, outcome)).toMatchObject({ frames: [], omissions: [] });
    const truncated = { ...outcome, trace: { frames: [], truncatedAt: 5 * SECOND } };
    expect(buildTimeline(network, truncated).omissions).toEqual(['BPDUs after 5 s are left out.']);
  });
});

describe('the time axis', () => {
  test('is linear for a classic run', () => {
    const { positionOf } = axisOf(timelineOf(triangle()));
    expect(positionOf(40 * SECOND)).toBeCloseTo(2 * positionOf(20 * SECOND));
  });

  test('gives milliseconds room beside 50 s', () => {
    const timeline = timelineOf(triangle('at 50s fail L1', 'protocol rstp'));
    const scale = scaleOf(axisOf(timeline), 0, 600);
    const [{ from, to }] = openView(timeline).switchOutages;
    expect(to - from).toBeLessThan(10_000);
    expect(scale.x(to) - scale.x(from)).toBeGreaterThan(80);
    expect(ticksOf(scale).map(({ label }) => label)).toEqual(expect.arrayContaining(['20 s', '50 s', '+1 ms']));
    for (const { at } of timeline.events) expect(scale.timeAt(scale.x(at))).toBe(at);
  });
});

test('a sweep is worst first, with each link and switch under its result', () => {
  const network = networkOf(`${triangle()} switch D, Spare link L4 C -- D`);
  const rows = listFailures(network, { kinds: ['link', 'switch'], depth: 1 }).map((failure) =>
    sweepFailure(network, failure),
  );
  const view = buildSweepView(network, rows);
  expect(view.looks.strands.map(({ note }) => note)).toEqual(['48 s', '30 s', undefined, 'isolates 1']);
  expect(view.headline).toMatch(
    /^Of 9 failures, the longest to heal takes 4\d s: .*2 failures leave a switch with no link/,
  );
  for (const { row, outage } of view.rows) expect(rows[row].outage).toBe(outage);
  expect(view.rows.find(({ text }) => text === 'L4 fails')).toMatchObject({
    failure: [{ action: 'fail', target: 'L4' }],
    notes: ['isolates D'],
  });
  expect(buildSweepView(network, []).headline).toBe('No failure was tried.');
});
