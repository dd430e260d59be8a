// Whether frames pass both ways between two stations at one moment.
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Network } from '../../network/model.js';
import { attachmentsOf, joinsSwitches } from '../../network/ports.js';
import type { Station } from '../../network/scenario.js';
import type { Playback } from '../../simulation/record/playback.js';
import { isWorking } from '../../simulation/record/state.js';
import { vlanBetween } from '../../simulation/traffic/stations.js';
import { carries, OPEN, statusOf } from './graph.js';
import type { Graphs } from './graphs.js';

/** Where a station's frames enter a VLAN. */
interface Ingress {
  vlan: number;
  group: number;
  switch?: number;
  /** Missing on a switch that has no trunk for the VLAN. */
  node: number | undefined;
}

export function reaches(network: Network, graphs: Graphs, playback: Playback, from: Station, to: Station): boolean {
  const onSwitch = (sw: number, vlan: number): Ingress | undefined => {
    const group = graphs.groups.indexOf(vlan);
    return group === undefined ? undefined : { vlan, group, switch: sw, node: graphs.switchNode(sw, group) };
  };
  const ofHost = (host: number): Ingress | undefined => {
    const { link, tagged, vlan } = network.hosts[host];
    if (joinsSwitches(network.links[link!])) {
      const edge = graphs.edgeOnLink(link!, tagged ? vlan : undefined);
      return (
        edge && {
          vlan: tagged ? vlan : playback.switches[edge.switch].ports[edge.port].native,
          group: edge.group,
          node: edge.far,
        }
      );
    }
    const { ends } = network.links[link!];
    const index = ends.findIndex(({ kind }) => kind === 'port');
    const end = ends[index];
    if (end?.kind !== 'port' || !isWorking(playback.wiresOf(link!)[index])) return undefined;
    const port = playback.switches[end.switch].ports[end.port];
    const own = tagged ? vlan : port.native;
    const open = carries(port, own, tagged) && playback.stateOf(end.switch, end.port, own) === 'forwarding';
    return open ? onSwitch(end.switch, own) : undefined;
  };

  if (![from, to].every((station) => isUp(network, playback, station))) return false;
  if (from.kind === 'host' && to.kind === 'host') {
    const [a, b] = [network.hosts[from.host], network.hosts[to.host]];
    if (a.link === b.link && a.tagged === b.tagged && (!a.tagged || a.vlan === b.vlan)) return true;
  }
  const [a, b] = [from, to].map((station) =>
    station.kind === 'host' ? ofHost(station.host) : onSwitch(station.switch, vlanBetween(network, from, to)),
  );
  if (!a || !b) return false;
  // The VLANs of one group behave alike, but each is a network of its own.
  if (a.vlan !== b.vlan && a.group === b.group) return false;
  if (a.switch !== undefined && a.switch === b.switch && a.vlan === b.vlan) return true;
  const graph = graphs.graphOf(a.group);
  if (a.node === undefined || b.node === undefined || graph !== graphs.graphOf(b.group)) return false;
  const sets = new DisjointSets(graph.nodeCount);
  for (const edge of graph.edges) if (statusOf(edge, playback) === OPEN) sets.join(edge.near, edge.far);
  return sets.find(a.node) === sets.find(b.node);
}

function isUp(network: Network, playback: Playback, station: Station): boolean {
  if (station.kind === 'switch') return playback.isPowered(station.switch);
  return attachmentsOf(network, station).some(({ link, end }) => isWorking(playback.wiresOf(link)[end!]));
}
