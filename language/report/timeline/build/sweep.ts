// A sweep as a table and as a diagram coloured by outage.
import type { Failure, SweepRow } from '../../../analysis/runs/outcome.js';
import { settle } from '../../../analysis/runs/scenario.js';
import { worstFirst } from '../../../analysis/runs/sweep.js';
import { describeEvent } from '../../../analysis/wording/narrate/index.js';
import { hostsWaitLonger, longerOutage, type Outages } from '../../../analysis/wording/outages.js';
import { REACTION_NOTE, sweptAtOnce } from '../../../analysis/wording/reaction.js';
import { describeAffected } from '../../../analysis/wording/words.js';
import { counted } from '../../../base/text.js';
import type { Network } from '../../../network/model.js';
import { targetName } from '../../../network/names.js';
import { formatTime, SECOND, type Time } from '../../../network/time.js';
import { foldRows, isBroken, longestOutages, notesOn } from '../../sweep-rows.js';
import { type Heat, type Looks } from '../drawing/looks.js';
import { greatest } from '../layout/geometry.js';
import type { Graph } from '../layout/graph.js';
import { layOut } from '../layout/index.js';
import type { Harm, Subject } from '../model.js';
import { subjectOf } from './context.js';
import { placeNotes } from './label-sizes.js';

/** The table keeps the worst rows; the summary and the diagram speak for all. */
const MOST_ROWS = 50_000;

export interface SweepView {
  headline: string;
  caveat?: string;
  harm: Harm;
  graph: Graph;
  looks: Looks;
  /** Worst first. */
  rows: SweepViewRow[];
  /** The lines of the table: each is one row, or several with equal results. */
  folds: SweepViewFold[];
  /** How many failures were tried. */
  total: number;
}

export interface SweepViewRow extends Outages {
  /** Its index in the rows that the view was built from. */
  row: number;
  text: string;
  failure: { action: 'fail' | 'silence'; target: string }[];
  subjects: Subject[];
  convergence: Time | null;
  heat: Heat;
  /** What else went wrong, and who suffers. */
  notes: string[];
}

export interface SweepViewFold {
  /** Indexes into the view's `rows`. */
  rows: number[];
  text: string;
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
      return look.tone === 'heat0' || look.tone === 'heat2' ? { tone: look.tone } : look;
    }),
  };
  placeNotes(graph, looks);

  const sorted = order.map((i) => rows[i]);
  const kept = sorted.slice(0, MOST_ROWS);
  const positions = new Map(kept.map((row, i) => [row, i]));
  const hottest = greatest(rows.map(heatOf));
  return {
    headline: summaryOf(network, sorted),
    ...(sweptAtOnce(network, rows) && { caveat: REACTION_NOTE }),
    harm: hottest === 5 ? 'broken' : hottest > 2 ? 'disrupted' : 'quiet',
    graph,
    looks,
    total: rows.length,
    rows: kept.map((row, i) => {
      const { failure, outage, healed, hostOutage, hostsHealed, convergence } = row;
      return {
        row: order[i],
        text: describeFailure(network, failure),
        failure: failure.map(({ kind, target }) => ({ action: actionOf(kind), target: targetName(network, target) })),
        subjects: subjectsOf(failure),
        ...{ outage, healed, hostOutage, hostsHealed, convergence },
        heat: heatOf(row),
        notes: notesOn(network, { rows: [row], hostCables: false }),
      };
    }),
    folds: foldRows(network, kept).map((fold) => ({
      rows: fold.rows.map((row) => positions.get(row)!),
      text: fold.hostCables
        ? counted(fold.rows.length, 'host cable')
        : `${describeFailure(network, fold.rows[0].failure)}, and ${fold.rows.length - 1} more like it`,
      notes: notesOn(network, fold),
    })),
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

function heatOf(row: SweepRow): Heat {
  if (isBroken(row)) return 5;
  const outage = longerOutage(row);
  if (outage >= SECOND) return outage >= 40 * SECOND ? 4 : 3;
  if (row.isolatedHosts || (!outage && row.affected.accessPorts)) return 2;
  return outage ? 1 : 0;
}

/** For the diagram, where there is room for about two words. */
function resultOf(row: SweepRow): string {
  const { loop, isolated, isolatedHosts, convergence } = row;
  const outage = longerOutage(row);
  if (loop) return 'loop';
  if (outage === Infinity) return 'never heals';
  if (convergence === null) return 'never settles';
  if (isolated.length) return `isolates ${isolated.length}`;
  if (heatOf(row) === 2) return isolatedHosts ? `loses ${counted(isolatedHosts, 'host')}` : 'loses its ports';
  return `${hostsWaitLonger(row) ? 'hosts ' : ''}${formatTime(outage)}`;
}

function summaryOf(network: Network, rows: SweepRow[]): string {
  if (!rows.length) return 'No failure was tried.';
  const healing = rows.filter((row) => longerOutage(row) < Infinity);
  const { ofSwitches, ofHosts } = longestOutages(healing);
  const tried = counted(rows.length, 'failure');
  const example = (row: SweepRow): string =>
    `${describeFailure(network, row.failure)}, which affects ${describeAffected(network, row.affected)}`;
  const tally = (test: (row: SweepRow) => unknown, one: string, many: string): string => {
    const count = rows.filter(test).length;
    return count ? `${counted(count, `failure ${one}`, `failures ${many}`)}.` : '';
  };
  const hostsWorse = ofHosts && hostsWaitLonger({ ...ofHosts, outage: ofSwitches?.outage ?? 0 });
  const opening = hostsWorse
    ? `Of ${tried}, the worst cuts hosts off for ${formatTime(ofHosts.hostOutage)}: ${example(ofHosts)}.`
    : ofSwitches
      ? `Of ${tried}, the longest to heal takes ${formatTime(ofSwitches.outage)}: ${example(ofSwitches)}.`
      : `${tried} tried${healing.length === rows.length ? ', with no outage to wait out' : ''}.`;
  return [
    opening,
    hostsWorse && ofSwitches && `Between switches the longest outage that heals is ${formatTime(ofSwitches.outage)}.`,
    tally(({ loop }) => loop, 'opens a loop', 'open a loop'),
    tally((row) => longerOutage(row) === Infinity, 'never heals', 'never heal'),
    tally(({ convergence }) => convergence === null, 'never settles', 'never settle'),
    tally(
      ({ isolated }) => isolated.length,
      'leaves a switch with no link to the rest',
      'leave a switch with no link to the rest',
    ),
  ]
    .filter(Boolean)
    .join(' ');
}
