// The seam for a protocol: frames, carrier changes and timer expiries in; frames, alarms and port changes out.
import type { Port, PortRef, Switch } from '../network/model.js';
import type { RegionId } from '../network/region-id.js';
import type { Timers } from '../network/settings.js';
import { SECOND, type Time } from '../network/time.js';
import type { Bpdu, Frame } from './bpdu.js';
import { type Inconsistency } from './holds.js';
import type { BackboneFastCounters, Rule, TimerName } from './terms.js';
import type { TimerBank } from './timer-bank.js';
import type { BridgeTree, TreePort } from './tree.js';
import type { PackedBridgeId, PackedPortId } from './vector.js';
import { rankOfBridge, sameBridge } from './vector.js';

export interface BridgeConfig {
  /** The PVST+ VLAN that this bridge serves; 0 if it serves the whole switch. */
  vlan: number;
  timers: Timers;
  /** One, except under MST: the CIST, then the instances. */
  trees: TreeConfig[];
  /** The bridge's own ports: those that are cabled and ever in its VLAN. A bridge knows a port by its index here. */
  ports: PortConfig[];
  /** By the switch's index of a port: the bridge's, or -1. */
  indexOfPort: number[];
  uplinkFast: boolean;
  backboneFast: boolean;
  dialect: Switch['dialect'];
  syncsOnNewRootPort: boolean;
  pair: PairConfig | undefined;
  region: RegionId | undefined;
  maxHops: number;
  /** From 0 to 1: how far into its first hello interval the bridge starts. */
  helloPhase: number;
  /** How far into a second its clock is as it starts. */
  tickPhase: Time;
}

/** What a vPC or MLAG peer knows of its pair. Addresses are ranks, as in a `PackedBridgeId`. */
export interface PairConfig {
  ownMac: number;
  peerMac: number;
  systemMac: number;
  /** The bridge's index of the peer link, or -1. */
  peerLink: number;
  secondary: boolean;
  /** It has lost the peer link, and leaves the legs' BPDUs to the primary until it knows whether that is alive. */
  mute: boolean;
}

export interface TreeConfig {
  /** The tree's index in the record of a run. */
  tree: number;
  id: PackedBridgeId;
  portIds: PackedPortId[];
  portCosts: number[];
}

export interface PortConfig {
  ref: PortRef;
  /** It carries this bridge's VLAN now. */
  member: boolean;
  pointToPoint: boolean;
  guard: Port['guard'];
  autoEdge: boolean;
  bridgeAssurance: boolean;
  /** A leg of a vPC or MLAG. */
  leg: boolean;
}

export interface PortDetail {
  edge: boolean;
  classicPeer?: boolean;
  boundary?: 'stp' | 'rstp' | 'pvst';
  uplinkHold?: boolean;
}

export interface Counters {
  topologyChangeDetected?: true;
  uplinkFast?: { transitions: number };
  backboneFast?: BackboneFastCounters;
}

export interface TimerExpiry {
  timer: TimerName;
  port: number | undefined;
  duration: Time;
}

export interface BridgeHost {
  send(bridge: Bridge, port: number, bpdu: Bpdu): void;
  alarm(bridge: Bridge, at: Time): void;
  /** Something happened that is not part of the routine of hellos, though no port may have changed. */
  disturb(): void;
  /** `port` is the switch's index. */
  flush(tree: number, port: number): void;
  /** `ageing` is given where addresses age faster for as long as it lasts. */
  topologyChange(tree: number, on: boolean, ageing?: Time): void;
  /** The switch has detected a topology change at its `port`, or has been told of one there. */
  topologyNotice(tree: number, port: number, detected: boolean): void;
}

/** How long a port stays inconsistent after the last BPDU that made it so. It must outlast the longest hello. */
export const INCONSISTENCY_TIME: Time = 15 * SECOND;

export abstract class Bridge {
  /** Set by the host before each call. */
  now: Time = 0;
  /** Ports that may have changed since the host last looked. */
  touched: TreePort[] = [];
  rootTouched = false;
  /** The frames last sent on each port, reused while the BPDU is unchanged. */
  lastFrames: (readonly Frame[] | undefined)[] = [];
  abstract readonly trees: BridgeTree[];
  /** Those in force: the root's. */
  timers: Timers;

  constructor(
    readonly host: BridgeHost,
    public config: BridgeConfig,
    readonly bank: TimerBank,
  ) {
    this.timers = config.timers;
  }

  /** Powers on, with each listed port up. */
  abstract start(ports: readonly number[], edge: readonly boolean[]): void;
  abstract enablePort(port: number, edge: boolean): void;
  abstract disablePort(port: number): void;
  abstract setEdge(port: number, edge: boolean): void;
  abstract receive(port: number, bpdu: Bpdu): void;
  /** Returns false for the timers that keep the routine of hellos going. */
  abstract expire(timer: number): boolean;
  abstract describeTimer(timer: number): TimerExpiry;
  /** The new configuration has the same trees and ports. */
  abstract reconfigure(config: BridgeConfig): void;
  /** Keeps a port from forwarding until INCONSISTENCY_TIME passes without another call. */
  abstract holdInconsistent(port: number, reason: Inconsistency): void;
  abstract describePort(port: number, into: PortDetail): void;
  /** A copy that shares nothing mutable, with its timers `shift` later and no alarm set. */
  abstract copy(host: BridgeHost, shift: Time): Bridge;

  /** The switch's index of one of this bridge's ports. */
  switchPort(port: number): number {
    return this.config.ports[port].ref.port;
  }

  /** A PVST+ bridge none of whose ports carries its VLAN now is there only for the time that one does. */
  get isRunning(): boolean {
    return this.config.vlan === 0 || this.config.ports.some(({ member }) => member);
  }

  /** Whether a BPDU with this sender came from the switch itself, or from its pair acting as one. */
  isOwnSender(port: number, sender: PackedBridgeId): boolean {
    const { pair } = this.config;
    if (!pair) return sameBridge(sender, this.trees[0].id);
    const mac = rankOfBridge(sender);
    return port !== pair.peerLink && (mac === pair.ownMac || mac === pair.systemMac);
  }

  noteTopologyChange(port: TreePort, detected: boolean): void {
    this.host.topologyNotice(this.config.trees[port.slot].tree, this.switchPort(port.index), detected);
  }

  counters(): Counters {
    return {};
  }

  clearCounters(): void {}

  startTimer(timer: number, duration: Time): void {
    const at = this.now + duration;
    this.bank.slots[timer] = at;
    if (at < this.bank.alarmAt) this.setAlarm(at);
  }

  setAlarm(at: Time): void {
    this.bank.alarmAt = at;
    if (at !== Infinity) this.host.alarm(this, at);
  }

  touch(port: TreePort, rule?: Rule): void {
    if (rule) port.rule = rule;
    this.touched.push(port);
  }
}
