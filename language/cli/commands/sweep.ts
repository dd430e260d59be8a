import { InvalidArgumentError, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { FailureKind } from '../../analysis/runs/outcome.js';
import { worstFirst } from '../../analysis/runs/sweep.js';
import { sweptAtOnce } from '../../analysis/wording/reaction.js';
import { toSeconds } from '../../network/time.js';
import { mapLazily } from '../../report/formats/json-stream.js';
import { failureJson } from '../../report/formats/json.js';
import { reactionLines } from '../../report/text/cells.js';
import { checkGates, sweepLines, type Gates, type SweepTextOptions } from '../../report/text/sweep.js';
import { forEachNetwork, printJson, type JsonOption, type Loaded } from '../input.js';
import { time, wholeNumber, wordList } from '../options.js';
import { FAILED, raiseStatus } from '../status.js';
import { sweepInThreads, type Shard } from '../sweep-pool.js';
import { progressBar, stderr, stdout } from '../terminal.js';

interface Options extends JsonOption, Gates, SweepTextOptions {
  kinds?: FailureKind[];
  depth?: 1 | 2;
  jobs?: number;
  shard?: Shard;
}

const KINDS: FailureKind[] = ['link', 'switch', 'silence'];

export function define(command: Command): void {
  command
    .description('Simulates every failure in turn and lists them worst first.')
    .argument('<FILE>', 'a .topo file')
    .option('--kinds <LIST>', `what to fail, of ${KINDS.join(',')} (default: link,switch)`, wordList(KINDS))
    .option('--depth <N>', '2 also fails every pair at once (default: 1)', wholeNumber(1, 2))
    .option('--max-outage <TIME>', 'exit with 1 if a failure takes longer to heal, never heals or loops', time)
    .option('--max-host-outage <TIME>', 'the same for the time that a host or access port is cut off', time)
    .option('--all', 'give each failure a line, even host cables and those with equal results')
    .option('--top <N>', 'list only the N worst; the summary and the limits still cover all', wholeNumber(0, 1e9))
    .option('--jobs <N>', 'use at most N threads (default: one for each core, up to 8)', wholeNumber(1, 256))
    .option('--shard <I/N>', 'do only the Ith of N equal shares', shard)
    .option('--json', 'print one line of JSON')
    .action((path: string, options: Options) => forEachNetwork([path], options, (loaded) => sweep(loaded, options)));
}

function shard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, such as 2/4.');
}

async function sweep(loaded: Loaded, options: Options): Promise<void> {
  const { network } = loaded;
  const { kinds = ['link', 'switch'], depth = 1, shard, maxOutage, maxHostOutage, top } = options;
  const bar = progressBar('Sweeping');
  const rows = await sweepInThreads(
    { network, kinds, depth, shard },
    {
      jobs: options.jobs ?? Math.min(8, availableParallelism()),
      script: join(__dirname, 'cli-worker.cjs'),
      onProgress: bar.update,
    },
  ).finally(bar.clear);
  rows.sort(worstFirst);
  const { passed, lines } = checkGates(network, rows, options);
  if (!passed) raiseStatus(FAILED);
  if (options.json) {
    printJson(loaded, {
      maxOutage: maxOutage && toSeconds(maxOutage),
      maxHostOutage: maxHostOutage && toSeconds(maxHostOutage),
      passed: lines.length ? passed : undefined,
      failures: mapLazily(rows.slice(0, top), (row) => failureJson(network, row)),
    });
  } else stdout.lines(sweepLines(network, rows, options));
  (options.json ? stderr : stdout).lines(lines);
  if (!options.json && sweptAtOnce(network, rows)) stdout.lines(reactionLines(stdout.width));
}
