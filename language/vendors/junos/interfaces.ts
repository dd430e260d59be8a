// The `vlans`, `bridge-domains` and `interfaces` hierarchies.
import { ensure } from '../../base/collections.js';
import { interfaceIn, type Config, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import type { Notes } from '../../device/notes.js';
import { ALL_VLANS, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { parseList } from '../common/values.js';
import { portName } from './names.js';
import type { Statement, Statements } from './statements.js';

export interface Names {
  /** The VLANs of a name, a number, a range or `all`. */
  vlans(word: string): VlanSet | undefined;
  /** The ports of a name, or of an `interface-range`. */
  ports(word: string): string[];
}

export function readNames(statements: Statements, config: Config): Names {
  const vlans = new Map<string, VlanSet>([
    ['default', vlanSet([1])],
    ['all', ALL_VLANS],
  ]);
  const ranges = new Map<string, Set<string>>();
  for (const { text, at } of statements.list) {
    const [, name, ids] = /^(?:vlans|bridge-domains) (\S+) vlan-(?:id|id-list|range) (\d[\d -]*)$/.exec(text) ?? [];
    const numbers = ids && parseList(ids.replaceAll(' ', ','));
    if (numbers) vlans.set(name, numbers);
    if (numbers) config.vlans = unionVlans(config.vlans, numbers);
    const [, range, members] = /^interfaces interface-range (\S+) member(?:-range)? (.+)/.exec(text) ?? [];
    const ports = range ? expand(members) : [];
    statements.spend(ports.length, at);
    for (const port of ports) ensure(ranges, range, () => new Set()).add(port);
  }
  return {
    vlans: (word) => vlans.get(word) ?? parseList(word),
    ports: (word) => [...(ranges.get(word) ?? [portName(word) ?? []].flat())],
  };
}

/** `ge-0/0/1`, `ge-0/0/1 to ge-0/0/9` or `"ge-0/0/[1-4,7]"`. */
function expand(text: string): string[] {
  const [, stem, list] =
    /^"?(\S{1,20}\/)\[?([\d,-]+)\]?"?$/.exec(text.replace(/^(\S+\/)(\d+) to \1(\d+)$/, '$1$2-$3')) ?? [];
  const numbers = (parseList(list ?? '', 0) ?? []).flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i),
  );
  return numbers.slice(0, IMPORT_LIMITS.interfaces).flatMap((number) => portName(stem + number) ?? []);
}

export function readInterfaces(statements: Statements, names: Names, config: Config, notes: Notes): void {
  const members = new Map<Interface, VlanSet>();
  const join = (port: Interface, vlans: VlanSet): unknown =>
    members.set(port, unionVlans(members.get(port) ?? [], vlans));
  for (const { text, at } of statements.list) {
    const [, vlan, member] = /^(?:vlans|bridge-domains) (\S+) interface (\S+)/.exec(text) ?? [];
    for (const name of vlan ? names.ports(member) : []) join(interfaceIn(config, name, at), names.vlans(vlan) ?? []);
    if (/^interfaces interface-range \S+ member/.test(text) && !expand(text.split(/ member\S* /)[1] ?? '').length)
      notes.warnOfLine('refused-line', at, 'This range of interfaces cannot be read, so its commands are left out.');

    const [, owner, setting = ''] = /^interfaces (?:interface-range )?(\S+)(?: (.+))?/.exec(text) ?? [];
    const ports = owner ? names.ports(owner).map((name) => interfaceIn(config, name, at)) : [];
    statements.spend(ports.length, at);
    const listed = /^unit \d+ (?:family (?:ethernet-switching|bridge) )?(?:vlan members|vlan-id(?:-list)?) (.+)/.exec(
      setting,
    )?.[1];
    const lists = listed?.split(' ').map(names.vlans) ?? [];
    if (ports.length && lists.includes(undefined))
      notes.warnOfLine(
        'refused-line',
        at,
        'This names a VLAN that the configuration does not define, and which is left out.',
      );
    for (const port of ports) {
      for (const list of lists) join(port, list ?? []);
      if (setting.startsWith('description ')) port.description = { ...at, text: setting };
      else readSetting(port, setting, at, names);
    }
  }
  for (const port of config.interfaces.values()) {
    const vlans = members.get(port);
    port.routed ??= !port.channel && !vlans && !config.partial ? true : undefined;
    if (port.routed === false) port.mode ??= 'access';
    if (port.mode === 'trunk') port.allowed = unionVlans(vlans ?? [], vlanSet(port.native ? [port.native] : []));
    else port.access = vlans?.[0]?.[0];
    config.switching ||= port.routed === false;
  }
}

function readSetting(port: Interface, setting: string, at: Statement['at'], names: Names): void {
  const word = (form: RegExp): string | undefined => form.exec(setting)?.[1];
  if (/^(unit 0 )?disable$/.test(setting)) port.shutdown = true;
  if (
    /^unit \d+ (family (ethernet-switching|bridge)|encapsulation vlan-bridge)|^encapsulation \S*-bridge/.test(setting)
  )
    port.routed = false;
  if (/ (interface|port)-mode trunk$|encapsulation (extended-)?vlan-bridge$/.test(setting)) port.mode = 'trunk';
  if (/ link-mode half-duplex$/.test(` ${setting}`)) port.halfDuplex = true;
  const native = word(/native-vlan-id (\S+)$/);
  if (native) port.native = names.vlans(native)?.[0]?.[0];
  const bundle = portName(word(/^\w+-options 802\.3ad (ae\d+)/) ?? '');
  if (bundle) port.channel = { name: bundle, mode: 'on', at };
  const lacp = word(/^aggregated-ether-options lacp ?(\w*)/);
  if (lacp !== undefined) port.channelMode = lacp === 'active' ? lacp : (port.channelMode ?? 'passive');
  const [, speed, unit] = /(?:^|-options )(?:link-)?speed (\d{1,3}(?:\.5)?)([mg])$/.exec(setting) ?? [];
  if (speed) port.speed = Number(speed) * (unit === 'g' ? 1000 : 1) || undefined;
}
