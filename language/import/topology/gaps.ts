// The ports and switches for which no cable was found.
import { groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { listOf } from '../../base/text.js';
import type { Notes } from '../../device/notes.js';
import { MAX_MEMBERS } from '../../network/limits.js';
import { type CableList, mayBeCabled } from '../cabling/cables.js';
import {
  channelOf,
  type Device,
  interfaceOf,
  isChannel,
  isRouted,
  membersOf,
  portNames,
  type PortRow,
  rowsOf,
} from '../devices/device.js';
import type { AccessPort } from './access-ports.js';
import { type LinkEnd, linkEndOf, type LogicalLink, portNameOf } from './links.js';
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

const CURE = 'Add "show cdp neighbors" or "show lldp neighbors", a list of cables in CSV, or a .topo with the links.';

function noCable(names: string): string {
  return `No cable of ${names} was found. ${CURE}`;
}

/** Where no input has a cable: one warning, and the ports that seem to lead to other switches. */
export function findLooseTrunks(open: Map<LogicalSwitch, LinkEnd[]>, notes: Notes): LinkEnd[] {
  const message = `No input has any cabling, so the switches stand alone and no result about the network means anything. ${CURE} The trunks are listed at the end of the result, to be joined there.`;
  notes.warn('cabling-missing', [...open.keys()][0].at, message);
  const loose = [...open.values()]
    .flat()
    .filter(
      ({ device, port, rows }) =>
        isTrunk(device, port!) || hearsBpdus(device, port!) || (!device.config && rows.some(({ edge }) => !edge)),
    );
  return loose.map((end) => ({
    ...end,
    label: portNameOf(end.settings, end.port!),
    members: Math.min(MAX_MEMBERS, end.physical.length),
  }));
}

function isTrunk(device: Device, port: string): boolean {
  const { mode, portFast } = interfaceOf(device, port) ?? {};
  return mode === 'trunk' && portFast !== 'trunk' && (!isChannel(device, port) || membersOf(device, port).length > 0);
}

function hearsBpdus(device: Device, port: string): PortRow | undefined {
  return rowsOf(device, port).find(({ role, tree }) => role && role !== 'designated' && !tree.stale);
}

export function reportGaps(switches: LogicalSwitch[], links: LogicalLink[], cabling: CableList, notes: Notes): void {
  const ends = links.flatMap((link) => link.ends);
  const linked = new Set(ends.map(({ sw }) => sw));
  const cabled = new Set(cabling.cables.flatMap((cable) => cable.ends.map(({ device }) => device)));
  for (const sw of switches) {
    if (linked.has(sw) || switches.length === 1) continue;
    if (cabled.has(sw.device) && portNames(sw.device).some((port) => isRouted(sw.device, port)))
      notes.info('routed-only', sw.at, `Every cable of ${sw.name} is routed, so it stands alone.`);
    else notes.warnOf('cabling-missing', sw.at, sw.name, noCable(sw.name), noCable);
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
    const row = hearsBpdus(device, port);
    const label = `${device.name}:${port}`;
    if (row)
      notes.warnOf(
        'cabling-missing',
        row.at,
        label,
        `${label} has the role ${row.role}, but its cable was not found, so the model lacks it.`,
        (all) => `${all} hear another switch, but their cables were not found, so the model lacks them. ${CURE}`,
      );
    else if (isTrunk(device, port) && !device.node)
      notes.warnOf(
        'cabling-missing',
        interfaceOf(device, port)!.at,
        label,
        `No cable was found for the trunk ${label}, so it is left out.`,
        (all) => `No cable was found for the trunks ${all}, so they are left out. ${CURE}`,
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
