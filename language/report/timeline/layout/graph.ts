// A network as it is drawn: plain data that survives JSON.
import type { Place } from '../../../network/diagnostic.js';
import type { Box, Point } from './geometry.js';
import type { Badge } from './vertices.js';

export interface Graph {
  /** The switches, in the network's order; then its hosts; then a hub for each segment. */
  nodes: GraphNode[];
  /** In the network's order. */
  links: GraphLink[];
  /** Every link's ends, link by link. */
  ends: GraphEnd[];
  strands: Strand[];
  folds: Fold[];
  /** The name of each MST region, beside its regional root. */
  regions: { node: number; text: string; label?: Label }[];
  bounds: Box;
}

/** Hosts of one switch that share a box and a line. Only one of them is drawn at a time. */
export interface Fold {
  switch: number;
  members: { node: number; strand: number }[];
}

/** A switch, host, link or port that the file declares. */
export interface Named {
  /** Printable. */
  name: string;
  /** Valid as a TARGET. */
  target: string;
  place: Place;
}

export interface GraphNode extends Named, Box {
  kind: 'switch' | 'host' | 'hub';
  /** It is one of a column of like nodes, and has room for its name alone. */
  stacked?: boolean;
  /** A hub's segment. */
  link?: number;
}

export interface GraphLink extends Named {
  named: boolean;
  members: number;
  /** Its speed and kind, in words. */
  detail: string;
  ends: number[];
}

export interface GraphEnd extends Named {
  node: number;
  link: number;
  strand: number;
  /** The port's name; a host's end has none. */
  port?: string;
  /** Only where the diagram shows costs. */
  cost?: string;
  badge: Badge;
  /** The room kept for words about it, if there is any. */
  label?: Label;
}

/** One drawn line: a link, or one end's way to its segment's hub. */
export interface Strand {
  link: number;
  /** The end at which `points` starts, and the one at which it stops unless that is a hub. */
  ends: number[];
  points: Point[];
  /** Where a failure or an EtherChannel is marked; `angle` is the line's heading there. */
  mark: Point & { angle: number };
  label?: Label;
}

export interface Label extends Box {
  lines: number;
  /** The side on which the text lines up, which is the one toward what it names. */
  anchor: 'start' | 'middle' | 'end';
  /** It is above what it names, so its text is aligned to the bottom. */
  above: boolean;
}

export function strandsOf(graph: Graph, link: number): number[] {
  return [...new Set(graph.links[link].ends.map((end) => graph.ends[end].strand))];
}

export function foldedStrands({ folds }: Graph): Set<number> {
  return new Set(folds.flatMap(({ members }) => members.map(({ strand }) => strand)));
}

/** The line of an end's strand, starting at that end. */
export function pointsFrom({ ends, strands }: Graph, end: number): Point[] {
  const own = strands[ends[end].strand];
  return own.ends[0] === end ? own.points : own.points.toReversed();
}
