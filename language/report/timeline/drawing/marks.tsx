// The small shapes that the diagram and its legend share.
import type { VNode } from 'preact';
import { printable } from '../../../base/plain-text.js';
import { round, type Point } from '../layout/geometry.js';
import type { Label } from '../layout/graph.js';
import { LABEL_SIZE, LINE_HEIGHT } from '../layout/labels.js';
import { textWidth } from '../layout/text.js';
import { BADGE_RADIUS } from '../layout/vertices.js';
import type { PortStatus } from '../model.js';
import { colourOf, ROLE_LETTERS, type Mark, type Pen } from './looks.js';
import type { Colour, Palette } from './palette.js';

export function strokeOf(palette: Palette, { colour, width, dash }: Pen): Record<string, string | number | undefined> {
  return { stroke: palette[colour], 'stroke-width': width, 'stroke-dasharray': dash };
}

interface TextProps extends Point {
  fill: string;
  size?: number;
  bold?: boolean;
  anchor?: Label['anchor'];
  children: string;
}

/** `y` is the middle of the line. Not every reader of SVG knows `dominant-baseline`. */
export function Text({ x, y, fill, size = LABEL_SIZE, bold, anchor, children }: TextProps): VNode {
  return (
    <text
      x={round(x)}
      y={round(y + size * 0.35)}
      fill={fill}
      font-size={size}
      font-weight={bold ? 600 : undefined}
      text-anchor={anchor}
    >
      {printable(children)}
    </text>
  );
}

/** The letter is the role. The shape is the state: full, half full, empty, square, or a diamond when a guard holds it. */
export function Badge({
  palette,
  status,
  x,
  y,
  radius,
}: Point & { palette: Palette; status: PortStatus; radius: number }): VNode | null {
  const { role, state, heldBy } = status;
  if (!role || !radius) return null;
  const colour = palette[colourOf(status)];
  const solid = Boolean(heldBy) || state === 'forwarding' || state === 'blocking';
  const r = BADGE_RADIUS;
  let shape = <circle r={r - 0.5} fill={colour} />;
  if (heldBy) shape = <path d={`M0 ${-r - 1}L${r + 1} 0L0 ${r + 1}L${-r - 1} 0Z`} fill={colour} />;
  else if (state === 'blocking')
    shape = <rect x={1 - r} y={1 - r} width={2 * r - 2} height={2 * r - 2} rx={2} fill={colour} />;
  else if (state === 'disabled')
    shape = <circle cy={0} r={3.5} fill={palette.paper} stroke={colour} stroke-width={1.2} />;
  else if (!solid) {
    shape = (
      <>
        <circle
          r={r - 1}
          fill={palette.paper}
          stroke={colour}
          stroke-width={2}
          stroke-dasharray={state === 'listening' ? '3.2 1.8' : undefined}
        />
        {state === 'learning' && (
          <path d={`M${1 - r} 0A${r - 1} ${r - 1} 0 0 0 ${r - 1} 0Z`} fill={colour} fill-opacity={0.35} />
        )}
      </>
    );
  }
  return (
    <g transform={`translate(${x} ${y})${radius < r ? ` scale(${round(radius / r)})` : ''}`}>
      {shape}
      {radius >= r && (heldBy || role !== 'disabled') && (
        <Text x={0} y={0} fill={solid ? palette.paper : palette.text} anchor="middle" bold>
          {heldBy ? '!' : ROLE_LETTERS[role]}
        </Text>
      )}
    </g>
  );
}

const MARKS: Record<Mark, [Colour, string]> = {
  cross: ['danger', 'M-4 -4L4 4M4 -4L-4 4'],
  silence: ['danger', 'M-5.5 5.5L5.5 -5.5'],
  loop: ['loop', 'M3.2 -2.8A4.2 4.2 0 1 0 4.2 1M3.8 -5.6V-2.2H0.6'],
};

export function LinkMark({
  palette,
  mark,
  x,
  y,
  size,
}: Point & { palette: Palette; mark: Mark; size?: number }): VNode {
  const [colour, path] = MARKS[mark];
  const solid = mark !== 'silence';
  return (
    <g transform={`translate(${x} ${y})${size ? ` scale(${size})` : ''}`} stroke-width={1.8} stroke-linecap="round">
      <circle r={8} fill={palette[solid ? colour : 'paper']} stroke={palette[colour]} />
      <path d={path} fill="none" stroke={palette[solid ? 'paper' : colour]} />
    </g>
  );
}

/** Drawn, since fonts differ in whether they have one. */
export function Star({ fill, x, y, radius }: Point & { fill: string; radius: number }): VNode {
  const points = Array.from({ length: 10 }, (_, i) => {
    const [reach, angle] = [i % 2 ? radius * 0.45 : radius, (i * Math.PI) / 5];
    return `${round(x + reach * Math.sin(angle))},${round(y - reach * Math.cos(angle))}`;
  });
  return <polygon points={points.join(' ')} fill={fill} />;
}

export interface CaptionLine {
  text: string | undefined;
  colour: Colour;
  bold?: boolean;
}

/** The lines that there is room for, dropping the first (a name) before the second (a state). */
export function Caption({
  palette,
  label,
  lines: all,
}: {
  palette: Palette;
  label: Label;
  lines: CaptionLine[];
}): VNode {
  const given = all.filter((line): line is CaptionLine & { text: string } => Boolean(line.text));
  const fitting = given.filter(({ text, bold }) => textWidth(text, LABEL_SIZE, bold) <= label.width);
  const lines = label.lines === 1 && fitting.length > 1 ? [fitting[1]] : fitting.slice(0, label.lines);
  const top = label.y - label.height / 2 + (label.above ? (label.lines - lines.length) * LINE_HEIGHT : 0);
  const side = { start: -1, middle: 0, end: 1 }[label.anchor];
  const x = label.x + (side * label.width) / 2;
  return (
    <g>
      {lines.map(({ text, colour, bold }, i) => {
        const width = textWidth(text, LABEL_SIZE, bold);
        const y = top + i * LINE_HEIGHT;
        return (
          <>
            <rect
              x={round(x - (width * (side + 1)) / 2)}
              y={round(y)}
              width={round(width)}
              height={LINE_HEIGHT}
              fill={palette.paper}
              fill-opacity={0.85}
            />
            <Text x={x} y={y + LINE_HEIGHT / 2} fill={palette[colour]} anchor={label.anchor} bold={bold}>
              {text}
            </Text>
          </>
        );
      })}
    </g>
  );
}
