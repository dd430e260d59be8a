// RouterOS's `/export`.
import { groupBy } from '../../base/collections.js';
import type { Capture } from '../../device/capture.js';
import { interfaceIn, type Config, type Interface } from '../../device/config.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { overLimit, type InputLine, type Notes } from '../../device/notes.js';
import { costOfBandwidth } from '../../network/costs.js';
import { MAX_VLAN, unionVlans, vlanSet } from '../../network/vlans.js';
import { IN_CIST, resolveIeee } from '../common/defaults.js';
import { macIn, parseList } from '../common/values.js';
import type { ConfigReader } from '../platform.js';

interface Item {
  menu: string;
  verb: string;
  values: Map<string, string>;
  at: InputLine;
}

export function portName(text: string): string | undefined {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_. -]{0,62}$/u.test(text)) return undefined;
  // A bond called 1 would be taken for Po1.
  return (/\p{L}/u.test(text) ? text : `if${text}`).replaceAll(' ', '_');
}

export function valuesIn(text: string): Map<string, string> {
  return new Map(
    [...text.matchAll(/(?<![\w-])([\w-]{1,40})=(?:"([^"]*)"|([^\s\]]*))/g)].map(([, key, quoted, bare]) => [
      key,
      quoted ?? bare,
    ]),
  );
}

/** With the lines that end in a backslash joined. `set NAME` and `set [ find name=NAME ]` both give `find`. */
function itemsOf(lines: InputLine[]): Item[] {
  const items: Item[] = [];
  let [menu, text] = ['', ''];
  let first: InputLine | undefined;
  for (const line of lines) {
    first ??= line;
    text += line.text.trimStart();
    if (text.endsWith('\\') && text.length < IMPORT_LIMITS.lineLength) {
      text = text.slice(0, -1);
      continue;
    }
    const [, path, verb, rest = ''] = /^(\/[a-z\d/ -]{0,80}?)? ?(?:\b(add|set) (.*))?$/.exec(text) ?? [];
    if (path) menu = path.replaceAll('/', ' ').trim();
    if (verb) {
      const [found = '', name] = /^(?:\[ ?find [^\]]*?[\w-]+="?([^"\] ]+)[^\]]*\]|[^=\s]+(?= ))/.exec(rest) ?? [];
      items.push({ menu, verb, values: valuesIn(rest.slice(found.length)).set('find', name ?? found), at: first });
    }
    [text, first] = ['', undefined];
  }
  return items;
}

export function identityOf(lines: InputLine[]): Capture['hostname'] {
  const item = itemsOf(lines).findLast(({ menu, values }) => menu === 'system identity' && values.has('name'));
  return item && { name: item.values.get('name')!.slice(0, 63) || 'MikroTik', at: item.at };
}

export class RouterOsReader implements ConfigReader {
  private items: Item[] = [];
  private version: number[] | undefined;

  constructor(
    private readonly config: Config,
    private readonly notes: Notes,
  ) {}

  read({ lines }: Pick<Capture, 'lines'>): InputLine | undefined {
    for (const { text } of lines)
      this.version ??= /^#.{0,40} by RouterOS (\d+)\.(\d+)/.exec(text)?.slice(1).map(Number);
    const items = itemsOf(lines).filter(({ menu }) => menu.startsWith('interface'));
    this.items = this.items.concat(items);
    return items.at(-1)?.at;
  }

  /** The items of a menu, each with the values of the `set` commands that name it by `key`. */
  private menu(name: string, key: string): Item[] {
    const own = this.items.filter(({ menu }) => menu === `interface ${name}`);
    const changes = groupBy(own, ({ verb, values }) => verb === 'set' && values.get('find'));
    return own
      .filter(({ verb }) => verb === 'add')
      .map((item) => ({
        ...item,
        values: new Map([item, ...(changes.get(item.values.get(key)) ?? [])].flatMap(({ values }) => [...values])),
      }))
      .filter(({ values }) => values.get('disabled') !== 'yes');
  }

  private port(name: string | undefined, at: InputLine): Interface | undefined {
    const known = portName(name ?? '');
    return known ? interfaceIn(this.config, known, at) : undefined;
  }

  finish(): void {
    const { config, notes } = this;
    this.readPorts();
    const ports = groupBy(this.menu('bridge port', 'interface'), ({ values }) => values.get('bridge'));
    const size = ({ values }: Item): number => ports.get(values.get('name'))?.length ?? 0;
    const [bridge, ...others] = this.menu('bridge', 'name').sort((a, b) => size(b) - size(a));
    for (const port of config.interfaces.values()) port.routed = !port.channel;
    if (!bridge) return;
    for (const { at } of others.filter(size))
      notes.warnOfLine('not-modelled', at, 'Only the bridge with the most ports is modelled, and not this one.');
    const own = ports.get(bridge.values.get('name')) ?? [];
    this.readBridge(bridge);
    for (const item of own) this.readBridgePort(item);
    this.readVlans(bridge, own);
    resolveIeee(config, 'rstp', true);
  }

  private readPorts(): void {
    const ethernet = this.items.filter(({ menu }) => menu === 'interface ethernet');
    for (const { menu, values, at } of [...ethernet, ...this.menu('bonding', 'name')]) {
      const port = this.port(values.get('name') ?? values.get('find'), at);
      if (!port) continue;
      if (values.has('comment')) port.description = { ...at, text: `comment ${values.get('comment')}` };
      if (values.has('disabled')) port.shutdown = values.get('disabled') === 'yes';
      // A port that has been renamed still has the speed of its first name.
      if (values.has('name') && menu.endsWith('ethernet')) port.speed = speedOf(values.get('find')!);
      const slaves = values.get('slaves')?.split(',') ?? [];
      if (slaves.length && values.get('mode') === 'active-backup')
        this.notes.warnOfLine('not-modelled', at, 'An active-backup bond is modelled as a static channel.');
      for (const member of slaves.flatMap((name) => this.port(name, at) ?? []))
        member.channel = { name: port.name, mode: values.get('mode') === '802.3ad' ? 'active' : 'on', at };
    }
  }

  private readBridge({ values, at }: Item): void {
    const { config, version } = this;
    const protocol = values.get('protocol-mode') ?? 'rstp';
    config.switching = true;
    config.mode = protocol === 'mstp' ? 'mst' : protocol === 'stp' || protocol === 'none' ? protocol : 'rstp';
    config.mac = values.get('auto-mac') === 'no' ? macIn(values.get('admin-mac') ?? '') : undefined;
    const priority = numberOf(values.get('priority'), 65_535);
    // MSTP drops the low 12 bits.
    const step = config.mode === 'mst' ? 4096 : 1;
    if (priority !== undefined) config.priority.push({ ...IN_CIST, at, value: priority - (priority % step) });
    for (const [timer, key] of [
      ['maxAge', 'max-message-age'],
      ['forwardDelay', 'forward-delay'],
    ] as const)
      if (parseInt(values.get(key) ?? '')) config[timer].push({ ...IN_CIST, at, value: parseInt(values.get(key)!) });
    config.maxHops = numberOf(values.get('max-hops'), 255);
    Object.assign(config.region, {
      name: values.get('region-name') ?? '',
      revision: numberOf(values.get('region-revision'), 65_535) ?? 0,
    });
    for (const msti of this.menu('bridge msti', 'identifier').slice(0, 64)) {
      const [number, own] = [
        numberOf(msti.values.get('identifier'), MAX_VLAN),
        numberOf(msti.values.get('priority'), 65_535),
      ];
      const vlans = parseList(msti.values.get('vlan-mapping') ?? '');
      if (number && vlans) config.region.instances.set(number, vlans);
      if (number && own !== undefined)
        config.priority.push({ instances: vlanSet([number]), at: msti.at, value: own - (own % 4096) });
    }
    for (const item of this.menu('bridge port mst-override', 'interface'))
      this.notes.warnOfLine('not-modelled', item.at, "A port's settings for one instance are not read.");

    const mode = values.get('port-cost-mode');
    config.costs = mode === 'short' ? 'short' : 'long';
    const isOld = !mode && (!version || version[0] < 7 || (version[0] === 7 && version[1] < 13));
    // A bond has the cost of one member.
    config.defaultCost = (speed) => (isOld ? 10 : costOfBandwidth(speed, config.costs!));
    if (!mode && !version)
      config.doubts.push({ about: 'costs', text: 'each port is taken to cost 10, as before RouterOS 7.13' });
  }

  private readBridgePort({ values, at }: Item): void {
    const port = this.port(values.get('interface'), at);
    if (!port) return;
    const is = (key: string, ...words: string[]): true | undefined => words.includes(values.get(key)!) || undefined;
    const [cost, priority] = [numberOf(values.get('path-cost'), 200_000_000), numberOf(values.get('priority'), 255)];
    const internal = this.config.mode === 'mst' ? numberOf(values.get('internal-path-cost'), 200_000_000) : undefined;
    if (internal ?? cost) port.cost.push({ at, value: internal ?? cost });
    if (internal !== cost && this.config.mode === 'mst')
      this.notes.warnOfLine('not-modelled', at, 'A port has one cost in the model, inside its region and out of it.');
    if (priority !== undefined) port.priority.push({ at, value: priority });
    Object.assign(port, {
      routed: false,
      portFast: is('edge', 'yes', 'yes-discover') && 'trunk',
      autoEdge: is('edge', 'no', 'no-discover') && false,
      // `edge=yes` sends no BPDUs and ignores all.
      bpduFilter: is('edge', 'yes') && !is('bpdu-guard', 'yes'),
      bpduGuard: is('bpdu-guard', 'yes'),
      guard: is('restricted-role', 'yes') && 'root',
      linkType: is('point-to-point', 'no') && 'shared',
      native: numberOf(values.get('pvid'), MAX_VLAN) || undefined,
    });
    if (values.has('comment')) port.description ??= { ...at, text: `comment ${values.get('comment')}` };
  }

  /** Without `vlan-filtering` a bridge passes every tag on, so each port is left to be like the one that it faces. */
  private readVlans(bridge: Item, ports: Item[]): void {
    const { config } = this;
    config.vlanUnaware = bridge.values.get('vlan-filtering') !== 'yes';
    if (config.vlanUnaware) return;
    let work = 0;
    for (const { values, at } of this.menu('bridge vlan', 'vlan-ids')) {
      const vlans = parseList(values.get('vlan-ids') ?? '');
      if (!vlans || values.get('bridge') !== bridge.values.get('name')) continue;
      config.vlans = unionVlans(config.vlans, vlans);
      for (const port of (values.get('tagged') ?? '')
        .split(',')
        .flatMap((name) => config.interfaces.get(portName(name) ?? '') ?? [])) {
        port.allowed = unionVlans(port.allowed ?? [], vlans);
        if ((work += 1 + port.allowed.length / 16) > IMPORT_LIMITS.settings)
          throw overLimit(at, IMPORT_LIMITS.settings, 'settings in one configuration');
      }
    }
    for (const { values, at } of ports) {
      const port = this.port(values.get('interface'), at);
      const untagged = values.get('frame-types') === 'admit-only-vlan-tagged' ? [] : [port?.native ?? 1];
      if (port?.allowed) Object.assign(port, { mode: 'trunk', allowed: unionVlans(port.allowed, vlanSet(untagged)) });
      else if (port) Object.assign(port, { mode: 'access', access: port.native });
    }
  }
}

/** Decimal or hex, from 0 to `most`. */
function numberOf(text: string | undefined, most: number): number | undefined {
  return /^(\d+|0x[\da-f]+)$/i.test(text ?? '') && Number(text) <= most ? Number(text) : undefined;
}

/** By a port's factory name. One lane of a QSFP has a name of its own. */
export function speedOf(port: string): number | undefined {
  if (/^(sfp-?sfpplus|sfpplus|qsfpplus\d+-[2-4])/.test(port)) return 10_000;
  return port.startsWith('sfp28') ? 25_000 : undefined;
}
