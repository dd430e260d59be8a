// Cisco's ASA firewall. It runs no spanning tree; routed it is a host, and transparent it passes BPDUs on.
import type { Config, Interface } from '../../device/config.js';
import { commands, SPANNING_TREE } from '../commands/command.js';
import { CliReader, isCliConfig, type CliSyntax } from '../commands/reader.js';
import { COMMON_PORT_COMMANDS } from '../ios/config/port-commands.js';
import { IOS_SYNTAX } from '../ios/config/syntax.js';
import { IOS_DEFAULTS } from '../ios/defaults.js';
import { interfaceName } from '../ios/values.js';
import type { Platform } from '../platform.js';

const SYNTAX: CliSyntax = {
  ports: IOS_SYNTAX.ports,
  switching: /^firewall transparent$/,
  spanningTree: SPANNING_TREE,
  switchCommands: commands<Config>({}),
  portCommands: [
    ...commands<Interface>({ 'bridge-group \\d+': (port) => void (port.routed = false) }),
    ...COMMON_PORT_COMMANDS,
  ],
  unmodelled: [[/^firewall transparent$/, 'A transparent firewall, read as one unmanaged switch,']],
  finish(config) {
    for (const port of config.interfaces.values()) port.routed = !config.switching || port.routed !== false;
    if (config.switching) Object.assign(config, { mode: 'none', vlanUnaware: true });
  },
};

export const ASA: Platform = {
  name: 'ASA',
  defaults: { ...IOS_DEFAULTS, modeVaries: false, dtp: false, vtp: false },
  signs: /^(?:(?:ASA|PIX|NGFW|FWSM) Version \d|firewall transparent$| nameif \S)/gm,
  portName: interfaceName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput() {},
};
