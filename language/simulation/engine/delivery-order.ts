import type { Instant } from './event-queue.js';

const NONE = -1;

/** Groups an instant's frames by switch, each switch's in their fixed order, without sorting the whole. */
export class DeliveryOrder {
  /** The index of the frame that follows each one at its switch, or -1. */
  readonly next: number[] = [];
  private readonly first: Int32Array;
  private readonly last: Int32Array;

  constructor(switches: number) {
    this.first = new Int32Array(switches).fill(NONE);
    this.last = new Int32Array(switches);
  }

  link(instant: Instant): void {
    const { first, last, next } = this;
    for (let i = 0; i < instant.count; i++) {
      const sw = instant.to[i].switch;
      next[i] = NONE;
      if (first[sw] === NONE) first[sw] = last[sw] = i;
      else if (instant.compare(last[sw], i) <= 0) last[sw] = next[last[sw]] = i;
      else if (instant.compare(first[sw], i) > 0) {
        next[i] = first[sw];
        first[sw] = i;
      } else {
        let before = first[sw];
        while (instant.compare(next[before], i) <= 0) before = next[before];
        next[i] = next[before];
        next[before] = i;
      }
    }
  }

  /** A switch's first frame, once; then -1. */
  takeFirst(sw: number): number {
    const index = this.first[sw];
    this.first[sw] = NONE;
    return index;
  }
}
