// `show spanning-tree`, `show lldp info remote-device` and `show trunks`.
import { squeeze } from '../../device/lines.js';
import type { InputLine } from '../../device/notes.js';
import { printedInterface, treeIn, type ShowOutput } from '../../device/output.js';
import { isSwitchBy, lldpNeighbor } from '../common/neighbors.js';
import { roleAndState } from '../common/ports.js';
import { readColumns, readEntries } from '../common/tables.js';
import { idOf } from '../common/values.js';
import { portName } from './config.js';

const PORT_ROW = /^(\S+) (?:\S+ )?\| (\d{1,9}) (\d{1,3}) (Forwarding|Blocking) \| \S+ \d+ (Yes|No) (Yes|No)/;

export function readProCurveOutput(lines: InputLine[], output: ShowOutput): void {
  readCist(lines, output);
  for (const {
    at,
    cells: [local, name, id, description],
  } of readColumns(lines, ['LocalPort', 'SysName', 'PortId', 'PortDescr', 'ChassisId']))
    output.neighbors.push(...lldpNeighbor(at, portName(local), name, [id, description]));
  for (const { at, fields } of readEntries(lines, /^ *Local Port +: (\S+)/)) {
    const [name, id, description] = ['sysname', 'portid', 'portdescr'].map((key) => fields.get(key) ?? '');
    const isSwitch = isSwitchBy(fields.get('system capabilities enabled'));
    output.neighbors.push(...lldpNeighbor(at, portName(fields.get('start')!), name, [id, description], { isSwitch }));
  }
  for (const at of lines) {
    const [, word = '', trunk, type] = /^ *(\S+) +\|.*\| +(Trk\d{1,3}) +(\w+)/.exec(at.text.slice(0, 200)) ?? [];
    const port = portName(word);
    if (port)
      printedInterface(output, port, at).channel = {
        name: trunk,
        bundled: true,
        mode: type === 'LACP' ? undefined : 'on',
      };
  }
}

/** It prints states, and names the root port; the roles follow from those. */
function readCist(lines: InputLine[], output: ShowOutput): void {
  for (const { at, fields } of readEntries(lines, /^ *STP Enabled +: (\w+)/)) {
    const get = (name: string): string => fields.get(name) ?? '';
    if (get('start') === 'No') output.summary.mode = 'none';
    const bridgeId = idOf(get('switch priority'), get('switch mac address'));
    if (!bridgeId || !fields.has('cst root port')) continue;
    const tree = treeIn(output, 'mst', 0, at);
    const version = get('force version');
    Object.assign(tree, {
      mode: version.startsWith('STP') ? 'stp' : version.startsWith('RSTP') ? 'rstp' : 'mst',
      bridgeId,
      rootId: idOf(get('cst root priority'), get('cst root mac address')),
      rootCost: Number(get('cst root path cost')) || 0,
    });
    for (const row of lines) {
      const [, word = '', cost, priority, state, pointToPoint, edge] =
        PORT_ROW.exec(squeeze(row.text.slice(0, 200))) ?? [];
      const name = portName(word);
      if (!name) continue;
      const role = name === portName(get('cst root port')) ? 'root' : state === 'Forwarding' ? 'designated' : '';
      const facts = { cost: +cost, priority: +priority, shared: pointToPoint === 'No', edge: edge === 'Yes' };
      tree.ports.set(name, { name, at: row, ...roleAndState(role, state), ...facts });
    }
    return;
  }
}
