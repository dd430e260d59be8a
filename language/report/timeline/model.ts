// All that the timeline page and the SVG draw, as plain data that survives JSON. Switches, links and ends are indexes
// into the graph's lists.
import type { Comparison } from '../../analysis/runs/compare.js';
import type { Block } from '../../analysis/wording/blocks.js';
import type { Place } from '../../network/diagnostic.js';
import type { Role, State, TreePrefix } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import type { BpduFields } from '../../simulation/record/run.js';
import type { Graph } from './layout/graph.js';
import type { Interval, Tracks } from './track.js';

/** The moment before anything happens, even what happens at 0 s. */
export const BEFORE: Time = -1;
/** The end of what still stands when the run ends. */
export const FOREVER: Time = Number.MAX_SAFE_INTEGER;

export interface Timeline {
  title: string;
  file?: string;
  headline: string;
  /** How the run went, at a glance. */
  verdict: 'quiet' | 'healed' | 'broken';
  end: Time;
  graph: Graph;
  /** By switch. */
  macs: string[];
  /** By switch: what it runs, in words; empty if it is unmanaged. */
  protocols: Tracks<string>;
  /** By end: the guard written on that port. */
  guards: string[];
  statuses: PortStatus[];
  views: TreeView[];
  /** The view that shows best what happened. */
  firstView: number;
  /** By strand. */
  cables: Tracks<CableStatus>;
  /** By node. */
  powered: Tracks<boolean>;
  events: TimelineEvent[];
  /** In any VLAN. */
  cutOffs: OutageSpan[];

  pings: PingLane[];
  /** Moments too short to see on the run's own scale. */
  bursts: Interval[];
  frames: TimelineFrame[];
  bpdus: BpduFields[];
  /** What is left out of the run, in sentences. */
  omissions: string[];
  expectations: { text: string; passed: boolean; actual: string; place: Place }[];
  comparison?: Comparison[];
}

/** The network as one tree has it. A switch that does not run that tree shows the one that it uses in its stead. */
export interface TreeView {
  id: string;
  label: string;
  filter: TreePrefix;
  /** By switch: the simulated trees shown for it, which are more than one only if its protocol changes. */
  treesOf: number[][];
  /** By end: an index into `statuses`. */
  ports: Tracks<number>;
  /** By switch. */
  beliefs: Tracks<RootView | null>;
  /** Timers that ran out and changed a port, in order of their ends. */
  timers: RunningTimer[];
  loops: (Interval & { links: number[] })[];
  topologyChanges: Interval[];
  /** In this tree alone, where there are several and the run is not too large to tell. */
  cutOffs?: OutageSpan[];
  /** What the worst outage's time went on, if that outage was in this tree. */
  spent: (Interval & { label: string })[];
  /** By end, in small networks: why each port has its role before the run and after it. */
  reasons?: { before: Block[][]; after: Block[][] };
}

export interface OutageSpan extends Interval {
  switches: number[];
  who: string;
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

export interface RootView {
  priority: number;
  root: number;
  cost: number;
}

export interface RunningTimer extends Interval {
  end: number;
  name: string;
}

export interface CableStatus {
  state: 'up' | 'down' | 'silent' | 'lossy';
  /** `silent from B`, `loses 30%` */
  note?: string;
  /** It went down by the scenario's own hand, and not with a switch. */
  failed?: boolean;
  /** Where `set` has changed the size of an EtherChannel. */
  members?: number;
}

export interface TimelineEvent {
  at: Time;
  kind: 'scenario' | 'root' | 'port' | 'wait' | 'outage' | 'loop' | 'traffic';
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
  /** The frame that caused it. */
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
}

export interface TimelineFrame {
  at: Time;
  delay: Time;
  /** The end that sent it. */
  end: number;
  tree: number;
  /** An index into `bpdus`. */
  bpdu: number;
  /** How many frames in a row led straight to it, each sent as the one before arrived. */
  hops: number;
  lost?: true;
  routine?: true;
  pvst?: { vlan: number; tagged: boolean };
}
