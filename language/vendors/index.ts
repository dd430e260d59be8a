// All that the importer may know of the platforms.
import type { Os } from '../device/config.js';
import type { PlatformDefaults } from '../device/defaults.js';
import { EOS } from './eos/defaults.js';
import { IOS } from './ios/defaults.js';
import { NXOS } from './nxos/defaults.js';

export const PLATFORM_DEFAULTS: Record<Os, PlatformDefaults> = { ios: IOS, nxos: NXOS, eos: EOS };

export { isTemplate, readCaptures, readLabConfig } from './ios/captures.js';
export { ConfigReader } from './ios/config/read.js';
export { FACTORY_NAME } from './ios/sections.js';
export { interfaceName, parseList } from './ios/values.js';
