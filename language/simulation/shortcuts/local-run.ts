// The sweep's shortcut: a failure at 0 s, simulated only as far as it spreads.
import type { Network } from '../../network/model.js';
import { type Switch } from '../../network/model.js';
import { attachmentsOf } from '../../network/ports.js';
import type { Scenario } from '../../network/scenario.js';
import { isPerVlan } from '../../network/settings.js';
import { sharedBaseline, type Baseline } from '../engine/baseline.js';
import { Driver } from '../engine/driver.js';
import { planTrees } from '../engine/tree-plan.js';
import { Recorder } from '../record/recorder.js';
import { changesState } from '../record/run.js';
import { schedule, simulate, type RunSummary } from '../simulate.js';
import { settledHellosOf } from './settled-hellos.js';
import { SleepingSwitches } from './sleeping-switches.js';

const usable = new WeakMap<Network, Baseline | undefined>();

function replayableBaseline(network: Network): Baseline | undefined {
  if (!usable.has(network)) {
    const baseline = sharedBaseline(network, planTrees(network, undefined, 'all'), undefined);
    const protocols = new Set(network.switches.map(({ protocol }) => protocol));
    // A flooded frame remembers where it has been, so it cannot be replayed.
    const floodsPvst = ({ protocol, pvstSimulation, treeless }: Switch): boolean =>
      isPerVlan(protocol) ? treeless.length > 0 : protocol !== 'mst' || !pvstSimulation;
    const floods = protocols.has('none') || ([...protocols].some(isPerVlan) && network.switches.some(floodsPvst));
    usable.set(network, baseline.steady && !floods ? baseline : undefined);
  }
  return usable.get(network);
}

/** For a scenario of `fail` and `silence` events at 0 s. It records no topology changes, flushes or decisions. */
export function simulateLocally(network: Network, scenario: Scenario): RunSummary {
  const baseline = upsetsPair(network, scenario) ? undefined : replayableBaseline(network);
  return (
    (baseline && (attempt(baseline, scenario, true) ?? attempt(baseline, scenario, false))) ??
    simulate(network, scenario)
  );
}

/** What befalls a peer link or a keepalive link can take down every leg of the pair. */
function upsetsPair(network: Network, { events }: Scenario): boolean {
  return (
    network.pairs.length > 0 &&
    events.some(({ target }) => attachmentsOf(network, target).some(({ link }) => network.links[link].serves))
  );
}

function attempt(baseline: Baseline, scenario: Scenario, withholding: boolean): RunSummary | undefined {
  const { cabling, configs } = baseline.world;
  const world = baseline.world.emptyCopy(-1);
  const targets = scenario.events.map(({ target }) => target);
  const links = targets.flatMap((target) => attachmentsOf(cabling.network, target).map(({ link }) => link));
  const failed = targets.flatMap((target) => (target.kind === 'switch' ? [target.switch] : []));
  const trees = settledHellosOf(baseline).linked.reachedFrom(links, failed);
  const sleeping = new SleepingSwitches(
    world,
    baseline,
    -baseline.leadIn(scenario),
    withholding,
    trees,
    new Set(links),
  );
  world.sleeping = sleeping;
  sleeping.endInstant([...failed, ...links.flatMap((link) => cabling.attached[link].map((at) => at.switch))]);
  const recorder = (world.recorder = new Recorder(world, false));
  schedule(world, scenario);

  // The repeats that were withheld would have used up some of each port's hold count, and so might have delayed a
  // change that came later. If none came, they made no difference.
  const isVoid = (): boolean =>
    sleeping.abandoned || (recorder.transitions.at(-1)?.at ?? -Infinity) > sleeping.withheldAt;
  const { restless } = new Driver(world, baseline.rhythm, true).runOut(0, false, isVoid);
  if (isVoid()) return undefined;
  return {
    ...recorder.changes(),
    scenario,
    plan: configs.plan,
    initial: baseline.state,
    restless,
    unsettled: changesState(restless),
    cutAt: restless.length ? world.now : undefined,
  };
}
