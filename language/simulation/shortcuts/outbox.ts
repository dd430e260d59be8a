import type { Frame } from '../../protocol/bpdu.js';
import type { Endpoint } from '../engine/cabling.js';

/** What each port has sent toward sleeping switches in this instant. It is reused, so that a hello allocates nothing. */
export class Outbox {
  senders: Endpoint[] = [];
  private readonly frames: Frame[][];
  private readonly counts: Int32Array;

  constructor(endpoints: number) {
    this.frames = Array.from({ length: endpoints }, (): Frame[] => []);
    this.counts = new Int32Array(endpoints);
  }

  add(from: Endpoint, frame: Frame): void {
    const index = this.counts[from.id]++;
    this.frames[from.id][index] = frame;
    if (index === 0) this.senders.push(from);
  }

  count(from: Endpoint): number {
    return this.counts[from.id];
  }

  first(from: Endpoint): Frame {
    return this.frames[from.id][0];
  }

  framesOf(from: Endpoint): Frame[] {
    return this.frames[from.id].slice(0, this.counts[from.id]);
  }

  clear(): void {
    if (!this.senders.length) return;
    for (const { id } of this.senders) this.counts[id] = 0;
    this.senders = [];
  }
}
