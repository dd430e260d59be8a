// BPDUs as bytes on the wire: 802.1D-2004 clause 9, 802.1Q clause 14, and Cisco's SNAP forms.
import type { Network } from '../../network/model.js';
import type { Role } from '../../network/scenario.js';
import { SECOND, type Time } from '../../network/time.js';
import type { BpduFields, BpduFlags } from '../../simulation/record/run.js';
import type { BridgeId, PortId } from '../../simulation/record/state.js';
import { macOf } from '../../simulation/record/state.js';

const BRIDGE_GROUP = 0x0180_c200_0000;
const SHARED_SPANNING_TREE = 0x0100_0ccc_cccd;
const LLC = [0x42, 0x42, 0x03];
export const CISCO_SNAP = [0xaa, 0xaa, 0x03, 0x00, 0x00, 0x0c];
const CISCO_PIDS = { pvst: 0x010b, 'rlq-request': 0x0108, 'rlq-response': 0x0109 };
const VERSIONS = { config: 0, rst: 2, mst: 3 };
const ROLES: Record<Role, number> = { master: 0, disabled: 0, alternate: 1, backup: 1, root: 2, designated: 3 };
/** Without the frame check sequence, which captures leave out. */
export const SHORTEST_FRAME = 60;

export type Bytes = number[];
type Configuration = Extract<BpduFields, { vector: unknown }>;

export interface Framing {
  source: number;
  /** The priority that a bridge ID has in this frame's VLAN, where that is not the one given. */
  priorityOf?(id: BridgeId): number;
  pvst?: { vlan: number; tagged: boolean };
}

export function bigEndian(value: number, size: number): Bytes {
  return Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** (size - 1 - i)) % 256);
}

export function padded(bytes: Bytes, size: number): Bytes {
  return bytes.concat(Array<number>(Math.max(0, size - bytes.length)).fill(0));
}

function cost(value = 0): Bytes {
  return bigEndian(Math.min(value, 2 ** 32 - 1), 4);
}

function timer(time: Time): Bytes {
  return bigEndian(Math.min(0xffff, Math.round((time * 256) / SECOND)), 2);
}

/** Four bits of priority and twelve of number; a priority in finer steps is 802.1D-1998's, with eight of each. */
function portId({ priority, number }: PortId): Bytes {
  return bigEndian((priority << 8) | (number & (priority % 16 ? 0xff : 0xfff)), 2);
}

function flagByte(flags: BpduFlags, rapid: boolean): number {
  const { topologyChange, proposal, role, learning, forwarding, agreement, topologyChangeAck } = flags;
  const classic = +topologyChange | (+topologyChangeAck << 7);
  if (!rapid) return classic;
  return (
    classic |
    (+proposal << 1) |
    ((role ? ROLES[role] : 0) << 2) |
    (+learning << 4) |
    (+forwarding << 5) |
    (+agreement << 6)
  );
}

function mstPart({ mst, vector }: Configuration, bridgeId: (id: BridgeId) => Bytes): Bytes {
  if (!mst) return [];
  const body = [
    0,
    ...padded([...new TextEncoder().encode(mst.name).slice(0, 32)], 32),
    ...bigEndian(mst.revision, 2),
    ...(mst.digest.match(/../g) ?? []).map((pair) => parseInt(pair, 16)),
    ...cost(vector.internalCost),
    ...bridgeId(vector.bridge),
    mst.remainingHops,
    ...mst.instances.flatMap(({ flags, vector, remainingHops }) => [
      flagByte(flags, true),
      ...bridgeId(vector.root),
      ...cost(vector.rootCost),
      (vector.bridge.priority >> 8) & 0xf0,
      vector.port.priority & 0xf0,
      remainingHops,
    ]),
  ];
  return [...bigEndian(body.length, 2), ...body];
}

function bpduBytes(bpdu: BpduFields, bridgeId: (id: BridgeId) => Bytes): Bytes {
  if (bpdu.kind === 'tcn') return [0, 0, 0, 0x80];
  if ('asker' in bpdu)
    return padded(
      [0, 0, 0, 0, 0, ...bridgeId(bpdu.root), ...cost(), ...bridgeId(bpdu.asker), ...portId(bpdu.port)],
      35,
    );
  const { kind, flags, vector, messageAge, timers } = bpdu;
  const rapid = kind !== 'config';
  return [
    ...[0, 0, VERSIONS[kind], rapid ? 2 : 0, flagByte(flags, rapid)],
    ...bridgeId(vector.root),
    ...cost(vector.rootCost),
    // To its neighbours a region is one bridge: its regional root.
    ...bridgeId(vector.regionalRoot ?? vector.bridge),
    ...portId(vector.port),
    ...[messageAge, timers.maxAge, timers.hello, timers.forwardDelay].flatMap(timer),
    ...(rapid ? [0] : []),
    ...(kind === 'mst' ? mstPart(bpdu, bridgeId) : []),
  ];
}

export function encodeFrame(network: Network, bpdu: BpduFields, { source, priorityOf, pvst }: Framing): Uint8Array {
  const bridgeId = (id: BridgeId): Bytes => [
    ...bigEndian(priorityOf?.(id) ?? id.priority, 2),
    ...bigEndian(macOf(network, id), 6),
  ];
  const body = bpduBytes(bpdu, bridgeId);
  const snap = (pid: number): Bytes => [...CISCO_SNAP, ...bigEndian(pid, 2)];
  let payload = [...LLC, ...body];
  if ('asker' in bpdu) payload = [...snap(CISCO_PIDS[bpdu.kind]), ...body];
  else if (pvst && bpdu.kind === 'tcn') payload = [...snap(CISCO_PIDS.pvst), ...body];
  else if (pvst) payload = [...snap(CISCO_PIDS.pvst), ...padded(body, 36), 0, 0, 0, 2, ...bigEndian(pvst.vlan, 2)];
  const frame = [
    ...bigEndian(pvst ? SHARED_SPANNING_TREE : BRIDGE_GROUP, 6),
    ...bigEndian(source, 6),
    ...(pvst?.tagged ? [0x81, 0x00, ...bigEndian(0xe000 | pvst.vlan, 2)] : []),
    ...bigEndian(payload.length, 2),
    ...payload,
  ];
  return Uint8Array.from(padded(frame, SHORTEST_FRAME));
}
