// What `--json` prints and the API returns. Fields may be added, but none removed or renamed. Times are in seconds.
// The API's type declarations are made from this file alone, so it imports nothing.

export type PortRole = 'root' | 'designated' | 'alternate' | 'backup' | 'master' | 'disabled';
/** RSTP's discarding is `blocking`. */
export type PortState = 'blocking' | 'listening' | 'learning' | 'forwarding' | 'disabled';
export type Hold =
  | 'root-guard'
  | 'loop-guard'
  | 'bpdu-guard'
  | 'dispute'
  | 'native-vlan'
  | 'port-type'
  | 'pvst-simulation'
  | 'self-looped'
  | 'bridge-assurance'
  | 'udld'
  | 'channel-guard'
  | 'lacp'
  | 'vpc-suspended'
  | 'vpc-resync'
  | 'peer-link';
export type FailureKind = 'link' | 'switch' | 'silence';

export interface Diagnostic {
  severity: 'error' | 'warning' | 'info' | 'hint';
  code: string;
  message: string;
  /** Lines and columns count from 1; the end is exclusive. */
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Tree {
  /** `cst` (stp, rstp and MST instance 0), `vlan10` or `mst1`. */
  id: string;
  /** In order of declaration, without those that are off or do not run this tree. */
  switches: TreeSwitch[];
}

export interface TreeSwitch {
  name: string;
  /** As sent in BPDUs: after macros, UplinkFast and the added tree number. */
  priority: number;
  /** In its bridge ID: the system MAC, on a peer that shares its pair's. */
  mac: string;
  /** The switch it takes for the root; in an MST instance, the regional root. */
  root: string;
  /** In the `cst` of an MST region, the external cost. */
  rootCost: number;
  rootPort: string | null;
  /** In the `cst` of an MST switch. */
  regionalRoot?: string;
  internalCost?: number;
  /** Counted from the start of the scenario, where the feature is active. */
  uplinkFast?: { transitions: number };
  backboneFast?: {
    transitions: number;
    inferiorBpdus: number;
    requestsReceived: number;
    responsesReceived: number;
    requestsSent: number;
    responsesSent: number;
  };
  ports: TreePort[];
}

export interface TreePort {
  name: string;
  role: PortRole;
  state: PortState;
  cost: number;
  priority: number;
  number: number;
  /** What keeps it from forwarding, whatever its role: the first of `holds`, which has every reason. */
  held?: Hold;
  holds?: Hold[];
}

export interface Transition {
  at: number;
  tree: string;
  switch: string;
  port: string;
  role: PortRole;
  state: PortState;
  held?: Hold;
  holds?: Hold[];
  cause: string;
}

/** Changes that overlap on the same switches count as one. */
export interface TopologyChange {
  tree: string;
  from: number;
  to: number;
  /** The ports whose change of state caused it. */
  causes: { at: number; switch: string; port: string }[];
  /** The switches that it reached. */
  switches: string[];
  /** For how long classic switches aged addresses after `ageing` seconds; 0 and null if none did. */
  shortAgeing: number;
  ageing: number | null;
  /** How many rapid switches flushed addresses. */
  flushed: number;
}

export interface Expectation {
  text: string;
  line: number;
  passed: boolean;
  actual: string;
}

export interface Checked {
  /** A failed expectation is also an error here. */
  diagnostics: Diagnostic[];
  /** `scenario` is null for a claim about the settled network. */
  expectations: (Expectation & { scenario: string | null })[];
}

/** What a run, a compared variant and a swept failure all report. */
export interface Impact {
  /** From the last event to the last change of port state; null if it never settles. */
  convergence: number | null;
  /** The longest time that two switches joined by cables had no forwarding path. */
  outage: number;
  /** False if the outage lasts to the end of the run. */
  healed: boolean;
  /** The longest time that a host or access port, still cabled to the rest of its VLAN, had no forwarding path to it. */
  hostOutage: number;
  /** False if one is still cut off at the end of the run. */
  hostsHealed: boolean;
  /** Who was cut off at some time, or ends isolated. `accessPorts` are those with no host drawn. */
  affected: { switches: number; hosts: number; accessPorts: number; vlans: number[] };
}

export interface Isolation {
  /** Live switches that end with no cable left to the rest of their part of the network, in some VLAN. */
  isolated: string[];
  /** Empty if they have no cable to the rest at all; else the VLANs for which they have none. */
  isolatedVlans: number[];
  isolatedHosts: number;
}

export interface Run extends Impact, Isolation {
  scenario: string;
  /** What happened, in a sentence. */
  headline: string;
  initial: Tree[];
  final: Tree[];
  transitions: Transition[];
  end: number;
  rootMoved: boolean;
  /** At some time, both peers of a vPC or MLAG pair were primary. */
  dualActive: boolean;
  topologyChanges: TopologyChange[];
  /** The ports that keep changing, if it never settles. */
  restless: string[];
  loops: { from: number; to: number | null; links: string[] }[];
  pings: { from: string; to: string; sent: number; received: number; outage: number }[];
  expectations: Expectation[];
  /** Only when a comparison was asked for. */
  comparison?: Variant[];
}

/** The same scenario under another protocol or feature. */
export interface Variant extends Impact {
  id: string;
  label: string;
  loop: boolean;
}

export interface Failure extends Impact, Isolation {
  /** Of the first target. */
  kind: FailureKind;
  targets: string[];
  /** Of each target. */
  kinds: FailureKind[];
  rootMoved: boolean;
  dualActive: boolean;
  loop: boolean;
}

/** Where `healed` or `hostsHealed` is false, that outage is only a lower bound. */
export interface Harm {
  outage: number;
  hostOutage: number;
  healed: boolean;
  hostsHealed: boolean;
  loop: boolean;
}

export interface RolloutStep extends Harm {
  title: string;
  ios: { switches: string[]; lines: string[] }[];
}

/** The outages are the longest of any step. */
export interface RolloutTotals extends Harm {
  /** The longer of each step's two outages, added up. */
  total: number;
}

export interface Rollout extends RolloutTotals {
  steps: RolloutStep[];
  /** No other order hurts less. */
  proven: boolean;
  inFileOrder: RolloutTotals;
  /** Parts of the change that are in no step, and so in no figure. */
  notSimulated: string[];
  notes: string[];
}

/** A side is null where that network lacks the tree, port, expectation, link or switch. */
export interface Diff {
  changed: boolean;
  roots: { tree: string; from: string | null; to: string | null }[];
  ports: {
    tree: string;
    switch: string;
    port: string;
    from: { role: PortRole; state: PortState } | null;
    to: { role: PortRole; state: PortState } | null;
  }[];
  warnings: { appears: boolean; severity: string; code: string; message: string }[];
  expectations: { text: string; scenario: string | null; from: boolean | null; to: boolean | null }[];
  /** Only those that differ. `from` and `to` are the outages between switches. */
  failures: {
    kind: FailureKind;
    targets: string[];
    /** Of a silence: the switch whose frames are lost. */
    sender?: string;
    from: number | null;
    to: number | null;
    verdict: 'worse' | 'better' | 'alike';
    newSinglePoint: boolean;
    before: (Harm & { isolated: string[] }) | null;
    after: (Harm & { isolated: string[] }) | null;
  }[];
  rollout: Rollout & { back: RolloutTotals & { steps: RolloutStep[] } };
  /** What was not read or not compared. */
  caveats: string[];
}
