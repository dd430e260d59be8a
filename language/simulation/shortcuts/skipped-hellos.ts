// Knowing when nothing more can change. A network is steady when a whole period of hellos has carried no news and has
// left every timer either one period later or untouched: the next period is then the same again, until an untouched
// timer expires. Those periods can be skipped.
import type { Time } from '../../network/time.js';
import type { Arrival } from '../engine/event-queue.js';
import type { World } from '../engine/world.js';

interface Sample {
  at: Time;
  /** Every slot of every bridge's timer bank. */
  slots: Float64Array;
  inFlight: Arrival[];
}

export class SteadyWatch {
  private sample: Sample | undefined = undefined;
  private buffer = new Float64Array();

  constructor(
    private readonly world: World,
    private readonly period: Time,
  ) {}

  /** Call once a period. If the network is steady, returns the time of the next thing to happen, which may be never. */
  check(): Time | undefined {
    const { world, period, sample } = this;
    if (world.lastDisturbance > world.now - period) return (this.sample = undefined);
    const next = sample?.at === world.now - period ? this.compare(sample) : undefined;
    if (next === undefined) this.takeSample();
    return next;
  }

  private takeSample(): void {
    const { awake } = this.world;
    let length = 0;
    for (const node of awake) for (const { bank } of node.bridges) length += bank.slots.length;
    if (this.buffer.length < length) this.buffer = new Float64Array(length);
    const slots = this.buffer;
    let index = 0;
    for (const node of awake)
      for (const { bank } of node.bridges) for (let i = 0; i < bank.slots.length; i++) slots[index++] = bank.slots[i];
    this.sample = { at: this.world.now, slots, inFlight: this.world.queue.inFlight() };
  }

  private compare(sample: Sample): Time | undefined {
    const { world, period } = this;
    let next = world.queue.nextAction();
    let index = 0;
    for (const node of world.awake) {
      for (const { bank } of node.bridges) {
        for (let i = 0; i < bank.slots.length; i++) {
          const time = bank.slots[i];
          const before = sample.slots[index++];
          if (time !== before) {
            if (time !== before + period) return undefined;
          } else if (time > world.now) next = Math.min(next, time);
          else if (time > sample.at) return undefined;
        }
      }
    }
    const inFlight = world.queue.inFlight();
    const repeats = (arrival: Arrival, i: number): boolean => {
      const before = sample.inFlight[i];
      return arrival.at === before.at + period && arrival.to === before.to && arrival.frame.bpdu === before.frame.bpdu;
    };
    return inFlight.length === sample.inFlight.length && inFlight.every(repeats) ? next : undefined;
  }

  /** After a `check` that found it steady: jumps over all the whole periods that end before `limit`. */
  skipTo(limit: Time): void {
    const { world, period } = this;
    const jump = Math.floor((limit - 1 - world.now) / period) * period;
    if (jump <= 0) return;
    world.queue.skip(jump);
    world.now += jump;
    let index = 0;
    for (const node of world.awake) {
      for (const bridge of node.bridges) {
        const { slots } = bridge.bank;
        for (let i = 0; i < slots.length; i++) if (slots[i] !== this.sample!.slots[index++]) slots[i] += jump;
        bridge.setAlarm(bridge.bank.earliest());
      }
    }
    this.sample = undefined;
  }
}
