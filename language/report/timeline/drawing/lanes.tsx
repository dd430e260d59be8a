// The time axis and the lanes under it.
import type { VNode } from 'preact';
import { clamp, greatest, round } from '../layout/geometry.js';
import { LABEL_SIZE } from '../layout/labels.js';
import { firstFit, shorten, textWidth, wrapToPixels } from '../layout/text.js';
import { printable } from '../../../base/plain-text.js';
import { formatMoment, TICK_SIZE, ticksOf, type Scale } from '../axis.js';
import type { Band, Lane } from '../lanes.js';
import { FOREVER, type RunningTimer, type TimelineEvent } from '../model.js';
import type { Interval } from '../../../network/time.js';
import type { Colour, Palette } from './palette.js';
import { Text } from './marks.js';
import { pure } from './pure.js';

export const RULER_HEIGHT = 40;
const TITLE_SIZE = 12;
const BAND_HEIGHT = 20;
const NARROWEST_BOX = 9;
/** Flags nearer than this are drawn as one. */
const FLAG_WIDTH = 9;
const MOST_GRID_LINES = 20;
const HATCHED: Colour[] = ['blocking', 'danger'];

/** The room that the lanes' titles take on the left. */
export function gutterOf(lanes: Lane[], width: number): number {
  return clamp(greatest(lanes.map(({ title }) => textWidth(title, TITLE_SIZE))) + 14, 56, Math.min(220, width * 0.3));
}

/** Needed once in a document. */
export function Hatching({ palette }: { palette: Palette }): VNode {
  return (
    <defs>
      {HATCHED.map((colour) => (
        <pattern id={`hatch-${colour}`} width={6} height={6} patternUnits="userSpaceOnUse">
          <path d="M-1 1L1 -1M0 6L6 0M5 7L7 5" stroke={palette[colour]} stroke-opacity={0.3} />
        </pattern>
      ))}
    </defs>
  );
}

/** The part of a span that is in view. */
function extent({ x, left, right }: Scale, { from, to }: Interval): [number, number] {
  return [round(clamp(x(from), left, right)), round(clamp(x(to), left, right))];
}

interface RulerProps {
  palette: Palette;
  scale: Scale;
  /** The scenario's own events. */
  flags: TimelineEvent[];
}

function flagsInView({ x, left, right }: Scale, flags: TimelineEvent[]): { x: number; texts: string[] }[] {
  const shown: { x: number; texts: string[] }[] = [];
  for (const { at, text } of flags) {
    const last = shown.at(-1);
    if (last && x(at) - last.x < FLAG_WIDTH) last.texts.push(text);
    else if (x(at) >= left && x(at) <= right) shown.push({ x: round(x(at)), texts: [text] });
  }
  return shown;
}

function opening(sentence: string, width: number): string {
  if (textWidth(sentence, LABEL_SIZE, true) <= width) return sentence;
  return `${wrapToPixels(sentence, (width - LABEL_SIZE) / 1.08, LABEL_SIZE)[0]}…`;
}

export const Ruler = pure(({ palette, scale, flags }: RulerProps) => (
  <g>
    <Stretches palette={palette} scale={scale} top={18} height={RULER_HEIGHT - 18} />
    {flagsInView(scale, flags).map(({ x, texts }, i, all) => {
      const words = texts.length > 2 ? `${texts[0]} and ${texts.length - 1} more` : texts.join(', ');
      const room = (all[i + 1]?.x ?? scale.right + 8) - x - 14;
      const before = !i && room < textWidth(words, LABEL_SIZE, true) && x - 10 > room;
      const width = before ? x - 10 : room;
      return (
        <g>
          <title>{printable(words)}</title>
          <path d={`M${x - 4.5} 5h9l-4.5 9Z`} fill={palette.text} />
          {width > Math.min(90, textWidth(words, LABEL_SIZE, true)) && (
            <Text x={before ? x - 8 : x + 8} y={9} fill={palette.text} bold anchor={before ? 'end' : 'start'}>
              {opening(words, width)}
            </Text>
          )}
        </g>
      );
    })}
    <path d={`M${scale.left} ${RULER_HEIGHT - 0.5}H${scale.right}`} stroke={palette.muted} />
    {ticksOf(scale).map(({ x, label }) => (
      <>
        {label !== 'before' && <path d={`M${round(x)} ${RULER_HEIGHT - 5}v5`} stroke={palette.muted} />}
        <Text x={x} y={RULER_HEIGHT - 13} size={TICK_SIZE} anchor="middle" fill={palette.muted}>
          {label}
        </Text>
      </>
    ))}
  </g>
));

/** Shades where the axis is stretched. */
function Stretches({
  palette,
  scale,
  top,
  height,
}: Omit<RulerProps, 'flags'> & { top: number; height: number }): VNode {
  return (
    <>
      {scale.axis.pieces.map((piece) => {
        const [from, to] = extent(scale, piece);
        return (
          piece.stretched &&
          to > from && (
            <rect x={from} y={top} width={round(to - from)} height={height} fill={palette.muted} fill-opacity={0.1} />
          )
        );
      })}
    </>
  );
}

/** What lies behind the lanes. */
export const Grid = pure(({ palette, scale, flags, top, height }: RulerProps & { top: number; height: number }) => (
  <g>
    <Stretches palette={palette} scale={scale} top={top} height={height} />
    {flagsInView(scale, flags).map(
      ({ x }, _, all) =>
        all.length <= MOST_GRID_LINES && (
          <path d={`M${x} ${top}v${height}`} stroke={palette.muted} stroke-dasharray="2 3" />
        ),
    )}
  </g>
));

export const LaneRow = pure(({ palette, scale, lane }: { palette: Palette; scale: Scale; lane: Lane }) => (
  <g
    class={lane.end === undefined ? 'summary-lane' : 'lane'}
    data-port={lane.end === undefined ? undefined : lane.title}
    transform={`translate(0 ${lane.top + 5})`}
  >
    <Text
      x={scale.left - 8}
      y={BAND_HEIGHT / 2}
      size={TITLE_SIZE}
      anchor="end"
      fill={palette[lane.end === undefined ? 'muted' : 'text']}
    >
      {shorten(lane.title, scale.left - 9, TITLE_SIZE)}
    </Text>
    <Bands palette={palette} scale={scale} bands={lane.bands()} />
    {lane.timers.map((timer) => (
      <TimerLine palette={palette} scale={scale} timer={timer} />
    ))}
  </g>
));

interface Placed {
  band: Band;
  left: number;
  right: number;
}

/** However many bands a lane has, the narrow ones take one path for each colour, and one sliver a pixel. */
function Bands({ palette, scale, bands }: { palette: Palette; scale: Scale; bands: Band[] }): VNode {
  const boxes: VNode[] = [];
  const slivers = new Map<Colour, { path: string; right: number }>();
  for (const band of bands) {
    if (band.to <= band.from || scale.x(band.to) <= scale.left || scale.x(band.from) >= scale.right) continue;
    const [left, right] = extent(scale, band);
    const drawn = slivers.get(band.colour) ?? { path: '', right: -Infinity };
    if (right - left >= NARROWEST_BOX) boxes.push(<BandBox palette={palette} band={band} left={left} right={right} />);
    else if (right > drawn.right && band.fill !== 'empty') {
      const width = round(Math.max(1, right - left));
      slivers.set(band.colour, {
        path: `${drawn.path}M${left} 0h${width}v${BAND_HEIGHT}h${-width}z`,
        right: left + width,
      });
    }
  }
  return (
    <>
      {boxes}
      {[...slivers].map(([colour, { path }]) => (
        <path d={path} fill={palette[colour]} fill-opacity={0.6} />
      ))}
    </>
  );
}

function BandBox({
  palette,
  band: { colour, fill, wordings, from, to },
  left,
  right,
}: Placed & { palette: Palette }): VNode {
  const frame = { x: left + 0.5, width: round(right - left - 1), height: BAND_HEIGHT, rx: 3 };
  const words = firstFit(wordings, frame.width - 4, LABEL_SIZE);
  const middle = (left + right) / 2;
  const half = words ? textWidth(words, LABEL_SIZE) / 2 + 4 : 0;
  const when = `${from < 0 ? '' : ` from ${formatMoment(from)}`}${to === FOREVER ? '' : ` until ${formatMoment(to)}`}`;
  return (
    <g>
      <title>{printable(wordings[0] + when)}</title>
      {fill === 'empty' ? (
        <path
          d={`M${left} ${BAND_HEIGHT / 2}H${round(Math.max(left, middle - half))}M${round(Math.min(right, middle + half))} ${BAND_HEIGHT / 2}H${right}`}
          stroke={palette[colour]}
          stroke-dasharray="2 3"
        />
      ) : (
        <>
          <rect {...frame} fill={palette.paper} />
          <rect
            {...frame}
            fill={palette[colour]}
            fill-opacity={fill === 'hatched' ? 0.1 : 0.17}
            stroke={palette[colour]}
            stroke-dasharray={fill === 'dotted' ? '2 2' : fill === 'dashed' ? '7 3' : undefined}
          />
          {fill === 'hatched' && <rect {...frame} fill={`url(#hatch-${colour})`} />}
        </>
      )}
      {words && (
        <Text x={middle} y={BAND_HEIGHT / 2} anchor="middle" fill={palette[fill === 'empty' ? 'muted' : 'text']}>
          {words}
        </Text>
      )}
    </g>
  );
}

/** Like a dimension line: from when the timer started to when it ran out. */
function TimerLine({ palette, scale, timer }: { palette: Palette; scale: Scale; timer: RunningTimer }): VNode | null {
  const [left, right] = extent(scale, timer);
  if (right - left < NARROWEST_BOX) return null;
  const y = BAND_HEIGHT + 8;
  const words = firstFit([`${timer.name} timer`, timer.name], right - left - 14, 10);
  const [middle, half] = [(left + right) / 2, words ? textWidth(words, 10) / 2 + 3 : 0];
  const path = `M${left + 1} ${y - 3}v6m0 -3H${round(middle - half)}M${round(middle + half)} ${y}H${right - 1}m-4 -3l4 3l-4 3`;
  return (
    <g>
      <title>{`${timer.name} runs out at ${formatMoment(timer.to)}`}</title>
      <path d={path} fill="none" stroke={palette.muted} />
      {words && (
        <Text x={middle} y={y} size={10} anchor="middle" fill={palette.muted}>
          {words}
        </Text>
      )}
    </g>
  );
}
