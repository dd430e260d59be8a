// Cables from CDP and LLDP. Either end's table is enough.
import { listOf } from '../../base/text.js';
import { groupBy } from '../../base/collections.js';
import { sole } from '../../device/unique-names.js';
import type { Notes, Source } from '../../device/notes.js';
import type { Neighbor } from '../../device/output.js';
import { interfaceName } from '../../vendors/ios/values.js';
import { type Cabling, type Jack, jackName } from './cables.js';
import { channelOf, type Device, type Devices, isRouted, roleOf, rowsOf } from '../devices/device.js';
import { FACTORY_NAME, shortName } from '../devices/identify.js';

interface Sighting {
  at: Source;
  near: Jack;
  far: Jack;
}

export function cableNeighbors(devices: Devices, cabling: Cabling, notes: Notes): void {
  const sightings = [...devices.all].flatMap((device) => sightingsOf(device, devices, cabling, notes));
  const named = sightings.filter(({ far }) => far.port);
  const views = [...named, ...named.map(({ at, near, far }) => ({ at, near: far, far: near }))];
  for (const seen of groupBy(views, ({ near }) => jackName(near)).values()) {
    const [{ at, near }] = seen;
    const others = [...new Map(seen.map(({ far }) => [identityOf(far), far])).values()];
    if (others.length < 2 || [near, ...others].some((jack) => cabling.cableAt(jack))) continue;
    const hub = devices.add(`hub-${near.device.name}`, at, { role: 'hub' });
    for (const jack of [near, ...others]) cabling.add({ at, from: 'neighbors', ends: [jack, { device: hub }] });
    if ([near, ...others].every(({ device, port }) => isRouted(device, port))) continue;
    const names = listOf(others.map(jackName));
    notes.warn(
      'cabling-guessed',
      at,
      `${jackName(near)} is a neighbour of ${names}, so they are taken to share a hub.`,
    );
  }
  for (const { at, near, far } of named) cabling.add({ at, from: 'neighbors', ends: [near, far] });

  const reverse = groupBy(sightings, ({ near }) => near.device);
  // LLDP may give the far port as an index; the far end's own table then names it.
  for (const { at, near, far } of sightings.filter((sighting) => !sighting.far.port)) {
    if (cabling.cableAt(near)) continue;
    const answers = (reverse.get(far.device) ?? []).filter(
      (one) => one.far.device === near.device && one.near !== near && !cabling.cableAt(one.near),
    );
    cabling.add({ at, from: 'neighbors', ends: [near, answers[0]?.near ?? far] });
    if (answers.length > 1)
      notes.warn(
        'cabling-guessed',
        at,
        `Which port of ${far.device.name} faces ${jackName(near)} is not given; they are paired in order.`,
      );
  }
}

/** CDP and LLDP may spell one port of another maker's device in two ways. */
function identityOf(jack: Jack): string {
  return interfaceName(jack.port ?? '') ? jackName(jack) : jack.device.name;
}

function sightingsOf(device: Device, devices: Devices, cabling: Cabling, notes: Notes): Sighting[] {
  const stations: Neighbor[] = [];
  // Whole names come first, so that a cut one finds the switch that they add.
  const neighbors = device.shown.neighbors.toSorted((a, b) => Number(!!a.cut) - Number(!!b.cut));
  const sightings = neighbors.flatMap((neighbor): Sighting[] => {
    const { at, name, port, farPort, cut, os } = neighbor;
    const near = { device, port };
    let far = devices.find(name, cut);
    if (!far && /^switch$/i.test(shortName(name))) {
      // Any number of switches may still have this name, so only the ports can tell which one it is.
      const answers = ({ shown }: Device): boolean =>
        shown.neighbors.some(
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
      if (roleOf(device) !== 'switch' || isRouted(device, port) || /^m(gmt|anagement|a\d)/i.test(farPort ?? ''))
        return [];
      // Only BPDUs make a port anything but designated.
      const hearsBpdus = rowsOf(device, channelOf(device, port) ?? port).some(
        ({ role }) => role && role !== 'designated',
      );
      if (neighbor.isSwitch === false && !hearsBpdus) {
        stations.push(neighbor);
        return [];
      }
      far = devices.add(shortName(name), at);
    }
    far.os ??= os;
    // A lab's nodes also see each other over its management network.
    if (device.node && far.node && !cabling.cableAt(near)) return [];
    return [{ at, near, far: { device: far, port: farPort } }];
  });
  if (stations.length) {
    const names = listOf([...new Set(stations.map(({ name }) => shortName(name)))]);
    notes.info(
      'neighbor-left-out',
      stations[0].at,
      `Neighbours of ${device.name} that are not switches are left out: ${names}.`,
    );
  }
  return sightings;
}
