// What the changes to a switch and to a port have in common.
import { groupTrees, type TreeList } from '../../../device/trees.js';
import type { Network, PerTree, Switch } from '../../../network/model.js';
import { givenFor, isPerVlan } from '../../../network/settings.js';
import { CST } from '../../../network/tree-keys.js';
import { type VlanSet, vlanSet } from '../../../network/vlans.js';
import { treesOf } from './commands.js';

/** A setting's command by any key, or false where it has its default. */
export type Commands = Record<string, string | false>;

/** A new command replaces the old one of its key. One that is gone is negated, by `undo` if that has a line for it. */
export function changedCommands(old: Commands, now: Commands, undo: Record<string, string> = {}): string[] {
  return Object.keys(now).flatMap((key) => {
    const [was, is] = [old[key], now[key]];
    if (is || !was) return is && is !== was ? is : [];
    return undo[key] ?? (was.includes('no ') ? was.replace('no ', '') : was.replace(/^ ?/, '$&no '));
  });
}

/** On IOS even a single tree is one for each VLAN. */
export function treesOnIos(network: Network, sw: Switch): TreeList {
  return sw.protocol === 'mst' ? treesOf(network, sw) : { kind: 'vlan', numbers: sw.vlans ?? network.vlans };
}

/** For each new value, or none for the default: the trees that change to it. MST's values and the VLANs' are kept apart. */
export function changedValues(
  { kind, numbers }: TreeList,
  [oldSwitch, sw]: [Switch | undefined, Switch],
  [old, now]: PerTree[],
): Map<number | undefined, VlanSet> {
  const valueIn = (owner: Switch, values: PerTree, number: number): number | undefined =>
    givenFor(values, (kind === 'mst' ? number === 0 : !isPerVlan(owner.protocol)) ? CST : { kind, number })?.value;
  const sameKind = oldSwitch && (oldSwitch.protocol === 'mst') === (kind === 'mst');
  const lists = [...old, ...now].map(
    ({ vlans, instance }) => vlans ?? vlanSet(instance === undefined ? [] : [instance]),
  );
  const groups = groupTrees(numbers, lists, (number) => {
    const value = valueIn(sw, now, number);
    return value === (sameKind ? valueIn(oldSwitch, old, number) : undefined) ? null : value;
  });
  groups.delete(null);
  return groups as Map<number | undefined, VlanSet>;
}

/** A switch's own `guard loop` has reached some port. */
export function hasLoopGuardDefault({ written, ports }: Switch): boolean {
  return (
    !!written.guard &&
    ports.some(
      (port) =>
        port.guard === 'loop' &&
        port.written.guard?.line === written.guard!.line &&
        port.written.guard.column === written.guard!.column,
    )
  );
}

export function noCommand(what: string[]): string[] {
  return what.length ? [`! IOS has no command for this change of ${what.join(', ')}.`] : [];
}
