// Juniper Junos.
import { IEEE, resolveIeee } from '../common/defaults.js';
import type { Platform } from '../platform.js';
import { readInterfaces, readNames } from './interfaces.js';
import { portName } from './names.js';
import { readProtocols } from './protocols.js';
import { readJunosOutput } from './show.js';
import { Statements } from './statements.js';

const CONFIG =
  /^(?:set (?:system host-name|interfaces [a-z]{2,3}-?\d|interfaces interface-range|protocols [rmv]?stp|vlans|bridge-domains)\b|(?:system|interfaces|protocols|vlans) \{|\[edit\b)/;
const UNMODELLED = [
  [/^routing-instances \S+ (protocols [rmv]?stp|instance-type virtual-switch)/, 'A virtual switch'],
  [/^multi-chassis | mc-ae /, 'MC-LAG'],
  [/^protocols protection-group /, 'Ring protection'],
] as const;

export const JUNOS: Platform = {
  name: 'Junos',
  defaults: {
    ...IEEE,
    mode: () => 'rstp',
    listsPorts: true,
    speedOf: (port) => (port.startsWith('mge') ? 1000 : undefined),
    channelName: /^ae\d+$/,
    unconfirmed: ['channel-cost', 'flooding'],
  },
  signs: new RegExp(
    `${CONFIG.source}|^ *(?:STP bridge parameters|Spanning tree interface param|Local Interface +Parent|Aggregated interface: ae)`,
    'gm',
  ),
  portName,
  isConfig: (lines) =>
    lines.some(({ text }) => CONFIG.test(text) || /^ *(interface \S+ \{|bridge-priority \w+;)/.test(text)),
  reader(config, notes) {
    const statements = new Statements();
    return {
      read({ lines, typed, command = '' }) {
        const shown = /^sh\w* conf\w*([^|]*)/.exec(command)?.[1].split(' ').filter(Boolean);
        statements.read(lines, typed ? undefined : command.includes('display set') ? [] : (shown ?? []));
        return statements.lastChange;
      },
      finish() {
        const applied = new Set(
          statements.list.flatMap(({ text }) => / ?apply-groups (.+)/.exec(text)?.[1].split(' ') ?? []),
        );
        for (const { text, at } of statements.list) {
          const group =
            /^groups (\S+) (protocols [rmv]?stp|vlans|interfaces .*(ethernet-switching|bridge|802\.3ad))/.exec(
              text,
            )?.[1];
          const feature = UNMODELLED.find(([form]) => form.test(text))?.[1];
          if (feature) notes.warnOfLine('not-modelled', at, `${feature} is not modelled.`);
          if (group && applied.has(group))
            notes.warnOfLine(
              'not-modelled',
              at,
              'Groups are not applied. Collect "show configuration | display inheritance".',
            );
        }
        const names = readNames(statements, config);
        readInterfaces(statements, names, config, notes);
        readProtocols(statements, names, config, notes);
        resolveIeee(config, 'rstp', true);
      },
    };
  },
  readOutput: readJunosOutput,
};
