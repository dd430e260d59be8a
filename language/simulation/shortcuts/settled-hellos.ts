// One period of a steady network's frames: all that its switches will ever send, unless something disturbs them.
import { ensure } from '../../base/collections.js';
import { isRapid } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import type { Frame } from '../../protocol/bpdu.js';
import type { Baseline } from '../engine/baseline.js';
import type { Endpoint } from '../engine/cabling.js';
import { LinkedTrees } from './linked-trees.js';
import { Outbox } from './outbox.js';

/** What one port sends at one instant. */
export interface Burst {
  from: Endpoint;
  /** After the baseline's last moment: more than 0, and at most the period. */
  offset: Time;
  frames: Frame[];
}

export interface SettledHellos {
  period: Time;
  /** No switch runs a rapid protocol. */
  classic: boolean;
  /** By endpoint. */
  bursts: Burst[][];
  /** Lent to each run in turn. */
  outbox: Outbox;
  linked: LinkedTrees;
}

const known = new WeakMap<Baseline, SettledHellos>();

export function settledHellosOf(baseline: Baseline): SettledHellos {
  return ensure(known, baseline, () => record(baseline));
}

function record(baseline: Baseline): SettledHellos {
  const period = baseline.rhythm.period!;
  const world = baseline.world.copy(-baseline.world.now);
  const bursts = Array.from({ length: world.cabling.endpointCount }, (): Burst[] => []);

  world.tap = (from, frame) => {
    const last = bursts[from.id].at(-1);
    if (last?.offset === world.now) last.frames.push(frame);
    else bursts[from.id].push({ from, offset: world.now, frames: [frame] });
  };
  world.advance(period);
  for (const { frames } of bursts.flat()) frames.sort(byTree);
  return {
    period,
    classic: !world.physical.switches.some(({ protocol }) => isRapid(protocol)),
    bursts,
    outbox: new Outbox(bursts.length),
    linked: new LinkedTrees(baseline.world),
  };
}

export function byTree(a: Frame, b: Frame): number {
  return a.tree - b.tree;
}
