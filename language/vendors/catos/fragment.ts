// CatOS commands that were pasted into a .topo.
import { groupBy } from '../../base/collections.js';
import { emptyConfig, emptyInterface } from '../../device/config.js';
import { normalise } from '../commands/command.js';
import { applyAlone, NOWHERE, type PastedCommand, type PastedConfig } from '../ios/config/fragment.js';
import { PORT_COMMANDS, portNames, PORTS, SWITCH_COMMANDS } from './commands.js';

const PROMPT = /^[\w.-]{1,64} ?> ?\(enable\)\s*/;

export function isCatOs(line: string): boolean {
  return /^(?:(?:set|clear)\s+spant\w*\s+\w|set\s+system\s+name\s)/i.test(line.trim().replace(PROMPT, ''));
}

export function readCatOs(lines: readonly string[]): PastedConfig {
  const pasted: PastedConfig = { commands: [], ports: [] };
  const onPorts: [name: string, command: PastedCommand][] = [];
  let hasOldIds = false;
  for (const line of lines) {
    const text = line.trim().replace(PROMPT, '').replace(/\s+/g, ' ');
    const command = normalise(text);
    const ports = PORTS.exec(command)?.[0];
    const port = ports && applyAlone(PORT_COMMANDS, emptyInterface('', NOWHERE), command.replace(ports, 'ports'), text);
    const config = applyAlone(SWITCH_COMMANDS, emptyConfig(NOWHERE), command, text);
    hasOldIds ||= config?.extendedId === false || (!!port && port.priority.some(({ value }) => value! % 16));
    if (command.startsWith('set system name ')) pasted.hostname = text.slice('set system name '.length);
    else if (port) onPorts.push(...portNames(ports).map((name): [string, PastedCommand] => [name, { text, port }]));
    else if (text) pasted.commands.push({ text, config: config && { ...config, extendedId: undefined } });
  }
  if (hasOldIds) pasted.commands.unshift({ text: '', config: { ...emptyConfig(NOWHERE), extendedId: false } });
  const byPort = groupBy(onPorts, ([name]) => name);
  for (const alike of groupBy(byPort, ([, own]) => own.map(([, { text }]) => text).join()).values())
    pasted.ports.push({ names: alike.map(([name]) => name), commands: alike[0][1].map(([, command]) => command) });
  return pasted;
}
