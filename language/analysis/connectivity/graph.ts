// The network as frames see it. A node is a switch in one group of VLANs, or a link under one tag; an edge is a port
// in one group. Ends that disagree about the untagged VLAN thus join two VLANs, as they really do.
import { ensure } from '../../base/collections.js';
import type { Network, Port } from '../../network/model.js';
import type { Scenario, Station } from '../../network/scenario.js';
import { hasVlan, type VlanSet } from '../../network/vlans.js';
import type { Playback } from '../../simulation/record/playback.js';
import { switchVersions } from '../../network/vlan-groups.js';
import { DisjointSets } from '../../base/disjoint-sets.js';

// An edge's status. A silenced port sends or hears nothing; one without carrier does neither.
export const SENDS = 1;
export const HEARS = 2;
export const FORWARDS = 4;
export const CABLED = SENDS | HEARS;
export const OPEN = CABLED | FORWARDS;

export interface Edge {
  switch: number;
  port: number;
  link: number;
  end: number;
  group: number;
  /** The lowest VLAN of its group. */
  vlan: number;
  tagged: boolean;
}

export class Graph {
  readonly edges: Edge[] = [];
  /** By edge: its switch's node and its link's. */
  readonly near: number[] = [];
  readonly far: number[] = [];
  /** Switch nodes come first. */
  readonly switchNodes: number;
  /** By link. */
  readonly edgesOfLink: number[][];
  private readonly linkNodes = new Map<number, number>();

  constructor(
    readonly network: Network,
    readonly groups: VlanSet[],
    scenario: Scenario,
  ) {
    this.switchNodes = groups.length * network.switches.length;
    const replaced = new Map<number, Set<Port[]>>();
    if (switchVersions(network, scenario) !== network.switches) {
      for (const event of scenario.events)
        for (const { index, value } of event.kind === 'set' ? event.switches : [])
          ensure(replaced, index, () => new Set()).add(value.ports);
    }
    this.edgesOfLink = network.links.map(({ ends }, link) => {
      const first = this.edges.length;
      ends.forEach((at, end) => {
        if (at.kind !== 'port') return;
        const port = network.switches[at.switch].ports[at.port];
        const later = replaced.has(at.switch)
          ? [...replaced.get(at.switch)!].map((ports) => ports[at.port])
          : undefined;
        for (let group = 0; group < groups.length; group++) {
          const vlan = groups[group][0][0];
          for (let tagged = 0; tagged < 2; tagged++)
            if (carries(port, vlan, !!tagged) || later?.some((version) => carries(version, vlan, !!tagged)))
              this.add({ switch: at.switch, port: at.port, link, end, group, vlan, tagged: !!tagged });
        }
      });
      const added: number[] = [];
      for (let edge = first; edge < this.edges.length; edge++) added.push(edge);
      return added;
    });
  }

  get nodeCount(): number {
    return this.switchNodes + this.linkNodes.size;
  }

  private add(edge: Edge): void {
    const key = this.linkKey(edge.link, edge.tagged ? edge.group : undefined);
    let node = this.linkNodes.get(key);
    if (node === undefined) this.linkNodes.set(key, (node = this.nodeCount));
    this.edges.push(edge);
    this.near.push(this.switchNode(edge.switch, edge.group));
    this.far.push(node);
  }

  private linkKey(link: number, group: number | undefined): number {
    return link * (this.groups.length + 1) + (group ?? this.groups.length);
  }

  switchNode(sw: number, group: number): number {
    return group * this.network.switches.length + sw;
  }

  status(index: number, playback: Playback): number {
    const edge = this.edges[index];
    const { carrier, sendLoss, receiveLoss } = playback.wiresOf(edge.link)[edge.end];
    if (!carrier || !carries(playback.switches[edge.switch].ports[edge.port], edge.vlan, edge.tagged)) return 0;
    const forwards = playback.stateOf(edge.switch, edge.port, edge.vlan) === 'forwarding';
    return (sendLoss < 1 ? SENDS : 0) | (receiveLoss < 1 ? HEARS : 0) | (forwards ? FORWARDS : 0);
  }

  statuses(playback: Playback): Uint8Array {
    const statuses = new Uint8Array(this.edges.length);
    for (let edge = 0; edge < statuses.length; edge++) statuses[edge] = this.status(edge, playback);
    return statuses;
  }

  /** Whether frames pass both ways between two stations. `vlan` is the one that a switch uses. */
  joins(playback: Playback, from: Station, to: Station, vlan: number): boolean {
    const [a, b] = [from, to].map((station) => this.nodeOf(playback, station, vlan));
    if (a === undefined || b === undefined) return false;
    const sets = new DisjointSets(this.nodeCount);
    this.statuses(playback).forEach((status, edge) => status === OPEN && sets.join(this.near[edge], this.far[edge]));
    return a === b || (a >= 0 && b >= 0 && sets.find(a) === sets.find(b));
  }

  /** Negative for a link that no switch shares with the host. */
  private nodeOf(playback: Playback, station: Station, switchVlan: number): number | undefined {
    const groupOf = (vlan: number): number => this.groups.findIndex((vlans) => hasVlan(vlans, vlan));
    if (station.kind === 'switch')
      return playback.isPowered(station.switch) && groupOf(switchVlan) >= 0
        ? this.switchNode(station.switch, groupOf(switchVlan))
        : undefined;
    const { link, tagged, vlan } = this.network.hosts[station.host];
    if (link === undefined || (tagged && groupOf(vlan) < 0)) return undefined;
    const wire =
      playback.wiresOf(link)[
        this.network.links[link].ends.findIndex((end) => end.kind === 'host' && end.host === station.host)
      ];
    if (!wire.carrier || wire.sendLoss >= 1 || wire.receiveLoss >= 1) return undefined;
    const key = this.linkKey(link, tagged ? groupOf(vlan) : undefined);
    return this.linkNodes.get(key) ?? -1 - key;
  }
}

function carries(port: Port, vlan: number, tagged: boolean): boolean {
  return tagged === (vlan !== port.native) && hasVlan(port.vlans, vlan);
}
