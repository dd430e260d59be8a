// Writes down what happens in a run, and what led to it.
import { ensure } from '../../base/collections.js';
import { portKey } from '../../network/ports.js';
import type { Time } from '../../network/time.js';
import { SECOND } from '../../network/time.js';
import { PROPOSAL, type Frame } from '../../protocol/bpdu.js';
import type { Bridge } from '../../protocol/bridge.js';
import type { SwitchNode } from '../../protocol/switch-node.js';
import type { TreePort } from '../../protocol/tree.js';
import type { Stimulus } from '../../protocol/wiring.js';
import { type PortView } from '../engine/port-view.js';
import type { World } from '../engine/world.js';
import { localDecision } from './decision.js';
import type { Flush, PowerChange, RootChange, Run, TopologyChange, Transition, Trigger, WireChange } from './run.js';
import { type PeerChange, type TopologyNotice } from './run.js';
import { bridgeHeading, portState, unpackBridgeId } from './snapshot.js';
import type { PortState, Wire } from './state.js';

export type Changes = Pick<
  Run,
  | 'transitions'
  | 'rootChanges'
  | 'wireChanges'
  | 'powerChanges'
  | 'peerChanges'
  | 'topologyNotices'
  | 'topologyChanges'
  | 'flushes'
>;

/** From this time on, a switch's BPDUs in a tree carry the consequences of this transition. */
interface Influence {
  at: Time;
  of: Transition;
}

/** A rapid switch sets the TC flag in each hello for a while. Those that follow so closely tell of the same change. */
const REPEATED_NOTICE: Time = 3 * SECOND;

export class Recorder {
  readonly transitions: Transition[] = [];
  private readonly rootChanges: RootChange[] = [];
  private readonly wireChanges: WireChange[] = [];
  private readonly powerChanges: PowerChange[] = [];
  private readonly peerChanges: PeerChange[] = [];
  private readonly topologyNotices: TopologyNotice[] = [];
  private readonly lastNotice = new Map<number, Time>();
  private readonly topologyChanges: TopologyChange[] = [];
  private readonly flushes: Flush[] = [];
  private readonly openChanges = new Map<number, TopologyChange>();
  private readonly influences = new Map<number, Influence[]>();
  private readonly lastOfPort = new Map<TreePort, Transition>();
  /** By tree, until the next event: what a secondary's leg then follows. */
  private readonly lastOfPair = new Map<number, Transition>();
  private readonly lastFlush = new Map<number, Time>();
  private readonly predecessors = new Map<Transition, Transition>();
  private lastEvent: Time = -Infinity;

  /** Without `detailed` it keeps only what outages, loops and roots are worked out from. */
  constructor(
    private readonly world: World,
    private readonly detailed: boolean,
  ) {}

  get size(): number {
    return this.transitions.length + this.rootChanges.length;
  }

  private key(tree: number, sw: number): number {
    return tree * this.world.nodes.length + sw;
  }

  scenarioEvent(): void {
    this.lastEvent = this.world.now;
    this.lastOfPair.clear();
  }

  transition(
    node: SwitchNode,
    bridge: Bridge,
    port: TreePort,
    { role, state, held }: PortView,
    stimulus: Stimulus,
  ): void {
    const { now, cabling } = this.world;
    const { tree } = bridge.config.trees[port.slot];
    const transition: Transition = {
      at: now,
      tree,
      switch: node.index,
      port: bridge.switchPort(port.index),
      role,
      state,
      previous: { role: port.reportedRole, state: port.reportedState },
      cause: { trigger: triggerOf(node, bridge, stimulus, now) },
    };
    if (held) transition.held = held;
    if (port.reportedHeld) transition.previous.held = port.reportedHeld;
    if (port.rule) transition.cause.rule = port.rule;
    this.transitions.push(transition);
    if (!this.detailed) return;

    if (role !== port.reportedRole && port.heard) {
      const { ports } = bridge.trees[port.slot];
      const lookup = (index: number): PortState | undefined => {
        const other = ports[bridge.config.indexOfPort[index]] as TreePort | undefined;
        return other?.heard && portState(cabling, node, bridge, other, other.role, other.state, other.held);
      };
      const decision = localDecision(
        cabling.network,
        bridgeHeading(cabling, node, bridge, port.slot),
        lookup,
        transition.port,
      );
      if (decision) transition.cause.decision = decision;
    }
    const predecessor = this.predecessorOf(bridge, port.slot, stimulus);
    if (predecessor) this.predecessors.set(transition, predecessor);
    this.lastOfPort.set(port, transition);
    if (bridge.config.pair && stimulus.kind !== 'peer') this.lastOfPair.set(tree, transition);
    // A step of the forward delay changes nothing that a switch tells its neighbours.
    if (role !== port.reportedRole || port.rule) this.influence(tree, node.index, transition);
  }

  private predecessorOf(bridge: Bridge, slot: number, stimulus: Stimulus): Transition | undefined {
    if (stimulus.kind === 'peer') return this.lastOfPair.get(bridge.config.trees[slot].tree);
    if (stimulus.kind === 'switch-timer' && stimulus.timer === 'recovery')
      return this.lastOfPort.get(bridge.trees[slot].ports[bridge.config.indexOfPort[stimulus.at!.port]]);
    if (stimulus.kind === 'timer') {
      const { timer, port } = stimulus.expiry!;
      const silence = timer === 'max-age' || timer === 'missed-hellos' || timer === 'bridge-assurance';
      return silence || port === undefined ? undefined : this.lastOfPort.get(bridge.trees[slot].ports[port]);
    }
    if (stimulus.kind !== 'frame') return undefined;
    const { source, tree } = stimulus.frame;
    const influences = this.influences.get(this.key(slot ? bridge.config.trees[slot].tree : tree, source.switch));
    const latest = influences?.findLast(({ at }) => at < this.world.now);
    // What came before the latest event is not what this frame is news of.
    return latest && latest.at >= this.lastEvent ? latest.of : undefined;
  }

  private influence(tree: number, sw: number, of: Transition): void {
    ensure(this.influences, this.key(tree, sw), () => []).push({ at: this.world.now, of });
  }

  rootChange(node: SwitchNode, bridge: Bridge, stimulus: Stimulus): void {
    const { now: at, cabling } = this.world;
    bridge.trees.forEach(({ id, root, rootCost, rootPort, regionalRoot, internalCost }, slot) => {
      const { tree } = bridge.config.trees[slot];
      const change: RootChange = {
        at,
        tree,
        switch: node.index,
        id: unpackBridgeId(cabling, id),
        root: unpackBridgeId(cabling, root),
        rootCost,
      };
      if (rootPort >= 0) change.rootPort = bridge.switchPort(rootPort);
      if (!bridge.isRunning) change.stopped = true;
      if (slot === 0 && bridge.config.region)
        change.region = { regionalRoot: unpackBridgeId(cabling, regionalRoot), internalCost };
      this.rootChanges.push(change);
      // A switch can pass news on without any port of its own changing.
      if (!this.detailed || this.influences.get(this.key(tree, node.index))?.at(-1)?.at === at) return;
      const cause = this.predecessorOf(bridge, slot, stimulus);
      if (cause) this.influence(tree, node.index, cause);
    });
  }

  wireChange(link: number, before: Wire[], wires: Wire[]): void {
    if (!before.every((wire, end) => sameWire(wire, wires[end])))
      this.wireChanges.push({ at: this.world.now, link, wires });
  }

  powerChange(sw: number, on: boolean): void {
    this.powerChanges.push({ at: this.world.now, switch: sw, on });
  }

  peerChange(change: Omit<PeerChange, 'at'>): void {
    this.peerChanges.push({ at: this.world.now, ...change });
  }

  topologyNotice(sw: number, tree: number, port: number, frame: Frame | undefined): void {
    if (!this.detailed) return;
    const at = this.world.now;
    if (!frame) return void this.topologyNotices.push({ at, tree, switch: sw, port });
    const key = portKey(this.key(tree, sw), port);
    const repeats = frame.bpdu.kind !== 'tcn' && at - (this.lastNotice.get(key) ?? -Infinity) < REPEATED_NOTICE;
    this.lastNotice.set(key, at);
    if (!repeats)
      this.topologyNotices.push({
        at,
        tree,
        switch: sw,
        port,
        from: { source: frame.source, tree: frame.tree, kind: frame.bpdu.kind },
      });
  }

  flush(sw: number, tree: number, port: number): void {
    if (!this.detailed) return;
    const at = this.world.now;
    const key = portKey(this.key(tree, sw), port);
    if (this.lastFlush.get(key) === at) return;
    this.lastFlush.set(key, at);
    this.flushes.push({ at, tree, switch: sw, port });
  }

  topologyChange(sw: number, tree: number, on: boolean, ageing?: Time): void {
    if (!this.detailed) return;
    const key = this.key(tree, sw);
    if (on) {
      const change: TopologyChange = { tree, switch: sw, from: this.world.now, to: Infinity, ageing };
      this.openChanges.set(key, change);
      this.topologyChanges.push(change);
    } else {
      const change = this.openChanges.get(key);
      if (change) change.to = this.world.now;
      this.openChanges.delete(key);
    }
  }

  /** A topology change that has not ended has `to` at Infinity. */
  changes(): Changes {
    const byPlace = (a: { switch: number; tree: number }, b: typeof a): number =>
      a.switch - b.switch || a.tree - b.tree;
    const inOrder = <T extends { at: Time; switch: number; tree: number }>(list: T[]): T[] =>
      list.sort((a, b) => a.at - b.at || byPlace(a, b));
    // A peer's ports also change in its twin's turn, which may come before or after its own.
    const { switches } = this.world.cabling.network;
    const transitions = this.transitions.sort(
      (a, b) => a.at - b.at || byPlace(a, b) || (switches[a.switch].chassis ? a.port - b.port : 0),
    );
    if (this.predecessors.size) {
      const indexes = new Map(transitions.map((transition, index) => [transition, index]));
      for (const [transition, predecessor] of this.predecessors) transition.cause.after = indexes.get(predecessor);
    }
    return {
      transitions,
      rootChanges: inOrder(this.rootChanges),
      wireChanges: this.wireChanges,
      powerChanges: this.powerChanges,
      peerChanges: this.peerChanges,
      topologyNotices: inOrder(this.topologyNotices),
      topologyChanges: this.topologyChanges.sort((a, b) => a.from - b.from || byPlace(a, b)),
      flushes: inOrder(this.flushes),
    };
  }
}

function sameWire(a: Wire, b: Wire): boolean {
  if (a.members) return JSON.stringify(a) === JSON.stringify(b);
  return a.carrier === b.carrier && a.sendLoss === b.sendLoss && a.receiveLoss === b.receiveLoss && a.shut === b.shut;
}

function triggerOf(node: SwitchNode, bridge: Bridge, stimulus: Stimulus, now: Time): Trigger {
  if (stimulus.kind === 'frame') {
    const { source, bpdu } = stimulus.frame;
    const trigger: Trigger = { kind: 'frame', port: stimulus.port, from: source, frame: bpdu.kind };
    if (bpdu.flags & PROPOSAL) trigger.proposal = true;
    return trigger;
  }
  if (stimulus.kind === 'switch-timer') {
    const { timer, at, duration } = stimulus;
    // A cable's timer can change its far end too, where that port number means another port.
    return { kind: 'timer', timer, port: at?.switch === node.index ? at.port : undefined, since: now - duration };
  }
  if (stimulus.kind !== 'timer') return stimulus;
  const { timer, port, duration } = stimulus.expiry!;
  return {
    kind: 'timer',
    timer,
    port: port === undefined ? undefined : bridge.switchPort(port),
    since: now - duration,
  };
}
