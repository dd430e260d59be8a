// What is left of the cabling at the end of a run, whatever the VLAN.
import { ensure } from '../../base/collections.js';
import type { Network } from '../../network/model.js';
import type { Playback } from '../../simulation/record/playback.js';
import type { RunSummary } from '../../simulation/simulate.js';
import type { NetworkState, Wire } from '../../simulation/record/state.js';
import { DisjointSets } from '../../base/disjoint-sets.js';

/** Pairs of switches that a link joins, as a flat list of link, switch, switch. */
function cablesOf({ links }: Network, link: number, wires: Wire[]): number[] {
  const working = links[link].ends.flatMap((end, index) => {
    const { carrier, sendLoss, receiveLoss } = wires[index];
    return end.kind === 'port' && carrier && sendLoss < 1 && receiveLoss < 1 ? [end.switch] : [];
  });
  return working.slice(1).flatMap((sw) => [link, working[0], sw]);
}

const initialCables = new WeakMap<NetworkState, number[]>();

/** `favoured` is the switch whose part wins a tie for the largest. */
export function isolatedSwitches(
  network: Network,
  { initial, wireChanges, powerChanges }: RunSummary,
  playback: Playback,
  favoured: number | undefined,
): number[] {
  if (!initialCables.has(initial))
    initialCables.set(
      initial,
      initial.wires.flatMap((wires, link) => cablesOf(network, link, wires)),
    );
  const count = network.switches.length;
  const sets = new DisjointSets(count);
  const changed = new Uint8Array(network.links.length);
  for (const { link } of wireChanges) changed[link] = 1;
  const before = initialCables.get(initial)!;
  for (let i = 0; i < before.length; i += 3) if (!changed[before[i]]) sets.join(before[i + 1], before[i + 2]);
  const after = wireChanges.flatMap(({ link }) => cablesOf(network, link, playback.wiresOf(link)));
  for (let i = 0; i < after.length; i += 3) sets.join(after[i + 1], after[i + 2]);

  const powered = initial.powered.slice();
  for (const { switch: sw, on } of powerChanges) powered[sw] = on;
  const sizes = new Int32Array(count);
  for (let sw = 0; sw < count; sw++) if (powered[sw]) sizes[sets.find(sw)] += sw === favoured ? 3 : 2;
  let largest = -1;
  for (let sw = 0; sw < count; sw++) if (largest < 0 || sizes[sets.find(sw)] > sizes[largest]) largest = sets.find(sw);
  const isolated: number[] = [];
  for (let sw = 0; sw < count; sw++) if (powered[sw] && sets.find(sw) !== largest) isolated.push(sw);
  return isolated;
}

/** Some root has lost, to another, all of its followers that are still in the largest part of the network. */
export function rootHasMoved({ initial, rootChanges }: RunSummary, playback: Playback, isolated: number[]): boolean {
  const finalRoots = new Map<number, Map<number, number>>();
  for (const { tree, switch: sw, root } of rootChanges) ensure(finalRoots, tree, () => new Map()).set(sw, root.switch);
  const outside = new Set(isolated);
  const remains = (sw: number): boolean => playback.isPowered(sw) && !outside.has(sw);
  for (const [tree, roots] of finalRoots) {
    const { bridges } = initial.trees[tree];
    const deserted = new Set<number>();
    for (const [sw, root] of roots) {
      const was = bridges.get(sw)?.root.switch;
      if (was !== undefined && was !== sw && was !== root && remains(sw)) deserted.add(was);
    }
    for (const former of deserted) {
      const loyal = [...bridges].some(
        ([sw, bridge]) => sw !== former && remains(sw) && (roots.get(sw) ?? bridge.root.switch) === former,
      );
      if (!loyal) return true;
    }
  }
  return false;
}
