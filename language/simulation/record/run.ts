// The record of one scenario, as plain data. Times are on the scenario's clock; every list is sorted by time.
import type { PortRef } from '../../network/model.js';
import type { Ping, Role, Scenario, State, Station } from '../../network/scenario.js';
import type { Timers } from '../../network/settings.js';
import type { Interval, Time } from '../../network/time.js';
import { type Holds } from '../../protocol/holds.js';
import type { BpduKind, Rule, TimerName } from '../../protocol/terms.js';
import type { BridgeId, Decision, NetworkState, PortId, Vector, Wire } from './state.js';
import { type PeerState } from './state.js';

export type { BpduKind, Rule, TimerName };

export interface Run {
  scenario: Scenario;
  /** Before any event. After `start cold`: the instant of power-on, with every port still blocking. */
  initial: NetworkState;
  final: NetworkState;
  end: Time;
  transitions: Transition[];
  rootChanges: RootChange[];
  wireChanges: WireChange[];
  powerChanges: PowerChange[];
  peerChanges: PeerChange[];
  topologyNotices: TopologyNotice[];
  topologyChanges: TopologyChange[];
  flushes: Flush[];
  /** The ports that were still changing when the run was given up; empty if it settled. */
  restless: Restless[];
  /** Only when asked for. */
  trace?: Trace;
}

/** A change of a port's role, state or hold. `tree` is an index into the states' `trees`. */
export interface Transition extends PortRef {
  at: Time;
  tree: number;
  role: Role;
  state: State;
  held?: Holds;
  previous: { role: Role; state: State; held?: Holds };
  cause: Cause;
}

export interface Cause {
  trigger: Trigger;
  /** The mechanism, where it is more than the plain choice of roles. */
  rule?: Rule;
  /** Where the role changed. */
  decision?: Decision;
  /** The earlier transition that led to this one, as an index; without it, the latest scenario event did. */
  after?: number;
}

/** What the switch noticed. `port` is its own port, which need not be the one that changed. */
export type Trigger =
  | { kind: 'power'; on: boolean }
  | { kind: 'carrier'; port: number; up: boolean }
  | { kind: 'settings' }
  | { kind: 'peer' | 'members' }
  | { kind: 'frame'; port: number; from: PortRef; frame: BpduKind; proposal?: true }
  /** `since` is when the timer was last started, perhaps before 0. */
  | { kind: 'timer'; port?: number; timer: TimerName; since: Time };

export interface RootChange {
  at: Time;
  tree: number;
  switch: number;
  id: BridgeId;
  root: BridgeId;
  rootCost: number;
  rootPort?: number;
  /** In the `cst` of an MST switch. */
  region?: { regionalRoot: BridgeId; internalCost: number };
  /** No cabled port of the switch carries the VLAN any more, so it has left the tree. */
  stopped?: true;
}

export interface WireChange {
  at: Time;
  link: number;
  wires: Wire[];
}

export interface PowerChange {
  at: Time;
  switch: number;
  on: boolean;
}

export interface PeerChange extends PeerState {
  at: Time;
  switch: number;
  /** Its pair, and its place among that pair's `switches`. */
  pair: number;
  position: number;
  /** Both are primary now. */
  dualActive: boolean;
}

/** A switch detects a topology change at a port of its own, or is told of one there by the BPDU `from`. */
export interface TopologyNotice extends PortRef {
  at: Time;
  tree: number;
  from?: { source: PortRef; tree: number; kind: BpduKind };
}

/** While a classic switch sees the TC flag and ages addresses after `ageing`, or a rapid one announces a change. */
export interface TopologyChange {
  tree: number;
  switch: number;
  from: Time;
  to: Time;
  ageing?: Time;
}

/** A rapid switch forgets the addresses that it learnt on a port. */
export interface Flush extends PortRef {
  at: Time;
  tree: number;
}

export interface Restless extends PortRef {
  tree: number;
  /** `role`: its state is steady, so traffic is not affected. */
  changing: 'state' | 'role';
}

/** Some port keeps changing its state, and not only its role. */
export function changesState(restless: readonly Restless[]): boolean {
  return restless.some(({ changing }) => changing === 'state');
}

export interface Trace {
  frames: SentFrame[];
  /** Tracing stopped here, at the limit on frames. */
  truncatedAt?: Time;
}

export interface SentFrame {
  at: Time;
  link: number;
  from: PortRef;
  /** The switch that made it; not `from` where it was flooded on. */
  source: PortRef;
  delay: Time;
  /** No end received it. */
  lost: boolean;
  /** It repeats what that port sent last. */
  routine: boolean;
  tree: number;
  /** A PVST+ frame: the VLAN in its TLV, which stands for all of its tree's VLANs, and whether it is tagged. */
  pvst?: { vlan: number; tagged: boolean };
  bpdu: BpduFields;
}

export interface BpduFlags {
  topologyChange: boolean;
  /** In an MSTI record, this bit is the master flag. */
  topologyChangeAck: boolean;
  proposal: boolean;
  agreement: boolean;
  learning: boolean;
  forwarding: boolean;
  /** Not in 802.1D BPDUs. */
  role?: Role;
}

export type BpduFields =
  | { kind: 'tcn' }
  | { kind: 'rlq-request' | 'rlq-response'; root: BridgeId; asker: BridgeId; port: PortId; reachable?: boolean }
  | {
      kind: 'config' | 'rst' | 'mst';
      flags: BpduFlags;
      vector: Vector;
      messageAge: Time;
      timers: Timers;
      mst?: {
        name: string;
        revision: number;
        digest: string;
        remainingHops: number;
        instances: { number: number; flags: BpduFlags; vector: Vector; remainingHops: number }[];
      };
    };

/** What happened to traffic in a run. */
export interface Traffic {
  pings: PingResult[];
  /** UplinkFast's dummy multicasts, one entry for each burst. */
  stationUpdates: (PortRef & { at: Time; count: number })[];
  /** By switch, at the end of the run. Only when asked for. */
  macTables?: MacEntry[][];
  /** Only when asked for. At the limit on traced frames, the rest are left out. */
  dataFrames?: SentData[];
  /** Only when asked for. */
  history?: TrafficHistory;
}

export interface TrafficHistory {
  /** False where only the stations that ping are followed. */
  allHosts: boolean;
  /** What was learnt before the clock started is at -1. */
  macChanges: MacChange[];
  /** UplinkFast's dummy multicasts on each link that they cross, one for each station that is followed. */
  updateFrames: SentData[];
}

/** With no port, the switch has forgotten the station. */
export interface MacChange {
  at: Time;
  switch: number;
  vlan: number;
  station: Station;
  port: number | undefined;
}

export interface DataContent {
  kind: 'echo' | 'echo-reply' | 'station-update';
  /** Which echo of its ping; or which of the stations that its source stands for. */
  number: number;
}

/** A frame of traffic on a link. */
export interface SentData extends DataContent {
  at: Time;
  link: number;
  /** The end of the link that sent it. */
  end: number;
  /** The 802.1Q tag; 0 for none. */
  tag: number;
  lost: boolean;
  source: Station;
  destination?: Station;
}

export interface PingResult {
  ping: Ping;
  sent: number;
  received: number;
  /** The longest of `gaps`. */
  outage: Time;
  /** From the first unanswered echo to the next answered one, or to the end of the run. */
  gaps: { from: Time; to: Time; lost: number; healed: boolean }[];
  losses: PingLoss[];
}

/** Echoes in a row that were lost in the same way. `from` is when the first was sent, and `to` when the one after the last is due. */
export interface PingLoss extends Interval {
  /** It was the reply that was lost. */
  reply: boolean;
  /** Of the copies of a flooded frame, the one that came nearest. */
  nearest: Drop;
  /** The nearest that ended at a port that is up, but not forwarding. */
  waiting?: Drop;
  /** The nearest of those that a MAC table had sent one way only. */
  directed?: Drop;
}

/** Where a frame went, and where it ended. */
export interface Drop {
  /** By the ends of each link. The last has no `to` if the frame was lost on that link. */
  hops: { link: number; from: number; to?: number }[];
  /** `filtered`: the MAC table points back the way it came. `dead-end`: it was flooded, but had no port to leave by. */
  reason: 'not-forwarding' | 'no-carrier' | 'lost' | 'wrong-vlan' | 'filtered' | 'dead-end';
  /** The port at which it ended, or came in. */
  port?: PortRef;
  state?: State;
  /** The last port that a MAC table chose for it. */
  entry?: PortRef;
}

export interface MacEntry {
  vlan: number;
  station: Station;
  port: number;
}
