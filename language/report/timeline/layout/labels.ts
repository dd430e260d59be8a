// Finds room for the words beside ports and links. Each gets room for its longest text, so none moves during a run.
import { ensure } from '../../../base/collections.js';
import { along, cuts, enclose, grow, overlaps, round, square, type Box, type Point } from './geometry.js';
import type { Graph, Label, Strand } from './graph.js';
import { foldedStrands } from './graph.js';
import { textWidth } from './text.js';
import { BADGE_RADIUS } from './vertices.js';

export const LABEL_SIZE = 11;
export const LINE_HEIGHT = 13;
const MARK_RADIUS = 9;
const MARGIN = 14;
/** Beyond this, labels are too small to read long before the whole drawing is in view. */
const MOST_STRANDS = 1200;
const SQUARE = 96;
/** What makes a place for a label worse. Each step away from what it names costs 1. */
const COSTS = { ambiguous: 30, droppedLine: 60, overLink: 100, droppedName: 170 };
/** More lines than this near one square leave no clear place in it. */
const MOST_LINES_IN_SQUARE = 150;
const MOST_COUNTED = 4;
/** Places along a link, from its middle outward. */
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.8, 0.2, 0.88, 0.12];

/** `widths` has one entry a line; lines are given up from the last when room is short. */
export interface LabelSize {
  widths: number[];
  /** It shows a state and not just a name, so it is placed first and may lie over a link. */
  essential: boolean;
  /** It is placed on its link rather than beside it. */
  inline?: boolean;
}

/** The sizes are by end and by strand. Also moves each strand's mark off crossings, and sets the bounds. */
export function placeLabels(graph: Graph, ends: (LabelSize | undefined)[], strands: (LabelSize | undefined)[]): void {
  const labels: Box[] = [];
  if (graph.strands.length <= MOST_STRANDS) {
    const obstacles = new Obstacles(graph);
    const folded = foldedStrands(graph);
    // The links beside a stack run too close together for words, and a fold's line stands for many.
    const stacked = (end: number): boolean =>
      Boolean(graph.nodes[graph.ends[end].node].stacked) || folded.has(graph.ends[end].strand);
    for (const region of graph.regions) {
      region.label = obstacles.beside(graph.nodes[region.node], textWidth(region.text, LABEL_SIZE, true) + 2);
      labels.push(region.label);
      obstacles.take(region.label);
    }
    for (const strand of graph.strands) if (!strand.ends.some(stacked)) obstacles.moveMark(strand);
    const jobs = [
      ...graph.ends.map((end, i) => ({ owner: end, at: end.badge, size: stacked(i) ? undefined : ends[i] })),
      ...graph.strands.map((strand, i) => ({
        owner: strand,
        at: strand.mark,
        size: strand.ends.some(stacked) ? undefined : strands[i],
      })),
    ];
    graph.strands.forEach((strand, i) => {
      if ((strands[i]?.essential && !strands[i].inline) || graph.links[strand.link].members > 1)
        obstacles.take(square(strand.mark, MARK_RADIUS));
    });
    for (const essential of [true, false]) {
      for (const { owner, at, size } of jobs) {
        if (size?.essential !== essential || ('radius' in at && at.radius < BADGE_RADIUS)) continue;
        const label = obstacles.find(at, size, 'points' in owner ? owner : undefined);
        if (!label) continue;
        owner.label = label;
        labels.push(label);
        obstacles.take(label);
      }
    }
  }
  graph.bounds = grow(
    enclose([...graph.nodes, ...labels, ...graph.strands.flatMap(({ points }) => points)]),
    MARGIN + (graph.regions.length ? 4 : 0),
  );
}

/** What is already drawn, indexed by a grid of squares. */
class Obstacles {
  private readonly boxes = new Map<number, Box[]>();
  private readonly badges = new Map<number, Point[]>();
  private readonly lines = new Map<number, { from: Point; to: Point; strand: Strand }[]>();

  constructor(private readonly graph: Graph) {
    for (const node of graph.nodes) this.take(node);
    for (const { port, badge } of graph.ends) {
      if (port === undefined) continue;
      this.take(square(badge, badge.radius));
      addToGrid(this.badges, square(badge, 0), badge);
    }
    for (const strand of graph.strands) {
      strand.points.slice(1).forEach((to, i) => {
        const line = { from: strand.points[i], to, strand };
        addToGrid(this.lines, enclose([line.from, to]), line);
      });
    }
  }

  take(box: Box): void {
    addToGrid(this.boxes, box, box);
  }

  /** The clearest place round a box for one line. */
  beside(box: Box, width: number): Label {
    const [dx, dy] = [(box.width + width) / 2 + 6, (box.height + LINE_HEIGHT) / 2 + 5];
    const places = [
      [0, -dy],
      [-dx, 0],
      [dx, 0],
      [-dx, -dy],
      [dx, -dy],
      [0, dy],
      [-dx, dy],
      [dx, dy],
    ].map(([x, y]): Label => ({
      x: round(box.x + x),
      y: round(box.y + y),
      width: round(width),
      height: LINE_HEIGHT,
      lines: 1,
      anchor: 'middle',
      above: false,
    }));
    const clutter = (label: Label): number =>
      this.strandsThrough(label) +
      MOST_COUNTED * within(this.boxes, label).filter((other) => overlaps(other, label)).length;
    return places.reduce((a, b) => (clutter(b) < clutter(a) ? b : a));
  }

  moveMark(strand: Strand): void {
    const places = SHARES.slice(0, 7).map((share) => along(strand.points, share));
    strand.mark = places.find((at) => !this.strandsThrough(square(at, MARK_RADIUS + 3), strand)) ?? strand.mark;
  }

  find(at: Point, { widths, essential, inline }: LabelSize, strand: Strand | undefined): Label | undefined {
    const under = inline ? strand : undefined;
    const clearance = !strand || under ? 1 : this.graph.links[strand.link].members > 1 ? 6 : 3;
    let best: { label: Label; cost: number } | undefined;
    for (let lines = widths.length; lines > 0; lines--) {
      // A single line holds the name or the state, whichever there is to tell.
      const width = Math.max(...widths.slice(0, essential ? Math.max(2, lines) : lines)) + 2;
      const loss = lines === widths.length ? 0 : lines === 1 && essential ? COSTS.droppedName : COSTS.droppedLine;
      [...(under ? placesOn(under, width, lines) : []), ...placesRound(at, width, lines)].forEach((label, rank) => {
        if (best && best.cost <= loss + rank) return;
        if (within(this.boxes, label).some((box) => overlaps(box, label))) return;
        const crossed = this.strandsThrough(grow(label, clearance), under);
        const ambiguous = strand
          ? this.strandsThrough(grow(label, under ? 2 : 12), strand)
          : this.mistakable(label, at);
        const cost = loss + rank + COSTS.overLink * crossed + (ambiguous ? COSTS.ambiguous : 0);
        if ((essential || !crossed) && (!best || cost < best.cost)) best = { label, cost };
      });
    }
    return best?.label;
  }

  /** Whether the label is about as near to another badge as to what it names. */
  private mistakable(label: Label, own: Point): boolean {
    const gap = ({ x, y }: Point): number =>
      Math.hypot(
        Math.max(0, Math.abs(x - label.x) - label.width / 2),
        Math.max(0, Math.abs(y - label.y) - label.height / 2),
      );
    const reach = gap(own) + 9;
    return within(this.badges, grow(label, reach)).some((badge) => badge !== own && gap(badge) < reach);
  }

  /** How many strands cross the box, up to MOST_COUNTED. A crowded square counts as that many. */
  private strandsThrough(box: Box, except?: Strand): number {
    const found = new Set<Strand>();
    for (const key of squaresOf(box)) {
      const lines = this.lines.get(key) ?? [];
      if (lines.length > MOST_LINES_IN_SQUARE) return MOST_COUNTED;
      for (const { from, to, strand } of lines) {
        if (strand !== except && cuts(from, to, box) && found.add(strand).size === MOST_COUNTED) return MOST_COUNTED;
      }
    }
    return found.size;
  }
}

function placesOn({ points }: Strand, width: number, lines: number): Label[] {
  return SHARES.map((share) => {
    const { x, y } = along(points, share);
    return { x, y, width: round(width), height: lines * LINE_HEIGHT, lines, anchor: 'middle', above: false };
  });
}

/** Round a badge or a mark, the nearest first. */
function placesRound(at: Point, width: number, lines: number): Label[] {
  const height = lines * LINE_HEIGHT;
  const label = (side: number, dx: number, dy: number): Label => ({
    x: round(at.x + side * (dx + width / 2)),
    y: round(at.y + dy),
    width: round(width),
    height,
    lines,
    anchor: side > 0 ? 'start' : side < 0 ? 'end' : 'middle',
    above: dy < 0,
  });
  const [beside, level, clear] = [BADGE_RADIUS + 3, (height - LINE_HEIGHT) / 2, BADGE_RADIUS + 2 + height / 2];
  const corners = (dx: number, dy: number): Label[] =>
    [1, -1].flatMap((side) => [label(side, dx, dy), label(side, dx, -dy)]);
  return [
    ...corners(beside, level),
    label(0, 0, -clear),
    label(0, 0, clear),
    ...corners(-BADGE_RADIUS + 2, clear),
    ...corners(5, clear),
    ...corners(beside, level + 10),
    ...corners(beside + 10, level),
    ...corners(beside + 6, level + 8),
    ...(lines > 1 ? [...corners(beside + 22, level), ...corners(beside + 36, level)] : []),
  ];
}

function squaresOf(box: Box): number[] {
  const keys: number[] = [];
  const span = (centre: number, size: number): number[] =>
    [-1, 1].map((s) => Math.floor((centre + (s * size) / 2) / SQUARE));
  const [[left, right], [top, bottom]] = [span(box.x, box.width), span(box.y, box.height)];
  for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) keys.push(x * 65_536 + y);
  return keys;
}

function addToGrid<T>(grid: Map<number, T[]>, box: Box, item: T): void {
  for (const key of squaresOf(box)) {
    ensure(grid, key, () => []).push(item);
  }
}

function within<T>(grid: Map<number, T[]>, box: Box): T[] {
  return squaresOf(box).flatMap((key) => grid.get(key) ?? []);
}
