import { interfaceIn, type Config, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { ALL_VLANS, MAX_VLAN, subtractVlans, unionVlans } from '../../network/vlans.js';
import { commands, harmless, listIn, numberIn, pattern, SPANNING_TREE } from '../commands/command.js';
import type { CliSyntax } from '../commands/reader.js';
import { ARUBA_COMMANDS, setPortPriority, setVlanTrees, STP, TREE, treeIn } from '../common/aruba.js';
import { resolveIeee } from '../common/defaults.js';
import { macIn } from '../common/values.js';
import { COMMON_PORT_COMMANDS } from '../ios/config/port-commands.js';
import { VLAN_COMMANDS } from '../ios/config/switch-commands.js';

export function portName(text: string): string | undefined {
  const lag = /^lag ?(\d{1,4})$/i.exec(text)?.[1];
  return lag ? `lag${Number(lag)}` : /^\d{1,2}\/\d{1,2}\/\d{1,3}(?::\d)?$/.exec(text)?.[0];
}

/** `lag 1 multi-chassis`, or `1/1/1-1/1/4,1/1/9`. */
function ports(range: string): string[] | undefined {
  const names = range
    .replace(/ (multi-chassis|static).*/, '')
    .split(',', 100)
    .flatMap((part) => {
      const [, stem, first, last] = /^(\d+\/\d+\/)(\d{1,3})-\1(\d{1,3})$/.exec(part) ?? [];
      return stem
        ? Array.from({ length: +last - +first + 1 }, (_, i) => portName(stem + (+first + i)))
        : portName(part);
    });
  return names.length && names.every((name) => name !== undefined)
    ? names.slice(0, IMPORT_LIMITS.interfaces + 1)
    : undefined;
}

const SWITCH_COMMANDS = commands<Config>({
  [`${STP} vlan LIST`]: (config, [list], entered) => setVlanTrees(config, list, entered.on, entered),
  [`${STP} trap .*`]: harmless,
  // VSX behaves as a vPC pair that has peer-switch and auto-recovery.
  vsx: (config) => {
    config.peer = { kind: 'vpc', peerSwitch: true, autoRecovery: true, delayRestore: 180 };
    config.bridgeAssurance = false;
  },
  'inter-switch-link (lag ?\\d{1,4}|[\\d/]{5,9})': (config, [port], { at }) => {
    if (portName(port!)) interfaceIn(config, portName(port!)!, at).vpc = 'peer-link';
  },
  'system-mac (\\S+)': ({ peer }, [mac]) => void (peer.systemMac = macIn(mac!)),
  'role (?:(primary)|secondary)': ({ peer }, [primary]) => void (peer.rolePriority = primary ? 1 : 2),
  'linkup-delay-timer NUMBER': ({ peer }, [seconds]) => void (peer.delayRestore = numberIn(seconds, 0, 600)),
  'split-recovery': ({ peer }, _, { on }) => void (peer.autoRecovery = on),
});

const PORT_COMMANDS = commands<Interface>({
  routing: (port, _, { on }) => void (port.routed = on),
  'vlan access NUMBER': (port, [vlan], { on }) => {
    Object.assign(port, { mode: 'access', routed: false, access: on ? numberIn(vlan, 1, MAX_VLAN) : undefined });
  },
  'vlan trunk native(?: NUMBER)?(?: tag)?': (port, [vlan], { on }) => {
    Object.assign(port, { mode: 'trunk', routed: false, native: on ? numberIn(vlan, 1, MAX_VLAN) : undefined });
  },
  'vlan trunk allowed (?:all|LIST)': (port, [list], { on }) => {
    const allowed = !list ? ALL_VLANS : (on ? unionVlans : subtractVlans)(port.allowed ?? [], listIn(list));
    Object.assign(port, { mode: 'trunk', routed: false, allowed });
  },
  'lag NUMBER': (port, [number], { on, at }) => {
    port.channel = on ? { name: `lag${numberIn(number, 1, 4096)}`, mode: 'on', at } : undefined;
  },
  'lacp mode (active|passive)': (port, [mode], { on }) => void (port.channelMode = on ? (mode as 'active') : undefined),
  'speed (?:auto )?(\\d{1,4})(g|m)?(?:-full|-(half))?': (port, [speed, unit, half], { on }) => {
    Object.assign(port, {
      speed: (on && Number(speed) * (unit === 'g' ? 1000 : 1)) || undefined,
      halfDuplex: on && !!half,
    });
  },
  [`${STP} ${TREE}cost(?: NUMBER)?`]: (port, [vlans, instance, cost], { on, at }) => {
    port.cost.push({ ...treeIn(vlans, instance), at, value: on ? numberIn(cost, 1, 200_000_000) : undefined });
  },
  [`${STP} ${TREE}port-priority(?: NUMBER)?`]: (port, [vlans, instance, step], entered) =>
    setPortPriority(port, treeIn(vlans, instance), step, entered),
  [`${STP} port-type (?:(admin-edge)|admin-network)`]: (port, [edge], { on }) =>
    void (port.portFast = on && edge ? 'trunk' : undefined),
  [`${STP} bpdu-(?:(guard)|filter)`]: (port, [guard], { on }) =>
    void (port[guard ? 'bpduGuard' : 'bpduFilter'] = on || undefined),
  [`${STP} (root|loop)-guard`]: (port, [guard], { on }) =>
    void (port.guard = on ? (guard as 'root' | 'loop') : undefined),
  [`${STP} link-type (shared|point-to-point)`]: (port, [type], { on }) =>
    void (port.linkType = on ? (type as 'shared') : undefined),
});

/** As `show spanning-tree` prints it for a LAG that is given none. */
const LAG_PRIORITY = 64;

export const SYNTAX: CliSyntax = {
  ports,
  enter(port, range) {
    if (range.includes('multi-chassis')) port.vpc = Number(port.name.slice('lag'.length)) || undefined;
  },
  switching: pattern('spanning-tree.*|no routing|vlan .*'),
  spanningTree: SPANNING_TREE,
  switchCommands: [...ARUBA_COMMANDS, ...SWITCH_COMMANDS, ...VLAN_COMMANDS],
  portCommands: [...PORT_COMMANDS, ...COMMON_PORT_COMMANDS],
  unmodelled: [
    [pattern('loop-protect'), 'Loop protection'],
    [pattern('udld(?: .*)?'), "This platform's UDLD"],
    [pattern('erps ring .*'), 'Ring protection'],
  ],
  finish(config) {
    // A switch that runs spanning tree says so in its configuration.
    if (config.enabled === undefined && !config.partial)
      config.doubts.push({
        about: 'tree',
        text: 'there is no "spanning-tree" line, so it is taken to be off, though some models start with it on',
      });
    for (const { name, at, priority } of config.interfaces.values())
      if (name.startsWith('lag')) priority.unshift({ at, value: LAG_PRIORITY });
    resolveIeee(config, 'mst', false);
    // RPVST covers only the VLANs that are listed.
    if (config.mode === 'rapid-pvst' && !config.partial) config.stopped ??= { vlans: ALL_VLANS, at: config.at };
  },
};
