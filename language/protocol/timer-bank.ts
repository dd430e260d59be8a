import type { Time } from '../network/time.js';

export const STOPPED: Time = Infinity;

/**
 * Every point in time that a bridge stores, in one array, so that the simulation can compare and shift them without
 * knowing the protocol. First come the timers' deadlines. The rest are marks: times that cause nothing when they
 * pass, and that the bridge only compares with the clock.
 */
export class TimerBank {
  /** When the bridge's timers are next checked. Stopping or extending a timer leaves it, so nothing may be due then. */
  alarmAt: Time = STOPPED;

  private constructor(
    readonly slots: Time[],
    private readonly timerCount: number,
  ) {}

  static create(timerCount: number, markCount: number): TimerBank {
    const slots: Time[] = [];
    for (let i = 0; i < timerCount + markCount; i++) slots.push(i < timerCount ? STOPPED : -Infinity);
    return new TimerBank(slots, timerCount);
  }

  copy(shift: Time): TimerBank {
    const slots = this.slots.slice();
    for (let i = 0; i < slots.length; i++) slots[i] += shift;
    return new TimerBank(slots, this.timerCount);
  }

  running(timer: number): boolean {
    return this.slots[timer] !== STOPPED;
  }

  stop(timer: number): void {
    this.slots[timer] = STOPPED;
  }

  mark(mark: number): Time {
    return this.slots[this.timerCount + mark];
  }

  setMark(mark: number, time: Time): void {
    this.slots[this.timerCount + mark] = time;
  }

  /** The first timer from `from` on that is due, or -1. */
  due(now: Time, from: number): number {
    for (let i = from; i < this.timerCount; i++) if (this.slots[i] <= now) return i;
    return -1;
  }

  earliest(): Time {
    let earliest = STOPPED;
    for (let i = 0; i < this.timerCount; i++) if (this.slots[i] < earliest) earliest = this.slots[i];
    return earliest;
  }
}
