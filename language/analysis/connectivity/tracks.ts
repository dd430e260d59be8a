// Where some switches stood through a run, and the longest time that two such tracks were apart.
import type { Time } from '../../network/time.js';
import type { Epoch } from './epochs.js';

/** The largest of the sets into which forwarding ports divide what cables join. */
export const MAIN = 0;

/** From this epoch on: the set that cables join them to, and the set that forwarding ports do. */
export interface Leg {
  epoch: number;
  cabledTo: number;
  joinedTo: number;
}

export type Track = Leg[];

export interface Span {
  from: Time;
  to: Time;
}

export function isOutside({ joinedTo }: Leg): boolean {
  return joinedTo !== MAIN;
}

export function timeOf(epochs: readonly Epoch[], epoch: number, end: Time): Time {
  return epoch < epochs.length ? Math.min(epochs[epoch].from, end) : end;
}

/** Within `start` to `end`. */
export function longestApart(
  a: Track,
  b: Track,
  epochs: readonly Epoch[],
  end: Time,
  start: Time = 0,
): Span | undefined {
  let longest: Span | undefined;
  let since = start;
  for (let i = 0, j = 0, next = 0; next < epochs.length;) {
    const apart = a[i].cabledTo === b[j].cabledTo && a[i].joinedTo !== b[j].joinedTo;
    const nextOfA = i + 1 < a.length ? a[i + 1].epoch : epochs.length;
    const nextOfB = j + 1 < b.length ? b[j + 1].epoch : epochs.length;
    next = Math.min(nextOfA, nextOfB);
    const to = Math.max(start, timeOf(epochs, next, end));
    if (!apart) since = to;
    else if (to - since > (longest ? longest.to - longest.from : 0)) longest = { from: since, to };
    if (nextOfA === next) i++;
    if (nextOfB === next) j++;
  }
  return longest;
}

/** Two tracks are apart only while one of them is outside, which bounds each pair and spares trying most. */
export function longestOfAll(
  tracks: Track[],
  epochs: readonly Epoch[],
  end: Time,
): (Span & { tracks: [Track, Track] }) | undefined {
  if (!tracks.some((track) => track.some(isOutside))) return undefined;
  const distinct = new Map(
    tracks
      .toReversed()
      .map((track) => [track.map(({ epoch, cabledTo, joinedTo }) => `${epoch} ${cabledTo} ${joinedTo}`).join(), track]),
  );
  const ranked = [...distinct.values()]
    .reverse()
    .map((track) => ({ track, outside: spansOutside(track, epochs, end) }));
  const total = (spans: Span[]): Time => spans.reduce((sum, { from, to }) => sum + to - from, 0);
  const bounds = new Map(ranked.map((entry) => [entry, total(entry.outside)]));
  ranked.sort((a, b) => bounds.get(b)! - bounds.get(a)!);
  const limits = ranked.map((entry) => bounds.get(entry)!);
  const ceiling = longestCovered(ranked.flatMap(({ outside }) => outside));

  let best: (Span & { tracks: [Track, Track] }) | undefined;
  let record = 0;
  for (let i = 0; i < ranked.length && 2 * limits[i] > record && record < ceiling; i++) {
    // Those that were outside least go first, so that of equal pairs the one with the main part is found.
    for (let j = ranked.length - 1; j > i && record < ceiling; j--) {
      if (limits[i] + limits[j] <= record) continue;
      const span = longestApart(ranked[i].track, ranked[j].track, epochs, end);
      if (!span || span.to - span.from <= record) continue;
      best = { from: span.from, to: span.to, tracks: [ranked[i].track, ranked[j].track] };
      record = span.to - span.from;
    }
  }
  return best;
}

function spansOutside(track: Track, epochs: readonly Epoch[], end: Time): Span[] {
  return track.flatMap((leg, index) =>
    isOutside(leg)
      ? [{ from: timeOf(epochs, leg.epoch, end), to: timeOf(epochs, track[index + 1]?.epoch ?? Infinity, end) }]
      : [],
  );
}

function longestCovered(spans: Span[]): Time {
  let [longest, since, until] = [0, 0, 0];
  for (const { from, to } of spans.sort((a, b) => a.from - b.from)) {
    if (from > until) since = from;
    until = Math.max(until, to);
    longest = Math.max(longest, until - since);
  }
  return longest;
}
