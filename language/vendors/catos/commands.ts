// CatOS's `set spantree` and `clear spantree` commands.
import type { Config, Interface, TreeAssignment } from '../../device/config.js';
import { DEFAULT_PRIORITY, DEFAULT_TIMERS } from '../../network/settings.js';
import { toSeconds } from '../../network/time.js';
import { ALL_VLANS, type VlanSet } from '../../network/vlans.js';
import { commands, listIn, numberIn, type CommandContext } from '../commands/command.js';

const SET = 'set spant~ree';
const STATE = '(?:(e~nable)|d~isable)';
/** Its port priorities run from 0 to 63 with 32 as the default, where a port ID's first byte has 128. */
const PORT_PRIORITY_STEP = 4;
const TIMERS = { h: ['hello', 1, 10], m: ['maxAge', 6, 40], f: ['forwardDelay', 4, 30] } as const;

/** A command without a list is for VLAN 1. */
function inVlans(list: string | undefined, { at }: CommandContext): TreeAssignment {
  return { vlans: listIn(list ?? '1'), at };
}

function flag(name: 'backboneFast' | 'bpduGuard' | 'bpduFilter') {
  return (config: Config, [enable]: (string | undefined)[]): void => void (config[name] = !!enable);
}

export const SWITCH_COMMANDS = commands<Config>({
  [`${SET} ro~ot( sec~ondary)?(?: LIST)?(?: dia~meter NUMBER)?(?: hel~lo NUMBER)?`]: (
    config,
    [secondary, list, diameter, hello],
    entered,
  ) => {
    const trees = inVlans(list, entered);
    // Its macro gives 8192 and 16384, as on any switch without the extended system ID.
    config.extendedId = false;
    if (hello) config.hello.push({ ...trees, value: numberIn(hello, 1, 10) });
    const macro = `root ${secondary ? 'secondary' : 'primary'}${diameter ? ` diameter ${numberIn(diameter, 2, 7)}` : ''}`;
    config.priority.push({ ...trees, macro });
  },
  'clear spant~ree ro~ot(?: LIST)?': (config, [list], entered) => {
    const trees = inVlans(list, entered);
    config.priority.push({ ...trees, value: DEFAULT_PRIORITY });
    for (const [timer] of Object.values(TIMERS))
      config[timer].push({ ...trees, value: toSeconds(DEFAULT_TIMERS[timer]) });
  },
  [`${SET} pri~ority NUMBER(?: LIST)?`]: (config, [word, list], entered) => {
    const value = numberIn(word, 0, 65_535);
    if (value % 4096) config.extendedId = false;
    config.priority.push({ ...inVlans(list, entered), value });
  },
  [`${SET} (h~ello|ma~xage|f~wddelay) NUMBER(?: LIST)?`]: (config, [word, seconds, list], entered) => {
    const [timer, least, most] = TIMERS[word![0] as keyof typeof TIMERS];
    config[timer].push({ ...inVlans(list, entered), value: numberIn(seconds, least, most) });
  },
  [`${SET} up~linkfast ${STATE}(?: rate NUMBER)?(?: all-protocols (?:on|off))?`]: (config, [enable, rate]) => {
    config.uplinkFast = !!enable;
    // Its rate is for each 100 ms.
    if (enable && rate) config.uplinkFastRate = 10 * numberIn(rate, 0, 3200);
  },
  [`${SET} ba~ckbonefast ${STATE}`]: flag('backboneFast'),
  [`${SET} (?:portfast|global-default) bpdu-guard ${STATE}`]: flag('bpduGuard'),
  [`${SET} (?:portfast|global-default) bpdu-filter ${STATE}`]: flag('bpduFilter'),
  [`${SET} mode (pvst|rapid-pvst|mst)\\+?`]: (config, [mode]) => void (config.mode = mode as Config['mode']),
  [`${SET} di~sable(?: LIST| (all))?`]: (config, [list, all], entered) => {
    config.stopped = { vlans: all ? ALL_VLANS : inVlans(list, entered).vlans!, at: entered.at };
  },
});

/** `2/1`, `2/1-4` or `1/1,2/1` */
export const PORTS = /(?<= )\d{1,2}\/\d{1,3}(?:-\d{1,3})?(?:,\d{1,2}\/\d{1,3}(?:-\d{1,3})?)*(?= |$)/;

function ownVlans(list: string | undefined): VlanSet | undefined {
  return list ? listIn(list) : undefined;
}

/** With the word `ports` where a command names them. */
export const PORT_COMMANDS = commands<Interface>({
  [`${SET} port(?:vlan)?pri ports NUMBER(?: LIST)?`]: (port, [word, list], { at }) => {
    const given = Number(word) > 63 ? numberIn(word, 0, 240, 16) : PORT_PRIORITY_STEP * Number(word);
    port.priority.push({ vlans: ownVlans(list), value: given, at });
  },
  [`${SET} (?:portcost ports|portvlancost ports cost) NUMBER(?: LIST)?`]: (port, [cost, list], { at }) => {
    port.cost.push({ vlans: ownVlans(list), value: numberIn(cost, 1, 200_000_000), at });
  },
  [`${SET} portfast ports ${STATE}(?: trunk)?`]: (port, [enable]) => void (port.portFast = enable ? 'trunk' : 'off'),
  [`${SET} bpdu-(?:(guard)|filter) ports ${STATE}`]: (port, [guard, enable]) => {
    port[guard ? 'bpduGuard' : 'bpduFilter'] = !!enable;
  },
  [`${SET} guard (root|loop|none) ports`]: (port, [guard]) => void (port.guard = guard as Interface['guard']),
});

const LONGEST_RANGE = 500;

export function portNames(list: string): string[] {
  return list.split(',', 100).flatMap((range) => {
    const [module, first, last = first] = range.split(/[/-]/).map(Number);
    return Array.from({ length: Math.min(LONGEST_RANGE, last - first + 1) }, (_, i) => `${module}/${first + i}`);
  });
}
