// What the two peers of a vPC or MLAG pair have in common.
import type { Network, Pair, Port, Switch } from './model.js';
import { regionId, sameRegion } from './region-id.js';
import { isRapid, regionOf } from './settings.js';
import { formatVlans } from './vlans.js';

/** Plus the domain's number. */
export const VPC_SYSTEM_MAC = 0x0023_04ee_be00;
export const DEFAULT_ROLE_PRIORITY = 32_667;
export const PAIR_NAMES: Record<Pair['kind'], string> = { vpc: 'vPC', mlag: 'MLAG' };

export function pairOf(network: Network, sw: number): Pair | undefined {
  const { chassis } = network.switches[sw];
  return chassis && network.pairs[chassis.pair];
}

export function peerOf({ switches: [first, second] }: Pair, sw: number): number {
  return sw === first ? second : first;
}

/** Both use the system MAC in their bridge IDs: always under MLAG, and under vPC if both have `peer-switch`. */
export function sharesBridgeId({ kind, switches: peers }: Pair, switches: readonly Switch[]): boolean {
  return kind === 'mlag' || peers.every((sw) => switches[sw].chassis!.peerSwitch);
}

/** The first type-1 parameter in which two vPC legs or their switches differ. NX-OS suspends a vPC that has one. */
export function typeOneMismatch(
  network: Network,
  [a, b]: readonly Switch[],
  [x, y]: readonly Port[],
): string | undefined {
  const regionOfPeer = (sw: Switch): ReturnType<typeof regionId> => regionId(regionOf(network, sw));
  const differences: [string, boolean][] = [
    ['spanning-tree mode', a.protocol !== b.protocol],
    ['MST region', !sameRegion(regionOfPeer(a), regionOfPeer(b))],
    ['VLANs without a tree', formatVlans(a.treeless) !== formatVlans(b.treeless)],
    ['port mode', x.mode !== y.mode],
    ['native VLAN', x.mode === 'trunk' && x.native !== y.native],
    ['port type', x.portFast !== y.portFast || x.bridgeAssurance !== y.bridgeAssurance],
    ['guard', x.guard !== y.guard || x.bpduGuard !== y.bpduGuard || x.bpduFilter !== y.bpduFilter],
  ];
  return differences.find(([, differs]) => differs)?.[0];
}

/** No platform with pairs runs 802.1D or PVST+. */
export function mayBePeer(protocol: Switch['protocol']): boolean {
  return isRapid(protocol) || protocol === 'none';
}
