// The network diagram, in the graph's own coordinates.
import type { VNode } from 'preact';
import { clamp, pathOf, round } from '../layout/geometry.js';
import type { Graph, GraphEnd, GraphNode, Strand } from '../layout/graph.js';
import { NAME_SIZE } from '../layout/index.js';
import { LABEL_SIZE } from '../layout/labels.js';
import { shorten, textWidth } from '../layout/text.js';
import type { PortStatus } from '../model.js';
import { type Drawn } from './folds.js';
import {
  colourOf,
  LINES,
  linkCaption,
  noteOn,
  OUTLINES,
  portCaption,
  type LineTone,
  type Looks,
  type NodeLook,
  type NodeTone,
  type Pen,
  type StrandLook,
} from './looks.js';
import { Badge, Caption, LinkMark, Star, strokeOf, Text } from './marks.js';
import type { Palette } from './palette.js';
import { pure } from './pure.js';
import { Regions } from './regions.js';

export interface DiagramProps {
  palette: Palette;
  graph: Graph;
  looks: Looks;
  /** By end. */
  countdowns?: Map<number, string>;
  /** Set when zoomed out too far for small print: names fill their boxes, and faults are enlarged by this factor. */
  far?: number;
  /** What to draw, if not everything. */
  only?: Drawn;
}

export const Diagram = pure(({ palette, graph, looks, countdowns, far, only }: DiagramProps) => {
  const strands = only?.strands ?? graph.strands.map((_, i) => i);
  const nodes = only?.nodes ?? graph.nodes.map((_, i) => i);
  const { ports, guards } = looks;
  return (
    <>
      {looks.regions && <Regions palette={palette} graph={graph} regions={looks.regions} />}
      <g fill="none">
        {strands.map((i) => (
          <StrandLine
            key={i}
            palette={palette}
            graph={graph}
            strand={graph.strands[i]}
            tone={looks.strands[i].tone}
            members={looks.strands[i].members}
            far={far}
          />
        ))}
      </g>
      <g>
        {nodes.map((i) => (
          <NodeBox
            key={i}
            palette={palette}
            node={graph.nodes[i]}
            caption={only?.captions?.get(i)}
            far={far}
            {...looks.nodes[i]}
          />
        ))}
      </g>
      <g>
        {strands.map((i) => (
          <StrandNote
            key={i}
            palette={palette}
            graph={graph}
            strand={graph.strands[i]}
            far={far}
            {...looks.strands[i]}
          />
        ))}
      </g>
      <g>
        {ports &&
          strands
            .flatMap((i) => graph.strands[i].ends)
            .map((i) => (
              <PortMark
                key={i}
                palette={palette}
                end={graph.ends[i]}
                status={ports[i]}
                guard={guards?.[i]}
                far={far}
                countdown={graph.ends[i].label && countdowns?.get(i)}
              />
            ))}
      </g>
    </>
  );
});

interface StrandProps extends StrandLook {
  palette: Palette;
  graph: Graph;
  strand: Strand;
  far?: number;
}

const NORMAL_TONES: (LineTone | NodeTone)[] = [
  'active',
  'blocked',
  'absent',
  'down',
  'plain',
  'off',
  'heat0',
  'heat1',
  'heat2',
];

export function penFrom(pen: Pen, tone: LineTone | NodeTone, far: number | undefined): Pen {
  return far && !NORMAL_TONES.includes(tone) ? { ...pen, width: round(pen.width * Math.sqrt(far)) } : pen;
}

const StrandLine = pure(
  ({ palette, graph, strand, tone, far, members = graph.links[strand.link].members }: StrandProps) => {
    const pen = penFrom(LINES[tone], tone, far);
    const path = pathOf(strand.points);
    if (members < 2) return <path d={path} data-tone={tone} {...strokeOf(palette, pen)} />;
    // An EtherChannel is two lines with a ring round them.
    const { x, y, angle } = strand.mark;
    return (
      <g data-tone={tone}>
        <path d={path} {...strokeOf(palette, { ...pen, width: 2 * Math.min(pen.width, 2.4) + 2.6 })} />
        <path d={path} stroke={palette.paper} stroke-width={2.6} />
        <ellipse
          rx={4}
          ry={9}
          transform={`translate(${x} ${y}) rotate(${angle})`}
          stroke={palette.muted}
          stroke-width={1.2}
        />
      </g>
    );
  },
);

const StrandNote = pure(({ palette, graph, strand, tone, mark, note, members, far }: StrandProps) => (
  <>
    {mark && <LinkMark palette={palette} mark={mark} x={strand.mark.x} y={strand.mark.y} size={far} />}
    {strand.label && !far && (
      <Caption
        palette={palette}
        label={strand.label}
        lines={[
          { text: linkCaption(graph, strand, members), colour: 'text' },
          { text: note, colour: mark === 'silence' ? 'danger' : LINES[tone].colour, bold: true },
        ]}
      />
    )}
  </>
));

export const NodeBox = pure(
  ({
    palette,
    node,
    caption,
    far,
    tone,
    note,
    root,
    priority,
    mac,
  }: NodeLook & { palette: Palette; node: GraphNode; caption?: string; far?: number }) => {
    const { x, y, width, height, kind, stacked } = node;
    const pen = penFrom(OUTLINES[tone], tone, far);
    const tinted = pen.colour !== 'muted';
    const faded = tone === 'off' || tone === 'absent';
    const frame = {
      x: round(x - width / 2),
      y: round(y - height / 2),
      width,
      height,
      rx: { switch: 7, host: 2, hub: height / 2 }[kind],
    };
    const hasRoom = kind === 'switch' && !stacked && !far;
    const withId = hasRoom && mac !== undefined;
    const twoLines = hasRoom && !withId && note !== undefined;
    const star = root && !twoLines ? 18 : 0;
    const nameY = withId ? y - 12 : twoLines ? y - 7 : y;
    const room = width - (far || caption ? 6 : 14) - star;
    const whole = caption ?? node.name;
    const bold = kind === 'switch';
    const usual = bold && !stacked ? NAME_SIZE : 12;
    const size = far ? round(clamp(room / textWidth(whole, 1, bold), usual, Math.min(26, height * 0.75))) : usual;
    const name = shorten(whole, room + 1, size, bold);
    const noteStar = root && twoLines ? 13 : 0;
    return (
      <g data-tone={tone}>
        <rect
          {...frame}
          fill={palette[kind === 'switch' && !faded && !tinted ? 'box' : 'paper']}
          {...strokeOf(palette, pen)}
        />
        {tinted && <rect {...frame} fill={palette[pen.colour]} fill-opacity={far ? 0.2 : 0.08} />}
        {kind === 'host' && !stacked && (
          <path d={`M${round(x - 12)} ${round(y + height / 2 + 3.5)}h24`} stroke={palette.muted} stroke-width={2} />
        )}
        {star > 0 && <Star fill={palette.root} x={x - textWidth(name, size, bold) / 2} y={nameY} radius={7.5} />}
        <Text
          x={x + star / 2}
          y={nameY}
          size={size}
          bold={bold}
          anchor="middle"
          fill={palette[faded ? 'muted' : 'text']}
        >
          {name}
        </Text>
        {withId && (
          <>
            <Text x={x} y={y + 2.5} anchor="middle" bold fill={palette.text}>{`${priority}`}</Text>
            <Text x={x} y={y + 14} anchor="middle" fill={palette.muted}>
              {mac}
            </Text>
          </>
        )}
        {twoLines && noteStar > 0 && (
          <Star fill={palette.root} x={x - textWidth(note, LABEL_SIZE, tinted) / 2} y={y + 10} radius={5.5} />
        )}
        {twoLines && (
          <Text x={x + noteStar / 2} y={y + 10} anchor="middle" bold={tinted} fill={palette[pen.colour]}>
            {shorten(note, width - 4, LABEL_SIZE, tinted)}
          </Text>
        )}
      </g>
    );
  },
);

interface PortMarkProps {
  palette: Palette;
  end: GraphEnd;
  status: PortStatus;
  guard?: string;
  countdown?: string;
  far?: number;
}

const PortMark = pure(({ palette, end, status, guard, countdown, far }: PortMarkProps): VNode => {
  const note = noteOn(status);
  return (
    <>
      <Badge palette={palette} status={status} {...end.badge} />
      {end.label && !far && (
        <Caption
          palette={palette}
          label={end.label}
          lines={[
            { text: portCaption(end), colour: 'muted' },
            note
              ? { text: note, colour: colourOf(status), bold: true }
              : { text: countdown ? undefined : guard, colour: 'muted' },
            { text: status.heldBy ?? countdown, colour: 'text' },
          ]}
        />
      )}
    </>
  );
});
