// Which run and which tree are shown, and ways to keep them.
import { printable } from '../../../language/base/plain-text.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import type { Timeline, ViewEntry } from '../../../language/report/timeline/model.js';
import { IconButton } from '../controls.js';
import { hosted, send } from '../host.js';
import type { ExportFormat, RunContext } from '../messages.js';

const FORMATS: [ExportFormat, string, string][] = [
  ['html', 'HTML', 'This whole page as one file that works offline'],
  ['svg', 'SVG', 'The diagram at the playhead, and the lanes, for a document'],
  ['pcapng', 'pcapng', "The run's frames, for Wireshark"],
];

interface ToolbarProps {
  timeline: Timeline;
  context: RunContext;
  view: ViewEntry;
  stale: boolean;
  onView(view: ViewEntry): void;
  onExport(format: ExportFormat): void;
}

export const Toolbar = pure(({ timeline: { title, views }, context, view, stale, onView, onExport }: ToolbarProps) => {
  const { file, scenarios, scenario, unsaved, fromSweep } = context;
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
      {views.length > 1 && (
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
        <span class="hint" aria-hidden="true">
          Export
        </span>
        {FORMATS.filter(([format]) => hosted || format === 'svg').map(([format, name, meaning]) => (
          <button class="link" aria-label={`Export ${name}`} title={meaning} onClick={() => onExport(format)}>
            {name}
          </button>
        ))}
      </div>
    </header>
  );
});
