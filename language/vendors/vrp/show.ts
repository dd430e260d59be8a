// `display stp`, also `brief`, which VRP and Comware print alike.
import { squeeze } from '../../device/lines.js';
import type { InputLine } from '../../device/notes.js';
import { treeIn, type PrintedPort, type PrintedTree, type ShowOutput } from '../../device/output.js';
import { roleAndState } from '../common/ports.js';
import { dottedId } from '../common/values.js';
import { portName } from './names.js';

const BRIEF_ROW = /^(\d{1,4}) (\S+) ([A-Z]{4}) (\w+) \w+(?: (\d{1,9}) (enable)?)?/;
const MODES: Record<string, PrintedTree['mode']> = { STP: 'stp', RSTP: 'rstp', MSTP: 'mst' };

export function readStp(lines: InputLine[], output: ShowOutput, command: string): void {
  let kind: PrintedTree['kind'] | undefined;
  let tree: PrintedTree | undefined;
  let port: PrintedPort | undefined;
  let state = '';
  const treeOf = (of: PrintedTree['kind'], number: string, at: InputLine): PrintedTree | undefined =>
    +number < 4095 && (of === 'mst' || +number) ? treeIn(output, of, +number, at) : undefined;
  for (const at of lines) {
    const text = squeeze(at.text.slice(0, 200));
    if (/^(MST|VLAN) ?ID Port/.test(text)) kind = text.startsWith('MST') ? 'mst' : 'vlan';
    if (/^Protocol Status ?: ?disabled/i.test(text)) output.summary.mode = 'none';
    const row = kind && BRIEF_ROW.exec(text);
    if (row) readBrief(treeOf(kind!, row[1], at), row, at, command);

    const [isHeading, of, number = '0', mode] =
      /^-+\[(?:CIST|(MSTI|VLAN) (\d{1,4})) Global Info\](?:\[Mode (\w+))?/i.exec(text) ?? [];
    if (isHeading) [tree, port] = [treeOf(of === 'VLAN' ? 'vlan' : 'mst', number, at), undefined];
    if (!tree) continue;
    if (isHeading)
      Object.assign(tree, { partial: true, mode: of === 'VLAN' ? 'rapid-pvst' : (MODES[mode] ?? tree.mode) });
    const [, word, printedState] = /^-+\[Port ?\d*\((\S+)\)\]\[(\w+)/.exec(text) ?? [];
    const name = word && portName(word);
    if (word) [port, state] = [name && printedState !== 'DOWN' ? { name, at } : undefined, printedState];
    if (word && port) tree.ports.set(port.name, port);
    const [, field, value] = /^([^:]{1,30}?) ?: ?(.+)/.exec(text) ?? [];
    if (field) readField(tree, port, field.toLowerCase(), value, state);
  }
}

function readBrief(
  tree: PrintedTree | undefined,
  [, , word, role, state, cost, edge]: string[],
  at: InputLine,
  command: string,
): void {
  const name = portName(word);
  if (!tree || !name || role === 'DISA') return;
  tree.partial = command.includes(' int');
  if (tree.kind === 'vlan') tree.mode = 'rapid-pvst';
  tree.ports.set(name, {
    name,
    at,
    ...roleAndState(role, state),
    cost: Number(cost) || undefined,
    edge: !!edge,
    boundary: role === 'MAST',
  });
}

function readField(
  tree: PrintedTree,
  port: PrintedPort | undefined,
  field: string,
  value: string,
  state: string,
): void {
  const id = dottedId(value);
  // An instance's priority is printed without its number.
  const sent = id && { ...id, priority: id.priority - (id.priority % 4096) + tree.number };
  if (/^(cist bridge|(msti )?bridge id)$/.test(field)) tree.bridgeId = sent;
  else if (tree.number ? /root.*\/[ie]?rpc$/.test(field) : field.endsWith('/erpc')) tree.rootId = sent;
  else if (!port) return;
  else if (field === 'port role')
    Object.assign(port, roleAndState(value, state), { boundary: /boundary/i.test(value) });
  else if (field === 'port priority') port.priority = parseInt(value) % 256 || 0;
  else if (field.startsWith('port cost')) port.cost = Number(/Active=(\d{1,9})/i.exec(value)?.[1]) || undefined;
}
