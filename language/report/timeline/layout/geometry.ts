export interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Unlike `Math.max(...values)`, this takes a list of any length. */
export function greatest(values: number[], least = 0): number {
  return values.reduce((most, value) => Math.max(most, value), least);
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

export function square({ x, y }: Point, radius: number): Box {
  return { x, y, width: 2 * radius, height: 2 * radius };
}

export function grow(box: Box, margin: number): Box {
  return { x: box.x, y: box.y, width: box.width + 2 * margin, height: box.height + 2 * margin };
}

export function overlaps(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
}

export function enclose(items: Iterable<Point | Box>): Box {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const item of items) {
    const [dx, dy] = 'width' in item ? [item.width / 2, item.height / 2] : [0, 0];
    left = Math.min(left, item.x - dx);
    right = Math.max(right, item.x + dx);
    top = Math.min(top, item.y - dy);
    bottom = Math.max(bottom, item.y + dy);
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** Whether the straight line from `a` to `b` passes through the box. */
export function cuts(a: Point, b: Point, box: Box): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  if (!overlaps({ x: a.x + dx / 2, y: a.y + dy / 2, width: Math.abs(dx), height: Math.abs(dy) }, box)) return false;
  const offset = Math.abs(dx * (box.y - a.y) - dy * (box.x - a.x));
  return offset * 2 < Math.abs(dx) * box.height + Math.abs(dy) * box.width;
}

export function lengthOf(points: Point[]): number {
  return points.reduce((sum, point, i) => (i ? sum + distance(points[i - 1], point) : 0), 0);
}

/** The point at a share of the way along a line, and the line's heading there in degrees. */
export function along(points: Point[], share: number): Point & { angle: number } {
  let left = lengthOf(points) * share;
  for (let i = 1; ; i++) {
    const [a, b] = [points[i - 1], points[i]];
    const length = distance(a, b);
    if (left <= length || i === points.length - 1) {
      const { x, y } = between(a, b, length ? left / length : 0);
      return { x: round(x), y: round(y), angle: round((Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI) };
    }
    left -= length;
  }
}

export function boxPath({ x, y, width, height }: Box): string {
  return `M${round(x - width / 2)} ${round(y - height / 2)}h${width}v${height}h${-width}z`;
}

/** SVG path data for a line with its corners rounded. */
export function pathOf(points: Point[]): string {
  const write = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;
  let path = `M${write(points[0])}`;
  for (let i = 1; i < points.length - 1; i++) {
    const [before, corner, after] = [points[i - 1], points[i], points[i + 1]];
    const [arriving, leaving] = [distance(before, corner), distance(corner, after)];
    const radius = Math.min(14, arriving / 2, leaving / 2);
    if (!radius) continue;
    path += `L${write(between(corner, before, radius / arriving))}`;
    path += `Q${write(corner)} ${write(between(corner, after, radius / leaving))}`;
  }
  return `${path}L${write(points[points.length - 1])}`;
}
