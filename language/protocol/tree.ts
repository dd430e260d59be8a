// What every protocol keeps for a tree and its ports. These are classes with `copy` methods, because V8 gives
// the results of `{ ...object }` so many shapes that the whole engine runs several times slower.
import type { Role, State } from '../network/scenario.js';
import { DEFAULT_TIMERS, type Timers } from '../network/settings.js';
import type { Time } from '../network/time.js';
import { type Holds } from './holds.js';
import type { Rule } from './terms.js';
import type { PackedBridgeId, PackedPortId, PriorityVector } from './vector.js';

export class TreePort {
  role: Role = 'disabled';
  state: State = 'disabled';
  held: Holds | undefined = undefined;
  /** Why it has just changed. Cleared when the change is recorded. */
  rule: Rule | undefined = undefined;
  /** The vector of the link's designated port, where that is another port, and the times that came with it. */
  heard: PriorityVector | undefined = undefined;
  messageAge: Time = 0;
  timers: Timers = DEFAULT_TIMERS;
  /** The length of its latest wait before learning or forwarding. */
  waiting: Time = 0;
  /** As last recorded. The steps that a port goes through in handling one input are recorded as one change. */
  reportedRole: Role = 'disabled';
  reportedState: State = 'disabled';
  reportedHeld: Holds | undefined = undefined;

  /** `slot` is the position of its tree in the bridge's `trees`: 0, except for an MST instance. */
  constructor(
    readonly index: number,
    readonly slot: number,
    public id: PackedPortId,
    public cost: number,
  ) {}
}

export class BridgeTree<P extends TreePort = TreePort> {
  root: PackedBridgeId;
  rootCost = 0;
  /** This and the next two matter only under MST. */
  regionalRoot: PackedBridgeId;
  internalCost = 0;
  remainingHops = 0;
  /** An index into `ports`; -1 on the root. */
  rootPort = -1;
  /** A classic bridge sees the TC flag, or a rapid one is announcing a change on some port. */
  topologyChange = false;

  constructor(
    public id: PackedBridgeId,
    public ports: P[],
  ) {
    this.root = this.regionalRoot = id;
  }
}
