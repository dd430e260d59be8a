// Huawei VRP.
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
import { resolvePorts, SHARED } from './commands.js';
import { setCostStandard } from './costs.js';
import { portName, ports, speedOf } from './names.js';
import { readStp } from './show.js';

const SYNTAX: CliSyntax = {
  ...extend(SHARED, {
    switchCommands: commands<Config>({ 'stp pathcost-standard(?: (dot1d-1998|dot1t|legacy))?': setCostStandard }),
    portCommands: commands<Interface>({
      portswitch: (port, _, { on }) => void (port.routed = !on),
      'eth-trunk(?: NUMBER)?': (port, [number], { on, at }) => {
        port.channel = on ? { name: `Eth-Trunk${numberIn(number, 0, 4096)}`, mode: 'on', at } : undefined;
      },
      'trunkport (.+)': ({ name }, [range], { on, at, config }) => {
        for (const member of ports(range!.replace(/ to (?=\d)/, ` to ${/^\d*\D+/.exec(range!)?.[0] ?? ''}`)) ?? [])
          interfaceIn(config, member, at).channel = on ? { name, mode: 'on', at } : undefined;
      },
      'mode (?:(lacp)\\S*|manual.*)': (port, [lacp], { on }) =>
        void (port.channelMode = on && lacp ? 'active' : undefined),
    }),
    unmodelled: [],
  }),
  finish(config, notes) {
    resolvePorts(config, notes);
    // Its long table gives 100 Mb/s 199999.
    if (!config.costs)
      config.defaultCost = (speed, members) =>
        speed * members === 100 ? 199_999 : Math.max(1, Math.floor(20_000_000 / speed / members));
    resolveIeee(config, 'mst', true);
  },
};

/** With `display lldp neighbor`, also `brief`, and `display eth-trunk`. */
function readOutput(lines: InputLine[], output: ShowOutput, command: string): void {
  readStp(lines, output, command);
  for (const { at, fields } of readEntries(lines, /^(\S+) has [1-9]\d* neighbor/)) {
    const [name, id, description] = ['system name', 'port id', 'port description'].map((key) => fields.get(key) ?? '');
    const isSwitch = isSwitchBy(fields.get('system capabilities enabled'));
    output.neighbors.push(
      ...lldpNeighbor(at, portName(fields.get('start')!), name.replace(/^--$/, ''), [id, description], { isSwitch }),
    );
  }
  for (const {
    at,
    cells: [local, name, far],
  } of readColumns(lines, ['Local Int', 'Neighbor Dev', 'Neighbor Int', 'Exptime']))
    output.neighbors.push(...lldpNeighbor(at, portName(local), name.replace(/^-+$/, ''), [far]));
  let channel: string | undefined;
  for (const at of lines) {
    channel = portName(/^(\S+)'s state information/.exec(at.text)?.[1] ?? '') ?? channel;
    const [, word = '', status] = /^(\S+) +(Up|Down|Selected|Unselect)\b/.exec(at.text) ?? [];
    const member = portName(word);
    if (channel && member)
      printedInterface(output, member, at).channel = {
        name: channel,
        bundled: /^(Up|Selected)$/.test(status),
        mode: /^(Up|Down)$/.test(status) ? 'on' : undefined,
      };
  }
}

export const VRP: Platform = {
  name: 'VRP',
  defaults: {
    ...IEEE,
    ownRegion: true,
    speedOf,
    channelName: /^Eth-Trunk\d+$/,
    unconfirmed: ['channel-cost', 'flooding'],
  },
  signs:
    /^(?:!Software Version V\d|sysname | *vlan batch | *port (?:trunk allow-pass|default vlan) | *(?:interface )?[Ee]th-[Tt]runk ?\d|interface Vlanif|\S+ has \d+ neighbor|Local Int\w+ +(?:Neighbor Dev|Exptime)| *MSTID .* Cost )|^ *\d+ +Eth-Trunk\d/gm,
  weakSigns:
    /^ *(?:stp (?:mode|instance|region-configuration|enable|priority|root)|port link-type |MSTID +Port|-+\[CIST Global Info)/gm,
  portName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput,
};
