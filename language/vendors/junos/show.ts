// `show spanning-tree bridge` and `interface`, `show lldp neighbors` and `show lacp interfaces`.
import { squeeze } from '../../device/lines.js';
import type { InputLine } from '../../device/notes.js';
import { printedInterface, treeIn, type PrintedTree, type ShowOutput } from '../../device/output.js';
import { lldpNeighbor } from '../common/neighbors.js';
import { roleAndState } from '../common/ports.js';
import { dottedId } from '../common/values.js';
import { portName } from './names.js';

const HEADING =
  /^(?:STP bridge|Spanning tree interface) parameters(?: for (?:(?:instance|MSTI|(VLAN)) (\d{1,4})|CIST))?$/;
const PORT_ROW = /^(\S+) (\d{1,3}):(\d{1,4}) \d{1,3}:(\d{1,4}) (\S+) (\d{1,9}) ([A-Z]{3}) ([A-Z]{3,4})/;
const MODES: Record<string, PrintedTree['mode']> = { STP: 'stp', RSTP: 'rstp', MSTP: 'mst' };

export function readJunosOutput(lines: InputLine[], output: ShowOutput): void {
  readTrees(lines, output);
  let [table, channel] = ['', ''];
  for (const at of lines) {
    const text = squeeze(at.text.slice(0, 300));
    const words = text.split(' ');
    const port = portName(words[0]);
    channel = portName(/^Aggregated interface: (\S+)/.exec(text)?.[1] ?? '') ?? channel;
    if (/^(Local Interface Parent|LACP (state|protocol))/.test(text)) table = words[1];
    else if (port && table === 'Interface' && words.length > 4)
      output.neighbors.push(...lldpNeighbor(at, port, words.at(-1)!, [words.slice(3, -1).join(' ')]));
    else if (port && channel && table === 'protocol:')
      printedInterface(output, port, at).channel = { name: channel, bundled: text.endsWith('Collecting distributing') };
  }
}

function readTrees(lines: InputLine[], output: ShowOutput): void {
  let heading: { kind: PrintedTree['kind']; number: number; at: InputLine } | undefined;
  let protocol: string | undefined;
  for (const at of lines) {
    const text = squeeze(at.text.slice(0, 300));
    const [isHeading, vlan, number = '0'] = HEADING.exec(text) ?? [];
    if (isHeading)
      heading =
        Number(number) < 4095 && (!vlan || Number(number))
          ? { kind: vlan ? 'vlan' : 'mst', number: Number(number), at }
          : undefined;
    const [, name, value] = /^([A-Za-z ]+?) ?: (.+)/.exec(text) ?? [];
    if (name === 'Enabled protocol') protocol = value;
    const row = PORT_ROW.exec(text);
    if (!heading || !(row ?? /^(Root ID|Root cost|Bridge ID|MSTI regional root)$/i.test(name))) continue;

    const tree = treeIn(output, heading.kind, heading.number, heading.at);
    tree.mode = heading.kind === 'vlan' ? 'rapid-pvst' : MODES[protocol ?? ''];
    if (row) readPort(tree, row, at);
    else if (name === 'Bridge ID') tree.bridgeId = dottedId(value);
    else if (/cost/i.test(name)) tree.rootCost = parseInt(value) || 0;
    else tree.rootId = dottedId(value);
    tree.partial = !tree.ports.size;
  }
}

function readPort(
  tree: PrintedTree,
  [, word, priority, number, farNumber, bridge, cost, state, role]: string[],
  at: InputLine,
): void {
  const name = portName(word);
  if (!name || role === 'DIS') return;
  const id = dottedId(bridge);
  const port = { name, at, ...roleAndState(role, state), cost: +cost, priority: +priority, number: +number };
  tree.ports.set(name, { ...port, designated: id && { ...id, port: +farNumber } });
  if (port.role === 'designated') tree.bridgeId ??= id;
}
