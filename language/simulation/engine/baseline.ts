// A network powered on and left to settle. Every scenario that does not start cold begins from a copy of it.
import { ensure } from '../../base/collections.js';
import type { Network } from '../../network/model.js';
import type { Scenario } from '../../network/scenario.js';
import { DEFAULT_TIMERS } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import { RapidBridge } from '../../protocol/rstp/rapid-bridge.js';
import type { Restless } from '../record/run.js';
import { snapshot } from '../record/snapshot.js';
import type { NetworkState } from '../record/state.js';
import { Cabling } from './cabling.js';
import { Driver, rhythmOf, type Rhythm } from './driver.js';
import { clearance } from './hello-phase.js';
import { CLOCK_PHASE, draw, HELLO_PHASE } from './random.js';
import { SwitchConfigs, type HelloPhase } from './switch-configs.js';
import type { TreePlan } from './tree-plan.js';
import { World } from './world.js';

export function seededPhase(seed: number, mac: number): number {
  return draw(seed, HELLO_PHASE, mac);
}

export class Baseline {
  /** Never advanced again. */
  readonly world: World;
  readonly rhythm: Rhythm;
  readonly steady: boolean;
  readonly restless: Restless[];
  readonly state: NetworkState;
  /** The hello intervals that are in force: at the first bridge, and at the rapid ones. */
  private readonly hello: Time;
  private readonly rapidHellos: Time[];

  constructor(network: Network, plan: TreePlan, seed: number | undefined, skipping: boolean, onProgress?: () => void) {
    const phase: HelloPhase = ({ mac }) => (seed === undefined ? 0 : seededPhase(seed, mac));
    this.world = World.create(new SwitchConfigs(new Cabling(network), plan, phase));
    this.world.onProgress = onProgress;
    this.rhythm = rhythmOf(network.switches);
    this.world.powerOn();
    ({ steady: this.steady, restless: this.restless } = new Driver(this.world, this.rhythm, skipping).runOut(0, false));
    this.world.onProgress = undefined;
    clearCounters(this.world);
    this.state = snapshot(this.world);
    const bridges = this.world.awake.flatMap((node) => node.bridges);
    this.hello = (bridges.at(0)?.timers ?? DEFAULT_TIMERS).hello;
    this.rapidHellos = [...new Set(bridges.flatMap((each) => (each instanceof RapidBridge ? each.timers.hello : [])))];
  }

  /** How long after the baseline's last moment a scenario's clock reads 0: more than nothing, and about one hello at most. */
  leadIn({ seed, events }: Scenario): Time {
    const { hello } = this;
    if (seed !== undefined) return 1 + Math.floor(draw(seed, CLOCK_PHASE) * hello);
    // Hellos leave the root at whole multiples of the interval from power-on.
    const halfway = hello - ((this.world.now + (events[0]?.at ?? 0) + Math.floor(hello / 2)) % hello);
    return halfway + clearance(-this.world.now - halfway, this.rapidHellos, events);
  }
}

export function clearCounters(world: World): void {
  for (const node of world.awake) for (const bridge of node.bridges) bridge.clearCounters();
}

const baselines = new WeakMap<Network, Map<string, Baseline>>();
const KEPT_BASELINES = 4;

export function sharedBaseline(
  network: Network,
  plan: TreePlan,
  seed: number | undefined,
  onProgress?: () => void,
): Baseline {
  const kept = ensure(baselines, network, () => new Map());
  const key = JSON.stringify([plan.trees, plan.uniform, [...plan.widened], seed]);
  const baseline = kept.get(key) ?? new Baseline(network, plan, seed, true, onProgress);
  kept.delete(key);
  kept.set(key, baseline);
  if (kept.size > KEPT_BASELINES) kept.delete(kept.keys().next().value!);
  return baseline;
}
