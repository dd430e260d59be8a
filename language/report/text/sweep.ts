// A sweep's rows as a table, with what stands out below it.
import type { SweepRow } from '../../analysis/runs/outcome.js';
import { countParts } from '../../analysis/connectivity/cables.js';
import { settle } from '../../analysis/runs/scenario.js';
import { switchNames } from '../../network/labels.js';
import { counted, listOf } from '../../base/text.js';
import type { Network } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import { formatExactTime, formatTime, type Time } from '../../network/time.js';
import { outageCell } from './run.js';
import { table, styled, type Line, type LinePart } from '../../base/lines.js';

/** A row that loops, never heals or never settles has no outage that could be under a limit. */
export function exceeds(row: SweepRow, maxOutage: Time): boolean {
  return row.outage > maxOutage || row.loop || !row.healed || row.convergence === null;
}

/** `link L1`, `switch A + silence L2` */
function failureLabel(network: Network, { failure }: SweepRow): string {
  return failure.map(({ kind, target }) => `${kind} ${targetName(network, target)}`).join(' + ');
}

function notes(network: Network, row: SweepRow): LinePart {
  const text = [
    row.loop && 'LOOP',
    row.isolated.length && `isolates ${switchNames(network, row.isolated)}`,
    row.rootMoved && 'root moves',
  ]
    .filter(Boolean)
    .join('; ');
  return row.loop ? styled('red', text) : row.isolated.length ? styled('yellow', text) : text;
}

function callOuts(network: Network, rows: SweepRow[]): LinePart[][] {
  const groups: [string, (row: SweepRow) => boolean][] = [
    ['Loops', (row) => row.loop],
    ['Never heal', (row) => !row.healed],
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

/** `rows` are worst first, and the first `top` rows are listed. */
export function* sweepLines(network: Network, rows: SweepRow[], top = Infinity): Generator<Line> {
  if (!rows.length) return yield 'There is nothing to fail.';
  const head = ['Failure', 'Outage', 'Convergence', 'Notes'].map((text) => styled('bold', text));
  const cells = rows
    .slice(0, top)
    .map((row) => [
      failureLabel(network, row),
      outageCell(row),
      row.convergence === null ? styled('red', 'never') : formatTime(row.convergence),
      notes(network, row),
    ]);
  if (top) {
    yield* table([head, ...cells], { right: [1, 2] });
    if (rows.length > top) yield [styled('dim', `and ${rows.length - top} more`)];
    yield '';
  }
  const longest = rows.reduce((a, b) => (a.healed && (!b.healed || b.outage > a.outage) ? b : a));
  const worst = `${failureLabel(network, longest)}, ${longest.healed ? formatTime(longest.outage) : 'never heals'}`;
  yield [styled('bold', `Swept ${counted(rows.length, 'failure')}.`)];
  const summary = [['Longest outage:', longest.outage ? worst : 'none'], ...callOuts(network, rows)];
  const parts = countParts(network, settle(network).state);
  if (parts > 1) summary.push(['Separate parts:', `${parts}, each judged alone`]);
  yield* table(summary, { indent: '  ' });
}

export function gateLine(network: Network, rows: SweepRow[], maxOutage: Time): Line {
  const limit = `--max-outage ${formatExactTime(maxOutage)}`;
  const over = rows.filter((row) => exceeds(row, maxOutage));
  if (!over.length) return [styled('green', `Every failure heals within ${limit}.`)];
  const reason = (row: SweepRow): string =>
    row.loop
      ? 'loops'
      : !row.healed
        ? 'never heals'
        : row.convergence === null
          ? 'never settles'
          : formatExactTime(row.outage);
  const names = listOf(over.map((row) => `${failureLabel(network, row)} (${reason(row)})`));
  return [styled('red', `${counted(over.length, 'failure exceeds', 'failures exceed')} ${limit}: ${names}.`)];
}
