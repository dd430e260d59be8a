// What the writers of log lines share.
import type { Outcome } from '../../analysis/runs/outcome.js';
import { formatMac } from '../../network/mac.js';
import type { Network, Switch } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import type { TreeKey } from '../../network/tree-keys.js';
import { priorityIn } from '../../simulation/engine/tree-plan.js';
import { macOf, type BridgeId } from '../../simulation/record/state.js';

export interface LogEntry {
  at: Time;
  switch: number;
  text: string;
}

/** One VLAN or instance on one switch, at one time. */
export interface LoggedTree {
  sw: Switch;
  key: TreeKey;
  /** `VLAN0010`, `MST1` */
  name: string;
  /** Its VLAN or instance. One tree for all VLANs is logged as VLAN 1. */
  number: number;
  idOf(id: BridgeId): { priority: number; mac: string };
}

export interface LogContext {
  network: Network;
  outcome: Outcome;
  /** The chosen trees that a record's simulated tree stands for. */
  treesOf(record: { at: Time; switch: number; tree: number }): LoggedTree[];
}

export function idsIn(
  { network, outcome }: Omit<LogContext, 'treesOf'>,
  tree: number,
  key: TreeKey,
): LoggedTree['idOf'] {
  return (id) => ({ priority: priorityIn(outcome.initial.trees[tree], id, key), mac: formatMac(macOf(network, id)) });
}
