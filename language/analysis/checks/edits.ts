// Changes of settings, as quick fixes and advice make them.
import type { SettingEdit } from '../../network/diagnostic.js';
import { PRIORITY_STEP } from '../../network/macros.js';
import type { Network, PerTree, PortRef } from '../../network/model.js';
import { addsTreeNumber } from '../../network/settings.js';
import { unionVlans } from '../../network/vlans.js';
import type { BridgeState, Tree } from '../../simulation/record/state.js';

export function onSwitch(sw: number, setting: string, value: string | null): SettingEdit {
  return { on: { kind: 'switch', switch: sw }, setting, value };
}

export function onPort({ switch: sw, port }: PortRef, setting: string, value: string | null): SettingEdit {
  return { on: { kind: 'port', switch: sw, port }, setting, value };
}

/** The edit for just these trees. With `everywhere`, one without a prefix does, unless `current` would override it. */
export function forTrees(edit: SettingEdit, trees: Tree[], everywhere: boolean, current: PerTree): SettingEdit[] {
  if (everywhere && current.every(({ vlans, instance }) => !vlans && instance === undefined)) return [edit];
  const vlans = unionVlans(...trees.filter(({ kind }) => kind === 'vlan').map((tree) => tree.vlans));
  const instances = trees.filter(({ kind }) => kind !== 'vlan').map(({ number }) => ({ ...edit, instance: number }));
  return vlans.length ? [{ ...edit, vlans }] : instances;
}

/** A bridge's priority as it is configured, without the added tree number. */
export function basePriority(network: Network, bridge: BridgeState, tree: Tree): number {
  return bridge.id.priority - (addsTreeNumber(network.switches[bridge.switch], tree) ? tree.number : 0);
}

/** The next priority below this that every protocol accepts, at most that of `root primary`. Negative if none is. */
export function priorityBelow(priority: number): number {
  return Math.min(24_576, Math.floor((priority - 1) / PRIORITY_STEP) * PRIORITY_STEP);
}

export function priorityAbove(priority: number): number {
  return (Math.floor(priority / PRIORITY_STEP) + 1) * PRIORITY_STEP;
}
