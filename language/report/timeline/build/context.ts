// What the parts of `buildTimeline` work from.
import type { Outcome } from '../../../analysis/runs/outcome.js';
import type { Network, PortRef } from '../../../network/model.js';
import type { Station, Target } from '../../../network/scenario.js';
import type { Graph } from '../layout/graph.js';
import type { PortStatus, Subject } from '../model.js';
import type { Interner } from '../track.js';

export interface BuildContext {
  network: Network;
  outcome: Outcome;
  graph: Graph;
  statuses: Interner<PortStatus>;
  /** By transition: the port's new status. */
  statusAfter: number[];
}

type Drawn = Pick<BuildContext, 'network' | 'graph'>;

/** A port with no cable has no end. */
export function endOf({ network, graph }: Drawn, ref: PortRef): number | undefined {
  const link = network.switches[ref.switch].ports[ref.port].link;
  if (link === undefined) return undefined;
  const n = network.links[link].ends.findIndex(
    (end) => end.kind === 'port' && end.switch === ref.switch && end.port === ref.port,
  );
  return graph.links[link].ends[n];
}

export function nodeOf({ switches }: Network, station: Station): number {
  return station.kind === 'host' ? switches.length + station.host : station.switch;
}

export function subjectOf(drawn: Drawn, target: Target): Subject {
  if (target.kind === 'link') return { kind: 'link', index: target.link };
  if (target.kind === 'host') return { kind: 'node', index: nodeOf(drawn.network, target) };
  const end = target.kind === 'port' ? endOf(drawn, target) : undefined;
  return end === undefined ? { kind: 'node', index: target.switch } : { kind: 'end', index: end };
}

/** A host's end is no port. */
export function refOf({ network, graph }: Drawn, end: number): PortRef | undefined {
  const { link } = graph.ends[end];
  const at = network.links[link].ends[end - graph.links[link].ends[0]];
  return at.kind === 'port' ? at : undefined;
}
