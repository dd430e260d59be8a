// H3C's and HPE's Comware, which shares most of its commands with VRP.
import { interfaceIn, type Config, type Interface } from '../../device/config.js';
import type { InputLine } from '../../device/notes.js';
import { printedInterface, type ShowOutput } from '../../device/output.js';
import { commands, numberIn } from '../commands/command.js';
import { CliReader, isCliConfig, type CliSyntax } from '../commands/reader.js';
import { IEEE, resolveIeee } from '../common/defaults.js';
import { isSwitchBy, lldpNeighbor } from '../common/neighbors.js';
import { readColumns, readEntries } from '../common/tables.js';
import { extend } from '../ios/config/syntax.js';
import type { Platform } from '../platform.js';
import { resolvePorts, ROOT_COMMAND, setRoot, SHARED } from '../vrp/commands.js';
import { legacyCost, setCostStandard } from '../vrp/costs.js';
import { portName, speedOf } from '../vrp/names.js';
import { readStp } from '../vrp/show.js';

const SYNTAX: CliSyntax = {
  ...extend(SHARED, {
    switchCommands: commands<Config>({
      'stp pathcost-standard(?: (dot1d-1998|dot1t|legacy))?': setCostStandard,
      [ROOT_COMMAND]: (config, words, entered) => {
        setRoot(config, words, entered);
        config.doubts.push({
          about: 'tree',
          text: '"root primary" is taken to give priority 0, and "root secondary" 4096',
        });
      },
      // The links inside an IRF stack are no ports to spanning tree.
      'port group interface (\\S+ ?[\\d/:]*)(?: mode \\w+)?': (config, [name], { at }) => {
        if (portName(name!)) interfaceIn(config, portName(name!)!, at).routed = true;
      },
    }),
    portCommands: commands<Interface>({
      'port link-mode (?:(route)|bridge)': (port, [route]) => void (port.routed ||= !!route),
      'port link-aggregation group(?: NUMBER)?(?: force)?': (port, [number], { on, at }) => {
        port.channel = on ? { name: `BAGG${numberIn(number, 1, 4096)}`, mode: 'on', at } : undefined;
      },
      'link-aggregation mode dynamic': (port, _, { on }) => void (port.channelMode = on ? 'active' : undefined),
    }),
    unmodelled: [],
  }),
  finish(config, notes) {
    resolvePorts(config, notes);
    if (!config.costs) Object.assign(config, { costs: 'short', defaultCost: legacyCost });
    if (config.enabled === undefined && !config.partial)
      config.doubts.push({
        about: 'tree',
        text: 'there is no "stp global enable", so spanning tree is taken to be off, though a factory configuration has it on',
      });
    resolveIeee(config, 'mst', false);
  },
};

/** With `display lldp neighbor-information`, also `list`, and `display link-aggregation verbose`. */
function readOutput(lines: InputLine[], output: ShowOutput, command: string): void {
  readStp(lines, output, command);
  for (const {
    at,
    cells: [local, name, far],
  } of readColumns(lines, ['Local Interface', 'System Name', 'Port ID', 'Chassis ID']))
    output.neighbors.push(...lldpNeighbor(at, portName(local), name.replace(/^-$/, ''), [far]));
  for (const { at, fields } of readEntries(lines, /^LLDP neighbor-information of port \d+\[(\S+)\]/)) {
    const [name, id, description] = ['system name', 'port id', 'port description'].map((key) => fields.get(key) ?? '');
    const isSwitch = isSwitchBy(fields.get('system capabilities enabled'));
    output.neighbors.push(...lldpNeighbor(at, portName(fields.get('start')!), name, [id, description], { isSwitch }));
  }
  let channel: { name: string; mode?: 'on' } | undefined;
  for (const at of lines) {
    const name = portName(/^Aggregat\w+ Interface: (\S+)/.exec(at.text)?.[1] ?? '');
    if (name) channel = { name };
    if (channel && at.text.startsWith('Aggregation Mode: Static')) channel.mode = 'on';
    const [, word = '', status] = /^ +([^\s(]+)(?:\(\w\))? +([SUI]) +\d/.exec(at.text) ?? [];
    const member = portName(word);
    if (channel && member)
      printedInterface(output, member, at).channel = status === 'I' ? 'alone' : { ...channel, bundled: status === 'S' };
  }
}

export const COMWARE: Platform = {
  name: 'Comware',
  defaults: { ...IEEE, autoEdge: false, ownRegion: true, speedOf, channelName: /^BAGG\d+$/, unconfirmed: ['flooding'] },
  signs:
    /^(?: ?version \d\.[\d.]+, (?:Release|Feature|Alpha|ESS)| sysname | *port (?:trunk permit|access vlan|link-mode|link-aggregation) | *stp global enable|interface (?:Bridge-Aggregation|Vlan-interface|Ten-Gigabit)| *(?:MST|VLAN) ID +Port|Aggregat\w+ Interface: B|System Name +Local Interface|Local Interface +Chassis ID|LLDP neighbor-information of| *Root ID\/ERPC)/gm,
  portName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput,
};
