// Where each switch of a graph stands through a run: whom cables join it to, and whom forwarding ports do.
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Time } from '../../network/time.js';
import type { VlanSet } from '../../network/vlans.js';
import type { Epoch } from './epochs.js';
import { CABLED, isOneWay, OPEN, PARTLY_OPEN, SENDS, type Edge, type Graph, type Member } from './graph.js';
import { arcsOnCycles } from './loops.js';

/** The largest of the sets into which blocked ports divide what cables join. */
export const MAIN = -1;

/** Holds from this time until the next. Sets have numbers that mean nothing, except that equal is together. */
export interface Position {
  from: Time;
  cabledSet: number;
  forwardingSet: number;
  /** It has power, but no cable left to the largest piece of what it has been cabled to. */
  isolated: boolean;
}

/** Members that stay together through the whole run. An epoch costs what the cohorts do, not the size of the network. */
export interface Cohort {
  /** Its node in the graph from which all that never changes has been contracted. */
  node: number;
  members: Member[];
  weight: number;
  hasRoot: boolean;
  positions: Position[];
}

export interface History {
  groups: { vlans: VlanSet; cohorts: Cohort[] }[];
  /** By epoch: forwarding ports form a cycle. */
  looping: boolean[];
}

/** What a graph cannot tell of a switch. One without power is never the rest of the network, nor one that is adrift. */
export type Standing = (sw: number, at: Time) => 'off' | 'adrift' | 'attached';

export function isCutOff({ forwardingSet }: Position): boolean {
  return forwardingSet !== MAIN;
}

export function historyOf(graph: Graph, epochs: Epoch[], standing: Standing): History {
  const { nodeOf, count, edges, slots, standingLoop } = contract(graph, epochs);
  const near = edges.map((edge) => nodeOf[edge.near]);
  const far = edges.map((edge) => nodeOf[edge.far]);
  const statuses = edges.map(({ initial }) => initial);
  const groups = graph.groups.map(({ vlans, members }) => ({ vlans, cohorts: cohortsOf(members, nodeOf) }));

  // A network's parts are judged alone. A part is whatever has been cabled together so far.
  const parts = new DisjointSets(count);
  statuses.forEach((status, i) => (status & CABLED) === CABLED && parts.join(near[i], far[i]));
  const placer = new Placer(count, parts, standing);

  const looping = epochs.map(({ from, changes }) => {
    for (const [edge, status] of changes) {
      const i = slots.get(edge)!;
      statuses[i] = status;
      if ((status & CABLED) === CABLED) parts.join(near[i], far[i]);
    }
    const cabled = new DisjointSets(count);
    const forwarding = new DisjointSets(count);
    const oneWay: [number, number][] = [];
    let loop = standingLoop;
    for (let i = 0; i < statuses.length; i++) {
      const status = statuses[i];
      if ((status & CABLED) === CABLED) cabled.join(near[i], far[i]);
      if (status === OPEN && !forwarding.join(near[i], far[i])) loop = true;
      if (isOneWay(status)) oneWay.push(status & SENDS ? [near[i], far[i]] : [far[i], near[i]]);
    }
    for (const { cohorts } of groups) placer.place(cohorts, from, cabled, forwarding);
    statuses.forEach((status, i) => (loop = (status === PARTLY_OPEN && !forwarding.join(near[i], far[i])) || loop));
    return loop || (oneWay.length > 0 && arcsOnCycles(oneWay, forwarding).includes(true));
  });
  return { groups, looping };
}

interface Contraction {
  /** By node of the graph: its node here. */
  nodeOf: Int32Array;
  count: number;
  /** Those that can still tell nodes apart, and where each that changes stands among them. */
  edges: Edge[];
  slots: Map<Edge, number>;
  standingLoop: boolean;
}

/** Merges the nodes that are joined by edges that stay open. */
function contract(graph: Graph, epochs: Epoch[]): Contraction {
  const slots = new Map<Edge, number>();
  const varies = new Uint8Array(graph.edges.length);
  for (const { changes } of epochs) {
    for (const [edge] of changes) {
      if (!varies[edge.index]) slots.set(edge, slots.size);
      varies[edge.index] = 1;
    }
  }
  const merged = new DisjointSets(graph.nodeCount);
  const notOpen: Edge[] = [];
  let standingLoop = false;
  for (const edge of graph.edges) {
    if (varies[edge.index]) continue;
    if (edge.initial !== OPEN) notOpen.push(edge);
    else if (!merged.join(edge.near, edge.far)) standingLoop = true;
  }
  const nodeOf = new Int32Array(graph.nodeCount).fill(-1);
  let count = 0;
  for (let node = 0; node < nodeOf.length; node++) {
    const leader = merged.find(node);
    if (nodeOf[leader] < 0) nodeOf[leader] = count++;
    nodeOf[node] = nodeOf[leader];
  }
  // A port that stays blocked is still a cable, but one between two nodes is enough.
  const cabled = new DisjointSets(count);
  const telling = notOpen.filter(({ initial, near, far }) =>
    initial === CABLED ? cabled.join(nodeOf[near], nodeOf[far]) : isOneWay(initial) || initial === PARTLY_OPEN,
  );
  return { nodeOf, count, edges: [...slots.keys(), ...telling], slots, standingLoop };
}

function cohortsOf(members: Member[], nodeOf: Int32Array): Cohort[] {
  const byNode: (Cohort | undefined)[] = [];
  const cohorts: Cohort[] = [];
  for (const member of members) {
    const node = nodeOf[member.node];
    let cohort = byNode[node];
    if (!cohort)
      cohorts.push((cohort = byNode[node] = { node, members: [], weight: 0, hasRoot: false, positions: [] }));
    cohort.members.push(member);
    cohort.weight += member.weight;
    cohort.hasRoot ||= member.isRoot;
  }
  return cohorts;
}

/** Finds the largest of the sets within each larger one. Of two equal sets, the one with a root counts as larger. */
class Largest {
  /** Each set is known by its first cohort, so that its number lasts from one epoch to the next. */
  private readonly first: Int32Array;
  private readonly weight: Float64Array;
  private readonly hasRoot: Uint8Array;
  private readonly winner: Int32Array;
  /** By cohort, after `choose`. */
  readonly setOf: number[] = [];
  private readonly outerOf: number[] = [];

  constructor(count: number) {
    this.first = new Int32Array(count);
    this.weight = new Float64Array(count);
    this.hasRoot = new Uint8Array(count);
    this.winner = new Int32Array(count);
  }

  choose(cohorts: Cohort[], sets: DisjointSets, outer: DisjointSets, weightOf: (cohort: Cohort) => number): void {
    const { first, weight, hasRoot, winner, setOf, outerOf } = this;
    first.fill(-1);
    weight.fill(0);
    hasRoot.fill(0);
    winner.fill(-1);
    for (let i = 0; i < cohorts.length; i++) {
      const cohort = cohorts[i];
      const leader = sets.find(cohort.node);
      if (first[leader] < 0) first[leader] = cohort.node;
      const set = (setOf[i] = first[leader]);
      weight[set] += weightOf(cohort);
      if (cohort.hasRoot) hasRoot[set] = 1;
    }
    for (let i = 0; i < cohorts.length; i++) {
      const [set, around] = [setOf[i], (outerOf[i] = outer.find(cohorts[i].node))];
      const rival = winner[around];
      if (rival < 0 || (weight[set] - weight[rival] || hasRoot[set] - hasRoot[rival]) > 0) winner[around] = set;
    }
  }

  isInLargest(cohort: number): boolean {
    return this.winner[this.outerOf[cohort]] === this.setOf[cohort];
  }
}

/** Less than any attached switch weighs, however many are adrift. */
const ADRIFT = 2 ** -24;

class Placer {
  private readonly byCable: Largest;
  private readonly byForwarding: Largest;

  constructor(
    count: number,
    private readonly parts: DisjointSets,
    private readonly standing: Standing,
  ) {
    this.byCable = new Largest(count);
    this.byForwarding = new Largest(count);
  }

  /** Adds a position to each cohort that has moved. */
  place(cohorts: Cohort[], from: Time, cabled: DisjointSets, forwarding: DisjointSets): void {
    const { byCable, byForwarding } = this;
    const standingOf = ({ members: [{ switch: sw }] }: Cohort): ReturnType<Standing> =>
      sw === undefined ? 'attached' : this.standing(sw, from);
    byForwarding.choose(cohorts, forwarding, cabled, ({ weight }) => weight);
    byCable.choose(cohorts, cabled, this.parts, (cohort) => {
      const standing = standingOf(cohort);
      return standing === 'attached' ? cohort.weight : standing === 'adrift' ? cohort.weight * ADRIFT : -1;
    });
    for (let i = 0; i < cohorts.length; i++) {
      const { positions } = cohorts[i];
      const cabledSet = byCable.setOf[i];
      const forwardingSet = byForwarding.isInLargest(i) ? MAIN : byForwarding.setOf[i];
      const isolated = !byCable.isInLargest(i) && standingOf(cohorts[i]) !== 'off';
      const last = positions.length ? positions[positions.length - 1] : undefined;
      if (last?.cabledSet !== cabledSet || last.forwardingSet !== forwardingSet || last.isolated !== isolated)
        positions.push({ from, cabledSet, forwardingSet, isolated });
    }
  }
}
