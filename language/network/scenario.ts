import type { Place } from './diagnostic.js';
import type { Link, Network, PortRef, Switch } from './model.js';
import type { Time } from './time.js';
import type { VlanSet } from './vlans.js';

export interface Scenario {
  title: string;
  /** The whole statement; an ad-hoc scenario has none. */
  place?: Place;
  cold: boolean;
  seed?: number;
  until?: Time;
  /** Sorted by time, and in written order at one time. */
  events: ScenarioEvent[];
  pings: Ping[];
  expectations: Expectation[];
}

export type Station = { kind: 'switch'; switch: number } | { kind: 'host'; host: number };
/** With `member`, one cable of an EtherChannel; with `side` too, that cable's port at one end. */
export type LinkTarget = { kind: 'link'; link: number; member?: number; side?: number };
export type Target = Station | LinkTarget | (PortRef & { kind: 'port' });

export type ScenarioEvent = { at: Time; place?: Place; target: Target } & (
  | { kind: 'fail' | 'restore' }
  /** On a port: its whole link, or its own attachment to a segment. On a switch or host: each of its ports. */
  | { kind: 'silence'; from?: number }
  /** `share` is from 0 to 1. */
  | { kind: 'lose'; share: number }
  /** Each switch and link that differs afterwards, whole. MACs, cabling, ports and their order stay as they were. */
  | { kind: 'set'; text: string; switches: Replacement<Switch>[]; links: Replacement<Link>[] }
);

export interface Replacement<T> {
  index: number;
  value: T;
}

/** Each form that the scenario's `set` events give a switch. */
export function laterSwitches(scenario: Scenario | undefined): Replacement<Switch>[] {
  return scenario?.events.flatMap((event) => (event.kind === 'set' ? event.switches : [])) ?? [];
}

/** Every form that a switch takes: as written, and after each `set`. */
export function switchVersions(network: Network, scenario?: Scenario): Switch[] {
  return network.switches.concat(laterSwitches(scenario).map(({ value }) => value));
}

export interface Ping {
  from: Station;
  to: Station;
  every: Time;
  place?: Place;
}

export type Role = 'root' | 'designated' | 'alternate' | 'backup' | 'master' | 'disabled';
/** RSTP's discarding is `blocking`. */
export type State = 'blocking' | 'listening' | 'learning' | 'forwarding' | 'disabled';

export interface TreePrefix {
  vlans?: VlanSet;
  instance?: number;
}

export type Expectation = {
  /** As written, on one line, from `at` or `expect` on. */
  text: string;
  place: Place;
  /** Without it: the end of the run. */
  at?: Time;
} & (
  | (TreePrefix & { kind: 'root'; switch: number })
  | (TreePrefix & PortRef & { kind: 'port'; role?: Role; state?: State })
  | { kind: 'converged'; within: Time }
  | { kind: 'outage'; under: Time }
  /** The scenario has a ping from `from` to `to`. */
  | { kind: 'ping-outage'; from: Station; to: Station; under: Time }
  | { kind: 'reach'; from: Station; to: Station; reaches: boolean }
  | { kind: 'loop'; loop: boolean }
);
