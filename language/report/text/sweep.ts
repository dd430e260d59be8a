// A sweep's rows as a table, with what stands out below it.
import { countParts } from '../../analysis/connectivity/cables.js';
import type { SweepRow } from '../../analysis/runs/outcome.js';
import { settle } from '../../analysis/runs/scenario.js';
import { outageText } from '../../analysis/wording/outages.js';
import { styled, table, type Line, type LinePart } from '../../base/lines.js';
import { displayWidth } from '../../base/plain-text.js';
import { counted, listOf } from '../../base/text.js';
import type { Network } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import { formatExactTime, formatTime, type Time } from '../../network/time.js';
import { foldRows, longestOutages, notesOn, type Fold } from '../sweep-rows.js';
import { convergenceCell, hostOutageCell, outageCell } from './cells.js';

/** A folded row names all of its failures if they fit in this many columns. */
const WIDEST_FOLD_LABEL = 44;

/** `link L1`, `switch A + silence L2` */
function failureLabel(network: Network, { failure }: SweepRow): string {
  return failure.map(({ kind, target }) => `${kind} ${targetName(network, target)}`).join(' + ');
}

/** `link L1, L2 and L3`, `link L1 and 23 more`, `288 host cables` */
function foldLabel(network: Network, { rows, hostCables }: Fold): string {
  const [first, ...rest] = rows;
  const label = failureLabel(network, first);
  if (!rest.length) return label;
  if (hostCables) return counted(rows.length, 'host cable');
  if (first.failure.length === 1 && rest.length < WIDEST_FOLD_LABEL) {
    const all = listOf([label, ...rest.map(({ failure }) => targetName(network, failure[0].target))], Infinity);
    if (displayWidth(all) <= WIDEST_FOLD_LABEL) return all;
  }
  return `${label} and ${rest.length} more`;
}

function callOuts(network: Network, rows: SweepRow[]): LinePart[][] {
  const groups: [string, (row: SweepRow) => boolean][] = [
    ['Loops', (row) => row.loop],
    ['Never heal', (row) => !row.healed || !row.hostsHealed],
    ['Never settle', (row) => row.convergence === null],
    ['Single points of failure', (row) => row.isolated.length > 0 && row.failure.length === 1],
    ['Pairs that isolate switches', (row) => row.isolated.length > 0 && row.failure.length > 1],
    ['Root moves', (row) => row.rootMoved],
  ];
  return groups.flatMap(([title, test]) => {
    const names = rows.filter(test).map((row) => failureLabel(network, row));
    return names.length ? [[`${title}:`, listOf(names)]] : [];
  });
}

export interface SweepTextOptions {
  /** How many lines of the table to print. */
  top?: number;
  /** Fold nothing. */
  all?: boolean;
}

/** `rows` are worst first. */
export function* sweepLines(network: Network, rows: SweepRow[], options: SweepTextOptions = {}): Generator<Line> {
  const { top = Infinity, all } = options;
  if (!rows.length) return yield 'There is nothing to fail.';
  const { ofSwitches, ofHosts } = longestOutages(rows);
  if (top) {
    const folds = all ? rows.map((row) => ({ rows: [row], hostCables: false })) : foldRows(network, rows);
    const listed = folds.slice(0, top);
    const head = ['Failure', 'Outage', ...(ofHosts ? ['Host outage'] : []), 'Convergence', 'Notes'];
    const cells = listed.map((fold) => {
      const [row] = fold.rows;
      const notes = notesOn(network, fold).join('; ');
      return [
        foldLabel(network, fold),
        outageCell(row),
        ...(ofHosts ? [hostOutageCell(row)] : []),
        convergenceCell(row),
        row.loop ? styled('red', notes) : row.isolated.length ? styled('yellow', notes) : notes,
      ];
    });
    yield* table([head.map((text) => styled('bold', text)), ...cells], { right: ofHosts ? [1, 2, 3] : [1, 2] });
    const shown = listed.reduce((sum, fold) => sum + fold.rows.length, 0);
    if (shown < rows.length) yield [styled('dim', `and ${rows.length - shown} more`)];
    if (shown > listed.length) yield [styled('dim', 'Failures with equal results share a line; --all lists each.')];
    yield '';
  }
  yield [styled('bold', `Swept ${counted(rows.length, 'failure')}.`)];
  const switchOutage =
    ofSwitches && `${failureLabel(network, ofSwitches)}, ${outageText(ofSwitches.outage, ofSwitches.healed)}`;
  const summary: LinePart[][] = [['Longest outage:', switchOutage ?? (ofHosts ? 'none between switches' : 'none')]];
  if (ofHosts)
    summary.push([
      'Longest host outage:',
      `${failureLabel(network, ofHosts)}, ${outageText(ofHosts.hostOutage, ofHosts.hostsHealed)}`,
    ]);
  summary.push(...callOuts(network, rows));
  const parts = countParts(network, settle(network).state);
  if (parts > 1) summary.push(['Separate parts:', `${parts}, each judged alone`]);
  yield* table(summary, { indent: '  ' });
}

export interface Gates {
  maxOutage?: Time;
  maxHostOutage?: Time;
}

/** Whether the sweep keeps to the limits, and a line on each. */
export function checkGates(network: Network, rows: SweepRow[], gates: Gates): { passed: boolean; lines: Line[] } {
  const lines: Line[] = [];
  let passed = true;
  for (const forHosts of [false, true]) {
    const most = forHosts ? gates.maxHostOutage : gates.maxOutage;
    if (most === undefined) continue;
    const limit = `${forHosts ? '--max-host-outage' : '--max-outage'} ${formatExactTime(most)}`;
    const over = rows.flatMap((row) => {
      const reason = excessOf(row, forHosts, most);
      return reason ? `${failureLabel(network, row)} (${reason})` : [];
    });
    passed &&= !over.length;
    if (over.length)
      lines.push([
        styled('red', `${counted(over.length, 'failure exceeds', 'failures exceed')} ${limit}: ${listOf(over)}.`),
      ]);
    else if (forHosts) lines.push([styled('green', `Every host that keeps a cable is back within ${limit}.`)]);
    else lines.push(passingLine(network, rows, limit, gates));
  }
  return { passed, lines };
}

/** A row that loops, never heals or never settles has no outage that could be under a limit. */
function excessOf(row: SweepRow, forHosts: boolean, most: Time): string | undefined {
  const [outage, healed] = forHosts ? [row.hostOutage, row.hostsHealed] : [row.outage, row.healed];
  if (row.loop) return 'loops';
  if (!healed) return 'never heals';
  if (row.convergence === null) return 'never settles';
  return outage > most ? formatExactTime(outage) : undefined;
}

/** `--max-outage` is about switches, so when it passes it must not hide that hosts wait longer. */
function passingLine(network: Network, rows: SweepRow[], limit: string, { maxOutage, maxHostOutage }: Gates): Line {
  const { ofSwitches, ofHosts } = longestOutages(rows);
  if (!ofHosts || (ofHosts.hostsHealed && ofHosts.hostOutage <= (ofSwitches?.outage ?? 0)))
    return [styled('green', `Every failure heals within ${limit}.`)];
  const length = ofHosts.hostsHealed ? `for ${formatTime(ofHosts.hostOutage)}` : 'for good';
  const text = `Between switches every failure heals within ${limit}, but ${failureLabel(network, ofHosts)} cuts hosts off ${length}.`;
  const hint = maxHostOutage === undefined ? ' --max-host-outage sets a limit on that.' : '';
  return [styled(excessOf(ofHosts, true, maxOutage!) ? 'yellow' : 'green', text + hint)];
}
