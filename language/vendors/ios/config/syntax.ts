import { IMPORT_LIMITS } from '../../../device/limits.js';
import { pattern, SPANNING_TREE } from '../../commands/command.js';
import type { CliSyntax } from '../../commands/reader.js';
import { interfaceRange } from '../values.js';
import { COMMON_PORT_COMMANDS, PORT_COMMANDS } from './port-commands.js';
import { REGION_COMMANDS, SWITCH_COMMANDS, VLAN_COMMANDS } from './switch-commands.js';

const UNMODELLED: CliSyntax['unmodelled'] = [
  [pattern('sw~itchport backup .*'), 'Flex Links, which turns spanning tree off on its two ports,'],
  [pattern('rep segment .*'), 'REP, which turns spanning tree off on its port,'],
  [pattern('l2protocol(?:-tunnel)? (?:\\w+ )?stp.*|l2protocol-tunnel'), 'The tunnelling of BPDUs'],
  [pattern('sw~itchport m~ode dot1q-tunnel'), 'An 802.1Q tunnel, read as an access port,'],
  [pattern('sw~itchport m~ode (?:private-vlan|fabricpath).*'), 'This port mode'],
  [pattern('udld (?:message.*|recovery.*|fast-hello.*)'), "A change to UDLD's timers"],
  [pattern('mac[ -]address-table aging-time \\d+ vlan .*'), 'An ageing time for one VLAN'],
  [pattern('(?:port-channel|lacp) (?:min-links|min-bundle|max-bundle) .*'), "A limit on a channel's members"],
  [
    pattern('sw~itchport (?:m~ode )?(?:general|hybrid).*|(?:un)?tagged .*'),
    "Another vendor's way to give a port its VLANs",
  ],
  [pattern('macro (?:global )?apply .*'), 'A macro, whose commands are not run,'],
];

export const IOS_SYNTAX: CliSyntax = {
  ports: (range) => interfaceRange(range, IMPORT_LIMITS.interfaces),
  region: pattern('sp~anning-tree ms~t c~onfiguration'),
  // Routers print these two spanning-tree lines as well.
  switching: pattern('spa~nning-tree (?!mode pvst|extend).*|(?:no )?sw~itchport(?: .*)?|vlan LIST'),
  spanningTree: SPANNING_TREE,
  switchCommands: [...SWITCH_COMMANDS, ...VLAN_COMMANDS],
  portCommands: [...COMMON_PORT_COMMANDS, ...PORT_COMMANDS],
  regionCommands: REGION_COMMANDS,
  unmodelled: UNMODELLED,
};

/** A syntax whose own commands come before those of the one that it builds on. */
export function extend(
  base: CliSyntax,
  own: Pick<CliSyntax, 'switchCommands' | 'portCommands' | 'unmodelled'>,
): CliSyntax {
  return {
    ...base,
    ...own,
    switchCommands: [...own.switchCommands, ...base.switchCommands],
    portCommands: [...own.portCommands, ...base.portCommands],
    unmodelled: [...own.unmodelled, ...base.unmodelled],
  };
}
