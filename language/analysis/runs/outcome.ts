// What a run means for the network's users, as plain data.
import type { PortRef } from '../../network/model.js';
import type { Expectation, Target } from '../../network/scenario.js';
import type { Interval, Time } from '../../network/time.js';
import type { VlanSet } from '../../network/vlans.js';
import type { Restless, Run, Traffic } from '../../simulation/record/run.js';
import type { NetworkState } from '../../simulation/record/state.js';

/** The network before any event. */
export interface Settled {
  state: NetworkState;
  /** Not empty if it never settles; `state` is then one moment of many. */
  restless: Restless[];
  loops: Loop[];
  expectations: Verdict[];
}

/** Each VLAN is judged alone, and so is each part of the network that cables join. */
export interface Measures {
  /** From the last event to the last change of port state; null if the run ends unsettled. */
  convergence: Time | null;
  /** The longest time that two switches joined by cables had no forwarding path. */
  outage: Time;
  /** False if some switches are still apart at the end, so that `outage` is only a lower bound. */
  healed: boolean;
  /** The longest time that a host or access port, still cabled to the rest of its VLAN, had no forwarding path to it. */
  hostOutage: Time;
  hostsHealed: boolean;
  affected: Affected;
  /** Live switches that end with no cable left to the rest of their part. */
  isolated: number[];
  /** Empty if each of those has no cable to the rest at all; else the VLANs for which they have none. */
  isolatedVlans: VlanSet;
  /** How many hosts end so, whether their own cable, their switch or its uplinks failed. */
  isolatedHosts: number;
  /** In some tree, the switches that are not isolated have another root than they began with. */
  rootMoved: boolean;
  /** At some time, both peers of a pair were primary. */
  dualActive: boolean;
}

/** How many were cut off at some time, or end isolated. */
export interface Affected {
  switches: number;
  hosts: number;
  /** Those with no cable drawn. */
  accessPorts: number;
  vlans: VlanSet;
  /** Those of `vlans` that the hosts and access ports are in. */
  hostVlans: VlanSet;
}

export interface Outcome extends Run, Traffic, Measures {
  /** The `outage` itself. */
  worst?: Outage;
  /** The `hostOutage` itself. */
  worstForHosts?: HostOutage;
  /** Who is cabled to the rest, but has no forwarding path to it in some VLAN. */
  cutOffs: Absence[];
  /** For each group of VLANs in which anyone is cut off or isolated. */
  byVlan: VlanAbsences[];
  loops: Loop[];
  expectations: Verdict[];
}

/** A time in which the same switches and hosts are away. */
export interface Absence extends Interval {
  switches: number[];
  hosts: number[];
}

export interface VlanAbsences {
  vlans: VlanSet;
  cutOffs: Absence[];
  isolations: Absence[];
}

export interface HostOutage extends Interval {
  /** Missing for an access port with no cable drawn. */
  host: number | undefined;
  port: PortRef;
  /** It ended only when that port forwarded. */
  ownPort: boolean;
}

export interface Outage extends Interval {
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

export interface SweepRow extends Measures {
  failure: Failure;
  loop: boolean;
}

/** Nothing can be said of what comes after such a run. */
export function wasCutShort({ convergence, scenario }: Outcome): boolean {
  return convergence === null || scenario.until !== undefined;
}
