import type { Os } from '../device/config.js';
import { AOSCX } from './aoscx/index.js';
import { ASA } from './asa/index.js';
import { CATOS } from './catos/index.js';
import { COMWARE } from './comware/index.js';
import { EOS } from './eos/index.js';
import { IOS } from './ios/index.js';
import { JUNOS } from './junos/index.js';
import { LINUX } from './linux/index.js';
import { NXOS } from './nxos/index.js';
import type { Platform } from './platform.js';
import { PROCURVE } from './procurve/index.js';
import { ROUTEROS } from './routeros/index.js';
import { VRP } from './vrp/index.js';

export const PLATFORMS: Record<Os, Platform> = {
  ios: IOS,
  nxos: NXOS,
  eos: EOS,
  junos: JUNOS,
  aoscx: AOSCX,
  procurve: PROCURVE,
  vrp: VRP,
  comware: COMWARE,
  routeros: ROUTEROS,
  linux: LINUX,
  catos: CATOS,
  asa: ASA,
};
