// The spelling of each IOS command that both a whole configuration and a change need.
import { fillLines } from '../../../base/plain-text.js';
import type { TreeList } from '../../../device/trees.js';
import type { Network, Port, Protocol, Switch } from '../../../network/model.js';
import { type Udld } from '../../../network/model.js';
import { isPerVlan, regionOf } from '../../../network/settings.js';
import { COMMON_VLAN } from '../../../network/tree-keys.js';
import { formatVlans, vlanSet, type VlanSet } from '../../../network/vlans.js';

/** IOS has no single-tree STP or RSTP, so those become their per-VLAN forms. */
export const MODES: Record<Protocol, string> = {
  stp: 'pvst',
  pvst: 'pvst',
  rstp: 'rapid-pvst',
  'rapid-pvst': 'rapid-pvst',
  mst: 'mst',
  none: 'pvst',
};
const BRIDGE_WORDS = { priority: 'priority', hello: 'hello-time', forwardDelay: 'forward-time', maxAge: 'max-age' };
/** IOS takes 254 characters a line. This leaves room for the rest of any command. */
const LONGEST_LIST = 161;

export type BridgeSetting = keyof typeof BRIDGE_WORDS;

/** A list in pieces that each fit one command. */
export function splitList(numbers: VlanSet): string[] {
  const ranges = numbers.map((range) => formatVlans([range]));
  return fillLines(ranges, LONGEST_LIST, ',');
}

export function treesOf(network: Network, sw: Switch): TreeList {
  if (sw.protocol !== 'mst')
    return { kind: 'vlan', numbers: isPerVlan(sw.protocol) ? (sw.vlans ?? network.vlans) : vlanSet([COMMON_VLAN]) };
  const instances = regionOf(network, sw)?.instances ?? [];
  return { kind: 'mst', numbers: vlanSet([0, ...instances.map(({ number }) => number)]) };
}

export function modeCommand(protocol: Protocol): string {
  return `spanning-tree mode ${MODES[protocol]}`;
}

/** A priority, or a timer in seconds. Without a value, back to the default. */
export function bridgeCommands(setting: BridgeSetting, { kind, numbers }: TreeList, value?: number): string[] {
  // MST has one set of timers for all its instances.
  const prefixes =
    kind === 'mst' && setting !== 'priority' ? [kind] : splitList(numbers).map((list) => `${kind} ${list}`);
  return prefixes
    .map((prefix) => `spanning-tree ${prefix} ${BRIDGE_WORDS[setting]}`)
    .map((command) => (value === undefined ? `no ${command}` : `${command} ${value}`));
}

export function featureCommand(
  feature: 'uplinkfast' | 'backbonefast' | 'loopguard default' | 'portfast default',
  on = true,
): string {
  return `${on ? '' : 'no '}spanning-tree ${feature}`;
}

export function portFastCommand({ mode }: Port): string {
  return ` spanning-tree portfast${mode === 'trunk' ? ' trunk' : ''}`;
}

export function bpduCommand(feature: 'bpduGuard' | 'bpduFilter', on: boolean): string {
  return ` spanning-tree ${feature.toLowerCase()} ${on ? 'enable' : 'disable'}`;
}

export function udldCommand(udld: Udld): string | false {
  return udld !== 'off' && ` udld port${udld === 'aggressive' ? ' aggressive' : ''}`;
}

export function regionName(name: string): string {
  return name.replace(/[^\w.-]/g, '_').slice(0, 32);
}
