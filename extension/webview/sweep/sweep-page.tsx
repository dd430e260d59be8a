// Every failure at once: the diagram coloured by outage, over a table.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { describeOutages } from '../../../language/analysis/wording/outages.js';
import { printable } from '../../../language/base/plain-text.js';
import type { SweepView, SweepViewRow } from '../../../language/report/timeline/build/sweep.js';
import { heatLegend } from '../../../language/report/timeline/drawing/legend.js';
import { THEMED } from '../../../language/report/timeline/drawing/palette.js';
import type { Subject } from '../../../language/report/timeline/model.js';
import { Canvas } from '../canvas/canvas.js';
import { idOf, named, pickOf, subjectOf, type NamedSubject } from '../canvas/subjects.js';
import { ExportLinks, Legend } from '../controls.js';
import { useHandler, usePersisted } from '../hooks.js';
import { send } from '../host.js';
import { SweepTable } from './sweep-table.js';

const LEGEND = heatLegend(THEMED);
const FORMATS = [
  ['csv', 'CSV'],
  ['md', 'Markdown'],
] as const;

export function SweepProgress({ done, total }: { done: number; total: number }): VNode {
  return (
    <div class="progress">
      <label for="swept">
        Sweeping: {done.toLocaleString('en')} of {total.toLocaleString('en')} failures
      </label>
      <progress id="swept" value={done} max={Math.max(1, total)} />
      <button onClick={() => send({ kind: 'cancel-sweep' })}>Cancel</button>
    </div>
  );
}

export function SweepPage({ view, file, cancelled }: { view: SweepView; file: string; cancelled?: boolean }): VNode {
  const { graph, looks, rows } = view;
  const [pick, setPick] = usePersisted<NamedSubject | null>('sweep pick', null);
  const worst = useMemo(() => {
    const found = new Map<string, SweepViewRow>();
    for (const row of rows)
      for (const id of row.subjects.map(idOf)) if (row.heat > (found.get(id)?.heat ?? -1)) found.set(id, row);
    return found;
  }, [rows]);
  const describe = useMemo(
    () => (subject: Subject) => {
      const row = worst.get(idOf(subject));
      return row ? `${row.text}: ${[describeOutages(row), ...row.notes].join(', ')}` : named(graph, subject).name;
    },
    [worst],
  );
  const open = useHandler(({ row, failure }: SweepViewRow) => send({ kind: 'open-failure', row, failure }));
  const select = (subject: Subject | undefined, chosen: boolean): void => {
    setPick(subject ? pickOf(graph, subject) : null);
    if (!subject || !chosen) return;
    send({ kind: 'reveal', place: named(graph, subject).place });
    const row = worst.get(idOf(subject));
    if (row) open(row);
  };
  return (
    <div class="page">
      <header class="toolbar">
        <h1>Every failure of {printable(file)}</h1>
        <div class="group exports">
          {!cancelled && (
            <ExportLinks formats={FORMATS} onExport={(format) => send({ kind: 'export-sweep', format })} />
          )}
          <button onClick={() => send({ kind: 'sweep' })}>Sweep again</button>
        </div>
      </header>
      <p class={`headline ${cancelled && view.harm === 'quiet' ? 'disrupted' : view.harm}`}>
        {cancelled && <strong>Cancelled, so the worst may be missing. </strong>}
        {printable(view.headline)}
      </p>
      <Canvas
        slot="sweep"
        label="The network, with the worst outage of each link and switch"
        graph={graph}
        looks={looks}
        pinned
        selected={subjectOf(graph, pick)}
        describe={describe}
        onPick={select}
      />
      <Legend keys={LEGEND} />
      <SweepTable view={view} onOpen={open} />
      {view.caveat && <p class="hint">{view.caveat}</p>}
    </div>
  );
}
