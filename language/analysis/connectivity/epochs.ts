// A run as a series of epochs, in each of which the same frames get through. Whatever no change ever separates is
// merged into one "atom" first, so that an epoch costs what changes in the run, not the size of the network.
import { ensure } from '../../base/collections.js';
import type { Network } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import { Playback } from '../../simulation/record/playback.js';
import type { RunSummary } from '../../simulation/simulate.js';
import type { NetworkState } from '../../simulation/record/state.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { CABLED, FORWARDS, Graph, HEARS, OPEN, SENDS } from './graph.js';

export interface Epoch {
  from: Time;
  /** The edges whose status changed as it began. */
  changes: [edge: number, status: number][];
}

/** The atoms that cables join in an epoch, and those that forwarding ports do. */
export interface Partition {
  cables: DisjointSets;
  paths: DisjointSets;
  loop: boolean;
}

export interface Epochs {
  graph: Graph;
  /** Of each edge, before any event. */
  initial: Uint8Array;
  /** By node. */
  atomOf: Int32Array;
  atomCount: number;
  /** The first begins at 0, after the events of that instant. */
  list: Epoch[];
  /** One for each epoch, in turn; they are too large to keep. To be called once. */
  partitions(): Generator<Partition>;
  /** At the end of the run. */
  playback: Playback;
}

const graphs = new WeakMap<NetworkState, { graph: Graph; initial: Uint8Array }>();

function graphOf(network: Network, course: RunSummary): { graph: Graph; initial: Uint8Array } {
  const reusable = !course.scenario.events.some(({ kind }) => kind === 'set');
  let built = reusable ? graphs.get(course.initial) : undefined;
  if (!built) {
    const graph = new Graph(network, course.plan.groups, course.scenario);
    built = { graph, initial: graph.statuses(new Playback(network, course)) };
    if (reusable) graphs.set(course.initial, built);
  }
  return built;
}

export function epochsOf(network: Network, course: RunSummary): Epochs {
  const { graph, initial } = graphOf(network, course);
  const playback = new Playback(network, course);
  const list = statusChanges(graph, initial, playback);
  const { near, far } = graph;

  // Each edge that changes, with its position in `edges` below.
  const varying = new Map<number, number>();
  for (const { changes } of list) for (const [edge] of changes) if (!varying.has(edge)) varying.set(edge, varying.size);
  const fixed = initial.slice();
  for (const edge of varying.keys()) fixed[edge] = 0;

  const atoms = new DisjointSets(graph.nodeCount);
  let standingLoop = false;
  for (let edge = 0; edge < fixed.length; edge++)
    if (fixed[edge] === OPEN && !atoms.join(near[edge], far[edge])) standingLoop = true;
  const atomOf = new Int32Array(graph.nodeCount).fill(-1);
  let atomCount = 0;
  for (let node = 0; node < atomOf.length; node++) {
    const root = atoms.find(node);
    if (atomOf[root] < 0) atomOf[root] = atomCount++;
    atomOf[node] = atomOf[root];
  }

  // Fixed edges that are not open still count as cables, or carry frames one way. Few of them join distinct atoms.
  const edges = [...varying.keys()];
  const cabled = new DisjointSets(atomCount);
  for (let edge = 0; edge < fixed.length; edge++) {
    const status = fixed[edge];
    if (status === CABLED ? cabled.join(atomOf[near[edge]], atomOf[far[edge]]) : isOneWay(status)) edges.push(edge);
  }

  const [from, to] = [near, far].map((nodes) => edges.map((edge) => atomOf[nodes[edge]]));
  const statuses = edges.map((edge) => initial[edge]);
  function* partitions(): Generator<Partition> {
    for (const { changes } of list) {
      for (const [edge, status] of changes) statuses[varying.get(edge)!] = status;
      const cables = new DisjointSets(atomCount);
      const paths = new DisjointSets(atomCount);
      const oneWay: [number, number][] = [];
      let loop = standingLoop;
      for (let i = 0; i < statuses.length; i++) {
        const status = statuses[i];
        if ((status & CABLED) === CABLED) cables.join(from[i], to[i]);
        if (status === OPEN && !paths.join(from[i], to[i])) loop = true;
        if (isOneWay(status)) oneWay.push(status & SENDS ? [from[i], to[i]] : [to[i], from[i]]);
      }
      yield { cables, paths, loop: loop || (oneWay.length > 0 && arcsOnCycles(oneWay, paths).includes(true)) };
    }
  }
  return { graph, initial, atomOf, atomCount, list, partitions, playback };
}

export function isOneWay(status: number): boolean {
  return status === (FORWARDS | SENDS) || status === (FORWARDS | HEARS);
}

/** For each one-way arc, whether a frame that takes it can come back to it. */
export function arcsOnCycles(arcs: [from: number, to: number][], paths: DisjointSets): boolean[] {
  const onward = new Map<number, Set<number>>();
  const joined = arcs.map(([from, to]) => [paths.find(from), paths.find(to)]);
  for (const [from, to] of joined) ensure(onward, from, () => new Set()).add(to);
  const reach = new Map<number, Set<number>>();
  return joined.map(([from, to]) => {
    if (!reach.has(to)) {
      const seen = new Set([to]);
      for (const node of seen) for (const next of onward.get(node) ?? []) seen.add(next);
      reach.set(to, seen);
    }
    return reach.get(to)!.has(from);
  });
}

function statusChanges(graph: Graph, initial: Uint8Array, playback: Playback): Epoch[] {
  const { switches } = graph.network;
  const current = new Map<number, number>();
  const steps: Epoch[] = [{ from: 0, changes: [] }];
  while (playback.nextTime() < Infinity) {
    const step = playback.step();
    const links = new Set<number | undefined>(step.links);
    for (const { switch: sw, port, state, previous } of step.transitions)
      if ((state === 'forwarding') !== (previous.state === 'forwarding')) links.add(switches[sw].ports[port].link);
    for (const sw of step.switches) for (const { link } of switches[sw].ports) links.add(link);
    const changes: Epoch['changes'] = [];
    for (const link of links) {
      for (const edge of link === undefined ? [] : graph.edgesOfLink[link]) {
        const status = graph.status(edge, playback);
        if (status === (current.get(edge) ?? initial[edge])) continue;
        current.set(edge, status);
        changes.push([edge, status]);
      }
    }
    if (step.at === 0) steps[0].changes = changes;
    else if (changes.length) steps.push({ from: step.at, changes });
  }
  return steps;
}
