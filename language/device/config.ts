// What a device's configuration says, as far as spanning tree cares. Nothing else of it is kept.
import { ensure } from '../base/collections.js';
import { type ChannelMode, type ErrorCause, type Pair, type Protocol, type Udld } from '../network/model.js';
import type { VlanSet } from '../network/vlans.js';
import { IMPORT_LIMITS } from './limits.js';
import type { FileLine, InputLine } from './notes.js';
import { overLimit } from './notes.js';

// prettier-ignore
export type Os = 'ios' | 'nxos' | 'eos' | 'junos' | 'aoscx' | 'procurve' | 'vrp' | 'comware' | 'routeros' | 'linux' | 'catos' | 'asa';

/** One command's value for the VLANs or MST instances it names, or for all trees. Later ones win. */
export interface TreeAssignment {
  /** Missing after `no`, and for a macro. */
  value?: number;
  /** `root primary diameter 4` */
  macro?: string;
  vlans?: VlanSet;
  instances?: VlanSet;
  at: FileLine;
}

/** What `export` wrote in comments because IOS has no command for it; see hints.ts. */
export type Hints = Map<string, string>;

export interface SwitchportConfig {
  routed?: boolean;
  mode?: 'trunk' | 'access' | 'auto' | 'desirable';
  nonegotiate?: boolean;
  access?: number;
  native?: number;
  allowed?: VlanSet;
}

export interface Interface extends SwitchportConfig {
  name: string;
  at: FileLine;
  /** The VLAN of a phone on an access port. */
  voice?: number;
  /** Searched for the names of neighbours, and never shown. */
  description?: InputLine;
  shutdown?: boolean;
  channel?: { name: string; mode: ChannelMode; at: FileLine };
  /** On a channel, where the platform gives the mode there and not on its members. */
  channelMode?: ChannelMode;
  /** False where a member with no LACP partner runs as an ordinary port. */
  suspendIndividual?: boolean;
  vpc?: number | 'peer-link';
  /** In Mb/s. */
  speed?: number;
  bandwidth?: number;
  halfDuplex?: boolean;
  linkType?: 'shared' | 'point-to-point';
  cost: TreeAssignment[];
  priority: TreeAssignment[];
  portFast?: 'access' | 'trunk' | 'network' | 'off';
  autoEdge?: boolean;
  udld?: Udld;
  bpduGuard?: boolean;
  bpduFilter?: boolean;
  guard?: 'root' | 'loop' | 'none';
  hints: Hints;
}

export interface RegionConfig {
  name: string;
  revision: number;
  instances: Map<number, VlanSet>;
}

/** A switch's side of a vPC or MLAG pair. */
export interface PeerConfig {
  kind?: Pair['kind'];
  domain?: string;
  rolePriority?: number;
  systemMac?: number;
  peerSwitch?: boolean;
  autoRecovery?: boolean;
  graceful?: boolean;
  /** In seconds. */
  delayRestore?: number;
  /** MLAG's keepalives, on which a secondary without the peer link shuts its ports. */
  dualPrimaryDetection?: boolean;
}

/** A default that no source confirms, and that this configuration leaves in force. Printed trees settle it. */
export interface Doubt {
  /** `costs` can matter only where there is a loop. Nothing settles one about the `model`. */
  about: 'tree' | 'costs' | 'model';
  /** To follow "On A and B,". */
  text: string;
}

export type StpMode = Protocol;

export interface Config {
  at: FileLine;
  version?: number;
  /** Of its bridge. */
  mac?: number;
  /** It has a command that only a switch takes. */
  switching: boolean;
  /** Only some commands are known, so what they leave out need not be at its default. */
  partial?: boolean;
  /** The device printed it as the one in force. */
  running?: boolean;
  /** It passes every tag on, so a port is like the one that it faces. */
  vlanUnaware?: boolean;

  interfaces: Map<string, Interface>;
  /** The VLANs that it creates. */
  vlans: VlanSet;
  /** By `no vlan`, and not created again. */
  deletedVlans: VlanSet;
  /** The VLANs in which it has a routed interface. */
  routedVlans: VlanSet;
  vtp?: 'local' | 'learning';
  vtpDomain?: boolean;
  mode?: StpMode;
  /** Where spanning tree is switched on apart from its mode. */
  enabled?: boolean;
  /** By `no spanning-tree vlan`. */
  stopped?: { vlans: VlanSet; at: FileLine };
  extendedId?: boolean;
  costs?: 'short' | 'long';
  /** Where its default costs are not those of that table. `speed` is one member's, in Mb/s. */
  defaultCost?: (speed: number, members: number) => number;
  priority: TreeAssignment[];
  /** In seconds. */
  hello: TreeAssignment[];
  maxAge: TreeAssignment[];
  forwardDelay: TreeAssignment[];
  maxHops?: number;
  region: RegionConfig;
  uplinkFast?: boolean;
  uplinkFastRate?: number;
  backboneFast?: boolean;
  portFast?: boolean;
  bpduGuard?: boolean;
  bpduFilter?: boolean;
  loopGuard?: boolean;
  /** Ports with no type of their own are network ports. */
  networkPorts?: boolean;
  bridgeAssurance?: boolean;
  channelGuard?: boolean;
  pvstSimulation?: boolean;
  /** On fibre ports. */
  udld?: Udld;
  recovers: ErrorCause[];
  recoveryInterval?: number;
  ageing?: number;
  peer: PeerConfig;
  /** Interface templates and port profiles, as their commands. */
  templates: Map<string, InputLine[]>;
  hints: Hints;
  doubts: Doubt[];
}

export function emptyConfig(at: FileLine): Config {
  return {
    at,
    switching: false,

    interfaces: new Map(),
    vlans: [],
    deletedVlans: [],
    routedVlans: [],

    priority: [],
    hello: [],
    maxAge: [],
    forwardDelay: [],
    region: emptyRegion(),
    recovers: [],
    peer: {},
    doubts: [],
    templates: new Map(),
    hints: new Map(),
  };
}

export function emptyInterface(name: string, at: FileLine): Interface {
  return { name, at, cost: [], priority: [], hints: new Map() };
}

export function interfaceIn(config: Config, name: string, at: FileLine): Interface {
  const port = ensure(config.interfaces, name, () => emptyInterface(name, at));
  if (config.interfaces.size > IMPORT_LIMITS.interfaces)
    throw overLimit(at, IMPORT_LIMITS.interfaces, 'interfaces on one switch');
  return port;
}

export function emptyRegion(): RegionConfig {
  return { name: '', revision: 0, instances: new Map() };
}
