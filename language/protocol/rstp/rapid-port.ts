// The variables of 802.1Q 13.26 and 13.27. RSTP (802.1D-2004 clause 17) is the same machine with the CIST alone.
import type { Timers } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import type { Bpdu } from '../bpdu.js';
import type { BridgeConfig, BridgeTree, TreePort } from '../bridge.js';
import type { PriorityVector } from '../vector.js';

/** What a port has once, whatever the number of trees. */
export interface RapidPort {
  readonly index: number;
  enabled: boolean;
  operEdge: boolean;
  sendRstp: boolean;
  /** The last BPDU came from the switch's own region. */
  rcvdInternal: boolean;
  /** The CIST information that it holds did. */
  infoInternal: boolean;
  heardOutsider: boolean;
  newInfo: boolean;
  tcAck: boolean;
  lastSent: Bpdu | undefined;
}

/** `infoIs` is Received while `heard` is set, Mine while `mine` is, and otherwise Aged or Disabled. */
export interface RapidTreePort extends TreePort {
  mine: PriorityVector | undefined;
  /** With `messageAge`, the standard's portTimes. */
  timers: Timers;
  remainingHops: number;

  agree: boolean;
  agreed: boolean;
  proposed: boolean;
  proposing: boolean;
  sync: boolean;
  synced: boolean;
  reRoot: boolean;
  disputed: boolean;
  /** The Topology Change machine's state (13.39). */
  tcState: 'inactive' | 'learning' | 'active';
}

export interface RapidTree extends BridgeTree<RapidTreePort> {
  readonly slot: number;
  messageAge: Time;
  reselect: boolean;
  /** Something that other ports' transitions depend on has changed. */
  stirred: boolean;
}

export function createRapidPort(index: number): RapidPort {
  return {
    index,
    enabled: false,
    operEdge: false,
    sendRstp: true,
    rcvdInternal: false,
    infoInternal: false,
    heardOutsider: false,
    newInfo: false,
    tcAck: false,
    lastSent: undefined,
  };
}

export function createRapidTree(config: BridgeConfig, slot: number): RapidTree {
  const { id, portIds, portCosts } = config.trees[slot];
  const ports = portIds.map((portId, index): RapidTreePort => ({
    index,
    slot,
    id: portId,
    cost: portCosts[index],
    role: 'disabled',
    state: 'disabled',
    held: undefined,
    rule: undefined,
    heard: undefined,
    messageAge: 0,
    reportedRole: 'disabled',
    reportedState: 'disabled',
    reportedHeld: undefined,
    mine: undefined,
    timers: config.timers,
    remainingHops: 0,
    waiting: 0,
    agree: false,
    agreed: false,
    proposed: false,
    proposing: false,
    sync: false,
    synced: true,
    reRoot: false,
    disputed: false,
    tcState: 'inactive',
  }));
  return {
    id,
    root: id,
    rootCost: 0,
    regionalRoot: id,
    internalCost: 0,
    remainingHops: config.maxHops,
    rootPort: -1,
    topologyChange: false,
    ports,
    slot,
    messageAge: 0,
    reselect: false,
    stirred: false,
  };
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
