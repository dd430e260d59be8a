// From the state of an EtherChannel's cables to what its ends see, and to the cable that each end's BPDUs take.
import { membersAt, twinOf, type MemberAt } from '../../network/channels.js';
import type { ChannelMember, PortRef } from '../../network/model.js';
import type { Shut } from '../../protocol/holds.js';
import type { MemberWire, Wire } from '../record/state.js';
import type { PeerStatus, PhysicalState } from './physical-state.js';

/** Lists are by side. */
export interface MemberState {
  failed: boolean;
  shut: boolean[];
  errorDisabled: (Shut | undefined)[];
  /** LACP has stopped hearing its partner. */
  timedOut: boolean;
  /** Of the frames that each side sends. */
  loss: number[];
}

export interface Route {
  /** The end that gets the BPDUs, or -1. */
  to: number;
  loss: number;
}

const NO_ROUTE: Route = { to: -1, loss: 1 };

export function memberAtStart({ down }: ChannelMember): MemberState {
  return { failed: down, shut: [false, false], errorDisabled: [undefined, undefined], timedOut: false, loss: [0, 0] };
}

/** Of two legs that are up, the one whose switch ranks higher here stands for both. */
function precedence({ role, sticky }: PeerStatus): number {
  return role !== 'primary' ? 0 : sticky ? 1 : 2;
}

export function channelWires(physical: PhysicalState, index: number): { wires: Wire[]; routes: Route[] } {
  const link = physical.links[index];
  const { ends } = link;
  const channel = link.channel!;
  const states = physical.members.get(index)!;
  const twins = ends.map((_, end) => twinOf(physical.network, link, end));
  const peerAt = (end: number): PeerStatus => physical.peers.get((ends[end] as PortRef).switch)!;
  const lit = channel.map(({ ends: sides }, member) => {
    const { failed, shut, errorDisabled } = states[member];
    const live = sides.every(({ end }, side) => physical.isLive(ends[end]) && !shut[side] && !errorDisabled[side]);
    return live && !failed && !physical.failedLinks.has(index);
  });
  // A peer that has split from its twin has an LACP system of its own, and the far end keeps the other's cables.
  const isOusted = (end: number): boolean =>
    twins[end] !== undefined && peerAt(end).split && membersAt(link, twins[end]).some(({ member }) => lit[member]);

  const statusOf = ({ member, side }: MemberAt): MemberWire['status'] => {
    const { end, mode, suspended } = channel[member].ends[side];
    if (!lit[member]) return states[member].errorDisabled[side] ?? physical.shutFor(ends[end]) ?? 'down';
    const negotiated = channel[member].ends.some((at) => at.mode && at.mode !== 'on');
    const dropped = negotiated && (states[member].timedOut || channel[member].ends.some((at) => isOusted(at.end)));
    return suspended || (dropped && mode !== 'on') ? 'lacp' : 'bundled';
  };
  const isBundled = (at: MemberAt): boolean => statusOf(at) === 'bundled';
  const across = ({ member, side }: MemberAt): MemberAt => ({ member, side: 1 - side });
  const lossFrom = (at: MemberAt): number =>
    isBundled(at) && isBundled(across(at)) ? states[at.member].loss[at.side] : 1;
  const bundled = ends.map((_, end) => membersAt(link, end).filter(isBundled));

  const wires = ends.map((at, end): Wire => {
    const own = bundled[end];
    const members = membersAt(link, end).map((member) => ({
      ...member,
      status: statusOf(member),
      sendLoss: states[member.member].loss[member.side],
    }));
    if (!own.length) {
      const shut =
        physical.shutFor(at) ?? members.map(({ status }) => status).find((status): status is Shut => status !== 'down');
      return { carrier: false, sendLoss: 0, receiveLoss: 0, members, ...(shut && { shut }) };
    }
    const twin = twins[end];
    const yields =
      twin !== undefined &&
      bundled[twin].length > 0 &&
      (precedence(peerAt(twin)) - precedence(peerAt(end)) || end - twin) > 0;
    return {
      carrier: true,
      sendLoss: Math.min(...own.map(lossFrom)),
      receiveLoss: Math.min(...own.map(across).map(lossFrom)),
      members,
      ...(yields && { standby: true }),
    };
  });

  const follows = (end: number): boolean =>
    physical.follows({ switch: (ends[end] as PortRef).switch, twin: twins[end] });
  const routes = ends.map((_, end): Route => {
    const twin = twins[end];
    // BPDUs take the first cable, and the secondary passes them on if the primary has none.
    const cable = bundled[end].at(0) ?? (twin !== undefined && follows(twin) ? bundled[twin].at(0) : undefined);
    if (!cable || follows(end)) return NO_ROUTE;
    const far = channel[cable.member].ends[1 - cable.side].end;
    return { to: follows(far) ? twins[far]! : far, loss: lossFrom(cable) };
  });
  return { wires, routes };
}
