// Values that change over a run, kept so that any moment is a binary search away.
import { ensure, firstIndex } from '../../base/collections.js';
import type { Interval, Time } from '../../network/time.js';

/** `values[0]` holds before `at[0]`, and `values[i + 1]` from `at[i]` on. */
export interface Track<T> {
  at: Time[];
  values: T[];
}

/** A value for each of many things, few of which change. */
export interface Tracks<T> {
  initial: T[];
  changing: (Track<T> & { index: number })[];
}

export interface Change<T> {
  index: number;
  at: Time;
  value: T;
}

/** How many of the sorted items are at or before the time. */
export function countUpTo<T>(items: readonly T[], time: number, timeOf: (item: T) => number): number {
  return firstIndex(items, (item) => timeOf(item) > time);
}

export function changesUpTo(times: readonly Time[], time: Time): number {
  return countUpTo(times, time, (at) => at);
}

export function valuesAt<T>({ initial, changing }: Tracks<T>, time: Time): T[] {
  const values = [...initial];
  for (const track of changing) values[track.index] = track.values[changesUpTo(track.at, time)];
  return values;
}

/** The changes must be in order of time. */
export function tracksOf<T>(initial: T[], changes: Change<T>[]): Tracks<T> {
  const tracks = new Map<number, Track<T> & { index: number }>();
  for (const { index, at, value } of changes) {
    const track = ensure(tracks, index, () => ({ index, at: [], values: [initial[index]] }));
    track.at.push(at);
    track.values.push(value);
  }
  return { initial, changing: [...tracks.values()] };
}

export function holds({ from, to }: Interval, time: Time): boolean {
  return from <= time && time < to;
}

export function mergeIntervals(spans: Interval[]): Interval[] {
  const merged: Interval[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = merged.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else merged.push({ from, to });
  }
  return merged;
}

/** Keeps one copy of equal values, and gives each its index. */
export class Interner<T> {
  readonly values: T[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(value: T): number {
    return ensure(this.indexes, JSON.stringify(value), () => this.values.push(value) - 1);
  }
}
