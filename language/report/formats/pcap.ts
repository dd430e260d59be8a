// A run's BPDUs, pings and dummy multicasts as a pcapng capture with one interface for each link. Timestamps are the scenario's clock.
import type { Outcome } from '../../analysis/runs/outcome.js';
import { printable } from '../../base/plain-text.js';
import { portLabel } from '../../network/labels.js';
import { MAX_TRACED_FRAMES } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import { formatExactTime, type Time } from '../../network/time.js';
import { membersOf, priorityIn } from '../../simulation/engine/tree-plan.js';
import type { SentFrame } from '../../simulation/record/run.js';
import type { Tree } from '../../simulation/record/state.js';
import { encodeFrame } from './bpdu-bytes.js';
import { encodeData } from './data-bytes.js';

const BLOCKS = { section: 0x0a0d0d0a, interface: 1, packet: 6 };
const OPTIONS = { comment: 1, name: 2, description: 3, application: 4 };
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const ETHERNET = 1;
const LOST = 'never received';
/** A frame of a shared tree is written once for each of its VLANs, so the trace's own limit is not enough. */
const MOST_PACKETS = 500_000;

type Options = Partial<Record<keyof typeof OPTIONS, string>>;

class Writer {
  private bytes = new Uint8Array(1 << 16);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  private readonly encoder = new TextEncoder();

  /** Little-endian, so two 16-bit fields are one word with the first in its low half. */
  block(type: number, words: number[], options: Options, data: Uint8Array = new Uint8Array()): void {
    const start = this.length;
    for (const word of [type, 0, ...words]) this.word(word);
    this.data(data);
    for (const [name, text] of Object.entries(options)) {
      const value = this.encoder.encode(printable(text).slice(0, 10_000));
      this.word(OPTIONS[name as keyof Options] + value.length * 2 ** 16);
      this.data(value);
    }
    this.word(0);
    this.word(this.length + 4 - start);
    this.view.setUint32(start + 4, this.length - start, true);
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  private word(value: number): void {
    const at = this.reserve(4);
    this.view.setUint32(at, value, true);
  }

  private data(data: Uint8Array): void {
    const at = this.reserve(Math.ceil(data.length / 4) * 4);
    this.bytes.set(data, at);
  }

  private reserve(size: number): number {
    if (this.length + size > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + size));
      larger.set(this.bytes);
      [this.bytes, this.view] = [larger, new DataView(larger.buffer)];
    }
    return (this.length += size) - size;
  }
}

/** The frames on the wire that a traced one stands for: a PVST+ frame is sent in each VLAN of its tree. */
function packetsOf(network: Network, tree: Tree, { bpdu, source, pvst }: SentFrame): Uint8Array[] {
  const { mac } = network.switches[source.switch];
  if (!pvst || tree.kind !== 'vlan') return [encodeFrame(network, bpdu, { source: mac, pvst })];
  return membersOf(tree).map((member) =>
    encodeFrame(network, bpdu, {
      source: mac,
      pvst: { ...pvst, vlan: member.number },
      priorityOf: (id) => priorityIn(tree, id, member),
    }),
  );
}

/** Packet comments for what the bytes do not show. Wireshark highlights them, so ordinary frames have none. */
function remarksOn(network: Network, { from, source, lost, bpdu }: SentFrame): string[] {
  return [
    from.switch !== source.switch && `passed on by ${portLabel(network, from)}`,
    bpdu.kind === 'rlq-response' && `the root is ${bpdu.reachable ? 'reachable' : 'lost'}`,
    lost && LOST,
  ].filter((remark) => remark !== false);
}

/** The outcome must have a trace, and for traffic its `dataFrames`. `truncatedAt` is where the capture stops short of the run's end. */
export function capture(network: Network, outcome: Outcome): { bytes: Uint8Array; truncatedAt?: Time } {
  if (!outcome.trace) throw new Error('A capture needs a run with a trace.');
  const writer = new Writer();
  const [version, unknownLength] = [1, [0xffffffff, 0xffffffff]];
  const about = { comment: outcome.scenario.title, application: 'Rootward' };
  writer.block(BLOCKS.section, [BYTE_ORDER_MAGIC, version, ...unknownLength], about);
  for (const { name, ends } of network.links) {
    const names = ends.map((end) => (end.kind === 'port' ? portLabel(network, end) : network.hosts[end.host].name));
    writer.block(BLOCKS.interface, [ETHERNET, 0], { name, description: names.join(' -- ') });
  }
  const { dataFrames = [] } = outcome;
  const cuts = [outcome.trace.truncatedAt, dataFrames.at(MAX_TRACED_FRAMES - 1)?.at].filter((at) => at !== undefined);
  let truncatedAt = cuts.length ? Math.min(...cuts) : undefined;
  const frames = [...outcome.trace.frames, ...dataFrames]
    .filter(({ at }) => at <= (truncatedAt ?? at))
    .sort((a, b) => a.at - b.at);
  let count = 0;
  for (const frame of frames) {
    const packets =
      'bpdu' in frame ? packetsOf(network, outcome.initial.trees[frame.tree], frame) : [encodeData(network, frame)];
    count += packets.length;
    const last = count >= MOST_PACKETS || frame === frames.at(-1);
    if (last && frame !== frames.at(-1)) truncatedAt = frame.at;
    const remarks = 'bpdu' in frame ? remarksOn(network, frame) : frame.lost ? [LOST] : [];
    if (last && truncatedAt !== undefined) remarks.push(`the capture is cut short at ${formatExactTime(truncatedAt)}`);
    const options = remarks.length ? { comment: remarks.join('; ') } : {};
    const stamp = [Math.floor(frame.at / 2 ** 32), frame.at % 2 ** 32];
    for (const packet of packets)
      writer.block(BLOCKS.packet, [frame.link, ...stamp, packet.length, packet.length], options, packet);
    if (last) break;
  }
  return { bytes: writer.finish(), truncatedAt };
}

export function toPcapng(network: Network, outcome: Outcome): Uint8Array {
  return capture(network, outcome).bytes;
}
