// Values as any platform prints them.
import type { InputLine } from '../../device/notes.js';
import type { PrintedId } from '../../device/output.js';
import { MAX_VLAN, vlanSet, type VlanSet } from '../../network/vlans.js';

/** `1,3,10-20` or `none`. MST instances are written the same way, and start at 0. */
export function parseList(text: string, least = 1): VlanSet | undefined {
  const items = text.replaceAll(' ', '').split(',').filter(Boolean);
  if (items[0] === 'none') return [];
  const ranges: [number, number][] = [];
  for (const item of items) {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    const range: [number, number] = [Number(first), Number(last)];
    if (!(range[0] >= least && range[0] <= range[1] && range[1] <= MAX_VLAN)) return undefined;
    ranges.push(range);
  }
  return ranges.length ? vlanSet(ranges) : undefined;
}

/** Twelve hex digits in any grouping, or six bytes that have lost their leading zeros. */
export function macIn(text: string): number | undefined {
  const bytes = text.split(':');
  const digits = bytes.length === 6 ? bytes.map((byte) => byte.padStart(2, '0')).join('') : text.replace(/[ .:-]/g, '');
  return /^[\da-f]{12}$/i.test(digits) ? parseInt(digits, 16) : undefined;
}

export function idOf(priority: string | number, address: string): PrintedId | undefined {
  const mac = macIn(address);
  return mac !== undefined && Number(priority) <= 65_535 ? { priority: Number(priority), mac } : undefined;
}

/** `32768.0005867150d0`; with `radix` 16, `8000.2:0:0:0:1:30` or `0x8000.6C:3B:6B:7B:F0:AA`. */
export function dottedId(text: string | undefined, radix = 10): PrintedId | undefined {
  const [, priority, mac] = /^(?:0x)?([\da-f]{1,5}) ?\.([\da-f:-]{11,17})/i.exec(text ?? '') ?? [];
  return priority ? idOf(parseInt(priority, radix), mac) : undefined;
}

/** What these lines say if they are JSON. Nothing about its shape is known. */
export function jsonIn(lines: InputLine[]): unknown {
  if (!/^ *[[{]/.test(lines[0]?.text ?? '')) return undefined;
  try {
    return JSON.parse(lines.map(({ text }) => text).join('\n'));
  } catch {
    return undefined;
  }
}

export function field(value: unknown, ...path: string[]): unknown {
  return path.reduce(
    (from, key) => (from && Object.hasOwn(from, key) ? (from as Record<string, unknown>)[key] : undefined),
    value,
  );
}

/** A string or a number, as text. */
export function textAt(value: unknown, ...path: string[]): string {
  const found = field(value, ...path);
  return typeof found === 'object' || found === undefined ? '' : `${found}`.slice(0, 200);
}

/** A list, or a lone item as a list of one. */
export function listAt(value: unknown, ...path: string[]): unknown[] {
  return [field(value, ...path) ?? []].flat();
}
