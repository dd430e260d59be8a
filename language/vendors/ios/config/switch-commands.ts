// Global and MST configuration commands of IOS and IOS-XE. NX-OS and EOS build on them.
import { type Config, type RegionConfig, type StpMode, type TreeAssignment } from '../../../device/config.js';
import { MAX_INSTANCES } from '../../../network/limits.js';
import { ERROR_CAUSES, type ErrorCause } from '../../../network/model.js';
import { ALL_VLANS, subtractVlans, unionVlans } from '../../../network/vlans.js';
import {
  type CommandContext,
  commands,
  harmless,
  listIn,
  numberIn,
  onlyAsDefault,
  TREES,
  treesIn,
} from '../../commands/command.js';

const STP = 'sp~anning-tree';
const EDGE = 'portf~ast(?: e~dge)?';
export const TIMERS = '(h~ello-time|max-a~ge|f~orward-time|forward-delay)(?: NUMBER)?';

const MODES: Record<string, StpMode> = { p: 'pvst', r: 'rapid-pvst', m: 'mst' };

export function setTimer(
  config: Config,
  trees: Partial<TreeAssignment>,
  words: (string | undefined)[],
  { on, at }: CommandContext,
): void {
  const [timer, least, most] = ({ h: ['hello', 1, 10], m: ['maxAge', 6, 40], f: ['forwardDelay', 4, 30] } as const)[
    words[0]![0] as 'h' | 'm' | 'f'
  ];
  config[timer].push({ ...trees, at, value: on ? numberIn(words[1], least, most) : undefined });
}

export function flag(
  name: { [Key in keyof Config]-?: boolean | undefined extends Config[Key] ? Key : never }[keyof Config],
) {
  return (config: Config, _: unknown, { on }: CommandContext): void => void (config[name] = on);
}

export const VLAN_COMMANDS = commands<Config>({
  'vl~an LIST(?: name .*)?': (config, [list], { on, block }) => {
    block.vlans = listIn(list);
    config.vlans = (on ? unionVlans : subtractVlans)(config.vlans, block.vlans);
    config.deletedVlans = (on ? subtractVlans : unionVlans)(config.deletedVlans, block.vlans);
  },
});

export const SWITCH_COMMANDS = commands<Config>({
  [`${STP} mo~de(?: (p~vst|r~apid-pvst|m~st))?`]: (config, [word], { on }) => {
    config.mode = on && word ? MODES[word[0]] : undefined;
  },
  [`${STP} ${TREES}?pri~ority(?: NUMBER)?`]: (config, [vlans, instances, word], { on, at }) => {
    const step = config.extendedId === false ? 1 : 4096;
    const value = on ? numberIn(word, 0, 65_536 - step, step) : undefined;
    config.priority.push({ ...treesIn(vlans, instances), value, at });
  },
  [`${STP} ${TREES}?r~oot(?: (p~rimary|s~econdary)(?: d~iameter NUMBER(?: h~ello-time NUMBER)?)?)?`]: (
    config,
    [vlans, instances, which, diameter, hello],
    entered,
  ) => {
    const trees = treesIn(vlans, instances);
    const macro = `root ${which?.[0] === 's' ? 'secondary' : 'primary'}${diameter ? ` diameter ${numberIn(diameter, 2, 7)}` : ''}`;
    if (hello) setTimer(config, instances ? { instances: [[0, 0]] } : trees, ['hello', hello], entered);
    config.priority.push({ ...trees, at: entered.at, macro: entered.on && which ? macro : undefined });
  },
  [`${STP} (?:v~lan(?:-id)? LIST |(ms~t) )?${TIMERS}`]: (config, [vlans, mst, ...words], entered) =>
    setTimer(config, treesIn(vlans, mst && '0'), words, entered),
  [`${STP} (?:ms~t )?max-h~ops(?: NUMBER)?`]: (config, [hops], { on }) => {
    config.maxHops = on ? numberIn(hops, 1, 255) : undefined;
  },
  [`${STP} v~lan(?:-id)? LIST`]: (config, [list], { on, at }) => {
    const stopped = config.stopped?.vlans ?? [];
    config.stopped = { vlans: (on ? subtractVlans : unionVlans)(stopped, listIn(list)), at };
  },
  [`${STP} pa~thcost m~ethod(?: (l~ong|s~hort))?`]: (config, [word], { on }) => {
    config.costs = on && word ? (word[0] === 'l' ? 'long' : 'short') : undefined;
  },
  [`${STP} u~plinkfast(?: m~ax-update-rate(?: NUMBER)?)?`]: (config, [rate], { on, at }) => {
    if (rate || !on) config.uplinkFastRate = on ? numberIn(rate, 0, 32_000) : undefined;
    if (on || !/ m\S*( \d+)?$/i.test(at.text)) config.uplinkFast = on;
  },
  [`${STP} ex~tend s~ystem-id`]: flag('extendedId'),
  [`${STP} ba~ckbonefast`]: flag('backboneFast'),
  [`${STP} ${EDGE} d~efault`]: flag('portFast'),
  [`${STP} ${EDGE} bpdug~uard(?: d~efault)?`]: flag('bpduGuard'),
  [`${STP} ${EDGE} bpduf~ilter(?: d~efault)?`]: flag('bpduFilter'),
  [`${STP} loo~pguard d~efault`]: flag('loopGuard'),
  [`${STP} portf~ast network default`]: flag('networkPorts'),
  [`${STP} bridge assurance`]: flag('bridgeAssurance'),
  [`${STP} et~herchannel g~uard m~isconfig`]: flag('channelGuard'),
  [`${STP} (?:log~ging|portf~ast normal default)`]: harmless,
  [`${STP} mst simulate pvst global`]: onlyAsDefault,
  'udld (?:en~able|(ag~gressive))': (config, [aggressive], { on }) => {
    if (on) config.udld = aggressive ? 'aggressive' : (config.udld ?? 'normal');
    else config.udld = undefined;
  },
  'err~disable r~ecovery c~ause (all|bpdug~uard|ud~ld|channel-m~isconfig)(?: .*)?': (config, [word], { on }) => {
    const named = (cause: ErrorCause): boolean => word === 'all' || cause[0] === word![0];
    config.recovers = ERROR_CAUSES.filter((cause) => (named(cause) ? on : config.recovers.includes(cause)));
  },
  'err~disable r~ecovery i~nterval(?: NUMBER)?': (config, [seconds], { on }) => {
    config.recoveryInterval = on ? numberIn(seconds, 30, 86_400) : undefined;
  },
  'mac[ -]add~ress-table ag~ing-time(?: NUMBER)?': (config, [seconds], { on }) => {
    // 0 turns ageing off, and the longest time stands for that.
    config.ageing = on ? numberIn(seconds, 0, 1_000_000) || 1_000_000 : undefined;
  },
  'vtp (?:m~ode )?(t~ransparent|o~ff|c~lient|s~erver)(?: vlan)?': (config, [word], { on }) => {
    config.vtp = on && /^[to]/.test(word!) ? 'local' : on && word![0] === 'c' ? 'learning' : undefined;
  },
  'vtp d~omain .*': (config) => void (config.vtpDomain = true),
});

export const REGION_COMMANDS = commands<RegionConfig>({
  'n~ame(?: .+)?': (region, _, { on, at }) => {
    region.name = on
      ? at.text
          .trim()
          .replace(/^\S+ */, '')
          .replace(/^"(.*)"$/, '$1')
      : '';
  },
  'r~evision(?: NUMBER)?': (region, [revision], { on }) => {
    region.revision = on ? numberIn(revision, 0, 65_535) : 0;
  },
  'ins~tance NUMBER(?: v~lans? LIST)?': ({ instances }, [word, list], { on }) => {
    const instance = numberIn(word, 0, 4094);
    const vlans = list || on ? listIn(list) : ALL_VLANS;
    if (on && instance && !instances.has(instance)) numberIn(`${instances.size + 1}`, 1, MAX_INSTANCES);
    for (const [number, mapped] of instances) {
      const left = on || number === instance ? subtractVlans(mapped, vlans) : mapped;
      if (left.length) instances.set(number, left);
      else instances.delete(number);
    }
    if (on && instance) instances.set(instance, unionVlans(instances.get(instance) ?? [], vlans));
  },
});
