// What NX-OS spells otherwise than IOS, or has alone.
import type { Config, Interface } from '../../device/config.js';
import { parseMac } from '../../network/mac.js';
import { commands, harmless, numberIn, pattern } from '../commands/command.js';
import { flag } from '../ios/config/switch-commands.js';

const TYPE = 'sp~anning-tree port type';

export const NXOS_COMMANDS = {
  switchCommands: commands<Config>({
    [`${TYPE} edge d~efault`]: flag('portFast'),
    [`${TYPE} edge bpdug~uard d~efault`]: flag('bpduGuard'),
    [`${TYPE} edge bpduf~ilter d~efault`]: flag('bpduFilter'),
    [`${TYPE} network d~efault`]: flag('networkPorts'),
    [`${TYPE} normal d~efault`]: harmless,
    'feature udld': (config, _, { on }) => void (config.udld = on ? (config.udld ?? 'normal') : undefined),
    'vpc domain NUMBER': (config, [number], { on }) => {
      config.peer = on ? { ...config.peer, kind: 'vpc', domain: `${numberIn(number, 1, 1000)}` } : {};
    },
    'role priority NUMBER': ({ peer }, [priority], { on }) => {
      peer.rolePriority = on ? numberIn(priority, 1, 65_535) : undefined;
    },
    'system-mac (\\S+)': ({ peer }, [mac], { on }) => void (peer.systemMac = on ? parseMac(mac!) : undefined),
    'peer-switch': ({ peer }, _, { on }) => void (peer.peerSwitch = on),
    'auto-recovery(?: reload-delay \\d+)?': ({ peer }, _, { on }) => void (peer.autoRecovery = on),
    'graceful consistency-check': ({ peer }, _, { on }) => void (peer.graceful = on),
    'delay restore NUMBER': ({ peer }, [seconds], { on }) => {
      peer.delayRestore = on ? numberIn(seconds, 0, 3600) : undefined;
    },
  }),
  portCommands: commands<Interface>({
    [`${TYPE} (?:(edge)( t~runk)?|(network)|normal)`]: (port, [edge, trunk, network], { on }) => {
      port.portFast = !on ? undefined : trunk ? 'trunk' : edge ? 'access' : network ? 'network' : 'off';
    },
    'vpc (?:NUMBER|peer-link)': (port, [number], { on }) => {
      port.vpc = on ? (number ? numberIn(number, 1, 4096) : 'peer-link') : undefined;
    },
    'lacp suspend-individual': (port, _, { on }) => void (port.suspendIndividual = on),
    // The link to a fabric extender is no port to spanning tree.
    'switchport mode fex-fabric': (port, _, { on }) => void (port.routed = on),
  }),
  unmodelled: [
    [pattern('vpc orphan-ports? suspend'), 'The suspension of an orphan port'],
    [pattern('virtual peer-link .*'), 'Fabric peering'],
  ] as const,
};
