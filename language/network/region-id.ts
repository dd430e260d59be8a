// What makes two MST switches members of one region.
import { hmac } from '@noble/hashes/hmac.js';
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { ensure } from '../base/collections.js';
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

/** The MST configuration identifier, 802.1Q 13.8. */
export interface RegionId {
  readonly name: string;
  readonly revision: number;
  readonly digest: string;
  /** The instance of each message after the first. */
  readonly instances: readonly number[];
}

/** That of an MST switch on which none is configured. */
export const DEFAULT_REGION: Pick<Region, 'name' | 'revision' | 'instances'> = { name: '', revision: 0, instances: [] };

const ids = new WeakMap<object, RegionId>();

export function regionId(region = DEFAULT_REGION): RegionId {
  const { name, revision, instances } = region;
  return ensure(ids, region, () => ({
    name,
    revision,
    digest: configurationDigest(instances),
    instances: instances.map(({ number }) => number),
  }));
}

export function sameRegion(a: RegionId, b: RegionId): boolean {
  return a === b || (a.name === b.name && a.revision === b.revision && a.digest === b.digest);
}
