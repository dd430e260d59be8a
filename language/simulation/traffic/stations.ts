import type { Network, Switch } from '../../network/model.js';
import type { Station } from '../../network/scenario.js';
import { intersectVlans, unionVlans, type VlanSet } from '../../network/vlans.js';

/** Hosts and switches, numbered together: a stand-in for the MAC address. */
export type Address = number;

export function addressOf(network: Network, station: Station): Address {
  return station.kind === 'host' ? station.host : network.hosts.length + station.switch;
}

export function stationOf(network: Network, address: Address): Station {
  return address < network.hosts.length
    ? { kind: 'host', host: address }
    : { kind: 'switch', switch: address - network.hosts.length };
}

/** The VLAN in which `from` talks to `to`: a host's own; between switches, the lowest that both have on a cabled port. */
export function vlanBetween(network: Network, from: Station, to: Station): number {
  if (from.kind === 'host') return network.hosts[from.host].vlan;
  if (to.kind === 'host') return network.hosts[to.host].vlan;
  const carried = ({ ports }: Switch): VlanSet =>
    unionVlans(...ports.filter(({ link }) => link !== undefined).map(({ vlans }) => vlans));
  const common = intersectVlans(carried(network.switches[from.switch]), carried(network.switches[to.switch]));
  return (intersectVlans(common, network.vlans)[0] ?? network.vlans[0])[0];
}
