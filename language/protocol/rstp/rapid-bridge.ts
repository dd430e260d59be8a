// One RSTP tree, or all of a switch's MST trees. After each input it runs the state machines until none can move.
import { mapDense } from '../../base/collections.js';
import type { Timers } from '../../network/settings.js';
import { SECOND, type Time } from '../../network/time.js';
import { sameTimers, type Bpdu } from '../bpdu.js';
import {
  Bridge,
  INCONSISTENCY_TIME,
  type BridgeConfig,
  type BridgeHost,
  type PortDetail,
  type TimerExpiry,
} from '../bridge.js';
import { RESYNC_TIME } from '../cisco/vpc.js';
import { INCONSISTENCIES, isHeld, withHold, type Held, type Inconsistency } from '../holds.js';
import type {} from '../terms.js';
import { TimerBank } from '../timer-bank.js';
import { ageInformation, rcvdInfoWhileExpiry, receiveBpdu, setVersion } from './port-information.js';
import {
  FD_WHILE,
  INCONSISTENCY_TIMER,
  MDELAY_MARK,
  PORT_MARKS,
  PORT_TIMERS,
  RapidPort,
  RapidTree,
  RapidTreePort,
  RB_WHILE,
  RCVD_INFO_WHILE,
  RR_WHILE,
  SILENCE_TIMER,
  TC_WHILE,
  TREE_PORT_TIMERS,
  TX_COUNT_MARK,
  TX_HOLD_TIMER,
} from './rapid-port.js';
import { updateRolesTree } from './role-selection.js';
import { changeRole, roleTransitions, setState } from './role-transitions.js';
import { assure, detectEdge, isAssured, MIGRATE_TIME, restartSilence } from './silence.js';
import { stopTcWhile } from './topology-change.js';
import { transmitHellos, transmitNewInfo } from './transmit.js';

export class RapidBridge extends Bridge {
  /** The ports whose `newInfo` has been set since the machines last stopped. */
  private newInfoPorts: RapidPort[] = [];
  /** The root has moved between its pair's two peers, and its legs have not yet paid for that. */
  resyncDue = false;
  /** Positions in the TimerBank. */
  private readonly portTimers: number;
  private readonly helloTimer: number;

  private constructor(
    host: BridgeHost,
    config: BridgeConfig,
    bank: TimerBank,
    readonly ports: RapidPort[],
    readonly trees: RapidTree[],
  ) {
    super(host, config, bank);
    this.portTimers = trees.length * ports.length * TREE_PORT_TIMERS;
    this.helloTimer = this.portTimers + ports.length * PORT_TIMERS;
  }

  static create(host: BridgeHost, config: BridgeConfig): RapidBridge {
    const ports = mapDense(config.ports, (_, index) => new RapidPort(index));
    const trees = mapDense(
      config.trees,
      ({ id, portIds, portCosts }, slot) =>
        new RapidTree(
          slot,
          id,
          mapDense(portIds, (portId, index) => new RapidTreePort(index, slot, portId, portCosts[index])),
        ),
    );
    const timers = ports.length * (trees.length * TREE_PORT_TIMERS + PORT_TIMERS) + 1;
    return new RapidBridge(host, config, TimerBank.create(timers, ports.length * PORT_MARKS + 1), ports, trees);
  }

  copy(host: BridgeHost, shift: Time): RapidBridge {
    const ports = mapDense(this.ports, (port) => port.copy());
    const trees = mapDense(this.trees, (tree) => tree.copy());
    const copy = new RapidBridge(host, this.config, this.bank.copy(shift), ports, trees);
    copy.timers = this.timers;
    copy.resyncDue = this.resyncDue;
    return copy;
  }

  treeTimer(port: RapidTreePort, timer: number): number {
    return (port.slot * this.ports.length + port.index) * TREE_PORT_TIMERS + timer;
  }

  portTimer(port: RapidPort, timer: number): number {
    return this.portTimers + port.index * PORT_TIMERS + timer;
  }

  portMark(port: RapidPort, mark: number): number {
    return port.index * PORT_MARKS + mark;
  }

  /** The moment from which the bridge's hellos are counted. */
  private get helloOriginMark(): number {
    return this.ports.length * PORT_MARKS;
  }

  /** 13.28.9: one hello toward a rapid neighbour. Cisco's switches always wait the whole forward delay. */
  forwardDelay(port: RapidTreePort): Time {
    const short = this.ports[port.index].sendRstp && this.config.dialect === 'ieee';
    return short ? this.timers.hello : this.timers.forwardDelay;
  }

  startFdWhile(port: RapidTreePort, duration = this.forwardDelay(port)): void {
    this.startTimer(this.treeTimer(port, FD_WHILE), duration);
    port.waiting = duration;
  }

  useTimers(timers: Timers): void {
    if (sameTimers(timers, this.timers)) return;
    const newHello = timers.hello !== this.timers.hello;
    this.timers = timers;
    if (newHello) this.startHelloTimer();
  }

  /** One timer for the whole bridge, as on Cisco switches, where the standard restarts each port's as it sends. */
  private startHelloTimer(): void {
    const { hello } = this.timers;
    this.startTimer(this.helloTimer, hello - ((this.now - this.bank.mark(this.helloOriginMark)) % hello));
  }

  /** The latest tick of the switch's one-second clock, at which txCount fell by one (13.30). */
  lastTick(): Time {
    return this.now - ((this.now - this.bank.mark(this.helloOriginMark) + this.config.tickPhase) % SECOND);
  }

  setNewInfo(port: RapidTreePort): void {
    const physical = this.ports[port.index];
    // A neighbour outside the region ignores the instances' messages, so a change in one is not worth a BPDU.
    if (physical.newInfo || (port.slot > 0 && physical.rcvdExternal)) return;
    physical.newInfo = true;
    this.newInfoPorts.push(physical);
  }

  start(ports: readonly number[], edge: readonly boolean[]): void {
    this.trees[0].reselect = true;
    this.bank.setMark(this.helloOriginMark, this.now - Math.floor(this.config.helloPhase * this.timers.hello));
    this.startHelloTimer();
    for (const index of ports) this.initializePort(this.ports[index], edge[index]);
    this.react();
  }

  enablePort(index: number, edge: boolean): void {
    this.initializePort(this.ports[index], edge);
    this.react();
  }

  private initializePort(physical: RapidPort, edge: boolean): void {
    physical.enabled = true;
    physical.operEdge = edge;
    setVersion(this, physical, true);
    restartSilence(this, physical);
    for (const tree of this.trees) setState(this, tree.ports[physical.index], 'blocking');
  }

  /** Takes a vPC leg over as the peer's bridge had it, or afresh if that did not run it. The machines do not run yet. */
  adoptPort(index: number, peer: RapidBridge | undefined, peerIndex: number): void {
    const physical = this.ports[index];
    const theirs = peer?.ports[peerIndex];
    this.initializePort(physical, theirs?.operEdge ?? false);
    if (!theirs?.enabled) return;
    physical.sendRstp = theirs.sendRstp;
    physical.rcvdInternal = theirs.rcvdInternal;
    physical.infoInternal = theirs.infoInternal;
    physical.rcvdExternal = theirs.rcvdExternal;
    for (const { ports, slot } of this.trees) {
      const { id, cost, reportedRole, reportedState, reportedHeld } = ports[index];
      const own = { index, id, cost, reportedRole, reportedState, reportedHeld };
      const port = Object.assign(ports[index], peer!.trees[slot].ports[peerIndex], own);
      if (port.heard) this.startTimer(this.treeTimer(port, RCVD_INFO_WHILE), 3 * port.timers.hello);
      if (port.state !== 'forwarding') this.startFdWhile(port);
      if (port.held) this.startTimer(this.portTimer(physical, INCONSISTENCY_TIMER), RESYNC_TIME);
    }
  }

  /** DISABLED, in the Port Information machine. */
  disablePort(index: number): void {
    const physical = this.ports[index];
    Object.assign(physical, new RapidPort(index));
    for (let timer = 0; timer < PORT_TIMERS; timer++) this.bank.stop(this.portTimer(physical, timer));
    this.bank.setMark(this.portMark(physical, TX_COUNT_MARK), -Infinity);
    for (const { ports } of this.trees) {
      const port = ports[index];
      port.proposing = port.proposed = port.agree = port.agreed = port.mastered = false;
      port.held = undefined;
      ageInformation(this, port);
      changeRole(this, port, 'disabled');
      this.bank.stop(this.treeTimer(port, RB_WHILE));
    }
    this.react();
  }

  setEdge(index: number, edge: boolean): void {
    this.ports[index].operEdge = edge;
    this.react(index);
  }

  receive(index: number, bpdu: Bpdu): void {
    const physical = this.ports[index];
    if (!physical.enabled || bpdu.kind === 'rlq-request' || bpdu.kind === 'rlq-response') return;
    receiveBpdu(this, physical, bpdu);
    this.react(index);
  }

  /** Runs the given port's machines, and the other ports' if that affects them; then sends the BPDUs that result. */
  private react(index?: number): void {
    // The instances' roles at the boundary depend on the CIST's.
    const all = this.trees[0].reselect;
    for (const tree of this.trees) {
      if (all || tree.reselect) updateRolesTree(this, tree);
      else if (index !== undefined) roleTransitions(this, tree, tree.ports[index]);
      while (tree.rerun) {
        tree.rerun = false;
        // The root port goes first: it sets `sync` and `reRoot`, which the others must see before they move.
        if (tree.rootPort >= 0) roleTransitions(this, tree, tree.ports[tree.rootPort]);
        for (const port of tree.ports) roleTransitions(this, tree, port);
      }
    }
    if (this.resyncDue && !this.config.pair!.mute) this.resyncLegs();
    if (!this.newInfoPorts.length) return;
    for (const physical of this.newInfoPorts) transmitNewInfo(this, physical);
    this.newInfoPorts = [];
  }

  private resyncLegs(): void {
    this.resyncDue = false;
    for (const { index, operEdge } of this.ports)
      if (this.config.ports[index].leg && !operEdge) this.holdInconsistent(index, 'vpc-resync');
  }

  expire(timer: number): boolean {
    if (timer === this.helloTimer) {
      transmitHellos(this);
      this.startHelloTimer();
      return false;
    }
    const { index, port, kind } = this.ownerOf(timer);
    const physical = this.ports[index];
    if (!port && kind === TX_HOLD_TIMER) {
      // Routine too: on a shared link, two MST instances that propose in opposite directions answer each other for ever.
      transmitNewInfo(this, physical);
      return false;
    }
    if (!port && kind === SILENCE_TIMER && !isAssured(this, physical)) {
      // With hellos more than 3 s apart, the edge delay runs out as a matter of routine.
      if (!detectEdge(this, physical)) return false;
    } else if (kind === (port ? RCVD_INFO_WHILE : SILENCE_TIMER)) this.expireSilences(timer);
    else if (!port) {
      for (const { ports } of this.trees)
        for (const reason of INCONSISTENCIES) this.setHeld(ports[index], reason, false);
    } else if (kind === TC_WHILE) stopTcWhile(this, port);
    else if (kind === RR_WHILE) this.trees[port.slot].rerun = true;
    this.react(index);
    return true;
  }

  /** All that falls silent at one instant is known before the machines run, as it is on the standard's tick. */
  private expireSilences(first: number): void {
    for (let timer = first; timer >= 0 && timer < this.helloTimer; timer = this.bank.due(this.now, timer + 1)) {
      const { index, port, kind } = this.ownerOf(timer);
      const physical = this.ports[index];
      if (port && kind === RCVD_INFO_WHILE) rcvdInfoWhileExpiry(this, port);
      else if (!port && kind === SILENCE_TIMER && isAssured(this, physical)) {
        this.bank.stop(timer);
        if (physical.sendRstp) assure(this, physical, true);
      }
    }
  }

  private ownerOf(timer: number): { index: number; port: RapidTreePort | undefined; kind: number } {
    if (timer >= this.portTimers) {
      const offset = timer - this.portTimers;
      return { index: Math.floor(offset / PORT_TIMERS), port: undefined, kind: offset % PORT_TIMERS };
    }
    const position = Math.floor(timer / TREE_PORT_TIMERS);
    const index = position % this.ports.length;
    return {
      index,
      port: this.trees[(position - index) / this.ports.length].ports[index],
      kind: timer % TREE_PORT_TIMERS,
    };
  }

  describeTimer(timer: number): TimerExpiry {
    if (timer === this.helloTimer) return { timer: 'other', port: undefined, duration: 0 };
    const { index, port, kind } = this.ownerOf(timer);
    if (!port && kind === INCONSISTENCY_TIMER)
      return {
        timer: 'inconsistency',
        port: index,
        duration: isHeld(this.trees[0].ports[index], 'vpc-resync') ? RESYNC_TIME : INCONSISTENCY_TIME,
      };
    if (!port && kind === SILENCE_TIMER) {
      if (isAssured(this, this.ports[index]))
        return { timer: 'bridge-assurance', port: index, duration: 3 * this.timers.hello };
      return {
        timer: 'edge-delay',
        port: index,
        duration: this.config.ports[index].pointToPoint ? MIGRATE_TIME : this.timers.maxAge,
      };
    }
    if (port && kind === RCVD_INFO_WHILE)
      return { timer: 'missed-hellos', port: index, duration: 3 * port.timers.hello };
    if (port && kind === FD_WHILE) return { timer: 'forward-delay', port: index, duration: port.waiting };
    if (port && kind === RR_WHILE) return { timer: 'recent-root', port: index, duration: this.timers.forwardDelay };
    if (port && kind === RB_WHILE) return { timer: 'recent-backup', port: index, duration: 2 * this.timers.hello };
    return { timer: 'other', port: index, duration: 0 };
  }

  reconfigure(config: BridgeConfig): void {
    const before = this.config;
    const assured = this.ports.map((port) => isAssured(this, port));
    this.config = config;
    for (const port of this.ports) {
      if (!port.enabled) continue;
      if (before.pair?.mute && config.ports[port.index].leg) this.setNewInfo(this.trees[0].ports[port.index]);
      if (assured[port.index] === isAssured(this, port)) continue;
      assure(this, port, false);
      restartSilence(this, port);
    }
    for (const tree of this.trees) {
      const { id, portIds, portCosts } = config.trees[tree.slot];
      this.rootTouched ||= id !== tree.id;
      tree.id = id;
      for (const port of tree.ports) {
        port.id = portIds[port.index];
        port.cost = portCosts[port.index];
        if (config.ports[port.index].guard !== 'loop') this.setHeld(port, 'loop-guard', false);
      }
    }
    this.trees[0].reselect = true;
    this.react();
  }

  holdInconsistent(index: number, reason: Inconsistency): void {
    const physical = this.ports[index];
    if (!physical.enabled) return;
    this.startTimer(
      this.portTimer(physical, INCONSISTENCY_TIMER),
      reason === 'vpc-resync' ? RESYNC_TIME : INCONSISTENCY_TIME,
    );
    if (isHeld(this.trees[0].ports[index], reason)) return;
    for (const { ports } of this.trees) {
      this.setHeld(ports[index], reason, true);
      // A mismatch of VLANs discards what the port hears. The others block it in the role that it has.
      if (reason === 'native-vlan' || reason === 'port-type') ageInformation(this, ports[index]);
    }
    this.react(index);
  }

  /** A held port discards. Once released, it needs a new agreement or the whole wait. */
  setHeld(port: RapidTreePort, reason: Held, on: boolean): void {
    if (isHeld(port, reason) === on) return;
    port.held = withHold(port.held, reason, on);
    this.touch(port, on ? reason : 'recovered');
    this.trees[port.slot].rerun = true;
    if (on) setState(this, port, 'blocking');
    else if (port.role !== 'alternate' && port.role !== 'backup') {
      port.agreed = port.proposing = false;
      this.startFdWhile(port);
    }
  }

  /** SELECTING_STP (13.32), without waiting for Migrate Time: for PVST simulation, the port sends 802.1D BPDUs. */
  fallBack(index: number): void {
    const physical = this.ports[index];
    if (!physical.enabled) return;
    // Each PVST+ BPDU puts off the return to RSTP, which the same neighbour's VLAN 1 would otherwise bring about.
    this.bank.setMark(this.portMark(physical, MDELAY_MARK), this.now + MIGRATE_TIME);
    physical.simulating = true;
    if (!physical.sendRstp) return;
    setVersion(this, physical, false);
    for (const { ports } of this.trees)
      if (ports[index].role === 'designated' && ports[index].state === 'blocking') this.startFdWhile(ports[index]);
    this.setNewInfo(this.trees[0].ports[index]);
    this.react();
  }

  describePort(index: number, detail: PortDetail): void {
    const { operEdge, sendRstp, rcvdExternal } = this.ports[index];
    detail.edge = operEdge;
    if (!sendRstp) detail.classicPeer = true;
    if (this.config.region && rcvdExternal) detail.boundary = sendRstp ? 'rstp' : 'stp';
  }
}
