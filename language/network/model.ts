// A network as plain, immutable data. Things refer to each other by their index in Network's arrays.
import type { Place } from './diagnostic.js';
import type { Expectation, Scenario } from './scenario.js';
import type { Time } from './time.js';
import type { VlanSet } from './vlans.js';

export interface Network {
  title?: string;
  /** The VLANs that exist anywhere. Never empty. */
  vlans: VlanSet;
  switches: Switch[];
  hosts: Host[];
  /** Links and segments, in order of declaration. */
  links: Link[];
  regions: Region[];
  pairs: Pair[];
  scenarios: Scenario[];
  /** Claims about the settled network. */
  expectations: Expectation[];
}

export type Protocol = 'stp' | 'pvst' | 'rstp' | 'rapid-pvst' | 'mst' | 'none';

/**
 * The values given for a setting that can differ between trees; empty means the default. The last entry whose prefix
 * names the tree wins, else the last entry without a prefix. `settings.ts` reads them.
 */
export type PerTree = readonly TreeValue[];

export interface TreeValue {
  value: number;
  vlans?: VlanSet;
  instance?: number;
  /** Where it is written: the setting itself, its default in `network`, or the `root` macro that gave it. */
  place?: Place;
  macro?: 'primary' | 'secondary';
}

/** Where each setting that applies is written, by its first word. */
export type Written = Readonly<Partial<Record<string, Place>>>;

export interface Switch {
  name: string;
  /** The name in its declaration. */
  place: Place;
  written: Written;
  /** 48 bits. */
  mac: number;
  protocol: Protocol;
  /** After the `root` macros; before UplinkFast and the added tree number. */
  priority: PerTree;
  extendedId: boolean;
  hello: PerTree;
  maxAge: PerTree;
  forwardDelay: PerTree;
  costs: 'short' | 'long' | 'linear';
  dialect: 'ieee' | 'cisco';
  /** As configured, even under a protocol that leaves it inactive. */
  uplinkFast: boolean;
  /** Station updates a second. */
  uplinkFastRate: number;
  backboneFast: boolean;
  /** Without one, an MST switch is in the default region: empty name, revision 0, every VLAN in instance 0. */
  region?: number;
  maxHops: number;
  /** Under MST: it answers PVST+ BPDUs as Cisco's switches do, where others flood them. */
  pvstSimulation: boolean;
  /** Under PVST+: the VLANs that it forwards with no tree, by `no-tree` or for want of an instance. */
  treeless: VlanSet;
  maxInstances?: number;
  /** EtherChannel misconfiguration guard. */
  channelGuard: boolean;
  ageing: Time;
  debounce: Time;
  /** How long a port stays error-disabled for one of the `recoveryCauses`; without it, until `restore`. */
  recovery?: Time;
  recoveryCauses: readonly ErrorCause[];
  /** On a peer of a vPC or MLAG pair. */
  chassis?: Chassis;
  down: boolean;
  /** The VLANs that exist on this switch; without it, all of the network's. */
  vlans?: VlanSet;
  /** Every port that is cabled or declared, sorted by number. */
  ports: Port[];
}

/** What can error-disable a port, by the name of its setting. */
export const ERROR_CAUSES = ['bpduguard', 'udld', 'channel-guard'] as const;
export type ErrorCause = (typeof ERROR_CAUSES)[number];

/** Two switches that end EtherChannels together, as if they were one. */
export interface Pair {
  kind: 'vpc' | 'mlag';
  domain: string;
  /** The primary at power-on, then the secondary. */
  switches: [number, number];
  peerLink: number;
  /** Without one, a vPC pair's keepalives pass while both have power, and an MLAG pair sends none. */
  keepalive?: number;
  systemMac: number;
}

export interface Chassis {
  pair: number;
  rolePriority: number;
  peerSwitch: boolean;
  autoRecovery: boolean;
  /** On a type-1 mismatch only the secondary suspends its legs. */
  graceful: boolean;
  delayRestore: Time;
}

export type Udld = 'off' | 'normal' | 'aggressive';

/** `edge` is the switch-wide form: it acts only while the port has PortFast status. */
export type BpduControl = 'off' | 'on' | 'edge';

export interface Port {
  name: string;
  /** Its end in a `link` or `segment`, else its name in `port`. */
  place: Place;
  written: Written;
  /** Its link does not name it, so its name follows from the order of the links. */
  automatic: boolean;
  number: number;
  link?: number;
  /** Its place among its link's ends, if that link is a `channel`. */
  end?: number;
  /** The number of the vPC or MLAG that it is a leg of. */
  vpc?: number;
  /** As configured on the port or its link; before UplinkFast. */
  cost: PerTree;
  priority: PerTree;
  mode: 'trunk' | 'access';
  /** As configured: a trunk's allowed list, or the access VLAN alone. */
  allowed: VlanSet;
  /** The VLANs it carries: those of `allowed` that its switch has. */
  vlans: VlanSet;
  /** The VLAN of untagged frames: the native or the access VLAN. */
  native: number;
  /** Whether PortFast acts here. The switch-wide form reaches access ports only; a port's own acts on a trunk too. */
  portFast: boolean;
  autoEdge: boolean;
  /** `portfast network` */
  bridgeAssurance: boolean;
  udld: Udld;
  bpduGuard: BpduControl;
  bpduFilter: BpduControl;
  /** The switch-wide `guard loop` reaches point-to-point ports that have no guard of their own. */
  guard: 'none' | 'root' | 'loop';
}

export interface Host {
  name: string;
  place: Place;
  mac: number;
  vlan: number;
  /** It faces a trunk whose native VLAN is not its own. */
  tagged: boolean;
  stations: number;
  /** A host has at most one. */
  link?: number;
}

export interface PortRef {
  switch: number;
  port: number;
}

export type End = (PortRef & { kind: 'port'; place: Place }) | { kind: 'host'; host: number; place: Place };

export interface Link {
  /** As declared, else made of its ends: `A:p1--B:p1`, with quotes round any part that needs them. */
  name: string;
  named: boolean;
  /** The whole statement. */
  place: Place;
  written: Written;
  kind: 'link' | 'segment';
  ends: End[];
  /** Of one member, in Mb/s. */
  speed: number;
  /** At least 1. */
  members: number;
  /** Its cables, where they are written one by one. It has more than two ends if they do not all join the same two ports. */
  channel?: ChannelMember[];
  /** What it is to a vPC or MLAG pair. A keepalive link is routed, and so carries no VLAN and no BPDU. */
  serves?: 'peer-link' | 'keepalive';
  /** Always true of a segment. */
  shared: boolean;
  /** At least 1 µs. */
  delay: Time;
  down: boolean;
}

/** `active` and `passive` are LACP's, `desirable` and `auto` PAgP's. */
export type ChannelMode = 'on' | 'active' | 'passive' | 'desirable' | 'auto';

/** One cable of an EtherChannel. */
export interface ChannelMember extends Pick<Link, 'name' | 'named' | 'place' | 'speed' | 'down'> {
  ends: [MemberEnd, MemberEnd];
}

export interface MemberEnd {
  /** An index into the link's ends. */
  end: number;
  /** The physical port's name; a host has none. */
  port?: string;
  place: Place;
  /** Missing on a host, and on a port that is in no channel. */
  mode?: ChannelMode;
  /** LACP finds no partner for it, or not the channel's. */
  suspended: boolean;
  /** Without it, the channel's. */
  udld?: Udld;
}

export interface Region {
  /** What the file calls it. */
  label: string;
  place: Place;
  /** The configuration name in its BPDUs. */
  name: string;
  revision: number;
  /** Sorted by number, without instance 0, which has every other VLAN. */
  instances: { number: number; vlans: VlanSet }[];
}
