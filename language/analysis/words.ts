// The vocabulary that annotations, explanations, narration and design checks share.
import type { Network, PortRef, Protocol, Switch } from '../network/model.js';
import type { Role, State, Station, Target } from '../network/scenario.js';
import { isRapid } from '../network/settings.js';
import { countVlans, formatVlans, unionVlans, vlanSet, type VlanSet } from '../network/vlans.js';
import type { Held, Tree } from '../simulation/state.js';

export const PROTOCOL_NAMES: Record<Protocol, string> = {
  stp: '802.1D',
  pvst: 'PVST+',
  rstp: 'RSTP',
  'rapid-pvst': 'Rapid-PVST+',
  mst: 'MST',
  none: 'no spanning tree',
};

/** A held port's condition, as IOS names it. */
export const HELD_WORDS: Record<Held, string> = {
  'root-guard': 'root-inconsistent',
  'loop-guard': 'loop-inconsistent',
  'bpdu-guard': 'error-disabled',
  dispute: 'disputed',
  'native-vlan': 'PVID-inconsistent',
  'port-type': 'type-inconsistent',
  'pvst-simulation': 'PVST-inconsistent',
};

/** What holds it, to follow "blocked by". */
export const HELD_BY: Record<Held, string> = {
  'root-guard': 'root guard',
  'loop-guard': 'loop guard',
  'bpdu-guard': 'BPDU guard',
  dispute: 'a dispute',
  'native-vlan': 'a native VLAN mismatch',
  'port-type': 'a trunk mismatch',
  'pvst-simulation': 'PVST simulation',
};

/** `blocked by root guard` */
export function heldPhrase(held: Held): string {
  return `${held === 'bpdu-guard' ? 'shut down' : 'blocked'} by ${HELD_BY[held]}`;
}

export const HELD_REASONS: Record<Held, string> = {
  'root-guard': 'Root guard blocks it while it hears a superior BPDU, which would make it a way to the root.',
  'loop-guard': 'Loop guard blocks it until BPDUs return, because their silence may be a one-way link.',
  'bpdu-guard': 'BPDU guard shut it down because a BPDU arrived on it.',
  dispute: 'It is disputed: the neighbour also claims to be designated, and is learning, so it cannot hear this port.',
  'native-vlan': 'The two ends have different native VLANs, so PVST+ blocks those VLANs until they agree.',
  'port-type': 'It is an access port that hears PVST+ BPDUs from a trunk, so it blocks until the two ends agree.',
  'pvst-simulation':
    'PVST simulation blocks it: the VLANs beyond this boundary disagree with the CIST about which side has the root.',
};

export function stateWord(sw: Switch, state: State): string {
  return state === 'blocking' && isRapid(sw.protocol) ? 'discarding' : state;
}

export function roleWord(role: Role): string {
  return role === 'root' || role === 'master' ? `${role} port` : role;
}

/** `VLAN 3`, `VLANs 1,3,5` */
export function vlanLabel(vlans: VlanSet): string {
  const most = 12;
  const count = countVlans(vlans);
  if (vlans.length <= most) return `${count === 1 ? 'VLAN' : 'VLANs'} ${formatVlans(vlans)}`;
  const shown = vlans.slice(0, most / 2);
  return `VLANs ${formatVlans(shown)} and ${count - countVlans(shown)} more`;
}

/** `VLANs 1,3,5`, `MST 0,2`, `CST`. On an MST switch (`mst`), the common tree is instance 0. */
export function treeLabel(trees: Tree[], mst = trees.some((tree) => tree.kind === 'mst')): string {
  const vlans = unionVlans(...trees.filter((tree) => tree.kind === 'vlan').map((tree) => tree.vlans));
  const instances = trees.filter((tree) => tree.kind === 'mst' || (mst && tree.kind === 'cst'));
  const parts: string[] = [];
  if (!mst && trees.some((tree) => tree.kind === 'cst')) parts.push('CST');
  if (instances.length) parts.push(`MST ${formatVlans(vlanSet(instances.map((tree) => tree.number)))}`);
  if (vlans.length) parts.push(vlanLabel(vlans));
  return listOf(parts);
}

/** `A`, `A and B`, `A, B and C`, `A, B, C and 5 more` */
export function listOf(items: string[], most = 4): string {
  if (items.length > most) return `${items.slice(0, most - 1).join(', ')} and ${items.length - most + 1} more`;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : (items[0] ?? '');
}

export function switchNames(network: Network, switches: number[]): string {
  return listOf(switches.map((index) => network.switches[index].name));
}

export function linkNames(network: Network, links: number[]): string {
  return listOf(links.map((index) => network.links[index].name));
}

/** `C:p2` */
export function portLabel(network: Network, ref: PortRef): string {
  const sw = network.switches[ref.switch];
  return `${sw.name}:${sw.ports[ref.port].name}`;
}

export function stationLabel(network: Network, station: Station): string {
  return station.kind === 'switch' ? network.switches[station.switch].name : network.hosts[station.host].name;
}

export function targetLabel(network: Network, target: Target): string {
  if (target.kind === 'link') return network.links[target.link].name;
  return target.kind === 'port' ? portLabel(network, target) : stationLabel(network, target);
}

/** `1 ping`, `3 pings` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** The form of a word that agrees with a list. */
export function agree(items: readonly unknown[], one: string, many: string): string {
  return items.length === 1 ? one : many;
}

/** From Mb/s: `100 Mb/s`, `2.5 Gb/s` */
export function formatSpeed(speed: number): string {
  return speed >= 1000 ? `${speed / 1000} Gb/s` : `${speed} Mb/s`;
}
