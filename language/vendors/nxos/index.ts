// Cisco NX-OS. Its tables are near enough to IOS's for the same readers.
import { CliReader, isCliConfig } from '../commands/reader.js';
import { extend, IOS_SYNTAX } from '../ios/config/syntax.js';
import { readIosOutput } from '../ios/show/read.js';
import { interfaceName } from '../ios/values.js';
import type { Platform } from '../platform.js';
import { NXOS_COMMANDS } from './commands.js';

const SYNTAX = extend(IOS_SYNTAX, NXOS_COMMANDS);

export const NXOS: Platform = {
  name: 'NX-OS',
  defaults: {
    mode: () => 'rapid-pvst',
    costs: 'short',
    dialect: 'cisco',
    reservedVlans: [],
    ethernetSpeed: 10_000,
    routedPorts: true,
    pairs: 'vpc',
  },
  signs:
    /^ *(?:feature [a-z]|vdc |boot nxos|switchname |version \d+\.\d+\(\w+\)|system default switchport|vpc (?:domain \d|peer-link)|Eth\d+\/\d+ |Group Port- +Type|Device-ID |Local Port id:|Port Type Default|vPC domain id)|\(vPC/gm,
  weakSigns: /^ *spanning-tree port type /gm,
  portName: interfaceName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput(lines, output, command) {
    readIosOutput(lines, output, command);
    for (const { text } of lines) {
      const domain = /^ *vPC domain id +: (\d{1,3}|1000)\b/.exec(text)?.[1];
      if (domain) output.vpc = { domain };
      const role = /^ *vPC role +: .*(primary|secondary)/.exec(text)?.[1];
      if (role && output.vpc) output.vpc.primary = role === 'primary';
    }
  },
};
