import { hmac } from '@noble/hashes/hmac.js';
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import type { Region } from './model.js';
import { listVlans } from './vlans.js';

// 802.1Q table 13-1
const SIGNATURE_KEY = '13AC06A62E47FD51F95D2BA243CD0346';

/** The MST configuration digest (802.1Q 13.8), in upper-case hex. */
export function configurationDigest(instances: Region['instances']): string {
  const table = new DataView(new ArrayBuffer(2 * 4096));
  for (const { number, vlans } of instances) for (const vlan of listVlans(vlans)) table.setUint16(2 * vlan, number);
  return bytesToHex(hmac(md5, hexToBytes(SIGNATURE_KEY), new Uint8Array(table.buffer))).toUpperCase();
}
