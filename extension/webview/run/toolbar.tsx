// Which run and which tree are shown, and ways to keep them.
import { VARIANTS } from '../../../language/analysis/runs/compare.js';
import { printable } from '../../../language/base/plain-text.js';
import { hasVlan } from '../../../language/network/vlans.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import type { Timeline, ViewEntry } from '../../../language/report/timeline/model.js';
import { ExportLinks, IconButton } from '../controls.js';
import { hosted, send } from '../host.js';
import type { ExportFormat, RunContext } from '../messages.js';

const FORMATS: [ExportFormat, string, string][] = [
  ['html', 'HTML', 'This whole page as one file that works offline'],
  ['svg', 'SVG', 'The diagram at the playhead, and the lanes, for a document'],
  ['pcapng', 'pcapng', "The run's frames, for Wireshark"],
];

/** With more trees than this, a VLAN is typed, or picked in the overview. */
const MOST_LISTED = 12;

interface ToolbarProps {
  timeline: Timeline;
  context: RunContext;
  view: ViewEntry;
  stale: boolean;
  onView(view: ViewEntry): void;
  onExport(format: ExportFormat): void;
}

export const Toolbar = pure(({ timeline: { title, views }, context, view, stale, onView, onExport }: ToolbarProps) => {
  const { file, scenarios, scenario, unsaved, fromSweep, variant } = context;
  const current = unsaved ? -1 : (scenario ?? -1);
  const anyChange = views.some(({ changes }) => changes);
  const choice = scenarios.length > (current < 0 ? 0 : 1);
  return (
    <header class="toolbar">
      {fromSweep && <IconButton icon="back" label="Back to the sweep" onClick={() => send({ kind: 'show-sweep' })} />}
      <h1 class={choice ? 'unseen' : undefined} title={printable(file)}>
        {printable(title)}
      </h1>
      {choice && (
        <select
          class="scenario"
          aria-label="Scenario"
          value={current}
          onChange={(event) => send({ kind: 'pick-scenario', scenario: Number(event.currentTarget.value) })}
        >
          {current < 0 && (
            <option value={-1} disabled>
              {printable(title)}
            </option>
          )}
          {scenarios.map((name, index) => (
            <option value={index}>{printable(name)}</option>
          ))}
        </select>
      )}
      {views.length > MOST_LISTED && (
        <label class="group">
          {view.filter.vlans ? 'VLAN' : `${view.label}, with VLAN`}
          <input
            class="vlan"
            inputMode="numeric"
            key={view.id}
            defaultValue={view.vlan}
            onChange={({ currentTarget }) => {
              const found = views.find(({ vlans }) => hasVlan(vlans, Number(currentTarget.value)));
              currentTarget.ariaInvalid = `${!found}`;
              if (found) onView(found);
            }}
          />
        </label>
      )}
      {views.length > 1 && views.length <= MOST_LISTED && (
        <select
          aria-label="Tree"
          value={view.id}
          onChange={(event) => onView(views[event.currentTarget.selectedIndex])}
        >
          {views.map(({ id, label, changes }) => (
            <option value={id}>
              {label}
              {!changes && anyChange ? ' (no change)' : ''}
            </option>
          ))}
        </select>
      )}
      {variant && (
        <div class="group variant">
          <strong>With {VARIANTS[variant]}</strong>
          <button onClick={() => send({ kind: 'open-variant', variant: 'as-written' })}>Back to the file</button>
        </div>
      )}
      {unsaved && (
        <div class="group">
          <button class="primary" disabled={stale} onClick={() => send({ kind: 'save-scenario' })}>
            Save as scenario
          </button>
          <button
            disabled={stale}
            title="Take back the last event that is not in the file"
            onClick={() => send({ kind: 'undo' })}
          >
            Undo
          </button>
        </div>
      )}
      <div class="group exports" hidden={hosted && context.fixed}>
        <ExportLinks formats={FORMATS.filter(([format]) => hosted || format === 'svg')} onExport={onExport} />
      </div>
    </header>
  );
});
