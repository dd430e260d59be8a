// Reads numbers, times, speeds and VLAN lists from their text.
import { formatMac, parseMac } from '../../network/mac.js';
import { nearest } from '../../network/names.js';
import { MILLISECOND, SECOND, type Time } from '../../network/time.js';
import { ALL_VLANS, MAX_VLAN, vlanSet, type VlanSet } from '../../network/vlans.js';
import { didYouMean, listed, shown, type Code } from '../messages.js';
import type { ValueKind } from './settings.js';

/** Why a text is not a value, and what was probably meant. */
export class BadValue {
  constructor(
    readonly code: Code,
    readonly message: string,
    readonly suggestion?: string,
  ) {}
}

const AMOUNT = /^(-?(?:\d+\.?\d*|\.\d+))(.*)$/;
const TIME_UNITS: readonly [RegExp, Time][] = [
  [/^(?:s|secs?|seconds?)?$/i, SECOND],
  [/^ms$/i, MILLISECOND],
  [/^[uµμ]s$/i, 1],
  [/^(?:mins?|minutes?)$/i, 60 * SECOND],
  [/^h$/i, 3_600 * SECOND],
];
const MEGABITS = new Map(Object.entries({ m: 1, g: 1_000, t: 1_000_000 }));
const MAX_SPEED = 10_000_000;

// What other vendors and the standards call the same choices.
// prettier-ignore
const SYNONYMS = new Map(Object.entries({
  ieee: 'stp', '802.1d': 'stp', classic: 'stp', '802.1w': 'rstp', rapid: 'rapid-pvst', rpvst: 'rapid-pvst',
  'pvst-rapid': 'rapid-pvst', mstp: 'mst', '802.1s': 'mst', unmanaged: 'none', disabled: 'none', backup: 'secondary',
}));

export function readInteger(text: string, what: string, { min, max }: { min: number; max: number }): number | BadValue {
  if (!/^-?\d+$/.test(text))
    return new BadValue('bad-value', `${what} must be a whole number from ${min} to ${max}, not ${shown(text)}.`);
  const value = Number(text);
  if (value >= min && value <= max) return Math.abs(value);
  const message = `${what} must be from ${min} to ${max}, not ${text.length > 20 ? shown(text) : text}.`;
  return new BadValue('out-of-range', message);
}

/** `500ms`, `1.5s`, `2min`; a bare number is seconds. */
export function parseTime(text: string): Time | undefined {
  const match = AMOUNT.exec(text);
  const unit = match && TIME_UNITS.find(([pattern]) => pattern.test(match[2]));
  return unit ? Math.round(Number(match[1]) * unit[1]) + 0 : undefined;
}

/** As it is written in a file: `500ms`, `1.5s`. */
export function writeTime(time: Time): string {
  return time > 0 && time < SECOND ? `${time / MILLISECOND}ms` : `${time / SECOND}s`;
}

export function readTime(
  text: string,
  what: string,
  range: { min: Time; max: Time; whole?: boolean },
): Time | BadValue {
  const time = parseTime(text);
  if (time === undefined) {
    const minutes = /^[\d.]+m$/i.test(text) ? `${text.slice(0, -1)}min` : undefined;
    const message = `${shown(text)} is not a time. Write it like 500ms, 1.5s or 2min.${didYouMean(minutes)}`;
    return new BadValue('bad-value', message, minutes);
  }
  if (time < range.min || time > range.max) {
    const message = `${what} must be from ${writeTime(range.min)} to ${writeTime(range.max)}, not ${shown(text)}.`;
    return new BadValue('out-of-range', message, writeTime(time < range.min ? range.min : range.max));
  }
  if (!range.whole || time % SECOND === 0) return Math.abs(time);
  const message = `${what} must be a whole number of seconds, as on a switch.`;
  return new BadValue('bad-value', message, writeTime(Math.round(time / SECOND) * SECOND));
}

/** In Mb/s. */
export function readSpeed(text: string): number | BadValue {
  const match = /^(\d+\.?\d*)([mgt])(?:bps|b|bit|b\/s|bit\/s|be|e|ig)?$/i.exec(text);
  if (!match) {
    const megabits = /^[1-9]\d{0,6}$/.test(text) ? Number(text) : undefined;
    const meant = megabits === undefined ? undefined : megabits >= 1_000 ? `${megabits / 1_000}G` : `${megabits}M`;
    const message = `${shown(text)} is not a speed. Write it with a unit, like 100M or 10G.${didYouMean(meant)}`;
    return new BadValue('bad-value', message, meant);
  }
  const speed = Number((Number(match[1]) * MEGABITS.get(match[2].toLowerCase())!).toPrecision(12));
  if (speed >= 0.001 && speed <= MAX_SPEED) return speed;
  return new BadValue('out-of-range', `The speed must be from 0.001M to 10T, not ${shown(text)}.`);
}

/** From 0 to 1. */
export function readShare(text: string): number | BadValue {
  const match = AMOUNT.exec(text);
  const percent = Number(match?.[1]);
  if (match?.[2] !== '%') {
    const meant =
      match && !match[2] ? `${percent < 1 ? Number((percent * 100).toPrecision(12)) : percent}%` : undefined;
    return new BadValue(
      'bad-value',
      `Write the share of lost frames as a percentage, like 30%.${didYouMean(meant)}`,
      meant,
    );
  }
  if (percent >= 0 && percent <= 100) return Math.abs(percent) / 100;
  return new BadValue('out-of-range', `The share of lost frames must be from 0% to 100%, not ${shown(text)}.`);
}

export function readMac(text: string): number | BadValue {
  const mac = parseMac(text);
  if (mac !== undefined) return mac;
  const digits = text.replace(/[.:-]/g, '').replace(/o/gi, '0');
  const meant = /^[\da-f]{12}$/i.test(digits) ? formatMac(parseInt(digits, 16)) : undefined;
  const forms = 'Write 12 hex digits as 0016.4748.dc80, 00:16:47:48:dc:80 or 00-16-47-48-DC-80.';
  return new BadValue('bad-value', `${shown(text)} is not a MAC address. ${forms}${didYouMean(meant)}`, meant);
}

export function readVlans(text: string): VlanSet | BadValue {
  if (/^all$/i.test(text)) return ALL_VLANS;
  if (/^none$/i.test(text)) return [];
  const ranges: [number, number][] = [];
  for (const item of text.split(',')) {
    const match = /^(\d+)(?:[-\u2012-\u2015]+(\d+))?$/.exec(item);
    if (!match)
      return new BadValue('bad-value', `${shown(item)} is not a VLAN or a range. Write a list like 1,3,10-20.`);
    const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
    if (Math.min(first, last) < 1 || Math.max(first, last) > MAX_VLAN)
      return new BadValue('out-of-range', `A VLAN must be from 1 to ${MAX_VLAN}, not ${shown(item)}.`);
    if (first > last) {
      const meant = text.replace(item, `${last}-${first}`);
      return new BadValue('bad-value', `The range ${first}-${last} runs backward. Put the lower VLAN first.`, meant);
    }
    ranges.push([first, last]);
  }
  return vlanSet(ranges);
}

export function readChoice(text: string, what: string, choices: readonly string[]): string | BadValue {
  const word = text.toLowerCase();
  if (choices.includes(word)) return word;
  const synonym = SYNONYMS.get(word);
  const meant = synonym && choices.includes(synonym) ? synonym : nearest(word, choices);
  return new BadValue(
    'bad-value',
    `${what} takes ${listed(choices, 'or')}, not ${shown(text)}.${didYouMean(meant)}`,
    meant,
  );
}

export function readValue(text: string, what: string, kind: ValueKind): number | string | VlanSet | BadValue {
  switch (kind.kind) {
    case 'integer':
      return readInteger(text, what, kind);
    case 'time':
      return readTime(text, what, kind);
    case 'choice':
      return readChoice(text, what, Object.keys(kind.choices));
    case 'toggle':
      return readChoice(text, what, [...Object.keys(kind.choices ?? {}), 'on', 'off']);
    case 'speed':
      return readSpeed(text);
    case 'mac':
      return readMac(text);
    case 'vlans':
      return readVlans(text);
    default:
      return text;
  }
}
