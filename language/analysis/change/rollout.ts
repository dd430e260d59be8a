// Carries a change out on the running network, a step at a time. Each step starts when the one before has settled.
import { listOf } from '../../base/text.js';
import { portLabel, targetLabel } from '../../network/labels.js';
import type { Network, PortRef } from '../../network/model.js';
import type { Scenario, ScenarioEvent } from '../../network/scenario.js';
import { SECOND, type Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { type PortState } from '../../simulation/record/state.js';
import { type Running, startRunning } from '../../simulation/simulate.js';
import { LINGER } from '../runs/measures.js';
import type { Affected, Outcome } from '../runs/outcome.js';
import { runOn, settle } from '../runs/scenario.js';
import type { Outages } from '../wording/outages.js';
import { matchNetworks } from './match.js';
import { applyDifferences, type Difference, isDown, type Step } from './steps.js';
import { portChanges } from './trees.js';
import type { Union } from './union.js';

/** What a step does to those who are in the network both before and after it. */
export interface StepHarm extends Outages {
  loop: boolean;
  affected: Affected;
}

/** The network between two steps. */
export interface Stage {
  network: Network;
  running: Running;
}

export interface TakenStep {
  title: string;
  before: Network;
  after: Network;
  /** The ports that it shuts and opens again, if that is all that it does. */
  reset: PortRef[];
  harm: StepHarm;
  outcome: Outcome;
  next: Stage;
}

const NOBODY: Affected = { switches: 0, hosts: 0, accessPorts: 0, vlans: [], hostVlans: [] };

function scenarioOf(title: string, events: ScenarioEvent[]): Scenario {
  return { title, cold: false, events, pings: [], expectations: [] };
}

export class Rollout {
  readonly start: Stage;
  /** Some are cut off, or a loop stands, before any step. */
  readonly startsFaulty: boolean;
  /** In BPDUs, with an allowance for what each run costs however little happens. */
  work = 0;
  private readonly overhead: number;
  private readonly alreadyOut: { switches: Set<number>; hosts: Set<number> };

  constructor(
    private readonly union: Union,
    readonly steps: Step[],
  ) {
    const [network, goal] = union.sides;
    const { events } = applyDifferences(
      network,
      steps.flatMap(({ differences }) => differences),
      goal,
    );
    this.start = { network, running: startRunning(network, scenarioOf('', events)) };
    this.overhead = overheadOf(network);
    const { cutOffs, loops } = runOn(network, scenarioOf('', []), this.start.running).outcome;
    this.startsFaulty = cutOffs.length + loops.length > 0;
    this.alreadyOut = {
      switches: new Set(cutOffs.flatMap(({ switches }) => switches)),
      hosts: new Set(cutOffs.flatMap(({ hosts }) => hosts)),
    };
  }

  /** `side` is 1 on the way to the new network, and 0 on the way back. */
  take(stage: Stage, step: number, side: number): TakenStep {
    const { differences } = this.steps[step];
    const { network, events } = applyDifferences(stage.network, differences, this.union.sides[side]);
    const titles = differences.map((difference) => this.titleOf(difference, side));
    const title = titles.length > 1 ? `${listOf(titles, 2)}, at once` : titles[0];
    return this.run(stage, network, scenarioOf(title, events), differences);
  }

  /**
   * A port may still be held by a guard, or take its neighbour for what it was. Or its new guard has yet to hear a
   * BPDU, since a root port sends none. Shutting and opening it settles each of these.
   */
  resetAfter(stage: Stage, side: number): TakenStep | undefined {
    const { network } = stage;
    const goal = this.union.sides[side];
    const memory = ({ held, boundary, classicPeer }: PortState): string =>
      `${held ?? ''}${classicPeer || boundary === 'pvst' || ''}`;
    const ports = portChanges(matchNetworks(goal, goal), stage.running.state, settle(goal).state, memory)
      .filter(({ from, to }) => from && to && (memory(from) || to.held?.includes('bpdu-guard')))
      .map(({ ref }) => ref!);
    const reset = [...new Map(ports.map((ref) => [`${ref.switch}:${ref.port}`, ref])).values()];
    if (!reset.length) return undefined;
    const each = (kind: 'fail' | 'restore', at: Time): ScenarioEvent[] =>
      reset.map((ref) => ({ kind, at, target: { kind: 'port', ...ref } }));
    const title = `Reset ${listOf(reset.map((ref) => portLabel(network, ref)))}`;
    return {
      ...this.run(stage, network, scenarioOf(title, [...each('fail', 0), ...each('restore', 2 * SECOND)]), []),
      reset,
    };
  }

  /** The steps in this order, or backwards from `stage`, and then any reset. */
  *follow(order: number[], side = 1, stage = this.start): Generator<TakenStep> {
    for (const step of side ? order : order.toReversed()) {
      const taken = this.take(stage, step, side);
      stage = taken.next;
      yield taken;
    }
    const reset = this.resetAfter(stage, side);
    if (reset) yield reset;
  }

  private run(
    { network: before, running }: Stage,
    after: Network,
    scenario: Scenario,
    differences: Difference[],
  ): TakenStep {
    const { outcome, next, bpdus } = runOn(before, scenario, running);
    this.work += this.overhead + bpdus;
    const harm = this.harmOf(after, outcome, differences);
    return { title: scenario.title, before, after, reset: [], harm, outcome, next: { network: after, running: next } };
  }

  private titleOf({ kind, target }: Difference, side: number): string {
    const { sides, lacks } = this.union;
    const name = targetLabel(sides[side], target);
    if (kind === 'settings') return `Configure ${name}`;
    const down = isDown(sides[side], target);
    if (target.kind === 'link') return `${down ? 'Disconnect' : 'Connect'} ${name}`;
    if (lacks.some(({ switches }) => switches.has(target.switch))) return `${down ? 'Remove' : 'Add'} ${name}`;
    return `Power ${name} ${down ? 'off' : 'on'}`;
  }

  /** Whoever comes or goes with the step is not let down by it. Whoever it leaves without a cable waits for a later step. */
  private harmOf(network: Network, outcome: Outcome, differences: Difference[]): StepHarm {
    const { lacks } = this.union;
    const toggled = differences.filter(({ kind }) => kind === 'state').map(({ target }) => target);
    const passing = new Set(toggled.flatMap((target) => (target.kind === 'switch' ? target.switch : [])));
    const switchCounts = (sw: number): boolean => !passing.has(sw) && !this.alreadyOut.switches.has(sw);
    const hostCounts = (host: number): boolean =>
      !this.alreadyOut.hosts.has(host) && !(toggled.length && lacks.some(({ hosts }) => hosts.has(host)));
    const { isolated, isolatedVlans, byVlan, end, cutOffs, loops, affected } = outcome;
    const hasUsers = (sw: number): boolean =>
      network.switches[sw].ports.some(
        ({ mode, native, link }) => link === undefined && mode === 'access' && hasVlan(isolatedVlans, native),
      );
    const switchesStranded = isolated.some((sw) => switchCounts(sw) && (!isolatedVlans.length || hasUsers(sw)));
    const hostsStranded =
      outcome.isolatedHosts > 0 &&
      byVlan.some(({ isolations }) => isolations.some(({ to, hosts }) => to >= end && hosts.some(hostCounts)));
    const cut = cutOffs.some(({ switches, hosts }) => switches.some(switchCounts) || hosts.some(hostCounts));
    return {
      outage: Math.max(cut ? outcome.outage : 0, switchesStranded ? LINGER : 0),
      hostOutage: Math.max(cut ? outcome.hostOutage : 0, hostsStranded ? LINGER : 0),
      healed: !switchesStranded && (!cut || outcome.healed) && outcome.convergence !== null,
      hostsHealed: !hostsStranded && (!cut || outcome.hostsHealed),
      loop: loops.length > 0,
      affected: cut || switchesStranded || hostsStranded ? affected : NOBODY,
    };
  }
}

/** What copying and judging a network costs, counted in BPDUs. */
export function overheadOf(network: Network): number {
  return 400 + 20 * settle(network).state.trees.reduce((sum, { bridges }) => sum + bridges.size, 0);
}
