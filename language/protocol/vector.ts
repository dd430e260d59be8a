import type { PortRef } from '../network/model.js';

/**
 * A bridge ID has 64 bits, more than a number holds. Only its order matters, so the MAC address is replaced by its rank
 * among the network's addresses.
 */
export type PackedBridgeId = number;
export type PackedPortId = number;

const RANKS = 32_768;
const PORT_NUMBERS = 65_536;

export const packBridgeId = (priority: number, macRank: number): PackedBridgeId => priority * RANKS + macRank;
export const priorityOfBridge = (id: PackedBridgeId): number => Math.floor(id / RANKS);
export const rankOfBridge = (id: PackedBridgeId): number => id % RANKS;
export const packPortId = (priority: number, number: number): PackedPortId => priority * PORT_NUMBERS + number;
export const priorityOfPort = (id: PackedPortId): number => Math.floor(id / PORT_NUMBERS);
export const numberOfPort = (id: PackedPortId): number => id % PORT_NUMBERS;

/**
 * 802.1Q 13.10. Outside the CIST of an MST region each bridge is its own regional root at no internal cost, which
 * leaves the four fields of 802.1D.
 */
export interface PriorityVector {
  readonly root: PackedBridgeId;
  readonly rootCost: number;
  readonly regionalRoot: PackedBridgeId;
  readonly internalCost: number;
  readonly bridge: PackedBridgeId;
  readonly port: PackedPortId;
  /** Not on the wire, and never compared: explanations name the sender with it. */
  readonly sender: PortRef;
}

/** A vector of 802.1D's four fields. */
export function plainVector(
  root: PackedBridgeId,
  rootCost: number,
  bridge: PackedBridgeId,
  port: PackedPortId,
  sender: PortRef,
): PriorityVector {
  return { root, rootCost, regionalRoot: bridge, internalCost: 0, bridge, port, sender };
}

/** Negative where `a` is better. */
export function compareVectors(a: PriorityVector, b: PriorityVector): number {
  if (a === b) return 0;
  return (
    a.root - b.root ||
    a.rootCost - b.rootCost ||
    a.regionalRoot - b.regionalRoot ||
    a.internalCost - b.internalCost ||
    a.bridge - b.bridge ||
    a.port - b.port
  );
}

/** By address, whatever the priorities. */
export function sameBridge(a: PackedBridgeId, b: PackedBridgeId): boolean {
  return rankOfBridge(a) === rankOfBridge(b);
}

/** By address and port number, whatever the priorities. */
export function sameSender(a: PriorityVector, b: PriorityVector): boolean {
  return sameBridge(a.bridge, b.bridge) && numberOfPort(a.port) === numberOfPort(b.port);
}
