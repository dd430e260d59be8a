import { describe, expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { configurationDigest } from '../../language/network/region-id.js';
import { holds, networkOf, triangle } from '../support/topo.js';
import { observe } from './observe.js';

test.each([
  [[], 'AC36177F50283CD4B83821D8AB26DE62'],
  [
    [
      { number: 1, vlans: [[10, 10]] },
      { number: 2, vlans: [[20, 20]] },
    ],
    '9357EBB7A8D74DD5FEF4F2BAB50531AA',
  ],
  [[{ number: 1, vlans: [[1, 4094]] }], 'E13A80F11ED0856ACD4EE3476941C73B'],
])('has the real digest', (instances, digest) => {
  expect(configurationDigest(instances)).toBe(digest);
});

const regions = (second) => `region One { name "r"  instance 1 vlans 2 }  region Two { ${second} } `;
const mst = (second) =>
  regions(second) +
  triangle({
    all: 'protocol mst vlans 1-3',
    A: 'region One',
    B: 'region One instance 1 priority 0',
    C: 'region Two',
  });

test('regions are one if name, revision and mapping agree', () => {
  holds(mst('name "r"  instance 1 vlans 2') + 'expect instance 1 C:p2 root  expect instance 0 C:p2 alternate');
});

test.each(['name "R" instance 1 vlans 2', 'name "r" revision 1 instance 1 vlans 2', 'name "r" instance 1 vlans 2-3'])(
  'and two with %s',
  (second) => {
    holds(
      mst(second) +
        'expect instance 1 C:p1 master forwarding  expect instance 1 C:p2 alternate  expect instance 1 root C  expect instance 1 root B  expect no loop',
    );
  },
);

test('information runs out of hops', () => {
  const chain = (hops) =>
    `network { protocol mst max-hops ${hops} }  switch A, B, C, D, E  link A -- B  link B -- C  link C -- D  link D -- E`;
  const rootOfLast = (hops) => settle(networkOf(chain(hops))).state.trees[0].bridges.get(4)!.root.switch;
  expect(rootOfLast(5)).toBe(0);
  expect(rootOfLast(4)).not.toBe(0);
});

const TWO_REGIONS = `network { protocol mst  vlans 1-2  region In }  region In { instance 1 vlans 2 }  region Out { instance 1 vlans 2 } `;
/** A triangle in one region, with A as the root of the CIST and B of instance 1. */
const oneRegion =
  'region In { instance 1 vlans 2 } ' +
  triangle({ all: 'protocol mst  vlans 1-2  region In', B: 'instance 1 priority 0' });

test.each(['start cold', 'fail L1', 'fail L3', 'fail L3  at 10s restore L3', 'fail L2'])(
  'inside a region, every instance heals by handshake after %s',
  (event) => holds(oneRegion + `scenario "test" { ${event}  expect converged within 100ms  expect no loop }`),
);

test.each(['region Out', 'protocol rstp'])(
  "at a boundary with %s, the instances forward on the CIST's handshake",
  (outside) => {
    for (const root of ['A', 'X'])
      holds(`${TWO_REGIONS} switch A, B  switch X { ${outside} }  link A -- B  link L A:p9 -- X { down }
      scenario "plug" { set ${root} { priority 0 }  at 10s restore L  at 10.1s expect A:p9 forwarding }`);
  },
);

test('a port is a boundary port once it hears from outside the region, and tells what it hears', () => {
  const { port } =
    observe(`${TWO_REGIONS} switch A, B  switch X { region Out }  switch Old { protocol stp }  switch R { protocol rstp }  host H
    link A:p1 -- B  link A:p2 -- X  link A:p3 -- Old  link A:p4 -- H  link A:p5 -- R:p1  scenario "idle" {}`);
  expect(['A:p1', 'A:p2', 'A:p3', 'A:p4', 'R:p1'].map((label) => port(label).boundary)).toEqual([
    undefined,
    'rstp',
    'stp',
    undefined,
    undefined,
  ]);
});

test('a switch that leaves the region turns the root port below it into a master port', () => {
  holds(`${TWO_REGIONS} switch A { priority 0 }  switch B  link A -- B:p1  expect instance 1 B:p1 root
    scenario "leave" { set A { region Out }  at 0.1s expect instance 1 B:p1 master forwarding }`);
});

test('a new regional root makes the instances sync again, and no loop forms', () => {
  const { outcome, outage, causes } = observe(`${TWO_REGIONS} switch X { region Out  priority 0 }  switch A, B
    link X -- A:p1 { cost 50000 }  link L X -- B:p1 { down }  link A:p2 -- B:p2  scenario "shorter" { restore L }`);
  expect([outcome.loops, outage < 0.1]).toEqual([[], true]);
  expect(causes('A:p2', 1)[0]).toBe('0 sync');
  expect(outcome.rootChanges.findLast((change) => change.tree === 0 && change.switch === 1)!.region).toMatchObject({
    regionalRoot: { switch: 2 },
    internalCost: 20000,
  });
});

test('each hop inside a region uses up one of the hops, in every tree', () => {
  const { bridge } = observe(
    `${TWO_REGIONS} switch A, B, C { dialect cisco }  link A -- B  link B -- C  scenario "fewer" { set A { max-hops 10 } }`,
  );
  expect([bridge('C', 0).remainingHops, bridge('C', 1).remainingHops]).toEqual([8, 8]);
});

test("an instance's message gives the port's role in that instance", () => {
  const { frames } =
    observe(`${TWO_REGIONS} switch X { region Out  priority 0 }  switch A { instance 1 priority 0 }  switch B
    link X -- A:p1  link X -- A:p2  link A:p3 -- B:p1  scenario "on" { start cold }`);
  const roles = (label) =>
    frames(label)
      .map(({ bpdu }) => bpdu.kind === 'mst' && bpdu.mst!.instances[0].flags.role)
      .at(-1);
  expect(['A:p1', 'A:p2', 'A:p3', 'B:p1'].map(roles)).toEqual(['master', 'alternate', 'designated', 'root']);
});

test('a topology change inside a region stays in its own tree', () => {
  const cut = (link) => observe(oneRegion + `switch D  link A:p9 -- D  scenario "cut" { fail ${link} }`);
  // L2 is blocked in instance 1, and L3 in the CIST.
  expect([0, 1].map((tree) => cut('L2').topologyChanges(tree).length > 0)).toEqual([true, false]);
  expect([0, 1].map((tree) => cut('L3').flushed(tree).includes('A:p9'))).toEqual([false, true]);
});

test('a topology change from outside flushes every instance', () => {
  const { flushed } =
    observe(`${TWO_REGIONS} switch X { protocol rstp  priority 0 }  switch Y { protocol rstp }  switch A, B
    link L X -- Y { down }  link X -- A:p1  link A:p2 -- B  scenario "plug" { restore L }`);
  expect([flushed(0), flushed(1)]).toEqual([['A:p2', 'X:p2'], ['A:p2']]);
});

test('a dispute inside a region blocks the tree that it is in, and one at a boundary every tree', () => {
  const held = (X) => {
    const { port } =
      observe(`${TWO_REGIONS} switch A { priority 0  instance 1 priority 61440 }  switch X { ${X} }  link L A:p1 -- X
      scenario "one way" { silence L from A  until 30s }`);
    return [0, 1].map((tree) => port('A:p1', tree).held?.join());
  };
  expect([held(''), held('region Out')]).toEqual([
    ['dispute', undefined],
    ['dispute', 'dispute'],
  ]);
  holds(oneRegion + 'scenario "one way" { silence L2 from A  expect no loop  expect A:p2 designated blocking }');
});

test('loop guard inside a region holds the trees whose information has expired, and at a boundary every tree', () => {
  const held = (X) => {
    const { port } = observe(`${TWO_REGIONS} switch A { guard loop }  switch X { ${X} }  link L A:p1 -- X
      scenario "quiet" { silence L  until 30s }`);
    return [0, 1].map((tree) => port('A:p1', tree).held?.join());
  };
  expect(held('instance 0 priority 0')).toEqual(['loop-guard', undefined]);
  expect(held('instance 1 priority 0')).toEqual([undefined, 'loop-guard']);
  expect(held('priority 0  region Out')).toEqual(['loop-guard', 'loop-guard']);
});

test("a hop in an instance counts on a port that is the CIST's designated port", () => {
  expect(observe(oneRegion + 'scenario "on" { start cold }').bridge('A', 1).remainingHops).toBe(19);
});

test.each([
  ['ieee', 19],
  ['cisco', 20],
])("under the %s dialect, a regional root has %i of the CIST's hops", (dialect, hops) => {
  const { bridge } = observe(`${TWO_REGIONS} switch X, Y { region Out }  switch A { dialect ${dialect} }
    link X -- Y  link Y -- A  scenario "on" { start cold }`);
  expect(bridge('A').remainingHops).toBe(hops);
});

const line = (A = '', B = '', C = '') =>
  `${TWO_REGIONS} switch A { ${A} }  switch B { ${B} }  switch C { ${C} }  link AB A:p1 -- B:p1  link BC B:p2 -- C:p1 `;

test('a new internal cost is passed on', () => {
  expect(observe(line() + 'scenario "cheaper" { set B:p1 { cost 7 } }').bridge('C').internalCost).toBe(20007);
});

test("the CIST's root sets the timers, whichever switch is an instance's", () => {
  const { bridge, sent } = observe(
    line('', 'instance 1 priority 0') + 'scenario "faster" { set A { hello 1 }  until 8.5s }',
  );
  expect([bridge('B').timers.hello, sent('B:p2').slice(-3)]).toEqual([1e6, [6, 7, 8]]);
});

describe('the instances', () => {
  /** The ports that block in instance 1 at some time. */
  const after = (text, event) => {
    const { story } = observe(`${text} scenario "test" { ${event} }`);
    return ['A:p1', 'B:p1', 'B:p2', 'C:p1'].filter((label) =>
      story(label, 1).some((entry) => entry.includes('blocking')),
    );
  };

  test("do not sync for a new regional root while the CIST's root stays in the region", () => {
    expect(after(line('', '', 'instance 1 priority 0'), 'set B { instance 0 priority 0 }')).toEqual([]);
  });

  test("do not sync for a priority that changes nobody's root", () => {
    expect(
      after(
        line('', '', 'instance 1 priority 0'),
        'set A { instance 1 priority 49152 }  set B { instance 1 priority 49152 }',
      ),
    ).toEqual([]);
  });

  test('do not sync when the way to the root changes but the regional root stays', () => {
    expect(after(line('region Out  priority 0', '', 'instance 1 priority 0'), 'set B:p1 { cost 7 }')).toEqual([]);
  });

  test("sync when the CIST's root comes into the region, and when it leaves", () => {
    expect(after(line('region Out  priority 4096'), 'set C { instance 0 priority 0 }')).toContain('B:p2');
    expect(after(line('region Out', '', 'instance 0 priority 4096'), 'set A { priority 0 }')).toContain('B:p2');
  });

  test('leave the master port forwarding as they sync', () => {
    const { story } = observe(`${TWO_REGIONS} switch X { protocol stp  priority 0 }  switch A  link X -- A:p1
      scenario "renamed" { set A { priority 57344 } }`);
    expect(story('A:p1', 1)).toEqual([]);
  });

  const forwardsAt = (text, sw, tree) =>
    observe(text + ' scenario "on" { start cold }').outcome.transitions.find(
      (change) => change.switch === sw && change.tree === tree && change.state === 'forwarding',
    )!.at;

  test('take no agreement from a neighbour that has another CIST root', () => {
    // B's first BPDU names B as the root. Its answer to A's takes two link delays.
    expect(forwardsAt(`${TWO_REGIONS} switch A, B  link A -- B`, 0, 1)).toBe(2000);
  });

  test("forward on a master port as soon as the CIST's root port does", () => {
    const text = `${TWO_REGIONS} switch X { region Out }  switch A  link X -- A`;
    expect([forwardsAt(text, 1, 0), forwardsAt(text, 1, 1)]).toEqual([1000, 1000]);
  });

  test("are not disputed with the CIST's inferior BPDU from inside the region", () => {
    const { outcome } = observe(line('', '', 'instance 0 priority 0') + 'scenario "cut" { fail BC }');
    expect(outcome.transitions.filter(({ tree, held }) => tree === 1 && held)).toEqual([]);
  });

  test('get no agreement from a backup port, and wait in both states', () => {
    const { story } = observe(`${TWO_REGIONS} switch X { protocol rstp }  switch A  link X -- A:p1 { delay 40ms }
      link A:p2 -- A:p3  scenario "on" { start cold }`);
    expect(story('A:p2', 1).slice(-2)).toEqual(['20 designated learning', '22 designated forwarding']);
  });

  test('at a boundary, sync with the CIST when a proposal comes from outside', () => {
    const { story } = observe(`${TWO_REGIONS} switch X { region Out  priority 4096 }  switch A, B
      link X -- A:p1 { shared }  link A -- B  scenario "better" { set B { priority 0 } }`);
    expect(story('A:p1', 1).at(-1)).toBe('4 designated forwarding');
  });
});

test("an instance's message from the switch's own port on a hub does not move the boundary", () => {
  const { bridge, port } =
    observe(`${TWO_REGIONS} switch X { region Out }  switch A { port p2 { instance 1 priority 64 } }
    segment Hub A:p1, A:p2, X  scenario "on" { start cold }`);
  expect([bridge('A').rootCost, port('A:p1', 1).role, port('A:p2', 1).role]).toEqual([20000, 'master', 'alternate']);
});

test("the regional root's new priority is recorded further down", () => {
  const { outcome } = observe(line('region Out') + 'scenario "renamed" { set B { priority 45056 } }');
  expect(outcome.rootChanges.findLast((change) => change.tree === 0 && change.switch === 2)?.region).toMatchObject({
    regionalRoot: { priority: 45056, switch: 1 },
  });
});

test('a master port syncs its instance on a proposal, and so need not wait for its timers', () => {
  holds(`${TWO_REGIONS} switch X { protocol rstp  hello 3 }  switch A { port p3 { instance 1 priority 112 } }
    link A:p1 -- X { shared }  link A:p2 -- A:p3
    scenario "back" { at 8s fail X  at 12s restore X  at 16s expect instance 1 A:p1 master forwarding }`);
});
