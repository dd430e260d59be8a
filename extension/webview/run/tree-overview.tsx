// Every tree at a glance, those with one root and backup root together. A row shows its tree in the diagram.
import type { VNode } from 'preact';
import { printable } from '../../../language/base/plain-text.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import type { Timeline, TreeRow, ViewEntry } from '../../../language/report/timeline/model.js';
import { ColumnHeads } from '../controls.js';
import { usePersisted } from '../hooks.js';

interface OverviewProps {
  timeline: Timeline;
  view: ViewEntry;
  onView(view: ViewEntry): void;
}

export const TreeOverview = pure(({ timeline: { overview, views, events }, view, onView }: OverviewProps) => {
  const [open, setOpen] = usePersisted('open group', -1);
  const cellOf = (row: TreeRow): VNode => {
    const own = row.views.map((index) => views[index]);
    const changing = own.find(({ changes }) => changes);
    return (
      <th scope="row">
        <button
          class="link"
          aria-current={own.some(({ id }) => id === view.id)}
          onClick={() => onView(changing ?? own[0])}
        >
          {row.label}
        </button>
        {changing && <span class="hint"> (changes)</span>}
      </th>
    );
  };
  return (
    <section class="tree-overview" aria-labelledby="trees-title">
      <header>
        <h2 id="trees-title">Every tree{events.length > 0 && ', when settled'}</h2>
      </header>
      <table>
        <ColumnHeads titles={['Trees', 'Root', 'Backup root', 'Blocked']} />
        {overview.map((group, index) => (
          <tbody>
            <tr>
              {cellOf(group)}
              <td>{printable(group.root)}</td>
              <td>{printable(group.backup ?? 'none')}</td>
              <td>
                {group.rows.length > 1 ? (
                  <button
                    class="link"
                    aria-expanded={open === index}
                    onClick={() => setOpen(open === index ? -1 : index)}
                  >
                    {group.blocked} {open === index ? '▾' : '▸'}
                  </button>
                ) : (
                  printable(group.blocked)
                )}
              </td>
            </tr>
            {open === index &&
              group.rows.map((row) => (
                <tr class="within">
                  {cellOf(row)}
                  <td colSpan={3}>{printable(row.blocked)}</td>
                </tr>
              ))}
          </tbody>
        ))}
      </table>
    </section>
  );
});
