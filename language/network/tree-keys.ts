// The names of trees, and which tree rules a VLAN on a switch.
import type { Network, Switch } from './model.js';
import { isPerVlan, regionOf } from './settings.js';
import { hasVlan } from './vlans.js';

/** `cst` is the one tree of `stp` and `rstp`, and MST instance 0; its number is 0. */
export interface TreeKey {
  kind: 'cst' | 'vlan' | 'mst';
  number: number;
}

export const CST: TreeKey = { kind: 'cst', number: 0 };

export function treeId(tree: TreeKey): string {
  return tree.kind === 'cst' ? 'cst' : `${tree.kind}${tree.number}`;
}

/** The tree that decides where this switch forwards a VLAN; an unmanaged switch has none, nor has a `treeless` VLAN. */
export function treeOfVlan(network: Network, sw: Switch, vlan: number): TreeKey | undefined {
  if (sw.protocol === 'none' || hasVlan(sw.treeless, vlan)) return undefined;
  if (isPerVlan(sw.protocol)) return { kind: 'vlan', number: vlan };
  const instance = regionOf(network, sw)?.instances.find(({ vlans }) => hasVlan(vlans, vlan));
  return instance ? { kind: 'mst', number: instance.number } : CST;
}

/** The VLAN whose PVST+ tree sends IEEE BPDUs on a trunk, and so merges with the CST of other protocols. */
export const COMMON_VLAN = 1;

/** The CST and PVST+'s VLAN 1 are one tree, which each switch runs under one of the two names. */
export function isCommonTree({ kind, number }: TreeKey): boolean {
  return kind === 'cst' || (kind === 'vlan' && number === COMMON_VLAN);
}
