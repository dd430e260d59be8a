// Compare: one failure under each mechanism, as bars on one axis.
import { scaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import type { Comparison } from '../../../analysis/runs/compare.js';
import { describeOutages, longerOutage } from '../../../analysis/wording/outages.js';
import { formatTime, SECOND } from '../../../network/time.js';
import { formatMoment } from '../axis.js';
import { greatest, round } from '../layout/geometry.js';
import { LABEL_SIZE } from '../layout/labels.js';
import { firstFit, textWidth } from '../layout/text.js';
import { Text } from './marks.js';
import type { Palette } from './palette.js';

const SIZE = 12;
const AXIS_HEIGHT = 20;
/** Narrower than this, each label goes above its bar. */
const SIDE_BY_SIDE = 460;

function pitchAt(width: number): number {
  return width < SIDE_BY_SIDE ? 36 : 24;
}

export function barsHeight(rows: Comparison[], width: number): number {
  return rows.length * pitchAt(width) + AXIS_HEIGHT;
}

export function describeResult(row: Comparison): string {
  const text = longerOutage(row) ? describeOutages(row) : 'no outage';
  const isolates = !longerOutage(row) && row.affected.switches + row.affected.hosts + row.affected.accessPorts > 0;
  return `${isolates ? 'no cable left to use' : text}${row.loop ? ', with a loop' : ''}`;
}

export const BAR_HEIGHT = 16;

/** A bar, split into what its time went on. What is left over is the hosts' longer wait. */
export function Bar({ palette, row, width }: { palette: Palette; row: Comparison; width: number }): VNode {
  const whole = longerOutage(row);
  const rest = whole - row.parts.reduce((sum, { time }) => sum + time, 0);
  const parts =
    whole === Infinity || !row.parts.length
      ? [{ label: '', time: 1 }]
      : [...row.parts, ...(rest >= SECOND ? [{ label: 'hosts wait', time: rest }] : [])];
  const total = parts.reduce((sum, { time }) => sum + time, 0);
  let left = 0;
  return (
    <>
      {parts.map(({ label, time }) => {
        const own = (width * time) / total;
        const x = (left += own) - own;
        const colour =
          row.loop || whole === Infinity
            ? 'danger'
            : label === 'listening' || label === 'learning'
              ? label
              : label
                ? 'blocking'
                : 'muted';
        const wordings = label ? [`${formatTime(time)} ${label.replace('waiting for ', '')}`, formatTime(time)] : [];
        return (
          <g class="part">
            <rect
              x={round(x)}
              y={0.5}
              width={round(own)}
              height={BAR_HEIGHT - 1}
              fill={palette[colour]}
              fill-opacity={0.2}
              stroke={palette[colour]}
            />
            <Text x={x + own / 2} y={BAR_HEIGHT / 2} anchor="middle" fill={palette.text}>
              {firstFit(wordings, own - 4, LABEL_SIZE)}
            </Text>
          </g>
        );
      })}
    </>
  );
}

export function Bars({ palette, rows, width }: { palette: Palette; rows: Comparison[]; width: number }): VNode {
  const pitch = pitchAt(width);
  const beside = width >= SIDE_BY_SIDE;
  const left = beside ? greatest(rows.map(({ label }) => textWidth(label, SIZE, true))) + 10 : 1;
  const longest = greatest(rows.map(longerOutage).filter(Number.isFinite)) || SECOND;
  const room = greatest(rows.map((row) => textWidth(describeResult(row), SIZE, true))) + 10;
  const x = scaleLinear([0, longest], [left, width - room]);
  const bottom = rows.length * pitch;
  return (
    <g>
      <path d={`M${round(left)} ${bottom + 0.5}H${round(width - room)}`} stroke={palette.muted} />
      {x.ticks((width - room - left) / 70).map((tick) => (
        <>
          <path d={`M${round(x(tick))} ${bottom}v4`} stroke={palette.muted} />
          <Text x={x(tick)} y={bottom + 12} anchor={tick || beside ? 'middle' : 'start'} fill={palette.muted}>
            {formatMoment(tick)}
          </Text>
        </>
      ))}
      {rows.map((row, i) => {
        const y = (i + 1) * pitch - 12;
        const heals = Number.isFinite(longerOutage(row));
        const right = Math.max(left + 2, x(Math.min(longest, longerOutage(row))));
        const bad = row.loop || !heals;
        return (
          <g class="compare-row">
            <Text
              x={beside ? left - 8 : left}
              y={beside ? y : y - 15}
              size={SIZE}
              anchor={beside ? 'end' : 'start'}
              bold={!i}
              fill={palette.text}
            >
              {row.label}
            </Text>
            <g transform={`translate(${round(left)} ${y - BAR_HEIGHT / 2})`}>
              <Bar palette={palette} row={row} width={right - left} />
            </g>
            <Text x={right + 6} y={y} size={SIZE} bold fill={palette[bad ? 'danger' : 'text']}>
              {describeResult(row)}
            </Text>
          </g>
        );
      })}
    </g>
  );
}
