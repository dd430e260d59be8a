import type { Time } from '../network/time.js';

/** Distinct times, earliest first. What happens at each is kept elsewhere, so there are no ties to reorder. */
export class TimeHeap {
  private readonly times: Time[] = [];

  peek(): Time {
    return this.times.length ? this.times[0] : Infinity;
  }

  push(time: Time): void {
    const { times } = this;
    let at = times.length;
    for (let parent = (at - 1) >> 1; at > 0 && times[parent] > time; parent = (at - 1) >> 1) {
      times[at] = times[parent];
      at = parent;
    }
    times[at] = time;
  }

  pop(): Time {
    const { times } = this;
    const first = times[0];
    const last = times.pop()!;
    if (!times.length) return first;
    let at = 0;
    for (let child = 1; child < times.length; child = 2 * at + 1) {
      if (child + 1 < times.length && times[child + 1] < times[child]) child++;
      if (times[child] >= last) break;
      times[at] = times[child];
      at = child;
    }
    times[at] = last;
    return first;
  }
}
