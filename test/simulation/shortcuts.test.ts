// Every shortcut is held to the plain engine: skipped hellos, the reused settled state, shared VLANs, sleeping
// switches and the untimed election.
import { describe, expect, test } from 'vitest';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { compile } from '../../language/lowering/compile.js';
import { treeId } from '../../language/network/tree-keys.js';
import { Baseline } from '../../language/simulation/engine/baseline.js';
import { membersOf, planTrees, priorityIn } from '../../language/simulation/engine/tree-plan.js';
import { simulateLocally } from '../../language/simulation/shortcuts/local-run.js';
import { untimedState } from '../../language/simulation/shortcuts/untimed-election.js';
import { simulate } from '../../language/simulation/simulate.js';
import { campus, mesh, ring } from '../bench/networks.js';
import { enterprise } from '../support/enterprise.js';
import { randomCampus, randomVlanChange } from '../support/random-campus.js';
import { FAMILIES, randomNetwork, randomScenario, seeds } from '../support/random-network.js';
import { randomRedundancy } from '../support/random-redundancy.js';
import { networkOf } from '../support/topo.js';

/** One entry for each VLAN, however the trees were shared. */
function byTree({ trees }, describeTree) {
  return Object.fromEntries(
    trees.flatMap((tree, index) =>
      membersOf(tree).map((member) => [treeId(member), describeTree(tree, index, member)]),
    ),
  );
}

function transitionsOf({ initial, transitions }) {
  return byTree(initial, (_, index) =>
    transitions
      .filter(({ tree }) => tree === index)
      .map(
        ({ at, switch: sw, port, role, state, held, cause }) =>
          `${at} S${sw}:p${port + 1} ${role} ${state} ${held} ${cause.trigger.kind} ${cause.rule}`,
      ),
  );
}

function statesOf(state) {
  return byTree(state, (tree, _, member) =>
    [...tree.bridges.values()].map(
      (bridge) =>
        bridge && [
          priorityIn(tree, bridge.id, member),
          bridge.root.switch,
          bridge.rootCost,
          bridge.backboneFast,
          ...bridge.ports.map((port) => port && `${port.role} ${port.state}`),
        ],
    ),
  );
}

function figuresOf(result) {
  const fields =
    'convergence outage healed hostOutage hostsHealed affected isolated isolatedVlans isolatedHosts rootMoved';
  return Object.fromEntries(fields.split(' ').map((field) => [field, result[field]]));
}

/** By turns a textbook network with odd settings, and one with pruned VLANs, hosts, guards and several parts. */
function draw(seed: number, protocols: readonly string[], faults: boolean) {
  return seed % 2 ? randomNetwork(seed, protocols, faults) : randomCampus(seed, protocols, faults);
}

function expectSweepEqualsPlain(network, failures, text) {
  for (const failure of failures) {
    const scenario = failureScenario(network, failure);
    const plain = runScenario(network, scenario, { plain: true });
    const row = sweepFailure(network, failure);
    expect(transitionsOf(simulateLocally(network, scenario)), `${scenario.title} in\n${text}`).toEqual(
      transitionsOf(plain),
    );
    expect([figuresOf(row), row.loop], `${scenario.title} in\n${text}`).toEqual([
      figuresOf(plain),
      plain.loops.length > 0,
    ]);
  }
}

const GENERATORS = [
  ['trees and VLANs', draw, 10],
  ['channels and pairs', randomRedundancy, 5],
] as const;

describe.each(Object.keys(FAMILIES))('%s', (family) => {
  test.each(GENERATORS)('%s: a scenario runs as it does in the plain engine', (_, draw, rounds) => {
    let compared = 0;
    for (const seed of seeds(rounds)) {
      const drawn = draw(seed, FAMILIES[family], seed % 4 > 0);
      const text = drawn.text + (seed % 6 ? randomScenario(seed, drawn) : randomVlanChange(seed, drawn));
      const { network } = compile(text);
      if (!network) continue;
      compared++;
      const [fast, traced, plain] = [{}, { trace: true }, { plain: true }].map((options) => {
        const outcome = runScenario(network, network.scenarios[0], options);
        const { initial, final, loops, pings, end, cutOffs } = outcome;
        return [
          transitionsOf(outcome),
          statesOf(initial),
          statesOf(final),
          figuresOf(outcome),
          loops,
          pings,
          end,
          cutOffs,
        ];
      });
      expect(fast, text).toEqual(plain);
      expect(traced, text).toEqual(plain);
    }
    expect(compared).toBeGreaterThan(rounds * 0.4);
  });

  test.each(GENERATORS)('%s: a row of the sweep is what the plain engine gives', (_, draw, rounds) => {
    for (const seed of seeds(rounds * 0.4)) {
      const { text } = draw(seed + 1000, FAMILIES[family], seed % 3 > 0);
      const network = networkOf(text);
      const failures = listFailures(network, { kinds: ['link', 'switch', 'silence'], depth: 2 });
      const singles = failures.filter(({ length }) => length === 1);
      const oneWay = network.links.map(({ ends }, link) => [
        { kind: 'silence', target: { kind: 'link', link }, from: ends[(seed >> 1) % 2].switch },
      ]);
      const some = (list, count) => list.filter((_, index) => (index + seed) % Math.ceil(list.length / count) === 0);
      expectSweepEqualsPlain(network, [...some(singles, 6), ...some(failures, 2), ...some(oneWay, 2)], text);
    }
  });
});

test.each(['stp', 'rstp', 'mst'])('so is each row for a campus, a ring and a mesh under %s', (protocol) => {
  for (const text of [campus(28, protocol), ring(9, protocol), mesh(12, protocol)]) {
    const network = networkOf(text);
    expectSweepEqualsPlain(network, listFailures(network, { kinds: ['link', 'switch', 'silence'] }), text);
  }
});

test.each([[[]], [['--mst']]])('and for each kind of failure in the enterprise campus %j', (flags) => {
  const network = networkOf(enterprise(16, '--topo', ...flags));
  const failures = listFailures(network, { kinds: ['link', 'switch', 'silence'] });
  const kindOf = (failure) => failureScenario(network, failure).title.replace(/[\d/]+/g, '');
  expectSweepEqualsPlain(network, new Map(failures.map((one) => [kindOf(one), one])).values(), 'the campus');
});

test.each(['stp', 'pvst', 'rstp', 'rapid-pvst', 'mst'])(
  'the untimed election gives all that simulating %s does, or declines',
  (protocol) => {
    const extras = 'switch Off { down }  host H  link Off -- S0  link S0:e1 -- H  link S0 -- S1 { down }';
    const drawn = seeds(24).map(
      (seed) =>
        randomNetwork(seed, [protocol], seed % 2 > 0).text +
        (seed % 3 ? '' : extras.replace('down', `down protocol ${protocol}`)),
    );
    const texts = [
      ...drawn.map((text, i) => (i % 4 ? text : text.replace('network {', 'network { portfast bpduguard'))),
      ...seeds(12).map((seed) => randomCampus(seed, [protocol], seed % 4 === 0).text),
      ...seeds(12).map((seed) => randomRedundancy(seed, [protocol], seed % 4 === 0).text),
      campus(60, protocol),
      mesh(40, protocol),
      ...[28, 31, 36, 41].map((size) => ring(size, protocol)),
    ];
    let taken = 0;
    for (const text of texts) {
      const network = networkOf(text);
      const plan = planTrees(network, undefined, 'all');
      const untimed = untimedState(network, plan);
      if (!untimed) continue;
      taken++;
      const { state, steady } = new Baseline(network, plan, undefined, false);
      expect([untimed, true], text).toEqual([state, steady]);
    }
    expect(taken).toBeGreaterThan(texts.length / 5);
  },
);

test('a storm of root link queries in a badly mixed network ends', () => {
  const network = networkOf(`${randomNetwork(37, FAMILIES.everything, true).text} scenario "idle" { until 60s }`);
  expect(simulate(network, network.scenarios[0], { plain: true }).bpdus).toBeLessThan(1_000_000);
});
