// Cisco IOS and IOS-XE, which is also what a file with no sign of another platform is read as.
import { CliReader, isCliConfig, type CliSyntax } from '../commands/reader.js';
import { MLAG_COMMANDS } from '../eos/commands.js';
import { NXOS_COMMANDS } from '../nxos/commands.js';
import type { Platform } from '../platform.js';
import { extend, IOS_SYNTAX } from './config/syntax.js';
import { IOS_DEFAULTS } from './defaults.js';
import { readIosOutput } from './show/read.js';
import { interfaceName } from './values.js';

/** `export` writes a pair's commands into IOS's, and people paste NX-OS's with no sign of where they are from. */
export const WITH_PAIRS: CliSyntax = extend(extend(IOS_SYNTAX, NXOS_COMMANDS), MLAG_COMMANDS);

export const IOS: Platform = {
  name: 'IOS',
  defaults: IOS_DEFAULTS,
  signs: /^(?:version 1\d\.\d+$|! rootward switch|Current configuration : \d)/gm,
  portName: interfaceName,
  isConfig: (lines) => isCliConfig(IOS_SYNTAX, lines),
  reader(config, notes) {
    const reader = new CliReader(WITH_PAIRS, config, notes);
    let isCatalyst9000 = false;
    return {
      read(capture) {
        isCatalyst9000 ||= capture.lines.some(({ text }) =>
          /^(switch \d provision c9|license boot level network-|boot system .*cat9k)/.test(text),
        );
        return reader.read(capture);
      },
      finish() {
        if (isCatalyst9000 && !config.costs && config.mode !== 'mst')
          config.doubts.push({
            about: 'costs',
            text: 'path costs are taken to be short, but a Catalyst 9000 may default to long',
          });
      },
    };
  },
  readOutput: readIosOutput,
};
