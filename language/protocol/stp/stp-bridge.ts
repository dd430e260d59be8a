// One tree of classic spanning tree on one switch: 802.1D-1998 8.7 and 8.8.
import { mapDense } from '../../base/collections.js';
import type { Timers } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import { sameTimers, TOPOLOGY_CHANGE, TOPOLOGY_CHANGE_ACK, type Bpdu } from '../bpdu.js';
import {
  Bridge,
  INCONSISTENCY_TIME,
  type BridgeConfig,
  type BridgeHost,
  type Counters,
  type PortDetail,
  type TimerExpiry,
} from '../bridge.js';
import { BackboneFast } from '../cisco/backbonefast.js';
import { loopGuardHolds, loopGuardReleases } from '../cisco/guards.js';
import { UplinkFast } from '../cisco/uplinkfast.js';
import { INCONSISTENCIES, isHeld, withHold, type Held, type Inconsistency } from '../holds.js';
import type {} from '../terms.js';
import { TimerBank } from '../timer-bank.js';
import { BridgeTree } from '../tree.js';
import { compareVectors, type PriorityVector } from '../vector.js';
import {
  becomeDesignatedPort,
  designatedPortSelection,
  portStateSelection,
  rootSelection,
  setPortState,
} from './selection.js';
import {
  BRIDGE_TIMERS,
  FORWARD_DELAY_TIMER,
  HELLO_TIMER,
  HOLD_MARK,
  HOLD_TIMER,
  INCONSISTENCY_TIMER,
  MESSAGE_AGE_TIMER,
  PORT_MARKS,
  PORT_TIMERS,
  portMark,
  portTimer,
  StpPort,
  TCN_TIMER,
  TOPOLOGY_CHANGE_TIMER,
  UPLINK_HOLD_TIMER,
} from './stp-port.js';
import {
  receivedTcnBpdu,
  setTopologyChange,
  tcnTimerExpiry,
  topologyChangeAcknowledged,
  topologyChangeDetection,
  topologyChangeTimerExpiry,
} from './topology-change.js';
import { configBpduGeneration, designatedVector, transmitConfig } from './transmit.js';

export class StpBridge extends Bridge {
  readonly trees: BridgeTree<StpPort>[];
  /** 8.5.3: the bridge has seen a change that is not yet acknowledged or, on the root, not yet over. */
  topologyChangeDetected = false;
  /** A port has stopped learning. Topology change detection (8.6.14) is put off until the new root port is known. */
  detectionPending: StpPort | undefined = undefined;
  uplinkFast: UplinkFast | undefined = undefined;
  backboneFast: BackboneFast | undefined = undefined;

  private constructor(
    host: BridgeHost,
    config: BridgeConfig,
    bank: TimerBank,
    readonly tree: BridgeTree<StpPort>,
  ) {
    super(host, config, bank);
    this.trees = [tree];
  }

  static create(host: BridgeHost, config: BridgeConfig): StpBridge {
    const { id, portIds, portCosts } = config.trees[0];
    const ports = mapDense(portIds, (portId, index) => new StpPort(index, 0, portId, portCosts[index]));
    const bank = TimerBank.create(BRIDGE_TIMERS + ports.length * PORT_TIMERS, ports.length * PORT_MARKS);
    const bridge = new StpBridge(host, config, bank, new BridgeTree(id, ports));
    bridge.configureFeatures();
    return bridge;
  }

  copy(host: BridgeHost, shift: Time): StpBridge {
    const tree = Object.assign(new BridgeTree(this.tree.id, this.tree.ports), this.tree);
    tree.ports = mapDense(tree.ports, (port) => port.copy());
    const copy = new StpBridge(host, this.config, this.bank.copy(shift), tree);
    copy.timers = this.timers;
    copy.topologyChangeDetected = this.topologyChangeDetected;
    copy.uplinkFast = this.uplinkFast?.copy(copy);
    copy.backboneFast = this.backboneFast?.copy(copy);
    return copy;
  }

  isRoot(): boolean {
    return this.tree.rootPort < 0;
  }

  rootPort(): StpPort | undefined {
    return this.tree.rootPort < 0 ? undefined : this.tree.ports[this.tree.rootPort];
  }

  /** 8.8.1 */
  start(ports: readonly number[], edge: readonly boolean[]): void {
    for (const index of ports) this.initializePort(this.tree.ports[index], edge[index]);
    portStateSelection(this);
    configBpduGeneration(this);
    this.startTimer(HELLO_TIMER, Math.ceil(this.timers.hello * (1 - this.config.helloPhase)));
  }

  /** 8.8.2 */
  enablePort(index: number, edge: boolean): void {
    const port = this.tree.ports[index];
    this.initializePort(port, edge);
    this.uplinkFast?.portEnabled(port);
    portStateSelection(this);
  }

  private initializePort(port: StpPort, edge: boolean): void {
    port.enabled = true;
    port.edge = edge;
    port.state = 'blocking';
    port.topologyChangeAcknowledge = false;
    this.bank.setMark(portMark(port, HOLD_MARK), -Infinity);
    this.touch(port);
  }

  /** 8.8.3 */
  disablePort(index: number): void {
    const port = this.tree.ports[index];
    becomeDesignatedPort(this, port);
    setPortState(this, port, 'disabled');
    port.enabled = false;
    port.role = 'disabled';
    port.held = undefined;
    for (let timer = 0; timer < PORT_TIMERS; timer++) this.bank.stop(portTimer(port, timer));
    this.configurationUpdate();
  }

  setEdge(index: number, edge: boolean): void {
    this.tree.ports[index].edge = edge;
    if (edge) portStateSelection(this);
  }

  receive(index: number, bpdu: Bpdu): void {
    const port = this.tree.ports[index];
    // RST and MST BPDUs have a type that 802.1D-1998 does not know (9.3.4).
    if (!port.enabled || bpdu.kind === 'rst' || bpdu.kind === 'mst') return;
    if (port.held && loopGuardReleases(port)) {
      this.setHeld(port, 'loop-guard', false);
      this.configurationUpdate();
    }
    if (bpdu.kind === 'config') this.receivedConfigBpdu(port, bpdu);
    else if (bpdu.kind === 'tcn') receivedTcnBpdu(this, port);
    else this.backboneFast?.receive(port, bpdu);
  }

  /** 8.7.1 */
  private receivedConfigBpdu(port: StpPort, bpdu: Bpdu): void {
    const { vector } = bpdu;
    if (vector !== port.heard && !this.supersedesPortInfo(port, vector)) {
      if (!port.heard) transmitConfig(this, port);
      // If BackboneFast expires the stored information at once, the BPDU is judged again without it.
      else if (this.backboneFast?.inferiorBpdu(port, vector)) this.receivedConfigBpdu(port, bpdu);
      return;
    }
    const known = port.heard !== undefined && compareVectors(port.heard, vector) === 0;
    port.heard = vector;
    port.messageAge = bpdu.messageAge;
    port.timers = bpdu.timers;
    this.startTimer(portTimer(port, MESSAGE_AGE_TIMER), bpdu.timers.maxAge - bpdu.messageAge);
    this.backboneFast?.informationRefreshed(port);
    if (!known) this.configurationUpdate();
    if (port.index !== this.tree.rootPort) return;

    this.recordTimeoutValues(bpdu.timers);
    if (bpdu.flags & TOPOLOGY_CHANGE && !this.tree.topologyChange) this.noteTopologyChange(port, false);
    setTopologyChange(this, (bpdu.flags & TOPOLOGY_CHANGE) !== 0);
    configBpduGeneration(this);
    if (bpdu.flags & TOPOLOGY_CHANGE_ACK) topologyChangeAcknowledged(this);
  }

  /** 8.6.2.2 */
  private supersedesPortInfo(port: StpPort, vector: PriorityVector): boolean {
    const stored = port.heard ?? designatedVector(this, port);
    const order = vector.root - stored.root || vector.rootCost - stored.rootCost || vector.bridge - stored.bridge;
    if (order !== 0) return order < 0;
    return vector.bridge !== this.tree.id || vector.port < stored.port || (vector.port === stored.port && !!port.heard);
  }

  /** 8.6.3. A running forward delay keeps the length it began with, as on Linux; the standard's would change. */
  private recordTimeoutValues(timers: Timers): void {
    if (!sameTimers(timers, this.timers)) this.timers = timers;
  }

  /** 8.6.7 and 8.6.11, with what 8.7 and 8.8 do on becoming, or ceasing to be, the root. */
  configurationUpdate(): void {
    const oldRootPort = this.rootPort();
    const wasRoot = !oldRootPort;
    rootSelection(this);
    designatedPortSelection(this);
    portStateSelection(this);
    const fast = this.uplinkFast?.statesSelected();

    if (this.isRoot() && oldRootPort) {
      this.recordTimeoutValues(this.config.timers);
      this.bank.stop(TCN_TIMER);
      if (!this.detectionPending) this.noteTopologyChange(oldRootPort, true);
      topologyChangeDetection(this);
      this.helloTimerExpiry();
    } else if (wasRoot && !this.isRoot()) {
      this.bank.stop(HELLO_TIMER);
      this.bank.stop(TOPOLOGY_CHANGE_TIMER);
      if (this.topologyChangeDetected) tcnTimerExpiry(this);
    }
    const changed = fast ?? this.detectionPending;
    this.detectionPending = undefined;
    if (!changed) return;
    this.noteTopologyChange(changed, true);
    topologyChangeDetection(this, fast !== undefined);
  }

  expire(timer: number): boolean {
    if (timer === HELLO_TIMER) this.helloTimerExpiry();
    else if (timer === TCN_TIMER) tcnTimerExpiry(this);
    else if (timer === TOPOLOGY_CHANGE_TIMER) topologyChangeTimerExpiry(this);
    else if (timer === UPLINK_HOLD_TIMER) this.uplinkFast?.holdExpiry();
    else return this.expirePortTimer(this.portOfTimer(timer), (timer - BRIDGE_TIMERS) % PORT_TIMERS);
    // The hello and TCN timers only repeat a BPDU.
    return timer > TCN_TIMER;
  }

  private portOfTimer(timer: number): StpPort {
    return this.tree.ports[Math.floor((timer - BRIDGE_TIMERS) / PORT_TIMERS)];
  }

  private expirePortTimer(port: StpPort, timer: number): boolean {
    if (timer === HOLD_TIMER) transmitConfig(this, port);
    else if (timer === FORWARD_DELAY_TIMER) this.forwardDelayTimerExpiry(port);
    else if (timer === MESSAGE_AGE_TIMER) {
      if (loopGuardHolds(this, port)) this.setHeld(port, 'loop-guard', true);
      this.messageAgeTimerExpiry(port);
    } else {
      for (const reason of INCONSISTENCIES) this.setHeld(port, reason, false);
      this.configurationUpdate();
    }
    return timer !== HOLD_TIMER;
  }

  /** 8.7.3 */
  private helloTimerExpiry(): void {
    configBpduGeneration(this);
    this.startTimer(HELLO_TIMER, this.timers.hello);
  }

  /** 8.7.4 */
  messageAgeTimerExpiry(port: StpPort): void {
    becomeDesignatedPort(this, port);
    this.configurationUpdate();
  }

  /** 8.7.5 */
  private forwardDelayTimerExpiry(port: StpPort): void {
    if (port.state === 'listening') return setPortState(this, port, 'learning');
    setPortState(this, port, 'forwarding');
    if (!this.tree.ports.some((other) => other.role === 'designated')) return;
    this.noteTopologyChange(port, true);
    topologyChangeDetection(this);
  }

  describeTimer(timer: number): TimerExpiry {
    if (timer === UPLINK_HOLD_TIMER && this.uplinkFast) return this.uplinkFast.describeHold();
    if (timer < BRIDGE_TIMERS) return { timer: 'other', port: undefined, duration: 0 };
    const port = this.portOfTimer(timer);
    if (timer === portTimer(port, MESSAGE_AGE_TIMER))
      return { timer: 'max-age', port: port.index, duration: port.timers.maxAge - port.messageAge };
    if (timer === portTimer(port, FORWARD_DELAY_TIMER))
      return { timer: 'forward-delay', port: port.index, duration: port.waiting };
    return { timer: 'inconsistency', port: port.index, duration: INCONSISTENCY_TIME };
  }

  /** 8.8.4 to 8.8.6 */
  reconfigure(config: BridgeConfig): void {
    const { id, portIds, portCosts } = config.trees[0];
    const renamed = id !== this.tree.id;
    this.config = config;
    this.tree.id = id;
    this.rootTouched ||= renamed;
    for (const port of this.tree.ports) {
      port.id = portIds[port.index];
      port.cost = portCosts[port.index];
      if (config.ports[port.index].guard !== 'loop') this.setHeld(port, 'loop-guard', false);
    }
    this.configureFeatures();
    this.configurationUpdate();
    if (!this.isRoot() || (!renamed && sameTimers(this.timers, config.timers))) return;
    this.recordTimeoutValues(config.timers);
    this.helloTimerExpiry();
  }

  private configureFeatures(): void {
    this.uplinkFast = this.config.uplinkFast ? (this.uplinkFast ?? new UplinkFast(this)) : undefined;
    this.backboneFast = this.config.backboneFast ? (this.backboneFast ?? new BackboneFast(this)) : undefined;
  }

  holdInconsistent(index: number, reason: Inconsistency): void {
    const port = this.tree.ports[index];
    if (!port.enabled) return;
    this.startTimer(portTimer(port, INCONSISTENCY_TIMER), INCONSISTENCY_TIME);
    if (isHeld(port, reason)) return;
    this.setHeld(port, reason, true);
    this.messageAgeTimerExpiry(port);
  }

  setHeld(port: StpPort, reason: Held, on: boolean): void {
    if (isHeld(port, reason) === on) return;
    port.held = withHold(port.held, reason, on);
    this.touch(port, on ? reason : 'recovered');
  }

  describePort(index: number, detail: PortDetail): void {
    detail.edge = this.tree.ports[index].edge;
    if (this.uplinkFast?.holds(index)) detail.uplinkHold = true;
  }

  override counters(): Counters {
    const counters: Counters = this.topologyChangeDetected ? { topologyChangeDetected: true } : {};
    if (this.uplinkFast) counters.uplinkFast = { transitions: this.uplinkFast.transitions };
    if (this.backboneFast) counters.backboneFast = { ...this.backboneFast.counters };
    return counters;
  }

  override clearCounters(): void {
    if (this.uplinkFast) this.uplinkFast.transitions = 0;
    this.backboneFast?.clearCounters();
  }
}
