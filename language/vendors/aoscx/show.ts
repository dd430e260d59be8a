// `show spanning-tree`, `show lldp neighbor-info` and `show lacp interfaces`.
import { squeeze } from '../../device/lines.js';
import type { InputLine } from '../../device/notes.js';
import { printedInterface, treeIn, type PrintedTree, type ShowOutput } from '../../device/output.js';
import { isSwitchBy, lldpNeighbor } from '../common/neighbors.js';
import { roleAndState } from '../common/ports.js';
import { readColumns, readEntries } from '../common/tables.js';
import { idOf } from '../common/values.js';
import { portName } from './config.js';

export function readAosCxOutput(lines: InputLine[], output: ShowOutput): void {
  readTrees(lines, output);
  for (const {
    at,
    cells: [local, name, id, description],
  } of readColumns(lines, ['LOCAL-PORT', 'SYS-NAME', 'PORT-ID', 'PORT-DESC', 'TTL', 'CHASSIS-ID']))
    output.neighbors.push(...lldpNeighbor(at, portName(local), name, [id, description]));
  for (const { at, fields } of readEntries(lines, /^Port +: (\S+)/)) {
    const [name, id, description] = ['system-name', 'port-id', 'port-desc'].map(
      (key) => fields.get(`neighbor ${key}`) ?? '',
    );
    const isSwitch = isSwitchBy(fields.get('chassis capabilities enabled'));
    output.neighbors.push(...lldpNeighbor(at, portName(fields.get('start')!), name, [id, description], { isSwitch }));
  }
  for (const at of lines) {
    const [, port, lag, state] = /^(\S+) +(lag\d{1,4})\S* .* (up|down|lacp-block)$/.exec(at.text.slice(0, 200)) ?? [];
    if (port && portName(port)) printedInterface(output, port, at).channel = { name: lag, bundled: state === 'up' };
  }
}

function readTrees(lines: InputLine[], output: ShowOutput): void {
  let tree: PrintedTree | undefined;
  let id: { of: 'rootId' | 'bridgeId'; priority: number } | undefined;
  for (const at of lines) {
    const text = squeeze(at.text.slice(0, 300));
    const [, kind, number] = /^(MST|VLAN)(\d{1,4})$/.exec(text) ?? [];
    if (kind && +number < 4095 && (kind === 'MST' || +number)) {
      tree = treeIn(output, kind === 'MST' ? 'mst' : 'vlan', +number, at);
      tree.mode = kind === 'MST' ? 'mst' : 'rapid-pvst';
    }
    if (/^Spanning tree status ?: Disabled/.test(text)) output.summary.mode = 'none';
    if (!tree) continue;
    const [, owner, priority] = /^(Root|Bridge) ID Priority ?: (\d{1,5})/.exec(text) ?? [];
    // It prints priorities without the tree's number, which its BPDUs do have.
    if (owner)
      id = { of: owner === 'Root' ? 'rootId' : 'bridgeId', priority: +priority - (+priority % 4096) + tree.number };
    const mac = /^MAC-Address ?: (\S+)/.exec(text)?.[1];
    if (mac && id) tree[id.of] = idOf(id.priority, mac);
    const [, word = '', role, state, cost, portPriority, type] =
      /^(\S+) ([A-Z]\w+) ([A-Z][\w-]+) (\d{1,9}) (\d{1,3}) (.*)/.exec(text) ?? [];
    const name = portName(word);
    if (!name || role === 'Disabled') continue;
    const facts = { shared: /Shr|Shared/.test(type), edge: type.includes('Edge'), boundary: type.includes('Bound') };
    tree.ports.set(name, { name, at, ...roleAndState(role, state), cost: +cost, priority: +portPriority, ...facts });
  }
}
