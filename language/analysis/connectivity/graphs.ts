// Builds a network's graphs, and finds what in them a change of a port, link or switch touches.
import { ensure, firstIndex, groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { LimitError, MAX_VLAN_PORTS } from '../../network/limits.js';
import type { Network, Port, PortRef } from '../../network/model.js';
import { joinsSwitches, linkOf, portKey, portOf } from '../../network/ports.js';
import { laterSwitches } from '../../network/scenario.js';
import type { VlanGroups } from '../../network/vlan-groups.js';
import { hasVlan } from '../../network/vlans.js';
import { Playback } from '../../simulation/record/playback.js';
import { treesOn, type NetworkState } from '../../simulation/record/state.js';
import type { RunSummary } from '../../simulation/simulate.js';
import { liveCables, neighboursOf } from './cables.js';
import { ANY_VLAN, carries, OPEN, statusOf, type Edge, type Graph, type Member, type Outlet } from './graph.js';

const built = new WeakMap<NetworkState, Graphs>();

/** Runs that start from one state share them, unless a `set` changes what the ports carry. */
export function graphsOf(network: Network, run: RunSummary): Graphs {
  if (laterSwitches(run.scenario).length) return new Graphs(network, run);
  return ensure(built, run.initial, () => new Graphs(network, run));
}

/** One group's place in its graph. */
interface Layer {
  graph: Graph;
  members: Member[];
  bySwitch: Map<number, Member>;
  /** The node of each link on which the group is tagged. */
  tagged: Map<number, number>;
}

export class Graphs {
  readonly groups: VlanGroups;
  /** The cables between switches, whatever they carry. */
  readonly cabling: Graph;
  readonly byVlan: Graph[];
  /** By `portKey`, each port's in order of group. */
  private readonly edges = new Map<number, Edge[]>();
  /** By the `portKey` of the port whose state they follow. */
  private readonly outlets = new Map<number, Outlet[]>();
  /** By group, and last the cabling's. */
  private readonly layers: Layer[];
  /** By link. */
  private readonly untagged = new Map<number, number>();
  private readonly start: Playback;
  /** The later forms of each switch that a `set` changes. */
  private readonly later;

  constructor(
    private readonly network: Network,
    run: RunSummary,
  ) {
    this.groups = run.plan.groups;
    this.start = new Playback(network, run);
    this.later = groupBy(laterSwitches(run.scenario), ({ index }) => index);
    const trunks = [...network.links.keys()].filter((link) => joinsSwitches(network.links[link]));
    this.checkSize(trunks);

    const leaks = this.leaks(trunks);
    const graphs = new Map<number, Graph>();
    this.layers = [...this.groups.list, []].map((vlans, group) => {
      const graph = ensure(graphs, leaks.find(group), () => ({
        nodeCount: 0,
        edges: [],
        groups: [],
        closedOutlets: [],
      }));
      const members: Member[] = [];
      graph.groups.push({ vlans, members });
      return { graph, members, bySwitch: new Map(), tagged: new Map() };
    });
    this.byVlan = [...graphs.values()];
    this.cabling = this.byVlan.pop()!;

    for (const link of trunks) this.addLink(link);
    network.hosts.forEach((_, host) => this.addHost(host));
    network.switches.forEach((_, sw) => this.addAccessPorts(sw));
    this.weigh(run.initial);
  }

  /** A port's edges: with a `group`, only those in it. */
  edgesOf(port: PortRef, group?: number): readonly Edge[] {
    const edges = this.edges.get(portKey(port.switch, port.port)) ?? [];
    if (group === undefined) return edges;
    const low = firstIndex(edges, (edge) => edge.group >= group);
    // A `set` of the native VLAN can make it tagged at one time and untagged at another.
    return edges.slice(low, low + 2).filter((edge) => edge.group === group);
  }

  outletsOf(port: PortRef): readonly Outlet[] {
    return this.outlets.get(portKey(port.switch, port.port)) ?? [];
  }

  graphOf(group: number): Graph {
    return this.layers[group].graph;
  }

  switchNode(sw: number, group: number): number | undefined {
    return this.layers[group].bySwitch.get(sw)?.node;
  }

  /** The edge by which some port of a link between switches carries frames with this tag, or with none. */
  edgeOnLink(link: number, tag: number | undefined): Edge | undefined {
    const group = tag === undefined ? undefined : (this.groups.indexOf(tag) ?? -1);
    return this.network.links[link].ends
      .flatMap((end) => (end.kind === 'port' ? this.edgesOf(end, group) : []))
      .find(({ tagged, vlan }) => vlan !== ANY_VLAN && tagged === (tag !== undefined));
  }

  private versionsOf(ref: PortRef): Port[] {
    const later = this.later.get(ref.switch) ?? [];
    return [portOf(this.network, ref), ...later.map(({ value }) => value.ports[ref.port])];
  }

  private portsOn(link: number): PortRef[] {
    return this.network.links[link].ends.filter((end) => end.kind === 'port');
  }

  private checkSize(trunks: number[]): void {
    let size = 0;
    for (const link of trunks)
      for (const end of this.portsOn(link)) size += this.groups.within(portOf(this.network, end).vlans).length;
    if (size <= MAX_VLAN_PORTS) return;
    const [count, limit] = [size, MAX_VLAN_PORTS].map((number) => number.toLocaleString('en'));
    throw new LimitError(
      `This network's trunk ports, each counted once for every group of unlike VLANs that it carries, come to ${count}; the limit is ${limit}. Prune VLANs from the trunks that do not need them.`,
    );
  }

  /** The groups that some link carries untagged at different ends. */
  private leaks(trunks: number[]): DisjointSets {
    const sets = new DisjointSets(this.groups.list.length + 1);
    for (const link of trunks) {
      const natives = this.portsOn(link)
        .flatMap((end) => this.versionsOf(end))
        .flatMap(({ native }) => this.groups.indexOf(native) ?? []);
      for (const group of natives) sets.join(natives[0], group);
    }
    return sets;
  }

  private memberOf(sw: number, group: number): Member {
    const layer = this.layers[group];
    let member = layer.bySwitch.get(sw);
    if (!member) {
      member = { node: layer.graph.nodeCount++, switch: sw, weight: 1, isRoot: false, outlets: [] };
      layer.bySwitch.set(sw, member);
      layer.members.push(member);
    }
    return member;
  }

  private addLink(link: number): void {
    this.network.links[link].ends.forEach((at, end) => {
      if (at.kind !== 'port') return;
      const edges: Edge[] = [];
      const add = (group: number, vlan: number, tagged: boolean): void => {
        const layer = this.layers[group];
        const { graph } = layer;
        const near = this.memberOf(at.switch, group).node;
        const far = ensure(tagged ? layer.tagged : this.untagged, link, () => graph.nodeCount++);
        const index = graph.edges.length;
        const edge: Edge = {
          kind: 'edge',
          graph,
          index,
          switch: at.switch,
          port: at.port,
          link,
          end,
          group,
          vlan,
          tagged,
          near,
          far,
          initial: 0,
        };
        edge.initial = statusOf(edge, this.start);
        graph.edges.push(edge);
        edges.push(edge);
      };
      const versions = this.versionsOf(at);
      const groups =
        versions.length === 1
          ? this.groups.within(versions[0].vlans)
          : [...new Set(versions.flatMap(({ vlans }) => this.groups.within(vlans)))].sort((a, b) => a - b);
      for (const group of groups) {
        const vlan = this.groups.lowest(group);
        for (const tagged of [false, true])
          if (versions.some((port) => carries(port, vlan, tagged))) add(group, vlan, tagged);
      }
      add(this.groups.list.length, ANY_VLAN, true);
      this.edges.set(portKey(at.switch, at.port), edges);
    });
  }

  private addHost(host: number): void {
    const { link, tagged, vlan } = this.network.hosts[host];
    const ports = link === undefined ? [] : this.portsOn(link);
    if (ports.length === 1) {
      const port = portOf(this.network, ports[0]);
      const own = tagged ? vlan : port.native;
      const group = this.groups.indexOf(own);
      if (group !== undefined && this.versionsOf(ports[0]).some((version) => carries(version, own, tagged)))
        this.addOutlet(group, this.memberOf(ports[0].switch, group), ports[0], own, { host });
      return;
    }
    const edge = ports.length ? this.edgeOnLink(link!, tagged ? vlan : undefined) : undefined;
    if (!edge) return;
    const member: Member = { node: edge.far, switch: undefined, weight: 0, isRoot: false, outlets: [] };
    this.layers[edge.group].members.push(member);
    this.addOutlet(edge.group, member, edge, tagged ? vlan : portOf(this.network, edge).native, { host });
  }

  private addAccessPorts(sw: number): void {
    const { ports } = this.network.switches[sw];
    const access = [...ports.keys()].filter(
      (port) => ports[port].mode === 'access' && hasVlan(ports[port].vlans, ports[port].native),
    );
    for (const equal of groupBy(access, (port) => 2 * ports[port].native + Number(ports[port].portFast)).values()) {
      const { native, portFast } = ports[equal[0]];
      const group = this.groups.indexOf(native);
      const uncabled = equal.filter((port) => ports[port].link === undefined);
      if (group === undefined || !uncabled.length) continue;
      const hasOnlyHosts = (port: number): boolean => {
        const link = linkOf(this.network, { switch: sw, port });
        return link !== undefined && !link.down && !joinsSwitches(link);
      };
      const twin = portFast ? undefined : equal.find(hasOnlyHosts);
      const at = { switch: sw, port: uncabled[0] };
      this.addOutlet(group, this.memberOf(sw, group), at, native, { accessPorts: uncabled.length, twin });
    }
  }

  private addOutlet(
    group: number,
    member: Member,
    at: PortRef,
    vlan: number,
    { host, accessPorts = 0, twin }: Partial<Outlet>,
  ): void {
    const { graph } = this.layers[group];
    const outlet: Outlet = {
      kind: 'outlet',
      graph,
      member,
      switch: at.switch,
      port: at.port,
      vlan,
      host,
      accessPorts,
      twin,
      initial: 0,
    };
    outlet.initial = statusOf(outlet, this.start);
    member.outlets.push(outlet);
    if (outlet.initial !== OPEN) graph.closedOutlets.push(outlet);
    for (const port of twin === undefined ? [at.port] : [at.port, twin])
      ensure(this.outlets, portKey(at.switch, port), () => []).push(outlet);
  }

  private weigh(initial: NetworkState): void {
    const neighbours = neighboursOf(this.network.switches.length, liveCables(this.network, initial));
    this.layers.forEach(({ members, bySwitch }, group) => {
      members.sort((a, b) => (a.switch ?? initial.powered.length) - (b.switch ?? initial.powered.length));
      for (const [sw, member] of bySwitch) {
        const isCabling = group === this.groups.list.length;
        const tree = isCabling
          ? treesOn(initial, sw)[0]
          : initial.trees[this.start.treeOf(sw, this.groups.lowest(group)) ?? -1];
        member.isRoot = tree?.bridges.get(sw)?.root.switch === sw;
        for (const other of neighbours[sw]) if (!bySwitch.has(other)) member.weight++;
      }
    });
  }
}
