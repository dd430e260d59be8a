// The time axis. It is linear but for a few bursts, which it stretches so that 5 ms can be read beside 50 s.
import { scaleLinear } from 'd3-scale';
import { MILLISECOND, SECOND, type Time, type Interval } from '../../network/time.js';
import { clamp } from './layout/geometry.js';
import { textWidth } from './layout/text.js';
import { BEFORE, type Timeline } from './model.js';

const MOST_BURSTS = 4;
/** A span shorter than this share of the run would be a few pixels wide. */
const UNSEEN = 1 / 120;
const LEAD_IN = 0.07;
const TICK_SPACING = 70;
export const TICK_SIZE = 11;

/** Positions run from 0 to 1. */
export interface Axis {
  pieces: (Interval & { stretched: boolean })[];
  start: Time;
  end: Time;
  positionOf(time: Time): number;
  timeAt(position: number): Time;
}

/** The part of the axis that is in view, between two x coordinates. */
export interface Scale {
  axis: Axis;
  left: number;
  right: number;
  /** Not clamped to the view. */
  x(time: Time): number;
  timeAt(x: number): Time;
}

/** Picks the stretches of time to enlarge: clusters of `brief` intervals too short to see. `moments` is sorted. */
export function burstsOf(brief: (Interval & { weight: number })[], moments: Time[], end: Time): Interval[] {
  const bursts: typeof brief = [];
  const unseen = brief.filter(({ from, to }) => to > from && to - from < end * UNSEEN);
  for (const span of unseen.sort((a, b) => a.from - b.from)) {
    const last = bursts.at(-1);
    if (last && span.from - last.to <= 4 * Math.min(last.to - last.from, span.to - span.from)) {
      last.to = Math.max(last.to, span.to);
      last.weight += span.weight;
    } else bursts.push({ ...span });
  }
  const chosen = bursts
    .filter(({ from, to }) => to - from < 4 * end * UNSEEN)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_BURSTS)
    .sort((a, b) => a.from - b.from);
  const spans: Interval[] = [];
  for (const { from, to } of chosen) {
    const near = moments.filter((at) => at >= from - 3 * (to - from) && at <= to + 3 * (to - from));
    const [first, last] = [Math.min(from, near[0] ?? from), Math.max(to, near.at(-1) ?? to)];
    const span = { from: first, to: Math.ceil(last + (last - first) / 5) };
    const previous = spans.at(-1);
    if (previous && span.from <= previous.to) previous.to = Math.max(previous.to, span.to);
    else spans.push(span);
  }
  return spans;
}

export function axisOf({ end: runEnd, bursts: all, events }: Timeline, stretch = true): Axis {
  const bursts = stretch ? all : [];
  const last = Math.max(runEnd, events.at(-1)?.at ?? 0, all.at(-1)?.to ?? 0);
  const end = last ? Math.ceil(last * 1.1) : 10 * SECOND;
  const lead = events[0]?.at === 0 ? LEAD_IN : 0;
  const stretched = bursts.length ? Math.min(0.6, 0.25 + 0.15 * bursts.length) : 0;
  const plain = bursts.reduce((left, { from, to }) => left - (to - from), end);

  const pieces: Axis['pieces'] = [];
  let time = 0;
  for (const burst of [...bursts, { from: end, to: end }]) {
    if (burst.from > time) pieces.push({ from: time, to: burst.from, stretched: false });
    if (burst.to > burst.from) pieces.push({ ...burst, stretched: true });
    time = burst.to;
  }
  const [times, positions] = lead
    ? [
        [BEFORE, 0],
        [0, lead],
      ]
    : [[0], [0]];
  for (const piece of pieces) {
    const share = piece.stretched ? stretched / bursts.length : ((1 - stretched) * (piece.to - piece.from)) / plain;
    times.push(piece.to);
    positions.push(positions[positions.length - 1] + share * (1 - lead));
  }
  const scale = scaleLinear(times, positions).clamp(true);
  // The 1e-4 absorbs rounding error, so that timeAt(positionOf(t)) is t.
  return { pieces, start: times[0], end, positionOf: scale, timeAt: (at) => Math.floor(scale.invert(at) + 1e-4) };
}

export function scaleOf(axis: Axis, left: number, right: number, [from, to] = [0, 1]): Scale {
  const view = scaleLinear([from, to], [left, right]);
  return {
    axis,
    left,
    right,
    x: (time) => view(axis.positionOf(time)),
    timeAt: (x) => axis.timeAt(view.invert(clamp(x, left, right))),
  };
}

export interface Tick {
  x: number;
  /** Empty where it would run into another. */
  label: string;
}

export function ticksOf({ axis, left, right, x, timeAt }: Scale): Tick[] {
  const [first, last] = [timeAt(left), timeAt(right)];
  const edges: Tick[] = first < 0 ? [{ x: (left + x(0)) / 2 - 6, label: 'before' }] : [];
  const inner: Tick[] = [];
  for (const piece of axis.pieces) {
    const [from, to] = [Math.max(piece.from, first), Math.min(piece.to, last)];
    if (from >= to) continue;
    const origin = piece.stretched ? piece.from : 0;
    if (from === piece.from && (piece.stretched || !from)) edges.unshift({ x: x(from), label: formatMoment(from) });
    const count = (x(to) - x(from)) / TICK_SPACING;
    for (const offset of scaleLinear([from - origin, to - origin], [0, 1]).ticks(Math.max(1, count))) {
      if (!offset || !Number.isInteger(offset)) continue;
      inner.push({ x: x(origin + offset), label: `${piece.stretched ? '+' : ''}${formatMoment(offset)}` });
    }
  }
  const kept: Tick[] = [];
  const half = ({ label }: Tick): number => textWidth(label, TICK_SIZE) / 2;
  for (const tick of [...edges, ...inner]) {
    const clear = kept.every((other) => Math.abs(other.x - tick.x) > half(other) + half(tick) + 5);
    if (clear && tick.x + half(tick) <= right + 6) kept.push(tick);
  }
  return kept;
}

/** Exact, in the unit that suits it: `10.002 s`, `4 ms`. */
export function formatMoment(time: Time): string {
  if (time < 0) return 'before';
  return time && time < SECOND / 10 ? `${time / MILLISECOND} ms` : `${time / SECOND} s`;
}
