// What a device's `show` commands printed.
import { ensure } from '../base/collections.js';
import type { Role, State } from '../network/scenario.js';
import type { VlanSet } from '../network/vlans.js';
import type { Config, Os, RegionConfig } from './config.js';
import { type StpMode } from './config.js';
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
  /** The one tree of 802.1D or RSTP counts as MST instance 0. */
  kind: 'vlan' | 'mst';
  number: number;
  at: FileLine;
  mode?: StpMode;
  bridgeId?: PrintedId;
  rootId?: PrintedId;
  rootCost?: number;
  /** The switch's own, in seconds. */
  timers?: { hello: number; maxAge: number; forwardDelay: number };

  /** Of an MST instance. */
  vlans?: VlanSet;
  ports: Map<string, PrintedPort>;
  /** It need not list every port, so it adds to what was printed before. */
  partial?: boolean;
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
  /** The far port's ID and description as printed. One is used only if the neighbour's platform takes it for a port. */
  spellings: string[];
  addresses: string[];
  /** Missing where the entry lists no capabilities. */
  isSwitch?: boolean;
  os?: Os;
}

export interface PrintedInterface {
  at: FileLine;
  up?: boolean;
  /** Where `up` was printed, and whether it said that the port is shut down. */
  status?: { at: FileLine; shutdown: boolean };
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
  /** Where the output is also the configuration, as `ip -d link` is. */
  config?: Config;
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

/** For a platform whose output comes in pieces. */
export function treeIn(output: ShowOutput, kind: PrintedTree['kind'], number: number, at: FileLine): PrintedTree {
  return ensure(output.trees, kind + number, () => ({ kind, number, at, ports: new Map() }));
}

export function printedInterface(output: ShowOutput, name: string, at: FileLine): PrintedInterface {
  return ensure(output.interfaces, name, () => ({ at }));
}
