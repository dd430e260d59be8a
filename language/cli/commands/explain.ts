import type { Command } from 'commander';
import { toPlainText, type Block } from '../../analysis/wording/blocks.js';
import { explainLink, explainPort, explainSwitch } from '../../analysis/wording/explain/index.js';
import { styled } from '../../base/lines.js';
import { targetName } from '../../network/names.js';
import type { Target, TreePrefix } from '../../network/scenario.js';
import { ChoiceError, chooseTarget } from '../../review/choose.js';
import { forEachNetwork, printJson, type JsonOption, type Loaded } from '../input.js';
import { addMomentOptions, findMoment, type ChosenMoment, type MomentOptions } from '../moment.js';
import { addTreeOptions, chooseTrees, type TreeOptions } from '../options.js';
import { stdout } from '../terminal.js';

type Options = MomentOptions & TreeOptions & JsonOption;

export function define(command: Command): void {
  command
    .description('Says why a switch is or is not the root, or why a port has its role.')
    .argument('<FILE>', 'a .topo file')
    .argument('<TARGET>', 'SWITCH, SWITCH:PORT or a link');
  addMomentOptions(addTreeOptions(command))
    .option('--json', 'print one line of JSON')
    .action((path: string, target: string, options: Options) =>
      forEachNetwork([path], options, (loaded) => explain(loaded, target, options)),
    );
}

function blocksFor({ network, state }: ChosenMoment, target: Target, filter: TreePrefix): Block[] {
  if (target.kind === 'switch') return explainSwitch(network, state, target.switch, filter);
  if (target.kind === 'port') return explainPort(network, state, target.switch, target.port, filter);
  const link = target.kind === 'link' ? target.link : network.hosts[target.host].link;
  if (link === undefined) throw new ChoiceError(`${targetName(network, target)} is a host without a cable.`);
  return explainLink(network, state, link, filter);
}

function explain(loaded: Loaded, text: string, options: Options): void {
  const { network } = loaded;
  const target = chooseTarget(network, text);
  const blocks = blocksFor(findMoment(loaded, options), target, chooseTrees(network, options));
  if (options.json) return printJson(loaded, { target: targetName(network, target), text: toPlainText(blocks) });
  stdout.lines(
    blocks.flatMap((block, index) => {
      const plain = toPlainText([block]);
      return [...(index ? [''] : []), ...(block.kind === 'heading' ? [[styled('bold', plain)]] : plain.split('\n'))];
    }),
  );
}
