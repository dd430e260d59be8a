// MAC addresses: those given must differ, and the rest are handed out in order of declaration.
import type { Place } from '../../network/diagnostic.js';
import { MAX_STATIONS } from '../../network/limits.js';
import { formatMac } from '../../network/mac.js';
import { named, pastLimit } from '../../syntax/messages.js';
import type { Drafts, HostDraft, SwitchDraft } from './drafts.js';

const FIRST_SWITCH_MAC = 0x0200_0000_0001;
const FIRST_HOST_MAC = 0x0200_0100_0001;
const LAST_MAC = 0xffff_ffff_ffff;

/** A host with `stations N` has N addresses in a row. */
interface AddressRange {
  first: number;
  last: number;
  name: string;
  place: Place;
}

export function assignMacs({ switches, hosts, report }: Drafts): { switches: number[]; hosts: number[] } {
  const given: AddressRange[] = [];
  let stations = 0;
  for (const { name, place, settings } of [...switches, ...hosts]) {
    const { mac, written, stations: count = 1 } = settings;
    if (settings.stations && stations <= MAX_STATIONS && (stations += count) > MAX_STATIONS)
      report.add(pastLimit('A file', MAX_STATIONS, 'stations', place));
    if (mac === undefined) continue;
    given.push({ first: mac, last: mac + count - 1, name, place: written.mac! });
    if (mac + count - 1 > LAST_MAC)
      report.error('out-of-range', `There are not ${count} addresses from this one up.`, written.mac!);
  }
  given.sort((a, b) => a.first - b.first);
  let highest: AddressRange | undefined;
  for (const each of given) {
    if (highest && each.first <= highest.last) {
      const message = `${named(highest.name)} and ${named(each.name)} both have the MAC address ${formatMac(each.first)}. Give each its own, or leave it out.`;
      report.error('duplicate-mac', message, each.place);
    }
    if (!highest || each.last > highest.last) highest = each;
  }
  return { switches: handOut(switches, FIRST_SWITCH_MAC, given), hosts: handOut(hosts, FIRST_HOST_MAC, given) };
}

function handOut(
  owners: readonly (SwitchDraft | HostDraft)[],
  first: number,
  given: readonly AddressRange[],
): number[] {
  let next = first;
  let passed = 0;
  return owners.map(({ settings: { mac, stations = 1 } }) => {
    if (mac !== undefined) return mac;
    for (; passed < given.length && given[passed].first < next + stations; passed++)
      next = Math.max(next, given[passed].last + 1);
    next += stations;
    return next - stations;
  });
}
