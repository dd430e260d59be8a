// BPDUs that a switch does not understand are multicasts like any other: all of them to an unmanaged switch, those of
// PVST+ to an IEEE one, and those of a VLAN that has no tree.
import type { Port } from '../network/model.js';
import { portKey } from '../network/ports.js';
import { isPerVlan } from '../network/settings.js';
import { COMMON_VLAN } from '../network/tree-keys.js';
import { hasVlan } from '../network/vlans.js';
import type { Frame } from './bpdu.js';
import { tagOn, vlanOfArrival } from './cisco/pvst.js';
import type { SwitchNode } from './switch-node.js';

export function floods({ config: { settings } }: SwitchNode, ingress: number, frame: Frame): boolean {
  const { protocol, treeless, pvstSimulation, ports } = settings;
  if (isPerVlan(protocol)) return treeless.length > 0 && hasVlan(treeless, vlanOfArrival(ports[ingress], frame));
  return protocol === 'none' || (frame.vlan !== 0 && !(protocol === 'mst' && pvstSimulation));
}

export function flood(node: SwitchNode, ingress: number, frame: Frame): void {
  const { settings, instanceVlans } = node.config;
  const { ports } = settings;
  const perVlan = isPerVlan(settings.protocol);
  const vlan = perVlan ? vlanOfArrival(ports[ingress], frame) : frame.tag || ports[ingress].native;
  const bridge = perVlan ? undefined : node.bridges.at(0);
  const tree = bridge?.trees[1 + instanceVlans.findIndex((vlans) => hasVlan(vlans, vlan))];
  const isKeepalive = (port: number): boolean => !!settings.chassis && !ports[port].vlans.length;
  const forwards = (port: number): boolean =>
    node.hasCarrier(port) &&
    ((frame.vlan === 0 && !perVlan && !isKeepalive(port)) || hasVlan(ports[port].vlans, vlan)) &&
    (!tree || tree.ports[bridge!.config.indexOfPort[port]].state === 'forwarding');
  if (!forwards(ingress) || (frame.tag !== 0 && ports[ingress].mode === 'access')) return;

  const floodedBy = frame.floodedBy ?? new Set<number>();
  ports.forEach((port, index) => {
    if (index === ingress || !forwards(index)) return;
    const form = perVlan ? pvstForm(frame, ports[ingress], port, vlan) : frame.vlan;
    if (form === undefined) return;
    const tag = form === 0 ? 0 : tagOn(port, vlan);
    const key = portKey(node.index, index) * 4096 + tag;
    if (floodedBy.has(key)) return;
    floodedBy.add(key);
    node.wiring.transmit(node.index, index, floodedCopy({ ...frame, vlan: form }, tag, floodedBy));
  });
}

/** A frame's `vlan` as a PVST+ switch passes it on: in the form that a neighbour on such a port would send. */
function pvstForm(frame: Frame, from: Port, to: Port, vlan: number): number | undefined {
  if (from.mode === to.mode) return frame.vlan;
  if (to.mode === 'trunk') return vlan === COMMON_VLAN ? 0 : vlan;
  return frame.vlan === COMMON_VLAN ? undefined : 0;
}

export function floodedCopy({ bpdu, source, tree, vlan }: Frame, tag: number, floodedBy: Set<number>): Frame {
  return { bpdu, source, tree, vlan, tag, floodedBy };
}
