// The commands that Huawei's VRP and H3C's Comware have in common.
import type { Config, Interface, RegionConfig, TreeAssignment } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import { ALL_VLANS, countVlans, MAX_VLAN, subtractVlans, unionVlans, vlanSet } from '../../network/vlans.js';
import { commands, harmless, listIn, numberIn, pattern, type CommandContext } from '../commands/command.js';
import type { CliSyntax } from '../commands/reader.js';
import { IN_CIST, leaveOutOfTree } from '../common/defaults.js';
import { COMMON_PORT_COMMANDS } from '../ios/config/port-commands.js';
import { flag, REGION_COMMANDS, setTimer, VLAN_COMMANDS } from '../ios/config/switch-commands.js';
import { ports } from './names.js';

export const TREE = '(?:vlan LIST |instance LIST )?';
const MODES: Record<string, Config['mode']> = {
  stp: 'stp',
  rstp: 'rstp',
  mstp: 'mst',
  vbst: 'rapid-pvst',
  pvst: 'rapid-pvst',
};

export function treeIn(
  vlans: string | undefined,
  instances: string | undefined,
): Pick<TreeAssignment, 'vlans' | 'instances'> {
  return vlans ? { vlans: listIn(vlans) } : instances ? { instances: listIn(instances, 0) } : IN_CIST;
}

/** `undo` is `no`, and `2 to 5 9` is `2-5,9`. */
function respell(line: string): string {
  if (line.startsWith('desc')) return line;
  return line
    .replace(/ #.*/, '')
    .replace(/^undo /, 'no ')
    .replace(
      /\b(vlan|batch|instance) (\d+(?: (?:to )?\d+)+)/g,
      (_, word: string, list: string) => `${word} ${list.replaceAll(' to ', '-').replaceAll(' ', ',')}`,
    )
    .replace(/^(no )?vlan batch /, '$1vlan ');
}

export const ROOT_COMMAND = `stp ${TREE}root(?: (primary|secondary))?`;

export function setRoot(
  config: Config,
  [vlans, instances, which]: (string | undefined)[],
  { on, at }: CommandContext,
): void {
  config.priority.push({ ...treeIn(vlans, instances), at, value: on ? (which === 'primary' ? 0 : 4096) : undefined });
}

const SWITCH_COMMANDS = commands<Config>({
  'stp (?:global )?(?:enable|(disable))': (config, [disable], { on }) => void (config.enabled = on !== !!disable),
  'stp mode(?: (stp|rstp|mstp|vbst|pvst))?': (config, [word], { on }) =>
    void (config.mode = on ? MODES[word ?? ''] : undefined),
  [`stp ${TREE}pri~ority(?: NUMBER)?`]: (config, [vlans, instances, word], { on, at }) => {
    config.priority.push({ ...treeIn(vlans, instances), at, value: on ? numberIn(word, 0, 61_440, 4096) : undefined });
  },
  [ROOT_COMMAND]: setRoot,
  // In hundredths of a second.
  'stp (?:vlan LIST )?timer (hello|max-age|forward-delay)(?: NUMBER)?': (config, [vlans, timer, time], entered) =>
    setTimer(config, treeIn(vlans, undefined), [timer, `${Number(time) / 100}`], entered),
  'stp max-hops(?: NUMBER)?': (config, [hops], { on }) =>
    void (config.maxHops = on ? numberIn(hops, 1, 40) : undefined),
  'stp vlan LIST (?:enable|(disable))': (config, [list, disable], { on, at }) => {
    config.stopped = {
      vlans: (on !== !!disable ? subtractVlans : unionVlans)(config.stopped?.vlans ?? [], listIn(list)),
      at,
    };
  },
  'stp bpdu-protection': flag('bpduGuard'),
  'stp edged-port default': flag('portFast'),
  'stp (?:tc-protection|log|port-log).*': harmless,
});

const PORT_COMMANDS = commands<Interface>({
  'port link-t~ype(?: (access|trunk|hybrid))?': (port, [type], { on }) =>
    void (port.mode = on && type !== 'access' ? 'trunk' : 'access'),
  'port (?:default|access) vlan(?: NUMBER)?': (port, [vlan], { on }) =>
    void (port.access = on ? numberIn(vlan, 1, MAX_VLAN) : undefined),
  'port (?:trunk|hybrid) pvid vlan(?: NUMBER)?': (port, [vlan], { on }) =>
    void (port.native = on ? numberIn(vlan, 1, MAX_VLAN) : undefined),
  // A trunk begins with VLAN 1, and each command adds to its list.
  'port (?:trunk (?:allow-pass|permit)|hybrid(?: tagged| untagged)?) vlan (?:all|LIST)(?: tagged| untagged)?': (
    port,
    [list],
    { on },
  ) => {
    port.allowed = (on ? unionVlans : subtractVlans)(port.allowed ?? vlanSet([1]), list ? listIn(list) : ALL_VLANS);
  },
  'port hybrid .*': harmless,
  'speed (\\d{2,6})': (port, [speed], { on }) => void (port.speed = (on && Number(speed)) || undefined),
  'duplex (?:(half)|full|auto)': (port, [half], { on }) => void (port.halfDuplex = on && !!half),
  [`stp ${TREE}cost(?: NUMBER)?`]: (port, [vlans, instances, cost], { on, at }) => {
    port.cost.push({ ...treeIn(vlans, instances), at, value: on ? numberIn(cost, 1, 200_000_000) : undefined });
  },
  [`stp ${TREE}port priority(?: NUMBER)?`]: (port, [vlans, instances, word], { on, at }) => {
    port.priority.push({ ...treeIn(vlans, instances), at, value: on ? numberIn(word, 0, 240, 16) : undefined });
  },
  'stp (?:enable|(disable))': (port, [disable], { on }) => leaveOutOfTree(port, on === !!disable),
  'stp edged-port(?: enable| (disable))?': (port, [disable], { on }) =>
    void (port.portFast = on ? (disable ? 'off' : 'trunk') : undefined),
  'stp (root|loop)-protection': (port, [guard], { on }) =>
    void (port.guard = on ? (guard as 'root' | 'loop') : undefined),
  'stp (?:port )?bpdu-(?:(filter)|protection)(?: enable| (disable))?': (port, [filter, disable], { on }) => {
    port[filter ? 'bpduFilter' : 'bpduGuard'] = on ? !disable : undefined;
  },
  'stp point-to-point(?: (force-false)| force-true| auto)?': (port, [shared], { on }) =>
    void (port.linkType = on && shared ? 'shared' : undefined),
});

const REGION = commands<RegionConfig>({
  'region-name(?: .+)?': (region, _, { on, at }) =>
    void (region.name = on ? (at.text.trim().split(/\s+/)[1] ?? '') : ''),
  'revision-level(?: NUMBER)?': (region, [level], { on }) =>
    void (region.revision = on ? numberIn(level, 0, 65_535) : 0),
  '(?:active|commit)(?: region-configuration)?': harmless,
});

export const SHARED: CliSyntax = {
  ports,
  respell,
  region: pattern('stp region~-configuration'),
  switching: pattern('stp .*|vlan LIST|port (?:link-type|default|access) .*'),
  spanningTree: pattern('stp .*'),
  switchCommands: [...SWITCH_COMMANDS, ...VLAN_COMMANDS],
  portCommands: [...PORT_COMMANDS, ...COMMON_PORT_COMMANDS],
  regionCommands: [...REGION, ...REGION_COMMANDS],
  unmodelled: [
    [pattern('dfs-group \\d+ m-lag .*|peer-link \\d|port (?:drni|m-lag) .*'), 'A channel across two chassis'],
    [pattern('(?:rrpp domain|erps ring|sep segment|smart-link group) .*'), 'This ring or backup protocol'],
    [pattern('loop(?:back-)?detect(?:ion)? .*enable.*|dldp enable'), 'This detection of loops or one-way links'],
    [pattern('port-group .*|port (?:g|x|e|ten)\\S* ?\\d+/.*'), 'A command for a group of ports'],
    [pattern('vlan-mapping modulo .*'), 'This mapping of VLANs'],
  ],
};

/** A hybrid port with one VLAN, which is its untagged one, is an access port. */
export function resolvePorts(config: Config, notes: Notes): void {
  for (const port of config.interfaces.values()) {
    if (port.mode !== 'trunk' && !port.allowed) continue;
    const allowed = port.allowed ?? vlanSet([1]);
    const others = subtractVlans(allowed, vlanSet([1, port.native ?? 1]));
    if (!port.mode && !countVlans(others))
      Object.assign(port, { mode: 'access', access: port.native, allowed: undefined });
    else Object.assign(port, { mode: 'trunk', allowed });
  }
  if (config.portFast && [...config.interfaces.values()].some(({ mode, portFast }) => mode === 'trunk' && !portFast))
    notes.warnOfLine(
      'not-modelled',
      config.at,
      '"stp edged-port default" is modelled on access ports only, though it covers trunks.',
    );
}
