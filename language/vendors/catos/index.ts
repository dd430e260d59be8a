// Cisco CatOS, whose every command names its own ports.
import { interfaceIn, type Config, type Interface } from '../../device/config.js';
import { ALL_VLANS, MAX_VLAN, subtractVlans, unionVlans } from '../../network/vlans.js';
import { commands, harmless, listIn, numberIn, pattern, type Commands } from '../commands/command.js';
import { CliReader, type CliSyntax } from '../commands/reader.js';
import { lldpNeighbor } from '../common/neighbors.js';
import { IOS_DEFAULTS } from '../ios/defaults.js';
import type { Platform } from '../platform.js';
import { PORT_COMMANDS, portNames, PORTS, SWITCH_COMMANDS } from './commands.js';

const SWITCHING = commands<Interface>({
  'set vlan NUMBER ports': (port, [vlan]) => {
    port.native = port.access = numberIn(vlan, 1, MAX_VLAN);
  },
  'set trunk ports (on|nonegotiate|desirable|auto|off)(?: isl| dot1q| negotiate)?(?: LIST)?': (port, [mode, list]) => {
    port.mode = mode === 'off' ? 'access' : mode === 'desirable' || mode === 'auto' ? mode : 'trunk';
    if (list) port.allowed = unionVlans(port.allowed ?? ALL_VLANS, listIn(list));
  },
  'clear trunk ports LIST': (port, [list]) =>
    void (port.allowed = subtractVlans(port.allowed ?? ALL_VLANS, listIn(list))),
  'set port (?:(disable)|enable) ports': (port, [disable]) => void (port.shutdown = !!disable),
  'set port speed ports (\\d{2,5})': (port, [speed]) => void (port.speed = Number(speed) || undefined),
  'set port name ports .*': (port, _, { at }) =>
    void (port.description = { ...at, text: at.text.replace(/^.*?\d\/\d+/, 'name') }),
});

/** Makes global commands of those that name ports. */
function forNamedPorts(table: Commands<Interface>): Commands<Config> {
  return table.map(([form, action]) => [
    new RegExp(form.source.replace('ports', PORTS.source.replace(/\(\?<= \)|\(\?= \|\$\)/g, ''))),
    (config, words, entered) => {
      const names = portNames(PORTS.exec(entered.at.text.replace(/ +/g, ' '))?.[0] ?? '');
      entered.spend(names.length);
      for (const name of names) action(interfaceIn(config, name, entered.at), words, entered);
    },
  ]);
}

const SYNTAX: CliSyntax = {
  ports: () => undefined,
  switching: pattern('set (?:spant~ree|vlan|trunk) .*'),
  spanningTree: pattern('(?:set|clear) spant~ree .*'),
  switchCommands: [
    ...SWITCH_COMMANDS,
    ...forNamedPorts([...PORT_COMMANDS, ...SWITCHING]),
    ...commands<Config>({
      'set vlan LIST(?: (?:name|type|mtu|state) .*)?': (config, [list]) =>
        void (config.vlans = unionVlans(config.vlans, listIn(list))),
      'set spant~ree macreduction (?:(enable)|disable)': (config, [enable]) => void (config.extendedId = !!enable),
      'set spant~ree defaultcostmode (short|long)': (config, [mode]) => void (config.costs = mode as 'short' | 'long'),
      'set spant~ree enable.*': harmless,
    }),
  ],
  portCommands: [],
  unmodelled: [
    [
      pattern('set port (?:lacp-)?channel \\S+ (?:mode )?(?:on|desirable|active).*'),
      "CatOS's EtherChannel, whose members are read as ordinary ports,",
    ],
    [pattern('set udld (?:enable|aggressive).*'), "CatOS's UDLD"],
  ],
  finish(config) {
    config.extendedId ??= false;
    config.vlans = subtractVlans(config.vlans, IOS_DEFAULTS.reservedVlans);
  },
};

export const CATOS: Platform = {
  name: 'CatOS',
  defaults: { ...IOS_DEFAULTS, mode: () => 'pvst', modeVaries: false },
  signs: /^ *(?:(?:set|clear) spantree |set (?:system name|trunk +\d+\/|vlan \d|vtp ))/gm,
  portName: (text) => /^\d{1,2}\/\d{1,3}$/.exec(text)?.[0],
  isConfig: (lines) => lines.some(({ text }) => /^ *set (spant|system name|trunk|vlan)/.test(text)),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput(lines, output) {
    // `show cdp neighbors`
    for (const at of lines.some(({ text }) => /^Port +Device-ID +Port-ID/.test(text)) ? lines : []) {
      const [, port, name, far] = /^ *(\d{1,2}\/\d{1,3}) +(\S+) +(\S+)/.exec(at.text) ?? [];
      if (port) output.neighbors.push(...lldpNeighbor(at, port, /\((.+)\)/.exec(name)?.[1] ?? name, [far]));
    }
  },
};
