// Linux's kernel bridge, with lldpd.
import type { InputLine } from '../../device/notes.js';
import type { ShowOutput } from '../../device/output.js';
import { IEEE } from '../common/defaults.js';
import { lldpNeighbor } from '../common/neighbors.js';
import { readEntries } from '../common/tables.js';
import { field, jsonIn, listAt, textAt } from '../common/values.js';
import type { Platform } from '../platform.js';
import { portName, readLinks } from './links.js';

/** `lldpcli show neighbors`, as text or as JSON. Its port ID is a MAC address, and the name is the description. */
function readNeighbors(lines: InputLine[], json: unknown, output: ShowOutput): void {
  const entries = readEntries(lines, /^Interface: +([^,]+),/);
  const bridges = new Set<unknown>();
  let index = -1;
  for (const at of lines) {
    if (entries[index + 1]?.at === at) index++;
    if (/^ *Capability: +Bridge, on/.test(at.text)) bridges.add(entries[index]);
  }
  for (const entry of entries) {
    const [local, name, id, description] = ['start', 'sysname', 'portid', 'portdescr'].map(
      (key) => entry.fields.get(key) ?? '',
    );
    output.neighbors.push(
      ...lldpNeighbor(entry.at, portName(local), name, [id.replace(/^\w+ /, ''), description], {
        isSwitch: bridges.has(entry),
      }),
    );
  }
  for (const [local, item] of listAt(json, 'lldp', 'interface').flatMap((one) => Object.entries(one ?? {}))) {
    const [name = '', chassis] = Object.entries(field(item, 'chassis') ?? {})[0] ?? [];
    const isSwitch = listAt(chassis, 'capability').some(
      (one) => textAt(one, 'type') === 'Bridge' && field(one, 'enabled'),
    );
    const spellings = [textAt(item, 'port', 'id', 'value'), textAt(item, 'port', 'descr')];
    output.neighbors.push(
      ...lldpNeighbor(lines[0], portName(local), name === 'id' ? '' : name, spellings, { isSwitch }),
    );
  }
}

export const LINUX: Platform = {
  name: 'Linux',
  defaults: {
    ...IEEE,
    mode: () => 'stp',
    listsPorts: true,
    costs: 'short',
    autoEdge: false,
    unconfirmed: ['flooding'],
  },
  signs: /^\d+: \S+: <[A-Z_,-]*> mtu |^Interface: +\S+, via: |"ifname":|^(?:\{| +) ?"lldp": ?\{|^\{"lldp"/gm,
  portName,
  freeNames: true,
  isConfig: () => false,
  reader: () => ({ read: () => undefined, finish() {} }),
  readOutput(lines, output) {
    const json = jsonIn(lines);
    readLinks(lines, json, output);
    readNeighbors(lines, json, output);
  },
};
