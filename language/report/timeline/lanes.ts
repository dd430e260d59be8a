// The rows under the diagram: what happened to the network, then to each port that changed.
import type { Absence } from '../../analysis/runs/outcome.js';
import { groupBy } from '../../base/collections.js';
import { counted, listOf } from '../../base/text.js';
import type { Place } from '../../network/diagnostic.js';
import { formatTime, type Interval } from '../../network/time.js';
import { colourOf, describeStatus, ROLE_LETTERS } from './drawing/looks.js';
import type { Colour } from './drawing/palette.js';
import { BEFORE, FOREVER, type PortStatus, type RunningTimer, type Timeline } from './model.js';
import type { Track } from './track.js';
import type { TreeView } from './view.js';

export interface Lane {
  title: string;
  /** Set in the lane of a port. */
  end?: number;
  place?: Place;
  top: number;
  height: number;
  /** In order; worked out only for the lanes that come into view. */
  bands(): Band[];
  timers: RunningTimer[];
}

export interface Band extends Interval {
  colour: Colour;
  fill: 'solid' | 'hatched' | 'dotted' | 'dashed' | 'empty';
  /** Alternative texts, the longest first: the first that fits is drawn. */
  wordings: string[];
}

const FILLS: Record<PortStatus['state'], Band['fill']> = {
  forwarding: 'solid',
  learning: 'dashed',
  listening: 'dotted',
  blocking: 'hatched',
  disabled: 'empty',
  absent: 'empty',
};

/** As IOS shortens them. */
const SHORT = { forwarding: 'FWD', learning: 'LRN', listening: 'LIS', blocking: 'BLK', disabled: '', absent: '' };

const HEIGHT = 26;
const TIMER_HEIGHT = 13;

export function lanesOf(timeline: Timeline, view: TreeView): Lane[] {
  const lanes: Lane[] = [];
  let top = 0;
  const add = (title: string, bands: () => Band[], more: Partial<Lane> = {}): void => {
    const height = HEIGHT + (more.timers?.length ? TIMER_HEIGHT : 0);
    lanes.push({ title, top, height, bands, timers: [], ...more });
    top += height;
  };
  const addSpans = <T extends Interval>(
    title: string,
    spans: T[],
    colour: Colour,
    words: (span: T, length: string) => string[],
  ): void => {
    if (!spans.length) return;
    add(title, () => spans.map((span) => ({ ...span, colour, fill: 'solid', wordings: words(span, lengthOf(span)) })));
  };

  const addOutages = (title: string, outages: Absence[], one: string, many: string): void =>
    addSpans(title, outages, 'danger', ({ switches, hosts }, length) => {
      const nodes = [...switches, ...hosts.map((host) => timeline.switchCount + host)];
      const names = listOf(nodes.map((node) => timeline.graph.nodes[node].name));
      const count = counted(nodes.length, one, many);
      const time = length.replace('for ', '');
      return [
        `${names} cut off ${length}`,
        `${count} cut off ${length}`,
        `${nodes.length > 1 ? count : names} ${length}`,
        time,
      ];
    });
  addOutages('Outage', view.switchOutages, 'switch', 'switches');
  addOutages('Host outage', view.hostOutages, 'host', 'hosts');
  if (view.spent.length > 1) {
    addSpans('Time spent', view.spent, 'muted', ({ label, from, to }) => {
      const time = formatTime(to - from);
      return [`${time} ${label}`, `${time} ${label.replace('waiting for ', '')}`, time];
    });
  }
  addSpans('Loop', view.loops, 'loop', ({ links }, length) => [
    `loop over ${counted(links.length, 'link')} ${length}`,
    'loop',
  ]);
  for (const { label, place, gaps } of timeline.pings) {
    const answered = (from: number, to: number): Band => ({
      from,
      to,
      colour: 'forwarding',
      fill: 'empty',
      wordings: ['pings answered', 'answered'],
    });
    const bands = gaps.flatMap(({ from, to, lost }, i): Band[] => [
      answered(gaps[i - 1]?.to ?? 0, from),
      {
        from,
        to,
        colour: 'danger',
        fill: 'hatched',
        wordings: [`${counted(lost, 'ping')} lost`, `${lost} lost`, `${lost}`],
      },
    ]);
    add(label, () => [...bands, answered(gaps.at(-1)?.to ?? 0, FOREVER)], { place });
  }

  const timers = groupBy(view.timers, ({ end }) => end);
  const ports = new Map(view.ports.changing.map((track): [number, Track<number>] => [track.index, track]));
  for (const end of timers.keys()) if (!ports.has(end)) ports.set(end, { at: [], values: [view.ports.initial[end]] });
  // First the ports that change state, then those that change only their role, then those that only go down.
  const rank = ([, { values }]: [number, Track<number>]): number => {
    const [first, ...later] = values.map((status) => timeline.statuses[status].state);
    if (later.length && later.every((state) => state === 'disabled')) return 2;
    return later.some((state) => state !== first) ? 0 : 1;
  };
  const nodeOf = (end: number): number => timeline.graph.ends[end].node;
  const ranked = [...ports].map((entry) => ({ end: entry[0], track: entry[1], rank: rank(entry) }));
  for (const { end, track } of ranked.sort(
    (a, b) => a.rank - b.rank || nodeOf(a.end) - nodeOf(b.end) || a.end - b.end,
  )) {
    const { name, place } = timeline.graph.ends[end];
    add(name, () => portBands(track, timeline.statuses), { end, place, timers: timers.get(end) ?? [] });
  }
  addSpans('MAC tables', view.topologyChanges, 'root', (_, length) => [
    `topology change ${length}`,
    'topology change',
    'TC',
  ]);
  return lanes;
}

export function heightOf(lanes: Lane[]): number {
  const last = lanes.at(-1);
  return last ? last.top + last.height : 0;
}

function lengthOf({ from, to }: Interval): string {
  return to === FOREVER ? 'to the end' : `for ${formatTime(to - Math.max(0, from))}`;
}

function portBands({ at, values }: Track<number>, statuses: PortStatus[]): Band[] {
  return values.flatMap((value, i): Band[] => {
    const status = statuses[value];
    const { role, state, word, heldBy } = status;
    const [from, to] = [at[i - 1] ?? BEFORE, at[i] ?? FOREVER];
    if (from === to) return [];
    const length = i && i < at.length && state !== 'forwarding' ? ` ${formatTime(to - from)}` : '';
    const letter = role && !heldBy ? ROLE_LETTERS[role] : '';
    const wordings = [
      describeStatus(status) + length,
      word + length,
      word,
      `${letter} ${SHORT[state]}`.trim(),
      SHORT[state],
    ];
    return [{ from, to, colour: colourOf(status), fill: heldBy ? 'hatched' : FILLS[state], wordings }];
  });
}
