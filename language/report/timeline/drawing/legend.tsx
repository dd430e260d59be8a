// The key to a diagram. It lists only what that diagram can show.
import type { VNode } from 'preact';
import type { Role } from '../../../network/scenario.js';
import { BADGE_RADIUS } from '../layout/vertices.js';
import { FIXED_STATUS, type PortStatus, type Timeline } from '../model.js';
import type { TreeView } from '../view.js';
import { LINES, ROLE_LETTERS, type LineTone, type Mark } from './looks.js';
import { Badge, LinkMark, strokeOf, Text } from './marks.js';
import type { Palette } from './palette.js';

export const SYMBOL_WIDTH = 22;

export interface LegendEntry {
  words: string;
  /** Drawn about the origin, within SYMBOL_WIDTH. */
  shape: VNode;
}

const ROLES: [Role, string][] = [
  ['root', 'root port'],
  ['designated', 'designated'],
  ['alternate', 'alternate'],
  ['backup', 'backup'],
  ['master', 'master'],
];

export function legendOf(palette: Palette, { statuses, cables }: Timeline, view: TreeView): LegendEntry[] {
  const roles = ROLES.filter(([role]) => statuses.some((status) => status.role === role)).map(([role, words]) => ({
    words,
    shape: (
      <Text x={6} y={0} size={12} anchor="middle" bold fill={palette.text}>
        {ROLE_LETTERS[role]}
      </Text>
    ),
  }));
  const state = (words: string, status: PortStatus): LegendEntry => ({
    words,
    shape: <Badge palette={palette} status={status} x={3} y={0} radius={BADGE_RADIUS - 2} />,
  });
  const states = (['forwarding', 'learning', 'listening', 'blocking'] as const).flatMap((wanted) => {
    const alike = statuses.filter((status) => status.role && status.state === wanted && !status.heldBy);
    return alike.length ? [state([...new Set(alike.map(({ word }) => word))].join(' or '), alike[0])] : [];
  });
  const held = statuses.find(({ heldBy }) => heldBy);
  const seen = [...cables.initial, ...cables.changing.flatMap(({ values }) => values)];
  const marks: [Mark, string, boolean][] = [
    ['cross', 'failed link', seen.some(({ failed }) => failed)],
    ['silence', 'frames lost', seen.some(({ state }) => state === 'silent' || state === 'lossy')],
    ['loop', 'loop', view.loops.length > 0],
  ];
  return [
    ...roles,
    ...states,
    ...(held ? [state('held', held)] : []),
    ...marks
      .filter(([, , used]) => used)
      .map(([mark, words]) => ({ words, shape: <LinkMark palette={palette} mark={mark} x={2} y={0} /> })),
    ...(view.ports.initial.includes(FIXED_STATUS.absent) ? [lineEntry(palette, 'absent', 'not in this VLAN')] : []),
  ];
}

export function heatLegend(palette: Palette): LegendEntry[] {
  return [
    lineEntry(palette, 'heat0', 'no outage'),
    lineEntry(palette, 'heat1', 'under 1 s'),
    lineEntry(palette, 'heat2', 'isolates only hosts'),
    lineEntry(palette, 'heat3', 'under 40 s'),
    lineEntry(palette, 'heat4', '40 s or more'),
    lineEntry(palette, 'heat5', 'isolates a switch, loops or never heals'),
  ];
}

function lineEntry(palette: Palette, tone: LineTone, words: string): LegendEntry {
  return { words, shape: <path d={`M${-SYMBOL_WIDTH / 2} 0h${SYMBOL_WIDTH}`} {...strokeOf(palette, LINES[tone])} /> };
}
