// BPDUs that a switch does not understand are multicasts like any other: all of them to an unmanaged switch, and those
// of PVST+ to an IEEE one.
import { hasVlan } from '../network/vlans.js';
import type { Frame } from './bpdu.js';
import { tagOn } from './cisco/pvst.js';
import type { SwitchNode } from './switch-node.js';

export function flood(node: SwitchNode, ingress: number, frame: Frame): void {
  const { ports } = node.config.settings;
  const bridge = node.bridges.at(0);
  const forwards = (port: number): boolean =>
    node.hasCarrier(port) && (!bridge || bridge.trees[0].ports[bridge.config.indexOfPort[port]].state === 'forwarding');
  const vlan = frame.tag || ports[ingress].native;
  const carries = (index: number): boolean => frame.vlan === 0 || hasVlan(ports[index].vlans, vlan);
  if (!forwards(ingress) || !carries(ingress) || (frame.tag !== 0 && ports[ingress].mode === 'access')) return;

  const floodedBy = frame.floodedBy ?? new Set<number>();
  if (floodedBy.has(node.index)) return;
  floodedBy.add(node.index);
  ports.forEach((port, index) => {
    if (index === ingress || !forwards(index) || !carries(index)) return;
    node.wiring.transmit(node.index, index, floodedCopy(frame, frame.vlan === 0 ? 0 : tagOn(port, vlan), floodedBy));
  });
}

export function floodedCopy({ bpdu, source, tree, vlan }: Frame, tag: number, floodedBy: Set<number>): Frame {
  return { bpdu, source, tree, vlan, tag, floodedBy };
}
