import { expect, test } from 'vitest';
import { holds, run, triangle } from '../support/topo.js';

const office = (access, pc = '', all = '') =>
  triangle({ C: access, all: `portfast ${all}` }) +
  `host PC { ${pc} }  host Server  link C:p9 -- PC  link A:p9 -- Server `;
const pings = (text) => run(text).outcome.pings[0];

test('with UplinkFast and debounce 3s, 3 pings of 21 are lost', () => {
  expect(
    pings(office('uplinkfast debounce 3s') + 'scenario "cut" { ping PC -> Server  at 10s fail L2  until 20s }'),
  ).toMatchObject({ sent: 21, received: 18, outage: 3e6 });
});

test('without it, pings are lost for as long as the port listens and learns', () => {
  expect(pings(office('') + 'scenario "cut" { ping PC -> Server  at 10s fail L2 }').gaps).toEqual([
    { from: 10e6, to: 40e6, lost: 30, healed: true },
  ]);
});

test('without station updates, a quiet station is lost until the old entries age out', () => {
  const toQuiet = (rate) =>
    pings(office(`uplinkfast rate ${rate}`) + 'scenario "cut" { ping Server -> PC  at 10.5s fail L2 }').outage / 1e6;
  expect(toQuiet(150)).toBe(0);
  // B has the PC behind A, and the topology change cuts its ageing to 15 s.
  expect(toQuiet(0)).toBeGreaterThan(2);
  expect(toQuiet(0)).toBeLessThanOrEqual(15);
});

test('station updates go out 15 at a time, and the last station waits for them', () => {
  const { outcome } = run(
    office('uplinkfast', 'stations 40') + 'scenario "cut" { ping Server -> PC every 50ms  at 1.01s fail L2  until 2s }',
  );
  expect(outcome.stationUpdates.map(({ at, count }) => [at, count])).toEqual([
    [1_010_000, 15],
    [1_110_000, 15],
    [1_210_000, 10],
  ]);
  expect(outcome.pings[0].gaps).toMatchObject([{ lost: 4 }]);
});

test('hosts that nobody pings are updated too', () => {
  expect(run(office('uplinkfast', 'stations 7') + 'scenario "cut" { fail L2 }').outcome.stationUpdates).toMatchObject([
    { count: 7 },
  ]);
});

test('RSTP flushes the stale entries at once', () => {
  expect(pings(office('', '', 'protocol rstp') + 'scenario "cut" { ping Server -> PC  at 10.5s fail L2 }').outage).toBe(
    0,
  );
});

test('a port that forwards again in its old role flushes nothing, so a count to infinity can leave a stale entry', () => {
  const { pings, topologyChanges, transitions } = run(`network { protocol mst  vlans 1-8  portfast }
    region North { instance 1 vlans 2-4  instance 2 vlans 5-7 }
    region South { instance 1 vlans 2-4  instance 2 vlans 5-7 }
    switch S0 { mac 0200.0000.0801  region North }
    switch S1 { mac 0200.0000.9002  region South  instance 1 priority 12288  port p3 { instance 0 cost 20000 } }
    switch S2 { mac 0200.0000.0203  region North }
    switch S3 { mac 0200.0000.6c04  region South }
    switch S5 { mac 0200.0000.2506  region North }
    link S1:p1 -- S0:p1 { speed 1G }
    link L1 S2:p1 -- S0:p2 { speed 1G }
    link S3:p1 -- S1:p2 { speed 100M }
    link S5:p1 -- S1:p3 { speed 10G }
    link S3:p2 -- S0:p3 { speed 10G }
    host Ha, Hb  link S0:p9 -- Ha  link S1:p9 -- Hb
    scenario "root lost" { ping Ha -> Hb  at 10s fail L1 }`).outcome;
  const lastMove = transitions.findLast(({ tree, state }) => tree === 0 && state === 'forwarding').at;
  expect(Math.max(...topologyChanges.map(({ from }) => from))).toBeLessThan(lastMove);
  expect(pings[0].outage).toBe(300e6);
});

test('entries age out, and a ping then floods', () => {
  const tableOfB = (until) =>
    run(office('', '', 'ageing 30s') + `scenario "idle" { until ${until}s }`, { macTables: true }).outcome
      .macTables![1];
  expect(tableOfB(29)).toHaveLength(2);
  expect(tableOfB(31)).toEqual([]);
  expect(
    pings(office('', '', 'ageing 30s') + 'scenario "slow" { ping PC -> Server every 60s  until 120s }'),
  ).toMatchObject({ sent: 3, received: 3 });
});

test('VLANs keep hosts apart, unless a native mismatch joins them', () => {
  const text = (
    native,
  ) => `switch A  switch B { port p1 { native ${native} } }  host X  host Y { vlan 2 }  link A:p1 -- B:p1  link A -- X  link B -- Y
    scenario "ping" { ping X -> Y  until 2s  expect X ${native === 1 ? 'cannot reach' : 'reaches'} Y }`;
  expect([1, 2].map((native) => pings(text(native)).received)).toEqual([0, 3]);
  [1, 2].forEach((native) => holds(text(native)));
});

test('an allowed list cuts a VLAN though every port forwards', () => {
  holds(`network { protocol pvst }  switch A, B  host X, Y { vlan 2 }  link T A -- B { vlans 1 }  link A -- X  link B -- Y
    expect X cannot reach Y  expect A reaches B
    scenario "allow" { set T { vlans 1-2 }  ping X -> Y  at 29s expect X cannot reach Y  expect X reaches Y  expect outage X -> Y under 31s }`);
});

test('a storm on two hubs ends, and is reported as a loop', () => {
  const { outcome } = run(`switch A, B { protocol none }  host X, Y  segment Top A, B, X  segment Bottom A, B, Y
    scenario "storm" { ping X -> Y every 10ms  until 10s }`);
  expect(outcome.loops).toMatchObject([{ from: 0, to: null, links: [0, 1] }]);
  expect(outcome.pings[0].sent).toBe(1001);
});

test('lost frames are drawn from the seed, at about the given share', () => {
  const received = (seed) =>
    pings(
      `switch A  host X, Y  link A -- X  link L A -- Y  scenario "lossy" { seed ${seed}  lose 30% on L  ping X -> Y every 10ms  until 20s }`,
    ).received;
  expect(received(1)).toBe(received(1));
  expect(received(1)).not.toBe(received(2));
  expect(received(1) / 2001).toBeCloseTo(0.49, 1);
});

test('a ping to a host that has gone fails its expectation', () => {
  const { outcome } = run(office('') + 'scenario "gone" { at 5s fail Server  expect outage PC -> Server under 1000s }');
  expect(outcome.expectations).toMatchObject([{ passed: false, actual: 'the longest gap in the pings is permanent' }]);
});
