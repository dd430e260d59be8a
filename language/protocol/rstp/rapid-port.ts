// The variables and timers of RSTP and MST. Clause numbers in rstp/ and mst/ are those of 802.1Q-2018, where RSTP
// (802.1D-2004 clause 17) is the same set of machines with the CIST alone.
import { mapDense } from '../../base/collections.js';
import type { Time } from '../../network/time.js';
import type { Bpdu } from '../bpdu.js';
import { BridgeTree, TreePort } from '../tree.js';
import type { PriorityVector } from '../vector.js';

/** The variables that a port has once, whatever the number of trees. */
export class RapidPort {
  /** portEnabled, 13.27.45: it has carrier and is not shut. */
  enabled = false;
  /** 13.27.44: only hosts are taken to be behind it, so it forwards at once and causes no topology change. */
  operEdge = false;
  /** 13.27.69: false once it has fallen back to 802.1D BPDUs. */
  sendRstp = true;
  /** It has fallen back for PVST simulation, which is classic PVST+ and so takes no agreement. */
  simulating = false;
  /** 13.27.54: the last BPDU came from the switch's own region. */
  rcvdInternal = false;
  /** 13.27.31: the CIST information that it has stored came from the switch's own region. */
  infoInternal = false;
  /** The last BPDU came from outside the region. Unlike `!rcvdInternal`, it is false before the first BPDU. */
  rcvdExternal = false;
  /** 13.27.42, and newInfoMsti (13.27.43): it has a BPDU to send without waiting for the next hello. */
  newInfo = false;
  /** 13.27.72: its next Configuration BPDU acknowledges a TCN. */
  tcAck = false;
  /** Sent again as the same object while its contents stay the same; see `Bpdu`. */
  lastSent: Bpdu | undefined = undefined;

  constructor(readonly index: number) {}

  copy(): RapidPort {
    const copy = new RapidPort(this.index);
    copy.enabled = this.enabled;
    copy.operEdge = this.operEdge;
    copy.sendRstp = this.sendRstp;
    copy.simulating = this.simulating;
    copy.rcvdInternal = this.rcvdInternal;
    copy.infoInternal = this.infoInternal;
    copy.rcvdExternal = this.rcvdExternal;
    copy.newInfo = this.newInfo;
    copy.tcAck = this.tcAck;
    copy.lastSent = this.lastSent;
    return copy;
  }
}

/**
 * The variables that a port has in each tree. portPriority (13.27.47) is `heard` while infoIs (13.27.32) is Received,
 * and `mine` while it is Mine; with neither, infoIs is Aged or Disabled. portTimes (13.27.48) is `messageAge`, `timers`
 * and `remainingHops`. learn and forward are `state`.
 */
export class RapidTreePort extends TreePort {
  mine: PriorityVector | undefined = undefined;
  remainingHops = 0;
  /** 13.27.3: the bridge's other ports are synced, so this one may send the Agreement flag. */
  agree = false;
  /** 13.27.4: the neighbour has sent the Agreement flag, so a designated port may forward without a wait. */
  agreed = false;
  /** 13.27.49: a proposal has arrived and is still to be acted on. */
  proposed = false;
  /** 13.27.50: a designated port that does not forward is asking its neighbour for an agreement. */
  proposing = false;
  /** 13.27.70: the port is asked to become synced, by discarding if need be, so that a proposal can be answered. */
  sync = false;
  /** 13.27.71: it cannot close a loop with the present root information: it discards, is an edge, or is agreed. */
  synced = true;
  /** 13.27.61: a new root port waits to forward, so this port must discard if it was lately the root port. */
  reRoot = false;
  /** 13.27.22: a neighbour with worse information is also designated, and learning, so this port must discard. */
  disputed = false;
  /** 13.27.37: the neighbour's message for this instance had the Master flag. */
  mastered = false;
  /** The Topology Change machine's state (13.39). */
  tcState: 'inactive' | 'learning' | 'active' = 'inactive';

  /** Field by field, since a sweep copies millions and Object.assign is several times slower. A test lists them. */
  copy(): RapidTreePort {
    const copy = new RapidTreePort(this.index, this.slot, this.id, this.cost);
    copy.role = this.role;
    copy.state = this.state;
    copy.held = this.held;
    copy.rule = this.rule;
    copy.heard = this.heard;
    copy.messageAge = this.messageAge;
    copy.timers = this.timers;
    copy.waiting = this.waiting;
    copy.reportedRole = this.reportedRole;
    copy.reportedState = this.reportedState;
    copy.reportedHeld = this.reportedHeld;
    copy.mine = this.mine;
    copy.remainingHops = this.remainingHops;
    copy.agree = this.agree;
    copy.agreed = this.agreed;
    copy.proposed = this.proposed;
    copy.proposing = this.proposing;
    copy.sync = this.sync;
    copy.synced = this.synced;
    copy.reRoot = this.reRoot;
    copy.disputed = this.disputed;
    copy.mastered = this.mastered;
    copy.tcState = this.tcState;
    return copy;
  }
}

export class RapidTree extends BridgeTree<RapidTreePort> {
  /** With `remainingHops` and the bridge's `timers`, this is rootTimes (13.26). */
  messageAge: Time = 0;
  /** 13.27.62, kept once for the tree: roles must be chosen again. */
  reselect = false;
  /** A variable that other ports' role transitions read has changed, so every port's machine must run again. */
  rerun = false;
  /** Some port is or has been `mastered`. Until then, there is no need to look. */
  wasMastered = false;

  constructor(
    readonly slot: number,
    id: number,
    ports: RapidTreePort[],
  ) {
    super(id, ports);
  }

  copy(): RapidTree {
    const copy = new RapidTree(
      this.slot,
      this.id,
      mapDense(this.ports, (port) => port.copy()),
    );
    copy.root = this.root;
    copy.rootCost = this.rootCost;
    copy.regionalRoot = this.regionalRoot;
    copy.internalCost = this.internalCost;
    copy.remainingHops = this.remainingHops;
    copy.rootPort = this.rootPort;
    copy.topologyChange = this.topologyChange;
    copy.messageAge = this.messageAge;
    copy.reselect = this.reselect;
    copy.rerun = this.rerun;
    copy.wasMastered = this.wasMastered;
    return copy;
  }
}

// The order in a rapid bridge's TimerBank: those of each port in each tree, those of each port, then the hello timer.
// Timers that are due together expire in that order, so a hello includes every change made at the same instant.

/** 13.25.6: received information ages out. */
export const RCVD_INFO_WHILE = 0;
/** 13.25.2: the wait in discarding, and again in learning. */
export const FD_WHILE = 1;
/** 13.25.7: the port was lately the root port. */
export const RR_WHILE = 2;
/** 13.25.5: the port was lately a backup port. */
export const RB_WHILE = 3;
/** 13.25.9: the port is announcing a topology change. */
export const TC_WHILE = 4;
export const TREE_PORT_TIMERS = 5;

/** Runs while a BPDU waits for txCount to fall below the Transmit Hold Count. */
export const TX_HOLD_TIMER = 0;
export const INCONSISTENCY_TIMER = 1;
/** Runs from the last BPDU: Bridge Assurance's timer on a network port, and edgeDelayWhile (13.25.1) under auto-edge. */
export const SILENCE_TIMER = 2;
export const PORT_TIMERS = 3;

/** When mdelayWhile (13.25.4) ends, and the port may change between RSTP and 802.1D again. */
export const MDELAY_MARK = 0;
/** When txCount (13.27.75), which rises with each BPDU and falls once a second, will be 0. */
export const TX_COUNT_MARK = 1;
export const PORT_MARKS = 2;
