// The settings of one block, and how they combine with defaults and with a `set`.
import type { Place } from '../../network/diagnostic.js';
import type { TreeValue } from '../../network/model.js';
import { type ChannelMode, type ErrorCause } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import type { SettingValues } from '../../syntax/vocabulary/settings.js';

export interface PlacedValue extends TreeValue {
  place: Place;
  /** A `root` macro whose value is still to be worked out. */
  pending?: { diameter?: number };
}

export const PER_TREE = ['priority', 'cost', 'hello', 'max-age', 'forward-delay'] as const;
export type PerTreeWord = (typeof PER_TREE)[number];

/** By keyword, typed by the settings table. A setting that is not written is absent. `root` is a `priority` entry. */
export interface Settings
  extends
    Partial<Omit<SettingValues, PerTreeWord | 'root' | 'region' | 'recovery'>>,
    Partial<Record<PerTreeWord, PlacedValue[]>> {
  written: Partial<Record<string, Place>>;
  /** An index into the network's regions. */
  region?: number;
  /** False after `recovery off`. */
  recovery?: Time | false;
  /** From `uplinkfast rate N`. */
  rate?: number;
  /** From `channel-group N mode M`. */
  mode?: ChannelMode;
  /** From `recovery T for CAUSES`. */
  for?: ErrorCause[];
}

export const NO_SETTINGS: Settings = Object.freeze({ written: Object.freeze({}) });

export function hasPrefix(entry: TreeValue): boolean {
  return entry.vlans !== undefined || entry.instance !== undefined;
}

/** An own value without a prefix covers every tree, so nothing of the default is left. */
export function inherit(
  defaults: PlacedValue[] | undefined,
  own: PlacedValue[] | undefined,
): PlacedValue[] | undefined {
  if (!defaults || !own) return own ?? defaults;
  return own.every(hasPrefix) ? [...defaults, ...own] : own;
}

export function withDefaults(defaults: Settings, own: Settings): Settings {
  if (own === NO_SETTINGS) return defaults;
  if (defaults === NO_SETTINGS) return own;
  return overlay(own.recovery ? without(defaults, ['for']) : defaults, own, inherit);
}

/** After a `set`, which is like typing the commands on the switch: what it does not mention stays. */
export function withChange(before: Settings, change: Settings): Settings {
  const after = overlay(before, change, (old, added) => {
    if (!old || !added || added.every(hasPrefix)) return old && added ? [...old, ...added] : (added ?? old);
    // A macro without a prefix may have left values for single trees, which all share its place.
    const replaced = new Set(old.filter((entry) => !hasPrefix(entry)).map((entry) => entry.place));
    return [...old.filter((entry) => !replaced.has(entry.place)), ...added];
  });
  if (change.recovery) after.for = change.for;
  if (change.vlans || change.native) return without(after, ['access']);
  return change.access ? without(after, ['vlans', 'native']) : after;
}

export function without(settings: Settings, words: readonly Exclude<keyof Settings, 'written'>[]): Settings {
  if (!words.some((word) => word in settings)) return settings;
  const rest = { ...settings, written: { ...settings.written } };
  for (const word of words) {
    delete rest[word];
    delete rest.written[word];
  }
  return rest;
}

function overlay(under: Settings, over: Settings, join: typeof inherit): Settings {
  const merged = { ...under, ...over, written: { ...under.written, ...over.written } };
  for (const word of PER_TREE) if (under[word] && over[word]) merged[word] = join(under[word], over[word]);
  return merged;
}
