// What a run does to EtherChannel members and to vPC or MLAG peers, which need not change any port of a tree.
import { agree, listOf } from '../../../base/text.js';
import { switchNames, targetLabel } from '../../../network/labels.js';
import type { Network } from '../../../network/model.js';
import { pairOf } from '../../../network/pairs.js';
import type { Target } from '../../../network/scenario.js';
import { formatTime, type Time } from '../../../network/time.js';
import { isShut } from '../../../protocol/holds.js';
import type { PeerChange, Run } from '../../../simulation/record/run.js';
import type { MemberWire } from '../../../simulation/record/state.js';
import { heldPhrase, heldReasons } from '../holds.js';

export interface RedundancyEvent {
  at: Time;
  text: string;
  cause?: string;
  subject: Target;
}

export interface MemberChange {
  at: Time;
  link: number;
  /** Among the link's ends. */
  end: number;
  was: MemberWire;
  now: MemberWire;
}

export function memberChanges({ initial, wireChanges }: Run): MemberChange[] {
  const latest = [...initial.wires];
  return wireChanges.flatMap(({ at, link, wires }) => {
    const before = latest[link];
    latest[link] = wires;
    return wires.flatMap(({ members = [] }, end) =>
      members.map((now, i) => ({ at, link, end, was: before[end].members![i], now })),
    );
  });
}

export function redundancyEvents(network: Network, run: Run): RedundancyEvent[] {
  const members = memberChanges(run).flatMap(
    ({ at, link, end, was, now: { member, side, status } }): RedundancyEvent[] => {
      const { ends, channel } = network.links[link];
      if (status === was.status || !channel![member].ends[side].mode || status === 'vpc-suspended') return [];
      const subject: Target = { kind: 'link', link, member, side };
      const [port, bundle] = [targetLabel(network, subject), targetLabel(network, ends[end])];
      if (status === 'bundled' || status === 'down') {
        const moves = status === 'bundled' || was.status === 'bundled';
        return moves ? [{ at, subject, text: `${port} ${status === 'down' ? 'leaves' : 'joins'} ${bundle}` }] : [];
      }
      return [
        {
          at,
          subject,
          text: `${port}, a member of ${bundle}, is ${heldPhrase([status])}`,
          cause: isShut(status) ? heldReasons([status]) : undefined,
        },
      ];
    },
  );
  return [...members, ...run.peerChanges.map((change) => peerEvent(network, change))].sort((a, b) => a.at - b.at);
}

function peerEvent(network: Network, { at, switch: sw, role, suspended, dualActive }: PeerChange): RedundancyEvent {
  const { name } = network.switches[sw];
  return {
    at,
    subject: { kind: 'switch', switch: sw },
    text: `${name} is ${role === 'none' ? 'waiting for its peer' : role}, with its legs ${suspended ? 'suspended' : 'up'}`,
    cause: dualActive ? 'It hears nothing from its peer, which is alive and primary too.' : undefined,
  };
}

export function dualActiveSentence(network: Network, { peerChanges }: Run): string {
  const split = peerChanges.find(({ dualActive }) => dualActive);
  if (!split) return '';
  const { switches } = pairOf(network, split.switch)!;
  return (
    `${switchNames(network, switches)} are both primary from ${formatTime(split.at)}, so frames through them may be ` +
    'lost or doubled, depending on the leg that each flow takes.'
  );
}

export function silentMemberSentence(network: Network, run: Run): string {
  const silent = memberChanges(run).filter(({ now }) => now.status === 'bundled' && now.sendLoss >= 1);
  const partly = silent.filter(({ link }) => network.links[link].members > 1);
  const cables = [
    ...new Set(partly.map(({ link, now: { member } }) => targetLabel(network, { kind: 'link', link, member }))),
  ];
  if (!cables.length) return '';
  return `While ${listOf(cables)} ${agree(cables, 'is', 'are')} silent but still bundled, the flows that take ${agree(cables, 'it', 'them')} are lost; that counts as cut off.`;
}
