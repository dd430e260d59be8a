// Frames on their way along the links.
import type { VNode } from 'preact';
import type { Axis } from '../../../language/report/timeline/axis.js';
import { along, type Point } from '../../../language/report/timeline/layout/geometry.js';
import type { Graph } from '../../../language/report/timeline/layout/graph.js';
import { pointsFrom } from '../../../language/report/timeline/layout/graph.js';
import type { Flight, Timeline } from '../../../language/report/timeline/model.js';
import { countUpTo } from '../../../language/report/timeline/track.js';
import { Tag } from '../canvas/tag.js';
import { type Entry, sameEntry } from './entries.js';
import type { Playhead } from './playhead.js';

const MOST_SHOWN = 150;
const MOST_SEARCHED = 3000;
const MOST_HOPS = 4;
const MOST_LABELLED = 12;

interface MovingFramesProps {
  timeline: Timeline;
  axis: Axis;
  frames: Entry[];
  dummies: Flight[];
  playhead: Playhead;
  picked?: Entry;
  onPick(entry: Entry): void;
}

/**
 * When paused, it shows the frames that really are on a link. In play a millisecond could not be seen, so each frame is
 * slowed down, and one that is sent on arrival of another waits for it.
 */
export function MovingFrames({
  timeline,
  axis,
  frames,
  dummies,
  playhead: { at, glide },
  picked,
  onPick,
}: MovingFramesProps): VNode {
  const progressOf = ({ at: sent, delay, hops }: Flight): number => {
    if (!glide) return (at - sent) / delay;
    const start = Math.max(
      axis.positionOf(sent),
      axis.positionOf(sent - hops * delay) + Math.min(hops, MOST_HOPS) * glide.flight,
    );
    return (glide.position - start) / Math.max(glide.flight, axis.positionOf(sent + delay) - start);
  };
  const shown: VNode[] = [];
  const labels: VNode[] = [];
  const draw = (key: string, frame: Flight & { routine?: true }, entry?: Entry): void => {
    const progress = progressOf(frame);
    // A lost frame gets half way.
    if (progress < 0 || progress >= (frame.lost && glide ? 0.55 : 1)) return;
    const chosen = sameEntry(picked, entry);
    const kind = `frame${frame.routine && !frame.label ? ' routine' : ''}${frame.lost ? ' lost' : ''}${chosen ? ' chosen' : ''}`;
    // When paused, it is drawn near the middle of the link, clear of the badges.
    placesOf(timeline.graph, frame, glide ? progress : 0.3 + 0.4 * progress).forEach(({ x, y, angle }, n) => {
      const scale = frame.label ? 1.25 : frame.routine && !chosen ? 0.7 : 1;
      shown.push(
        <path
          key={`${key} ${n}`}
          class={kind}
          d="M-7 -5H2L8 0L2 5H-7Z"
          transform={`translate(${x} ${y}) rotate(${angle}) scale(${scale})`}
          onClick={() => entry && onPick(entry)}
        />,
      );
      if (frame.label && labels.length < MOST_LABELLED) labels.push(<Tag x={x} y={y - 20} text={frame.label} />);
    });
  };
  const recent = <T extends { at: number }>(all: T[]): T[] => {
    const sent = countUpTo(all, at, (one) => one.at);
    return all.slice(Math.max(0, sent - MOST_SEARCHED), sent).reverse();
  };
  recent(dummies).forEach((frame) => shown.length < MOST_SHOWN && draw(`dummy ${frame.at} ${frame.end}`, frame));
  recent(frames).forEach(
    (entry) => shown.length < MOST_SHOWN && draw(`${entry.index}`, timeline.frames[entry.index], entry),
  );
  return (
    <g aria-hidden="true">
      {shown}
      {labels}
    </g>
  );
}

/** On a segment a frame goes in to the hub, and from there out to every other end. */
function placesOf(graph: Graph, { end }: Flight, progress: number): (Point & { angle: number })[] {
  const { ends, strands, links } = graph;
  const own = strands[ends[end].strand];
  if (own.ends.length > 1) return [along(pointsFrom(graph, end), progress)];
  if (progress < 0.5) return [along(own.points, 2 * progress)];
  const others = links[own.link].ends.filter((other) => other !== end);
  return others.map((other) => along(strands[ends[other].strand].points.toReversed(), 2 * progress - 1));
}
