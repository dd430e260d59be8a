import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { FailureKind } from '../../analysis/runs/outcome.js';
import { worstFirst } from '../../analysis/runs/sweep.js';
import { toSeconds, type Time } from '../../network/time.js';
import { mapLazily } from '../../report/formats/json-stream.js';
import { failureJson } from '../../report/formats/json.js';
import { exceeds, gateLine, sweepLines } from '../../report/text/sweep.js';
import { time, wholeNumber, wordList } from '../options.js';
import { forEachNetwork, printJson, type JsonOption, type Loaded } from '../input.js';
import { FAILED, raiseStatus } from '../status.js';
import { sweepInThreads, type Shard } from '../sweep-pool.js';
import { progressBar, stderr, stdout } from '../terminal.js';

interface Options extends JsonOption {
  kinds?: FailureKind[];
  depth?: 1 | 2;
  maxOutage?: Time;
  jobs?: number;
  shard?: Shard;
  top?: number;
}

const KINDS: FailureKind[] = ['link', 'switch', 'silence'];

export function define(command: Command): void {
  command
    .description('Simulates every failure in turn and lists them worst first.')
    .argument('<FILE>', 'a .topo file')
    .option('--kinds <LIST>', `what to fail, of ${KINDS.join(',')} (default: link,switch)`, wordList(KINDS))
    .option('--depth <N>', '2 also fails every pair at once (default: 1)', wholeNumber(1, 2))
    .option('--max-outage <TIME>', 'exit with 1 if a failure takes longer to heal, never heals or loops', time)
    .option('--top <N>', 'list only the N worst; the summary and the limit still cover all', wholeNumber(0, 1e9))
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
  const { kinds = ['link', 'switch'], depth = 1, shard, maxOutage, top } = options;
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
  const passed = maxOutage === undefined || !rows.some((row) => exceeds(row, maxOutage));
  if (!passed) raiseStatus(FAILED);
  if (options.json) {
    const gate = maxOutage === undefined ? {} : { maxOutage: toSeconds(maxOutage), passed };
    printJson(loaded, { ...gate, failures: mapLazily(rows.slice(0, top), (row) => failureJson(network, row)) });
  } else stdout.lines(sweepLines(network, rows, top));
  if (maxOutage !== undefined) (options.json ? stderr : stdout).line(gateLine(network, rows, maxOutage));
}
