// Cables from CDP and LLDP. Either end's table is enough.
import { ensure, groupBy, sole } from '../../base/collections.js';
import { listOf } from '../../base/text.js';
import type { FileLine, Notes } from '../../device/notes.js';
import type { Neighbor } from '../../device/output.js';
import { nameKey } from '../../network/names.js';
import { FACTORY_NAME, interfaceName, PLATFORMS } from '../../vendors/index.js';
import {
  channelOf,
  type Device,
  type Devices,
  interfaceOf,
  isRouted,
  isStandIn,
  kindOf,
  rowsOf,
} from '../devices/device.js';
import { shortName } from '../devices/identify.js';
import { type CableEnd, cableEndName, type CableList } from './cables.js';

interface NeighborCable {
  at: FileLine;
  near: CableEnd;
  far: CableEnd;
}

export function cableNeighbors(devices: Devices, cabling: CableList, notes: Notes): void {
  const fullNames = new Map<Device, string>();
  const entries = [...devices.all].flatMap((device) => neighborCables(device, devices, cabling, fullNames, notes));
  const named = entries.filter(({ far }) => far.port);
  const views = [...named, ...named.map(({ at, near, far }) => ({ at, near: far, far: near }))];
  for (const seen of groupBy(views, ({ near }) => cableEndName(near)).values()) {
    const [{ at, near }] = seen;
    const others = [...new Map(seen.map(({ far }) => [identityOf(far), far])).values()];
    if (others.length < 2 || [near, ...others].some((cableEnd) => cabling.cableAt(cableEnd))) continue;
    const hub = devices.add(`hub-${near.device.name}`, at, { kind: 'hub' });
    for (const cableEnd of [near, ...others]) cabling.add({ at, from: 'neighbors', ends: [cableEnd, { device: hub }] });
    if ([near, ...others].every(({ device, port }) => isRouted(device, port))) continue;
    const names = listOf(others.map(cableEndName));
    notes.warn(
      'cabling-guessed',
      at,
      `${cableEndName(near)} is a neighbour of ${names}, so they are taken to share a hub.`,
    );
  }
  for (const { at, near, far } of named) cabling.add({ at, from: 'neighbors', ends: [near, far] });

  const reverse = groupBy(entries, ({ near }) => near.device);
  // LLDP may give the far port as an index; the far end's own table then names it.
  for (const { at, near, far } of entries.filter((entry) => !entry.far.port)) {
    if (cabling.cableAt(near)) continue;
    const answers = (reverse.get(far.device) ?? []).filter(
      (one) => one.far.device === near.device && one.near !== near && !cabling.cableAt(one.near),
    );
    cabling.add({ at, from: 'neighbors', ends: [near, answers[0]?.near ?? far] });
    if (answers.length > 1)
      notes.warn(
        'cabling-guessed',
        at,
        `Which port of ${far.device.name} faces ${cableEndName(near)} is not given; they are paired in order.`,
      );
  }
}

/** CDP and LLDP may spell one port of another maker's device in two ways. */
function identityOf(cableEnd: CableEnd): string {
  return cableEnd.device.os || interfaceName(cableEnd.port ?? '') ? cableEndName(cableEnd) : cableEnd.device.name;
}

/** The spelling that names one of the neighbour's ports, or else one that its platform could have. */
function farPortOn(far: Device, { farPort, spellings }: Neighbor): string | undefined {
  if (!far.os) return farPort;
  const { portName, freeNames } = PLATFORMS[far.os];
  const names = [...spellings, farPort ?? ''].flatMap((text) => portName(text) ?? []);
  const known = names.find((name) => interfaceOf(far, name) ?? rowsOf(far, name).length);
  return known ?? (freeNames ? undefined : names[0]) ?? farPort;
}

/** Many tables give no capabilities; an edge port, or a port named by its address, then marks a host. */
function isStation({ isSwitch, port, farPort, spellings }: Neighbor, device: Device): boolean {
  const own = channelOf(device, port) ?? port;
  if (rowsOf(device, own).some(({ edge, tree }) => edge && !tree.stale)) return true;
  const { mode, portFast = 'off', bpduGuard } = interfaceOf(device, own) ?? {};
  const isEdge = portFast === 'access' || portFast === 'trunk' || !!bpduGuard;
  const isNamed = !!farPort || /^\d+$/.test(spellings[0] ?? '');
  return isSwitch === undefined ? isEdge || (!isNamed && mode !== 'trunk') : !isSwitch;
}

/** `edge1.east` and `edge1.west` are two switches. */
function toldApart(
  found: Device,
  { name, at }: Neighbor,
  devices: Devices,
  fullNames: Map<Device, string>,
  notes: Notes,
): Device {
  if (!name.includes('.')) return found;
  const known = ensure(fullNames, found, () => name);
  const [a, b] = [known, name].map(nameKey);
  if (a.startsWith(b) || b.startsWith(a)) return found;
  if (!isStandIn(found) || found.node) {
    notes.warn('name-guessed', at, `${known} and ${name} are both taken for ${found.name}.`);
    return found;
  }
  devices.alias((found.name = known), found);
  return devices.add(name, at);
}

function neighborCables(
  device: Device,
  devices: Devices,
  cabling: CableList,
  fullNames: Map<Device, string>,
  notes: Notes,
): NeighborCable[] {
  const stations: Neighbor[] = [];
  // Whole names first: a truncated name can then be matched to a device that one of them added.
  const neighbors = device.output.neighbors.toSorted((a, b) => Number(!!a.cut) - Number(!!b.cut));
  const entries = neighbors.flatMap((neighbor): NeighborCable[] => {
    const { at, name, port, farPort, cut, os } = neighbor;
    const near = { device, port };
    let far = devices.find(name, cut);
    if (far && !cut) far = toldApart(far, neighbor, devices, fullNames, notes);
    if (!far && /^switch$/i.test(shortName(name))) {
      // Any number of switches may still have this name, so only the ports can tell which one it is.
      const answers = ({ output }: Device): boolean =>
        output.neighbors.some(
          (one) =>
            one.port === farPort &&
            one.farPort === port &&
            (FACTORY_NAME.test(shortName(one.name)) || devices.find(one.name) === device),
        );
      far =
        sole(devices.all.filter((other) => other !== device && answers(other))) ??
        devices.add(`Switch-at-${device.name}-${port}`, at);
    }
    if (!far) {
      if (kindOf(device) !== 'switch' || isRouted(device, port) || /^m(gmt|anagement|a\d)/i.test(farPort ?? ''))
        return [];
      // A port that is not designated receives BPDUs, so its neighbour is a switch whatever it advertises.
      const hearsBpdus = rowsOf(device, channelOf(device, port) ?? port).some(
        ({ role }) => role && role !== 'designated',
      );
      if (!hearsBpdus && isStation(neighbor, device)) {
        stations.push(neighbor);
        return [];
      }
      far = devices.add(shortName(name), at);
      if (!cut && name.includes('.')) fullNames.set(far, name);
    }
    far.os ??= os;
    // A lab's nodes also see each other over its management network.
    if (device.node && far.node && !cabling.cableAt(near)) return [];
    return [{ at, near, far: { device: far, port: farPortOn(far, neighbor) } }];
  });
  if (stations.length) {
    const names = listOf([...new Set(stations.map(({ name }) => shortName(name)))]);
    notes.info(
      'neighbor-left-out',
      stations[0].at,
      `Neighbours of ${device.name} that are not switches are left out: ${names}.`,
    );
  }
  return entries;
}
