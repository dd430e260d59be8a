import type { Command } from 'commander';
import { type Score } from '../../analysis/change/result.js';
import { hasNoDebounce, isInstant } from '../../analysis/wording/reaction.js';
import { toSeconds } from '../../network/time.js';
import { adviceSections } from '../../report/change/advice.js';
import { rolloutJson } from '../../report/change/json.js';
import { sectionLines } from '../../report/sheet.js';
import { reactionLines } from '../../report/text/cells.js';
import { advise, CHANGE_IDS, type Advice, type Change } from '../../review/advise.js';
import { replaceFile, STANDARD } from '../files.js';
import { forEachNetwork, printJson, readInput, type JsonOption, type Loaded } from '../input.js';
import { wordList } from '../options.js';
import { CliError, FAILED, raiseStatus, UNUSABLE } from '../status.js';
import { printError, stderr, stdout, withProgress } from '../terminal.js';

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
  const { name, path, text, compiled } = loaded;
  if (apply && loaded.diagnostics.some(({ severity }) => severity === 'error'))
    throw new CliError(`${name} has errors, so it was left as it is`, FAILED);
  // `advise` returns nothing only for a file that does not load.
  const advice = withProgress('Trying changes', (onProgress) => advise(text, { skip, compiled, onProgress })!);
  const filter = apply && path === STANDARD;
  let applied = apply && advice.text !== text;
  try {
    if (applied && !filter && readInput(path).text !== text)
      throw new CliError(`${name} was changed while the advice was worked out, so it was left as it is`);
    if (applied || filter) replaceFile(path, loaded.encode(advice.text));
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    // The advice took long to work out, and still stands.
    printError(error.message);
    raiseStatus(UNUSABLE);
    applied = false;
  }
  if (json) return printJson(loaded, { ...adviceJson(advice), applied });
  const channel = filter ? stderr : stdout;
  channel.lines([...sectionLines(adviceSections(advice), channel.width), ''].slice(1));
  if (
    advice.changes.some(({ before, after }) => isInstant(after.worst) && !isInstant(before.worst)) &&
    hasNoDebounce(loaded.network)
  )
    channel.lines([...reactionLines(channel.width), '']);
  const count = advice.changes.filter((change) => change.applied).length;
  const changes = count === 1 ? 'the recommended change' : `the ${count} recommended changes`;
  if (advice.text !== text && applied === apply)
    channel.line(applied ? `Made ${changes} in ${name}.` : `--apply makes ${changes}.`);
}

function scoreJson({ worst, mean, hostWorst, silentWorst, hostWait, ...counts }: Score): object {
  const times = Object.entries({ worst, mean, hostWorst, silentWorst, hostWait }).map(([name, time]) => [
    name,
    toSeconds(time),
  ]);
  return { ...Object.fromEntries(times), ...counts };
}

function adviceJson({ before, after, rollout, changes, rejected, outdated }: Advice): object {
  return {
    before: scoreJson(before),
    after: scoreJson(after),
    rollout: rolloutJson(rollout),
    changes: changes.map(({ id, title, why, before, after, ios, rollout, applied }) => ({
      id,
      title,
      why,
      before: scoreJson(before),
      after: scoreJson(after),
      ios,
      rollout: rolloutJson(rollout),
      recommended: applied,
    })),
    rejected,
    outdated,
  };
}
