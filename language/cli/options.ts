// Options that several commands share, and readers for their values.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { MAX_RUN_TIME } from '../network/limits.js';
import type { Network } from '../network/model.js';
import type { TreePrefix } from '../network/scenario.js';
import { formatTime, MILLISECOND, SECOND, type Time } from '../network/time.js';
import { formatVlans, intersectVlans, MAX_VLAN, vlanSet, type VlanSet } from '../network/vlans.js';
import { ChoiceError } from '../workbook/choose.js';

export interface TreeOptions {
  vlan?: VlanSet;
  instance?: number;
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function time(text: string): Time {
  const [, number, unit = 's'] = /^(\d+(?:\.\d+)?)\s*(ms|s|min)?$/.exec(text.toLowerCase()) ?? [];
  if (!number) throw new InvalidArgumentError('Give a time such as 500ms, 1.5s or 2min.');
  const value = Math.round(Number(number) * (unit === 'ms' ? MILLISECOND : unit === 's' ? SECOND : 60 * SECOND));
  if (value > MAX_RUN_TIME) throw new InvalidArgumentError(`The limit is ${formatTime(MAX_RUN_TIME)}.`);
  return value;
}

function vlanList(text: string, earlier: VlanSet = []): VlanSet {
  const ranges = text.split(',').map((item): [number, number] => {
    const [, first, last = first] =
      /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(item)?.map((part) => part && Number(part)) ?? [];
    if (first && last && first <= last && last <= MAX_VLAN) return [first, last];
    throw new InvalidArgumentError(`Give VLANs from 1 to ${MAX_VLAN}, such as 10 or 1,3,10-20.`);
  });
  return vlanSet([...earlier, ...ranges]);
}

export function addScenarioOptions(command: Command): Command {
  return command
    .addOption(new Option('--scenario <TITLE>', 'run this scenario of the file').conflicts(['fail', 'silence']))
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
    throw new ChoiceError(`There is no VLAN ${formatVlans(vlan!)}. The network has ${formatVlans(network.vlans)}.`);
  if (instance && !network.regions.some(({ instances }) => instances.some(({ number }) => number === instance)))
    throw new ChoiceError(`No region has an instance ${instance}.`);
  return { vlans, instance };
}
