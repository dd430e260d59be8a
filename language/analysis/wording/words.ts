// The vocabulary that annotations, explanations, narration and design checks share.
import { counted, listOf } from '../../base/text.js';
import { vlanLabel } from '../../network/labels.js';
import type { Network, Protocol, Switch } from '../../network/model.js';
import type { Role, State } from '../../network/scenario.js';
import { isRapid } from '../../network/settings.js';
import { countVlans, formatVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import type { Tree } from '../../simulation/record/state.js';
import type { Affected } from '../runs/outcome.js';

export const PROTOCOL_NAMES: Record<Protocol, string> = {
  stp: '802.1D',
  pvst: 'PVST+',
  rstp: 'RSTP',
  'rapid-pvst': 'Rapid-PVST+',
  mst: 'MST',
  none: 'no spanning tree',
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

/** As `treeLabel`, but a long list is only counted. */
export function briefTreeLabel(trees: Tree[], mst?: boolean): string {
  const label = treeLabel(trees, mst);
  if (label.length <= 15) return label;
  const isPerVlan = trees.every(({ kind }) => kind === 'vlan');
  const count = trees.reduce((sum, { vlans }) => sum + (countVlans(vlans) || 1), 0);
  return counted(count, isPerVlan ? 'VLAN' : 'tree');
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
