// HPE ProCurve, later called ArubaOS-Switch.
import { CliReader, isCliConfig } from '../commands/reader.js';
import { IEEE } from '../common/defaults.js';
import type { Platform } from '../platform.js';
import { portName, SYNTAX } from './config.js';
import { readProCurveOutput } from './show.js';

export const PROCURVE: Platform = {
  name: 'ProCurve',
  defaults: { ...IEEE, ownRegion: true, channelName: /^Trk\d+$/, unconfirmed: ['channel-cost'] },
  signs:
    /^(?:; \S+ Configuration Editor|Running configuration:| *(?:no )?(?:un)?tagged (?:Trk|[A-Z])?\d[\w/,-]*$|trunk \S+ [Tt]rk\d| *LLDP Remote Devices? Information| *LocalPort +\|| *STP Enabled +:| *Load Balancing(?: Method:|$))/gm,
  weakSigns: /^hostname "/gm,
  portName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput: readProCurveOutput,
};
