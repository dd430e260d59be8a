// All that the timeline page and the SVG draw, as plain data that survives JSON. Switches, links and ends are indexes
// into the graph's lists.
import type { Comparison } from '../../analysis/runs/compare.js';
import type { VlanAbsences } from '../../analysis/runs/outcome.js';
import type { Block } from '../../analysis/wording/blocks.js';
import type { Place } from '../../network/diagnostic.js';
import type { Protocol } from '../../network/model.js';
import type { Role, State, TreePrefix } from '../../network/scenario.js';
import { type Interval, type Time } from '../../network/time.js';
import type { VlanSet } from '../../network/vlans.js';
import type { BpduFields } from '../../simulation/record/run.js';
import type { Graph } from './layout/graph.js';
import type { Change, Tracks } from './track.js';

/** The moment before anything happens, even what happens at 0 s. */
export const BEFORE: Time = -1;
/** The end of what still stands when the run ends. */
export const FOREVER: Time = Number.MAX_SAFE_INTEGER;

/** The indexes of the statuses that every timeline's `statuses` begins with. */
export const FIXED_STATUS = { forwarding: 0, disabled: 1, absent: 2 };

/** `quiet`: nobody noticed. `disrupted`: someone was cut off, or a host lost its link. `broken`: a loop, an isolated switch or no recovery. */
export type Harm = 'quiet' | 'disrupted' | 'broken';

export interface Timeline {
  title: string;
  file?: string;
  headline: string;
  harm: Harm;
  end: Time;
  graph: Graph;
  /** By switch, then by host. */
  macs: string[];
  switchCount: number;
  modes: Mode[];
  /** By switch: an index into `modes`. */
  modeOf: Tracks<number>;
  /** By end: the VLANs that its port carries, as an index into `vlanSets`. */
  portVlans: number[];
  vlanSets: VlanSet[];
  /** By end: the guard written on that port. */
  guards: string[];
  statuses: PortStatus[];
  /** By simulated tree. */
  trees: TreeRecord[];
  views: ViewEntry[];
  /** The view that shows best what happened. */
  firstView: number;
  /** By strand. */
  cables: Tracks<CableStatus>;
  /** By node. */
  powered: Tracks<boolean>;
  events: TimelineEvent[];
  /** For each group of VLANs in which anyone is cut off or isolated. */
  byVlan: VlanAbsences[];
  loops: (Interval & { links: number[]; vlans: VlanSet })[];
  /** What the worst outage's time went on. */
  spent: { vlans: VlanSet; parts: (Interval & { label: string })[] };
  pings: PingLane[];
  /** Moments too short to see on the run's own scale. */
  bursts: Interval[];
  frames: TimelineFrame[];
  bpdus: BpduFields[];
  /** UplinkFast's dummy multicasts, on each link that they cross. */
  dummies: Flight[];
  /** Missing if the run kept no history of them. */
  macTables?: { allHosts: boolean; changes: MacTableChange[] };
  /** The trees before the run, or after a cold start. */
  overview: RootGroup[];
  /** In an offline page of a small network: what `show spanning-tree` prints. */
  consoles?: Consoles;
  /** What is left out of the run, in sentences. */
  omissions: string[];
  expectations: { text: string; passed: boolean; actual: string; place: Place }[];
  comparison?: Comparison[];
}

/** A protocol, and for MST a region. Switches in one mode use the same tree for a VLAN. */
export interface Mode {
  /** The VLANs that it forwards with no tree. */
  treeless: VlanSet;
  protocol: Protocol;
  region?: number;
  /** In words; empty for an unmanaged switch. */
  name: string;
}

/** One simulated tree. Its first state is given as changes at BEFORE. */
export interface TreeRecord {
  /** By end: an index into `statuses`. */
  ports: Change<number>[];
  /** By switch. */
  roots: Change<RootView>[];
  /** Each port's cost before the run, and after it if that differs. */
  costs: { end: number; before: number; after?: number }[];
  /** Timers that ran out and changed a port. */
  timers: RunningTimer[];
  topologyChanges: Interval[];
}

/** An entry in the page's list of trees. `openView` makes it ready to draw. */
export interface ViewEntry {
  id: string;
  label: string;
  filter: TreePrefix;
  /** The VLANs whose outages and loops it shows. */
  vlans: VlanSet;
  /** The VLAN shown on switches that do not run this tree. */
  vlan: number;
  /** By mode: the simulated tree that it shows, or -1. */
  trees: number[];
  /** Some port changes in it. */
  changes: boolean;
  /** By end, in small networks: why each port has its role before the run and after it. */
  reasons?: { before: Block[][]; after: Block[][] };
}

export interface PortStatus {
  /** Not on a host or an unmanaged switch, nor where the port does not carry the tree. */
  role?: Role;
  state: State | 'absent';
  /** The state in its protocol's terms, or the hold in IOS's. */
  word: string;
  /** What holds it, such as `root guard`. */
  heldBy?: string;
}

/** What a switch takes for the root. `priority` is its own. */
export interface RootView {
  priority: number;
  root: number;
  cost: number;
  /** In the common tree of an MST switch: its region's root. */
  regional?: number;
}

export interface RunningTimer extends Interval {
  end: number;
  name: string;
}

export interface CableStatus {
  state: 'up' | 'down' | 'silent' | 'lossy';
  /** `silent from B`, `loses 30%` */
  note?: string;
  /** It was failed itself, rather than going down with a switch. */
  failed?: boolean;
  /** Where `set` has changed the size of an EtherChannel. */
  members?: number;
}

export interface TimelineEvent {
  at: Time;
  kind: 'scenario' | 'root' | 'port' | 'wait' | 'frame' | 'outage' | 'loop' | 'traffic';
  text: string;
  cause?: string;
  place?: Place;
  subject?: Subject;
  /** The simulated tree, if it concerns only one. */
  tree?: number;
  /** A port's new status. */
  status?: number;
  /** The event that led to it. */
  after?: number;
  /** The frame that caused it, or that it tells of. */
  frame?: number;
}

export interface Subject {
  kind: 'node' | 'link' | 'end';
  index: number;
}

export interface PingLane {
  label: string;
  place?: Place;
  gaps: (Interval & { lost: number })[];
  vlan: number;
  losses: LostPing[];
}

/** Where the pings of some time went, and where they ended. */
export interface LostPing extends Interval {
  /** Pairs of ends. The last has no second if the ping was lost on that link. */
  hops: { from: number; to?: number }[];
  /** Where to mark it. */
  last?: Subject;
  brief: string;
}

/** With no port, the switch has forgotten the station, which is a node. */
export interface MacTableChange {
  at: Time;
  switch: number;
  vlan: number;
  station: number;
  port?: string;
}

/** `shown` indexes `texts`: by the number of moments in `at` that have passed, then by view, then by switch. */
export interface Consoles {
  at: Time[];
  texts: string[];
  shown: number[][][];
}

/** The trees that have one root and one backup root. */
export interface RootGroup extends TreeRow {
  root: string;
  backup?: string;
  /** Those with equal blocked ports together. */
  rows: TreeRow[];
}

export interface TreeRow {
  label: string;
  /** Indexes into `views`. */
  views: number[];
  /** In words. */
  blocked: string;
}

/** A frame on a link. */
export interface Flight {
  at: Time;
  delay: Time;
  /** The end that sent it. */
  end: number;
  /** Only on the frames that a step tells of. */
  label?: string;
  lost?: true;
  /** How many frames in a row led straight to it, each sent as the one before arrived. */
  hops: number;
  tree: number;
}

export interface TimelineFrame extends Flight {
  /** An index into `bpdus`. */
  bpdu: number;
  routine?: true;
  pvst?: { vlan: number; tagged: boolean };
}
