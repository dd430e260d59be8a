// What every switch believes at one moment, as plain data.
import { ensure } from '../../base/collections.js';
import { type MemberAt } from '../../network/channels.js';
import type { PortRef } from '../../network/model.js';
import { type Network } from '../../network/model.js';
import type { Role, State } from '../../network/scenario.js';
import type { Timers } from '../../network/settings.js';
import type { Time } from '../../network/time.js';
import { isCommonTree, type TreeKey } from '../../network/tree-keys.js';
import type { VlanSet } from '../../network/vlans.js';
import { type Held, type Holds, type Shut } from '../../protocol/holds.js';
import type { BackboneFastCounters } from '../../protocol/terms.js';

export type { BackboneFastCounters, Held, Holds };

export interface NetworkState {
  /** In the order cst, VLANs, MST instances. A Run's states all have the same trees at the same indexes. */
  trees: TreeState[];
  /** By switch. */
  powered: boolean[];
  /** By link, then by end. */
  wires: Wire[][];
  /** By pair, then in the order of its `switches`. */
  peers: (readonly PeerState[])[];
}

export interface PeerState {
  /** `none` until it has met its peer, or given up waiting. */
  role: 'primary' | 'secondary' | 'none';
  /** It keeps its legs down. */
  suspended: boolean;
}

/**
 * One simulated tree. VLANs with equal settings share one: `number` is then the lowest of them, whose priorities it
 * shows, and `vlans` has them all. Trees of other kinds have no `vlans`. Regions that use the same instance number
 * share a `TreeState`, each with its own root.
 */
export interface Tree extends TreeKey {
  id: string;
  vlans: VlanSet;
}

export type Bridges = ReadonlyMap<number, BridgeState>;

export interface TreeState extends Tree {
  /**
   * By switch, in ascending order. A switch that is off or unmanaged is in no tree, and a PVST+ switch only in
   * those of the VLANs that its cabled ports carry.
   */
  bridges: Bridges;
}

const treesBySwitch = new WeakMap<NetworkState, TreeState[][]>();

/** The trees that a switch runs, in order. */
export function treesOn(state: NetworkState, sw: number): readonly TreeState[] {
  return ensure(treesBySwitch, state, () => {
    const lists = state.powered.map((): TreeState[] => []);
    for (const tree of state.trees) for (const index of tree.bridges.keys()) lists[index].push(tree);
    return lists;
  })[sw];
}

/** A tree as one switch runs it, if it does: the common tree is the CST to some switches and VLAN 1's to others. */
export function treeAsRunBy(state: NetworkState, tree: TreeState, sw: number): TreeState | undefined {
  if (tree.bridges.has(sw)) return tree;
  return isCommonTree(tree) ? treesOn(state, sw).find(isCommonTree) : undefined;
}

/** One end's attachment to its link. */
export interface Wire {
  carrier: boolean;
  /** The share of frames lost, from 0 to 1, of those this end sends and of those that come to it. */
  sendLoss: number;
  receiveLoss: number;
  /** Why its own switch keeps it down. */
  shut?: Shut;
  /** At the end of a `channel`: its cables. The figures above are those of the best that is bundled. */
  members?: MemberWire[];
  /** A leg whose twin is up too, and stands for both: the pair never forwards from one to the other. */
  standby?: true;
}

export interface MemberWire extends MemberAt {
  status: 'bundled' | 'down' | Shut;
  sendLoss: number;
}

/** Frames get through in both directions, if not all of them. */
export function isWorking({ carrier, sendLoss, receiveLoss }: Wire): boolean {
  return carrier && sendLoss < 1 && receiveLoss < 1;
}

export interface BridgeId {
  priority: number;
  /** An ID that two peers share goes by the first of them. */
  switch: number;
  /** A pair's system MAC, in place of the switch's own. */
  mac?: number;
}

export function macOf(network: Network, id: BridgeId): number {
  return id.mac ?? network.switches[id.switch].mac;
}

/** Negative if `a` is the lower, and so the better. */
export function compareBridgeIds(network: Network, a: BridgeId, b: BridgeId): number {
  return a.priority - b.priority || macOf(network, a) - macOf(network, b);
}

export interface PortId {
  priority: number;
  number: number;
}

/** A priority vector. In an MST instance `root` is the regional root and `rootCost` the cost to it. */
export interface Vector {
  root: BridgeId;
  rootCost: number;
  /** In the `cst` of an MST switch. */
  regionalRoot?: BridgeId;
  internalCost?: number;
  bridge: BridgeId;
  port: PortId;
}

export interface BridgeState {
  switch: number;
  id: BridgeId;
  root: BridgeId;
  rootCost: number;
  rootPort?: number;
  /** In the `cst` of an MST switch. */
  regionalRoot?: BridgeId;
  internalCost?: number;
  /** In any tree of an MST switch. */
  remainingHops?: number;
  /** Those in force: the root's. */
  timers: Timers;
  topologyChange: boolean;
  /** A classic switch has seen a change that is not yet acknowledged or, on the root, not yet over. */
  topologyChangeDetected?: true;
  /** By port; missing where the port does not carry this tree's VLAN. */
  ports: (PortState | undefined)[];
  /** Where the feature is active. The counts start with the scenario's clock. */
  uplinkFast?: { transitions: number };
  backboneFast?: BackboneFastCounters;
}

export interface PortState {
  role: Role;
  state: State;
  held?: Holds;
  cost: number;
  id: PortId;
  /** What the link's designated port last sent, where that is another port. */
  heard?: Vector;
  /** The port that sent `heard`. Seen from outside an MST region, `heard.bridge` is the regional root instead. */
  heardFrom?: PortRef;
  /** The message age that came with `heard`. */
  messageAge?: Time;
  /** It is an edge port now, by PortFast or by auto-edge. */
  edge: boolean;
  /** A rapid port that has fallen back to 802.1D BPDUs. */
  classicPeer?: boolean;
  /** On an MST switch: what it has heard beyond the edge of its region. */
  boundary?: 'stp' | 'rstp' | 'pvst';
  /** UplinkFast keeps this better uplink blocked until its hold ends. */
  uplinkHold?: boolean;
  /** A leg on a secondary peer, which takes its role and state from the primary's. */
  follows?: boolean;
}

export type VectorField = 'root' | 'rootCost' | 'regionalRoot' | 'internalCost' | 'bridge' | 'port' | 'receivingPort';

/** The comparison that gave a port its role. */
export interface Decision {
  /**
   * `root-port`: two ways to the root from one switch; costs include each receiving port's.
   * `designated`: what this port would send on its link against what another port sends, or would send.
   */
  contest: 'root-port' | 'designated';
  own: Candidate;
  rival: Candidate;
  won: boolean;
  /** The first field in which they differ. */
  field: VectorField;
}

export interface Candidate extends Vector {
  /** The port that this candidate speaks for: in a `root-port` contest, the receiving one. */
  at: { switch: number; port: number };
  receivingPort?: PortId;
}
