import type { Command } from 'commander';
import { hasNoDebounce, isInstant } from '../../analysis/wording/reaction.js';
import { styled, type Line } from '../../base/lines.js';
import { wrap } from '../../base/plain-text.js';
import { counted, listOf } from '../../base/text.js';
import { toSeconds } from '../../network/time.js';
import { reactionLines } from '../../report/text/cells.js';
import { advise, CHANGE_IDS, describeGain, type Advice, type Change, type Score } from '../../review/advise.js';
import { replaceFile, STANDARD } from '../files.js';
import { forEachNetwork, printJson, readInput, type JsonOption, type Loaded } from '../input.js';
import { wordList } from '../options.js';
import { CliError, FAILED } from '../status.js';
import { stderr, stdout, withProgress } from '../terminal.js';

interface Options extends JsonOption {
  apply?: boolean;
  skip?: Change['id'][];
}

export function define(command: Command): void {
  command
    .description('Tries real changes, sweeps each, and reports those that help with their IOS commands.')
    .argument('<FILE>', 'a .topo file')
    .option('--apply', 'make the recommended changes in the file; with -, print the changed file')
    .option('--skip <LIST>', `do not try these, of ${CHANGE_IDS.join(', ')}`, wordList(CHANGE_IDS))
    .option('--json', 'print one line of JSON')
    .action((path: string, options: Options) => {
      if (path === STANDARD && options.apply && options.json)
        throw new CliError('--json and --apply on standard input both need standard output');
      return forEachNetwork([path], options, (loaded) => adviseOn(loaded, options));
    });
}

function adviseOn(loaded: Loaded, { apply = false, skip, json }: Options): void {
  const { name, path, text } = loaded;
  if (apply && loaded.diagnostics.some(({ severity }) => severity === 'error'))
    throw new CliError(`${name} has errors, so it was left as it is`, FAILED);
  // `advise` returns nothing only for a file that does not load.
  const advice = withProgress('Trying changes', (onProgress) => advise(text, { skip, onProgress })!);
  const filter = apply && path === STANDARD;
  const applied = apply && advice.text !== text;
  if (applied && !filter && readInput(path).text !== text)
    throw new CliError(`${name} was changed while the advice was worked out, so it was left as it is`);
  if (applied || filter) replaceFile(path, loaded.encode(advice.text));
  if (json) return printJson(loaded, { ...adviceJson(advice), applied });
  const channel = filter ? stderr : stdout;
  channel.lines(adviceLines(advice, channel.width));
  if (
    advice.changes.some(({ before, after }) => isInstant(after.worst) && !isInstant(before.worst)) &&
    hasNoDebounce(loaded.network)
  )
    channel.lines([...reactionLines(channel.width), '']);
  const count = advice.changes.filter((change) => change.applied).length;
  const changes = count === 1 ? 'the recommended change' : `the ${count} recommended changes`;
  if (advice.text !== text) channel.line(applied ? `Made ${changes} in ${name}.` : `--apply makes ${changes}.`);
}

function scoreJson({ worst, mean, hostWorst, silentWorst, hostWait, unhealed, loops, failures }: Score): object {
  const times = Object.entries({ worst, mean, hostWorst, silentWorst, hostWait }).map(([name, time]) => [
    name,
    toSeconds(time),
  ]);
  return { ...Object.fromEntries(times), unhealed, loops, failures };
}

function adviceJson({ before, after, changes, rejected, outdated }: Advice): object {
  return {
    before: scoreJson(before),
    after: scoreJson(after),
    changes: changes.map(({ id, title, why, before, after, ios, applied }) => ({
      id,
      title,
      why,
      before: scoreJson(before),
      after: scoreJson(after),
      ios,
      recommended: applied,
    })),
    rejected,
    outdated,
  };
}

function* changeLines(change: Change, number: number, width: number): Generator<Line> {
  const { title, why, before, after, ios, applied } = change;
  yield [styled('bold', `${number}. ${title}`), applied ? styled('green', ' (recommended)') : ' (an alternative)'];
  for (const line of wrap(why, width - 3)) yield `   ${line}`;
  for (const line of wrap(`Simulated: ${describeGain(before, after)}.`, width - 3)) yield ['   ', styled('cyan', line)];
  for (const { switches, lines } of ios) {
    for (const line of wrap(`On ${listOf(switches, Infinity)}:`, width - 3)) yield `   ${line}`;
    for (const line of lines) yield `     ${line}`;
  }
  yield '';
}

function* adviceLines({ before, after, changes, rejected, outdated }: Advice, width: number): Generator<Line> {
  for (const [index, change] of changes.entries()) yield* changeLines(change, index + 1, width);
  if (rejected.length) yield [styled('bold', 'Tried and not advised')];
  for (const { title, reason } of rejected)
    for (const [i, line] of wrap(`${title}: ${reason}`, width - 5).entries()) yield `${i ? '     ' : '   '}${line}`;
  if (rejected.length) yield '';
  const verdict = changes.length ? 'With the recommended changes' : 'No change helps';
  yield* wrap(`${verdict}, over ${counted(before.failures, 'failure')}: ${describeGain(before, after)}.`, width);
  for (const { text, line } of outdated)
    yield [
      styled('yellow', `Line ${line}, "${text}", describes the old recovery and needs updating after the changes.`),
    ];
}
