// What a switch's settings come to in one tree.
import { costOfBandwidth } from './costs.js';
import type { Network, PerTree, Port, Protocol, Region, Switch, TreeValue } from './model.js';
import { SECOND, type Time } from './time.js';
import type { TreeKey } from './tree-keys.js';
import { hasVlan } from './vlans.js';

export interface Timers {
  hello: Time;
  maxAge: Time;
  forwardDelay: Time;
}

export const DEFAULT_PRIORITY = 32_768;
export const DEFAULT_PORT_PRIORITY = 128;
export const DEFAULT_TIMERS: Timers = { hello: 2 * SECOND, maxAge: 20 * SECOND, forwardDelay: 15 * SECOND };
export const UPLINKFAST_PRIORITY = 49_152;

export function isPerVlan(protocol: Protocol): boolean {
  return protocol === 'pvst' || protocol === 'rapid-pvst';
}

export function isRapid(protocol: Protocol): boolean {
  return protocol === 'rstp' || protocol === 'rapid-pvst' || protocol === 'mst';
}

/** Cisco's Rapid-PVST+ syncs whenever its root port changes, where the standard waits for a proposal. */
export function syncsOnNewRootPort({ protocol, dialect }: Switch): boolean {
  return protocol === 'rapid-pvst' && dialect === 'cisco';
}

export function regionOf(network: Network, sw: Switch): Region | undefined {
  return sw.protocol === 'mst' && sw.region !== undefined ? network.regions[sw.region] : undefined;
}

export function givenFor(values: PerTree, tree: TreeKey): TreeValue | undefined {
  let general: TreeValue | undefined;
  for (let i = values.length - 1; i >= 0; i--) {
    const entry = values[i];
    if (entry.vlans) {
      if (tree.kind === 'vlan' && hasVlan(entry.vlans, tree.number)) return entry;
    } else if (entry.instance !== undefined) {
      if (tree.kind !== 'vlan' && entry.instance === tree.number) return entry;
    } else general ??= entry;
  }
  return general;
}

/** Cisco's UplinkFast raises priority and costs under Rapid-PVST+ too, where it is otherwise inactive. */
export function uplinkFastRaises(sw: Switch): boolean {
  return sw.uplinkFast && sw.protocol !== 'mst' && sw.protocol !== 'rstp';
}

export function addsTreeNumber(sw: Switch, tree: TreeKey): boolean {
  return tree.kind === 'mst' || (tree.kind === 'vlan' && sw.extendedId);
}

/** The priority as sent in BPDUs. */
export function bridgePriority(sw: Switch, tree: TreeKey): number {
  const base = givenFor(sw.priority, tree)?.value ?? (uplinkFastRaises(sw) ? UPLINKFAST_PRIORITY : DEFAULT_PRIORITY);
  return addsTreeNumber(sw, tree) ? base + tree.number : base;
}

/** The switch's own timers, which count only while it is the root. */
export function bridgeTimers(sw: Switch, tree: TreeKey): Timers {
  if (!sw.hello.length && !sw.maxAge.length && !sw.forwardDelay.length) return DEFAULT_TIMERS;
  return {
    hello: givenFor(sw.hello, tree)?.value ?? DEFAULT_TIMERS.hello,
    maxAge: givenFor(sw.maxAge, tree)?.value ?? DEFAULT_TIMERS.maxAge,
    forwardDelay: givenFor(sw.forwardDelay, tree)?.value ?? DEFAULT_TIMERS.forwardDelay,
  };
}

export function portPriority(port: Port, tree: TreeKey): number {
  return givenFor(port.priority, tree)?.value ?? DEFAULT_PORT_PRIORITY;
}

/** `bandwidth` is in Mb/s: see `bandwidthOf`. */
export function portCost(sw: Switch, port: Port, bandwidth: number, tree: TreeKey): number {
  const given = givenFor(port.cost, tree)?.value;
  const cost = given ?? costOfBandwidth(bandwidth, sw.costs);
  if (!uplinkFastRaises(sw)) return cost;
  const step = sw.costs === 'long' ? 10_000_000 : 3000;
  return given !== undefined && given >= step ? cost : cost + step;
}
