import { describe, expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { exportNetwork } from '../../language/export/index.js';
import { bandwidthOf } from '../../language/network/channels.js';
import {
  bridgePriority,
  bridgeTimers,
  isRapid,
  portCost,
  portPriority,
  regionOf,
} from '../../language/network/settings.js';
import { treeOfVlan } from '../../language/network/tree-keys.js';
import { intersectVlans, listVlans } from '../../language/network/vlans.js';
import { membersOf } from '../../language/simulation/engine/tree-plan.js';
import { run } from '../import/helpers.js';
import { seeds } from '../support/random-network.js';
import { networkOf } from '../support/topo.js';
import { PROTOCOLS, randomNetwork } from './random-network.js';
import { randomPair } from './random-pairs.js';

const RUNS = seeds(3).length;

function exported(network, ...formats) {
  return Object.fromEntries(formats.flatMap((to) => exportNetwork(network, to)).map(({ name, text }) => [name, text]));
}

/** Every value that the engine reads, by name. */
function settingsOf(network) {
  const facts = new Map();
  const nameOf = (end) =>
    end.kind === 'host'
      ? network.hosts[end.host].name
      : `${network.switches[end.switch].name}:${network.switches[end.switch].ports[end.port].name}`;
  const pairFacts = ({ kind, domain, systemMac, switches, keepalive }) => [
    kind,
    domain,
    systemMac,
    network.switches[switches[0]].name,
    keepalive !== undefined,
  ];
  for (const sw of network.switches) {
    const treesOf = (vlans) =>
      listVlans(intersectVlans(vlans, network.vlans)).flatMap((vlan) => treeOfVlan(network, sw, vlan) ?? []);
    const { mac, protocol, uplinkFast, uplinkFastRate, backboneFast, ageing, debounce, recovery, down, maxHops } = sw;
    const { name, revision, instances } = regionOf(network, sw) ?? {};
    const trees = treesOf(sw.vlans ?? network.vlans).map((tree) => [
      bridgePriority(sw, tree),
      tree.kind !== 'mst' && bridgeTimers(sw, tree),
    ]);
    const dialect = isRapid(protocol) && sw.dialect;
    facts.set(sw.name, {
      mac,
      protocol,
      uplinkFast,
      uplinkFastRate,
      backboneFast,
      ageing,
      debounce,
      recovery,
      down,
      maxHops,
      dialect,
      trees,
      vlans: sw.vlans ?? network.vlans,
      name,
      revision,
      instances,
      treeless: intersectVlans(sw.treeless, sw.vlans ?? network.vlans),
      limit: protocol.endsWith('pvst') && sw.maxInstances,
      simulates: protocol === 'mst' && sw.pvstSimulation,
      channelGuard: sw.channelGuard,
      causes: recovery && [...sw.recoveryCauses].sort(),
      chassis: sw.chassis && { ...sw.chassis, pair: pairFacts(network.pairs[sw.chassis.pair]) },
    });
    for (const [index, port] of sw.ports.entries()) {
      const link = network.links[port.link];
      const { number, mode, native, portFast, bpduGuard, bpduFilter, guard } = port;
      if (!link) {
        facts.set(`${sw.name}:${port.name}`, { mode, native, portFast, bpduGuard, bpduFilter, guard });
        continue;
      }
      facts.set(`${sw.name}:${port.name}`, {
        ...{ number, mode, native, portFast, bpduGuard, bpduFilter, guard },
        features: [
          port.autoEdge && isRapid(protocol),
          port.bridgeAssurance && isRapid(protocol),
          port.vpc,
          link.serves,
        ],
        udld: link.channel && port.name.startsWith('Po') ? undefined : port.udld,
        cables: link.channel
          ?.map(({ name, named, down, ends }) => {
            const sides = ends.map(({ end, port: member, mode, suspended, udld }) => {
              const at = link.ends[end];
              return [
                nameOf(at),
                member,
                mode,
                suspended,
                udld ?? network.switches[at.switch]?.ports[at.port].udld,
              ].join();
            });
            return [named && name, down, ...sides.sort()].join();
          })
          .sort(),
        allowed: intersectVlans(port.allowed, network.vlans),
        trees: treesOf(port.vlans).map((tree) => [
          portCost(sw, port, bandwidthOf(network, { switch: network.switches.indexOf(sw), port: index }, link), tree),
          portPriority(port, tree),
        ]),
        link: [
          link.named && link.name,
          link.kind,
          link.serves !== 'keepalive' && link.speed,
          link.members,
          link.shared,
          link.delay,
          link.down,
          link.ends.map(nameOf).sort(),
        ],
      });
    }
  }
  for (const { name, mac, vlan, tagged, stations } of network.hosts) facts.set(name, { mac, vlan, tagged, stations });
  return facts;
}

function treesOf(network) {
  const facts = new Map();
  for (const tree of settle(network).state.trees) {
    for (const { kind, number } of membersOf(tree)) {
      for (const bridge of [...tree.bridges.values()]) {
        const { name, ports } = network.switches[bridge.switch];
        const roles = bridge.ports.flatMap((port, i) =>
          port ? [[ports[i].name, port.role, port.state, port.cost, port.id]] : [],
        );
        facts.set(`${kind}${number} ${name}`, [network.switches[bridge.root.switch].name, bridge.rootCost, roles]);
      }
    }
  }
  return facts;
}

describe.each(PROTOCOLS)('%s', (protocol) => {
  test.each([
    ['IOS and containerlab', ['ios', 'containerlab'], false],
    ['IOS alone', ['ios'], true],
  ])('exported to %s and imported again, a network is the same', (_, formats, cabledOnly) => {
    let compared = 0;
    for (let seed = 1; seed <= RUNS; seed++) {
      const source =
        randomNetwork(seed, protocol, cabledOnly) + (seed % 2 ? randomPair(seed, protocol, cabledOnly) : '');
      const before = networkOf(source);
      const { text, notes } = run(exported(before, ...formats));
      const context = `seed ${seed}\n${source}\n\n${text}`;
      expect(
        notes.filter(({ severity, code }) => severity !== 'info' && !/^(cabling|channel)-/.test(code)),
        context,
      ).toEqual([]);
      const after = networkOf(text);
      expect(settingsOf(after), context).toEqual(settingsOf(before));
      // Where ports race or never settle, the order of declaration picks the outcome, and only a lab keeps it.
      const held = settle(before).state.trees.some((tree) =>
        [...tree.bridges.values()].some((bridge) => bridge?.ports.some((port) => port?.held)),
      );
      if ((held || settle(before).restless.length) && cabledOnly) continue;
      expect(treesOf(after), context).toEqual(treesOf(before));
      compared++;
    }
    expect(compared).toBeGreaterThan(RUNS / 4);
  });
});

test('a line that was edited after the export wins over its comment', () => {
  const files = exported(networkOf('switch A { priority 5000 } switch B link A -- B'), 'ios');
  expect(run(files).flat).toMatch(/protocol stp.*priority 5000/);
  const edited = files['A.cfg'].replace('priority 4096', 'priority 8192').replace('mode pvst', 'mode rapid-pvst');
  const [a] = networkOf(run({ ...files, 'A.cfg': edited }).text).switches;
  expect([a.protocol, a.priority[0].value]).toEqual(['rapid-pvst', 8192]);
});

test('the configurations in one stream import as they do in separate files', () => {
  const files = exported(networkOf('switch A, B, C link A -- B link B -- C link C -- A'), 'ios');
  expect(run({ all: Object.values(files).join('\n') }).text).toBe(run(files).text);
  expect(networkOf(run(files).text).links).toHaveLength(3);
});
