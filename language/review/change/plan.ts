// The rollout of a change: its steps in the best order found, each with its commands and its outage, and the way back.
import { type Match, matchNetworks } from '../../analysis/change/match.js';
import { searchOrder } from '../../analysis/change/order.js';
import type { PlannedStep, RolloutPlan, RolloutTotals } from '../../analysis/change/result.js';
import { overheadOf, Rollout, type Stage, type StepHarm, type TakenStep } from '../../analysis/change/rollout.js';
import { inWaves, type Step, stepsOf } from '../../analysis/change/steps.js';
import { portChanges } from '../../analysis/change/trees.js';
import { type Union, unite } from '../../analysis/change/union.js';
import { settle } from '../../analysis/runs/scenario.js';
import { groupBy } from '../../base/collections.js';
import { counted, listOf } from '../../base/text.js';
import type { Network } from '../../network/model.js';
import { iosLines } from '../../vendors/ios/write/changes.js';

/** Two networks, and the steps between them. */
export interface Change {
  match: Match;
  union: Union;
  steps: Step[];
}

export interface Effort {
  /** The search for an order stops at this much work, counted in BPDUs. */
  search: number;
  /** Steps are joined where taking each once would be more than this. */
  steps: number;
  wayBack: boolean;
}

export const THOROUGH: Effort = { search: 4_000_000, steps: 20_000_000, wayBack: true };

export function changeBetween(before: Network, after: Network): Change {
  const match = matchNetworks(before, after);
  const union = unite(match);
  return { match, union, steps: union.pairsDiffer ? [] : stepsOf(union) };
}

export function rolloutOf({ match, union, steps }: Change, effort = THOROUGH): Rollout {
  return new Rollout(union, inWaves(steps, Math.max(2, Math.floor(effort.steps / overheadOf(match.before)))));
}

function totalsOf(steps: StepHarm[]): RolloutTotals {
  const longest = (field: 'outage' | 'hostOutage'): number =>
    steps.reduce((most, step) => Math.max(most, step[field]), 0);
  return {
    outage: longest('outage'),
    hostOutage: longest('hostOutage'),
    total: steps.reduce((sum, { outage, hostOutage }) => sum + Math.max(outage, hostOutage), 0),
    healed: steps.every(({ healed }) => healed),
    hostsHealed: steps.every(({ hostsHealed }) => hostsHealed),
    loop: steps.some(({ loop }) => loop),
  };
}

export function planRollout(
  change: Change,
  effort = THOROUGH,
  onProgress?: (done: number, total: number) => void,
): RolloutPlan {
  const notSimulated = outOfReach(change);
  const none = totalsOf([]);
  if (!change.steps.length)
    return {
      ...none,
      steps: [],
      order: [],
      proven: true,
      inFileOrder: none,
      back: { ...none, steps: [] },
      notSimulated,
      notes: [],
    };

  const rollout = rolloutOf(change, effort);
  const count = rollout.steps.length;
  let done = 0;
  const onStep = (): void => onProgress?.(done, Math.max(2 * count, ++done + count));
  const { lacks, sides } = change.union;
  const fresh = {
    switches: new Set(lacks.flatMap(({ switches }) => [...switches])),
    links: new Set(lacks.flatMap(({ links }) => [...links])),
  };
  const walk = (order: number[], side: number, from?: Stage): { steps: PlannedStep[]; end: Stage } => {
    const steps: PlannedStep[] = [];
    let last: TakenStep | undefined;
    for (last of rollout.follow(order, side, from)) {
      onStep();
      steps.push({
        title: last.title,
        ...last.harm,
        ios: iosLines(last.before, last.after, { fresh, reset: last.reset }),
      });
    }
    return { steps, end: last!.next };
  };
  const asWritten = walk([...rollout.steps.keys()], 1);
  const { order, proven } = searchOrder(rollout, asWritten.steps, effort.search, onStep);
  const forward = order.every((step, i) => step === i) ? asWritten : walk(order, 1);
  const back = effort.wayBack ? walk(order, 0, forward.end) : undefined;

  const strays = (end: Stage | undefined, side: number, what: string): string[] => {
    const ports = end
      ? portChanges(matchNetworks(sides[side], sides[side]), end.running.state, settle(sides[side]).state)
      : [];
    return ports.length
      ? [`After ${what}, ${portsNamed(ports)} would differ from a network that had always been so.`]
      : [];
  };
  notSimulated.push(...strays(forward.end, 1, 'the last step'));
  const notes = [
    ...(rollout.startsFaulty
      ? [
          'The old network already has a loop, or someone cut off. Those who are cut off before the first step are not counted.',
        ]
      : []),
    ...(count < change.steps.length
      ? [
          `The ${change.steps.length} steps are too many to simulate one by one in a network of this size, so they are taken in ${counted(count, 'wave')}.`,
        ]
      : []),
    ...strays(back?.end, 0, 'the way back'),
  ];
  return {
    ...totalsOf(forward.steps),
    steps: forward.steps,
    order,
    proven,
    inFileOrder: totalsOf(asWritten.steps),
    back: { ...totalsOf(back?.steps ?? []), steps: back?.steps ?? [] },
    notSimulated,
    notes,
  };
}

function portsNamed(ports: { switch: string; port: string }[]): string {
  return listOf([...groupBy(ports, (one) => `${one.switch}:${one.port}`).keys()]);
}

/** What differs between the two networks, but is the work of no step. */
function outOfReach({ match, union }: Change): string[] {
  if (union.pairsDiffer)
    return [
      'A vPC or MLAG pair is made, broken up or recabled, which cannot be done to a running model. No step of this change was simulated.',
    ];
  const { before, after } = match;
  const replaced = after.switches.filter(({ mac, written }, sw) => {
    const old = before.switches[match.switches[sw] ?? -1];
    return old && old.mac !== mac && old.written.mac && written.mac;
  });
  const found = replaced.length
    ? [
        `The MAC address of ${listOf(replaced.map(({ name }) => name))} changes, as when a switch is replaced. That is not a step.`,
      ]
    : [];
  const reached = union.sides[1];
  const unreached = portChanges(matchNetworks(reached, after), settle(reached).state, settle(after).state).filter(
    ({ from, to }) => from && to,
  );
  if (unreached.length)
    found.push(
      `MAC addresses or port numbers differ, which moves ${portsNamed(unreached)}. No step does that. Where the file gives none, they follow the order of its statements.`,
    );
  return found;
}
