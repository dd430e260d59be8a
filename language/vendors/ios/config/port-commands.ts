// Interface commands of IOS and IOS-XE. NX-OS and EOS build on them.
import type { Interface } from '../../../device/config.js';
import { ALL_VLANS, MAX_VLAN, subtractVlans, unionVlans } from '../../../network/vlans.js';
import { commands, listIn, numberIn, onlyAsDefault, TREES, treesIn } from '../../commands/command.js';

const STP = 'sp~anning-tree';
const SWITCHPORT = 'sw~itchport';
const CHANNEL_MODES = ['on', 'active', 'passive', 'desirable', 'auto'] as const;

/** Those that IOS's imitators have too. */
export const COMMON_PORT_COMMANDS = commands<Interface>({
  'des~cription(?: .*)?': (port, _, { on, at }) => void (port.description = on ? at : undefined),
  'sh~utdown(?: force)?': (port, _, { on }) => void (port.shutdown = on),
  'ip add~ress (?:\\d.*|dhcp)': (port, _, { on }) => {
    // A switched port refuses an address.
    if (on && !port.mode && !port.access) port.routed ??= true;
  },
});

export const PORT_COMMANDS = commands<Interface>({
  // The links inside a virtual stack are no ports to spanning tree.
  'stackwise-virtual .*|switch virtual link \\d|dual-active fast-hello': (port, _, { on }) => {
    port.routed = on;
  },
  [SWITCHPORT]: (port, _, { on }) => void (port.routed = !on),
  [`${SWITCHPORT} m~ode(?: (t~runk|a~ccess|dot1q-tunnel|private-vlan .*|dy~namic (?:a~uto|(d~esirable))))?`]: (
    port,
    [word, desirable],
    { on },
  ) => {
    if (!on || !word) port.mode = undefined;
    else if (word.startsWith('dy')) port.mode = desirable ? 'desirable' : 'auto';
    else port.mode = /^(t|private-vlan trunk)/.test(word) ? 'trunk' : 'access';
  },
  [`${SWITCHPORT} host`]: (port) => void Object.assign(port, { mode: 'access', portFast: 'access' }),
  [`${SWITCHPORT} non~egotiate`]: (port, _, { on }) => void (port.nonegotiate = on),
  [`${SWITCHPORT} a~ccess v~lan(?: NUMBER)?`]: (port, [vlan], { on }) => {
    port.access = on ? numberIn(vlan, 1, MAX_VLAN) : undefined;
  },
  [`${SWITCHPORT} v~oice v~lan(?: NUMBER| dot1p| none| untagged)?`]: (port, [vlan], { on }) => {
    port.voice = on && vlan ? numberIn(vlan, 1, MAX_VLAN) : undefined;
  },
  [`${SWITCHPORT} t~runk n~ative v~lan(?: NUMBER)?`]: (port, [vlan], { on }) => {
    port.native = on ? numberIn(vlan, 1, MAX_VLAN) : undefined;
  },
  [`${SWITCHPORT} t~runk a~llowed v~lan(?: (?:(ad~d|r~emove|e~xcept) )?(?:LIST|(n~one)|al~l))?`]: (
    port,
    [change = '', list, none],
    { on },
  ) => {
    const vlans = list ? listIn(list) : none ? [] : ALL_VLANS;
    const before = port.allowed ?? ALL_VLANS;
    if (!on) port.allowed = ALL_VLANS;
    else if (change[0] === 'a') port.allowed = unionVlans(before, vlans);
    else port.allowed = change ? subtractVlans(change[0] === 'r' ? before : ALL_VLANS, vlans) : vlans;
  },
  'channel-g~roup(?: NUMBER(?: force)?(?: m~ode (o~n|ac~tive|p~assive|d~esirable|au~to)(?: .*)?)?)?': (
    port,
    [number, word = 'on'],
    { on, at },
  ) => {
    const mode = CHANNEL_MODES.find((name) => name.startsWith(word))!;
    port.channel = on ? { name: `Po${numberIn(number, 1, 4096)}`, mode, at } : undefined;
  },
  'spe~ed(?: (?:forced )?(?:(\\d{1,6})(g)?(?:full|half)?|auto.*|nonegotiate))?': (port, [speed, giga], { on }) => {
    port.speed = (on && Number(speed) * (giga ? 1000 : 1)) || undefined;
  },
  'ban~dwidth(?: (\\d{1,10}))?': (port, [kilobits], { on }) => {
    port.bandwidth = (on && Number(kilobits) / 1000) || undefined;
  },
  'dup~lex(?: (?:(h~alf)|f~ull|a~uto))?': (port, [half], { on }) => void (port.halfDuplex = on && !!half),
  [`${STP} ${TREES}?c~ost(?: NUMBER| (auto))?`]: (port, [vlans, instances, cost, auto], { on, at }) => {
    port.cost.push({
      ...treesIn(vlans, instances),
      at,
      value: on && !auto ? numberIn(cost, 1, 200_000_000) : undefined,
    });
  },
  [`${STP} ${TREES}?port-~priority(?: NUMBER)?`]: (port, [vlans, instances, priority], { on, at }) => {
    port.priority.push({ ...treesIn(vlans, instances), at, value: on ? numberIn(priority, 0, 240, 16) : undefined });
  },
  [`${STP} portf~ast(?: e~dge)?( t~runk)?`]: (port, [trunk], { on }) => {
    port.portFast = on ? (trunk ? 'trunk' : 'access') : undefined;
  },
  [`${STP} portf~ast (?:di~sable|normal)`]: (port, _, { on }) => {
    port.portFast = on ? 'off' : undefined;
  },
  [`${STP} bpdu(?:(g~uard)|f~ilter)(?: (?:e~nable|(d~isable)))?`]: (port, [guard, disable], { on }) => {
    port[guard ? 'bpduGuard' : 'bpduFilter'] = on ? !disable : undefined;
  },
  [`${STP} (?:g~uard(?: (r~oot|l~oop|n~one))?|rootguard)`]: (port, [word = 'root'], { on }) => {
    port.guard = on ? (word[0] === 'r' ? 'root' : word[0] === 'l' ? 'loop' : 'none') : undefined;
  },
  [`${STP} li~nk-type(?: (p~oint-to-point|s~hared|auto))?`]: (port, [word = 'auto'], { on }) => {
    port.linkType = on && word !== 'auto' ? (word[0] === 's' ? 'shared' : 'point-to-point') : undefined;
  },
  [`${STP} portf~ast n~etwork`]: (port, _, { on }) => void (port.portFast = on ? 'network' : undefined),
  [`${STP} mst simulate pvst`]: onlyAsDefault,
  'udld (?:p~ort(?: (?:(a~ggressive)|(d~isable)))?|(ag~gressive)|en~able|(di~sable))': (port, words, { on }) => {
    const [aggressive, disable] = [words[0] ?? words[2], words[1] ?? words[3]];
    port.udld = !on ? undefined : disable ? 'off' : aggressive ? 'aggressive' : 'normal';
  },
  'port-channel standalone-disable': (port, _, { on }) => void (port.suspendIndividual = on),
});
