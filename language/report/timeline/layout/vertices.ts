// The graph that the steps of the layout work on. They fill in the positions.
import type { Box, Point } from './geometry.js';

export const BADGE_RADIUS = 9;

export interface Vertex extends Box {
  id: number;
  kind: 'switch' | 'host' | 'hub';
  edges: Edge[];
  /** Each once, and never itself. */
  neighbours: Vertex[];
  /** How many other switches take it for the root, summed over all trees but MST instances. */
  followers: number;
  /** Its best bridge priority in any tree. */
  priority: number;
  /** One of a column of like switches, with room for its name alone. */
  stacked?: boolean;
}

export interface Edge {
  id: number;
  vertices: [Vertex, Vertex];
  /** From the first vertex to the second. */
  points: Point[];
  /** Where each end's role and state are shown. */
  badges: [Badge, Badge];
  /** Where to mark the link itself, if not about its middle. */
  mark?: Point;
}

/** All that moves with an edge. */
export function pointsOf({ points, badges, mark }: Edge): Point[] {
  return [...points, ...badges, ...(mark ? [mark] : [])];
}

export interface Badge extends Point {
  radius: number;
}

/** What takes one place in a row: a vertex, or a column of vertices that have the same uplinks and nothing else. */
export interface Cell {
  vertices: Vertex[];
  row: number;
  /** Its position in the row. */
  index: number;
  up: Cell[];
  down: Cell[];
  /** Linked cells in the same row. */
  peers: Cell[];
  x: number;
  width: number;
}

export function isStack(cell: Cell): boolean {
  return cell.vertices.length > 1;
}

/** Everything that can be reached from `first`, by the number of steps it takes. */
export function levelsFrom<T>(first: T[], neighboursOf: (item: T) => T[]): T[][] {
  const seen = new Set(first);
  const levels: T[][] = [];
  for (let level = first; level.length;) {
    levels.push(level);
    level = level.flatMap(neighboursOf).filter((item) => !seen.has(item) && seen.add(item));
  }
  return levels;
}
