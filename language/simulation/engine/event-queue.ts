// Events, gathered by instant. A frame takes at least a microsecond, so switches cannot affect each other within one
// instant, and only the order at each switch matters. That order is fixed (actions, frames by port, alarms) rather than
// first come, first served, so that it is the same however the events came to be queued.
import type { Time } from '../../network/time.js';
import type { Frame } from '../../protocol/bpdu.js';
import type { Bridge } from '../../protocol/bridge.js';
import type { Endpoint } from './cabling.js';
import { MinHeap } from '../../base/min-heap.js';

export interface Arrival {
  at: Time;
  from: Endpoint;
  to: Endpoint;
  frame: Frame;
}

export class Instant {
  at: Time = 0;
  actions: (() => void)[] = [];
  alarms: Bridge[] = [];
  /** Three parallel arrays, reused without being cleared: `count` says how much of them is in use. */
  readonly from: Endpoint[] = [];
  readonly to: Endpoint[] = [];
  readonly frames: Frame[] = [];
  count = 0;

  /** Negative if the frame at `a` is handled before the one at `b`, at the same switch. */
  compare(a: number, b: number): number {
    const { to, from, frames } = this;
    return to[a].port - to[b].port || from[a].order - from[b].order || frames[a].tree - frames[b].tree;
  }
}

export function compareArrivals(a: Arrival, b: Arrival): number {
  return a.at - b.at || a.to.order - b.to.order || a.from.order - b.from.order || a.frame.tree - b.frame.tree;
}

export class EventQueue {
  private heap = new MinHeap();
  private instants = new Map<Time, Instant>();
  private readonly spare: Instant[] = [];
  /** Nearly every frame goes to the same instant as the one before it. */
  private recent: Instant | undefined = undefined;
  pendingActions = 0;

  next(): Time {
    return this.heap.peek();
  }

  private instantAt(at: Time): Instant {
    let instant = this.instants.get(at);
    if (!instant) {
      instant = this.spare.pop() ?? new Instant();
      instant.at = at;
      this.instants.set(at, instant);
      this.heap.push(at);
    }
    return instant;
  }

  addFrame(at: Time, from: Endpoint, to: Endpoint, frame: Frame): void {
    const instant = this.recent?.at === at ? this.recent : (this.recent = this.instantAt(at));
    const index = instant.count++;
    instant.from[index] = from;
    instant.to[index] = to;
    instant.frames[index] = frame;
  }

  addAlarm(at: Time, bridge: Bridge): void {
    this.instantAt(at).alarms.push(bridge);
  }

  addAction(at: Time, action: () => void): void {
    this.instantAt(at).actions.push(action);
    this.pendingActions++;
  }

  /** Whatever is added for the same time afterwards makes a new instant. Give this one back with `recycle`. */
  take(): Instant {
    const at = this.heap.pop();
    const instant = this.instants.get(at)!;
    this.instants.delete(at);
    if (this.recent === instant) this.recent = undefined;
    this.pendingActions -= instant.actions.length;
    return instant;
  }

  recycle(instant: Instant): void {
    instant.count = 0;
    if (instant.actions.length) instant.actions = [];
    if (instant.alarms.length) instant.alarms = [];
    this.spare.push(instant);
  }

  nextAction(): Time {
    let next = Infinity;
    if (this.pendingActions)
      for (const { at, actions } of this.instants.values()) if (actions.length && at < next) next = at;
    return next;
  }

  inFlight(): Arrival[] {
    const arrivals: Arrival[] = [];
    for (const { at, from, to, frames, count } of this.instants.values())
      for (let i = 0; i < count; i++) arrivals.push({ at, from: from[i], to: to[i], frame: frames[i] });
    return arrivals.sort(compareArrivals);
  }

  /** Delays every frame, keeps the actions where they are, and forgets the alarms. */
  skip(time: Time): void {
    const arrivals = this.inFlight();
    const old = this.instants;
    this.instants = new Map();
    this.heap = new MinHeap();
    this.recent = undefined;
    for (const instant of old.values()) {
      if (instant.actions.length) this.instantAt(instant.at).actions = instant.actions;
      this.recycle(instant);
    }
    for (const { at, from, to, frame } of arrivals) this.addFrame(at + time, from, to, frame);
  }
}
