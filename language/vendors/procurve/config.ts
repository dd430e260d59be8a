// ProCurve puts ports into VLANs, and names them in global spanning-tree commands.
import { interfaceIn, type Config, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { countVlans, subtractVlans, unionVlans, vlanSet } from '../../network/vlans.js';
import {
  commands,
  harmless,
  listIn,
  numberIn,
  pattern,
  Refusal,
  SPANNING_TREE,
  Unmodelled,
  type CommandContext,
} from '../commands/command.js';
import type { CliSyntax } from '../commands/reader.js';
import { ARUBA_COMMANDS, setPortPriority, setVlanTrees, STP, TREE, treeIn } from '../common/aruba.js';
import { resolveIeee } from '../common/defaults.js';
import { VLAN_COMMANDS } from '../ios/config/switch-commands.js';

const PORT = '(?:trk|\\d{1,2}\\/[a-z]?|[a-z])?\\d{1,3}';
const PORTS = `(?:ethernet )?(${PORT}(?:[,-]${PORT})*|all)`;

/** `24`, `A1`, `1/A1` or `Trk1`. */
export function portName(text: string): string | undefined {
  return new RegExp(`^${PORT}$`, 'i').test(text) ? text.toUpperCase().replace('TRK', 'Trk') : undefined;
}

function ports(list: string): string[] | undefined {
  const names: (string | undefined)[] = [];
  for (const part of list.replace(/^ethernet /, '').split(',')) {
    const [, stem, first, last] = /^(.*?)(\d{1,3})-\1(\d{1,3})$/.exec(part.slice(0, 30)) ?? [];
    if (!first) names.push(portName(part));
    else for (let number = +first; number <= +last; number++) names.push(portName(stem + number));
    if (names.length > IMPORT_LIMITS.interfaces) break;
  }
  return names.length && names.every((name) => name !== undefined) ? names : undefined;
}

function portsIn(list: string | undefined, entered: CommandContext): Interface[] {
  const { config, at } = entered;
  const names = list === 'all' ? [...config.interfaces.keys()] : ports(list!);
  if (!names) throw new Refusal('this list of ports cannot be read');
  entered.spend(names.length);
  return names.map((name) => interfaceIn(config, name, at));
}

const OPTION = /(path-cost|priority|point-to-point-mac) (\S+)|\S+/g;

/** One line may hold several. */
function setOptions(port: Interface, trees: ReturnType<typeof treeIn>, options: string, entered: CommandContext): void {
  const { on, at } = entered;
  for (const [word, name = word, value] of options.matchAll(OPTION)) {
    if (name === 'path-cost')
      port.cost.push({ ...trees, at, value: on && value !== 'auto' ? numberIn(value, 1, 200_000_000) : undefined });
    else if (name === 'priority') setPortPriority(port, trees, value, entered);
    else if (name === 'point-to-point-mac') port.linkType = /false$/.test(value) ? 'shared' : undefined;
    else if (/^(admin-)?edge-port$/.test(name)) port.portFast = on ? 'trunk' : undefined;
    else if (name === 'auto-edge-port') port.autoEdge = on;
    else if (name === 'bpdu-protection') port.bpduGuard = on || undefined;
    else if (name === 'bpdu-filter') port.bpduFilter = on || undefined;
    else if (name === 'root-guard' || name === 'loop-guard')
      port.guard = on ? (name.slice(0, 4) as 'root' | 'loop') : undefined;
    else throw new Unmodelled();
  }
}

const SWITCH_COMMANDS = commands<Config>({
  [`${STP} ${TREE}root (?:(primary)|secondary)`]: (config, [vlans, instance, primary], { on, at }) => {
    config.priority.push({ ...treeIn(vlans, instance), at, value: on ? (primary ? 0 : 4096) : undefined });
    config.doubts.push({
      about: 'tree',
      text: '"root primary" is taken to give priority 0, and "root secondary" 4096',
    });
  },
  [`${STP} force-version (?:(stp)-compatible|(rstp)-operation|mstp-operation)`]: (config, [stp, rstp]) => {
    config.mode = stp ? 'stp' : rstp ? 'rstp' : 'mst';
  },
  [`${STP} (?:legacy-path-cost|pathcost \\S+ (?:8021d|(8021t)))`]: (config, [long], { on }) =>
    void (config.costs = on && !long ? 'short' : undefined),
  [`${STP} bpdu-protection-timeout NUMBER`]: (config, [seconds], { on }) => {
    config.recovers = on && Number(seconds) ? ['bpduguard'] : [];
    config.recoveryInterval = Math.max(30, numberIn(seconds, 0, 65_535));
  },
  [`${STP} vlan LIST(?: enable| (disable))?`]: (config, [list, disable], entered) =>
    setVlanTrees(config, list, entered.on && !disable, entered, []),
  [`${STP} (?:trap|log) .*`]: harmless,
  [`${STP} ${TREE}${PORTS} (.+)`]: (_, [vlans, instance, list, options], entered) => {
    for (const port of portsIn(list, entered)) setOptions(port, treeIn(vlans, instance), options!, entered);
  },
  [`trunk ${PORTS} (trk\\d{1,3})(?: (lacp)| trunk)?`]: (_, [list, trunk, lacp], entered) => {
    const { on, at, config } = entered;
    const { name } = interfaceIn(config, portName(trunk!)!, at);
    for (const port of portsIn(list, entered))
      port.channel = on ? { name, mode: lacp ? 'active' : 'on', at } : undefined;
  },
  [`(?:vlan LIST )?(?:(un)tagged|tagged) ${PORTS}`]: (config, [own, untagged, list], entered) => {
    const { on, block } = entered;
    const vlans = own ? listIn(own) : block.vlans;
    if (!vlans || countVlans(vlans) > 1) throw new Refusal('it belongs in the block of one VLAN');
    config.vlans = unionVlans(config.vlans, vlans);
    for (const port of portsIn(list, entered)) {
      port.allowed = (on && !untagged ? unionVlans : subtractVlans)(port.allowed ?? [], vlans);
      // 0 stands for no untagged VLAN until all is read.
      if (untagged) port.access = on ? vlans[0][0] : (port.access ?? 1) === vlans[0][0] ? 0 : port.access;
    }
  },
});

const PORT_COMMANDS = commands<Interface>({
  'name .*': (port, _, { on, at }) => void (port.description = on ? at : undefined),
  '(?:(disable)|enable)': (port, [disable]) => void (port.shutdown = !!disable),
  'speed-duplex (?:auto-)?(\\d{2,5})(?:-full|-(half))?': (port, [speed, half]) =>
    void Object.assign(port, { speed: Number(speed) || undefined, halfDuplex: !!half }),
  '(?:(un)tagged|tagged) vlan LIST': (port, [untagged, list], { on }) => {
    if (untagged) port.access = on ? listIn(list)[0][0] : 0;
    else port.allowed = (on ? unionVlans : subtractVlans)(port.allowed ?? [], listIn(list));
  },
  [`${STP} ((?:path-cost|admin-edge|auto-edge|bpdu-(?:protection|filter)(?= |$)|root-guard|loop-guard|point-to).*)`]: (
    port,
    [options],
    entered,
  ) => setOptions(port, treeIn(undefined, undefined), options!, entered),
});

export const SYNTAX: CliSyntax = {
  ports,
  switching: pattern('spanning-tree.*|vlan .*'),
  spanningTree: SPANNING_TREE,
  switchCommands: [...ARUBA_COMMANDS, ...SWITCH_COMMANDS, ...VLAN_COMMANDS],
  portCommands: PORT_COMMANDS,
  unmodelled: [
    [pattern('loop-protect [\\da-z].*'), 'Loop protection'],
    [pattern('trunk .* dt-(?:lacp|trunk)'), 'A distributed trunk'],
    [pattern('lacp active'), 'A dynamic LACP trunk'],
    [pattern('mesh .*'), 'Meshing'],
  ],
  finish(config) {
    for (const port of config.interfaces.values()) {
      const { access = 1, allowed = [] } = port;
      if (access && !allowed.length) Object.assign(port, { mode: 'access', allowed: undefined });
      else
        Object.assign(port, {
          mode: 'trunk',
          access: undefined,
          native: access || undefined,
          allowed: unionVlans(allowed, vlanSet(access ? [access] : [])),
        });
    }
    // A trunk has the cost of one member.
    if (!config.costs) config.defaultCost = (speed) => Math.max(1, Math.floor(20_000_000 / speed));
    resolveIeee(config, 'mst', false);
  },
};
