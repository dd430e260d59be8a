import { Option, type Command } from 'commander';
import { styled } from '../../base/lines.js';
import { treesJson } from '../../report/formats/json.js';
import { showLines, VIEWS, type ShowView } from '../../report/show/index.js';
import { macRows } from '../../report/show/mac.js';
import { chooseSwitch } from '../../review/choose.js';
import { expandFolders, forEachNetwork, printJson, type JsonOption, type Loaded } from '../input.js';
import { addMomentOptions, findMoment, type MomentOptions } from '../moment.js';
import { addTreeOptions, chooseTrees, repeated, type TreeOptions } from '../options.js';
import { stdout } from '../terminal.js';

interface Options extends MomentOptions, TreeOptions, JsonOption {
  switch?: string[];
  view: ShowView;
}

export function define(command: Command): void {
  command
    .description("Prints the spanning trees as each switch's console would: settled, or at a moment of a run.")
    .argument('<FILE...>', '.topo files, or folders of them')
    .addOption(new Option('--view <VIEW>', 'what to show').choices(Object.keys(VIEWS)).default('tree'))
    .option('--switch <NAME>', 'only this switch (repeatable)', repeated);
  addMomentOptions(addTreeOptions(command))
    .option('--json', 'print one line of JSON for each file')
    .action((paths: string[], options: Options) => {
      const files = expandFolders(paths);
      return forEachNetwork(files, options, (loaded) => show(loaded, options, files.length > 1));
    });
}

function show(loaded: Loaded, options: Options, several: boolean): void {
  const switches = options.switch?.map((text) => chooseSwitch(loaded.network, text));
  const selection = { ...chooseTrees(loaded.network, options), switches };
  const moment = findMoment(loaded, options, options.view === 'mac');
  const { network, state, outcome } = moment;
  if (options.json) {
    const macTables = outcome?.macTables?.flatMap((_, index) =>
      switches?.includes(index) === false
        ? []
        : { switch: network.switches[index].name, entries: macRows(network, outcome, index, selection) },
    );
    return printJson(loaded, { trees: treesJson(network, state, selection), macTables });
  }
  if (several) stdout.lines([[styled('bold', loaded.name)], '']);
  stdout.lines(showLines(moment, options.view, selection));
  if (several) stdout.line();
}
