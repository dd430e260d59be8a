// A .topo among the inputs gives cabling that nothing else shows. It need not declare its switches.
import { InputError, type FileLine, type Notes } from '../../device/notes.js';
import { compile } from '../../lowering/compile.js';
import type { Place } from '../../network/diagnostic.js';
import { formatMac } from '../../network/mac.js';
import type { Link, Network } from '../../network/model.js';
import { type End } from '../../network/model.js';
import { nameKey } from '../../network/names.js';
import type { Lab, LabLink, LabNode } from './lab.js';

const TAKEN = new Set(['mac', 'speed', 'members', 'delay', 'shared', 'down']);

export function isTopo(text: string): boolean {
  return /^[ \t\u00a0]{0,20}(link\s.{1,300}(?<!:)(--|[\u2013\u2014])[^-]|segment\s.{1,300}:.{1,100},)/im.test(text);
}

export function readTopo(text: string, file: string, notes: Notes): Lab {
  const network = compileWithSwitches(text, file);
  const at = ({ line }: Place): FileLine => ({ file, line });
  const leftOut = (written: Link['written']): void => {
    const place = Object.entries(written).find(([setting]) => !TAKEN.has(setting))?.[1];
    if (place)
      notes.warn(
        'input-left-out',
        at(place),
        'Only cabling and MAC addresses are taken from a .topo; this setting is not.',
      );
  };
  const switches = network.switches.map(({ name, place, written, mac, ports }): LabNode => {
    [written, ...ports.map((port) => port.written)].forEach(leftOut);
    return { name, at: at(place), hints: new Map(written.mac ? [['mac', formatMac(mac)]] : []) };
  });
  const hosts = network.hosts.map(({ name, place }): LabNode => ({
    name,
    at: at(place),
    kind: 'host',
    hints: new Map(),
  }));
  const hubs: LabNode[] = [];
  const links = network.links.flatMap((link): LabLink[] => {
    leftOut(link.written);
    const cableEnd = (end: End, member?: string): LabLink['ends'][number] => {
      if (end.kind === 'host') return { node: hosts[end.host] };
      const node = switches[end.switch];
      // A switch that was not declared is first met here.
      if (node.at.line > end.place.line) node.at = at(end.place);
      const name = member ?? network.switches[end.switch].ports[end.port].name;
      return { node, port: /^p\d+$/.test(name) ? undefined : name };
    };
    if (link.channel)
      return link.channel.map(({ place, ends, name, named }) => ({
        at: at(place),
        ends: ends.map(({ end, port }) => cableEnd(link.ends[end], port)),
        hints: new Map(named ? [['link', name]] : []),
      }));
    const ends = link.ends.map((end) => cableEnd(end));
    const hints = new Map<string, string>(link.named ? [['link', link.name]] : []);
    for (const key of ['speed', 'members', 'delay', 'shared', 'down'] as const)
      if (link.written[key] && link[key]) hints.set(key, `${link[key]}`);
    if (link.kind === 'link') return [{ at: at(link.place), ends, hints }];
    const hub: LabNode = { name: link.name, at: at(link.place), kind: 'hub', hints };
    hubs.push(hub);
    return ends.map((end) => ({ at: hub.at, ends: [end, { node: hub }] }));
  });
  return { title: network.title, at: { file, line: 1 }, nodes: [...switches, ...hosts, ...hubs], links };
}

/** Declares each unknown name as a switch. The compiler lists only so many at a time, hence the rounds. */
function compileWithSwitches(text: string, file: string): Network {
  const lines = text.split('\n');
  const declared = new Map<string, string>();
  for (let round = 0; ; round++) {
    const added = [...declared.values()].map((name) => `\nswitch ${name}`).join('');
    const { network, diagnostics } = compile(text + added);
    if (network) return network;
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const before = declared.size;
    for (const { code, place } of errors) {
      const name = lines[place.line - 1]?.slice(place.column - 1, place.endColumn - 1);
      if (code === 'unknown-name' && name) declared.set(nameKey(name.replace(/^"(.*)"$/, '$1')), name);
    }
    if (declared.size > before && round < 50) continue;
    const { place, message } = errors[0];
    throw new InputError('unreadable-input', { file, line: Math.min(place.line, lines.length) }, message);
  }
}
