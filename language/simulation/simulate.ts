// Runs a scenario's BPDUs and timers.
import type { Network } from '../network/model.js';
import { attachmentsOf } from '../network/ports.js';
import { switchVersions, type Scenario, type ScenarioEvent } from '../network/scenario.js';
import { DEFAULT_TIMERS, isRapid } from '../network/settings.js';
import { SECOND, type Time } from '../network/time.js';
import type { Bpdu } from '../protocol/bpdu.js';
import { Baseline, clearCounters, seededPhase, sharedBaseline } from './engine/baseline.js';
import { checkLimits, EventForecast } from './engine/budget.js';
import { Cabling } from './engine/cabling.js';
import { Driver, rhythmOf } from './engine/driver.js';
import { clearance } from './engine/hello-phase.js';
import { applyEvent } from './engine/scenario-events.js';
import { SwitchConfigs, type HelloPhase } from './engine/switch-configs.js';
import { planTrees, type TreePlan } from './engine/tree-plan.js';
import { World } from './engine/world.js';
import { Recorder, type Changes } from './record/recorder.js';
import { changesState, type Restless, type Trace } from './record/run.js';
import { snapshot } from './record/snapshot.js';
import type { NetworkState } from './record/state.js';
import { startTrace, streamOf } from './record/tracer.js';

export interface SimulationOptions {
  /** Keep every frame. */
  trace?: boolean;
  /** Take no shortcut: settle afresh, simulate every hello and give each VLAN a tree of its own. */
  plain?: boolean;
  /** Go on from here, instead of from the settled network. */
  from?: Running;
  /** Called now and then in a long run. `total` is the simulated time that it is expected to reach, and can grow. */
  onProgress?(done: number, total: number): void;
}

/** A network that has been running and has come to rest. Any number of runs can go on from it. */
export interface Running {
  /** Never advanced again. */
  world: World;
  state: NetworkState;
  /** How long after its last moment the next run's clock reads 0. */
  leadIn: Time;
}

/** What outages, loops and roots are worked out from. */
export interface RunSummary extends Changes {
  scenario: Scenario;
  plan: TreePlan;
  initial: NetworkState;
  restless: Restless[];
  /** Ports were still to change state when it stopped. */
  unsettled: boolean;
  /** Where it was stopped: by `until`, or because it would never have stopped by itself. */
  cutAt: Time | undefined;
}

export interface Simulated extends RunSummary {
  final: NetworkState;
  /** BPDUs delivered, those of settling included unless a shared baseline did that. */
  bpdus: number;
  /** For a run that follows this one. It is of no use after `traceTo`. */
  next: Running;
  /** The frames up to the given end of the run, if they were asked for. */
  traceTo(end: Time): Trace | undefined;
}

/** Only to scale progress by. */
const USUAL_RECOVERY: Time = 30 * SECOND;

export function lastEventOf({ events }: Scenario): Time {
  return events.at(-1)?.at ?? 0;
}

export function simulate(
  network: Network,
  scenario: Scenario,
  { trace = false, plain = false, from, onProgress }: SimulationOptions = {},
): Simulated {
  const plan = from?.world.configs.plan ?? planTrees(network, scenario, plain ? 'none' : trace ? 'framed' : 'all');
  const expectedEnd = scenario.until ?? lastEventOf(scenario) + USUAL_RECOVERY;
  const lastSent = new Map<string, Bpdu>();
  const { world, initial } = from
    ? resume(from)
    : scenario.cold
      ? coldStart(network, scenario, plan)
      : warmStart(network, scenario, plan, plain, trace ? lastSent : undefined, () => onProgress?.(0, expectedEnd));
  world.onProgress = () => onProgress?.(Math.max(0, world.now), Math.max(expectedEnd, world.now + SECOND));
  const recorder = (world.recorder = new Recorder(world, true));
  const traced = trace ? startTrace(world, lastSent) : undefined;
  world.seed = scenario.seed ?? 0;
  if (scenario.cold) world.powerOn();
  schedule(world, scenario);

  const driver = new Driver(world, rhythmOf(switchVersions(network, scenario)), !plain);
  const { until } = scenario;
  driver.runTo(until ?? lastEventOf(scenario));
  const lossy = world.physical.isLossy;
  const ending = until === undefined ? driver.runOut(lastEventOf(scenario), lossy) : undefined;
  checkLimits(world.work);
  const final = snapshot(world);
  const cutAt = until ?? (lossy || ending!.restless.length ? world.now : undefined);
  world.recorder = undefined;

  let unsettled = changesState(ending?.restless ?? []);
  if (until !== undefined) {
    world.tap = undefined;
    unsettled = lossy ? isMidway(final) : changesAfter(world, network, scenario, until);
  }
  return {
    ...recorder.changes(),
    scenario,
    plan,
    initial,
    final,
    restless: ending?.restless ?? [],
    unsettled,
    cutAt,
    bpdus: world.delivered,
    next: { world, state: final, leadIn: DEFAULT_TIMERS.hello },
    traceTo(end: Time): Trace | undefined {
      if (!traced) return undefined;
      while (world.tap && world.now < end) world.advance(Math.min(end, world.queue.next()));
      const frames = traced.frames.filter(({ at }) => at <= end);
      return traced.truncatedAt !== undefined && traced.truncatedAt <= end ? { ...traced, frames } : { frames };
    },
  };
}

export function schedule(world: World, scenario: Scenario): void {
  const { errorDisabling, physical, cabling } = world;
  world.scenario = scenario;
  const events = scenario.events.filter(({ at }) => at <= (scenario.until ?? Infinity));
  const forecast = new EventForecast(events);
  for (const event of events) {
    world.queue.addAction(event.at, () => {
      checkLimits(world.work, forecast.next(event, world.work));
      world.recorder?.scenarioEvent();
      applyEvent(world, event);
    });
  }
  const asked = scenario.expectations.reduce((latest, { at = 0 }) => Math.max(latest, at), lastEventOf(scenario));
  errorDisabling.horizon = scenario.until === undefined ? asked : Infinity;
  if (!physical.errorDisabled.size) return;
  // A port that was error-disabled before the clock started retries in vain, unless the scenario touches what it hears.
  const links = scenario.until === undefined ? linksHearing(cabling, events) : cabling.network.links.keys();
  for (const link of links) errorDisabling.reviewRecoveries(link);
}

/** The links that the events touch, and those to which an unmanaged switch passes their BPDUs. */
function linksHearing({ network, attached, cabled }: Cabling, events: ScenarioEvent[]): Set<number> {
  const links = new Set(events.flatMap(({ target }) => attachmentsOf(network, target).map(({ link }) => link)));
  for (const link of links)
    for (const { switch: sw } of attached[link])
      if (network.switches[sw].protocol === 'none') for (const at of cabled[sw]) links.add(at.link);
  return links;
}

interface Start {
  world: World;
  initial: NetworkState;
}

function coldStart(network: Network, { seed, events }: Scenario, plan: TreePlan): Start {
  const firstEvent = events.find(({ at }) => at > 0)?.at;
  const phase: HelloPhase = ({ mac, protocol }, hello) => {
    if (seed !== undefined) return seededPhase(seed, mac);
    if (firstEvent === undefined) return 0;
    const lead = isRapid(protocol) ? clearance(firstEvent + hello / 2, [hello], events, 0) : 0;
    return (1.5 - (firstEvent % hello) / hello + lead / hello) % 1;
  };
  const world = World.create(new SwitchConfigs(new Cabling(network), plan, phase), true);
  for (const node of world.awake) {
    for (const bridge of node.bridges) {
      for (const index of node.livePorts(bridge)) {
        for (const { ports } of bridge.trees)
          Object.assign(ports[index], { reportedRole: 'designated', reportedState: 'blocking' });
      }
    }
  }
  return { world, initial: snapshot(world) };
}

function warmStart(
  network: Network,
  scenario: Scenario,
  plan: TreePlan,
  plain: boolean,
  lastSent: Map<string, Bpdu> | undefined,
  onProgress: () => void,
): Start {
  const baseline = plain
    ? new Baseline(network, plan, scenario.seed, false, onProgress)
    : sharedBaseline(network, plan, scenario.seed, onProgress);
  // A trace needs to have seen a round of hellos, to know the next as routine.
  const extra = lastSent && baseline.steady ? baseline.rhythm.period! : 0;
  const world = baseline.world.copy(-baseline.world.now - baseline.leadIn(scenario) - extra);
  if (plain) world.delivered = baseline.world.delivered;
  if (lastSent) world.tap = (from, frame) => lastSent.set(streamOf(from, frame), frame.bpdu);
  world.advance(-1);
  clearCounters(world);
  return { world, initial: baseline.steady ? baseline.state : snapshot(world) };
}

/** The settled network, with room for every form that the scenario's `set` events give its switches. */
export function startRunning(network: Network, scenario: Scenario): Running {
  const baseline = sharedBaseline(network, planTrees(network, scenario, 'all'), undefined);
  return { world: baseline.world, state: baseline.state, leadIn: baseline.leadIn(scenario) };
}

function resume({ world: earlier, leadIn }: Running): Start {
  const world = earlier.copy(-earlier.now - leadIn);
  world.advance(-1);
  clearCounters(world);
  return { world, initial: snapshot(world) };
}

/** Looks beyond `until`, unrecorded, to learn whether the network had settled by then. */
function changesAfter(world: World, network: Network, scenario: Scenario, until: Time): boolean {
  world.errorDisabling.cancelRecoveries();
  new Driver(world, rhythmOf(switchVersions(network, scenario)), true).runOut(
    until,
    false,
    () => world.lastStateChange > until,
  );
  return world.lastStateChange > until;
}

function isMidway({ trees }: NetworkState): boolean {
  return trees.some(({ bridges }) =>
    [...bridges.values()].some((bridge) =>
      bridge.ports.some((port) => port?.state === 'listening' || port?.state === 'learning'),
    ),
  );
}
