import { expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

const rstp = (settings = {}) => triangle({ all: 'protocol rstp', ...settings });

test.each(['start cold', 'fail L1', 'fail L2', 'fail A', 'fail L2  at 10s restore L2'])(
  '%s heals in milliseconds',
  (event) => {
    const { outage, outcome } = run(`${rstp()} scenario "test" { ${event} }`);
    expect(outage).toBeLessThan(0.01);
    expect(outcome.loops).toEqual([]);
  },
);

test('a port forwards on the agreement to its proposal', () => {
  const { outcome } = run(rstp() + 'scenario "cut" { fail L1 }', { trace: true });
  const overL3 = outcome
    .trace!.frames.filter(({ link, at }) => link === 2 && at < 3000)
    .map(({ from, bpdu: { flags } }) => [from.switch, flags.role, flags.proposal, flags.agreement]);
  expect(overL3).toEqual([
    [1, 'designated', false, false],
    [2, 'designated', true, false],
    [1, 'root', false, true],
  ]);
  expect(outcome.transitions.at(-1)).toMatchObject({
    at: 3000,
    switch: 2,
    state: 'forwarding',
    cause: { rule: 'agreement' },
  });
});

test('a silent link is given up after three hellos', () => {
  expect(run(rstp() + 'scenario "quiet" { silence L2 }').outage).toBeCloseTo(5, 1);
});

test.each([
  ['ieee', 4],
  ['cisco', 30],
])('with no agreement on a shared link, %s waits %i s', (dialect, seconds) => {
  const text = triangle({ all: `protocol rstp dialect ${dialect}` }).replace('C:p2', 'C:p2 { shared }');
  expect(run(text + 'scenario "cut" { fail L1 }').outage).toBeCloseTo(seconds, 1);
});

test('a dispute keeps a one-way link from looping', () => {
  const text =
    rstp() +
    'scenario "one way" { silence L3 from B  expect no loop  at 60s expect B:p2 designated blocking  at 100s restore L3  expect B:p2 forwarding }';
  holds(text);
  expect(run(text).story('B:p2').slice(0, 2)).toEqual([
    expect.stringMatching(/designated blocking dispute$/),
    '101 designated forwarding',
  ]);
});

test('only the port that faces a classic switch falls back', () => {
  const { bridges } = settle(networkOf(rstp({ C: 'protocol stp' }))).state.trees[0];
  expect(bridges.get(0)!.ports.map((port) => port!.classicPeer)).toEqual([undefined, true]);
});

test('a topology change flushes every port but the one it came in on', () => {
  const { outcome } = run(rstp() + 'scenario "cut" { fail L2 }');
  expect(outcome.flushes.filter((flush) => flush.switch === 1).map(({ port }) => port)).toEqual([0, 0]);
});

test('stale information counts to infinity round a ring when the root dies, slowed by the hold count', () => {
  const { outcome, convergence } = run(`network { protocol rstp }  switch R { priority 0 }  switch A, B, C, D
      link R -- A  link A -- B  link B -- C  link C -- D  link D -- B  link A -- C { cost 200000 }  scenario "dead" { fail R }`);
  const costs = outcome.rootChanges.filter(({ root }) => root.switch === 0).map(({ rootCost }) => rootCost);
  expect(Math.max(...costs)).toBeGreaterThan(300_000);
  expect(convergence).toBeGreaterThan(1);
  expect([...outcome.final.trees[0].bridges.values()].map((bridge) => bridge!.root.switch)).toEqual([1, 1, 1, 1]);
});

test('switches can be migrated one at a time in mid-run', () => {
  holds(
    triangle({ all: 'protocol pvst vlans 1-3' }) +
      `scenario "migrate" {
      at 0s set A { protocol rapid-pvst }  at 100s set B { protocol rapid-pvst }  at 200s set C { protocol rapid-pvst }
      expect root A  expect C:p2 alternate  expect no loop }`,
  );
});

test('a change names the timer that led to it, and when that began', () => {
  expect(observe(rstp() + 'scenario "quiet" { silence L2 }').causes('C:p2')).toEqual([
    '5 rapid-root missed-hellos since -1',
  ]);
});

test.each([
  ['ieee', ['0', '20 forward-delay since 0', '22 forward-delay since 20']],
  ['cisco', ['0', '15 forward-delay since 0', '30 forward-delay since 15']],
])("after link-up, a host's port without PortFast waits as the %s dialect has it", (dialect, expected) => {
  const { causes, sent } = observe(`switch A { protocol rstp  dialect ${dialect} }  host H  link L A:p1 -- H { down }
    scenario "plug" { restore L  until 40s }`);
  expect(causes('A:p1')).toEqual(expected);
  expect([sent('A:p1', 'proposal').slice(0, 3), sent('A:p1', 'agreement')]).toEqual([[0, 1, 3], []]);
});

const withHosts = (text) => text + 'host Plain, Edge  link B:p8 -- Plain  link B:p9 -- Edge ';

test('a proposal with worse information blocks the designated ports that are not edge ports', () => {
  const { story, causes } = observe(withHosts(rstp({ B: 'port p9 { portfast }' })) + 'scenario "cut" { fail L1 }');
  expect(story('B:p8')).toEqual(['0 designated blocking', '2 designated learning', '4 designated forwarding']);
  expect([causes('B:p8')[0], story('B:p9')]).toEqual(['0 sync', []]);
});

test('a proposal with better information blocks only the ports that face 802.1D, which can give no agreement', () => {
  const { story } =
    run(`network { protocol rstp }  switch New { priority 0  down }  switch B, C  switch Old { protocol stp }
    link New -- B  link B:p8 -- C  link B:p9 -- Old  scenario "joins" { restore New }`);
  expect(story('B:p8')).toEqual([]);
  expect(story('B:p9')).toEqual(['0 designated blocking', '15 designated learning', '30 designated forwarding']);
});

test('a root port agrees only when the other ports are synced', () => {
  // The new information is worse and comes with no proposal, so the host's port goes on forwarding, unsynced.
  const { sent } =
    observe(`network { protocol rstp }  switch A { priority 0 }  switch B  host H  link A -- B:p1  link B:p2 -- H
    scenario "worse" { set A { priority 4096 }  until 10s }`);
  expect(sent('B:p1', 'agreement')).toEqual([]);
});

test('the old root port discards before the new one forwards', () => {
  const { causes, outcome } = observe(`network { protocol rstp }  switch A { priority 0 }  switch B, C
    link A -- B { cost 100000 }  link B -- C:p1  link L A -- C:p2 { down }  scenario "shorter" { restore L }`);
  expect(causes('C:p1')).toEqual(['0 reroot', '0 agreement']);
  expect([causes('C:p2').at(-1), outcome.loops]).toEqual(['0 rapid-root', []]);
});

test('a port that was lately a backup waits two hellos before it forwards as the root port', () => {
  const { causes } = observe(`network { protocol rstp  dialect cisco }  switch A { priority 0 }  switch C
    switch B { priority 4096  port p1 { cost 50000 } }  link Up A -- B:p3  link A -- C  segment Hub B:p1, B:p2, C
    scenario "cut" { fail Up }`);
  expect(causes('B:p2').at(-1)).toBe('4 rapid-root recent-backup since 0');
});

test('a backup port gives no agreement, and waits in both states when it becomes designated', () => {
  const { story } = run(
    `switch A { protocol rstp }  link L A:p1 -- A:p2 { down }  scenario "plug" { restore L  at 40s silence L }`,
  );
  expect(story('A:p1').slice(0, 3)).toEqual([
    '0 designated blocking',
    '20 designated learning',
    '22 designated forwarding',
  ]);
  expect(story('A:p2').slice(-3)).toEqual([
    '45 designated blocking',
    '47 designated learning',
    '49 designated forwarding',
  ]);
});

test('information is taken while its age, with one second more, is within max age', () => {
  const chain = [1, 2, 3, 4, 5, 6, 7].map((sw) => `switch S${sw}  link S${sw - 1} -- S${sw}`).join(' ');
  const { bridge } = run(
    `network { protocol rstp }  switch S0 { max-age 6  forward-delay 4 }  ${chain}  scenario "idle" { until 1s }`,
  );
  expect([bridge('S6').root.switch, bridge('S7').root.switch]).toEqual([0, 7]);
});

test('a longer path of the same cost changes the message age all the way down', () => {
  const { port } = observe(`network { protocol rstp }  switch A { priority 0 }  switch X, B, C, D
    link L A -- B { cost 40000 }  link A -- X  link X -- B  link B -- C  link C -- D:p1  scenario "cut" { fail L }`);
  expect(port('D:p1').messageAge).toBe(3e6);
});

test('only designated ports send hellos', () => {
  const { sent } = observe(rstp() + 'scenario "idle" { until 6s }');
  expect(['B:p2', 'B:p1', 'C:p2'].map((label) => sent(label))).toEqual([[1, 3, 5], [], []]);
});

test('a port sends six BPDUs in a burst, then one a second', () => {
  const changes = (count, every) =>
    Array.from({ length: count }, (_, i) => `at ${i * every}ms set A { priority ${4096 * (i % 2)} }`).join(' ');
  const flap = (lines) =>
    observe(`switch A { protocol rstp  hello 10  max-age 40  forward-delay 30 }  host H  link A:p1 -- H
    scenario "flap" { ${lines}  until 4s }`)
      .frames('A:p1')
      .map(({ at }) => at);
  expect(flap(changes(9, 0))).toHaveLength(7);
  const times = flap(changes(400, 10));
  expect([times.at(-1)! - times.at(-2)!, times.length]).toEqual([1e6, 6 + 4]);
});

test('a dispute blocks a port for as long as it lasts, and not after', () => {
  const { story, causes } = observe(rstp() + 'scenario "one way" { silence L3 from B  at 40s silence L3  until 60s }');
  expect(causes('B:p2')[0]).toMatch(/ dispute$/);
  // The last disputing hello came at 39 s.
  expect(story('B:p2').slice(1)).toEqual(['41 designated learning', '43 designated forwarding']);
});

test('a port sends RST BPDUs for Migrate Time, then follows its neighbour', () => {
  const { sent, port } = observe(`switch A { protocol rstp  priority 0  hello 1 }  switch B  link L A:p1 -- B { down }
    scenario "plug" { restore L  at 20s set B { protocol rstp }  until 24s }`);
  // It takes the first of B's hellos, 2 s apart, after the 3 s, and then its own next hello.
  const classic = sent('A:p1', 'config');
  expect(classic[0]).toBeGreaterThanOrEqual(3);
  expect(classic[0]).toBeLessThanOrEqual(3 + 2 + 1);
  expect([classic.at(-1)! <= 20, port('A:p1').classicPeer]).toEqual([true, undefined]);
});

test('toward 802.1D, root and alternate ports send nothing', () => {
  const { sent } = observe(
    triangle({ C: 'protocol rstp' }) +
      'scenario "dearer" { set C:p2 { cost 50000 }  set C { priority 61440 }  until 6s }',
  );
  expect([sent('C:p1'), sent('C:p2')]).toEqual([[], []]);
});

test('a disputed port proposes at once, and under the cisco dialect discards for a forward delay after the dispute', () => {
  const { story, sent } = observe(
    triangle({ all: 'protocol rapid-pvst' }) + 'scenario "one way" { silence L3 from B  at 40s silence L3  until 80s }',
  );
  // C gives up B at 5 s and learns at 20 s. The last disputing hello comes at 39 s.
  const [blocked, ...rest] = story('B:p2');
  expect(sent('B:p2', 'proposal')[0]).toBe(parseFloat(blocked));
  expect(rest).toEqual(['54 designated learning', '69 designated forwarding']);
});

test('a dispute ends with the role that it was about', () => {
  const { outcome } = run(`network { protocol rstp }  switch A, B  switch R { priority 0 }
    link A -- B { delay 0.5ms }  link R -- B  link A -- R  scenario "back" { fail R  at 4s restore R }`);
  expect(outcome.transitions.filter(({ at, held }) => at >= 4e6 && held)).toEqual([]);
});

test('a port that has become designated no longer ages what it had heard', () => {
  const { sent } = observe(rstp() + 'scenario "cut" { fail L1  until 10s }');
  expect(sent('C:p2').filter((at) => at > 4)).toEqual([5, 7, 9]);
});

const lone = (settings, lines) =>
  observe(
    `switch A { protocol rstp  portfast  ${settings} }  host H  link A:p1 -- H  scenario "test" { ${lines} }`,
  ).sent('A:p1');

test('a shorter hello time acts without waiting for the hello that was due', () => {
  expect(lone('hello 10  max-age 40  forward-delay 30', 'set A { hello 1 }  until 3.5s')).toEqual([0, 1, 2, 3]);
});

test('hellos are counted from power-on, and a seed gives them a phase', () => {
  expect(lone('down', 'at 0.3s restore A  until 5s')).toEqual([0.3, 2.3, 4.3]);
  const firsts = [1, 2, 3, 4].map((seed) => lone('', `start cold  seed ${seed}  until 2s`)[1]);
  expect(new Set(firsts).size).toBeGreaterThan(1);
});

test('a port that has never been up does not hold back an agreement', () => {
  holds(`network { protocol rstp }  switch A, B, C  link A -- B  link B -- C { down }
    scenario "on" { start cold  expect converged within 10ms }`);
});

test('a port that forwarded by its timers counts as agreed, so better information does not block it', () => {
  const { story } = run(`network { protocol rstp }  switch New { priority 0  down }  switch B  host H
    link New -- B  link B:p9 -- H  scenario "joins" { restore New }`);
  expect(story('B:p9')).toEqual([]);
});
