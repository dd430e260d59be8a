// What the diagram can show, and how each thing is told apart without its colour.
import type { Role } from '../../../network/scenario.js';
import type { Graph, GraphEnd, Strand } from '../layout/graph.js';
import { LABEL_SIZE } from '../layout/labels.js';
import { shorten } from '../layout/text.js';
import type { PortStatus } from '../model.js';
import type { Colour } from './palette.js';

/** How bad a swept failure is; `heatLegend` names the steps. */
export type Heat = 0 | 1 | 2 | 3 | 4 | 5;

export interface Pen {
  colour: Colour;
  width: number;
  dash?: string;
}

export const LINES = {
  active: { colour: 'forwarding', width: 2.4 },
  learning: { colour: 'learning', width: 2, dash: '10 4' },
  listening: { colour: 'listening', width: 2, dash: '6 5' },
  blocked: { colour: 'muted', width: 1.2, dash: '5 4' },
  absent: { colour: 'muted', width: 0.8, dash: '1 4' },
  down: { colour: 'muted', width: 1, dash: '2 5' },
  failed: { colour: 'danger', width: 1.8, dash: '2 4' },
  silent: { colour: 'danger', width: 1.8, dash: '9 4 2 4' },
  loop: { colour: 'loop', width: 4.5 },
  heat0: { colour: 'muted', width: 1 },
  heat1: { colour: 'forwarding', width: 1.8 },
  heat2: { colour: 'muted', width: 1.4, dash: '5 3' },
  heat3: { colour: 'listening', width: 2.6 },
  heat4: { colour: 'danger', width: 3.8 },
  heat5: { colour: 'loop', width: 4.5, dash: '10 3' },
} satisfies Record<string, Pen>;

export const OUTLINES = {
  plain: { colour: 'muted', width: 1.2 },
  root: { colour: 'root', width: 2.4 },
  cut: { colour: 'danger', width: 2.2, dash: '6 3' },
  absent: { colour: 'muted', width: 0.6, dash: '1 3' },
  off: { colour: 'muted', width: 1.2, dash: '2 4' },
  heat0: LINES.heat0,
  heat1: LINES.heat1,
  heat2: LINES.heat2,
  heat3: LINES.heat3,
  heat4: LINES.heat4,
  heat5: LINES.heat5,
} satisfies Record<string, Pen>;

export type LineTone = keyof typeof LINES;
export type NodeTone = keyof typeof OUTLINES;
export type Mark = 'cross' | 'silence' | 'loop';

export interface NodeLook {
  tone: NodeTone;
  note?: string;
  /** It takes itself for the root. */
  root?: boolean;
  /** Only where the diagram shows bridge IDs. */
  priority?: number;
  mac?: string;
}

export interface StrandLook {
  tone: LineTone;
  mark?: Mark;
  /** If not as declared. */
  members?: number;
  note?: string;
}

/** By node, by strand and by end. */
export interface Looks {
  nodes: NodeLook[];
  strands: StrandLook[];
  ports?: PortStatus[];
  guards?: string[];
  /** The switches of each MST region, and the lines between them. */
  regions?: { nodes: number[]; strands: number[] }[];
}

export const ROLE_LETTERS: Record<Role, string> = {
  root: 'R',
  designated: 'D',
  alternate: 'A',
  backup: 'B',
  master: 'M',
  disabled: '',
};

const WIDEST_CAPTION = 110;

export function colourOf({ state, heldBy }: PortStatus): Colour {
  return heldBy ? 'danger' : state === 'absent' || state === 'disabled' ? 'muted' : state;
}

/** A port's state is spelt out unless it is forwarding or down, which its link shows. */
export function noteOn({ state, word, heldBy }: PortStatus): string | undefined {
  return heldBy || state === 'blocking' || state === 'listening' || state === 'learning' ? word : undefined;
}

/** `alternate, blocking` */
export function describeStatus({ role, word, heldBy }: PortStatus): string {
  if (heldBy) return `${word}, held by ${heldBy}`;
  return !role || role === 'disabled'
    ? word
    : `${role === 'root' || role === 'master' ? `${role} port` : role}, ${word}`;
}

export function portCaption({ port, cost }: GraphEnd): string {
  return shorten(port ?? '', WIDEST_CAPTION, LABEL_SIZE) + (cost ? ` (${cost})` : '');
}

/** A segment's name is on its hub. */
export function linkCaption({ links }: Graph, { link, ends }: Strand, members = links[link].members): string {
  const { name, named } = links[link];
  if (ends.length < 2) return '';
  return [named && shorten(name, WIDEST_CAPTION, LABEL_SIZE), members > 1 && `×${members}`].filter(Boolean).join(' ');
}
