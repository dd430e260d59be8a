// Who could reach whom through a run. Each VLAN is judged alone, and so is each part that cables join.
import { ensure, groupBy } from '../../base/collections.js';
import type { Network } from '../../network/model.js';
import type { Station } from '../../network/scenario.js';
import { lengthOf, type Interval, type Time } from '../../network/time.js';
import { vlanSet, type VlanSet } from '../../network/vlans.js';
import { Playback } from '../../simulation/record/playback.js';
import type { RunSummary } from '../../simulation/simulate.js';
import type { Absence, Affected, HostOutage, Loop, Outage, VlanAbsences } from '../runs/outcome.js';
import { changesByGraph, noChanges, type Epoch, type GraphChanges } from './epochs.js';
import type { Graph, Member } from './graph.js';
import { graphsOf, type Graphs } from './graphs.js';
import { historyOf, isCutOff, type Cohort, type History, type Position, type Standing } from './history.js';
import { absences, intervalsWhere, type Absentees } from './intervals.js';
import { loopsIn, mergeLoops } from './loops.js';
import { longestApart, longestSeparation } from './outage.js';
import { outletHistories, type OutletHistory } from './outlets.js';
import { reaches } from './reach.js';

interface GraphHistory extends History {
  graph: Graph;
  epochs: Epoch[];
  outlets: OutletHistory[];
}

/** One group of VLANs through the run. */
interface GroupHistory {
  vlans: VlanSet;
  /** Only those with a switch. */
  cohorts: Cohort[];
  outlets: OutletHistory[];
}

/** The graphs in which someone is cut off, or a loop stands, before any event. */
const faultyAtStart = new WeakMap<Graphs, GraphHistory[]>();

export class Connectivity {
  /** At the end of the run. */
  readonly playback: Playback;
  private readonly graphs: Graphs;
  /** The graphs that are left out have no change and no fault. */
  private readonly histories: GraphHistory[];
  private readonly groups: GroupHistory[];
  private readonly outlets: OutletHistory[];
  /** By switch, when it had no cable of any kind left to the rest of its part. */
  private readonly adrift = new Map<number, Interval[]>();

  constructor(
    private readonly network: Network,
    run: RunSummary,
  ) {
    const graphs = (this.graphs = graphsOf(network, run));
    this.playback = new Playback(network, run);
    const changes = changesByGraph(graphs, run.initial.trees, this.playback);

    const power = groupBy(run.powerChanges, (change) => change.switch);
    const standing: Standing = (sw, time) => {
      if (!(power.get(sw)?.findLast(({ at }) => at <= time)?.on ?? run.initial.powered[sw])) return 'off';
      return this.adrift.get(sw)?.some(({ from, to }) => from <= time && time < to) ? 'adrift' : 'attached';
    };
    const cableChanges = changes.get(graphs.cabling);
    changes.delete(graphs.cabling);
    const [cables] = cableChanges ? historyOf(graphs.cabling, cableChanges.epochs, standing).groups : [];
    for (const { switches, intervals } of absenteesAmong(cables?.cohorts ?? [], isIsolated))
      for (const sw of switches) this.adrift.set(sw, intervals);

    const faulty = ensure(faultyAtStart, graphs, () =>
      graphs.byVlan.map((graph) => follow(graph, noChanges(), () => 'attached')).filter(isFaulty),
    );
    this.histories = [
      ...faulty.filter(({ graph }) => !changes.has(graph)),
      ...[...changes].map(([graph, own]) => follow(graph, own, standing)),
    ];
    // A host that the scenario turns off has not been let down by the network.
    const targets = new Set(
      run.scenario.events.map(({ kind, target }) => kind === 'fail' && target.kind === 'host' && target.host),
    );
    this.outlets = this.histories.flatMap(({ outlets }) => outlets);
    for (const history of this.outlets) if (targets.has(history.outlet.host!)) history.isolated = [];
    const outletsByGroup = groupBy(
      this.outlets,
      ({ outlet }) => graphs.groups.list[graphs.groups.indexOf(outlet.vlan)!],
    );
    this.groups = this.histories
      .flatMap(({ groups }) => groups)
      .map(({ vlans, cohorts }) => ({
        vlans,
        cohorts: cohorts.filter(({ members }) => members[0].switch !== undefined),
        outlets: outletsByGroup.get(vlans) ?? [],
      }))
      .sort((a, b) => a.vlans[0][0] - b.vlans[0][0]);
  }

  get hasLoop(): boolean {
    return this.histories.some(({ looping }) => looping.includes(true));
  }

  get endsInLoop(): boolean {
    return this.histories.some(({ looping }) => looping.at(-1));
  }

  loops(): Loop[] {
    return mergeLoops(
      this.histories.flatMap(({ graph, epochs, looping }) => loopsIn(graph, this.graphs.groups, epochs, looping)),
    );
  }

  /** Whether frames pass both ways at the moment where `playback` stands. */
  reaches(playback: Playback, from: Station, to: Station): boolean {
    return reaches(this.network, this.graphs, playback, from, to);
  }

  get healed(): boolean {
    return this.groups.every(({ cohorts }) => !cohorts.some(({ positions }) => isCutOff(positions.at(-1)!)));
  }

  get hostsHealed(): boolean {
    return !this.outlets.some(({ cutOff }) => lasts(cutOff));
  }

  /** At the end: the switches with no cable left to the rest, in any VLAN or in all. */
  isolation(): Isolation {
    const adrift = [...this.adrift].filter(([, intervals]) => lasts(intervals)).map(([sw]) => sw);
    const byGroup = new Map<VlanSet, number[]>();
    for (const { vlans, cohorts } of this.groups) {
      const switches = cohorts
        .filter(({ positions }) => positions.at(-1)!.isolated)
        .flatMap(({ members }) => switchesAmong(members));
      if (switches.length) byGroup.set(vlans, switches);
    }
    const switches = [...new Set([...adrift, ...[...byGroup.values()].flat()])].sort((a, b) => a - b);
    return {
      switches,
      vlans: switches.length > adrift.length ? vlanSet([...byGroup.keys()].flat()) : [],
      hosts: this.outlets.filter(({ outlet, isolated }) => outlet.host !== undefined && lasts(isolated)).length,
      adrift,
      byGroup,
    };
  }

  affected(): Affected {
    const switches = new Set([...this.adrift].filter(([, intervals]) => lasts(intervals)).map(([sw]) => sw));
    const vlans: VlanSet[number][] = [];
    const hostVlans = new Set<number>();
    for (const group of this.groups) {
      const hit = group.cohorts.filter(({ positions }) => positions.at(-1)!.isolated || positions.some(isCutOff));
      for (const { members } of hit) for (const sw of switchesAmong(members)) switches.add(sw);
      if (hit.length) vlans.push(...group.vlans);
    }
    let [hosts, accessPorts] = [0, 0];
    for (const { outlet, cutOff, isolated } of this.outlets) {
      if (!cutOff.length && !lasts(isolated)) continue;
      if (outlet.host !== undefined) hosts++;
      accessPorts += outlet.accessPorts;
      hostVlans.add(outlet.vlan);
    }
    return {
      switches: switches.size,
      hosts,
      accessPorts,
      vlans: vlanSet([...vlans, ...hostVlans]),
      hostVlans: vlanSet(hostVlans),
    };
  }

  outage(end: Time): Time {
    return this.groups.reduce(
      (longest, { cohorts }) => Math.max(longest, lengthOf(longestSeparation(cohorts, end))),
      0,
    );
  }

  worstOutage(end: Time): Outage | undefined {
    const separations = this.groups.flatMap((group) => {
      const longest = longestSeparation(group.cohorts, end);
      return longest ? [{ ...longest, group }] : [];
    });
    if (!separations.length) return undefined;
    const { from, to, cohorts, group } = separations.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    const [a, b] = cohorts.map((own, side) => {
      const apart = group.cohorts.filter(
        (other) => lengthOf(longestApart(other, cohorts[1 - side], from, to)) === to - from,
      );
      const members = apart.flatMap(({ members }) => members);
      return { first: own.members[0].switch!, members, weight: apart.reduce((sum, { weight }) => sum + weight, 0) };
    });
    const [smaller, larger] = a.weight <= b.weight ? [a, b] : [b, a];
    const alike = separations.filter((other) => other.from === from && other.to === to);
    return {
      from,
      to,
      between: [smaller.first, larger.first],
      switches: switchesAmong(smaller.members).sort((x, y) => x - y),
      vlans: vlanSet(alike.flatMap((other) => other.group.vlans)),
    };
  }

  worstHostOutage(end: Time): HostOutage | undefined {
    let worst: HostOutage | undefined;
    for (const { outlet, cutOff, blocked } of this.outlets) {
      for (const { from, to: until } of cutOff) {
        const to = Math.min(until, end);
        // Of equal ones a host is the better example, as it has a name.
        const gain = to - from - lengthOf(worst);
        if (gain < 0 || (gain === 0 && (outlet.host === undefined || !worst || worst.host !== undefined))) continue;
        const ownPort = blocked.some((interval) => interval.to === until);
        worst = { from, to, host: outlet.host, port: { switch: outlet.switch, port: outlet.port }, ownPort };
      }
    }
    return worst;
  }

  /** In any VLAN. */
  cutOffs(end: Time): Absence[] {
    return absences(this.groups.flatMap(cutOffIn), end);
  }

  byVlan(end: Time): VlanAbsences[] {
    return this.groups
      .map((group) => ({
        vlans: group.vlans,
        cutOffs: absences(cutOffIn(group), end),
        isolations: absences(
          [...absenteesAmong(group.cohorts, isIsolated), ...hostsAmong(group.outlets, 'isolated')],
          end,
        ),
      }))
      .filter(({ cutOffs, isolations }) => cutOffs.length || isolations.length);
  }
}

export interface Isolation {
  switches: number[];
  /** Empty if all of those switches are `adrift`. */
  vlans: VlanSet;
  hosts: number;
  /** Those with no cable of any kind to the rest. */
  adrift: number[];
  byGroup: Map<VlanSet, number[]>;
}

function follow(graph: Graph, { epochs, outlets }: GraphChanges, standing: Standing): GraphHistory {
  const history = historyOf(graph, epochs, standing);
  return { ...history, graph, epochs, outlets: outletHistories(graph, history, outlets) };
}

function isFaulty({ looping, groups, outlets }: GraphHistory): boolean {
  return (
    looping[0] ||
    outlets.length > 0 ||
    groups.some(({ cohorts }) => cohorts.some(({ positions }) => isCutOff(positions[0])))
  );
}

function isIsolated({ isolated }: Position): boolean {
  return isolated;
}

function lasts(intervals: Interval[]): boolean {
  return intervals.at(-1)?.to === Infinity;
}

function switchesAmong(members: Member[]): number[] {
  return members.flatMap((member) => member.switch ?? []);
}

function absenteesAmong(cohorts: Cohort[], isAway: (position: Position) => boolean): Absentees[] {
  return cohorts
    .filter(({ positions }) => positions.some(isAway))
    .map(({ members, positions }) => ({
      switches: switchesAmong(members),
      hosts: [],
      intervals: intervalsWhere(positions, isAway),
    }));
}

function hostsAmong(outlets: OutletHistory[], kind: 'cutOff' | 'isolated'): Absentees[] {
  const hosts = outlets.filter(({ outlet }) => outlet.host !== undefined);
  return [...groupBy(hosts, (history) => history[kind])].map(([intervals, alike]) => ({
    switches: [],
    hosts: alike.map(({ outlet }) => outlet.host!),
    intervals,
  }));
}

function cutOffIn({ cohorts, outlets }: GroupHistory): Absentees[] {
  return [...absenteesAmong(cohorts, isCutOff), ...hostsAmong(outlets, 'cutOff')];
}
