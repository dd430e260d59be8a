// What a device's `show` commands printed.
import type { Role, State } from '../network/scenario.js';
import type { VlanSet } from '../network/vlans.js';
import type { Config, Os, RegionConfig } from './config.js';
import type { Source } from './notes.js';

export interface ShownId {
  /** With the tree's number added, where the device adds it. */
  priority: number;
  mac: number;
}

export interface ShownPort {
  name: string;
  at: Source;
  role?: Role;
  state?: State;
  cost?: number;
  priority?: number;
  number?: number;
  shared?: boolean;
  edge?: boolean;
  boundary?: boolean;
  vpc?: 'member' | 'peer-link';
  /** From `detail`: the designated port of its link. */
  designated?: Partial<ShownId> & { port?: number };
}

export interface ShownTree {
  kind: 'vlan' | 'mst';
  number: number;
  at: Source;
  mode?: 'pvst' | 'rapid-pvst' | 'mst';
  bridge?: ShownId;
  root?: ShownId;
  rootCost?: number;
  /** The switch's own, in seconds. */
  timers?: { hello: number; maxAge: number; forwardDelay: number };

  /** Of an MST instance. */
  vlans?: VlanSet;
  ports: Map<string, ShownPort>;
  /** The log goes on to change a configuration, so only addresses and port numbers still hold. */
  stale?: boolean;
}

export interface Neighbor {
  at: Source;
  port: string;
  /** Without a serial number, but with its domain. */
  name: string;
  /** The column was full, so the name may go on. */
  cut?: boolean;
  /** Missing where LLDP gives an index or a MAC address. */
  farPort?: string;
  addresses: string[];
  /** Missing where it does not say. */
  isSwitch?: boolean;
  os?: Os;
}

export interface ShownInterface {
  at: Source;
  up?: boolean;
  routed?: boolean;
  mode?: 'trunk' | 'access';
  access?: number;
  native?: number;
  allowed?: VlanSet;
  /** In Mb/s. */
  speed?: number;
  halfDuplex?: boolean;
  /** `bundled` is false for a member that is down, suspended or on standby; one that stands alone has no channel. */
  channel?: { name: string; bundled: boolean } | 'alone';
}

export interface Shown {
  os?: Os;
  /** From `show version`. */
  mac?: number;
  /** By `vlan10` or `mst0`. */
  trees: Map<string, ShownTree>;
  /** `trees` is every tree that the switch runs. */
  allTrees?: boolean;
  neighbors: Neighbor[];
  interfaces: Map<string, ShownInterface>;
  vlans?: VlanSet;
  region?: RegionConfig;
  summary: Partial<
    Pick<
      Config,
      'mode' | 'costs' | 'portFast' | 'bpduGuard' | 'bpduFilter' | 'loopGuard' | 'uplinkFast' | 'backboneFast'
    >
  >;
}

export function emptyShown(): Shown {
  return { trees: new Map(), neighbors: [], interfaces: new Map(), summary: {} };
}
