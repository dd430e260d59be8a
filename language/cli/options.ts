// Options that several commands share, and readers for their values.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { BadValue, readInteger, readTime, readVlans } from '../syntax/vocabulary/values.js';
import { MAX_RUN_TIME } from '../network/limits.js';
import type { Network } from '../network/model.js';
import type { TreePrefix } from '../network/scenario.js';
import type { Time } from '../network/time.js';
import { formatVlans, intersectVlans, MAX_VLAN, unionVlans, type VlanSet } from '../network/vlans.js';
import { ChoiceError } from '../review/choose.js';

export interface TreeOptions {
  vlan?: VlanSet;
  instance?: number;
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function once(value: string, earlier?: string): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError('Give only one.');
}

function accepted<T>(value: T | BadValue): T {
  if (value instanceof BadValue) throw new InvalidArgumentError(value.message);
  return value;
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => accepted(readInteger(text, 'It', { min, max }));
}

export function time(text: string): Time {
  return accepted(readTime(text.replaceAll(' ', ''), 'It', { min: 0, max: MAX_RUN_TIME }));
}

/** Some of `choices`, with commas between, in the order of `choices`. */
export function wordList<T extends string>(choices: readonly T[]): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => {
    const words = new Set([...earlier, ...text.split(',').map((word) => word.trim().toLowerCase())]);
    const chosen = choices.filter((choice) => words.has(choice));
    if (chosen.length === words.size) return chosen;
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}, with commas between.`);
  };
}

function vlanList(text: string, earlier: VlanSet = []): VlanSet {
  return unionVlans(earlier, accepted(readVlans(text.trim().replace(/\s*([,-])\s*/g, '$1'))));
}

export function addScenarioOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--scenario <TITLE>', 'run this scenario of the file').argParser(once).conflicts(['fail', 'silence']),
    )
    .option('--fail <TARGET>', 'fail a link, switch or SWITCH:PORT at 0 s (repeatable)', repeated)
    .option('--silence <TARGET>', 'lose its frames from 0 s while carrier stays up (repeatable)', repeated)
    .option('--seed <N>', 'draw timer phases and losses from this seed', wholeNumber(0, 2 ** 32 - 1));
}

export function addTreeOptions(command: Command): Command {
  return command
    .addOption(new Option('--vlan <LIST>', 'only the trees of these VLANs').argParser(vlanList).conflicts('instance'))
    .option('--instance <N>', 'only this MST instance', wholeNumber(0, MAX_VLAN));
}

export function chooseTrees(network: Network, { vlan, instance }: TreeOptions): TreePrefix {
  const vlans = vlan && intersectVlans(vlan, network.vlans);
  if (vlans?.length === 0)
    throw new ChoiceError(
      `There is no VLAN ${formatVlans(vlan!) || 'to show'}. The network has ${formatVlans(network.vlans)}.`,
    );
  if (instance && !network.regions.some(({ instances }) => instances.some(({ number }) => number === instance)))
    throw new ChoiceError(`No region has an instance ${instance}.`);
  return { vlans, instance };
}
