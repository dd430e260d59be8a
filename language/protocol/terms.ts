import { type Held } from './holds.js';

// The names that the protocols give to BPDUs, timers and causes in the record of a run.

export type BpduKind = 'config' | 'tcn' | 'rst' | 'mst' | 'rlq-request' | 'rlq-response';

export interface BackboneFastCounters {
  transitions: number;
  inferiorBpdus: number;
  requestsReceived: number;
  responsesReceived: number;
  requestsSent: number;
  responsesSent: number;
}

export type TimerName =
  | 'max-age'
  | 'missed-hellos'
  | 'forward-delay'
  | 'recent-root'
  | 'recent-backup'
  | 'uplinkfast-hold'
  | 'inconsistency'
  | 'recovery'
  | 'bridge-assurance'
  | 'edge-delay'
  | 'udld'
  | 'lacp'
  /** A vPC or MLAG peer's: after the peer link is lost, before its legs come back, and before it acts alone. */
  | 'keepalive-hold'
  | 'delay-restore'
  | 'auto-recovery'
  | 'other';

/** The mechanism behind a port's change, where it is more than the choice of roles. */
export type Rule =
  /** An alternate forwards at once; a better uplink starts its hold; the two swap when the hold ends. */
  | 'uplinkfast'
  | 'uplinkfast-hold'
  | 'uplinkfast-swap'
  | 'backbonefast'
  | 'portfast'
  | 'auto-edge'
  | 'never-blocks'
  /** Rapid: a designated port blocks for a proposal on the root port, for a new root port (Cisco), or because it was lately the root port. */
  | 'sync'
  | 'root-port-sync'
  | 'reroot'
  /** Rapid: a designated port forwards on an agreement; a new root port forwards without a wait. */
  | 'agreement'
  | 'rapid-root'
  /** The port is no longer `Held`. */
  | 'recovered'
  | Held;
