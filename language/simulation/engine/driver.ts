// Runs a world until it has settled, or plainly never will.
import type { Switch } from '../../network/model.js';
import { DEFAULT_TIMERS } from '../../network/settings.js';
import { SECOND, type Time } from '../../network/time.js';
import type { Restless } from '../record/run.js';
import { SteadyWatch } from '../shortcuts/skipped-hellos.js';
import { checkLimits } from './budget.js';
import type { World } from './world.js';

const LONGEST_PERIOD: Time = 120 * SECOND;

export interface Rhythm {
  /** Every switch's hellos repeat after this long. Missing if that is too long to be of use. */
  period: Time | undefined;
  /** Twice the slowest recovery that the timers allow: after this long without a change, none is coming. */
  calm: Time;
}

export function rhythmOf(versions: readonly Switch[]): Rhythm {
  const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : a);
  let { hello: period, maxAge, forwardDelay } = DEFAULT_TIMERS;
  for (const sw of versions) {
    for (const { value } of sw.hello) if (period <= LONGEST_PERIOD) period = (period / gcd(period, value)) * value;
    for (const { value } of sw.maxAge) maxAge = Math.max(maxAge, value);
    for (const { value } of sw.forwardDelay) forwardDelay = Math.max(forwardDelay, value);
  }
  return { period: period <= LONGEST_PERIOD ? period : undefined, calm: 2 * (maxAge + 2 * forwardDelay) };
}

export interface Ending {
  /** It repeats exactly, period after period. */
  steady: boolean;
  restless: Restless[];
}

/** How many calm spells a network is given to settle in, after the last event. */
const PATIENCE = 6;

export class Driver {
  private readonly watch: SteadyWatch | undefined;
  private readonly step: Time;

  constructor(
    private readonly world: World,
    private readonly rhythm: Rhythm,
    private readonly maySkip: boolean,
  ) {
    this.watch = rhythm.period === undefined ? undefined : new SteadyWatch(world, rhythm.period);
    this.step = rhythm.period ?? DEFAULT_TIMERS.hello;
  }

  /** Not while frames are being traced. */
  private get skipping(): boolean {
    return this.maySkip && !this.world.tap;
  }

  /** Advances to the next multiple of the step, and on over steady periods; returns whether nothing more can happen. */
  private stride(limit: Time): boolean {
    const { world, watch, step } = this;
    const checkpoint = (Math.floor(world.now / step) + 1) * step;
    world.advance(Math.min(checkpoint, limit));
    // Without skipping, steadiness matters only for ending the run.
    const next = checkpoint <= limit && (this.skipping || limit === Infinity) ? watch?.check() : undefined;
    if (next === undefined) return false;
    if (this.skipping && Math.min(next, limit) < Infinity) watch!.skipTo(Math.min(next, limit));
    return next === Infinity;
  }

  runTo(time: Time): void {
    this.world.advance(Math.min(time, Math.max(0, this.world.now)));
    const { world, step } = this;
    const { calm } = this.rhythm;
    // Changes that go on long after the latest event will go on until the next. These are counted from `lateFrom`.
    let [lateFrom, early] = [world.now + calm, world.work];
    while (world.now < time) {
      const [before, losses, event] = [world.work, world.randomDraws, world.queue.nextAction()];
      this.stride(time);
      if (event <= world.now) lateFrom = world.now + calm;
      if (world.now <= lateFrom) early = world.work;
      const { work, now } = world;
      const left = Math.min(time, world.queue.nextAction()) - now;
      checkLimits(work, {
        // Random loss leaves no hello to skip.
        bpdus: world.randomDraws > losses ? ((work.bpdus - before.bpdus) * left) / step : 0,
        changes: now >= lateFrom + calm ? ((work.changes - early.changes) * left) / (now - lateFrom) : 0,
      });
    }
  }

  /** `lossy` says that frames are being lost at random, so that a calm spell proves nothing. `enough` stops it early. */
  runOut(lastEvent: Time, lossy: boolean, enough?: () => boolean): Ending {
    const { world } = this;
    const { calm } = this.rhythm;
    this.runTo(lastEvent);
    world.lateFrom = lastEvent + calm / 2;
    for (let since = lastEvent; ;) {
      if (this.stride(Infinity)) return { steady: true, restless: [] };
      if (enough?.()) return { steady: false, restless: [] };
      // UDLD never falls silent on a cable that loses frames.
      if (world.queue.pendingActions && !lossy) since = world.queue.nextAction();
      else if (world.now >= since + PATIENCE * calm) return { steady: false, restless: this.restless(calm) };
      else if (!lossy && world.now >= Math.max(since, world.lastStateChange) + calm)
        return { steady: false, restless: this.restless(calm / 2) };
    }
  }

  private restless(window: Time): Restless[] {
    const from = this.world.now - window;
    return [...this.world.lateChanges.values()]
      .filter(({ at }) => at > from)
      .map(({ tree, switch: sw, port, stateAt }): Restless => ({
        tree,
        switch: sw,
        port,
        changing: stateAt > from ? 'state' : 'role',
      }))
      .sort((a, b) => a.tree - b.tree || a.switch - b.switch || a.port - b.port);
  }
}
