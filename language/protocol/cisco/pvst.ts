// PVST+: one bridge for each VLAN, and the frames that keep their BPDUs apart on a trunk.
import type { Port } from '../../network/model.js';
import { COMMON_VLAN } from '../../network/tree-keys.js';
import type { Bpdu, Frame } from '../bpdu.js';
import type { Bridge } from '../bridge.js';
import { isHeld } from '../holds.js';
import type { SwitchNode } from '../switch-node.js';

export function makeFrame(bridge: Bridge, port: number, bpdu: Bpdu, vlan: number, tag: number): Frame {
  const { ports, indexOfPort, trees } = bridge.config;
  return { bpdu, source: ports[indexOfPort[port]].ref, tree: trees[0].tree, vlan, tag, floodedBy: undefined };
}

export function tagOn(port: Port, vlan: number): number {
  return vlan === port.native ? 0 : vlan;
}

/** An access port speaks plain IEEE. So does VLAN 1 on a trunk, which is how it joins the common tree. */
export function wrapPvst(node: SwitchNode, bridge: Bridge, index: number, bpdu: Bpdu): Frame[] {
  const port = node.config.settings.ports[index];
  const { vlan } = bridge.config;
  const frames: Frame[] = [];
  if (port.mode === 'trunk' && (vlan !== COMMON_VLAN || node.config.sendsVlan1Copy))
    frames.push(makeFrame(bridge, index, bpdu, vlan, tagOn(port, vlan)));
  // After the copy, so that an MST neighbour knows what it faces before it answers a proposal.
  if (port.mode === 'access' || vlan === COMMON_VLAN) frames.push(makeFrame(bridge, index, bpdu, 0, 0));
  return frames;
}

/** The VLAN that a PVST+ switch takes a BPDU to be in. */
export function vlanOfArrival(port: Port, { vlan, tag }: Frame): number {
  return vlan === 0 && port.mode === 'trunk' ? COMMON_VLAN : tag || port.native;
}

/** The bridge that a frame is for, unless the frame shows that the link's ends disagree about its VLANs. */
export function unwrapPvst(node: SwitchNode, index: number, frame: Frame): Bridge | undefined {
  const port = node.config.settings.ports[index];
  if (frame.vlan === 0) return consistent(node, vlanOfArrival(port, frame), index);
  if (port.mode === 'access') {
    if (frame.tag === 0) node.holdInconsistent(port.native, index, 'port-type', frame);
    return undefined;
  }
  const arrivedIn = frame.tag || port.native;
  if (arrivedIn !== frame.vlan) {
    for (const vlan of [arrivedIn, frame.vlan]) node.holdInconsistent(vlan, index, 'native-vlan', frame);
    return undefined;
  }
  // VLAN 1's copy is only for the check above.
  return frame.vlan === COMMON_VLAN ? undefined : consistent(node, frame.vlan, index);
}

function consistent(node: SwitchNode, vlan: number, port: number): Bridge | undefined {
  const bridge = node.bridgeOfVlan(vlan, port);
  const own = bridge?.trees[0].ports[bridge.config.indexOfPort[port]];
  return own?.held && (isHeld(own, 'native-vlan') || isHeld(own, 'port-type')) ? undefined : bridge;
}
