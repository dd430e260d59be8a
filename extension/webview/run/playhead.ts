// Where the playhead is, and how it moves by itself.
import { useEffect, useState } from 'preact/hooks';
import { SECOND, type Time } from '../../../language/network/time.js';
import { clamp } from '../../../language/report/timeline/layout/geometry.js';
import type { Axis } from '../../../language/report/timeline/axis.js';
import { changesUpTo } from '../../../language/report/timeline/track.js';
import { reducesMotion, useHandler, usePersisted } from '../hooks.js';

/** With reduced motion, play steps from change to change at this pace, in milliseconds. */
const STEP_PAUSE = 1500;
/** How long a frame is shown on its way, in milliseconds. */
const FLIGHT = 420;

export interface Playhead {
  at: Time;
  playing: boolean;
  /** During smooth play: the exact position on the axis, and the share of the axis for which a frame is shown moving. */
  glide?: { position: number; flight: number };
  speed: number;
  setSpeed(speed: number): void;
  moveTo(at: Time): void;
  step(direction: 1 | -1): void;
  toggle(): void;
}

export function usePlayhead(axis: Axis, moments: Time[], first: Time): Playhead {
  const [at, setAt] = usePersisted('playhead', first);
  const [speed, setSpeed] = usePersisted('speed', 1);
  const [playing, setPlaying] = useState(false);
  const [position, setPosition] = useState<number>();
  // Play goes evenly along the axis, so a stretched burst runs in slow motion.
  const duration = (1000 * clamp(axis.end / SECOND / 2.5, 10, 40)) / speed;

  const stop = (): void => {
    setPlaying(false);
    setPosition(undefined);
  };
  const beside = (direction: 1 | -1): Time =>
    direction > 0
      ? (moments[changesUpTo(moments, at)] ?? Math.max(at, axis.end))
      : (moments[changesUpTo(moments, at - 1) - 1] ?? axis.start);
  const advance = useHandler((elapsed: number | undefined) => {
    const next = elapsed === undefined ? undefined : (position ?? axis.positionOf(at)) + elapsed / duration;
    const time = next === undefined ? beside(1) : axis.timeAt(next);
    setAt(time);
    if (time >= axis.end) stop();
    else setPosition(next);
  });

  useEffect(() => {
    if (!playing) return undefined;
    if (reducesMotion()) {
      const timer = setInterval(() => advance(undefined), STEP_PAUSE / speed);
      return () => clearInterval(timer);
    }
    let last: number | undefined;
    let request = requestAnimationFrame(function tick(now) {
      // A hidden page gets no frames, and should go on from where it was.
      advance(Math.min(200, now - (last ?? now)));
      last = now;
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, speed]);

  const moveTo = useHandler((time: Time) => {
    stop();
    setAt(time);
  });
  return {
    at,
    playing,
    glide:
      playing && position !== undefined
        ? { position, flight: (FLIGHT * Math.min(1, speed) ** -0.5) / duration }
        : undefined,
    speed,
    setSpeed,
    moveTo,
    step: (direction) => moveTo(beside(direction)),
    toggle: () => {
      if (playing) return moveTo(roundTime(at, moments, axis));
      if (at >= axis.end) setAt(axis.start);
      setPlaying(true);
    },
  };
}

/** The roundest time just before this one at which the network is the same. */
export function roundTime(time: Time, moments: Time[], axis: Axis, tolerance = 0.004): Time {
  const floor = Math.max(
    moments[changesUpTo(moments, time) - 1] ?? axis.start,
    axis.timeAt(axis.positionOf(time) - tolerance),
  );
  for (let unit = 10 * SECOND; unit > 1; unit /= 10) {
    const rounded = Math.floor(time / unit) * unit;
    if (rounded >= floor) return rounded;
  }
  return time;
}
