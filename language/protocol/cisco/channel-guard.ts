// The EtherChannel misconfiguration guard. A channel's far end is one port, so its BPDUs have one source.
import type { PortRef } from '../../network/model.js';
import { SECOND, type Time } from '../../network/time.js';

/** Cisco does not publish its threshold. This is what one Catalyst took under PVST+. */
export const CHANNEL_GUARD_TIME: Time = 42 * SECOND;
/** Longer than the longest hello. */
const LONGEST_GAP: Time = 12 * SECOND;

/** Replaced, never changed. */
export interface BpduSources {
  readonly last: PortRef;
  /** When the source began to alternate, and when it last did. */
  readonly since: Time;
  readonly latest: Time;
}

/** The same object if the source is the last one again. */
export function noteSource(known: BpduSources | undefined, source: PortRef, now: Time): BpduSources {
  if (!known) return { last: source, since: -Infinity, latest: -Infinity };
  if (known.last.switch === source.switch && known.last.port === source.port) return known;
  return { last: source, since: now - known.latest > LONGEST_GAP ? now : known.since, latest: now };
}

export function isMisconfigured({ since, latest }: BpduSources): boolean {
  return latest - since >= CHANNEL_GUARD_TIME;
}
