import { describe, expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { INCONSISTENCY_TIME } from '../../language/protocol/bridge.js';
import { holds, networkOf, run, triangle } from '../support/topo.js';
import { observe } from './observe.js';

const heldPorts = (text) =>
  settle(networkOf(text)).state.trees.flatMap(({ id, bridges }) =>
    [...bridges.values()].flatMap(
      (bridge) => bridge?.ports.flatMap((port) => (port?.held ? [`${id} ${bridge.switch} ${port.held}`] : [])) ?? [],
    ),
  );

describe.each(['pvst', 'rapid-pvst'])('%s', (protocol) => {
  const all = `protocol ${protocol} vlans 1-6`;

  test.each([
    ['root', 'vlan 1,3,5 priority 4096', 'vlan 2,4,6 priority 4096', '', 'D2:p1'],
    ['port cost', 'priority 4096', 'priority 8192', 'port p1 { vlan 2,4,6 cost 100 }', 'D2:p1'],
    ['upstream port priority', 'priority 4096 port p9 { vlan 2,4,6 priority 16 }', '', '', 'D1:p9'],
  ])('shares load by %s, and either uplink takes all', (_, d1, d2, access, second) => {
    holds(`network { ${all} }  switch D1 { ${d1} }  switch D2 { ${d2} }  switch X { ${access} }
      link D1:p2 -- D2:p2  link Up1 X:p1 -- D1:p1  link Up2 X:p2 -- ${second}
      expect vlan 1,3,5 X:p1 root forwarding  expect vlan 1,3,5 X:p2 blocking
      expect vlan 2,4,6 X:p2 root forwarding  expect vlan 2,4,6 X:p1 blocking
      scenario "1" { fail Up1  expect X:p2 root forwarding }
      scenario "2" { fail Up2  expect X:p1 root forwarding }`);
  });

  test('tunnels its VLANs through an 802.1D switch, and joins VLAN 1 to the common tree', () => {
    holds(
      triangle({ all, A: 'protocol stp', B: 'vlan 2-6 priority 8192' }) +
        `
      expect vlan 1 root A  expect vlan 2-6 root B  expect vlan 1 C:p2 blocking  expect vlan 2 C:p1 root  expect vlan 2 C:p2 blocking  expect no loop`,
    );
  });

  test('blocks both VLANs of a native mismatch until the ends agree', () => {
    const text = `network { ${all} }  switch A { port p1 { native 2 } }  switch B { port p1 { native 3 } }  link A:p1 -- B:p1`;
    expect(heldPorts(text)).toEqual([
      'vlan2 0 native-vlan',
      'vlan2 1 native-vlan',
      'vlan3 0 native-vlan',
      'vlan3 1 native-vlan',
    ]);
    holds(
      `${text}  expect vlan 1,4 B:p1 forwarding  scenario "fix" { set B:p1 { native 2 }  expect B:p1 root forwarding }`,
    );
  });

  test('blocks an access port that faces a trunk', () => {
    expect(heldPorts(`network { ${all} }  switch A  switch B { port p1 { access 2 } }  link A:p1 -- B:p1`)).toEqual([
      'vlan2 1 port-type',
    ]);
  });

  test('root guard holds a port while a better root is behind it', () => {
    const text = `network { ${all} }  switch A { priority 4096  port p1 { guard root } }  switch Rogue { priority 0  down }  link A:p1 -- Rogue
      scenario "rogue" { restore Rogue  at 50s expect root A  at 50s expect A:p1 designated blocking
        at 60s set Rogue { priority 61440 }  expect A:p1 designated forwarding }`;
    holds(text);
    expect(run(text).story('A:p1')).toContain('0 designated blocking root-guard');
  });

  test('PortFast forwards at link-up and causes no topology change', () => {
    const { story, outcome } = run(
      `network { ${all} }  switch A { portfast }  host PC  link L A:p1 -- PC { down }  scenario "plug" { restore L  at 5s fail L }`,
    );
    expect(story('A:p1')).toEqual(['0 designated forwarding', '5 disabled disabled']);
    expect(outcome.topologyChanges).toEqual([]);
  });

  test('BPDU guard error-disables the port until it is restored, or its timer tries again', () => {
    const text = (
      recovery,
      lines,
    ) => `network { ${all} }  switch A { ${recovery} port p1 { portfast bpduguard } }  switch B { down }  link A:p1 -- B:p1
      scenario "plug" { restore B  at 10s set B:p1 { bpdufilter }  ${lines} }`;
    expect(run(text('', '')).story('A:p1')).toEqual(['0 designated forwarding', '0 disabled disabled bpdu-guard']);
    expect(run(text('', 'at 20s restore A:p1')).story('A:p1').at(-1)).toBe('20 designated forwarding');
    expect(run(text('recovery 30s', '')).story('A:p1').at(-1)).toBe('30 designated forwarding');
  });

  test('with BPDU guard at both ends, one goes down', () => {
    expect(
      new Set(
        heldPorts(`network { ${all} }  switch A, B { port p1 { bpduguard } }  link A:p1 -- B:p1`).map(
          (line) => line.split(' ')[1],
        ),
      ),
    ).toEqual(new Set(['0']));
  });

  test('a BPDU ends PortFast status, and with it the switch-wide guard and filter', () => {
    const { port, sent } = observe(`network { ${all} }  switch A { bpdufilter  port p1 { portfast } }  switch B { down }
      link A:p1 -- B  scenario "plug" { restore B  until 60s }`);
    expect([port('A:p1').edge, sent('A:p1').at(-1)]).toEqual([false, 59]);
  });

  test('the switch-wide BPDU guard covers only the ports with PortFast', () => {
    const { causes, port } =
      observe(`network { ${all} }  switch A { bpduguard  port p1 { portfast } }  switch B { down }
      link A:p1 -- B  link A:p2 -- B  scenario "plug" { restore B }`);
    expect([causes('A:p1').at(-1), port('A:p2').state]).toEqual(['0 bpdu-guard', 'forwarding']);
  });

  test('the switch-wide BPDU filter lets at least ten BPDUs out after link-up, and only PortFast ports fall silent', () => {
    const { frames } =
      observe(`network { ${all} }  switch A { bpdufilter  vlan 2 priority 0  port p1 { portfast  vlans 1-2 } }  host X, Y
      link L A:p1 -- X { down }  link A:p2 -- Y  scenario "plug" { restore L  until 60s }`);
    const ieee = frames('A:p1').filter(({ pvst }) => !pvst);
    expect([ieee.length >= 10, ieee.at(-1)!.at < 25e6]).toEqual([true, true]);
    expect(frames('A:p2')).toHaveLength(30);
  });

  test('BPDU guard acts when it is set on a working port', () => {
    holds(triangle({ all }) + 'scenario "guard" { set C:p2 { bpduguard }  expect C:p2 disabled }');
  });

  test('an error-disabled port stays down when it is restored without a cable', () => {
    const { story, causes } =
      observe(`network { ${all} }  switch A { recovery 30s  port p1 { bpduguard } }  switch B { down }  link A:p1 -- B
      scenario "plug" { restore B  at 10s fail B }`);
    expect([story('A:p1').at(-1), causes('A:p1').at(-1)]).toEqual([
      '30 disabled disabled',
      '30 recovered recovery since 0',
    ]);
  });

  test("an access port's IEEE BPDUs belong to its own VLAN", () => {
    holds(`network { ${all} }  switch A, B { port p1, p2 { access 2 } }  link A:p1 -- B:p1  link A:p2 -- B:p2
      expect vlan 2 B:p2 alternate  expect no loop`);
  });

  test('an access port that faces a trunk takes no root from it', () => {
    holds(
      `network { ${all} }  switch A  switch B { port p1 { access 1 } }  link A:p1 -- B:p1  expect vlan 1 B:p1 designated blocking`,
    );
  });

  test('an inconsistent port drops its stored root, and after the last such BPDU recovers through the usual states', () => {
    const { story, causes, outcome } =
      observe(`network { protocol ${protocol} vlans 1-2 }  switch A, B  link L A:p1 -- B:p1
      scenario "mismatch" { set B:p1 { native 2 }  at 10s silence L }`);
    const end = 9 + INCONSISTENCY_TIME / 1e6;
    expect(story('B:p1')).toEqual([
      '1 designated blocking native-vlan',
      `${end} designated ${protocol === 'pvst' ? 'listening' : 'blocking'}`,
      `${end + 15} designated learning`,
      `${end + 30} designated forwarding`,
    ]);
    expect(causes('B:p1')[1]).toBe(`${end} recovered inconsistency since 9`);
    expect(outcome.transitions[0].cause.trigger.kind).toBe('frame');
  });

  test('a native mismatch is found for a VLAN that shares its tree, or that the port does not carry', () => {
    holds(`network { ${all} }  switch A { port p1 { native 2 } }  switch B { port p1 { vlans 1 }  port p2 { vlans 2 } }  switch C
      link A:p1 -- B:p1  link B:p2 -- C  expect vlan 1 B:p1 blocking  expect vlan 2 B:p2 forwarding`);
  });

  test('a VLAN leaves and joins a trunk with its allowed list, whatever the carrier does meanwhile', () => {
    const { story, outcome } = run(`network { protocol ${protocol} vlans 1-2 }  switch A, B  link L A:p1 -- B:p1
      scenario "prune" { set L { vlans 1 }  at 10s fail L  at 20s restore L  at 100s set L { vlans 1-2 } }`);
    expect(story('A:p1', 1).slice(0, 2)).toEqual(['0 disabled disabled', expect.stringMatching(/^100 designated/)]);
    expect(story('A:p1', 0).at(-1)).toBe(`${protocol === 'pvst' ? 50 : 20} designated forwarding`);
    expect(outcome.rootChanges).toContainEqual(expect.objectContaining({ at: 0, tree: 1, switch: 0, stopped: true }));
  });

  test('a link that fails is nothing to the VLANs that it does not carry', () => {
    const { outcome } = run(
      triangle({ all }).replace('C:p2', 'C:p2 { vlans 1 }') + 'scenario "cut" { fail L3  at 10s restore L3 }',
    );
    expect(new Set(outcome.transitions.map(({ tree }) => tree))).toEqual(new Set([0]));
  });

  test("a port's BPDU filter opens a loop; the switch-wide one gives way to a BPDU", () => {
    holds(triangle({ all, C: 'port p2 { bpdufilter bpduguard }' }) + 'expect loop');
    holds(
      triangle({ all, B: 'port p2 { access 1 }', C: 'portfast bpdufilter port p2 { access 1 }' }) + 'expect no loop',
    );
  });

  test('loop guard holds a root port that falls silent', () => {
    holds(
      triangle({ all: `${all} guard loop` }) +
        'scenario "one way" { silence L2 from A  expect C:p1 designated blocking  expect C:p2 root forwarding  expect no loop }',
    );
  });

  test('4,094 VLANs in two groups are two trees', () => {
    const { trees } = settle(
      networkOf(triangle({ all: `protocol ${protocol} vlans 1-4094`, B: 'vlan 2000-4094 priority 0' })),
    ).state;
    expect(trees.map(({ vlans }) => vlans)).toEqual([[[1, 1999]], [[2000, 4094]]]);
  });
});

test('a switch without the extended ID wins only the VLANs above its remainder', () => {
  holds(`network { protocol pvst vlans 1-9 }  switch New  switch Old { extended-id off  priority 32773 }  link New -- Old
    expect vlan 1-5 root New  expect vlan 6-9 root Old`);
});

test("an EtherChannel's cost follows its members", () => {
  const text = `switch A { priority 0 }  switch B  link Bundle A:Po1 -- B:Po1 { speed 100M members 4 }  link A:p1 -- B:p1 { cost 15 }
    expect B:Po1 root  scenario "shrinks" { set Bundle { members 2 }  at 50s expect B:Po1 root  at 60s set Bundle { members 1 }  expect B:p1 root forwarding }`;
  holds(text);
  expect(run(text).outcome.rootChanges.map(({ rootCost }) => rootCost)).toEqual([12, 15]);
});

describe('PVST simulation', () => {
  const boundary = (mst, pvst) =>
    `network { vlans 1-3 }  switch M { protocol mst ${mst} }  switch P { protocol rapid-pvst ${pvst} }  link M:p1 -- P:p1  link M:p2 -- P:p2 `;

  test('makes the region the root of every VLAN', () => {
    holds(
      boundary('priority 0', '') +
        'expect root M  expect P:p1 root forwarding  expect P:p2 alternate blocking  expect no loop',
    );
    expect(settle(networkOf(boundary('priority 0', ''))).state.trees[1].bridges.get(1)!.ports[0]!.classicPeer).toBe(
      true,
    );
  });

  test.each([
    ['a VLAN has a better root than the region', 'priority 8192', 'vlan 2 priority 4096', true],
    ['the root is outside, with one priority for all VLANs', '', 'priority 4096', true],
    ['the root is outside, and VLAN 1 is its worst', '', 'vlan 1 priority 8192  vlan 2-3 priority 4096', false],
  ])('when %s', (_, mst, pvst, inconsistent) => {
    expect(heldPorts(boundary(mst, pvst)).includes('cst 0 pvst-simulation')).toBe(inconsistent);
    holds(boundary(mst, pvst) + 'expect no loop');
  });

  test("blocks a root port in its role, and leaves an alternate port's role alone", () => {
    const { port } = observe(boundary('', 'priority 4096') + 'scenario "idle" {}');
    expect(port('M:p1')).toMatchObject({ role: 'root', state: 'blocking', held: ['pvst-simulation'] });
    expect([port('M:p2').role, port('M:p2').held]).toEqual(['alternate', undefined]);
  });

  test('is content with a worse root in the VLANs behind a designated port', () => {
    holds(
      boundary('priority 0', 'down') +
        'scenario "on" { restore P  at 5s expect M:p1 designated  expect converged within 31s }',
    );
  });

  test('sends one BPDU in each VLAN that the port carries', () => {
    const { frames } = observe(boundary('priority 0  port p1 { vlans 1-2 }', '') + 'scenario "idle" { until 2s }');
    expect(frames('M:p1').map(({ pvst }) => pvst?.vlan)).toEqual([undefined, 2]);
  });

  test.each(['vlans 1,3', 'access 1'])(
    'ignores a better root in a VLAN that a port with %s does not carry',
    (setting) => {
      expect(heldPorts(boundary(`priority 8192  port p1, p2 { ${setting} }`, 'vlan 2 priority 4096'))).toEqual([]);
    },
  );

  test("takes a VLAN's TCN for a topology change in the region", () => {
    const { topologyChanges } = observe(
      boundary('priority 0', 'protocol pvst').replace('protocol rapid-pvst', '') +
        'host H { vlan 2 }  link L P -- H  scenario "cut" { fail L  until 1s }',
    );
    expect(topologyChanges()).toEqual(['M 0-1']);
  });

  test('clears by itself', () => {
    holds(
      boundary('priority 8192', 'vlan 2 priority 4096') +
        'scenario "fix" { set P { vlan 2 priority 32768 }  expect M:p1 forwarding  expect no loop }',
    );
  });
});
