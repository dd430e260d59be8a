// The words for each reason that a port can be held.
import { listOf } from '../../base/text.js';
import { isShut, type Held, type Holds } from '../../protocol/holds.js';

interface HoldWords {
  /** The port's condition, as IOS names it. */
  condition: string;
  /** To follow "blocked by". */
  by: string;
  reason: string;
}

// prettier-ignore
const WORDS: Record<Held, HoldWords> = {
  'root-guard': { condition: 'root-inconsistent', by: 'root guard',
    reason: 'Root guard blocks it while it hears a superior BPDU, which would make it a way to the root.' },
  'loop-guard': { condition: 'loop-inconsistent', by: 'loop guard',
    reason: 'Loop guard blocks it until BPDUs return, because their silence may be a one-way link.' },
  'bpdu-guard': { condition: 'error-disabled', by: 'BPDU guard', reason: 'BPDU guard shut it down because a BPDU arrived on it.' },
  dispute: { condition: 'disputed', by: 'a dispute',
    reason: 'It is disputed: the neighbour also claims to be designated, and is learning, so it cannot hear this port.' },
  'native-vlan': { condition: 'PVID-inconsistent', by: 'a native VLAN mismatch',
    reason: 'The two ends have different native VLANs, so PVST+ blocks those VLANs until they agree.' },
  'port-type': { condition: 'type-inconsistent', by: 'a trunk mismatch',
    reason: 'It is an access port that hears PVST+ BPDUs from a trunk, so it blocks until the two ends agree.' },
  'pvst-simulation': { condition: 'PVST-inconsistent', by: 'PVST simulation',
    reason: 'PVST simulation blocks it: the VLANs beyond this boundary disagree with the CIST about which side has the root.' },
  'self-looped': { condition: 'self-looped', by: 'its own BPDUs',
    reason: 'Its own BPDUs come back to it, so there is a loop beyond it. It blocks for as long as they do.' },
  'bridge-assurance': { condition: 'BA-inconsistent', by: 'Bridge Assurance',
    reason: 'Bridge Assurance blocks a network port that hears no BPDUs, until one arrives.' },
  udld: { condition: 'error-disabled', by: 'UDLD', reason: 'UDLD shut it down because its neighbour no longer hears it.' },
  'channel-guard': { condition: 'error-disabled', by: 'the EtherChannel guard',
    reason: 'The EtherChannel guard shut it down: its BPDUs came from several ports, so its far end is not one channel.' },
  lacp: { condition: 'suspended', by: 'LACP', reason: "LACP keeps it out of use: it hears no partner, or not the channel's." },
  'vpc-suspended': { condition: 'suspended', by: 'the pair',
    reason: "A peer keeps its legs down while it lacks the peer link, while its settings differ from the primary's, and for a time after it returns." },
  'vpc-resync': { condition: 'resyncing', by: "the root's move between the peers",
    reason: 'The root has moved from one peer to the other, which stops the legs for about 3 s. peer-switch avoids that.' },
  'peer-link': { condition: 'peer-link-inconsistent', by: 'the inconsistent peer link',
    reason: "A secondary's legs block while its peer link is inconsistent." },
};

/** `root-inconsistent` */
export function heldCondition(held: Holds): string {
  return listOf(held.map((reason) => WORDS[reason].condition));
}

/** `root guard` */
export function heldBy(held: Holds): string {
  return listOf(held.map((reason) => WORDS[reason].by));
}

/** `blocked by root guard` */
export function heldPhrase(held: Holds): string {
  return `${!isShut(held[0]) ? 'blocked' : WORDS[held[0]].condition === 'suspended' ? 'suspended' : 'shut down'} by ${heldBy(held)}`;
}

/** A sentence or two for each. */
export function heldReasons(held: Holds): string {
  return held.map((reason) => WORDS[reason].reason).join(' ');
}

export function isHold(rule: string): rule is Held {
  return rule in WORDS;
}
