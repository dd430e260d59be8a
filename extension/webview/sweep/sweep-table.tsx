import { useMemo } from 'preact/hooks';
import { formatTime } from '../../../language/network/time.js';
import { LINES } from '../../../language/report/timeline/drawing/looks.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { greatest } from '../../../language/report/timeline/layout/geometry.js';
import { printable } from '../../../language/base/plain-text.js';
import type { SweepView, SweepViewRow } from '../../../language/report/timeline/build/sweep.js';
import { usePersisted } from '../hooks.js';

const PAGE = 100;
const collator = new Intl.Collator('en', { numeric: true });
const NEVER = Number.MAX_SAFE_INTEGER;

/** Each order is the one that a first click gives: the worst on top, or names from A. */
const COLUMNS = {
  Failure: (a, b) => collator.compare(a.text, b.text),
  Outage: (a, b) => (b.healed ? b.outage : NEVER) - (a.healed ? a.outage : NEVER),
  'Settles in': (a, b) => (b.convergence ?? NEVER) - (a.convergence ?? NEVER),
  Also: (a, b) => b.notes.length - a.notes.length || collator.compare(a.notes.join(), b.notes.join()),
} satisfies Record<string, (a: SweepViewRow, b: SweepViewRow) => number>;

type Column = keyof typeof COLUMNS;

export const SweepTable = pure(
  ({ view: { rows, total }, onOpen }: { view: SweepView; onOpen(row: SweepViewRow): void }) => {
    const [sort, setSort] = usePersisted<{ by: Column; reversed: boolean } | null>('sweep sort', null);
    const [filter, setFilter] = usePersisted('sweep filter', '');
    const [count, setCount] = usePersisted('sweep rows', PAGE);
    const sorted = useMemo(
      () => (sort ? rows.toSorted((a, b) => COLUMNS[sort.by](a, b) * (sort.reversed ? -1 : 1)) : rows),
      [rows, sort],
    );
    const found = useMemo(() => {
      const words = filter.toLowerCase().split(/\s+/);
      return sorted.filter(({ text, notes }) => words.every((word) => `${text} ${notes}`.toLowerCase().includes(word)));
    }, [sorted, filter]);
    const longest = useMemo(
      () =>
        greatest(
          rows.map(({ outage, healed }) => (healed ? outage : 0)),
          1,
        ),
      [rows],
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
              {(Object.keys(COLUMNS) as Column[]).map((column) => (
                <th scope="col" aria-sort={direction(column)}>
                  <button onClick={() => setSort({ by: column, reversed: sort?.by === column && !sort.reversed })}>
                    {column}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.slice(0, count).map((row) => (
              <tr key={row.row} class="sweep-row" onClick={() => onOpen(row)}>
                <th scope="row">
                  <button class="link" title="Open its timeline">
                    {printable(row.text)}
                  </button>
                </th>
                <td>
                  {row.result}
                  <span
                    class="bar"
                    style={{
                      width: `${row.healed ? (100 * row.outage) / longest : 100}%`,
                      background: `var(--${LINES[`heat${row.heat}`].colour})`,
                    }}
                  />
                </td>
                <td>{row.convergence === null ? 'never' : formatTime(row.convergence)}</td>
                <td>{printable(row.notes.join(', '))}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {!found.length && rows.length > 0 && <p class="hint">No failure has those words.</p>}
        {found.length > count && (
          <button class="more" onClick={() => setCount(count + PAGE)}>
            {(found.length - count).toLocaleString('en')} more
          </button>
        )}
      </section>
    );
  },
);
