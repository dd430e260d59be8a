/** A moment or a duration, in whole microseconds. */
export type Time = number;

/** From one moment up to another. */
export interface Interval {
  from: Time;
  to: Time;
}

export const MILLISECOND: Time = 1_000;
export const SECOND: Time = 1_000_000;

export function lengthOf(interval: Interval | undefined): Time {
  return interval ? interval.to - interval.from : 0;
}

export function toSeconds(time: Time): number {
  return time / SECOND;
}

/** For people: `48 s`, `1.5 s`, `4 ms`. Milliseconds of link delay are noise beside whole seconds, so they round away. */
export function formatTime(time: Time): string {
  if (time === 0) return '0 s';
  if (Math.abs(time) < 999.5 * MILLISECOND) return `${Number((time / MILLISECOND).toPrecision(3))} ms`;
  return `${Number(toSeconds(time).toFixed(1))} s`;
}

/** To the microsecond, for a moment on the clock or where rounding would mislead: `10.002 s`. */
export function formatExactTime(time: Time): string {
  return `${toSeconds(time)} s`;
}
