// The spanning-tree commands that AOS-CX and ProCurve share. Both give priorities in steps from 0 to 15.
import type { Config, Interface, TreeAssignment } from '../../device/config.js';
import { ALL_VLANS, formatVlans, subtractVlans, unionVlans, vlanSet } from '../../network/vlans.js';
import { commands, listIn, numberIn, type CommandContext } from '../commands/command.js';
import { REGION_COMMANDS, setTimer } from '../ios/config/switch-commands.js';
import { IN_CIST } from './defaults.js';

export const STP = 'sp~anning-tree';
/** Its two groups are the VLANs and the instance. */
export const TREE = '(?:vlan LIST |instance (\\d+|ist) )?';

export function treeIn(
  vlans: string | undefined,
  instance: string | undefined,
): Pick<TreeAssignment, 'vlans' | 'instances'> {
  if (vlans) return { vlans: listIn(vlans) };
  return Number(instance) ? { instances: vlanSet([numberIn(instance, 1, 4094)]) } : IN_CIST;
}

export function setPortPriority(
  port: Interface,
  trees: ReturnType<typeof treeIn>,
  step: string | undefined,
  { on, at }: CommandContext,
): void {
  port.priority.push({ ...trees, at, value: on ? 16 * numberIn(step, 0, 15) : undefined });
}

/** Gives a command to IOS's region block. */
export function inRegion(command: string, entered: CommandContext): void {
  const [form, action] = REGION_COMMANDS.find(([one]) => one.test(command)) ?? [];
  action?.(entered.config.region, form!.exec(command)!.slice(1), entered);
}

export const ARUBA_COMMANDS = commands<Config>({
  [`${STP}(?: enable| (disable))?`]: (config, [disable], { on }) => void (config.enabled = on && !disable),
  [`${STP} mode (?:(rpvst|rapid-pvst)|mstp)`]: (config, [perVlan], { on }) =>
    void (config.mode = on && perVlan ? 'rapid-pvst' : 'mst'),
  [`${STP} ${TREE}pri~ority(?: NUMBER)?`]: (config, [vlans, instance, step], { on, at }) => {
    config.priority.push({ ...treeIn(vlans, instance), at, value: on ? 4096 * numberIn(step, 0, 15) : undefined });
  },
  [`${STP} (?:vlan LIST )?(hello-time|max(?:imum)?-age|forward-delay)(?: NUMBER)?`]: (
    config,
    [vlans, ...words],
    entered,
  ) => setTimer(config, treeIn(vlans, undefined), words, entered),
  [`${STP} max-hops NUMBER`]: (config, [hops], { on }) =>
    void (config.maxHops = on ? numberIn(hops, 1, 40) : undefined),
  [`${STP} config-name(?: .+)?`]: (_config, _, entered) =>
    inRegion('name', { ...entered, at: { ...entered.at, text: entered.at.text.replace(/^.*?config-/i, '') } }),
  [`${STP} config-revision(?: NUMBER)?`]: (_, [revision = '0'], entered) => inRegion(`revision ${revision}`, entered),
  [`${STP} instance NUMBER vlan (\\d[\\d ,-]*)`]: (_, [instance, list], entered) =>
    inRegion(`instance ${instance} vlan ${formatVlans(listIn(list!.replaceAll(' ', ',')))}`, entered),
  [`${STP} extend-system-id (?:(enable)|disable)`]: (config, [enable]) => void (config.extendedId = !!enable),
});

export function setVlanTrees(
  config: Config,
  list: string | undefined,
  runs: boolean,
  { at }: CommandContext,
  atFirst = ALL_VLANS,
): void {
  config.stopped = { vlans: (runs ? subtractVlans : unionVlans)(config.stopped?.vlans ?? atFirst, listIn(list)), at };
}
