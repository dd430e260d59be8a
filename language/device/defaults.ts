// How a platform behaves where its configuration is silent.
import { type Pair } from '../network/model.js';
import type { VlanSet } from '../network/vlans.js';
import type { StpMode } from './config.js';

export interface PlatformDefaults {
  /** `version` is the release that the configuration names, or 0. */
  mode(version: number): StpMode;
  /** The default mode differs between releases, so assuming it draws a warning. */
  modeVaries?: boolean;
  costs: 'short' | 'long';
  dialect: 'cisco' | 'ieee';
  /** Ports negotiate trunks, and are `dynamic auto` unless told otherwise. */
  dtp?: boolean;
  /** VLANs may be learnt by VTP, and are then not in the configuration. */
  vtp?: boolean;
  /** VLANs that are always listed, but carry no Ethernet and have no tree. */
  reservedVlans: VlanSet;
  /** In Mb/s: the speed assumed for hardware whose ports are all called `Ethernet`, whatever their speed. */
  ethernetSpeed?: number;
  /** Ports are routed unless told `switchport`, in a configuration that says that word anywhere. */
  routedPorts?: boolean;
  /** A port that a whole configuration does not name is not switched. */
  listsPorts?: boolean;
  /** Its pairs of switches that end channels together. */
  pairs?: Pair['kind'];
  /** A leg of a pair costs what its members do, where NX-OS gives every vPC one cost. */
  summedLegs?: boolean;
  /** An MST region that is given no name is named after the switch's address, and so holds no other switch. */
  ownRegion?: boolean;
  /** In Mb/s, for the names that only it has. */
  speedOf?(port: string): number | undefined;
  /** The names of its channels, other than `PoN`. */
  channelName?: RegExp;
  /** What no source confirms: the cost of a channel, and that it floods PVST+ BPDUs. */
  unconfirmed?: readonly ('channel-cost' | 'flooding')[];
  /** A port that hears no BPDU becomes an edge port. */
  autoEdge?: boolean;
  /** Under MST it floods PVST+ BPDUs, and does no PVST simulation. */
  floodsPvst?: boolean;
}
