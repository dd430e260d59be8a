// MikroTik RouterOS.
import type { InputLine } from '../../device/notes.js';
import { printedInterface, treeIn, type ShowOutput } from '../../device/output.js';
import { IEEE } from '../common/defaults.js';
import { isSwitchBy, lldpNeighbor } from '../common/neighbors.js';
import { roleAndState } from '../common/ports.js';
import { readEntries } from '../common/tables.js';
import { dottedId, macIn } from '../common/values.js';
import type { Platform } from '../platform.js';
import { portName, RouterOsReader, speedOf, valuesIn } from './config.js';

/** `/interface bridge monitor` and `port monitor`, which has a column for each port. */
function readMonitors(lines: InputLine[], output: ShowOutput): void {
  for (const { at, fields } of readEntries(lines, /^ *current-mac-address: (\S+)/)) {
    const rootId = dottedId(fields.get('root-bridge-id'), 16);
    const bridgeId =
      dottedId(fields.get('bridge-id'), 16) ?? (fields.get('root-bridge') === 'yes' ? rootId : undefined);
    output.mac = macIn(fields.get('start')!);
    if (rootId)
      Object.assign(treeIn(output, 'mst', 0, at), {
        partial: true,
        rootId,
        bridgeId,
        rootCost: Number(fields.get('root-path-cost')) || 0,
      });
  }
  for (const { at, fields } of readEntries(lines, /^ *interface: /)) {
    const column = (key: string, i: number): string => fields.get(key)?.split(/ +/)[i] ?? '';
    (fields.get('interface') ?? '').split(/ +/).forEach((word, i) => {
      const name = portName(word);
      const port = roleAndState(column('role', i), column('forwarding', i) === 'yes' ? 'forwarding' : 'blocking');
      if (!name || !port.role) return;
      const facts = {
        edge: column('edge-port', i) === 'yes',
        cost: Number(column('actual-path-cost', i)) || undefined,
      };
      Object.assign(treeIn(output, 'mst', 0, at), { partial: true }).ports.set(name, { name, at, ...port, ...facts });
    });
  }
}

/** `print detail` of `/ip neighbor` and `/interface bonding`. */
function readDetails(lines: InputLine[], output: ShowOutput): void {
  const items: { at: InputLine; text: string }[] = [];
  for (const at of lines) {
    if (/^ *\d+ /.test(at.text) || !items.length) items.push({ at, text: '' });
    if (items.at(-1)!.text.length < 5000) items.at(-1)!.text += ` ${at.text}`;
  }
  for (const { at, text } of items) {
    const values = valuesIn(text);
    const get = (key: string): string => values.get(key) ?? '';
    const far = get('interface-name').split('/');
    const spellings = [get('interface-name'), far.at(-1)!];
    const isSwitch = isSwitchBy(values.get('system-caps-enabled') || undefined);
    output.neighbors.push(
      ...lldpNeighbor(at, portName(get('interface').split(',')[0]), get('identity'), spellings, { isSwitch }),
    );
    const name = !/\b(add|set) /.test(text) && portName(get('name'));
    for (const member of name
      ? get('slaves')
          .split(',')
          .flatMap((word) => portName(word) ?? [])
      : [])
      printedInterface(output, member, at).channel = {
        name: name as string,
        bundled: true,
        mode: get('mode') === '802.3ad' ? undefined : 'on',
      };
  }
}

const MENU = /^\/(?:interface[ /](?:bridge|ethernet|bonding)|system[ /]identity)/;

export const ROUTEROS: Platform = {
  name: 'RouterOS',
  defaults: { ...IEEE, mode: () => 'rstp', listsPorts: true, speedOf },
  signs: new RegExp(
    `${MENU.source}|^#.{0,40} by RouterOS|^Flags: X - disabled|^ *(?:root-bridge-id: 0x|edge-port-discovery: )|^ *\\d+ +interface=\\S`,
    'gm',
  ),
  portName,
  freeNames: true,
  isConfig: (lines) => lines.some(({ text }) => MENU.test(text) && !/ (monitor|print)\b/.test(text)),
  reader: (config, notes) => new RouterOsReader(config, notes),
  readOutput(lines, output) {
    readMonitors(lines, output);
    readDetails(lines, output);
  },
};
