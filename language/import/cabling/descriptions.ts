// The last resort for cabling: interface descriptions that name another switch. Every such cable is marked a guess.
import { groupBy } from '../../base/collections.js';
import type { Interface } from '../../device/config.js';
import type { InputLine, Notes } from '../../device/notes.js';
import { naturally } from '../../device/unique-names.js';
import { PLATFORMS } from '../../vendors/index.js';
import {
  channelOf,
  type Device,
  type Devices,
  interfaceOf,
  isChannel,
  isRouted,
  kindOf,
  membersOf,
} from '../devices/device.js';
import { type CableEnd, cableEndName, type CableList, mayBeCabled } from './cables.js';

interface DescribedCable {
  at: InputLine;
  near: CableEnd;
  far: CableEnd;
  port: Interface;
}

export function cableDescriptions(devices: Devices, cabling: CableList, notes: Notes): void {
  const claims = devices.all.flatMap((device) => (device.node ? [] : describedCables(device, devices)));
  const byDevice = groupBy(claims, ({ near }) => near.device);
  const free = (cableEnd: CableEnd): boolean => !cabling.cableAt(cableEnd);
  const connect = ({ at, near }: DescribedCable, far: CableEnd): void => {
    cabling.add({ at, from: 'description', ends: [near, far] });
    const cable = `${cableEndName(near)} -- ${cableEndName(far)}`;
    notes.warnOf(
      'cabling-guessed',
      at,
      cable,
      `${cable} is guessed from this description.`,
      (cables) => `${cables} are guessed from descriptions, and marked so.`,
    );
  };
  // The surest first: ports named outright, then ends that name each other and are set up alike, then in order.
  for (const claim of claims) {
    const { near, far } = claim;
    const known = !far.device.config || interfaceOf(far.device, far.port);
    if (far.port && known && free(near) && free(far) && cableEndName(near) !== cableEndName(far)) connect(claim, far);
  }
  for (const fits of [alike, () => true]) {
    for (const claim of claims) {
      const answer =
        free(claim.near) &&
        byDevice
          .get(claim.far.device)
          ?.find(
            (other) =>
              other !== claim && other.far.device === claim.near.device && fits(claim, other) && free(other.near),
          );
      if (answer) connect(claim, answer.near);
    }
  }
  for (const claim of claims.filter(({ near }) => free(near))) {
    const { at, near, far } = claim;
    const message = `This description names ${far.device.name}, but no port there is known to face ${cableEndName(near)}; no cable is made.`;
    notes.warnOf(
      'cabling-missing',
      at,
      cableEndName(near),
      message,
      (ports) =>
        `The descriptions of ${ports} name switches with no port that is known to face them; no cables are made.`,
    );
  }
}

function alike(a: DescribedCable, b: DescribedCable): boolean {
  const look = ({ near, port }: DescribedCable): string =>
    JSON.stringify([!!channelOf(near.device, near.port), port.mode, port.access, port.allowed]);
  return look(a) === look(b);
}

function describedCables(device: Device, devices: Devices): DescribedCable[] {
  if (kindOf(device) !== 'switch') return [];
  const ports = [...(device.config?.interfaces.values() ?? [])].sort((a, b) => naturally(a.name, b.name));
  return ports.flatMap((port): DescribedCable[] => {
    if (membersOf(device, port.name).length || !mayBeCabled(device, port.name)) return [];
    const own = port.description && named(port.description, device, devices);
    const inherited = interfaceOf(device, channelOf(device, port.name))?.description;
    const far = own ?? (inherited && named(inherited, device, devices));
    if (!far || kindOf(far.device) !== 'switch' || (far.port && isRouted(far.device, far.port))) return [];
    const exact = own && !isChannel(far.device, far.port);
    const at = own ? port.description! : inherited!;
    return [{ at, port, near: { device, port: port.name }, far: exact ? far : { device: far.device } }];
  });
}

/** The device with the longest name in a description, and the first port that follows. Another device wins over `self`. */
function named({ text }: InputLine, self: Device, devices: Devices): CableEnd | undefined {
  const pieces = text
    .trim()
    .replace(/^\S+/, '')
    .split(/([^\p{L}\p{N}])/u, 80);
  let own: CableEnd | undefined;
  for (let length = Math.min(pieces.length, 15); length > 0; length--) {
    for (let start = 0; start + length <= pieces.length; start += 2) {
      const device = devices.named(pieces.slice(start, start + length).join(''));
      if (!device) continue;
      const after = pieces
        .slice(start + length)
        .join('')
        .matchAll(/(?<![a-z])[a-z]{1,30}(?:-channel)? ?\d[\d/]*/gi);
      // Some generators write `to GigabitEthernet0/1.sw2`.
      const before = /([a-z-]{1,30}[\d/]{1,20})\.$/i.exec(pieces.slice(0, start).join(''))?.[1] ?? '';
      const { portName, freeNames } = PLATFORMS[device.os ?? 'ios'];
      const words = [
        ...[...after].map(([word]) => word),
        before,
        ...pieces
          .slice(start + length)
          .join('')
          .split(/[\s:,()]+/),
      ];
      const port = words
        .map(portName)
        .find((name) => name && (interfaceOf(device, name) ?? (!freeNames && /\D/.test(name))));
      const cableEnd = { device, port };
      if (device !== self) return cableEnd;
      if (cableEnd.port) own ??= cableEnd;
      // Blank out its own name, so that no part of it is taken for another device's.
      pieces.fill('?', start, start + length);
    }
  }
  return own;
}
