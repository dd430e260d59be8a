// Keeps every frame of a run, decoded.
import { MAX_TRACED_FRAMES } from '../../network/limits.js';
import type { Role } from '../../network/scenario.js';
import {
  AGREEMENT,
  FORWARDING,
  LEARNING,
  PROPOSAL,
  ROLE_BITS,
  ROOT_REACHABLE,
  TOPOLOGY_CHANGE,
  TOPOLOGY_CHANGE_ACK,
  type Bpdu,
  type Frame,
} from '../../protocol/bpdu.js';
import type { Endpoint, Cabling } from '../engine/cabling.js';
import type { BpduFields, BpduFlags, SentFrame, Trace } from './run.js';
import { unpackBridgeId, unpackPortId, unpackVector } from './snapshot.js';
import type { World } from '../engine/world.js';

export function startTrace(world: World, previous: Map<string, Bpdu>): Trace {
  const trace: Trace = { frames: [] };
  const decoded = new WeakMap<Bpdu, BpduFields>();
  world.tap = (from, frame, lost) => {
    if (trace.frames.length >= MAX_TRACED_FRAMES) {
      trace.truncatedAt = world.now;
      world.tap = undefined;
      return;
    }
    const { bpdu, source, tree, vlan, tag } = frame;
    if (!decoded.has(bpdu)) decoded.set(bpdu, decode(world.cabling, bpdu));
    const key = streamOf(from, frame);
    const sent: SentFrame = {
      at: world.now,
      link: from.link,
      from: { switch: from.switch, port: from.port },
      source,
      delay: world.physical.links[from.link].delay,
      lost,
      routine: bpdu.kind !== 'tcn' && previous.get(key) === bpdu,
      tree,
      bpdu: decoded.get(bpdu)!,
    };
    if (vlan) sent.pvst = { vlan, tagged: tag !== 0 };
    previous.set(key, bpdu);
    trace.frames.push(sent);
  };
  return trace;
}

/** Frames of one stream repeat each other while nothing changes. */
export function streamOf(from: Endpoint, { source, tree, vlan }: Frame): string {
  return `${from.id} ${source.switch} ${source.port} ${tree} ${vlan}`;
}

const ROLES: readonly Role[] = ['master', 'alternate', 'root', 'designated'];

function decodeFlags(flags: number, rapid: boolean): BpduFlags {
  const decoded: BpduFlags = {
    topologyChange: (flags & TOPOLOGY_CHANGE) !== 0,
    topologyChangeAck: (flags & TOPOLOGY_CHANGE_ACK) !== 0,
    proposal: (flags & PROPOSAL) !== 0,
    agreement: (flags & AGREEMENT) !== 0,
    learning: (flags & LEARNING) !== 0,
    forwarding: (flags & FORWARDING) !== 0,
  };
  if (rapid) decoded.role = ROLES[(flags & ROLE_BITS) >> 2];
  return decoded;
}

function decode(cabling: Cabling, { kind, flags, vector, messageAge, timers, mst }: Bpdu): BpduFields {
  if (kind === 'tcn') return { kind };
  if (kind === 'rlq-request' || kind === 'rlq-response') {
    const query = {
      kind,
      root: unpackBridgeId(cabling, vector.root),
      asker: unpackBridgeId(cabling, vector.bridge),
      port: unpackPortId(vector.port),
    };
    return kind === 'rlq-request' ? query : { ...query, reachable: (flags & ROOT_REACHABLE) !== 0 };
  }
  const common = { kind, flags: decodeFlags(flags, kind !== 'config'), messageAge, timers };
  if (!mst) return { ...common, vector: unpackVector(cabling, vector, false) };
  const [cist, ...instances] = mst.messages;
  const { name, revision, digest, instances: numbers } = mst.region;
  return {
    ...common,
    vector: unpackVector(cabling, cist.vector, true),
    mst: {
      name,
      revision,
      digest,
      remainingHops: cist.remainingHops,
      instances: instances.map((message, index) => ({
        number: numbers[index],
        flags: decodeFlags(message.flags, true),
        vector: unpackVector(cabling, message.vector, false),
        remainingHops: message.remainingHops,
      })),
    },
  };
}
