// show mac address-table
import type { Line } from '../../base/lines.js';
import { stationLabel } from '../../network/labels.js';
import { formatMac } from '../../network/mac.js';
import type { Network } from '../../network/model.js';
import { hasVlan } from '../../network/vlans.js';
import type { Traffic } from '../../simulation/record/run.js';
import { instanceVlans, type Selection } from '../selection.js';
import { columns, dashes, type ShowContext } from './context.js';

export interface MacRow {
  vlan: number;
  mac: string;
  port: string;
  station: string;
  /** How many addresses the row stands for. */
  stations: number;
}

export function macRows(network: Network, traffic: Traffic | undefined, index: number, selection: Selection): MacRow[] {
  const sw = network.switches[index];
  const vlans = selection.instance === undefined ? selection.vlans : instanceVlans(network, sw, selection.instance);
  return (traffic?.macTables?.[index] ?? [])
    .filter(({ vlan }) => !vlans || hasVlan(vlans, vlan))
    .map(({ vlan, station, port }) => {
      const { mac, stations } =
        station.kind === 'host' ? network.hosts[station.host] : { ...network.switches[station.switch], stations: 1 };
      return {
        vlan,
        mac: formatMac(mac),
        port: sw.ports[port].name,
        station: stationLabel(network, station),
        stations,
      };
    })
    .sort((a, b) => a.vlan - b.vlan || (a.mac < b.mac ? -1 : 1));
}

export function* macView({ network, outcome, index, selection }: ShowContext): Generator<Line> {
  const widths = [-4, 2, 17, 11, 11];
  const rows = macRows(network, outcome, index, selection);
  yield* ['          Mac Address Table', dashes([43]), ''];
  yield columns(widths, 'Vlan', '', 'Mac Address', 'Type', 'Ports', 'Station');
  yield columns(widths, '----', '', '-----------', '--------', '-----', '-------');
  for (const { vlan, mac, port, station, stations } of rows)
    yield columns(
      widths,
      vlan,
      '',
      mac,
      'DYNAMIC',
      port,
      stations > 1 ? `${station} (${stations} addresses)` : station,
    );
  yield `Total Mac Addresses for this criterion: ${rows.reduce((sum, { stations }) => sum + stations, 0)}`;
}
