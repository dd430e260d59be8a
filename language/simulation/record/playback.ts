// Steps through the record of a run, keeping what decides whether a frame gets from one port to another.
import type { Link, Network, Switch } from '../../network/model.js';
import { portKey } from '../../network/ports.js';
import type { State } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { treeOfVlan } from '../../network/tree-keys.js';
import { hasVlan } from '../../network/vlans.js';
import { indexOfTree } from '../engine/tree-plan.js';
import type { Run, Transition } from './run.js';
import type { Tree, Wire } from './state.js';

export type Playable = Pick<Run, 'scenario' | 'initial' | 'transitions' | 'wireChanges' | 'powerChanges'>;

/** What changed in one instant. */
export interface Step {
  at: Time;
  transitions: Transition[];
  links: number[];
  /** Those that have new settings, or have lost or gained power. */
  switches: number[];
}

const rulingTrees = new WeakMap<readonly Tree[], Map<number, number | undefined>>();
const PROTOCOL_CODES = { none: 0, stp: 1, rstp: 1, pvst: 2, 'rapid-pvst': 2, mst: 3 };

export class Playback {
  switches: readonly Switch[];
  links: readonly Link[];
  private readonly wires = new Map<number, Wire[]>();
  private readonly power = new Map<number, boolean>();
  private readonly states = new Map<number, State>();
  private readonly rulers: Map<number, number | undefined>;
  private readonly sets;
  private readonly cursors = { transitions: 0, wires: 0, power: 0, sets: 0 };

  constructor(
    private readonly network: Network,
    private readonly run: Playable,
  ) {
    this.switches = network.switches;
    this.links = network.links;
    const { events, until = Infinity } = run.scenario;
    this.sets = events.flatMap((event) => (event.kind === 'set' && event.at <= until ? [event] : []));
    this.rulers = rulingTrees.get(run.initial.trees) ?? new Map();
    rulingTrees.set(run.initial.trees, this.rulers);
  }

  wiresOf(link: number): Wire[] {
    return this.wires.get(link) ?? this.run.initial.wires[link];
  }

  isPowered(sw: number): boolean {
    return this.power.get(sw) ?? this.run.initial.powered[sw];
  }

  /** The tree that rules a VLAN on a switch, if one does. */
  treeOf(sw: number, vlan: number): number | undefined {
    const settings = this.switches[sw];
    if (settings.treeless.length && hasVlan(settings.treeless, vlan)) return undefined;
    const key = (((settings.region ?? -1) + 1) * 4 + PROTOCOL_CODES[settings.protocol]) * 4096 + vlan;
    if (!this.rulers.has(key)) {
      const tree = treeOfVlan(this.network, settings, vlan);
      this.rulers.set(key, tree && indexOfTree(this.run.initial.trees, tree));
    }
    return this.rulers.get(key);
  }

  stateOf(sw: number, port: number, vlan: number): State {
    const { protocol, treeless } = this.switches[sw];
    if (protocol === 'none' || (treeless.length && hasVlan(treeless, vlan)))
      return this.isPowered(sw) ? 'forwarding' : 'disabled';
    const tree = this.treeOf(sw, vlan);
    if (tree === undefined) return 'disabled';
    return (
      this.states.get(this.stateKey(tree, sw, port)) ??
      this.run.initial.trees[tree].bridges.get(sw)?.ports[port]?.state ??
      'disabled'
    );
  }

  private stateKey(tree: number, sw: number, port: number): number {
    return portKey(sw, port) * this.run.initial.trees.length + tree;
  }

  nextTime(): Time {
    const { run, cursors, sets } = this;
    return Math.min(
      run.transitions[cursors.transitions]?.at ?? Infinity,
      run.wireChanges[cursors.wires]?.at ?? Infinity,
      run.powerChanges[cursors.power]?.at ?? Infinity,
      sets[cursors.sets]?.at ?? Infinity,
    );
  }

  /** Applies the whole of the next instant. */
  step(): Step {
    const { run, cursors } = this;
    const at = this.nextTime();
    const take = <T extends { at: Time }>(list: readonly T[], cursor: keyof typeof cursors): T[] => {
      const from = cursors[cursor];
      while (list[cursors[cursor]]?.at === at) cursors[cursor]++;
      return list.slice(from, cursors[cursor]);
    };
    const step: Step = { at, transitions: take(run.transitions, 'transitions'), links: [], switches: [] };
    for (const { tree, switch: sw, port, state } of step.transitions)
      this.states.set(this.stateKey(tree, sw, port), state);
    for (const { link, wires } of take(run.wireChanges, 'wires')) {
      this.wires.set(link, wires);
      step.links.push(link);
    }
    for (const { switch: sw, on } of take(run.powerChanges, 'power')) {
      this.power.set(sw, on);
      step.switches.push(sw);
    }
    for (const { switches, links } of take(this.sets, 'sets')) {
      this.switches = replaced(this.switches, switches);
      this.links = replaced(this.links, links);
      for (const { index } of switches) step.switches.push(index);
    }
    return step;
  }

  advanceTo(time: Time): this {
    while (this.nextTime() <= time && this.nextTime() < Infinity) this.step();
    return this;
  }
}

function replaced<T>(list: readonly T[], replacements: { index: number; value: T }[]): T[] {
  const copy = list.slice();
  for (const { index, value } of replacements) copy[index] = value;
  return copy;
}
