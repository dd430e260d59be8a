import { MAX_PORT_NUMBER } from './limits.js';
import { nameKey } from './names.js';

interface PortKind {
  short: string;
  /** The first is what IOS prints. */
  long: string[];
  /** Mb/s */
  speed?: number;
}

// An abbreviation means the first kind that it fits: `F` is FastEthernet, `Tw` TwoGigabitEthernet, `Fo` Forty.
const KINDS: readonly PortKind[] = [
  { short: 'Et', long: ['Ethernet'], speed: 10 },
  { short: 'Fa', long: ['FastEthernet'], speed: 100 },
  { short: 'Gi', long: ['GigabitEthernet', 'GigE'], speed: 1_000 },
  { short: 'Te', long: ['TenGigabitEthernet', 'TenGigE'], speed: 10_000 },
  { short: 'Tw', long: ['TwoGigabitEthernet', 'TwoGigE'], speed: 2_500 },
  { short: 'Fi', long: ['FiveGigabitEthernet', 'FiveGigE'], speed: 5_000 },
  { short: 'Twe', long: ['TwentyFiveGigE', 'TwentyFiveGigabitEthernet'], speed: 25_000 },
  { short: 'Fo', long: ['FortyGigabitEthernet', 'FortyGigE'], speed: 40_000 },
  { short: 'Fif', long: ['FiftyGigE', 'FiftyGigabitEthernet'], speed: 50_000 },
  { short: 'Hu', long: ['HundredGigE', 'HundredGigabitEthernet'], speed: 100_000 },
  { short: 'Fou', long: ['FourHundredGigE'], speed: 400_000 },
  { short: 'Po', long: ['Port-channel', 'PortChannel'] },
];
const JUNOS_SPEEDS = new Map(Object.entries({ fe: 100, ge: 1_000, xe: 10_000 }));

const BY_ABBREVIATION = new Map<string, PortKind>();
for (const kind of KINDS.toReversed())
  for (const long of kind.long)
    for (let length = 1; length <= long.length; length++)
      BY_ABBREVIATION.set(long.slice(0, length).toLowerCase(), kind);

function splitCiscoName(name: string): { kind: PortKind; position: string } | undefined {
  const match = /^([a-z]+(?:-[a-z]+)?) ?(\d[\d/.:]*)$/i.exec(name);
  if (!match) return undefined;
  const letters = match[1].toLowerCase();
  const position = match[2];
  // `g0/1` is Cisco's, but `p1`, `e1`, `eth0` and `port1` are names of their own.
  if (letters === 'p' || letters === 'por' || letters === 'port') return undefined;
  if (!position.includes('/') && (letters.length === 1 || letters === 'eth' || letters === 'ether')) return undefined;
  const kind = BY_ABBREVIATION.get(letters);
  return kind && { kind, position };
}

/** `GigabitEthernet0/1`, `Gig 0/1` and `gi0/1` all give `Gi0/1`. A name of no Cisco kind stays as it is. */
export function canonicalPortName(name: string): string {
  const parts = splitCiscoName(name);
  return parts ? parts.kind.short + parts.position : name;
}

/** Equal for two spellings of one port. */
export function portNameKey(name: string): string {
  return nameKey(canonicalPortName(name));
}

/** `GigabitEthernet0/1` for `Gi0/1`. A name of no Cisco kind stays as it is. */
export function longPortName(name: string): string {
  const parts = splitCiscoName(name);
  return parts ? parts.kind.long[0] + parts.position : name;
}

/** In Mb/s, where the name tells. */
export function speedOfPortName(name: string): number | undefined {
  const parts = splitCiscoName(name);
  if (!parts) return /^..-\d/.test(name) ? JUNOS_SPEEDS.get(name.slice(0, 2).toLowerCase()) : undefined;
  // IOS's 10 Mb/s ports have a slot; an `Ethernet1` is another vendor's, of any speed.
  return parts.kind.short === 'Et' && !parts.position.includes('/') ? undefined : parts.kind.speed;
}

export function isPortChannel(name: string): boolean {
  return splitCiscoName(name)?.kind.short === 'Po';
}

/** Sorts as text in the order of port names: digits compared as numbers, and port channels last. */
function sortKey(name: string): string {
  const padded = name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return (isPortChannel(name) ? '1' : '0') + padded;
}

/**
 * The number of each of one switch's ports, in the order given. Taken in order of their names, each gets the last
 * number in its name, or one more than the port before it if that is higher. Given numbers are kept and skipped.
 */
export function numberPorts(ports: readonly { name: string; number?: number }[]): number[] {
  const numbers = ports.map((port) => port.number ?? 0);
  const taken = new Set(numbers);
  const open = ports.flatMap(({ name, number }, index) => (number ? [] : [{ index, key: sortKey(name) }]));
  open.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  let previous = 0;
  let spare = 1;
  for (const { index } of open) {
    const inName = Number(ports[index].name.match(/\d+/g)?.at(-1) ?? 0);
    let number = Math.max(inName <= MAX_PORT_NUMBER ? inName : 0, previous + 1);
    while (taken.has(number)) number++;
    previous = number;
    if (number > MAX_PORT_NUMBER) {
      while (taken.has(spare)) spare++;
      number = spare;
    }
    taken.add((numbers[index] = number));
  }
  return numbers;
}
