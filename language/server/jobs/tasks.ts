// The work that is too long for the server's own thread. Each task takes a file's text, so workers share no state.
import type { TextEdit } from 'vscode-languageserver';
import { compare, type Comparison, type VariantId } from '../../analysis/runs/compare.js';
import type { SweepRow } from '../../analysis/runs/outcome.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { listFailures, sweepFailure } from '../../analysis/runs/sweep.js';
import { switchAt } from '../../analysis/wording/narrate/event.js';
import { headline } from '../../analysis/wording/narrate/index.js';
import { longerOutage } from '../../analysis/wording/outages.js';
import { exportNetwork, type ExportedFile, type ExportFormat } from '../../export/index.js';
import { importNetwork, referencedPaths, type Imported, type InputFile } from '../../import/index.js';
import type { Place } from '../../network/diagnostic.js';
import type { Target, TreePrefix } from '../../network/scenario.js';
import { SECOND, type Time } from '../../network/time.js';
import { toHtml } from '../../report/formats/html.js';
import { capture } from '../../report/formats/pcap.js';
import { toSvg } from '../../report/formats/svg.js';
import { quizOf, type Quiz } from '../../report/quiz.js';
import { consoleAt, type ConsoleView } from '../../report/timeline/build/consoles.js';
import { buildTimeline } from '../../report/timeline/build/run.js';
import { buildSweepView, type SweepView } from '../../report/timeline/build/sweep.js';
import type { Timeline } from '../../report/timeline/model.js';
import { editsFor } from '../../review/advice/variant-edits.js';
import { practiceNetwork } from '../../review/practice/generate.js';
import { type Level } from '../../review/practice/levels.js';
import { stateAt } from '../../simulation/record/state-at.js';
import { fromBase64, toBase64 } from '../base64.js';
import { hintsOf, type Hint } from '../documents/hints.js';
import { lspEdits } from '../edits.js';
import { explain } from '../features/subject.js';
import type { Playhead, Progress, RunSpec, SweepOptions } from '../protocol.js';
import { offers, type Offers } from './advice.js';
import { networkOf, runOf, traced } from './last-text.js';
import {
  inspection,
  scenarioResult,
  settledResult,
  worstCasesOf,
  type Inspection,
  type ScenarioResult,
  type WorstCases,
} from './results.js';
import { reviewAgainst, stepTimeline, type Earlier } from './review.js';
import { findScenario, printScenario, scenarioOf } from './run-specs.js';

const REPORT_EVERY_MS = 100;

export interface SweepProgress {
  /** The rows from this index on. After a crash, it starts from 0 again. */
  from: number;
  rows: SweepRow[];
  total: number;
}

export const TASKS = {
  inspect(text: string, { withState }: { withState: boolean }): Inspection {
    return inspection(text, withState);
  },

  /** The file's tests: each scenario, and with index -1 its top-level expectations. */
  tests(text: string): { title: string; index: number; place: Place }[] {
    const { scenarios, expectations } = networkOf(text);
    const settled = expectations.slice(0, 1).map(({ place }) => ({ title: 'The settled network', index: -1, place }));
    return [...settled, ...scenarios.map(({ title, place }, index) => ({ title, index, place: place! }))];
  },

  test(text: string, { index }: { index: number }): ScenarioResult {
    return index < 0 ? settledResult(text) : scenarioResult(text, index);
  },

  headline(text: string, { run }: { run: RunSpec }): string {
    const network = networkOf(text);
    return headline(network, runScenario(network, scenarioOf(network, run)));
  },

  compare(text: string, { run }: { run: RunSpec }, report: (progress: Progress) => void): Comparison[] {
    const network = networkOf(text);
    return compare(network, scenarioOf(network, run), (done, total) => report({ done, total }));
  },

  /** With the edit for each row that beats the file as written. */
  compareAndOffer(
    text: string,
    { run }: { run: RunSpec },
    report: (progress: Progress) => void,
  ): { rows: Comparison[]; offers: Partial<Record<VariantId, TextEdit[]>> } {
    const network = networkOf(text);
    const rows = TASKS.compare(text, { run }, report);
    const offers = rows.flatMap((row) => {
      const helps = !row.loop && longerOutage(row) <= longerOutage(rows[0]) - SECOND && longerOutage(row) < Infinity;
      const edits = helps && editsFor(text, network, row, (edited) => scenarioOf(edited, run));
      return edits ? [[row.id, lspEdits(text, network, edits)]] : [];
    });
    return { rows, offers: Object.fromEntries(offers) };
  },

  console(text: string, { run, at, sw, view }: Playhead & { sw: number; view: ConsoleView }): string {
    const { network, scenario } = runOf(text, run);
    return consoleAt(network, scenario, at)(sw, view);
  },

  practiceNetwork(_text: string, { level, seed }: { level: Level; seed: number }): string {
    return practiceNetwork(level, seed);
  },

  quiz(text: string, { seed }: { seed: number }): Quiz {
    return quizOf(networkOf(text), seed);
  },

  timeline(
    text: string,
    { run, file }: { run: RunSpec; file: string },
    report?: (progress: Progress) => void,
  ): { timeline: Timeline; scenarios: string[]; scenario?: number; cold: boolean } {
    const { network, outcome } = traced(text, run, report);
    return {
      timeline: buildTimeline(network, outcome, { file }),
      scenarios: network.scenarios.map(({ title }) => title),
      scenario: run.scenario && findScenario(network, run.scenario),
      cold: outcome.scenario.cold,
    };
  },

  hintsAt(text: string, { run, at, filter }: Playhead & { filter?: TreePrefix }): Hint[] {
    const { network, outcome } = traced(text, run);
    const loops = outcome.loops.filter(({ from, to }) => from <= at && (to === null || at < to));
    return hintsOf(network, stateAt(outcome, at), loops, filter);
  },

  /** A recorded run lacks the BPDUs that each port has stored, so the scenario is run again up to the playhead. */
  explainAt(text: string, { run, at, target, filter }: Playhead & { target: Target; filter?: TreePrefix }): string {
    const { network, scenario: whole } = runOf(text, run);
    const scenario = { ...whole, until: at, pings: [], expectations: [] };
    const switches = network.switches.map((_, index) => switchAt(network, scenario, index, at));
    return explain({ ...network, switches }, runScenario(network, scenario).final, target, filter);
  },

  printScenario(text: string, { run }: { run: RunSpec }): ReturnType<typeof printScenario> {
    return printScenario(text, networkOf(text), run);
  },

  html(text: string, args: { run: RunSpec; file: string; script: string; style: string }): string {
    const { network, outcome } = traced(text, args.run);
    const comparison = outcome.scenario.events.length ? compare(network, outcome.scenario) : undefined;
    return toHtml(buildTimeline(network, outcome, { file: args.file, comparison, offline: true }), args);
  },

  svg(text: string, { run, file, at, tree }: { run: RunSpec; file: string; at: Time; tree: string }): string {
    return toSvg(TASKS.timeline(text, { run, file }).timeline, { at, tree });
  },

  pcapng(text: string, { run }: { run: RunSpec }): { base64: string; truncatedAt?: Time } {
    const { network, scenario } = runOf(text, run);
    const outcome = runScenario(network, scenario, { trace: true, dataFrames: true });
    const { bytes, truncatedAt } = capture(network, outcome);
    return { base64: toBase64(bytes), truncatedAt };
  },

  /** The rows go out as progress, so that those before a cancellation are not lost. */
  sweep(text: string, options: SweepOptions, report: (progress: SweepProgress) => void): null {
    const network = networkOf(text);
    const failures = listFailures(network, options);
    const total = failures.length;
    report({ from: 0, rows: [], total });
    for (let from = 0; from < total;) {
      const rows: SweepRow[] = [];
      const due = Date.now() + REPORT_EVERY_MS;
      do rows.push(sweepFailure(network, failures[from + rows.length]));
      while (from + rows.length < total && Date.now() < due);
      report({ from, rows, total });
      from += rows.length;
    }
    return null;
  },

  sweepResult(text: string, { rows }: { rows: SweepRow[] }): { view: SweepView; worstCases: WorstCases } {
    const network = networkOf(text);
    return { view: buildSweepView(network, rows), worstCases: worstCasesOf(network, rows) };
  },

  advise(text: string, { file }: { file: string }, report: (progress: Progress) => void): Offers {
    return offers(text, file, report);
  },

  review(
    text: string,
    { earlier, file }: { earlier: Earlier; file: string },
    report: (progress: Progress) => void,
  ): ReturnType<typeof reviewAgainst> {
    return reviewAgainst(text, earlier, file, report);
  },

  reviewStep(text: string, { earlier, order, index }: { earlier: Earlier; order: number[]; index: number }): Timeline {
    return stepTimeline(text, earlier, order, index);
  },

  export(text: string, { to }: { to: ExportFormat }): ExportedFile[] {
    return exportNetwork(networkOf(text), to);
  },

  import(_text: string, { files }: { files: SentFile[] }): Imported {
    return importNetwork(files.map(received));
  },

  /** The configurations that a lab file names. */
  references(_text: string, { file }: { file: SentFile }): string[] {
    return referencedPaths(received(file));
  },
};

export interface SentFile {
  path: string;
  base64: string;
}

function received({ path, base64 }: SentFile): InputFile {
  return { path, bytes: fromBase64(base64) };
}

export type TaskName = keyof typeof TASKS;
export type TaskArguments<T extends TaskName> =
  Parameters<(typeof TASKS)[T]> extends [string, infer A, ...unknown[]] ? A : object;
export type TaskResult<T extends TaskName> = ReturnType<(typeof TASKS)[T]>;
