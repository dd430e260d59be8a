// A list of cables: CSV from NetBox or a spreadsheet, a Markdown table, or the YAML of Arista's test drives.
import { dsvFormat } from 'd3-dsv';
import { ensure } from '../../base/collections.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { overLimit, type FileLine, type Notes } from '../../device/notes.js';
import { MAX_LINKS } from '../../network/limits.js';
import { nameKey } from '../../network/names.js';
import { labName, type Lab, type LabNode } from './lab.js';
import { get, type YamlNode } from './yaml.js';

const SEPARATORS = [',', ';', '\t', '|'];
/** A title and some remarks may stand above the header. */
const LINES_ABOVE = 20;
const DEVICE =
  /\b(device|switch|host ?name|host|node|equipment|sw)\b|^(side|neighbou?r|remote|peer|from|to|source|destination|connected to)( [abz12])?$|^[abz] (side|end)$/;
const PORT = /\b(port|interface|intf|int|if|termination)\b|^side [ab] name$/;
const OTHER = /\b(type|id|role|status|speed|description|rack|site|model|channel|vlan|mode|ip|mac|parent|location)\b/;
const FAR = /\b(b|z|2|to|remote|far|dest|destination|dst|neighbou?r|peer|right|connected|target)\b/;

interface Columns {
  devices: number[];
  ports: number[];
  /** NetBox's kinds of termination. */
  types: number[];
  status: number;
}

function columnsOf(cells: string[]): Columns | undefined {
  const titles = cells.map((cell) =>
    cell
      .slice(0, 60)
      .replace(/([a-z])([A-Z\d])/g, '$1 $2')
      .toLowerCase()
      .replace(/[^a-z\d]+/g, ' ')
      .trim(),
  );
  const where = (fits: (title: string) => boolean): number[] =>
    [...titles.keys()]
      .filter((i) => fits(titles[i]))
      .sort((a, b) => Number(FAR.test(titles[a])) - Number(FAR.test(titles[b])));
  const ports = where((title) => PORT.test(title) && !OTHER.test(title.replace(/^port id$|^(\w+ port) id$/, 'port')));
  const devices = where(
    (title) => DEVICE.test(title) && !PORT.test(title) && !OTHER.test(title.replace('device id', '')),
  );
  if (ports.length !== 2 || devices.length !== 2) return undefined;
  return {
    devices,
    ports,
    types: where((title) => /^(side|termination) [ab] type$/.test(title)),
    status: titles.indexOf('status'),
  };
}

function findHeader(text: string): { separator: string; columns: Columns; line: number; rest: string } | undefined {
  let start = /^\n*/.exec(text)![0].length;
  for (let line = start + 1, left = LINES_ABOVE; left-- && start < text.length; line++) {
    const [row] = /^[^\r\n]*/.exec(text.slice(start, start + 2000))!;
    start += row.length;
    start += /^\r*\n|^\r/.exec(text.slice(start, start + 4))?.[0].length ?? 0;
    for (const separator of SEPARATORS) {
      const columns = columnsOf(dsvFormat(separator).parseRows(row)[0] ?? []);
      if (columns) return { separator, columns, line, rest: text.slice(start) };
    }
  }
  return undefined;
}

class Builder {
  private readonly nodes = new Map<string, LabNode>();
  readonly lab: Lab;

  constructor(at: FileLine) {
    this.lab = { at, nodes: [], links: [], listsHosts: true };
  }

  add(at: FileLine, devices: string[], ports: (string | undefined)[], down = false): void {
    const ends = devices.map((name, side) => {
      const node = ensure(this.nodes, nameKey(name), () => ({ name, at, hints: new Map() }));
      if (this.nodes.size > this.lab.nodes.length) this.lab.nodes.push(node);
      return { node, port: ports[side] };
    });
    if (this.lab.links.push({ at, ends, hints: new Map(down ? [['down', '']] : []) }) > MAX_LINKS)
      throw overLimit(at, MAX_LINKS, 'cables');
  }
}

/** Undefined if the text has no such header. */
export function readCableList(raw: string, file: string, notes: Notes): Lab | undefined {
  const header = findHeader(
    raw
      .replace(/[\u201c\u201d]/g, '"')
      .replace(/[\u2010-\u2015]/g, '-')
      .replace(/\u00a0/g, ' '),
  );
  if (!header) return undefined;
  const { devices, ports, types, status } = header.columns;
  const builder = new Builder({ file, line: header.line });
  let line = header.line + 1;
  dsvFormat(header.separator).parseRows(header.rest.replace(/\r+\n/g, '\n'), (cells) => {
    const at = { file, line };
    line += cells.join().split('\n').length;
    if (line > IMPORT_LIMITS.lines) throw overLimit(at, IMPORT_LIMITS.lines, 'lines');
    const cell = (column: number): string | undefined => labName(cells[column]?.replace(/^\s*'|^="|"$/g, ''));
    const [names, own] = [devices, ports].map((columns) => columns.map(cell));
    const kinds = types.map(cell).join();
    // Empty rows, rules, headings, repeated headers and cables that carry no frames.
    if (!own.some((name) => /\w/.test(name ?? '')) || columnsOf(cells) || /power|console/i.test(kinds)) return null;
    const leaveOut = (why: string): void => notes.warnOfLine('cabling-missing', at, `This cable is left out: ${why}`);
    if (/front|rear|circuit/i.test(kinds)) leaveOut('it ends on a patch panel or a circuit, which is not followed.');
    else if (![...names, ...own].every(Boolean)) leaveOut('it needs a device and a port at each end.');
    else if (
      own.some((name) =>
        /^\d{1,2}[/.-]\d{1,2}[/.-]\d{4}|^\d{4}-\d\d-\d\d|^\d{1,2}-[a-z]{3}$|^[a-z]{3}-\d\d$/i.test(name!),
      )
    )
      leaveOut('a spreadsheet has turned its port into a date. Format the column as text.');
    else builder.add(at, names as string[], own, /^(planned|decommission|down|disconnected)/i.test(cell(status) ?? ''));
    return null;
  });
  return builder.lab;
}

export function isNeighborList(text: string): boolean {
  return /^nodes:/m.test(text) && /- neighborDevice: /.test(text);
}

export function readNeighborList(root: YamlNode): Lab {
  const builder = new Builder(root.at);
  for (const [name, node] of (get(root, 'nodes')?.list ?? []).flatMap((item) => [...(item.map ?? [])])) {
    for (const item of get(node, 'neighbors')?.list ?? []) {
      const [far, port, farPort] = ['neighborDevice', 'port', 'neighborPort'].map((key) =>
        labName(get(item, key)?.text),
      );
      if (labName(name) && far && port && farPort) builder.add(item.at, [labName(name)!, far], [port, farPort]);
    }
  }
  return builder.lab;
}
