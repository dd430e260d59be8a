// The vocabulary that annotations, explanations, narration and design checks share.
import { counted, listOf } from '../../base/text.js';
import { vlanLabel } from '../../network/labels.js';
import type { Network, Protocol, Switch } from '../../network/model.js';
import type { Role, State } from '../../network/scenario.js';
import { isRapid } from '../../network/settings.js';
import { countVlans, formatVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import type { Held, Tree } from '../../simulation/record/state.js';
import type { Affected } from '../runs/outcome.js';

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

/** ` in VLANs 1,3`, or nothing where that is all of them. */
export function inVlans(network: Network, vlans: VlanSet): string {
  return vlans.length && countVlans(vlans) < countVlans(network.vlans) ? ` in ${vlanLabel(vlans)}` : '';
}

/** `3 switches, 12 hosts and 132 access ports in VLANs 10-12`; empty if nobody suffers. */
export function describeAffected(network: Network, { switches, hosts, accessPorts, vlans }: Affected): string {
  const who = [
    switches && counted(switches, 'switch', 'switches'),
    hosts && counted(hosts, 'host'),
    accessPorts && counted(accessPorts, hosts ? 'other access port' : 'access port'),
  ].filter((part) => part !== 0);
  return who.length ? listOf(who) + inVlans(network, vlans) : '';
}
