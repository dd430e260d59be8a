// Aruba AOS-CX.
import { CliReader, isCliConfig } from '../commands/reader.js';
import { IEEE } from '../common/defaults.js';
import type { Platform } from '../platform.js';
import { portName, SYNTAX } from './config.js';
import { readAosCxOutput } from './show.js';

export const AOSCX: Platform = {
  name: 'AOS-CX',
  defaults: {
    ...IEEE,
    ownRegion: true,
    summedLegs: true,
    channelName: /^lag\d+$/,
    unconfirmed: ['channel-cost', 'flooding'],
  },
  signs:
    /^(?:! ?(?:Version )?(?:ArubaOS|AOS)-CX|interface (?:lag \d|\d+\/\d+\/\d+$)| *no routing$| *vlan (?:access \d|trunk (?:native|allowed) )|Spanning tree status +:|LOCAL-PORT +CHASSIS-ID|Neighbor Entries +:|STP status +:|Intf +Aggr +Port)/gm,
  portName,
  isConfig: (lines) => isCliConfig(SYNTAX, lines),
  reader: (config, notes) => new CliReader(SYNTAX, config, notes),
  readOutput: readAosCxOutput,
};
