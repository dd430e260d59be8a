// The two questions that everything else asks: what does this network settle to, and what happens in this scenario?
import type { Network } from '../../network/model.js';
import type { Scenario } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { sharedBaseline } from '../../simulation/engine/baseline.js';
import type { Transition } from '../../simulation/record/run.js';
import { simulate, type RunSummary, type SimulationOptions } from '../../simulation/simulate.js';
import { vlanBetween } from '../../simulation/traffic/stations.js';
import { runTraffic, type TrafficSpan } from '../../simulation/traffic/traffic.js';
import { planTrees } from '../../simulation/engine/tree-plan.js';
import { untimedState } from '../../simulation/shortcuts/untimed-election.js';
import { loopsOf } from '../connectivity/loops.js';
import { judge } from './expectations.js';
import { LINGER, measure, type Measures } from './measures.js';
import type { Outage, Outcome, Settled } from './outcome.js';

export interface RunOptions extends SimulationOptions {
  /** Follow every host's address, and give each switch's table at the end. */
  macTables?: boolean;
}

const settledNetworks = new WeakMap<Network, Settled>();

export function settle(network: Network): Settled {
  let settled = settledNetworks.get(network);
  if (!settled) settledNetworks.set(network, (settled = settleAfresh(network)));
  return settled;
}

/** What annotations do not need is worked out when it is first read. */
function settleAfresh(network: Network): Settled {
  const plan = planTrees(network, undefined, 'all');
  const untimed = untimedState(network, plan);
  const { state, restless } = untimed ? { state: untimed, restless: [] } : sharedBaseline(network, plan, undefined);
  let concluded: Outcome | undefined;
  const outcome = (): Outcome => {
    const scenario: Scenario = { title: '', cold: false, events: [], pings: [], expectations: network.expectations };
    const unsettled = restless.some(({ changing }) => changing === 'state');
    const nothing = {
      transitions: [],
      rootChanges: [],
      wireChanges: [],
      powerChanges: [],
      topologyChanges: [],
      flushes: [],
    };
    return (concluded ??= conclude(
      network,
      { ...nothing, scenario, plan, initial: state, final: state, restless, unsettled, cutAt: undefined },
      false,
    ));
  };
  return {
    state,
    restless,
    get loops() {
      return untimed ? [] : outcome().loops;
    },
    get cutOff() {
      return outcome().cutOffs[0]?.switches ?? [];
    },
    get isolated() {
      return outcome().isolated;
    },
    get expectations() {
      return outcome().expectations;
    },
  };
}

export function runScenario(network: Network, scenario: Scenario, options: RunOptions = {}): Outcome {
  const simulated = simulate(network, scenario, options);
  const outcome = conclude(network, simulated, options.macTables ?? false);
  const trace = simulated.traceTo(outcome.end);
  return trace ? { ...outcome, trace } : outcome;
}

function conclude(network: Network, course: RunSummary & Pick<Outcome, 'final'>, macTables: boolean): Outcome {
  const measures = measure(network, course);
  const { epochs, separations, convergence, isolated, rootMoved } = measures;
  const { scenario, initial, final, transitions, rootChanges, wireChanges, powerChanges, flushes, restless } = course;
  const { end, ...traffic } = runTraffic(network, course, spanOf(network, course, measures), macTables);
  const worst = separations.worst(end);
  const outcome: Outcome = {
    scenario,
    initial,
    final,
    end,
    transitions,
    rootChanges,
    wireChanges,
    powerChanges,
    topologyChanges: course.topologyChanges
      .filter(({ from }) => from <= end)
      .map((change) => ({ ...change, to: Math.min(change.to, end) })),
    flushes,
    restless,
    ...traffic,
    convergence,
    outage: worst ? worst.to - worst.from : 0,
    worst: worst && { ...worst, endedBy: endingOf(network, course, measures, worst) },
    healed: separations.healed,
    cutOffs: separations.cutOffs(end),
    isolated,
    loops: loopsOf(epochs, measures.looping),
    rootMoved,
    expectations: [],
  };
  outcome.expectations = scenario.expectations.map((expectation) => judge(network, outcome, epochs.graph, expectation));
  return outcome;
}

/** When the run ends, and how much longer it may go on for pings that are waiting for a MAC table to age. */
function spanOf(
  network: Network,
  course: RunSummary,
  { epochs, separations, looping, lastChange }: Measures,
): TrafficSpan {
  const { scenario, cutAt, topologyChanges } = course;
  const fixed = (end: Time): TrafficSpan => ({ end, awaited: new Set(), settledAt: lastChange, latest: end });
  if (cutAt !== undefined) return fixed(cutAt);
  const asked = scenario.expectations.reduce((latest, { at = 0 }) => Math.max(latest, at), lastChange);
  if (!separations.healed) return fixed(Math.max(asked, lastChange + LINGER));

  const awaited = scenario.pings.filter(({ from, to }) =>
    epochs.graph.joins(epochs.playback, from, to, vlanBetween(network, from, to)),
  );
  const faulty = awaited.length < scenario.pings.length || looping.at(-1);
  const end = topologyChanges.reduce(
    (latest, { to }) => (to < Infinity ? Math.max(latest, to) : latest),
    Math.max(asked, faulty ? lastChange + LINGER : 0),
  );
  const ageing = epochs.playback.switches.reduce((longest, sw) => Math.max(longest, sw.ageing), 0);
  const slowest = scenario.pings.reduce((longest, { every }) => Math.max(longest, every), 0);
  return { end, awaited: new Set(awaited), settledAt: lastChange, latest: end + ageing + 2 * slowest };
}

/** Of the ports that began to forward as the outage ended, one that had been at the edge of what was cut off. */
function endingOf(
  network: Network,
  { transitions, initial }: RunSummary,
  { epochs }: Measures,
  { to, switches, vlans }: Outage,
): number | undefined {
  const cutOff = new Set(switches);
  const rules = ({ tree, switch: sw }: Transition): boolean =>
    initial.trees[tree].kind === 'vlan'
      ? hasVlan(vlans, initial.trees[tree].number)
      : epochs.playback.treeOf(sw, vlans[0][0]) === tree;
  const atEdge = ({ switch: sw, port }: Transition): boolean => {
    const { link } = network.switches[sw].ports[port];
    return (
      link !== undefined &&
      network.links[link].ends.some((end) => end.kind === 'port' && cutOff.has(end.switch) !== cutOff.has(sw))
    );
  };
  const opened = transitions.flatMap((transition, index) =>
    transition.at === to &&
    transition.state === 'forwarding' &&
    transition.previous.state !== 'forwarding' &&
    rules(transition)
      ? [index]
      : [],
  );
  return opened.find((index) => atEdge(transitions[index])) ?? opened[0];
}
