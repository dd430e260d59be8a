// What the timeline page and its host say to each other. Every message survives JSON.
// The host's page needs `<div id="root"></div>`, out/webview.css and out/webview.js; it needs no inline style or script.
import type { Comparison, VariantId } from '../../language/analysis/runs/compare.js';
import type { Place } from '../../language/network/diagnostic.js';
import type { TreePrefix } from '../../language/network/scenario.js';
import type { Time } from '../../language/network/time.js';
import { type SweepFormat } from '../../language/report/formats/sweep-table.js';
import { type Quiz } from '../../language/report/quiz.js';
import type { Sheet } from '../../language/report/sheet.js';
import { type ConsoleView } from '../../language/report/timeline/build/consoles.js';
import type { SweepView } from '../../language/report/timeline/build/sweep.js';
import type { Timeline } from '../../language/report/timeline/model.js';

export type HostMessage =
  /** Shows a run, and ends any `busy`, `broken` or `problem`. Drops the comparison unless the timeline brings one. */
  | { kind: 'timeline'; timeline: Timeline; context: RunContext }
  /** Answers `compare`. `offers` are the rows that can be applied to the file. */
  | { kind: 'comparison'; rows: Comparison[]; offers?: VariantId[] }
  /** Answers `console`, with that question's `key`. */
  | { kind: 'console'; key: string; text: string }
  /** Asks a student about the network. With `more`, there is another network to be had. */
  | { kind: 'quiz'; quiz: Quiz; key: string; more: boolean }
  /** For the page to keep, as VS Code gives a page's state back after the window is reloaded. */
  | { kind: 'keep'; state: unknown }
  /** Shows the sweep view with a progress bar and a Cancel button, over the last results if there are any. */
  | { kind: 'sweep-progress'; done: number; total: number }
  /** Shows a sweep. If it was cancelled, `view` has the rows so far. */
  | { kind: 'sweep'; view: SweepView; file: string; cancelled?: boolean }
  /** Shows a report. `name` is for the panel's tab. */
  | { kind: 'sheet'; name: string; sheet: Sheet }
  /** Answers `sheet-action` with a run to show over the report. */
  | { kind: 'sheet-timeline'; timeline: Timeline }
  /** Work is under way; what is shown stays. */
  | { kind: 'busy'; message: string }
  /** The text has errors: what is shown stays, dimmed, under this message. `place` is the first error's. */
  | { kind: 'broken'; message: string; place?: Place }
  /** Something could not be done, such as a run past a limit. What is shown stays. */
  | { kind: 'problem'; message: string }
  /** A tree was picked outside the page. */
  | { kind: 'tree'; filter: TreePrefix };

export interface RunContext {
  /** The file's name, for the heading. */
  file: string;
  /**
   * Names the run, such as by file and scenario. While it stays the same, so do the playhead, zoom, tree and
   * selection: keep it across edits of the text and across `act`.
   */
  key: string;
  /** The titles of the file's scenarios. */
  scenarios: string[];
  /** Which of them is shown, or was the start of what is shown. */
  scenario?: number;
  /** The run has events that are not in the file, so the page offers "Save as scenario" and "Undo". */
  unsaved: boolean;
  /** The host cannot run it again, so nothing can be added to it, compared or exported. */
  fixed?: boolean;
  /** There is a sweep to go back to. */
  fromSweep?: boolean;
  /** The run is under this mechanism, not the file's own. */
  variant?: VariantId;
}

export type Action = 'fail' | 'silence' | 'restore';
export type ExportFormat = 'html' | 'svg' | 'pcapng';

export type PageMessage =
  /** The page has loaded, or loaded again after being hidden: send it what it should show. */
  | { kind: 'ready' }
  /** At most ten a second, and always the last. `change` counts state changes so far: while it stays, so do annotations. */
  | { kind: 'playhead'; at: Time; change: number }
  /** Show this text without taking the focus from the page. */
  | { kind: 'reveal'; place: Place }
  /** Add an event to the run that is shown. `target` is valid as a TARGET. */
  | { kind: 'act'; action: Action; target: string; at: Time }
  /** Take back the latest event that is not in the file. */
  | { kind: 'undo' }
  | { kind: 'pick-scenario'; scenario: number }
  /** The page already shows that tree. `id` is a `Tree`'s. */
  | { kind: 'pick-tree'; id: string; filter: TreePrefix }
  | { kind: 'save-scenario' }
  | { kind: 'compare' }
  /** Show the same run under a row of the comparison, or write that row into the file. */
  | { kind: 'open-variant' | 'apply-variant'; variant: VariantId }
  /** Asks what `show spanning-tree` prints on a switch. */
  | { kind: 'console'; key: string; at: Time; sw: number; view: ConsoleView }
  | { kind: 'export-sweep'; format: SweepFormat }
  /** For `svg`, pass `at` and `tree` on to `toSvg`, so that the file shows what the page does. */
  | { kind: 'export'; format: ExportFormat; at: Time; tree: string }
  /** A report's button was pressed. */
  | { kind: 'sheet-action'; index: number }
  /** Start a sweep, or start it again. */
  | { kind: 'sweep' }
  | { kind: 'cancel-sweep' }
  /** Go back to the last sweep's results. */
  | { kind: 'show-sweep' }
  /** Simulate a sweep's row. `row` is its index in what `buildSweepView` was given; each target is valid as a TARGET. */
  | { kind: 'open-failure'; row: number; failure: { action: 'fail' | 'silence'; target: string }[] };
