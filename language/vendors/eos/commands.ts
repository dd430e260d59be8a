// What EOS spells otherwise than IOS, or has alone.
import { interfaceIn, type Config, type Interface, type StpMode } from '../../device/config.js';
import { commands, numberIn, pattern, TREES, treesIn } from '../commands/command.js';
import { IN_CIST } from '../common/defaults.js';
import { flag, setTimer } from '../ios/config/switch-commands.js';

const STP = 'sp~anning-tree';

export const MLAG_COMMANDS = {
  switchCommands: commands<Config>({
    'domain-id \\S+': (config, _, { on, at }) => {
      config.peer = on ? { ...config.peer, kind: 'mlag', domain: at.text.trim().split(/\s+/)[1] } : {};
    },
    'peer-link port-channel ?(\\d{1,4})': (config, [number], { at }) => {
      interfaceIn(config, `Po${Number(number)}`, at).vpc = 'peer-link';
    },
    'reload-delay(?: mlag)? NUMBER': ({ peer }, [seconds], { on }) => {
      peer.delayRestore = on ? numberIn(seconds, 0, 3600) : undefined;
    },
    'dual-primary detection .*errdisable.*': ({ peer }, _, { on }) => void (peer.dualPrimaryDetection = on),
  }),
  portCommands: commands<Interface>({
    'mlag NUMBER': (port, [number], { on }) => void (port.vpc = on ? numberIn(number, 1, 4096) : undefined),
  }),
  unmodelled: [],
};

export const EOS_COMMANDS = {
  switchCommands: commands<Config>({
    [`${STP} mo~de (m~stp|rstp|none)`]: (config, [word], { on }) => {
      config.mode = on ? (word![0] === 'm' ? 'mst' : (word as StpMode)) : undefined;
    },
    [`${STP} pri~ority NUMBER`]: (config, [word], { on, at }) => {
      config.priority.push({ ...IN_CIST, at, value: on ? numberIn(word, 0, 61_440, 4096) : undefined });
    },
    [`${STP} ${TREES}?r~oot (?:(p~rimary)|s~econdary)`]: (config, [vlans, instances, primary], { on, at }) => {
      const trees = vlans || instances ? treesIn(vlans, instances) : IN_CIST;
      config.priority.push({ ...trees, at, value: on ? (primary ? 8192 : 16_384) : undefined });
      config.doubts.push({ about: 'tree', text: '"root primary" is taken to give 8192, and "root secondary" 16384' });
    },
    // In milliseconds.
    [`${STP} h~ello-time (\\d{4,5})`]: (config, [time], entered) =>
      setTimer(config, {}, ['hello', `${Number(time) / 1000}`], entered),
    [`${STP} edge-port bpdug~uard d~efault`]: flag('bpduGuard'),
    [`${STP} edge-port bpduf~ilter d~efault`]: flag('bpduFilter'),
    [`${STP} guard loop d~efault`]: flag('loopGuard'),
    [`${STP} transmit active`]: flag('bridgeAssurance'),
    [`${STP} mst pvst border`]: flag('pvstSimulation'),
  }),
  portCommands: commands<Interface>({
    [`${STP} portf~ast(?: e~dge)?`]: (port, _, { on }) => void (port.portFast = on ? 'trunk' : undefined),
    [`${STP} portf~ast auto`]: (port, _, { on }) => void (port.autoEdge = on),
  }),
  unmodelled: [
    [pattern('sw~itchport t~runk group .*'), 'A trunk group, which keeps its VLANs off other trunks,'],
  ] as const,
};
