// The lanes with the playhead over them. Only the lanes in sight are drawn, and moving the playhead redraws none.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { toSeconds, type Time } from '../../../language/network/time.js';
import { THEMED as palette } from '../../../language/report/timeline/drawing/palette.js';
import {
  Grid,
  gutterOf,
  Hatching,
  LaneRow,
  Ruler,
  RULER_HEIGHT,
} from '../../../language/report/timeline/drawing/lanes.js';
import { clamp } from '../../../language/report/timeline/layout/geometry.js';
import { FONT } from '../../../language/report/timeline/layout/text.js';
import { formatMoment, scaleOf, type Axis } from '../../../language/report/timeline/axis.js';
import { heightOf, lanesOf, type Lane } from '../../../language/report/timeline/lanes.js';
import type { Timeline } from '../../../language/report/timeline/model.js';
import type { TreeView } from '../../../language/report/timeline/view.js';
import { changesUpTo, countUpTo } from '../../../language/report/timeline/track.js';
import { IconButton, onKeys } from '../controls.js';
import { usePersisted, useSize } from '../hooks.js';
import { roundTime, type Playhead } from './playhead.js';

/** Within this many pixels, the playhead snaps to a change. */
const SNAP = 5;
const NARROWEST_WINDOW = 1e-6;
const OVERSCAN = 120;

interface LanesPanelProps {
  timeline: Timeline;
  view: TreeView;
  axis: Axis;
  moments: Time[];
  playhead: Playhead;
  selectedEnd?: number;
  onLane(lane: Lane): void;
  /** Shown under the lanes, beside the zoom buttons. */
  children?: ComponentChildren;
}

export function LanesPanel({
  timeline,
  view,
  axis,
  moments,
  playhead,
  selectedEnd,
  onLane,
  children,
}: LanesPanelProps): VNode {
  const [scroller, { width, height }] = useSize<HTMLDivElement>();
  const lanes = useMemo(() => lanesOf(timeline, view), [timeline, view]);
  const flags = useMemo(() => timeline.events.filter(({ kind }) => kind === 'scenario'), [timeline]);
  const [[from, to], setWindow] = usePersisted<[number, number]>('time window', [0, 1]);
  const scale = useMemo(() => {
    const gutter = Math.round(gutterOf(lanes, width));
    return scaleOf(axis, gutter, Math.max(gutter + 1, width - 10), [from, to]);
  }, [axis, lanes, width, from, to]);
  const [scrolled, setScrolled] = useState(0);
  const slider = useRef<HTMLDivElement>(null);
  const { at, moveTo } = playhead;
  const position = playhead.glide?.position ?? axis.positionOf(at);
  const span = to - from;

  const show = (start: number, length: number): void => {
    const left = clamp(start, 0, 1 - length);
    setWindow([left, left + length]);
  };
  const zoom = (factor: number, about = clamp(position, from, to)): void => {
    const length = clamp(span / factor, NARROWEST_WINDOW, 1);
    show(about - ((about - from) * length) / span, length);
  };
  useLayoutEffect(() => {
    if (position < from || position > to + 1e-9) show(position - span / (playhead.playing ? 10 : 2), span);
  }, [position]);

  const selected = useMemo(
    () => lanes.find(({ end }) => end !== undefined && end === selectedEnd),
    [lanes, selectedEnd],
  );
  useLayoutEffect(() => {
    const list = scroller.current!;
    if (selected && (selected.top < list.scrollTop || selected.top + selected.height > list.scrollTop + height))
      list.scrollTop = selected.top;
  }, [selectedEnd]);

  const xOf = (event: MouseEvent): number =>
    event.clientX - (event.currentTarget as Element).getBoundingClientRect().left;
  const scrub = (event: PointerEvent): void => {
    const x = xOf(event);
    const time = scale.timeAt(x);
    const next = changesUpTo(moments, time);
    // Of changes that share a pixel, the last shows where they lead.
    const near = [moments[next - 1], moments[next]]
      .filter((moment) => moment !== undefined && Math.abs(scale.x(moment) - x) <= SNAP)
      .sort((a, b) => Math.abs(scale.x(a) - x) - Math.abs(scale.x(b) - x))[0];
    if (near === undefined) moveTo(roundTime(time, moments, axis, (2 * span) / width));
    else moveTo(moments[changesUpTo(moments, Math.max(near, scale.timeAt(scale.x(near) + 0.5))) - 1]);
  };
  const dragging = {
    onPointerDown: (event: PointerEvent) => {
      if (event.button || xOf(event) < scale.left - SNAP) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      scrub(event);
    },
    onPointerMove: (event: PointerEvent) =>
      (event.currentTarget as Element).hasPointerCapture(event.pointerId) && scrub(event),
    onMouseDown: (event: MouseEvent) => {
      event.preventDefault();
      slider.current!.focus({ preventScroll: true });
    },
    onWheel: (event: WheelEvent) => {
      const pixel = span / (scale.right - scale.left);
      if (event.ctrlKey || event.metaKey)
        zoom(2 ** clamp(-event.deltaY / 50, -0.6, 0.6), from + (xOf(event) - scale.left) * pixel);
      else if (span < 1 && Math.abs(event.deltaX) > Math.abs(event.deltaY)) show(from + event.deltaX * pixel, span);
      else return;
      event.preventDefault();
    },
  };
  const nudge = (share: number): void =>
    moveTo(roundTime(axis.timeAt(position + share * span), moments, axis, span / 400));
  const arrow = (direction: 1 | -1) => (event: KeyboardEvent) =>
    event.shiftKey ? nudge(direction / 100) : playhead.step(direction);
  const keys = onKeys({
    ArrowLeft: arrow(-1),
    ArrowDown: arrow(-1),
    ArrowRight: arrow(1),
    ArrowUp: arrow(1),
    PageDown: () => nudge(-0.1),
    PageUp: () => nudge(0.1),
    Home: () => moveTo(axis.start),
    End: () => moveTo(axis.end),
    '+': () => zoom(2),
    '=': () => zoom(2),
    '-': () => zoom(0.5),
    '0': () => show(0, 1),
  });

  const laneAt = (y: number): number => Math.max(0, countUpTo(lanes, y, ({ top }) => top) - 1);
  const inSight = lanes.slice(laneAt(scrolled - OVERSCAN), laneAt(scrolled + height + 2 * OVERSCAN) + 1);
  const top = inSight[0]?.top ?? 0;
  const drawn = heightOf(inSight) - top + 4;
  const x = scale.left + ((position - from) / span) * (scale.right - scale.left);
  const clickTitle = (event: MouseEvent): void => {
    const y = top + event.clientY - (event.currentTarget as Element).getBoundingClientRect().top;
    if (xOf(event) < scale.left - SNAP && lanes.length) onLane(lanes[laneAt(y)]);
  };
  return (
    <section aria-label="Lanes">
      <div class="lanes">
        <div
          ref={slider}
          class="ruler"
          role="slider"
          tabindex={0}
          aria-label="Playhead"
          aria-valuemin={0}
          aria-valuemax={toSeconds(Math.max(axis.end, at))}
          aria-valuenow={toSeconds(Math.max(0, at))}
          aria-valuetext={formatMoment(at)}
          onKeyDown={keys}
          {...dragging}
        >
          <svg width={width} height={RULER_HEIGHT} font-family={FONT} aria-hidden="true">
            <Ruler palette={palette} scale={scale} flags={flags} />
          </svg>
        </div>
        <div
          class="scroller"
          ref={scroller}
          tabindex={heightOf(lanes) + 4 > height ? 0 : undefined}
          role="img"
          aria-label="A lane for each port that changes. The list of what happened says the same in words."
          onScroll={(event) => setScrolled(Math.floor(event.currentTarget.scrollTop / OVERSCAN) * OVERSCAN)}
        >
          <div style={{ height: `${heightOf(lanes) + 4}px` }}>
            <svg
              width={width}
              height={drawn}
              viewBox={`0 ${top} ${width} ${drawn}`}
              style={{ top: `${top}px` }}
              font-family={FONT}
              onClick={clickTitle}
              {...dragging}
            >
              <Hatching palette={palette} />
              {selected && <rect class="chosen" y={selected.top + 2} width={width} height={selected.height} />}
              <Grid palette={palette} scale={scale} flags={flags} top={top} height={drawn} />
              {inSight.map((lane) => (
                <LaneRow key={lane.top} palette={palette} scale={scale} lane={lane} />
              ))}
            </svg>
          </div>
        </div>
        {x >= scale.left - 1 && x <= scale.right + 1 && (
          <div class="playhead" style={{ transform: `translateX(${x}px)` }} />
        )}
      </div>
      <div class="under">
        <div class="zoom" role="group" aria-label="Time zoom">
          <IconButton icon="minus" label="Show more time" onClick={() => zoom(0.5)} />
          <IconButton icon="plus" label="Show less time" shortcut="Ctrl and the wheel" onClick={() => zoom(2)} />
          <IconButton icon="fit" label="Show the whole run" onClick={() => show(0, 1)} />
        </div>
        {children}
      </div>
    </section>
  );
}
