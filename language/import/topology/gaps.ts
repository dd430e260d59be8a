// The ports and switches for which no cable was found.
import { groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { listOf } from '../../base/text.js';
import type { Notes } from '../../device/notes.js';
import { isPortChannel } from '../../network/port-names.js';
import { type CableList, mayBeCabled } from '../cabling/cables.js';
import { channelOf, type Device, interfaceOf, isRouted, membersOf, portNames, rowsOf } from '../devices/device.js';
import type { AccessPort } from './access-ports.js';
import { type LinkEnd, linkEndOf, type LogicalLink } from './links.js';
import { type LogicalSwitch } from './switches.js';

/** The ports that may be up, and for which no cable is known. */
export function findOpenPorts(
  switches: LogicalSwitch[],
  links: LogicalLink[],
  cabling: CableList,
): Map<LogicalSwitch, LinkEnd[]> {
  const linked = groupBy(
    links.flatMap((link) => link.ends),
    ({ device }) => device,
  );
  const openOn = (sw: LogicalSwitch): LinkEnd[] => {
    const { device } = sw;
    const taken = new Set(linked.get(device)?.map(({ port }) => port));
    return portNames(device)
      .filter(
        (port) =>
          !channelOf(device, port) &&
          !taken.has(port) &&
          !cabling.cableAt({ device, port }) &&
          mayBeCabled(device, port),
      )
      .map((port) => linkEndOf([{ device, port }], port, sw, rowsOf(device, port)[0]?.at ?? device.at));
  };
  return new Map(switches.map((sw) => [sw, openOn(sw)]));
}

export function reportGaps(switches: LogicalSwitch[], links: LogicalLink[], cabling: CableList, notes: Notes): void {
  const ends = links.flatMap((link) => link.ends);
  const linked = new Set(ends.map(({ sw }) => sw));
  const cabled = new Set(cabling.cables.flatMap((cable) => cable.ends.map(({ device }) => device)));
  for (const sw of switches) {
    if (linked.has(sw) || switches.length === 1) continue;
    if (cabled.has(sw.device) && portNames(sw.device).some((port) => isRouted(sw.device, port)))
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
  const own = switches.map(({ device }) => device);
  const cables = cabling.cables.map(({ ends }) => ends.map(({ device }) => device));
  const indexes = new Map([...new Set([...own, ...cables.flat()])].map((device, index) => [device, index]));
  const joinsAll = (groups: Device[][]): boolean => {
    const sets = new DisjointSets(indexes.size);
    for (const group of groups) for (const device of group) sets.join(indexes.get(group[0])!, indexes.get(device)!);
    return own.every((device) => sets.find(indexes.get(device)!) === sets.find(0));
  };
  return joinsAll(cables) && !joinsAll(links.map(({ ends }) => ends.flatMap(({ sw, device }) => (sw ? device : []))));
}

/** Reports the open ports that the result lacks. */
export function reportLeftOut(open: LinkEnd[], kept: AccessPort[], notes: Notes): void {
  const isKept = new Set(kept.map(({ end }) => end));
  for (const [device, ends] of groupBy(
    open.filter((end) => !isKept.has(end)),
    (end) => end.device,
  )) {
    // What CDP or LLDP saw there has a note of its own.
    const seen = new Set(device.output.neighbors.map(({ port }) => channelOf(device, port) ?? port));
    reportPorts(
      device,
      ends.flatMap(({ port }) => (seen.has(port!) ? [] : port!)),
      notes,
    );
  }
}

function reportPorts(device: Device, ports: string[], notes: Notes): void {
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
