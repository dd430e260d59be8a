import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { convergenceText, longerOutage, outageText } from '../../../language/analysis/wording/outages.js';
import { printable } from '../../../language/base/plain-text.js';
import type { Time } from '../../../language/network/time.js';
import type { SweepView, SweepViewRow } from '../../../language/report/timeline/build/sweep.js';
import { LINES } from '../../../language/report/timeline/drawing/looks.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { greatest } from '../../../language/report/timeline/layout/geometry.js';
import { usePersisted } from '../hooks.js';

const PAGE = 100;
const collator = new Intl.Collator('en', { numeric: true });
const NEVER = Number.MAX_SAFE_INTEGER;

/** A line of the table: one failure, or a fold of those with equal results, for which `row` is the first. */
interface TableLine {
  row: SweepViewRow;
  text: string;
  notes: string[];
  members?: SweepViewRow[];
}

function longestFirst(read: (row: SweepViewRow) => Time | null): (a: TableLine, b: TableLine) => number {
  return (a, b) => (read(b.row) ?? NEVER) - (read(a.row) ?? NEVER);
}

/** Each order is the one that a first click gives: the worst on top, or names from A. */
const COLUMNS = {
  Failure: (a, b) => collator.compare(a.text, b.text),
  Outage: longestFirst(({ outage, healed }) => (healed ? outage : null)),
  'Host outage': longestFirst(({ hostOutage, hostsHealed }) => (hostsHealed ? hostOutage : null)),
  'Settles in': longestFirst(({ convergence }) => convergence),
  Effects: (a, b) => b.notes.length - a.notes.length || collator.compare(a.notes.join(), b.notes.join()),
} satisfies Record<string, (a: TableLine, b: TableLine) => number>;

type Column = keyof typeof COLUMNS;

function lineOf(row: SweepViewRow): TableLine {
  return { row, text: row.text, notes: row.notes };
}

export const SweepTable = pure(
  ({ view: { rows, folds, total }, onOpen }: { view: SweepView; onOpen(row: SweepViewRow): void }) => {
    const [sort, setSort] = usePersisted<{ by: Column; reversed: boolean } | null>('sweep sort', null);
    const [filter, setFilter] = usePersisted('sweep filter', '');
    const [count, setCount] = usePersisted('sweep rows', PAGE);
    const [unfolded, setUnfolded] = usePersisted<string[]>('sweep unfolded', []);
    const lines = useMemo(() => {
      const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
      // A search looks inside the folds, and lists what it finds one by one.
      const found = words.length
        ? rows
            .filter(({ text, notes }) => words.every((word) => `${text} ${notes}`.toLowerCase().includes(word)))
            .map(lineOf)
        : folds.map((fold): TableLine => {
            const members = fold.rows.map((i) => rows[i]);
            return members.length > 1
              ? { row: members[0], text: fold.text, notes: fold.notes, members }
              : lineOf(members[0]);
          });
      return sort ? found.sort((a, b) => COLUMNS[sort.by](a, b) * (sort.reversed ? -1 : 1)) : found;
    }, [rows, folds, sort, filter]);
    const [longest, withHosts] = useMemo(
      () =>
        [
          greatest(rows.map(longerOutage).filter(Number.isFinite), 1),
          rows.some((row) => row.hostOutage || !row.hostsHealed),
        ] as const,
      [rows],
    );
    const columns = (Object.keys(COLUMNS) as Column[]).filter((column) => withHosts || column !== 'Host outage');
    const toggle = (text: string): void =>
      setUnfolded(unfolded.includes(text) ? unfolded.filter((other) => other !== text) : [...unfolded, text]);

    const outageCell = (row: SweepViewRow, outage: Time, healed: boolean): VNode => (
      <td class="outage">
        {outageText(outage, healed)}
        <span
          class="bar"
          style={{
            width: `${healed ? Math.min(100, (100 * outage) / longest) : 100}%`,
            background: `var(--${LINES[`heat${row.heat}`].colour})`,
          }}
        />
      </td>
    );
    const draw = ({ row, text, notes, members }: TableLine, inFold = false): VNode => (
      <tr
        key={`${row.row} ${!members}`}
        class={members ? 'sweep-row fold' : inFold ? 'sweep-row member' : 'sweep-row'}
        onClick={() => (members ? toggle(text) : onOpen(row))}
      >
        <th scope="row">
          <button
            class="link"
            title={members ? 'List them' : 'Open its timeline'}
            aria-expanded={members && unfolded.includes(text)}
          >
            {printable(text)}
          </button>
        </th>
        {outageCell(row, row.outage, row.healed)}
        {withHosts && outageCell(row, row.hostOutage, row.hostsHealed)}
        <td>{convergenceText(row)}</td>
        <td>{printable(notes.join('; '))}</td>
      </tr>
    );
    const more = (hidden: number): VNode | false =>
      hidden > 0 && (
        <button class="more" onClick={() => setCount(count + PAGE)}>
          {hidden.toLocaleString('en')} more
        </button>
      );
    const direction = (column: Column): 'ascending' | 'descending' | undefined =>
      sort?.by !== column ? undefined : (column === 'Failure') !== sort.reversed ? 'ascending' : 'descending';
    return (
      <section class="sweep" aria-labelledby="sweep-title">
        <header>
          <h2 id="sweep-title">
            {total > rows.length
              ? `The worst ${rows.length.toLocaleString('en')} failures`
              : sort
                ? 'Failures'
                : 'Failures, worst first'}
          </h2>
          <input
            type="search"
            aria-label="Filter the failures"
            placeholder="Filter"
            value={filter}
            onInput={(event) => setFilter(event.currentTarget.value)}
          />
        </header>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th scope="col" aria-sort={direction(column)}>
                  <button onClick={() => setSort({ by: column, reversed: sort?.by === column && !sort.reversed })}>
                    {column}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lines.slice(0, count).flatMap((line) => {
              const members = (unfolded.includes(line.text) && line.members) || [];
              return [
                draw(line),
                ...members.slice(0, count).map((row) => draw(lineOf(row), true)),
                members.length > count && (
                  <tr key={`${line.row.row} more`}>
                    <td colSpan={columns.length}>{more(members.length - count)}</td>
                  </tr>
                ),
              ];
            })}
          </tbody>
        </table>
        {!lines.length && rows.length > 0 && <p class="hint">No failure has those words.</p>}
        {more(lines.length - count)}
      </section>
    );
  },
);
