// What a run means for the network's users, as plain data.
import type { Expectation, Target } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import type { VlanSet } from '../../network/vlans.js';
import type { Restless, Run, Traffic } from '../../simulation/record/run.js';
import type { NetworkState } from '../../simulation/record/state.js';

/** The network before any event. */
export interface Settled {
  state: NetworkState;
  /** Not empty if it never settles; `state` is then one moment of many. */
  restless: Restless[];
  loops: Loop[];
  /** Switches that cables join to the largest part of the network in some VLAN, but no forwarding path does. */
  cutOff: number[];
  isolated: number[];
  expectations: Verdict[];
}

export interface Outcome extends Run, Traffic {
  /** From the last event to the last change of port state; null if the run ends unsettled. */
  convergence: Time | null;
  /** The longest time that two switches joined by cables had no forwarding path. */
  outage: Time;
  /** That time itself. */
  worst?: Outage;
  /** False if some switches are still apart at the end, so that `outage` is only a lower bound. */
  healed: boolean;
  /** Who is cut off from the largest part of the network, for each stretch in which anyone is. */
  cutOffs: { from: Time; to: Time; switches: number[] }[];
  /** Live switches with no path of cables left to the largest part of the network. */
  isolated: number[];
  loops: Loop[];
  /** In some tree, the largest part of the network has another root than it began with. */
  rootMoved: boolean;
  expectations: Verdict[];
}

export interface Outage {
  from: Time;
  to: Time;
  /** Two switches that were apart all that time; the first is on the smaller side. */
  between: [number, number];
  /** The first of those, and all that were cut off with it throughout. */
  switches: number[];
  vlans: VlanSet;
  /** The transition that ended it, as an index; follow `cause.after` from there to see what the time went on. */
  endedBy?: number;
}

export interface Loop {
  from: Time;
  /** Null if it still stands at the end. */
  to: Time | null;
  links: number[];
  vlans: VlanSet;
}

export interface Verdict {
  expectation: Expectation;
  passed: boolean;
  /** What happened, in a few words: `C:p2 is alternate blocking in VLAN 3`. */
  actual: string;
}

export type FailureKind = 'link' | 'switch' | 'silence';

/** One or two things that fail at 0 s. With `from`, a silence loses only what that switch sends. */
export type Failure = { kind: FailureKind; target: Target; from?: number }[];

export interface SweepRow {
  failure: Failure;
  convergence: Time | null;
  outage: Time;
  healed: boolean;
  isolated: number[];
  rootMoved: boolean;
  loop: boolean;
}
