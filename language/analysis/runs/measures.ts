// The figures of a run that a sweep and a full simulation have in common.
import type { Network } from '../../network/model.js';
import { SECOND, type Time } from '../../network/time.js';
import { lastEventOf, type RunSummary } from '../../simulation/simulate.js';
import { Playback } from '../../simulation/record/playback.js';
import { epochsOf, type Epochs } from '../connectivity/epochs.js';
import { isolatedSwitches, rootHasMoved } from '../connectivity/isolation.js';
import { Separations } from '../connectivity/outage.js';

/** A run that ends with something still broken goes on this long after its last change, so that the fault has a length. */
export const LINGER: Time = 60 * SECOND;

export interface Measures {
  epochs: Epochs;
  separations: Separations;
  /** By epoch. */
  looping: boolean[];
  /** The last event, or the last change to a port if that is later. */
  lastChange: Time;
  convergence: Time | null;
  isolated: number[];
  rootMoved: boolean;
}

export function measure(network: Network, course: RunSummary): Measures {
  const { scenario, transitions, initial, plan } = course;
  const epochs = epochsOf(network, course);
  const start = new Playback(network, course);
  const managed = network.switches.findIndex(({ protocol }, sw) => protocol !== 'none' && initial.powered[sw]);
  const rootOfGroup = (group: number): number | undefined => {
    const tree = managed < 0 ? undefined : start.treeOf(managed, plan.groups[group][0][0]);
    return tree === undefined ? undefined : initial.trees[tree].bridges.get(managed)?.root.switch;
  };
  const separations = new Separations(epochs, rootOfGroup);
  const looping: boolean[] = [];
  for (const partition of epochs.partitions()) {
    separations.add(partition);
    looping.push(partition.loop);
  }
  const isolated = isolatedSwitches(network, course, epochs.playback, rootOfGroup(0));
  const lastEvent = lastEventOf(scenario);
  const settledAt = transitions.findLast(({ state, previous }) => state !== previous.state)?.at ?? 0;
  return {
    epochs,
    separations,
    looping,
    lastChange: Math.max(lastEvent, transitions.at(-1)?.at ?? 0),
    convergence: course.unsettled ? null : Math.max(0, settledAt - lastEvent),
    isolated,
    rootMoved: rootHasMoved(course, epochs.playback, isolated),
  };
}
