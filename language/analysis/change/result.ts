// What the review of a change finds, as plain data.
import type { Network } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import type { Outages } from '../wording/outages.js';
import type { FailureChange } from './failures.js';
import type { StepHarm } from './rollout.js';
import type { PortChange, RootMove } from './trees.js';

/** The same lines for each of these switches, in global configuration mode. */
export interface IosLines {
  switches: string[];
  lines: string[];
}

export interface PlannedStep extends StepHarm {
  title: string;
  ios: IosLines[];
}

/** The outages are the longest of any step. */
export interface RolloutTotals extends Outages {
  /** The longer of each step's two outages, added up. */
  total: Time;
  loop: boolean;
}

export interface RolloutPlan extends RolloutTotals {
  steps: PlannedStep[];
  /** For each step but a last reset, its place in the file's order. */
  order: number[];
  /** No other order hurts less. */
  proven: boolean;
  inFileOrder: RolloutTotals;
  back: RolloutTotals & { steps: PlannedStep[] };
  /** Parts of the change that are in no step, and so in no figure. */
  notSimulated: string[];
  notes: string[];
}

export interface FindingChange {
  appears: boolean;
  severity: string;
  code: string;
  message: string;
}

export interface ExpectationChange {
  text: string;
  scenario: string | undefined;
  /** Whether it holds; missing where that file lacks it. */
  from: boolean | undefined;
  to: boolean | undefined;
}

export interface ChangeReview {
  after: Network;
  /** Some setting, cable or switch differs, or the settled trees do. */
  changed: boolean;
  roots: RootMove[];
  ports: PortChange[];
  warnings: FindingChange[];
  expectations: ExpectationChange[];
  failures: FailureChange[];
  rollout: RolloutPlan;
  /** What was not read or not compared. */
  caveats: string[];
}

/** How a network fares over all its single failures. */
export interface Score {
  /** The longest and the mean outage over the link and switch failures that heal, as `sweep` lists them. */
  worst: Time;
  mean: Time;
  /** The longest that a host or access port is cut off by one of those. */
  hostWorst: Time;
  /** The longest outage when a link goes silent. */
  silentWorst: Time;
  /** Of all `failures`, one-way links included: those that never heal, and those that open a loop. */
  unhealed: number;
  loops: number;
  failures: number;
  /** Those two kinds, in words. */
  unhealing: string[];
  looping: string[];
  /** The longest that a host waits for its port to forward after plugging in. */
  hostWait: Time;
}
