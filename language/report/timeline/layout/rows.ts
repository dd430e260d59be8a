// The usual drawing: tiers as rows, with the root on top.
import { groupBy } from '../../../base/collections.js';
import { isArc, placeAnchors, RISER_PITCH, riserSide, type Anchor } from './anchors.js';
import { clamp, greatest, type Point } from './geometry.js';
import { orderRows } from './order.js';
import { spreadRows } from './spread.js';
import { rowsOf } from './tiers.js';
import { BADGE_RADIUS, isStack, type Cell, type Edge, type Vertex } from './vertices.js';

const STACKED_HEIGHT = 28;
const STACK_PITCH = 36;
/** Between a stack and its nearest riser: room for a badge. */
const RISER_INSET = 30;
const BADGE_OFFSET = BADGE_RADIUS + 1;
const ARC_DEPTH = 44;
const ARC_PITCH = 12;
const MOST_ARC_LEVELS = 12;

/** The room that a row's vertices take, from top to bottom. */
interface RowExtent {
  top: number;
  bottom: number;
  /** How far links run vertically at each end of the gap below the row. */
  lead: number;
}

export function drawRows(vertices: Vertex[], edges: Edge[], root: Vertex, roomy: boolean): void {
  const rows = rowsOf(vertices, root);
  orderRows(rows);
  const cellOf = new Map(rows.flat().flatMap((cell) => cell.vertices.map((vertex) => [vertex, cell] as const)));
  const cellsOf = (edge: Edge): Cell[] => edge.vertices.map((vertex) => cellOf.get(vertex)!);
  const anchors = placeAnchors(edges, cellOf, roomy);
  placeAcross(rows, roomy);
  const arcs = edges.filter((edge) => isArc(cellsOf(edge)[0], cellsOf(edge)[1]));
  const arcsByRow = groupBy(arcs, (edge) => cellsOf(edge)[0].row);
  const depths = new Map([...arcsByRow.values()].flatMap((row) => arcDepths(row, cellsOf)));
  const bands = placeDown(rows, roomy, (row) => greatest((arcsByRow.get(row) ?? []).map((arc) => depths.get(arc)!)));

  for (const edge of edges) {
    const cells = cellsOf(edge);
    const [first, second] = anchors.get(edge)!.map((anchor, end) => ({
      ...pointOf(edge.vertices[end], anchor, 0),
      badge: { ...pointOf(edge.vertices[end], anchor, anchor.radius + 1), radius: anchor.radius },
    }));
    edge.badges = [first.badge, second.badge];
    const [from, to] = [first, second].map(({ x, y }) => ({ x, y }));
    const depth = depths.get(edge);
    if (depth) {
      const y = cells[0].row ? bands[cells[0].row].bottom + depth : bands[0].top - depth;
      edge.points = [from, { x: from.x, y }, { x: to.x, y }, to];
    } else if (cells[0].row === cells[1].row) edge.points = [from, first.badge, second.badge, to];
    else if (cells[0].row < cells[1].row) edge.points = descend(edge, from, to, cells[0], cells[1], bands);
    else edge.points = descend(edge, to, from, cells[1], cells[0], bands).reverse();
  }
}

function risersWidth(stack: Cell): number {
  return RISER_INSET + stack.vertices.length * RISER_PITCH;
}

/** A stack with one parent has risers on its left only. */
function columnOf(stack: Cell): number {
  return stack.x + (stack.up.length === 1 ? risersWidth(stack) / 2 : 0);
}

function riserOf(stack: Cell, parent: Cell, depth: number): number {
  return columnOf(stack) + riserSide(stack, parent) * (stack.vertices[0].width / 2 + RISER_INSET + depth * RISER_PITCH);
}

function placeAcross(rows: Cell[][], roomy: boolean): void {
  for (const cell of rows.flat()) {
    cell.width = greatest(cell.vertices.map(({ width }) => width));
    if (!isStack(cell)) continue;
    for (const vertex of cell.vertices)
      Object.assign(vertex, { width: cell.width, height: STACKED_HEIGHT, stacked: true });
    cell.width += cell.up.length * risersWidth(cell);
  }
  const bundle = (stack: Cell, parent: Cell): number => riserOf(stack, parent, (stack.vertices.length - 1) / 2);
  spreadRows(
    rows,
    (left, right) => {
      if (left.peers.includes(right)) return roomy ? 190 : 90;
      return roomy && rows[left.row].length <= 4 ? 90 : 36;
    },
    (cell, other) => {
      if (isStack(other)) return bundle(other, cell);
      return isStack(cell) ? other.x - bundle(cell, other) + cell.x : other.x;
    },
  );
  for (const cell of rows.flat())
    for (const vertex of cell.vertices) vertex.x = isStack(cell) ? columnOf(cell) : cell.x;
}

function placeDown(rows: Cell[][], roomy: boolean, arcRoom: (row: number) => number): RowExtent[] {
  let top = 0;
  return rows.map((row, i) => {
    const height = greatest(row.map((cell) => cell.vertices[0].height));
    for (const cell of row) cell.vertices.forEach((vertex, n) => (vertex.y = top + height / 2 + n * STACK_PITCH));
    const bottom = top + height + (greatest(row.map((cell) => cell.vertices.length)) - 1) * STACK_PITCH;
    // Long links need a taller gap, or they would run nearly level and graze the badges beside their own.
    const reach = greatest(row.flatMap((cell) => cell.down.map((to) => (isStack(to) ? 0 : Math.abs(to.x - cell.x)))));
    const onlyHosts = rows[i + 1]?.every((cell) => cell.vertices[0].kind === 'host');
    const gap = clamp(
      reach * 0.26,
      onlyHosts && roomy ? 50 : !roomy ? 72 : rows.length > 2 ? 92 : 110,
      roomy ? 300 : 190,
    );
    const band = { top, bottom, lead: reach > gap * 1.6 ? 26 : BADGE_OFFSET };
    top = bottom + gap + (i ? arcRoom(i) : 0);
    return band;
  });
}

/** Each arc runs outside the shorter ones that share some of its way. */
function arcDepths(arcs: Edge[], cellsOf: (edge: Edge) => Cell[]): [Edge, number][] {
  const levels: number[] = [];
  return arcs
    .map((edge) => ({
      edge,
      span: cellsOf(edge)
        .map(({ index }) => index)
        .sort((a, b) => a - b),
    }))
    .sort((a, b) => a.span[1] - a.span[0] - (b.span[1] - b.span[0]))
    .map(({ edge, span: [from, to] }) => {
      if (from === to) {
        levels[from] = 1;
        return [edge, ARC_DEPTH];
      }
      let level = 0;
      for (let i = from; i < to; i++) level = Math.max(level, levels[i] ?? 0);
      for (let i = from; i < to; i++) levels[i] = level + 1;
      return [edge, ARC_DEPTH + (level % MOST_ARC_LEVELS) * ARC_PITCH];
    });
}

function pointOf(vertex: Vertex, { side, offset }: Anchor, outward: number): Point {
  const sign = side === 'top' || side === 'left' ? -1 : 1;
  return side === 'top' || side === 'bottom'
    ? { x: vertex.x + offset, y: vertex.y + sign * (vertex.height / 2 + outward) }
    : { x: vertex.x + sign * (vertex.width / 2 + outward), y: vertex.y + offset };
}

function descend(edge: Edge, from: Point, to: Point, upper: Cell, lower: Cell, bands: RowExtent[]): Point[] {
  const { bottom, lead } = bands[upper.row];
  const start = [from, { x: from.x, y: bottom + lead }];
  const y = bands[lower.row].top - lead;
  if (!isStack(lower)) return [...start, { x: to.x, y }, to];
  const depth = lower.vertices.findIndex((vertex) => edge.vertices.includes(vertex));
  const x = riserOf(lower, upper, depth);
  edge.mark = { x: to.x + riserSide(lower, upper) * RISER_INSET, y: to.y };
  return [...start, { x, y }, { x, y: to.y }, to];
}
