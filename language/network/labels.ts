// What results call things, for people. names.ts has the spellings that a file can read back.
import { listOf } from '../base/text.js';
import type { Network, PortRef } from './model.js';
import type { Station, Target } from './scenario.js';
import { countVlans, formatVlans, type VlanSet } from './vlans.js';

/** `VLAN 3`, `VLANs 1,3,5` */
export function vlanLabel(vlans: VlanSet): string {
  const most = 12;
  const count = countVlans(vlans);
  if (vlans.length <= most) return `${count === 1 ? 'VLAN' : 'VLANs'} ${formatVlans(vlans)}`;
  const shown = vlans.slice(0, most / 2);
  return `VLANs ${formatVlans(shown)} and ${count - countVlans(shown)} more`;
}

export function switchNames(network: Network, switches: number[]): string {
  return listOf(switches.map((index) => network.switches[index].name));
}

export function linkNames(network: Network, links: number[]): string {
  return listOf(links.map((index) => network.links[index].name));
}

/** `C:p2` */
export function portLabel(network: Network, ref: PortRef): string {
  const sw = network.switches[ref.switch];
  return `${sw.name}:${sw.ports[ref.port].name}`;
}

export function stationLabel(network: Network, station: Station): string {
  return station.kind === 'switch' ? network.switches[station.switch].name : network.hosts[station.host].name;
}

export function targetLabel(network: Network, target: Target): string {
  if (target.kind === 'link') {
    const link = network.links[target.link];
    if (target.member === undefined) return link.name;
    const { name, ends } = link.channel![target.member];
    if (target.side === undefined) return name;
    const { end, port } = ends[target.side];
    const owner = link.ends[end];
    return owner.kind === 'host' ? stationLabel(network, owner) : `${network.switches[owner.switch].name}:${port}`;
  }
  return target.kind === 'port' ? portLabel(network, target) : stationLabel(network, target);
}

/** From Mb/s: `100 Mb/s`, `2.5 Gb/s` */
export function formatSpeed(speed: number): string {
  return speed >= 1000 ? `${speed / 1000} Gb/s` : `${speed} Mb/s`;
}
