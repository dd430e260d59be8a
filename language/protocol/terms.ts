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

/** Why a port is kept from forwarding whatever its role. `port-type` is a PVST+ BPDU on an access port. */
export type Held =
  'root-guard' | 'loop-guard' | 'bpdu-guard' | 'dispute' | 'native-vlan' | 'port-type' | 'pvst-simulation';

export type TimerName =
  | 'max-age'
  | 'missed-hellos'
  | 'forward-delay'
  | 'recent-root'
  | 'recent-backup'
  | 'uplinkfast-hold'
  | 'inconsistency'
  | 'recovery'
  | 'other';

/** The mechanism behind a port's change, where it is more than the choice of roles. */
export type Rule =
  /** An alternate forwards at once; a better uplink starts its hold; the two swap when the hold ends. */
  | 'uplinkfast'
  | 'uplinkfast-hold'
  | 'uplinkfast-swap'
  | 'backbonefast'
  | 'portfast'
  /** Rapid: a designated port blocks for a proposal on the root port, or because it was lately the root port. */
  | 'sync'
  | 'reroot'
  /** Rapid: a designated port forwards on an agreement; a new root port forwards without a wait. */
  | 'agreement'
  | 'rapid-root'
  /** The port is no longer `Held`. */
  | 'recovered'
  | Held;
