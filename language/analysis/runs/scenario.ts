// The two questions that everything else asks: what does this network settle to, and what happens in this scenario?
import { ensure } from '../../base/collections.js';
import type { Network } from '../../network/model.js';
import type { Scenario } from '../../network/scenario.js';
import { lengthOf, type Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { sharedBaseline } from '../../simulation/engine/baseline.js';
import { planTrees } from '../../simulation/engine/tree-plan.js';
import { changesState, type Transition } from '../../simulation/record/run.js';
import type { NetworkState } from '../../simulation/record/state.js';
import { untimedState } from '../../simulation/shortcuts/untimed-election.js';
import { simulate, type Running, type RunSummary, type SimulationOptions } from '../../simulation/simulate.js';
import { runTraffic, type TrafficOptions, type TrafficWindow } from '../../simulation/traffic/traffic.js';
import { Connectivity } from '../connectivity/connectivity.js';
import { judge } from './expectations.js';
import { lastChangeOf, LINGER, measure } from './measures.js';
import type { Outage, Outcome, Settled } from './outcome.js';

export interface RunOptions extends SimulationOptions, TrafficOptions {}

const settledNetworks = new WeakMap<Network, Settled>();

const elections = new WeakMap<Network, NetworkState | undefined>();

function elected(network: Network): NetworkState | undefined {
  if (!elections.has(network)) elections.set(network, untimedState(network, planTrees(network, undefined, 'all')));
  return elections.get(network);
}

/** `settle` needs no simulation for this network, so it is quick enough for a keystroke. */
export function settlesAtOnce(network: Network): boolean {
  return elected(network) !== undefined;
}

export function settle(network: Network): Settled {
  return ensure(settledNetworks, network, () => settleAfresh(network));
}

/** What annotations do not need is worked out when it is first read. */
function settleAfresh(network: Network): Settled {
  const plan = planTrees(network, undefined, 'all');
  const untimed = elected(network);
  const { state, restless } = untimed ? { state: untimed, restless: [] } : sharedBaseline(network, plan, undefined);
  let concluded: Outcome | undefined;
  const outcome = (): Outcome => {
    const scenario: Scenario = { title: '', cold: false, events: [], pings: [], expectations: network.expectations };
    const nothing = {
      transitions: [],
      rootChanges: [],
      wireChanges: [],
      powerChanges: [],
      peerChanges: [],
      topologyNotices: [],
      topologyChanges: [],
      flushes: [],
    };
    const run = {
      ...nothing,
      scenario,
      plan,
      initial: state,
      final: state,
      restless,
      unsettled: changesState(restless),
      cutAt: undefined,
    };
    return (concluded ??= conclude(network, run, {}));
  };
  return {
    state,
    restless,
    get loops() {
      return untimed ? [] : outcome().loops;
    },
    get expectations() {
      return network.expectations.length ? outcome().expectations : [];
    },
  };
}

export function runScenario(network: Network, scenario: Scenario, options: RunOptions = {}): Outcome {
  const simulated = simulate(network, scenario, options);
  const outcome = conclude(network, simulated, options);
  const trace = simulated.traceTo(outcome.end);
  return trace ? { ...outcome, trace } : outcome;
}

/** One run of several that follow each other. `network` has the settings that the earlier ones left. */
export function runOn(
  network: Network,
  scenario: Scenario,
  from: Running,
): { outcome: Outcome; next: Running; bpdus: number } {
  const simulated = simulate(network, scenario, { from });
  return { outcome: conclude(network, simulated, {}), next: simulated.next, bpdus: simulated.bpdus };
}

function conclude(network: Network, run: RunSummary & Pick<Outcome, 'final'>, options: TrafficOptions): Outcome {
  const connectivity = new Connectivity(network, run);
  const { scenario, initial, final, transitions, rootChanges, wireChanges, powerChanges, flushes, restless } = run;
  const { end, ...traffic } = runTraffic(network, run, trafficWindow(run, connectivity), options);
  const worst = connectivity.worstOutage(end);
  const worstForHosts = connectivity.worstHostOutage(end);
  const outcome: Outcome = {
    scenario,
    initial,
    final,
    end,
    transitions,
    rootChanges,
    wireChanges,
    powerChanges,
    peerChanges: run.peerChanges,
    topologyNotices: run.topologyNotices.filter(({ at }) => at <= end),
    topologyChanges: run.topologyChanges
      .filter(({ from }) => from <= end)
      .map((change) => ({ ...change, to: Math.min(change.to, end) })),
    flushes,
    restless,
    ...traffic,
    ...measure(run, connectivity),
    outage: lengthOf(worst),
    worst: worst && { ...worst, endedBy: endingOf(network, run, connectivity, worst) },
    hostOutage: lengthOf(worstForHosts),
    worstForHosts,
    cutOffs: connectivity.cutOffs(end),
    byVlan: connectivity.byVlan(end),
    loops: connectivity.loops(),
    expectations: [],
  };
  outcome.expectations = scenario.expectations.map((expectation) => judge(network, outcome, connectivity, expectation));
  return outcome;
}

/** When the run ends, and how much longer it may go on for pings that are waiting for a MAC table to age. */
function trafficWindow(run: RunSummary, connectivity: Connectivity): TrafficWindow {
  const { scenario, cutAt, topologyChanges, flushes } = run;
  const lastChange = lastChangeOf(run);
  const fixed = (end: Time): TrafficWindow => ({ end, awaited: new Set(), settledAt: lastChange, latest: end });
  if (cutAt !== undefined) return fixed(cutAt);
  const asked = scenario.expectations.reduce((latest, { at = 0 }) => Math.max(latest, at), lastChange);
  if (!connectivity.healed || !connectivity.hostsHealed) return fixed(Math.max(asked, lastChange + LINGER));

  const awaited = scenario.pings.filter(({ from, to }) => connectivity.reaches(connectivity.playback, from, to));
  const faulty = awaited.length < scenario.pings.length || connectivity.endsInLoop;
  const end = topologyChanges.reduce(
    (latest, { to }) => (to < Infinity ? Math.max(latest, to) : latest),
    Math.max(asked, faulty ? lastChange + LINGER : 0),
  );
  // A topology change can circle a loop for ever. Its later flushes were not simulated, so pings stop here too.
  if (connectivity.endsInLoop && (flushes.at(-1)?.at ?? 0) > lastChange + LINGER) return fixed(end);
  const ageing = connectivity.playback.switches.reduce((longest, sw) => Math.max(longest, sw.ageing), 0);
  const slowest = scenario.pings.reduce((longest, { every }) => Math.max(longest, every), 0);
  return { end, awaited: new Set(awaited), settledAt: lastChange, latest: end + ageing + 2 * slowest };
}

/** Of the ports that began to forward as the outage ended, one that had been at the edge of what was cut off. */
function endingOf(
  network: Network,
  { transitions, initial }: RunSummary,
  { playback }: Connectivity,
  { to, switches, vlans }: Outage,
): number | undefined {
  const cutOff = new Set(switches);
  const rules = ({ tree, switch: sw }: Transition): boolean =>
    initial.trees[tree].kind === 'vlan'
      ? hasVlan(vlans, initial.trees[tree].number)
      : playback.treeOf(sw, vlans[0][0]) === tree;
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
