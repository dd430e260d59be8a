// PVST simulation: an MST switch that hears PVST+ speaks for the CIST in every VLAN, and blocks where that would lie.
import { COMMON_VLAN } from '../../network/tree-keys.js';
import { hasVlan } from '../../network/vlans.js';
import type { Bpdu, Frame } from '../bpdu.js';
import type { Bridge } from '../bridge.js';
import type { RapidBridge } from '../rstp/rapid-bridge.js';
import type { SwitchNode } from '../switch-node.js';
import { makeFrame, tagOn } from './pvst.js';

export function wrapForPvstPeer(node: SwitchNode, bridge: Bridge, index: number, bpdu: Bpdu): Frame[] {
  const port = node.config.settings.ports[index];
  const vlans = node.config.pvstVlans.filter((vlan) => vlan !== COMMON_VLAN && hasVlan(port.vlans, vlan));
  return [
    makeFrame(bridge, index, bpdu, 0, 0),
    ...vlans.map((vlan) => makeFrame(bridge, index, bpdu, vlan, tagOn(port, vlan))),
  ];
}

export function receivePvstFrame(
  node: SwitchNode,
  bridge: RapidBridge,
  index: number,
  { bpdu, vlan, tag }: Frame,
): void {
  const port = node.config.settings.ports[index];
  if (port.mode !== 'trunk' || !hasVlan(port.vlans, tag || port.native)) return;
  node.notePvstPeer(index);
  const own = bridge.config.indexOfPort[index];
  bridge.fallBack(own);
  if (vlan === COMMON_VLAN) return;
  if (bpdu.kind === 'tcn') return bridge.receive(own, bpdu);
  if (bpdu.kind !== 'config' && bpdu.kind !== 'rst') return;

  // A designated port needs the CIST's root to beat every VLAN's; a root port needs every VLAN's to be no worse.
  const cist = bridge.trees[0];
  const { role } = cist.ports[own];
  const inconsistent =
    role === 'designated' ? bpdu.vector.root < cist.root : role === 'root' && bpdu.vector.root > cist.root;
  if (inconsistent) bridge.holdInconsistent(own, 'pvst-simulation');
}
