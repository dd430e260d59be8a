// What is left of the cabling at the end of a run, whatever the VLAN.
import type { Network } from '../../network/model.js';
import type { Playback } from '../../simulation/playback.js';
import type { Course } from '../../simulation/simulate.js';
import { DisjointSets } from './disjoint-sets.js';

/** `favoured` is the switch whose part wins a tie for the largest. */
export function isolatedSwitches(
  { switches, links }: Network,
  playback: Playback,
  favoured: number | undefined,
): number[] {
  const sets = new DisjointSets(switches.length);
  for (let link = 0; link < links.length; link++) {
    const { ends } = links[link];
    const wires = playback.wiresOf(link);
    let first = -1;
    for (let index = 0; index < ends.length; index++) {
      const end = ends[index];
      const { carrier, sendLoss, receiveLoss } = wires[index];
      if (end.kind !== 'port' || !carrier || sendLoss >= 1 || receiveLoss >= 1) continue;
      if (first < 0) first = end.switch;
      else sets.join(first, end.switch);
    }
  }
  const sizes = new Int32Array(switches.length);
  for (let sw = 0; sw < switches.length; sw++)
    if (playback.isPowered(sw)) sizes[sets.find(sw)] += sw === favoured ? 3 : 2;
  let largest = -1;
  for (let sw = 0; sw < switches.length; sw++)
    if (largest < 0 || sizes[sets.find(sw)] > sizes[largest]) largest = sets.find(sw);
  const isolated: number[] = [];
  for (let sw = 0; sw < switches.length; sw++)
    if (sets.find(sw) !== largest && playback.isPowered(sw)) isolated.push(sw);
  return isolated;
}

/** Some root has lost, to another, all of its followers that are still in the largest part of the network. */
export function rootHasMoved({ initial, rootChanges }: Course, playback: Playback, isolated: number[]): boolean {
  const finalRoots = new Map<number, Map<number, number>>();
  for (const { tree, switch: sw, root } of rootChanges)
    finalRoots.set(tree, (finalRoots.get(tree) ?? new Map<number, number>()).set(sw, root.switch));
  const outside = new Set(isolated);
  const remains = (sw: number): boolean => playback.isPowered(sw) && !outside.has(sw);
  for (const [tree, roots] of finalRoots) {
    const { bridges } = initial.trees[tree];
    const deserted = new Set<number>();
    for (const [sw, root] of roots) {
      const was = bridges[sw]?.root.switch;
      if (was !== undefined && was !== sw && was !== root && remains(sw)) deserted.add(was);
    }
    for (const former of deserted) {
      const loyal = bridges.some(
        (bridge, sw) => bridge && sw !== former && remains(sw) && (roots.get(sw) ?? bridge.root.switch) === former,
      );
      if (!loyal) return true;
    }
  }
  return false;
}
