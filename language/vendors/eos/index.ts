// Arista EOS.
import { CliReader, isCliConfig, type CliSyntax } from '../commands/reader.js';
import { IEEE, resolveIeee } from '../common/defaults.js';
import { extend, IOS_SYNTAX } from '../ios/config/syntax.js';
import { interfaceName } from '../ios/values.js';
import type { Platform } from '../platform.js';
import { EOS_COMMANDS, MLAG_COMMANDS } from './commands.js';
import { readEosOutput } from './show.js';

const SYNTAX: CliSyntax = {
  ...extend(extend(IOS_SYNTAX, MLAG_COMMANDS), EOS_COMMANDS),
  finish: (config) => resolveIeee(config, undefined, true),
};

export const EOS: Platform = {
  name: 'EOS',
  defaults: { ...IEEE, ethernetSpeed: 10_000, pairs: 'mlag', unconfirmed: ['flooding'] },
  signs:
    /^(?:! ?device: .*EOS|!RANCID-CONTENT-TYPE: arista|transceiver qsfp|service routing protocols model|mlag configuration|MLAG Configuration:|interface Management ?[01]$|no aaa root|spanning-tree (?:mode (?:mstp|rstp|none)$|edge-port |vlan-id )|interface Ethernet[1-9]\d*\n {3}\S| *Interface +Role +State +Cost| *Port +Neighbor Device ID| *Port-Channel +Protocol|Interface Eth\S+ detected \d)|"lldpNeighbors"/gm,
  portName: interfaceName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput: readEosOutput,
};
