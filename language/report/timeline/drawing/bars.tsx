// Compare: one failure under each mechanism, as bars on one axis.
import { scaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import type { Comparison } from '../../../analysis/runs/compare.js';
import { describeOutages, longerOutage } from '../../../analysis/wording/outages.js';
import { SECOND } from '../../../network/time.js';
import { formatMoment } from '../axis.js';
import { greatest, round } from '../layout/geometry.js';
import { textWidth } from '../layout/text.js';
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
            <rect
              x={round(left)}
              y={y - 6}
              width={round(right - left)}
              height={12}
              rx={2}
              fill={palette[bad ? 'danger' : i ? 'learning' : 'text']}
              fill-opacity={heals ? 0.85 : 0.35}
            />
            <Text x={right + 6} y={y} size={SIZE} bold fill={palette[bad ? 'danger' : 'text']}>
              {describeResult(row)}
            </Text>
          </g>
        );
      })}
    </g>
  );
}
