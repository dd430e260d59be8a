// The network as frames see it. A node is a switch in one group of VLANs, or a link under one tag; an edge is a port
// in one group. Each group has a graph of its own, unless ports that disagree about the untagged VLAN join two.
import type { Port, PortRef } from '../../network/model.js';
import { hasVlan, type VlanSet } from '../../network/vlans.js';
import type { Playback } from '../../simulation/record/playback.js';
import { isWorking, type MemberWire, type Wire } from '../../simulation/record/state.js';

// The status of an edge or an outlet. A silenced port sends or hears nothing; one without carrier does neither.
export const SENDS = 1;
export const HEARS = 2;
export const FORWARDS = 4;
export const CABLED = SENDS | HEARS;
export const OPEN = CABLED | FORWARDS;
/** An EtherChannel that loses the flows of some members. It is no path to rely on, but it can close a loop. */
export const PARTLY_OPEN = OPEN | 8;

/** Stands for the VLAN in the graph of the cables alone, where every working port is open. */
export const ANY_VLAN = 0;

export interface Edge extends PortRef {
  kind: 'edge';
  graph: Graph;
  /** In its graph's `edges`. */
  index: number;
  link: number;
  end: number;
  group: number;
  /** The lowest of its group. */
  vlan: number;
  tagged: boolean;
  /** Its switch's node and its link's. */
  near: number;
  far: number;
  /** Before any event. */
  initial: number;
}

/** Where people plug in: a host, or some equal access ports of one switch that have no cable drawn. */
export interface Outlet extends PortRef {
  kind: 'outlet';
  graph: Graph;
  member: Member;
  vlan: number;
  host: number | undefined;
  /** The access ports that it stands for, if it is no host. */
  accessPorts: number;
  /** For access ports without PortFast: an equal port that has a host, and so is simulated. They block when it does. */
  twin: number | undefined;
  initial: number;
}

/** A switch that is in a group of VLANs, or a shared link that has hosts in it. */
export interface Member {
  node: number;
  switch: number | undefined;
  /** The switch, and its neighbours that lack these VLANs: the way to the rest of the network leads through it. */
  weight: number;
  /** Before any event. */
  isRoot: boolean;
  outlets: Outlet[];
}

export interface Graph {
  nodeCount: number;
  edges: Edge[];
  /** Each with its switches in order. */
  groups: { vlans: VlanSet; members: Member[] }[];
  /** Those whose own port or cable is not open before any event. */
  closedOutlets: Outlet[];
}

export function carries(port: Port, vlan: number, tagged: boolean): boolean {
  return tagged === (vlan !== port.native) && hasVlan(port.vlans, vlan);
}

/** It forwards, but frames cross it in one direction only. */
export function isOneWay(status: number): boolean {
  return status === (FORWARDS | SENDS) || status === (FORWARDS | HEARS);
}

export function statusOf(item: Edge | Outlet, playback: Playback): number {
  return item.kind === 'edge' ? edgeStatus(item, playback) : outletStatus(item, playback);
}

function edgeStatus(edge: Edge, playback: Playback): number {
  const wire = playback.wiresOf(edge.link)[edge.end];
  if (edge.vlan === ANY_VLAN) return isWorking(wire) ? OPEN : 0;
  if (!wire.carrier || !carries(playback.switches[edge.switch].ports[edge.port], edge.vlan, edge.tagged)) return 0;
  const forwards = playback.stateOf(edge.switch, edge.port, edge.vlan) === 'forwarding';
  const status = (wire.sendLoss < 1 ? SENDS : 0) | (wire.receiveLoss < 1 ? HEARS : 0) | (forwards ? FORWARDS : 0);
  return wire.members && forwards ? channelStatus(edge, status, playback) : status;
}

/** A channel's link is one node, which would join ends that no cable joins, and both legs of a vPC. */
function channelStatus({ link, end, vlan, tagged }: Edge, status: number, playback: Playback): number {
  const { ends, channel } = playback.links[link];
  const wires = playback.wiresOf(link);
  const farForwards = bundledAt(wires[end]).map(({ member, side }) => {
    const far = ends[channel![member].ends[1 - side].end];
    if (far.kind === 'host' || ends.length === 2) return true;
    const own = tagged ? vlan : playback.switches[far.switch].ports[far.port].native;
    return playback.stateOf(far.switch, far.port, own) === 'forwarding';
  });
  if (wires[end].standby || !farForwards.includes(true)) return status & CABLED;
  return status === OPEN && (farForwards.includes(false) || losesFlows(wires, end)) ? PARTLY_OPEN : status;
}

function bundledAt({ members = [] }: Wire): MemberWire[] {
  return members.filter(({ status }) => status === 'bundled');
}

/** An end still uses a member on which nothing gets through, one way or both. */
function losesFlows(wires: Wire[], end: number): boolean {
  const working = wires.flatMap(bundledAt).filter(({ sendLoss }) => sendLoss < 1);
  return bundledAt(wires[end]).some(({ member }) => working.filter((other) => other.member === member).length < 2);
}

function outletStatus({ switch: sw, port, vlan, host, twin, member }: Outlet, playback: Playback): number {
  const { link, vlans } = playback.switches[sw].ports[port];
  if (link === undefined) {
    if (!playback.isPowered(sw) || !hasVlan(vlans, vlan)) return 0;
    const state = twin === undefined ? 'forwarding' : playback.stateOf(sw, twin, vlan);
    return state === 'forwarding' || state === 'disabled' ? OPEN : CABLED;
  }
  // On a link between switches, the ports are edges; elsewhere the link's one port is part of the outlet.
  const ownsPort = member.switch !== undefined;
  const wires = playback.wiresOf(link);
  const works = playback.links[link].ends.every(
    (end, index) => !(end.kind === 'host' ? end.host === host : ownsPort) || isWorking(wires[index]),
  );
  if (!works || (ownsPort && !hasVlan(vlans, vlan))) return 0;
  if (
    wires[0].members &&
    playback.links[link].ends.some((end, index) => end.kind === 'host' && losesFlows(wires, index))
  )
    return CABLED;
  return !ownsPort || playback.stateOf(sw, port, vlan) === 'forwarding' ? OPEN : CABLED;
}
