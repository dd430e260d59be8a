// What a device's `show` commands printed.
import type { Role, State } from '../network/scenario.js';
import type { VlanSet } from '../network/vlans.js';
import type { Config, Os, RegionConfig } from './config.js';
import type { FileLine } from './notes.js';

export interface PrintedId {
  /** With the tree's number added, where the device adds it. */
  priority: number;
  mac: number;
}

export interface PrintedPort {
  name: string;
  at: FileLine;
  role?: Role;
  state?: State;
  cost?: number;
  priority?: number;
  number?: number;
  shared?: boolean;
  edge?: boolean;
  /** It has Bridge Assurance. */
  network?: boolean;
  boundary?: boolean;
  vpc?: 'member' | 'peer-link';
  /** From `detail`: the designated port of its link. */
  designated?: Partial<PrintedId> & { port?: number };
}

export interface PrintedTree {
  kind: 'vlan' | 'mst';
  number: number;
  at: FileLine;
  mode?: 'pvst' | 'rapid-pvst' | 'mst';
  bridgeId?: PrintedId;
  rootId?: PrintedId;
  rootCost?: number;
  /** The switch's own, in seconds. */
  timers?: { hello: number; maxAge: number; forwardDelay: number };

  /** Of an MST instance. */
  vlans?: VlanSet;
  ports: Map<string, PrintedPort>;
  /** A configuration was changed later in the same log, so only addresses and port numbers still hold. */
  stale?: boolean;
}

export interface Neighbor {
  at: FileLine;
  port: string;
  /** Without a serial number, but with its domain. */
  name: string;
  /** The column was full, so the name may go on. */
  cut?: boolean;
  /** Missing where LLDP gives an index or a MAC address. */
  farPort?: string;
  addresses: string[];
  /** Missing where the entry lists no capabilities. */
  isSwitch?: boolean;
  os?: Os;
}

export interface PrintedInterface {
  at: FileLine;
  up?: boolean;
  routed?: boolean;
  mode?: 'trunk' | 'access';
  access?: number;
  native?: number;
  allowed?: VlanSet;
  /** In Mb/s. */
  speed?: number;
  halfDuplex?: boolean;
  fibre?: boolean;
  /** `bundled` is false for a member that is down, suspended or on standby; one that stands alone has no channel. */
  channel?: { name: string; bundled: boolean; mode?: 'on' } | 'alone';
}

export interface ShowOutput {
  os?: Os;
  /** From `show version`. */
  mac?: number;
  /** By `vlan10` or `mst0`. */
  trees: Map<string, PrintedTree>;
  /** `trees` is every tree that the switch runs. */
  allTrees?: boolean;
  neighbors: Neighbor[];
  interfaces: Map<string, PrintedInterface>;
  vlans?: VlanSet;
  region?: RegionConfig;
  /** From `show vpc`: its domain, and the role that it has now. */
  vpc?: { domain: string; primary?: boolean };
  summary: Partial<
    Pick<
      Config,
      | 'mode'
      | 'costs'
      | 'portFast'
      | 'bpduGuard'
      | 'bpduFilter'
      | 'loopGuard'
      | 'uplinkFast'
      | 'backboneFast'
      | 'channelGuard'
    >
  >;
}

export function emptyOutput(): ShowOutput {
  return { trees: new Map(), neighbors: [], interfaces: new Map(), summary: {} };
}
