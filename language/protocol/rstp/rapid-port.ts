// The variables of 802.1Q 13.26 and 13.27. RSTP (802.1D-2004 clause 17) is the same machine with the CIST alone.
import type { Time } from '../../network/time.js';
import type { Bpdu } from '../bpdu.js';
import { BridgeTree, TreePort } from '../tree.js';
import type { PriorityVector } from '../vector.js';

/** What a port has once, whatever the number of trees. */
export class RapidPort {
  enabled = false;
  operEdge = false;
  sendRstp = true;
  /** The last BPDU came from the switch's own region. */
  rcvdInternal = false;
  /** The CIST information that it holds did. */
  infoInternal = false;
  heardOutsider = false;
  newInfo = false;
  tcAck = false;
  lastSent: Bpdu | undefined = undefined;

  constructor(readonly index: number) {}

  copy(): RapidPort {
    return Object.assign(new RapidPort(this.index), this);
  }
}

/**
 * `infoIs` is Received while `heard` is set, Mine while `mine` is, and otherwise Aged or Disabled. `messageAge`,
 * `timers` and `remainingHops` are the standard's portTimes.
 */
export class RapidTreePort extends TreePort {
  mine: PriorityVector | undefined = undefined;
  remainingHops = 0;
  agree = false;
  agreed = false;
  proposed = false;
  proposing = false;
  sync = false;
  synced = true;
  reRoot = false;
  disputed = false;
  /** The Topology Change machine's state (13.39). */
  tcState: 'inactive' | 'learning' | 'active' = 'inactive';

  copy(): RapidTreePort {
    return Object.assign(new RapidTreePort(this.index, this.slot, this.id, this.cost), this);
  }
}

export class RapidTree extends BridgeTree<RapidTreePort> {
  messageAge: Time = 0;
  reselect = false;
  /** Something that other ports' transitions depend on has changed. */
  stirred = false;

  constructor(
    readonly slot: number,
    id: number,
    ports: RapidTreePort[],
  ) {
    super(id, ports);
  }

  copy(): RapidTree {
    const copy = Object.assign(new RapidTree(this.slot, this.id, this.ports), this);
    copy.ports = this.ports.map((port) => port.copy());
    return copy;
  }
}

// The layout of a rapid bridge's timers: each tree's for each port, then each port's, then the hello timer, which is
// last so that a hello tells of all that its instant brought.
export const RCVD_INFO_WHILE = 0;
export const FD_WHILE = 1;
export const RR_WHILE = 2;
export const RB_WHILE = 3;
export const TC_WHILE = 4;
export const TREE_PORT_TIMERS = 5;

export const TX_HOLD_TIMER = 0;
export const INCONSISTENCY_TIMER = 1;
export const PORT_TIMERS = 2;

export const MDELAY_MARK = 0;
/** When `txCount` will have run down to 0. */
export const TX_COUNT_MARK = 1;
export const PORT_MARKS = 2;
