// Where real switches do more than the standards say.
import { describe, expect, test } from 'vitest';
import { costOfBandwidth } from '../../language/network/costs.js';
import { holds, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

test.each([
  ['protocol rapid-pvst', '', 30],
  ['protocol rapid-pvst', 'portfast', 0],
  ['protocol rapid-pvst', 'auto-edge', 0],
  ['protocol rapid-pvst dialect ieee', '', 0],
  ['protocol mst dialect cisco', '', 0],
])('under %s, a new root port costs a host port with %j %i s', (all, edge, seconds) => {
  const { outcome } = run(
    `${triangle({ all, C: `port e1 { ${edge} }` })} host H  link C:e1 -- H  scenario x { fail L2 }`,
  );
  expect(outcome.hostOutage / 1e6).toBe(seconds);
});

describe.each(['stp', 'pvst', 'rstp', 'rapid-pvst', 'mst'])('under %s, a port that hears itself', (protocol) => {
  const looped = (port: string, lines: string) => `switch A { protocol ${protocol}  port e1 { access 1  ${port} } }
    switch Desk { protocol none }  link A:e1 -- Desk  link Patch Desk -- Desk { down }
    scenario x { at 10s restore Patch  ${lines} }`;

  test('blocks while its BPDUs come back', () => {
    expect(observe(looped('portfast', '')).port('A:e1')).toMatchObject({ state: 'blocking', held: ['self-looped'] });
    holds(looped('', 'at 60s fail Patch  at 70s expect A:e1 blocking  expect A:e1 forwarding'));
  });

  test('is shut by BPDU guard, and deaf under BPDU filter', () => {
    expect(observe(looped('portfast bpduguard', '')).port('A:e1').held).toEqual(['bpdu-guard']);
    holds(looped('bpdufilter', 'expect A:e1 forwarding'));
  });
});

test('a host that bridges two VLANs of its trunk sets off the native VLAN check', () => {
  const { outcome } =
    run(`network { protocol pvst  vlans 1,10,20 }  switch A  switch Server { protocol none  port a { access 10 }  port b { access 20 } }
    link A:e1 -- Server:up  link Bridged Server:a -- Server:b { down }  scenario x { restore Bridged }`);
  expect(outcome.transitions.some(({ held }) => held?.includes('native-vlan'))).toBe(true);
});

test('a port can be held for two reasons, and is free when both have gone', () => {
  const { story } = run(`network { protocol rapid-pvst }  switch A { priority 0  port p1 { portfast network } }
    switch B { port p1 { portfast network  guard loop } }  link L A:p1 -- B:p1  scenario x { silence L  at 20s restore L }`);
  expect(story('B:p1')[0]).toMatch(/blocking bridge-assurance loop-guard$/);
  expect(story('B:p1').at(-1)).toMatch(/root forwarding$/);
});

describe('at a boundary of MST', () => {
  const boundary = (m: string) => `network { vlans 1,10 }  switch M { protocol mst  dialect cisco  priority 0  ${m} }
    switch P, Q { protocol rapid-pvst }  link L M:p1 -- P:p1  link M:p2 -- Q:p1  link P:p2 -- Q:p2`;

  test('Rapid-PVST+ gets no handshake', () => {
    const { story, port } = observe(`${boundary('')} scenario x { fail L  at 100s restore L }`);
    expect(parseFloat(story('M:p1').at(-1))).toBeCloseTo(130, 0);
    expect(port('P:p1', 1).classicPeer).toBe(true);
  });

  test("without PVST simulation, a VLAN's BPDUs are flooded and its root lies outside", () => {
    holds(`${boundary('')} expect vlan 10 P:p1 root  expect vlan 10 Q:p2 alternate`);
    holds(
      `${boundary('pvst-simulation off')} expect vlan 1 P:p1 root  expect vlan 10 P:p1 designated  expect vlan 10 root P  expect vlan 10 Q:p1 root`,
    );
  });

  test('the instances carry the Master flag', () => {
    const { frames } = observe(`network { protocol mst  vlans 1,2 }  region R { instance 1 vlans 2 }
      switch Out { priority 0 }  switch A, B { region R }  link Out -- A  link A:in -- B:in  scenario x { until 3s }`);
    expect(frames('A:in').map(({ bpdu }) => bpdu.mst.instances[0].flags.topologyChangeAck)).toContain(true);
  });
});

describe('a VLAN without a tree', () => {
  const vlans = 'protocol pvst  vlans 1-3';

  test('forwards and floods, so that another switch breaks the loop', () => {
    holds(
      `${triangle({ all: vlans, C: 'no-tree 2' })} expect vlan 2 root A  expect vlan 3 C:p2 alternate  scenario x { expect no loop }`,
    );
    holds(`${triangle({ all: `${vlans}  no-tree 2` })} scenario x { expect loop }`);
  });

  test('is the highest at power-on, and the newest after that', () => {
    const treeless = (text: string) =>
      run(text).outcome.final.trees.map(({ number, bridges }) => bridges.has(2) && number);
    expect(treeless(`${triangle({ all: vlans, C: 'max-instances 2' })} scenario x {}`)).not.toContain(3);
    expect(
      treeless(`${triangle({ all: vlans, C: 'max-instances 2  vlans 1,3' })} scenario x { set C { vlans 1-3 } }`),
    ).toContain(3);
  });
});

test.each([1, 2, 3, 5, 7, 9, 11, 1.5])('an event %d s after the first sets off no dispute', (later) => {
  for (const protocol of ['rstp', 'rapid-pvst', 'mst'])
    for (const event of ['fail L1', 'fail L2', 'set A { priority 61440 }']) {
      const text = `${triangle({ all: `protocol ${protocol}` })} host H  link Edge A -- H  scenario x { at 10s fail Edge  at ${10 + later}s ${event} }`;
      expect(
        run(text).outcome.transitions.filter(({ held }) => held),
        text,
      ).toEqual([]);
    }
});

test('the cost table of 1998', () => {
  expect([10, 100, 155, 1000].map((speed) => costOfBandwidth(speed, 'linear'))).toEqual([100, 10, 6, 1]);
});
