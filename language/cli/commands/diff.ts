import { type Command, Option } from 'commander';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { SWEPT } from '../../analysis/change/failures.js';
import type { ChangeReview } from '../../analysis/change/result.js';
import type { SweepRow } from '../../analysis/runs/outcome.js';
import { longerOutage } from '../../analysis/wording/outages.js';
import { type Line, styled } from '../../base/lines.js';
import { counted } from '../../base/text.js';
import { importNetwork, type InputFile } from '../../import/index.js';
import { LimitError } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import { formatTime, type Time, toSeconds } from '../../network/time.js';
import { reviewJson } from '../../report/change/json.js';
import { reviewSheet } from '../../report/change/review.js';
import { describeTotals } from '../../report/change/rollout.js';
import { jsonPieces } from '../../report/formats/json-stream.js';
import { sheetLines, sheetMarkdown } from '../../report/sheet.js';
import { check } from '../../review/check.js';
import { Diff, replaySteps, type Side } from '../../review/diff.js';
import { decode } from '../../syntax/text/encoding.js';
import { pageParts } from '../attachments.js';
import { displayName, isFolder, refuseInput, STANDARD, writeOutput } from '../files.js';
import { filesAt } from '../git.js';
import { printNote, readInputs } from '../import-inputs.js';
import { type JsonOption, refuse, reportDiagnostics } from '../input.js';
import { time, wholeNumber } from '../options.js';
import { CliError, FAILED, raiseStatus } from '../status.js';
import { sweepInThreads } from '../sweep-pool.js';
import { progressBar, stderr, stdout, withProgress } from '../terminal.js';

interface Options extends JsonOption {
  base?: string;
  format?: 'text' | 'markdown';
  html?: string;
  maxOutage?: Time;
  /** False with `--no-worse`. */
  worse: boolean;
  all?: boolean;
  jobs?: number;
}

/** A page holds a whole run for each step, so it has room for this many switches in all. */
const MOST_DRAWN_SWITCHES = 3_000;

export function define(command: Command): void {
  command
    .description('Reviews a change: what moves, which failures get worse, and the outage of each step of typing it.')
    .argument('<OLD>', 'a .topo file, or a file or folder that "import" takes; with --base, the new side')
    .argument('[NEW]', 'the same, after the change')
    .option('--base <REV>', 'take the old side from this git revision')
    .addOption(
      new Option('--format <FORMAT>', 'how to print it (default: text)')
        .choices(['text', 'markdown'])
        .conflicts('json'),
    )
    .option('--html <OUT>', "write it as one offline page, with each step's timeline")
    .option(
      '--max-outage <TIME>',
      'exit with 1 if a step cuts anyone off for longer, loops or cannot be simulated',
      time,
    )
    .option('--no-worse', 'exit with 1 if a failure that is compared gets worse')
    .option('--all', 'cut no list short')
    .option('--jobs <N>', 'use at most N threads (default: one for each core, up to 8)', wholeNumber(1, 256))
    .option('--json', 'print one line of JSON')
    .action((first: string, second: string | undefined, options: Options) =>
      diff(first, second, options).catch((error) => {
        throw error instanceof LimitError ? new CliError(error.message, FAILED) : error;
      }),
    );
}

async function diff(first: string, second: string | undefined, options: Options): Promise<void> {
  const { base, html, json, all } = options;
  if ((base === undefined) === (second === undefined))
    throw new CliError(
      'give an old and a new side, or one path with --base, as in: rootward diff --base HEAD site.topo',
    );
  if (first === STANDARD && (second ?? first) === STANDARD)
    throw new CliError('standard input can be only one of two sides');
  const path = second ?? first;
  const names = [base === undefined ? displayName(first) : `${first} at ${base}`, displayName(path)];
  const files = [base === undefined ? readInputs([first]) : filesAt(base, first), readInputs([path])];
  if (html !== undefined) refuseInput(html);
  if (html !== undefined && (!html || /\.topo$/i.test(html) || (html === STANDARD && json)))
    throw new CliError('--html needs a file of its own to write to');
  const [before, after] = [first, path].map((own, side) => load(own, names[side], files[side], options));
  if (!before || !after) return;

  const work = new Diff(before, after);
  const rows: SweepRow[][] = [];
  for (const network of work.sweeps?.sides ?? []) rows.push(await sweep(network, options));
  const review = withProgress('Rolling it out', (onProgress) => work.review(onProgress, rows));
  const gates = checkGates(review, options);
  if (gates.some(({ passed }) => !passed)) raiseStatus(FAILED);
  const title = `From ${names[0]} to ${names[1]}`;
  if (html !== undefined) await writePage(html, title, before.checked.network!, review);
  const isText = !json && options.format !== 'markdown' && html !== STANDARD;
  if (json) {
    const passed = gates.length ? gates.every((gate) => gate.passed) : undefined;
    const maxOutage = options.maxOutage && toSeconds(options.maxOutage);
    stdout.json(jsonPieces({ format: 1, old: names[0], file: path, maxOutage, passed, ...reviewJson(review) }));
  } else if (isText) stdout.lines(sheetLines(reviewSheet(review, { title, all }), stdout.width));
  else if (html !== STANDARD) writeOutput(STANDARD, sheetMarkdown(reviewSheet(review, { title, all })));
  const verdicts = gates.map(({ passed, text }): Line => [
    styled(passed ? 'green' : 'red', `${passed ? 'Passed' : 'Failed'}: ${text}`),
  ]);
  (isText ? stdout : stderr).lines(isText && verdicts.length ? ['', ...verdicts] : verdicts);
}

/** A file is a `.topo` by its name, or else if it reads as one. Without a result, the reason has been reported. */
function load(path: string, name: string, files: InputFile[], options: Options): Side | undefined {
  const input = { path, name, text: '', encode: (text: string) => Buffer.from(text) };
  const decoded = isFolder(path) ? undefined : decode(files[0].bytes);
  const isTopo = !!decoded && /\.topo$/i.test(path);
  if (decoded && 'text' in decoded) {
    const checked = check(decoded.text);
    if (isTopo) reportDiagnostics({ ...input, text: decoded.text }, decoded.warnings);
    if (checked.settled && (isTopo || checked.network!.switches.length)) return { checked };
    if (isTopo || checked.network) return refuse({ ...input, text: decoded.text }, checked.diagnostics, options);
  } else if (decoded && isTopo) throw new CliError(`${name}: ${decoded.error}`, FAILED);
  const { text, notes } = importNetwork(files);
  const serious = notes.filter(({ severity }) => severity !== 'info');
  serious.forEach(printNote);
  if (text === undefined) throw new CliError(`${name} is no .topo file, and cannot be imported`, FAILED);
  const checked = check(text);
  return checked.settled ? { checked, imported: serious } : refuse({ ...input, text }, checked.diagnostics, options);
}

function sweep(network: Network, { jobs = Math.min(8, availableParallelism()) }: Options): Promise<SweepRow[]> {
  const bar = progressBar('Sweeping');
  const pool = { jobs, script: join(__dirname, 'cli-worker.cjs'), onProgress: bar.update };
  return sweepInThreads({ network, kinds: SWEPT, depth: 1 }, pool).finally(bar.clear);
}

function checkGates(
  { rollout, failures }: ChangeReview,
  { maxOutage, worse }: Options,
): { passed: boolean; text: string }[] {
  const gates = [];
  if (maxOutage !== undefined) {
    const isWhole = !rollout.notSimulated.length;
    const found = isWhole ? describeTotals(rollout) : 'part of it could not be simulated';
    const passed = isWhole && !rollout.loop && longerOutage(rollout) <= maxOutage;
    gates.push({ passed, text: `each step of the rollout may take ${formatTime(maxOutage)}; ${found}.` });
  }
  const count = failures.filter(({ verdict }) => verdict === 'worse').length;
  if (!worse)
    gates.push({
      passed: !count,
      text: `${count ? counted(count, 'failure gets', 'failures get') : 'no link or switch failure gets'} worse.`,
    });
  return gates;
}

async function writePage(path: string, title: string, before: Network, review: ChangeReview): Promise<void> {
  const { buildTimeline } = await import('../../report/timeline/build/run.js');
  const { drawChange } = await import('../../report/change/drawing.js');
  const { toHtml } = await import('../../report/formats/html.js');
  const timelines = [];
  for (const step of replaySteps(before, review.after, review.rollout.order)) {
    timelines.push(buildTimeline(step.before, step.outcome));
    if (timelines.length * before.switches.length >= MOST_DRAWN_SWITCHES) break;
  }
  const sheet = {
    ...reviewSheet(review, { title, all: true, timelines: timelines.length }),
    drawing: drawChange(review),
  };
  writeOutput(path, toHtml({ ...sheet, timelines }, pageParts()));
  if (timelines.length < review.rollout.steps.length)
    stderr.line(`The page has the timelines of only the first ${timelines.length} steps.`);
  if (path !== STANDARD) stderr.line(`Wrote ${path}.`);
}
