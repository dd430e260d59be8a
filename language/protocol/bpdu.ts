import type { PortRef } from '../network/model.js';
import { sameRegion, type RegionId } from '../network/region-id.js';
import type { Timers } from '../network/settings.js';
import type { Time } from '../network/time.js';
import type { BpduKind } from './terms.js';
import { compareVectors, type PriorityVector } from './vector.js';

// The flags octet, 802.1D-2004 figure 9-3.
export const TOPOLOGY_CHANGE = 0x01;
export const PROPOSAL = 0x02;
export const ROLE_BITS = 0x0c;
export const ROLE_MASTER = 0x00;
export const ROLE_ALTERNATE = 0x04;
export const ROLE_ROOT = 0x08;
export const ROLE_DESIGNATED = 0x0c;
export const LEARNING = 0x10;
export const FORWARDING = 0x20;
export const AGREEMENT = 0x40;
export const TOPOLOGY_CHANGE_ACK = 0x80;
/** The same bit, in an MST instance's message. */
export const MASTER = 0x80;
/** Not in the octet: marks a positive answer to BackboneFast's Root Link Query (RLQ). */
export const ROOT_REACHABLE = 0x100;

/**
 * Immutable. A port sends the same object again for as long as the contents stay the same, so the simulation can tell
 * a changed BPDU from a repeated hello by identity.
 */
export interface Bpdu {
  readonly kind: BpduKind;
  readonly flags: number;
  /** As a switch without MST reads it. In an RLQ, `bridge` and `port` are the asker's. */
  readonly vector: PriorityVector;
  readonly messageAge: Time;
  readonly timers: Timers;
  readonly mst: MstPart | undefined;
}

export interface MstPart {
  readonly region: RegionId;
  /** The CIST first, then the instances in order. */
  readonly messages: readonly TreeMessage[];
}

export interface TreeMessage {
  readonly flags: number;
  readonly vector: PriorityVector;
  readonly remainingHops: number;
}

/** A BPDU on a link. */
export interface Frame {
  readonly bpdu: Bpdu;
  readonly source: PortRef;
  /** The index of the sender's tree in the run's record. Not on the wire. */
  readonly tree: number;
  /** The VLAN in a PVST+ frame's TLV; 0 for a frame to the IEEE address. */
  readonly vlan: number;
  /** The 802.1Q tag; 0 for none. */
  readonly tag: number;
  /** The ports that have flooded this frame, each with its tag. Each does so once, so that a loop cannot swamp the simulation. */
  readonly floodedBy: Set<number> | undefined;
}

export function makeBpdu(
  kind: BpduKind,
  flags: number,
  vector: PriorityVector,
  messageAge: Time,
  timers: Timers,
  mst?: MstPart,
): Bpdu {
  return { kind, flags, vector, messageAge, timers, mst };
}

export function sameTimers(a: Timers, b: Timers): boolean {
  return a === b || (a.hello === b.hello && a.maxAge === b.maxAge && a.forwardDelay === b.forwardDelay);
}

function sameMessage(a: Bpdu | TreeMessage, b: Bpdu | TreeMessage, ignoredFlags: number): boolean {
  return ((a.flags ^ b.flags) & ~ignoredFlags) === 0 && compareVectors(a.vector, b.vector) === 0;
}

export function sameBpdu(a: Bpdu, b: Bpdu, ignoredFlags = 0): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.messageAge !== b.messageAge) return false;
  if (!sameMessage(a, b, ignoredFlags) || !sameTimers(a.timers, b.timers)) return false;
  if (!a.mst || !b.mst) return a.mst === b.mst;
  if (!sameRegion(a.mst.region, b.mst.region)) return false;
  for (let i = 0; i < a.mst.messages.length; i++) {
    const [x, y] = [a.mst.messages[i], b.mst.messages[i]];
    if (x.remainingHops !== y.remainingHops || !sameMessage(x, y, ignoredFlags)) return false;
  }
  return true;
}
