// The clock, and the links between the switches.
import { type Scenario } from '../../network/scenario.js';
import { isRapid } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import type { Frame } from '../../protocol/bpdu.js';
import type { Bridge } from '../../protocol/bridge.js';
import { floodedCopy } from '../../protocol/flooding.js';
import { type Shut } from '../../protocol/holds.js';
import { SwitchNode, type SwitchConfig } from '../../protocol/switch-node.js';
import type { Stimulus, Wiring } from '../../protocol/wiring.js';
import type { Recorder } from '../record/recorder.js';
import type { Restless } from '../record/run.js';
import type { SleepingSwitches } from '../shortcuts/sleeping-switches.js';
import { checkLimits, type Work } from './budget.js';
import { CableWatch } from './cable-watch.js';
import type { Cabling, Endpoint } from './cabling.js';
import { Carriers } from './carriers.js';
import { ChassisPairs } from './chassis-pairs.js';
import { DeliveryOrder } from './delivery-order.js';
import { ErrorDisabling } from './error-disabling.js';
import { EventQueue, type Instant } from './event-queue.js';
import { clearance } from './hello-phase.js';
import { PhysicalState } from './physical-state.js';
import { ruleOfView, viewOf } from './port-view.js';
import { BPDU_LOSS, draw } from './random.js';
import type { SwitchConfigs } from './switch-configs.js';

export type FrameTap = (from: Endpoint, frame: Frame, lost: boolean) => void;

/** How often the limits are checked and progress is told. */
const BPDUS_BETWEEN_REVIEWS = 10_000;

export class World implements Wiring {
  readonly cabling: Cabling;
  readonly queue = new EventQueue();
  readonly carriers = new Carriers(this);
  readonly errorDisabling = new ErrorDisabling(this);
  readonly cableWatch = new CableWatch(this);
  readonly pairs = new ChassisPairs(this);
  /** Unless it is a baseline's. */
  scenario: Scenario | undefined = undefined;
  /** By switch. In a sweep, one that is still asleep is missing. */
  readonly nodes: (SwitchNode | undefined)[];
  readonly awake: SwitchNode[] = [];
  seed = 0;
  recorder: Recorder | undefined = undefined;
  sleeping: SleepingSwitches | undefined = undefined;
  tap: FrameTap | undefined = undefined;
  /** BPDUs delivered. */
  delivered = 0;
  private nextReview = BPDUS_BETWEEN_REVIEWS;
  onProgress: (() => void) | undefined = undefined;
  randomDraws = 0;
  lastDisturbance: Time;
  lastStateChange: Time;
  /** Changes after this time are noted in `lateChanges`, in case the network turns out never to settle. */
  lateFrom: Time = Infinity;
  readonly lateChanges = new Map<string, Restless & { at: Time; stateAt: Time }>();

  private constructor(
    readonly configs: SwitchConfigs,
    readonly physical: PhysicalState,
    public now: Time,
    private readonly order: DeliveryOrder,
  ) {
    this.cabling = configs.cabling;
    this.nodes = new Array<SwitchNode | undefined>(physical.switches.length);
    this.lastDisturbance = this.lastStateChange = now;
  }

  /** At time 0, with every switch that has power booted but not started. */
  static create(configs: SwitchConfigs, cold = false): World {
    const physical = PhysicalState.create(configs.cabling.network, cold);
    const world = new World(configs, physical, 0, new DeliveryOrder(physical.switches.length));
    physical.switches.forEach((_, index) => {
      const node = new SwitchNode(index, configs.configure(index, physical), world);
      world.adopt(node);
      if (physical.powered[index]) node.boot(world.carriersOf(index));
    });
    return world;
  }

  powerOn(): void {
    const stimulus: Stimulus = { kind: 'power', on: true };
    for (const node of this.awake) node.start(stimulus);
    const special = [...this.physical.members.keys(), ...this.cabling.network.pairs.map(({ peerLink }) => peerLink)];
    this.carriers.change(special, () => {});
    for (const link of special)
      for (const at of this.cabling.attached[link]) this.nodes[at.switch]!.touchPort(at.port, stimulus);
  }

  /** A switch's configuration as things stand. If it starts now, its hellos keep clear of the events to come. */
  configure(sw: number): SwitchConfig {
    const { scenario, now } = this;
    const clears = scenario && scenario.seed === undefined && isRapid(this.physical.switches[sw].protocol);
    const events = clears ? scenario.events : [];
    return this.configs.configure(sw, this.physical, (helloAt, hello) =>
      clearance(now + helloAt, [hello], events, now),
    );
  }

  /** The same cables and power, with no switch in it yet. */
  emptyCopy(now: Time): World {
    return new World(this.configs, this.physical.copy(), now, this.order);
  }

  /** A copy whose clock reads `shift` more. */
  copy(shift: Time): World {
    const copy = this.emptyCopy(this.now + shift);
    for (const node of this.awake) copy.adopt(node.copy(copy, shift));
    const floods = new Map<Set<number>, Set<number>>();
    for (const { at, from, to, frame } of this.queue.inFlight()) {
      const { floodedBy } = frame;
      if (floodedBy && !floods.has(floodedBy)) floods.set(floodedBy, new Set(floodedBy));
      copy.queue.addFrame(
        at + shift,
        from,
        to,
        floodedBy ? floodedCopy(frame, frame.tag, floods.get(floodedBy)!) : frame,
      );
    }
    return copy;
  }

  adopt(node: SwitchNode): void {
    node.wiring = this;
    this.nodes[node.index] = node;
    this.awake.push(node);
    for (const bridge of node.bridges) bridge.setAlarm(bridge.bank.earliest());
  }

  carriersOf(sw: number): boolean[] {
    return this.cabling.endpoints[sw].map((at) => at !== undefined && this.physical.hasCarrier(at));
  }

  /** Runs everything up to and including `time`. */
  advance(time: Time): void {
    const { queue, sleeping } = this;
    for (;;) {
      const next = sleeping ? Math.min(queue.next(), sleeping.nextDue()) : queue.next();
      if (next > time) break;
      this.now = next;
      while (queue.next() === next) this.run(queue.take());
      sleeping?.endInstant();
      if (this.delivered >= this.nextReview) this.review();
    }
    this.now = time;
  }

  private review(): void {
    this.nextReview = this.delivered + BPDUS_BETWEEN_REVIEWS;
    checkLimits(this.work);
    this.onProgress?.();
  }

  get work(): Work {
    return { bpdus: this.delivered, changes: this.recorder?.size ?? 0 };
  }

  private run(instant: Instant): void {
    for (const action of instant.actions) action();
    if (instant.count) this.deliver(instant);
    for (const bridge of instant.alarms) if (bridge.bank.alarmAt === this.now) (bridge.host as SwitchNode).ring(bridge);
    this.queue.recycle(instant);
    this.errorDisabling.carryOut();
  }

  private deliver(instant: Instant): void {
    const { order, nodes } = this;
    const { physical } = this;
    const { clearDelays } = physical;
    const { to, frames, count } = instant;
    order.link(instant);
    for (let i = 0; i < count; i++) {
      for (let j = order.takeFirst(to[i].switch); j >= 0; j = order.next[j]) {
        const at = to[j];
        if (clearDelays[at.link] || physical.hasCarrier(at)) nodes[at.switch]!.receive(at.port, frames[j]);
      }
    }
    this.delivered += count;
  }

  get recording(): boolean {
    return this.recorder !== undefined;
  }

  transmit(sw: number, port: number, frame: Frame): void {
    const from = this.cabling.endpoints[sw][port]!;
    const { peer } = from;
    const delay = this.physical.clearDelays[from.link];
    if (!delay || !peer || this.tap) this.transmitWithCare(from, frame);
    else if (this.nodes[peer.switch]) this.queue.addFrame(this.now + delay, from, peer, frame);
    else this.sleeping!.hold(from, frame);
  }

  private transmitWithCare(from: Endpoint, frame: Frame): void {
    const wires = this.physical.wires[from.link];
    const route = this.physical.routes.get(from.link)?.[from.end];
    const { carrier, sendLoss } = route ? { carrier: true, sendLoss: route.loss } : wires[from.end];
    const at = this.now + this.physical.links[from.link].delay;
    let lost = !carrier || (sendLoss > 0 && this.loses(sendLoss, from, from));
    if (!lost) {
      let asleep = false;
      lost = !route && from.attached.length > 1;
      for (let i = 0; i < from.attached.length; i++) {
        const to = from.attached[i];
        if (to === from || (route && route.to !== to.end)) continue;
        const receiveLoss = route ? 0 : wires[to.end].receiveLoss;
        if (receiveLoss > 0 && this.loses(receiveLoss, from, to)) continue;
        lost = false;
        if (this.nodes[to.switch]) this.queue.addFrame(at, from, to, frame);
        else asleep = true;
      }
      if (asleep) this.sleeping!.hold(from, frame);
    }
    if (this.tap) this.tap(from, frame, lost);
  }

  /** All that a port sends in one instant shares one fate, as the VLANs that share a tree must. */
  private loses(share: number, from: Endpoint, to: Endpoint): boolean {
    if (share >= 1) return true;
    this.randomDraws++;
    this.disturb();
    return draw(this.seed, BPDU_LOSS, from.order, to.order, this.now) < share;
  }

  alarm(bridge: Bridge, at: Time): void {
    this.queue.addAlarm(at, bridge);
  }

  report(node: SwitchNode, bridge: Bridge, stimulus: Stimulus): void {
    const { recorder, now } = this;
    const legs = bridge.config.pair && this.pairs.touchDependents(node, bridge);
    for (const port of bridge.touched) {
      const view = viewOf(this, node, bridge, port);
      const { role, state, held } = view;
      if (role !== port.reportedRole || state !== port.reportedState || held !== port.reportedHeld) {
        const stateChanged = state !== port.reportedState;
        if (held !== port.reportedHeld) port.rule = ruleOfView(view, port) ?? port.rule;
        this.lastDisturbance = now;
        if (stateChanged) this.lastStateChange = now;
        if (now > this.lateFrom)
          this.noteLateChange(
            bridge.config.trees[port.slot].tree,
            node.index,
            bridge.switchPort(port.index),
            stateChanged,
          );
        recorder?.transition(node, bridge, port, view, stimulus);
        port.reportedRole = role;
        port.reportedState = state;
        port.reportedHeld = held;
      }
      port.rule = undefined;
    }
    if (bridge.rootTouched) {
      this.lastDisturbance = now;
      recorder?.rootChange(node, bridge, stimulus);
    }
    bridge.touched = [];
    bridge.rootTouched = false;
    if (legs) this.report(legs.node, legs.bridge, { kind: 'peer' });
  }

  private noteLateChange(tree: number, sw: number, port: number, stateChanged: boolean): void {
    const key = `${tree} ${sw} ${port}`;
    const stateAt = stateChanged ? this.now : (this.lateChanges.get(key)?.stateAt ?? -Infinity);
    this.lateChanges.set(key, { tree, switch: sw, port, changing: 'role', at: this.now, stateAt });
  }

  errorDisable(sw: number, port: number, frame: Frame, cause: Shut): void {
    this.errorDisabling.request(this.cabling.endpoints[sw][port]!, frame, cause);
  }

  disturb(): void {
    this.lastDisturbance = this.now;
  }

  flush(sw: number, tree: number, port: number): void {
    this.recorder?.flush(sw, tree, port);
    const { twin } = this.cabling.endpoints[sw][port]!;
    if (twin && this.physical.follows(twin)) this.recorder?.flush(twin.switch, tree, twin.port);
  }

  topologyNotice(sw: number, tree: number, port: number, frame: Frame | undefined): void {
    this.recorder?.topologyNotice(sw, tree, port, frame);
  }

  topologyChange(sw: number, tree: number, on: boolean, ageing?: Time): void {
    this.recorder?.topologyChange(sw, tree, on, ageing);
  }
}
