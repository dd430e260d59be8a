// What EOS prints otherwise than IOS.
import { squeeze } from '../../device/lines.js';
import type { InputLine } from '../../device/notes.js';
import { printedInterface, type ShowOutput } from '../../device/output.js';
import { isSwitchBy, lldpNeighbor } from '../common/neighbors.js';
import { readEntries } from '../common/tables.js';
import { jsonIn, listAt, textAt } from '../common/values.js';
import { readIosOutput } from '../ios/show/read.js';
import { interfaceName } from '../ios/values.js';

const PORT_ROW = /^(\S+) (root|designated|alternate|backup|master) (\w+) (\d{1,9}) (\d{1,3})\.(\d{1,5})\b(.*)/;

export function readEosOutput(lines: InputLine[], output: ShowOutput, command: string): void {
  readIosOutput(lines, output, command, PORT_ROW);
  for (const entry of listAt(jsonIn(lines), 'lldpNeighbors')) {
    const [port, name, far] = ['port', 'neighborDevice', 'neighborPort'].map((key) => textAt(entry, key));
    output.neighbors.push(...lldpNeighbor(lines[0], interfaceName(port), name, [far]));
  }
  for (const { at, fields } of readEntries(lines, /^Interface (\S+) detected [1-9]/)) {
    const get = (name: string): string => (fields.get(name) ?? '').replaceAll('"', '');
    const isSwitch = isSwitchBy(fields.get('enabled capabilities'));
    output.neighbors.push(
      ...lldpNeighbor(at, interfaceName(get('start')), get('- system name'), [get('port id')], { isSwitch }),
    );
  }
  readTables(lines, output);
}

/** `show mlag`, `show lldp neighbors`, and `show port-channel summary` or `dense`. */
function readTables(lines: InputLine[], output: ShowOutput): void {
  let table: 'lldp' | 'channels' | undefined;
  let channel: { name: string; mode?: 'on' } | undefined;
  for (const at of lines) {
    const text = squeeze(at.text.slice(0, 1000));
    const [, key, value] = /^(domain-id|State) ?: (\S+)/.exec(text) ?? [];
    if (key === 'domain-id') output.vpc = { domain: value };
    else if (output.vpc && key && /^(primary|secondary)$/.test(value)) output.vpc.primary = value === 'primary';
    else if (text.startsWith('Port Neighbor Device ID')) table = 'lldp';
    else if (text.startsWith('Port-Channel Protocol')) table = 'channels';
    else if (table === 'lldp') {
      const [, local, name, far] = /^(\S+) (\S+) (\S+) \d+$/.exec(text) ?? [];
      if (local) output.neighbors.push(...lldpNeighbor(at, interfaceName(local), name, [far]));
    } else if (table) {
      const name = /^(Po\d{1,4})\(/.exec(text)?.[1];
      if (name) channel = { name, mode: text.includes('Static') ? 'on' : undefined };
      // The MLAG peer's members are printed as `PEt4`.
      for (const [, member, flags] of channel ? text.matchAll(/\b(Et[\d/]{1,12})\(([^)]{1,8})\)/g) : [])
        printedInterface(output, member, at).channel = flags.includes('I')
          ? 'alone'
          : { ...channel!, bundled: flags.includes('P') };
    }
  }
}
