// A run on one sheet of paper: headline, diagrams, legend, lanes and comparison.
import type { VNode } from 'preact';
import { printable } from '../../../base/plain-text.js';
import { counted } from '../../../base/text.js';
import type { Time } from '../../../network/time.js';
import { axisOf, formatMoment, scaleOf } from '../axis.js';
import { heightOf, lanesOf } from '../lanes.js';
import { clamp, round } from '../layout/geometry.js';
import { LABEL_SIZE } from '../layout/labels.js';
import { FONT, shorten, textWidth, wrapToPixels } from '../layout/text.js';
import { BEFORE, FOREVER, type Timeline } from '../model.js';
import { countdownsAt, sceneAt } from '../scene.js';
import { type TreeView } from '../view.js';
import { Bars, barsHeight } from './bars.js';
import { Diagram } from './diagram.js';
import { withFolds } from './folds.js';
import { Grid, gutterOf, Hatching, LaneRow, Ruler, RULER_HEIGHT } from './lanes.js';
import { legendOf, SYMBOL_WIDTH } from './legend.js';
import { Text } from './marks.js';
import { PAPER as palette } from './palette.js';

const MARGIN = 24;
const NARROWEST = 840;
const WIDEST = 3200;
const WIDEST_PAIR = 1200;
const MOST_LANES = 60;

/** Stacks parts from the top down. */
class Column {
  readonly parts: VNode[] = [];
  height = MARGIN;

  constructor(readonly width: number) {}

  add(part: VNode, height: number): void {
    this.parts.push(<g transform={`translate(${MARGIN} ${round(this.height)})`}>{part}</g>);
    this.height += height;
  }

  say(text: string, size: number, fill: string, bold = false): void {
    for (const line of wrapToPixels(text, this.width / (bold ? 1.08 : 1), size)) {
      this.add(
        <Text x={0} y={size * 0.7} size={size} fill={fill} bold={bold}>
          {line}
        </Text>,
        size * 1.45,
      );
    }
  }
}

/** Without `at`, it shows the network before the run and after it. */
export function Sheet({ timeline, view, at }: { timeline: Timeline; view: TreeView; at?: Time }): VNode {
  const { title, headline, file, graph, events, comparison } = timeline;
  const moments = at !== undefined ? [at] : events.length ? [BEFORE, FOREVER - 1] : [BEFORE];
  const pair = moments.length * (graph.bounds.width + MARGIN) - MARGIN;
  const column = new Column(Math.ceil(clamp(pair <= WIDEST_PAIR ? pair : graph.bounds.width, NARROWEST, WIDEST)));

  column.say(shorten(title, 2 * column.width, 18), 18, palette.text, true);
  const about = [file, timeline.views.length > 1 && view.label].filter(Boolean).join(' · ');
  if (about) column.say(about, 12, palette.muted);
  column.height += 4;
  column.say(headline, 14, palette.text);
  column.height += 12;
  for (const row of pair <= column.width ? [moments] : moments.map((time) => [time]))
    addDiagrams(column, timeline, view, row);
  addLegend(column, timeline, view);
  addLanes(column, timeline, view, at);
  if (comparison) {
    column.height += 16;
    column.say('Outage with each mechanism', 13, palette.text, true);
    column.add(<Bars palette={palette} rows={comparison} width={NARROWEST} />, barsHeight(comparison, NARROWEST));
  }

  const [width, height] = [column.width + 2 * MARGIN, Math.ceil(column.height + MARGIN)];
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      font-family={FONT}
      role="img"
    >
      <title>{printable(title)}</title>
      <desc>{printable(headline)}</desc>
      <Hatching palette={palette} />
      <rect width={width} height={height} fill={palette.paper} />
      {column.parts}
    </svg>
  );
}

function addDiagrams(column: Column, timeline: Timeline, view: TreeView, moments: Time[]): void {
  const { graph } = timeline;
  const { bounds } = graph;
  const width = (column.width + MARGIN) / moments.length - MARGIN;
  const zoom = Math.min(1, width / Math.max(1, bounds.width));
  const height = bounds.height * zoom + 30;
  const scenes = moments.map((time) => sceneAt(timeline, view, time));
  const frames = moments.map((time, i) => (
    <g transform={`translate(${round(i * (width + MARGIN))} 0)`}>
      <rect width={round(width)} height={round(height)} rx={8} fill="none" stroke={palette.rule} />
      <Text x={12} y={16} size={12} bold fill={palette.muted}>
        {!timeline.events.length
          ? 'Settled'
          : time < 0
            ? 'Before'
            : time === FOREVER - 1
              ? 'After'
              : `At ${formatMoment(time)}`}
      </Text>
      <g
        transform={`translate(${round(width / 2)} ${round(height / 2 + 11)}) scale(${zoom}) translate(${round(-bounds.x)} ${round(-bounds.y)})`}
      >
        <Diagram
          palette={palette}
          graph={graph}
          looks={scenes[i]}
          only={withFolds(graph, scenes[i])}
          countdowns={countdownsAt(view, time)}
        />
      </g>
    </g>
  ));
  column.add(<>{frames}</>, height + 10);
}

function addLegend(column: Column, timeline: Timeline, view: TreeView): void {
  let [x, y] = [0, 10];
  const keys = legendOf(palette, timeline, view).map(({ shape, words }) => {
    const width = SYMBOL_WIDTH + textWidth(words, LABEL_SIZE) + 14;
    if (x + width > column.width) [x, y] = [0, y + 22];
    x += width;
    return (
      <g transform={`translate(${round(x - width + SYMBOL_WIDTH / 2)} ${y})`}>
        {shape}
        <Text x={SYMBOL_WIDTH / 2 + 4} y={0} fill={palette.muted}>
          {words}
        </Text>
      </g>
    );
  });
  column.add(<>{keys}</>, y + 24);
}

function addLanes(column: Column, timeline: Timeline, view: TreeView, at: Time | undefined): void {
  const all = lanesOf(timeline, view);
  if (!all.length) return;
  const lanes = all.slice(0, MOST_LANES);
  const scale = scaleOf(axisOf(timeline), round(gutterOf(lanes, column.width)), column.width);
  const flags = timeline.events.filter(({ kind }) => kind === 'scenario');
  const height = heightOf(lanes) + 4;
  column.add(<Ruler palette={palette} scale={scale} flags={flags} />, RULER_HEIGHT);
  column.add(
    <>
      <Grid palette={palette} scale={scale} flags={flags} top={0} height={height} />
      {lanes.map((lane) => (
        <LaneRow palette={palette} scale={scale} lane={lane} />
      ))}
      {at !== undefined && (
        <path d={`M${round(scale.x(at))} -6v${height + 6}`} stroke={palette.text} stroke-width={1.5} />
      )}
    </>,
    height + 6,
  );
  if (timeline.bursts.length) column.say('Where it is shaded, the time axis is stretched.', 11, palette.muted);
  if (all.length > lanes.length)
    column.say(`${counted(all.length - lanes.length, 'more lane')} left out.`, 11, palette.muted);
}
