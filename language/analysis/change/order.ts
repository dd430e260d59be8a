// Searches for the order of a rollout's steps that hurts least.
import { ensure } from '../../base/collections.js';
import type { NetworkState } from '../../simulation/record/state.js';
import type { Rollout, Stage, StepHarm } from './rollout.js';

/** By weight: steps that loop, steps that leave someone cut off, the longest outage, all outages, and those times their sufferers. */
type Cost = readonly number[];

const FREE: Cost = [0, 0, 0, 0, 0];

function plus(cost: Cost, { loop, healed, hostsHealed, outage, hostOutage, affected }: StepHarm): Cost {
  const time = Math.max(outage, hostOutage);
  const sufferers = affected.switches + affected.hosts + affected.accessPorts;
  return [
    cost[0] + Number(loop),
    cost[1] + Number(!healed || !hostsHealed),
    Math.max(cost[2], time),
    cost[3] + time,
    cost[4] + time * sufferers,
  ];
}

function compare(a: Cost, b: Cost): number {
  return a.map((value, i) => value - b[i]).find(Boolean) ?? 0;
}

export interface FoundOrder {
  order: number[];
  /** Every other order was tried, or ruled out by how it begins. */
  proven: boolean;
}

/** `first` is the harm of each step in the file's order. The search stops once the rollout's work reaches `budget`. */
export function searchOrder(rollout: Rollout, first: StepHarm[], budget: number, onStep: () => void): FoundOrder {
  const { steps, start } = rollout;
  const all = [...steps.keys()];
  let best = { order: all, cost: first.reduce(plus, FREE) };
  const perOrder = rollout.work;
  const isFree = (): boolean => !compare(best.cost, FREE);
  const take = (stage: Stage, cost: Cost, step: number): { stage: Stage; cost: Cost } => {
    onStep();
    const { next, harm } = rollout.take(stage, step, 1);
    return { stage: next, cost: plus(cost, harm) };
  };
  const finish = (stage: Stage, cost: Cost, order: number[]): void => {
    const reset = rollout.resetAfter(stage, 1);
    const whole = reset ? plus(cost, reset.harm) : cost;
    if (compare(whole, best.cost) < 0) best = { order, cost: whole };
  };

  for (const order of likelyOrders(rollout)) {
    if (isFree() || rollout.work + perOrder > budget) break;
    let at = { stage: start, cost: FREE };
    if (order.every((step) => compare((at = take(at.stage, at.cost, step)).cost, best.cost) < 0))
      finish(at.stage, at.cost, order);
  }

  // Depth first, the cheapest next step first. A set of steps that was reached at no more cost is not followed again.
  const reached = new Map<string, Cost[]>();
  const explore = (stage: Stage, cost: Cost, done: number[]): boolean => {
    if (done.length === steps.length) finish(stage, cost, done);
    const options: { step: number; cost: Cost }[] = [];
    for (const step of all) {
      if (done.includes(step) || !steps[step].needs.every((other) => done.includes(other))) continue;
      if (rollout.work > budget) return false;
      options.push({ step, cost: take(stage, cost, step).cost });
    }
    return options
      .sort((a, b) => compare(a.cost, b.cost))
      .every((option) => {
        const known = ensure(reached, [...done, option.step].sort().join(), () => []);
        if (
          compare(option.cost, best.cost) >= 0 ||
          known.some((other) => other.every((value, i) => value <= option.cost[i]))
        )
          return true;
        known.push(option.cost);
        // Run again rather than kept, as each stage holds a whole network.
        return explore(take(stage, cost, option.step).stage, option.cost, [...done, option.step]);
      });
  };
  const reachesOneEnd = rollout.work + (perOrder * (steps.length + 3)) / 2 <= budget;
  const proven = isFree() || steps.length < 2 || (reachesOneEnd && explore(start, FREE, []));
  return { order: best.order, proven };
}

/** From the root outward, from the edge inward, and each of those with the cables first. */
function likelyOrders({ steps, start }: Rollout): number[][] {
  const depths = depthsIn(start.running.state);
  const depthOf = (step: number): number | undefined => {
    const [{ kind, target }] = steps[step].differences;
    return kind === 'settings' && target.kind === 'switch' ? (depths.get(target.switch) ?? 0) : undefined;
  };
  const isFixed = (step: number): boolean =>
    depthOf(step) === undefined || steps.some(({ needs }, i) => (i === step ? needs.length : needs.includes(step)));
  const cables = [...steps.keys()].filter(isFixed);
  const outward = [...steps.keys()].filter((step) => !cables.includes(step)).sort((a, b) => depthOf(a)! - depthOf(b)!);
  const orders = [outward.toReversed(), outward].flatMap((own) => [
    [...own, ...cables],
    [...cables, ...own],
  ]);
  return [...new Map([[...steps.keys()], ...orders].map((order) => [order.join(), order])).values()].slice(1);
}

/** By switch: its cost to the root, in the largest of its trees. */
function depthsIn({ trees }: NetworkState): Map<number, number> {
  const depths = new Map<number, number>();
  for (const { bridges } of trees.toSorted((a, b) => b.bridges.size - a.bridges.size))
    for (const [sw, { rootCost, internalCost = 0 }] of bridges) ensure(depths, sw, () => rootCost + internalCost);
  return depths;
}
