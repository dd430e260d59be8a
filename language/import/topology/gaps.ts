// Reports the ports that must have a cable to another switch, and for which none was found.
import { DisjointSets } from '../../base/disjoint-sets.js';
import { listOf } from '../../base/text.js';
import { isPortChannel } from '../../network/port-names.js';
import { groupBy } from '../../base/collections.js';
import type { Notes } from '../../device/notes.js';
import { type LogicalSwitch, vpcOf } from './switches.js';
import { type CableList, mayBeCabled } from '../cabling/cables.js';
import { channelOf, type Device, interfaceOf, isRouted, membersOf, portNames, rowsOf } from '../devices/device.js';
import type { LogicalLink } from './links.js';

export function reportGaps(switches: LogicalSwitch[], links: LogicalLink[], cabling: CableList, notes: Notes): void {
  const ends = links.flatMap((link) => link.ends);
  const bySwitch = groupBy(ends, ({ sw }) => sw);
  const cabled = new Set(cabling.cables.flatMap((cable) => cable.ends.map(({ device }) => device)));
  for (const sw of switches) {
    const linked = new Set(bySwitch.get(sw)?.map(({ device, port }) => `${port} ${device.name}`));
    for (const device of sw.devices) {
      const seen = new Set(device.output.neighbors.map(({ port }) => channelOf(device, port) ?? port));
      const open = portNames(device).filter(
        (port) =>
          !channelOf(device, port) &&
          !linked.has(`${port} ${device.name}`) &&
          !seen.has(port) &&
          !cabling.cableAt({ device, port }) &&
          vpcOf(device, port) !== 'peer-link' &&
          mayBeCabled(device, port),
      );
      reportOpenPorts(device, open, notes);
    }
    if (bySwitch.has(sw) || switches.length === 1) continue;
    if (cabled.has(sw.devices[0]) && portNames(sw.devices[0]).some((port) => isRouted(sw.devices[0], port)))
      notes.info('routed-only', sw.at, `Every cable of ${sw.name} is routed, so it stands alone.`);
    else
      notes.warn(
        'cabling-missing',
        sw.at,
        `No cable of ${sw.name} was found. Add "show cdp neighbors", or a .topo with its links.`,
      );
  }
  for (const [device, [first, ...more]] of groupBy(
    ends.filter((end) => !end.sw && !isRouted(end.device, end.port)),
    (end) => end.device,
  ))
    if (more.length)
      notes.info(
        'host-split',
        device.at,
        `${device.name} is taken not to bridge, so each of its links ends in a host of its own, such as ${first.label}.`,
      );
}

/** Whether the switches are joined only with the help of routed links. */
export function splitByRouting(switches: LogicalSwitch[], links: LogicalLink[], cabling: CableList): boolean {
  const peers = switches.map(({ devices }) => devices);
  const cables = cabling.cables.map(({ ends }) => ends.map(({ device }) => device));
  const indexes = new Map([...new Set([...peers, ...cables].flat())].map((device, index) => [device, index]));
  const joinsAll = (groups: Device[][]): boolean => {
    const sets = new DisjointSets(indexes.size);
    for (const group of [...peers, ...groups])
      for (const device of group) sets.join(indexes.get(group[0])!, indexes.get(device)!);
    return peers.every(([device]) => sets.find(indexes.get(device)!) === sets.find(0));
  };
  return joinsAll(cables) && !joinsAll(links.map(({ ends }) => ends.flatMap(({ sw, device }) => (sw ? device : []))));
}

function reportOpenPorts(device: Device, ports: string[], notes: Notes): void {
  const quiet: string[] = [];
  for (const port of ports) {
    const row = rowsOf(device, port).find(({ role, tree }) => role && role !== 'designated' && !tree.stale);
    const settings = interfaceOf(device, port);
    const used = !isPortChannel(port) || membersOf(device, port).length > 0;
    if (row)
      notes.warn(
        'cabling-missing',
        row.at,
        `${device.name}:${port} has the role ${row.role}, but its cable was not found, so the model lacks it.`,
      );
    else if (settings?.mode === 'trunk' && settings.portFast !== 'trunk' && used && !device.node)
      notes.warn(
        'cabling-missing',
        settings.at,
        `No cable was found for the trunk ${device.name}:${port}, so it is left out.`,
      );
    else if (rowsOf(device, port).length) quiet.push(port);
  }
  if (quiet.length)
    notes.info(
      'port-left-out',
      rowsOf(device, quiet[0])[0].at,
      `Designated ports of ${device.name} with no known neighbour are left out: ${listOf(quiet)}.`,
    );
}
