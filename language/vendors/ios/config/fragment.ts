// Configuration lines that were pasted into a .topo. Each is read alone, so that it can be translated in its place.
import {
  type Config,
  emptyConfig,
  emptyInterface,
  emptyRegion,
  type Interface,
  type RegionConfig,
} from '../../../device/config.js';
import { type Commands, INTERFACE, normalise, Refusal, SPANNING_TREE } from '../../commands/command.js';
import { WITH_PAIRS } from '../index.js';
import { interfaceRange } from '../values.js';

/** One line, with what it sets on a switch, port or region that had no settings. */
export interface PastedCommand {
  text: string;
  /** It begins with `no`. What it would set without that word is given. */
  negated?: boolean;
  config?: Config;
  port?: Interface;
  region?: RegionConfig;
}

/** Commands that do not bear on spanning tree are left out. */
export interface PastedConfig {
  hostname?: string;
  /** Those outside any interface or region. */
  commands: PastedCommand[];
  ports: { names: string[]; commands: PastedCommand[] }[];
  region?: PastedCommand[];
}

export const NOWHERE = { file: '', line: 1 };
const LONGEST_RANGE = 500;
const RELEVANT =
  /^(?:switchport (?:trunk (?:allowed|native)|access)|channel-group|vpc |shutdown|speed|duplex|description|vlan \d|\/\/|#)/;

export function applyAlone<T>(table: Commands<T>, target: T, command: string, text: string, on = true): T | undefined {
  for (const [form, action] of table) {
    const words = form.exec(command)?.slice(1);
    if (!words) continue;
    try {
      action(target, words, { on, at: { ...NOWHERE, text }, config: emptyConfig(NOWHERE), block: {}, spend() {} });
      return target;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }
  return undefined;
}

export function readCommand(text: string): PastedCommand {
  const [, no, command] = /^(no )?(.*)$/s.exec(normalise(text))!;
  const config = applyAlone(WITH_PAIRS.switchCommands, emptyConfig(NOWHERE), command, text);
  // The one command whose `no` form sets something.
  if (no && config?.stopped)
    return { text, config: applyAlone(WITH_PAIRS.switchCommands, config, command, text, false) };
  // An addition to an allowed list means nothing without the list.
  const relative = / (?:add?|r[a-z]*) \d/.test(command) && command.startsWith('sw');
  const port =
    config || relative ? undefined : applyAlone(WITH_PAIRS.portCommands, emptyInterface('', NOWHERE), command, text);
  return { text, negated: !!no, config, port };
}

/** `pathcost method long`: a command without its first word, as people write it in a .topo. */
export function readBareCommand(text: string): PastedCommand {
  return readCommand(`spanning-tree ${text}`);
}

/** `bears` says whether a command that was understood is worth keeping. */
export function readFragment(lines: readonly string[], bears: (command: PastedCommand) => boolean): PastedConfig {
  const pasted: PastedConfig = { commands: [], ports: [] };
  let section = pasted.commands;
  let indented = false;
  for (const raw of lines) {
    const text = raw
      .trim()
      .replace(/^\S+\(config[^)]*\)#\s*/, '')
      .replace(/\s+/g, ' ');
    const line = normalise(text);
    const depth = raw.length - raw.trimStart().length;
    const isSpanningTree = SPANNING_TREE.test(line.replace(/^no /, ''));
    const leaves =
      /^(?:!|exit$|end$)/.test(line) ||
      (indented && line !== '' && depth === 0) ||
      (section === pasted.region && isSpanningTree);
    if (leaves) section = pasted.commands;
    indented = section !== pasted.commands && depth > 0;

    const range = INTERFACE.exec(line)?.[1];
    const region = section === pasted.region && applyAlone(WITH_PAIRS.regionCommands!, emptyRegion(), line, text);
    if (line.startsWith('hostname ')) pasted.hostname = text.slice('hostname '.length);
    else if (range && /^(?:vl|lo)/.test(range)) section = [];
    else if (range) {
      const names = interfaceRange(range, LONGEST_RANGE) ?? text.replace(/^\S+ (?:range )?| /gi, '').split(',');
      pasted.ports.push({ names, commands: (section = []) });
    } else if (WITH_PAIRS.region!.test(line)) section = pasted.region ??= [];
    else if (region) section.push({ text, region });
    else {
      const command = readCommand(text);
      if (isSpanningTree || RELEVANT.test(line) || bears(command)) section.push(command);
    }
  }
  return pasted;
}
