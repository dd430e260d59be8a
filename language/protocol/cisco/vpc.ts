// What spanning tree does differently on a vPC or MLAG peer. Who is primary is in simulation/engine/chassis-pairs.ts.
import { SECOND, type Time } from '../../network/time.js';
import type { RapidBridge } from '../rstp/rapid-bridge.js';
import type { RapidTreePort } from '../rstp/rapid-port.js';
import {
  compareVectors,
  packBridgeId,
  priorityOfBridge,
  rankOfBridge,
  type PackedBridgeId,
  type PriorityVector,
} from '../vector.js';

/** Cisco gives this as the loss when the root moves from one peer to the other, which `peer-switch` avoids. */
export const RESYNC_TIME: Time = 3 * SECOND;

export function isPeerLink({ config: { pair } }: RapidBridge, port: { index: number }): boolean {
  return pair !== undefined && pair.peerLink === port.index;
}

/** The sender in a port's BPDUs: the pair on a leg, and the chassis on any other port. */
export function senderId({ config: { pair, ports }, trees }: RapidBridge, port: RapidTreePort): PackedBridgeId {
  const { id } = trees[port.slot];
  return pair ? packBridgeId(priorityOfBridge(id), ports[port.index].leg ? pair.systemMac : pair.ownMac) : id;
}

/** Negative where what a port has heard beats its own vector. On the peer link, the primary wins at equal cost. */
export function compareOnLink(
  bridge: RapidBridge,
  port: RapidTreePort,
  heard: PriorityVector,
  own: PriorityVector,
): number {
  if (!isPeerLink(bridge, port)) return compareVectors(heard, own);
  const { region, pair } = bridge.config;
  const inRegion =
    region && port.slot === 0 ? heard.regionalRoot - own.regionalRoot || heard.internalCost - own.internalCost : 0;
  return heard.root - own.root || heard.rootCost - own.rootCost || inRegion || (pair!.secondary ? -1 : 1);
}

export function movesBetweenPeers(
  { config: { pair } }: RapidBridge,
  from: PackedBridgeId,
  to: PackedBridgeId,
): boolean {
  const isPeer = (id: PackedBridgeId): boolean => [pair!.ownMac, pair!.peerMac].includes(rankOfBridge(id));
  return pair !== undefined && rankOfBridge(from) !== rankOfBridge(to) && isPeer(from) && isPeer(to);
}
