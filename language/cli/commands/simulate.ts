import { Option, type Command } from 'commander';
import { compare, type Comparison } from '../../analysis/runs/compare.js';
import { type Outcome } from '../../analysis/runs/outcome.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { failureScenario } from '../../analysis/runs/sweep.js';
import { comparedAtOnce, healedAtOnce } from '../../analysis/wording/reaction.js';
import { styled } from '../../base/lines.js';
import { mapLazily } from '../../report/formats/json-stream.js';
import { runJson } from '../../report/formats/json.js';
import { logLines } from '../../report/log/index.js';
import { reactionLines } from '../../report/text/cells.js';
import { runLines } from '../../report/text/run.js';
import { scenarioDiagnostics } from '../../review/check.js';
import { chooseScenarios, chooseSwitch, type ScenarioChoice } from '../../review/choose.js';
import { Attachments, type AttachmentOptions } from '../attachments.js';
import { expandFolders, forEachNetwork, printJson, reportDiagnostics, type JsonOption, type Loaded } from '../input.js';
import { addScenarioOptions, addTreeOptions, chooseTrees, repeated, type TreeOptions } from '../options.js';
import { hearSignals } from '../signals.js';
import { CliError } from '../status.js';
import { stderr, stdout, withProgress } from '../terminal.js';

interface Options extends ScenarioChoice, TreeOptions, AttachmentOptions, JsonOption {
  compare?: boolean;
  all?: boolean;
  brief?: boolean;
  log?: boolean;
  switch?: string[];
}

const LISTED_CHANGES = 60;

export function define(command: Command): void {
  command
    .description('Runs each scenario of a file, or the failures given here, and tells what happened and why.')
    .argument('<FILE...>', '.topo files, or folders of them');
  addTreeOptions(addScenarioOptions(command))
    .option('--compare', 'also run it with plain 802.1D, UplinkFast, BackboneFast, both, and RSTP')
    .addOption(new Option('--all', `list every port change, not at most ${LISTED_CHANGES}`).conflicts('brief'))
    .option('--brief', 'leave out the list of events')
    .addOption(
      new Option('--log', "print each switch's syslog and debug lines, as IOS would").conflicts(['json', 'compare']),
    )
    .option('--switch <NAME>', 'with --log, only this switch (repeatable)', repeated)
    .option('--html <OUT>', 'write the timeline as one offline page')
    .option('--svg <OUT>', 'write the diagram and lanes as a picture')
    .option('--pcap <OUT>', 'write the BPDUs, pings and dummy multicasts as pcapng')
    .option('--json', 'print one line of JSON for each file')
    .addHelpText(
      'after',
      '\nOUT is a file, which gets the first run, or a folder (DIR/), which gets a file for each run.',
    )
    .action(async (paths: string[], options: Options) => {
      if (options.switch && !options.log) throw new CliError('--switch chooses whose log to print: add --log');
      const files = expandFolders(paths);
      const attachments = await Attachments.open(options);
      await forEachNetwork(files, options, (loaded) => simulate(loaded, options, attachments, files.length > 1));
    });
}

async function simulate(loaded: Loaded, options: Options, attachments: Attachments, several: boolean): Promise<void> {
  const { network } = loaded;
  const selection = chooseTrees(network, options);
  const switches = options.switch?.map((text) => chooseSwitch(network, text));
  const scenarios = chooseScenarios(network, options);
  if (!scenarios.length) {
    stderr.line(`${loaded.name} has no scenario. Add one, or try a failure with --fail TARGET.`);
    const settled = failureScenario(network, [], 'Settled');
    if (attachments.wanted)
      attachments.write(loaded, runScenario(network, settled, { trace: true, history: true }), { selection });
  }
  // All runs come before any output, so that a limit cannot leave half a line of JSON.
  const runs: { outcome: Outcome; comparison?: Comparison[] }[] = [];
  for (const scenario of scenarios) {
    const outcome = withProgress('Simulating', (onProgress) =>
      runScenario(network, scenario, {
        trace: attachments.wanted,
        history: attachments.wanted,
        dataFrames: attachments.capturing,
        onProgress,
      }),
    );
    const comparison = options.compare
      ? withProgress('Comparing', (onProgress) => compare(network, scenario, onProgress))
      : undefined;
    attachments.write(loaded, outcome, { comparison, selection });
    runs.push({ outcome: { ...outcome, trace: undefined, history: undefined, dataFrames: undefined }, comparison });
    await hearSignals();
  }
  if (options.json) {
    const json = mapLazily(runs, ({ outcome, comparison }) => runJson(network, outcome, { selection, comparison }));
    printJson(loaded, { runs: json });
  } else if (!attachments.usesStandardOutput) {
    const most = options.all ? Infinity : options.brief ? 0 : LISTED_CHANGES;
    for (const [index, { outcome, comparison }] of runs.entries()) {
      if (index) stdout.line();
      else if (several) stdout.lines([[styled('bold', loaded.name)], '']);
      if (options.log) stdout.lines(logLines(network, outcome, { ...selection, switches }));
      else stdout.lines(runLines(network, outcome, { most, width: stdout.width, selection, comparison }));
    }
    const instant = runs.some(
      ({ outcome, comparison }) => healedAtOnce(network, outcome) || comparedAtOnce(network, comparison),
    );
    if (instant && !options.log) stdout.lines(reactionLines(stdout.width));
    if (several && runs.length) stdout.line();
  }
  reportDiagnostics(
    loaded,
    runs.flatMap(({ outcome }) => scenarioDiagnostics(outcome)),
  );
}
