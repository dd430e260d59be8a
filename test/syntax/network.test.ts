import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatMac } from '../../language/network/mac.js';
import { bridgePriority, bridgeTimers, portCost } from '../../language/network/settings.js';
import { CST } from '../../language/network/tree-keys.js';
import { formatVlans } from '../../language/network/vlans.js';
import { codesOf, networkOf, PAIR, portOf } from './support.js';

const vlan = (number) => ({ kind: 'vlan', number });
const priorities = (text, tree = CST) => networkOf(text).switches.map((sw) => bridgePriority(sw, tree));

describe('defaults', () => {
  test('of a switch, a port and a link', () => {
    const { switches, links, vlans } = networkOf(PAIR);
    expect(switches[0]).toMatchObject({
      protocol: 'stp',
      costs: 'short',
      dialect: 'ieee',
      extendedId: true,
      ageing: 300e6,
      maxHops: 20,
      uplinkFastRate: 150,
    });
    expect(switches[0].ports).toMatchObject([{ name: 'p1', number: 1, mode: 'trunk', native: 1, vlans: [[1, 4094]] }]);
    expect(links[0]).toMatchObject({ speed: 1000, members: 1, delay: 1000, shared: false });
    expect(vlans).toEqual([[1, 1]]);
  });

  test.each([
    ['rstp', 'long', 'ieee'],
    ['mst', 'long', 'ieee'],
    ['rapid-pvst', 'short', 'cisco'],
  ])('follow the protocol %s', (protocol, costs, dialect) => {
    expect(networkOf(`switch A { protocol ${protocol} }`).switches[0]).toMatchObject({ costs, dialect });
  });

  test("a switch's own setting beats the network's, wherever the block stands", () => {
    const text =
      'switch A switch B { backbonefast off  priority 0  recovery off } network { protocol pvst  vlans 1,2  backbonefast  vlan 2 priority 4096  recovery 1min }';
    expect(networkOf(text).switches).toMatchObject([
      { backboneFast: true, recovery: 60e6 },
      { backboneFast: false, recovery: undefined },
    ]);
    expect(priorities(text, vlan(2))).toEqual([4098, 2]);
  });

  test('MACs count up past those given, and hosts have their own', () => {
    const { switches, hosts } = networkOf('switch A, B switch C { mac 0200.0000.0002 } host H { stations 16 } host I');
    expect([...switches, ...hosts].map(({ mac }) => formatMac(mac))).toEqual([
      '0200.0000.0001',
      '0200.0000.0003',
      '0200.0000.0002',
      '0200.0100.0001',
      '0200.0100.0011',
    ]);
  });

  test('an end without a port takes the first name that no cable has', () => {
    const network = networkOf('switch A { port p2 { cost 9 } } switch B link A -- B link A:p1 -- B link A -- A');
    expect(network.links.map(({ name }) => name)).toEqual(['A:p2--B:p1', 'A:p1--B:p2', 'A:p3--A:p4']);
    expect(portOf(network, 'A:p2')).toMatchObject({ link: 0, cost: [{ value: 9 }] });
  });

  test('a link has the speed of its slower end', () => {
    const { links } = networkOf(
      'switch A, B link A:Fa0/1 -- B:Gi0/1 link A:Te0/1 -- B link A:Fa0/2 -- B { speed 10M }',
    );
    expect(links.map(({ speed }) => speed)).toEqual([100, 10_000, 10]);
  });

  test("a port's cost beats its link's in every tree", () => {
    const network = networkOf(
      'network { protocol pvst vlans 1,2 } switch A { port p1 { cost 7 } } switch B link A -- B { vlan 2 cost 5 }',
    );
    expect(network.switches.map((sw) => portCost(sw, sw.ports[0], network.links[0].speed, vlan(2)))).toEqual([7, 5]);
  });

  test('a region', () => {
    const [region] = networkOf(
      'region R { instance 2 vlans 5 instance 1 vlans 3 instance 2 vlans 6 instance 0 vlans 1 } switch A { protocol mst region r }',
    ).regions;
    expect(region).toMatchObject({
      name: 'R',
      revision: 0,
      instances: [
        { number: 1, vlans: [[3, 3]] },
        { number: 2, vlans: [[5, 6]] },
      ],
    });
  });
});

describe('access ports', () => {
  const modes = (text) => {
    const { switches, hosts } = networkOf(text);
    const ports = switches.flatMap(({ ports }) =>
      ports.map(({ mode, native }) => (mode === 'access' ? native : 'trunk')),
    );
    return `${ports.join(' ')} | ${hosts.map(({ vlan, tagged }) => vlan + (tagged ? ' tagged' : '')).join(', ')}`;
  };

  test.each([
    ['switch A host H { vlan 3 } link A -- H', '3 | 3'],
    ['switch A { port p1 { access 4 } } host H link A -- H', '4 | 4'],
    ['switch A { port p1 { vlans 3,4 } } host H { vlan 3 } link A -- H', 'trunk | 3 tagged'],
    ['switch A host H { vlan 3 } host I segment S A, H, I', '3 | 3, 3'],
    ['switch A host H { vlan 3 } host I { vlan 1 } segment S A, H, I', 'trunk | 3 tagged, 1'],
    ['switch A, B host H { vlan 3 } segment S A, B, H', 'trunk trunk | 3 tagged'],
    [
      'switch A { port p1 { access 4 } } switch U, V { protocol none } host H link A -- U segment S U, V link V -- H',
      '4 4 4 4 4 | 4',
    ],
    ['switch A switch U { protocol none } host H { vlan 3 } link A -- U link U -- H', 'trunk trunk 3 | 3'],
  ])('%s', (text, expected) => expect(modes(text)).toBe(expected));

  test('name the VLANs that exist', () => {
    const text = 'switch A { port x { access 4 } } host H { vlan 9 } link A -- H scenario s { set A:x { access 20 } }';
    expect(networkOf(text).vlans).toEqual([
      [1, 1],
      [4, 4],
      [9, 9],
      [20, 20],
    ]);
  });

  test('the switch-wide forms reach the ports that IOS gives them to', () => {
    const network =
      networkOf(`switch A { portfast bpduguard bpdufilter guard loop  port own { portfast bpduguard off guard root } }
      switch B host H link A:host -- H link A:trunk -- B link A:own -- B link A:half -- B { shared }`);
    expect(portOf(network, 'A:host')).toMatchObject({ portFast: true, bpduGuard: 'edge', bpduFilter: 'edge' });
    expect(portOf(network, 'A:trunk')).toMatchObject({ portFast: false, guard: 'loop' });
    expect(portOf(network, 'A:own')).toMatchObject({ portFast: true, bpduGuard: 'off', guard: 'root' });
    expect(portOf(network, 'A:half').guard).toBe('none');
  });
});

describe("a switch's VLANs", () => {
  const carried = ({ ports }) => ports.map(({ vlans }) => formatVlans(vlans));

  test('limit what its ports carry, and VLAN 1 is not implied', () => {
    const [sw] = networkOf(
      'switch A { vlans 10,20  port b { vlans 1-15 } port c { access 20 } port d { access 30 } } link A:a -- A:b',
    ).switches;
    expect(carried(sw)).toEqual(['10,20', '10', '20', '']);
    expect(sw.ports.map(({ allowed }) => formatVlans(allowed))).toEqual(['1-4094', '1-15', '20', '30']);
    expect([formatVlans(sw.vlans), sw.written.vlans.column]).toEqual(['10,20', 12]);
  });

  test("are not inherited from the network's list", () => {
    const [sw] = networkOf(`network { vlans 1,2 } ${PAIR}`).switches;
    expect([sw.vlans, sw.written.vlans, carried(sw)]).toEqual([undefined, undefined, ['1-4094']]);
  });

  test("exist in a network that lists none, unlike a trunk's or `all`", () => {
    const steps = 'set B { vlans 7  port p1 { vlans 8 } } set L { vlans 9 } set A:p1 { vlans 11 }';
    const { vlans } = networkOf(`switch A { vlans 3-4 } switch B { vlans all } link L A -- B scenario s { ${steps} }`);
    expect(formatVlans(vlans)).toBe('1,3-4,7');
  });

  test('give one object for equal sets', () => {
    const network = networkOf('switch A { vlans 1,10 } switch B { port p1 { vlans 10,1 } } link A -- B');
    expect(portOf(network, 'A:p1').vlans).toBe(portOf(network, 'B:p1').vlans);
  });

  test('are replaced by a set', () => {
    const steps = 'set A { vlans 2 } set A:p1 { vlans 2-5 } set A { vlans all }';
    const { events } = networkOf(`switch A { vlans 1 } switch B link A -- B scenario s { ${steps} }`).scenarios[0];
    expect(events.flatMap(({ switches }) => carried(switches[0].value))).toEqual(['2', '2', '2-5']);
  });
});

describe('the root macro', () => {
  const against = (rival) => priorities(`switch B { ${rival} } switch A { root primary } link A -- B`)[1];

  test.each([
    ['', 24_576],
    ['root secondary', 24_576],
    ['priority 24576', 20_480],
    ['priority 24576 mac ff00.0000.0001', 24_576],
    ['priority 16384', 12_288],
    ['priority 0 down', 24_576],
  ])('against { %s } gives %d', (rival, priority) => expect(against(rival)).toBe(priority));

  test('is refused against 4096', () => {
    expect(codesOf('switch B { priority 4096 } switch A { root primary } link A -- B')).toEqual(['error root-refused']);
  });

  test.each([
    ['a rival that lacks the VLAN', '{ vlans 1,3 priority 8192 }', 'link A -- B', [4096, 24_576, 4096]],
    ['a pruned link', '{ priority 8192 }', 'link A -- B { vlans 2 }', [24_576, 4096, 24_576]],
    [
      'a transit switch that lacks the VLAN',
      '{ priority 8192 }',
      'switch C { vlans 1-2 } link A -- C link C -- B',
      [4096, 4096, 24_576],
    ],
    [
      'one pruned end of a segment',
      '{ priority 8192 port p1 { vlans 3 } }',
      'switch C segment S B, A, C',
      [24_576, 24_576, 4096],
    ],
    [
      'a single tree, which needs no VLAN 1',
      '{ protocol stp priority 8192 vlans 2 }',
      'link A -- B',
      [4096, 24_576, 24_576],
    ],
    [
      'a priority that wins only above VLAN 2',
      '{ extended-id off priority 24578 }',
      'link A -- B',
      [24_576, 24_576, 20_480],
    ],
  ])("meets only the switches in each VLAN's tree: %s", (_, rival, links, expected) => {
    const text = `network { protocol pvst vlans 1-3 } switch A { root primary } switch B ${rival} ${links}`;
    expect([1, 2, 3].map((number) => priorities(text, vlan(number))[0] - number)).toEqual(expected);
  });

  test("a single tree meets a PVST+ switch through that switch's access port", () => {
    expect(against('protocol pvst priority 8192 port p1 { access 2 }')).toBe(4096);
  });

  test('two primaries conflict only where a tree joins them', () => {
    const text = (vlans) =>
      `network { protocol pvst vlans 1-2 } switch A, B { vlan 2 root primary } link A -- B { vlans ${vlans} }`;
    expect([codesOf(text('1')), codesOf(text('2'))]).toEqual([[], ['warning root-conflict']]);
  });

  test('without the extended ID', () => {
    const text =
      'network { protocol pvst extended-id off } switch A { root primary } switch B { root secondary } link A -- B';
    expect(priorities(text, vlan(1))).toEqual([8192, 16_384]);
  });

  test('runs in each VLAN and instance', () => {
    const pvst =
      'network { protocol pvst vlans 1-9 } switch A { root primary } switch B { vlan 4-5 priority 8192 } link A -- B';
    expect([3, 4, 5, 6].map((number) => priorities(pvst, vlan(number))[0])).toEqual([24_579, 4100, 4101, 24_582]);
    const mst =
      'network { protocol mst region R } region R { instance 1 vlans 1 } switch A { root primary } switch B { instance 1 priority 8192 } link A -- B';
    expect([CST, { kind: 'mst', number: 1 }].map((tree) => priorities(mst, tree)[0])).toEqual([24_576, 4097]);
  });

  test.each([
    [2, 2, 10, 7],
    [3, 2, 12, 9],
    [4, 2, 14, 10],
    [5, 2, 16, 12],
    [6, 2, 18, 13],
    [7, 2, 20, 15],
    [3, 3, 17, 12],
  ])('diameter %d with hello %d gives %d and %d', (diameter, hello, maxAge, delay) => {
    const [sw] = networkOf(`switch A { root primary diameter ${diameter}  hello ${hello} }`).switches;
    expect(bridgeTimers(sw, CST)).toEqual({ hello: hello * 1e6, maxAge: maxAge * 1e6, forwardDelay: delay * 1e6 });
  });

  test('does not depend on the order of the statements', () => {
    const statements = [
      'network { protocol pvst vlans 1-3 }',
      'switch A { mac 0200.0000.000a  vlan 1,2 root primary  vlan 3 root secondary }',
      'switch B { mac 0200.0000.000b  vlan 2,3 root primary }',
      'switch C { mac 0200.0000.0001  vlan 2 priority 16384  vlan 3 priority 24576 }',
      'link A:1 -- B:1',
      'link B:2 -- C:1',
    ];
    const property = fc.property(fc.shuffledSubarray(statements, { minLength: statements.length }), (order) => {
      const switches = networkOf(order.join('\n')).switches.toSorted((a, b) => a.name.localeCompare(b.name));
      const table = switches.map((sw) => [1, 2, 3].map((number) => bridgePriority(sw, vlan(number)) - number));
      expect(table).toEqual([
        [24_576, 12_288, 28_672],
        [32_768, 12_288, 20_480],
        [32_768, 16_384, 24_576],
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('scenarios', () => {
  const scenarioOf = (steps, network = PAIR) => networkOf(`${network} scenario s { ${steps} }`).scenarios[0];

  test('events are sorted by time, then as written', () => {
    const { events, cold, seed, until } = scenarioOf(
      'at 9 restore L1  at 1.5 silence A -- B from B  at 1.5 lose 30% on A:p1  fail B  start cold  seed 3  until 1min',
    );
    expect(events).toMatchObject([
      { at: 0, kind: 'fail', target: { kind: 'switch', switch: 1 } },
      { at: 1.5e6, kind: 'silence', from: 1, target: { kind: 'link', link: 0 } },
      { at: 1.5e6, kind: 'lose', share: 0.3, target: { kind: 'port', switch: 0, port: 0 } },
      { at: 9e6, kind: 'restore' },
    ]);
    expect([cold, seed, until]).toEqual([true, 3, 60e6]);
  });

  test('a set builds on those before it in time, and leaves the network alone', () => {
    const network = networkOf(
      `${PAIR} scenario s { at 2 set A { hello 1 } at 1 set A { priority 0  port p1 { cost 9 } } } scenario t { set A { hello 3 } }`,
    );
    const [first, second] = network.scenarios.map(({ events }) => events.at(-1).switches[0].value);
    expect(first).toMatchObject({
      priority: [{ value: 0 }],
      hello: [{ value: 1e6 }],
      ports: [{ cost: [{ value: 9 }] }],
    });
    expect([second.priority, network.switches[0].priority]).toEqual([[], []]);
  });

  test('a set on a link reaches the ports at its ends only where it must', () => {
    const [members, cost] = scenarioOf('set L1 { members 2 } set L1 { cost 9 }').events;
    expect(members).toMatchObject({ text: 'members 2', switches: [], links: [{ value: { name: 'L1', members: 2 } }] });
    expect(cost.switches.map(({ value }) => value.ports[0].cost[0].value)).toEqual([9, 9]);
    expect(cost.links[0].value.members).toBe(2);
  });

  test('a set of the protocol brings its defaults', () => {
    expect(scenarioOf('set A { protocol rstp }').events[0].switches[0].value.costs).toBe('long');
  });

  test('a macro in a set meets the settings of that moment', () => {
    const last = (steps) => bridgePriority(scenarioOf(steps).events.at(-1).switches[0].value, CST);
    expect(last('at 1 set B { priority 8192 } at 2 set A { root primary }')).toBe(4096);
    expect(last('at 1 set B { priority 8192 } at 2 fail B at 3 set A { root primary }')).toBe(24_576);
    expect(last('at 1 set A { root primary } at 2 set B { priority 8192 } at 3 set A { hello 1 }')).toBe(24_576);
  });

  test('a priority replaces every value that a macro without a prefix gave', () => {
    const network =
      'network { protocol pvst vlans 1-2 } switch A { root primary } switch B { vlan 2 priority 8192 } link A -- B';
    expect(bridgePriority(scenarioOf('set A { priority 61440 }', network).events[0].switches[0].value, vlan(2))).toBe(
      61_442,
    );
  });

  test('a claim about pings adds the ping that is missing', () => {
    const { pings } = scenarioOf('expect outage A -> B under 1s  expect outage B -> A under 1s  ping B -> A every 5s');
    expect(pings.map(({ from, every }) => [from.switch, every])).toEqual([
      [1, 5e6],
      [0, 1e6],
    ]);
  });

  test('claims', () => {
    const { expectations } = scenarioOf(
      'at 5s expect /* c */ A:p1\n discarding alternate  expect A:p1 disabled  expect A:p1 root disabled  expect converged within 2s  expect loop',
    );
    expect(expectations).toMatchObject([
      { text: 'at 5s expect A:p1 discarding alternate', at: 5e6, role: 'alternate', state: 'blocking' },
      { role: 'disabled' },
      { role: 'root', state: 'disabled' },
      { kind: 'converged', within: 2e6 },
      { kind: 'loop', loop: true },
    ]);
  });
});
