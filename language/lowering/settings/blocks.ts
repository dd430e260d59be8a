// Reads the settings between a pair of braces.
import type { AstNode } from 'langium';
import type { Place } from '../../network/diagnostic.js';
import { MAX_PREFIXED_SETTINGS } from '../../network/limits.js';
import type { TreePrefix } from '../../network/scenario.js';
import { formatVlans, subtractVlans } from '../../network/vlans.js';
import type { Block, Prefix, Setting } from '../../syntax/generated/ast.js';
import { pastLimit, replaceWith } from '../../syntax/messages.js';
import { placeOf, placeOfPart, spanning } from '../../syntax/text/places.js';
import { explainMisplaced } from '../../syntax/vocabulary/misplaced.js';
import {
  CHANNEL_NUMBER,
  INSTANCE_NUMBER,
  settingIn,
  VLAN_NUMBER,
  type Scope,
  type SettingWord,
} from '../../syntax/vocabulary/settings.js';
import { BadValue, readInteger, readValue, readVlans } from '../../syntax/vocabulary/values.js';
import type { Reporter } from '../reporter.js';
import { reportBarePrefix, reportNeedlessPrefix } from './bare-prefix.js';
import { NO_SETTINGS, type PerTreeWord, type PlacedValue, type Settings } from './settings.js';

export interface BlockContext {
  report: Reporter;
  /** The index of the region that a `region` setting names. */
  findRegion?(name: string, place: Place): number | undefined;
}

/** The value, or undefined after reporting the error at that property of the node. */
export function accept<T, N extends AstNode>(
  value: T | BadValue,
  node: N,
  part: keyof N & string,
  report: Reporter,
): T | undefined {
  if (!(value instanceof BadValue)) return value;
  const place = placeOfPart(node, part);
  return report.error(value.code, value.message, place, replaceWith(place, value.suggestion));
}

export function readPrefix(prefix: Prefix | undefined, report: Reporter): TreePrefix | undefined {
  if (!prefix) return {};
  if (prefix.kind.toLowerCase() === 'instance') {
    const instance = accept(readInteger(prefix.value, 'The instance', INSTANCE_NUMBER), prefix, 'value', report);
    return instance === undefined ? undefined : { instance };
  }
  const vlans = accept(readVlans(prefix.value), prefix, 'value', report);
  if (vlans?.length === 0) return report.error('bad-value', 'Name at least one VLAN here.', placeOf(prefix));
  return vlans && { vlans };
}

/** Leaves `port` blocks, and a region's instances, to the caller. */
export function readBlock(block: Block | undefined, scope: Scope, context: BlockContext): Settings {
  if (!block?.items.length) return NO_SETTINGS;
  const { report } = context;
  const settings: Settings = { written: {} };
  let prefixed = 0;
  for (let i = 0; i < block.items.length; i++) {
    const item = block.items[i];
    if (item.$type === 'Ports') continue;
    if (item.prefix && ++prefixed > MAX_PREFIXED_SETTINGS) {
      report.add(pastLimit('A block', MAX_PREFIXED_SETTINGS, 'settings with a prefix', placeOf(item)));
      break;
    }
    if (item.key) readSetting(item, item.key.toLowerCase(), scope, settings, context);
    else if (scope === 'host' && item.prefix!.kind.toLowerCase() === 'vlan') readHostVlan(item, settings, report);
    else reportBarePrefix(item, block.items[i + 1], scope, report);
  }
  const trunk = settings.written.vlans ?? settings.written.native;
  if (settings.written.access && trunk) {
    const message = 'A port is either an access port or a trunk. Keep access, or keep vlans and native.';
    report.error('conflicting-settings', message, settings.written.access, report.removal(settings.written.access));
  }
  return settings;
}

function readHostVlan(item: Setting, settings: Settings, report: Reporter): void {
  const vlan = accept(readInteger(item.prefix!.value, "A host's VLAN", VLAN_NUMBER), item.prefix!, 'value', report);
  if (vlan !== undefined) store(settings, 'vlan', vlan, placeOf(item), report);
}

function readSetting(item: Setting, word: string, scope: Scope, settings: Settings, context: BlockContext): void {
  const { report } = context;
  const place = placeOf(item);
  const spec = settingIn(scope, word);
  if (!spec) {
    // In a host's block `vlan N` parses as a prefix but is a setting, so the fix must keep it.
    const wrong = scope === 'host' ? spanning(placeOfPart(item, 'key'), place) : place;
    return report.error('misplaced', explainMisplaced(word, scope), wrong, report.removal(wrong));
  }
  if (scope === 'region' && word === 'vlans') return;
  if (item.prefix && !spec.perTree) return reportNeedlessPrefix(word, placeOf(item.prefix), place, report);

  const option = optionOf(item, spec, report);
  const value = valueOf(item, spec, scope, context);
  if (value === undefined) return;
  if (!spec.perTree) {
    if (option !== undefined) Object.assign(settings, { [spec.option!.word]: option });
    return store(settings, word, value, place, report);
  }
  const prefix = readPrefix(item.prefix, report);
  if (!prefix) return;
  settings.written[word] = place;
  if (word !== 'root')
    return addEntry(settings, word as PerTreeWord, { value: value as number, ...prefix, place }, report);
  const entry: PlacedValue = {
    value: 0,
    ...prefix,
    place,
    macro: value as PlacedValue['macro'],
    pending: { diameter: option as number | undefined },
  };
  addEntry(settings, 'priority', entry, report);
  if (option === undefined) return;
  addEntry(settings, 'max-age', entry, report);
  addEntry(settings, 'forward-delay', entry, report);
}

function optionOf(item: Setting, { word, option }: SettingWord, report: Reporter): unknown {
  if (item.option === undefined) return undefined;
  const read = (text: string): unknown =>
    accept(
      readValue(text, option!.list ? `${word} ${option!.word}` : `The ${option!.word}`, option!.value),
      item,
      'option',
      report,
    );
  return option!.list ? item.option.split(',').map(read) : read(item.option);
}

function valueOf(item: Setting, spec: SettingWord, scope: Scope, { report, findRegion }: BlockContext): unknown {
  const off = item.toggle?.toLowerCase() === 'off';
  if (item.value === undefined) return spec.word === 'guard' ? 'none' : !off;
  if (spec.word === 'region') return findRegion?.(item.value, placeOfPart(item, 'value'));
  if (spec.word === 'guard' && scope !== 'port' && item.value.toLowerCase() === 'root') {
    const message =
      'Root guard has no form for a whole switch. Put it on the ports that face away from the root: port Gi0/1 { guard root }.';
    return report.error('misplaced', message, placeOf(item));
  }
  if (spec.word === 'portfast' && scope !== 'port') {
    const message =
      'Bridge Assurance has no form for a whole switch. Put it on the ports that face switches: port Gi0/1 { portfast network }.';
    return report.error('misplaced', message, placeOf(item));
  }
  if (spec.word === 'channel-group' && !/\p{L}/u.test(item.value)) {
    const number = accept(readInteger(item.value, spec.word, CHANNEL_NUMBER), item, 'value', report);
    return number && `Po${number}`;
  }
  const what = scope === 'port' && spec.word === 'priority' ? "A port's priority" : spec.word;
  const value = accept(readValue(item.value, what, spec.value), item, 'value', report);
  return off && value !== undefined ? 'none' : value;
}

function store(settings: Settings, word: string, value: unknown, place: Place, report: Reporter): void {
  const earlier = settings.written[word];
  if (earlier) reportOverridden(word, earlier, place, report);
  settings.written[word] = place;
  (settings as unknown as Record<string, unknown>)[word] = value;
}

function addEntry(settings: Settings, word: PerTreeWord, entry: PlacedValue, report: Reporter): void {
  const kept = (settings[word] ?? []).filter((earlier) => {
    if (!covers(entry, earlier)) return true;
    // No warning: a macro whose timer is overridden still gives the priority.
    if (earlier.macro && word !== 'priority') return false;
    const trees = earlier.vlans ? ` in VLAN ${formatVlans(earlier.vlans)}` : '';
    reportOverridden(word + trees, earlier.place, entry.place, report, earlier.pending?.diameter === undefined);
    return false;
  });
  kept.push(entry);
  settings[word] = kept;
}

function covers({ vlans, instance }: PlacedValue, earlier: PlacedValue): boolean {
  if (!vlans || !earlier.vlans) return vlans === earlier.vlans && instance === earlier.instance;
  return (
    earlier.vlans[0][0] >= vlans[0][0] &&
    earlier.vlans[0][0] <= vlans[vlans.length - 1][1] &&
    !subtractVlans(earlier.vlans, vlans).length
  );
}

function reportOverridden(what: string, earlier: Place, later: Place, report: Reporter, removable = true): void {
  const message = `${what} is set again on line ${later.line}, and the later one wins.`;
  report.warning(
    'duplicate-setting',
    message,
    earlier,
    removable ? report.removal(earlier, 'Remove the earlier one') : undefined,
  );
}
