// A sweep as a table and as a diagram coloured by outage.
import type { Failure, SweepRow } from '../../../analysis/runs/outcome.js';
import { settle } from '../../../analysis/runs/scenario.js';
import { worstFirst } from '../../../analysis/runs/sweep.js';
import { describeEvent } from '../../../analysis/wording/narrate/index.js';
import { switchNames } from '../../../network/labels.js';
import { counted } from '../../../base/text.js';
import type { Network } from '../../../network/model.js';
import { targetName } from '../../../network/names.js';
import { formatTime, SECOND, type Time } from '../../../network/time.js';
import { linkCaption, type Heat, type Looks } from '../drawing/looks.js';
import type { Graph } from '../layout/graph.js';
import { LABEL_SIZE, placeLabels } from '../layout/labels.js';
import { layOut } from '../layout/index.js';
import { textWidth } from '../layout/text.js';
import type { Subject } from '../model.js';
import { subjectOf } from './context.js';
import { strandLabelSize } from './label-sizes.js';

/** The table keeps the worst rows; the summary and the diagram speak for all. */
const MOST_ROWS = 50_000;

export interface SweepView {
  headline: string;
  graph: Graph;
  looks: Looks;
  /** Worst first. */
  rows: SweepViewRow[];
  /** How many failures were tried. */
  total: number;
}

export interface SweepViewRow {
  /** Its index in the rows that the view was built from. */
  row: number;
  text: string;
  failure: { action: 'fail' | 'silence'; target: string }[];
  subjects: Subject[];
  outage: Time;
  convergence: Time | null;
  healed: boolean;
  /** The outage in words. */
  result: string;
  heat: Heat;
  /** What else went wrong. */
  notes: string[];
}

export function buildSweepView(network: Network, rows: SweepRow[]): SweepView {
  const settled = settle(network);
  const graph = layOut(network, settled.state);
  const subjectsOf = (failure: Failure): Subject[] =>
    failure.map(({ target }) => {
      const subject = subjectOf({ network, graph }, target);
      return subject.kind === 'end' ? { kind: 'link', index: graph.ends[subject.index].link } : subject;
    });
  const order = rows.map((_, i) => i).sort((a, b) => worstFirst(rows[a], rows[b]));
  const worst = {
    node: new Map<number, SweepRow>(),
    link: new Map<number, SweepRow>(),
    end: new Map<number, SweepRow>(),
  };
  for (const i of order) {
    for (const { kind, index } of subjectsOf(rows[i].failure)) {
      const known = worst[kind].get(index);
      if (!known || heatOf(rows[i]) > heatOf(known)) worst[kind].set(index, rows[i]);
    }
  }
  const lookOf = <Idle>(row: SweepRow | undefined, idle: Idle): { tone: Idle | `heat${Heat}`; note?: string } =>
    row ? { tone: `heat${heatOf(row)}`, note: resultOf(row) } : { tone: idle };

  const looks: Looks = {
    nodes: graph.nodes.map((_, i) => lookOf(worst.node.get(i), 'plain' as const)),
    strands: graph.strands.map(({ link }) => {
      const look = lookOf(worst.link.get(link), 'absent' as const);
      return look.tone === 'heat0' ? { tone: look.tone } : look;
    }),
  };
  const width = (text: string | undefined, bold: boolean): number => textWidth(text ?? '', LABEL_SIZE, bold);
  placeLabels(
    graph,
    [],
    graph.strands.map((strand, i) => {
      const size = strandLabelSize(
        width(linkCaption(graph, strand), false),
        width(looks.strands[i].note, true) || undefined,
      );
      return size && { ...size, inline: true };
    }),
  );

  return {
    headline: summaryOf(
      network,
      order.map((i) => rows[i]),
    ),
    graph,
    looks,
    total: rows.length,
    rows: order.slice(0, MOST_ROWS).map((row) => {
      const { failure, outage, convergence, healed, isolated, rootMoved, loop } = rows[row];
      const notes = [
        loop && 'loop',
        isolated.length > 0 && `isolates ${switchNames(network, isolated)}`,
        rootMoved && 'root moves',
      ];
      return {
        row,
        text: describeFailure(network, failure),
        failure: failure.map(({ kind, target }) => ({ action: actionOf(kind), target: targetName(network, target) })),
        subjects: subjectsOf(failure),
        outage,
        convergence,
        healed,
        result: healed ? formatTime(outage) : 'never heals',
        heat: heatOf(rows[row]),
        notes: notes.filter((note) => note !== false),
      };
    }),
  };
}

function actionOf(kind: Failure[number]['kind']): 'fail' | 'silence' {
  return kind === 'silence' ? kind : 'fail';
}

function describeFailure(network: Network, failure: Failure): string {
  return failure
    .map(({ kind, target }) => describeEvent(network, { at: 0, kind: actionOf(kind), target }))
    .join(' and ');
}

function heatOf({ outage, healed, loop, isolated }: SweepRow): Heat {
  if (loop || !healed || isolated.length) return 4;
  return outage >= 40 * SECOND ? 3 : outage >= SECOND ? 2 : outage ? 1 : 0;
}

function resultOf({ outage, healed, loop, isolated }: SweepRow): string {
  if (loop) return 'loop';
  return !healed ? 'never heals' : isolated.length ? `isolates ${isolated.length}` : formatTime(outage);
}

function summaryOf(network: Network, rows: SweepRow[]): string {
  if (!rows.length) return 'No failure was tried.';
  const longest = rows.reduce(
    (most, row) => (row.healed && row.outage > (most?.outage ?? 0) ? row : most),
    undefined as SweepRow | undefined,
  );
  const tally = (test: (row: SweepRow) => unknown, one: string, many: string): string => {
    const count = rows.filter(test).length;
    return count ? `${counted(count, `failure ${one}`, `failures ${many}`)}.` : '';
  };
  const tried = counted(rows.length, 'failure');
  return [
    longest
      ? `Of ${tried}, the longest to heal takes ${formatTime(longest.outage)}: ${describeFailure(network, longest.failure)}.`
      : `${tried} tried${rows.every(({ healed }) => healed) ? ', with no outage to wait out' : ''}.`,
    tally(({ loop }) => loop, 'opens a loop', 'open a loop'),
    tally(({ healed }) => !healed, 'never heals', 'never heal'),
    tally(
      ({ isolated }) => isolated.length,
      'leaves a switch with no link to the rest',
      'leave a switch with no link to the rest',
    ),
  ]
    .filter(Boolean)
    .join(' ');
}
