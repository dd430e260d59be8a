// The figures of a run that a sweep and a full simulation have in common.
import { ensure } from '../../base/collections.js';
import { SECOND, type Time } from '../../network/time.js';
import type { Playback } from '../../simulation/record/playback.js';
import { lastEventOf, type RunSummary } from '../../simulation/simulate.js';
import type { Connectivity, Isolation } from '../connectivity/connectivity.js';
import type { Measures } from './outcome.js';

/** A run that ends with something still broken goes on this long after its last change, so that the fault has a length. */
export const LINGER: Time = 60 * SECOND;

/** The last event, or the last change to a port, a channel's member or a peer if that is later. */
export function lastChangeOf({ scenario, transitions, wireChanges, peerChanges }: RunSummary): Time {
  return Math.max(
    lastEventOf(scenario),
    ...[transitions, wireChanges, peerChanges].map((list) => list.at(-1)?.at ?? 0),
  );
}

/** All but the two outages, which depend on when the run ends. */
export function measure(run: RunSummary, connectivity: Connectivity): Omit<Measures, 'outage' | 'hostOutage'> {
  const settledAt = run.transitions.findLast(({ state, previous }) => state !== previous.state)?.at ?? 0;
  const isolation = connectivity.isolation();
  return {
    convergence: run.unsettled ? null : Math.max(0, settledAt - lastEventOf(run.scenario)),
    healed: connectivity.healed,
    hostsHealed: connectivity.hostsHealed,
    affected: connectivity.affected(),
    isolated: isolation.switches,
    isolatedVlans: isolation.vlans,
    isolatedHosts: isolation.hosts,
    rootMoved: rootHasMoved(run, connectivity.playback, isolation),
    dualActive: run.peerChanges.some(({ dualActive }) => dualActive),
  };
}

/** Some root has lost, to another, all of its followers that are not isolated. */
function rootHasMoved({ initial, rootChanges }: RunSummary, playback: Playback, isolation: Isolation): boolean {
  const finalRoots = new Map<number, Map<number, number | undefined>>();
  for (const { tree, switch: sw, root, stopped } of rootChanges)
    ensure(finalRoots, tree, () => new Map()).set(sw, stopped ? undefined : root.switch);
  const byVlan = new Map([...isolation.byGroup].map(([vlans, switches]) => [vlans[0][0], switches]));
  for (const [tree, roots] of finalRoots) {
    const { bridges, kind, number } = initial.trees[tree];
    const isolated = new Set([...isolation.adrift, ...((kind === 'vlan' && byVlan.get(number)) || [])]);
    const remains = (sw: number): boolean => playback.isPowered(sw) && !isolated.has(sw);
    const deserted = new Set<number>();
    for (const [sw, root] of roots) {
      const was = bridges.get(sw)?.root.switch;
      if (was !== undefined && root !== undefined && was !== sw && was !== root && remains(sw)) deserted.add(was);
    }
    for (const [sw, bridge] of deserted.size ? bridges : []) {
      const root = roots.has(sw) ? roots.get(sw) : bridge.root.switch;
      if (root !== undefined && root !== sw && remains(sw)) deserted.delete(root);
    }
    if (deserted.size) return true;
  }
  return false;
}
