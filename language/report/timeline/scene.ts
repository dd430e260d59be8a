// How everything in the diagram looks at one moment of a run.
import type { Absence } from '../../analysis/runs/outcome.js';
import { groupBy } from '../../base/collections.js';
import { formatTime, SECOND, type Time } from '../../network/time.js';
import type { LineTone, Looks, NodeLook, StrandLook } from './drawing/looks.js';
import { type Graph } from './layout/graph.js';
import {
  BEFORE,
  FOREVER,
  type CableStatus,
  type Mode,
  type PortStatus,
  type RootView,
  type Timeline,
} from './model.js';
import { holds, valuesAt } from './track.js';
import type { TreeView } from './view.js';

export interface Scene extends Looks {
  ports: PortStatus[];
  cables: CableStatus[];
  roots: (RootView | null)[];
  powered: boolean[];
  modes: Mode[];
}

export function sceneAt(timeline: Timeline, view: TreeView, time: Time): Scene {
  const { graph, statuses, guards } = timeline;
  const ports = valuesAt(view.ports, time).map((status) => statuses[status]);
  const cables = valuesAt(timeline.cables, time);
  const roots = valuesAt(view.roots, time);
  const powered = valuesAt(timeline.powered, time);
  const modes = valuesAt(timeline.modeOf, time).map((mode) => timeline.modes[mode]);
  const looped = new Set(view.loops.flatMap((loop) => (holds(loop, time) ? loop.links : [])));
  const lines = graph.strands.map(({ ends }, i) =>
    cables[i].state === 'down' ? 'down' : lineOf(ends.map((end) => ports[end])),
  );

  const nodesIn = (...lists: Absence[][]): Set<number> =>
    new Set(
      lists.flatMap((list) => {
        const { switches = [], hosts = [] } = list.find((absence) => holds(absence, time)) ?? {};
        return [...switches, ...hosts.map((host) => timeline.switchCount + host)];
      }),
    );
  const [cutOff, isolated] = [nodesIn(view.switchOutages, view.hostOutages), nodesIn(view.isolations)];
  const inView = new Set(
    graph.ends.flatMap(({ node, strand }, end) => {
      const own = graph.nodes[node].kind === 'host' ? graph.strands[strand].ends : [end];
      return own.some((one) => ports[one].state === 'absent') ? [] : node;
    }),
  );
  const cabled = new Set(graph.ends.map(({ node }) => node));

  const nodes = graph.nodes.map(({ kind }, i): NodeLook => {
    if (!powered[i]) return { tone: 'off', note: 'off' };
    const belief = roots[i];
    const root = belief?.root === i;
    if (isolated.has(i)) return { tone: 'cut', note: 'isolated', root };
    if (cutOff.has(i)) return { tone: 'cut', note: 'cut off', root };
    if (kind !== 'hub' && !belief && cabled.has(i) && !inView.has(i))
      return { tone: 'absent', note: 'not in this VLAN' };
    if (kind !== 'switch') return { tone: 'plain' };
    if (!belief) return { tone: 'plain', note: modes[i].name ? undefined : 'no STP' };
    // In the common tree, a region counts as one switch.
    const external = view.filter.instance === 0 && modes[i].protocol === 'mst';
    if (!root && external && belief.regional === i) return { tone: 'plain', note: 'regional root' };
    if (!root) return { tone: 'plain', note: `${external ? 'ext. cost' : 'cost'} ${belief.cost}` };
    return { tone: 'root', note: view.filter.instance ? 'regional root' : 'root bridge', root };
  });
  const lookOf = (link: number, i: number): StrandLook => {
    const { state, failed, note } = cables[i];
    if (state === 'down') return failed ? { tone: 'failed', mark: 'cross', note } : { tone: 'down' };
    const inLoop = looped.has(link) && lines[i] === 'active';
    if (state !== 'up')
      return { tone: inLoop ? 'loop' : state === 'silent' ? 'silent' : lines[i], mark: 'silence', note };
    return inLoop ? { tone: 'loop', mark: 'loop', note: 'loop' } : { tone: lines[i] };
  };
  const strands = graph.strands.map(({ link }, i) => ({ ...lookOf(link, i), members: cables[i].members }));
  return { nodes, strands, ports, guards, cables, roots, powered, modes, regions: regionsIn(graph, modes) };
}

function regionsIn({ strands, ends }: Graph, modes: Mode[]): Looks['regions'] {
  const regionOf = (node: number): number | undefined =>
    modes[node]?.protocol === 'mst' ? (modes[node].region ?? -1) : undefined;
  const members = groupBy([...modes.keys()], regionOf);
  members.delete(undefined);
  if (!members.size) return undefined;
  const lines = groupBy([...strands.keys()], (strand) => {
    const [a, b] = strands[strand].ends.map((end) => regionOf(ends[end].node));
    return a === b ? a : undefined;
  });
  return [...members].map(([region, nodes]) => ({ nodes, strands: lines.get(region) ?? [] }));
}

/** The scene with each switch's bridge ID in its box. */
export function withBridgeIds(scene: Scene, { macs }: Timeline): Scene {
  const nodes = scene.nodes.map((look, i) =>
    scene.roots[i] ? { ...look, priority: scene.roots[i].priority, mac: macs[i] } : look,
  );
  return { ...scene, nodes };
}

function lineOf(ends: PortStatus[]): LineTone {
  const has = (state: PortStatus['state']): boolean => ends.some((end) => end.state === state);
  if (has('disabled')) return 'down';
  if (has('absent')) return 'absent';
  if (has('blocking')) return 'blocked';
  return has('listening') ? 'listening' : has('learning') ? 'learning' : 'active';
}

/** By end: what is left of the timer that runs there. */
export function countdownsAt(view: TreeView, time: Time): Map<number, string> {
  const countdowns = new Map<number, string>();
  for (const timer of view.timers) {
    if (time < 0 || !holds(timer, time)) continue;
    countdowns.set(timer.end, countdown(timer.name, timer.to - time));
  }
  return countdowns;
}

export function countdown(name: string, left: Time): string {
  // Link delays would make 8 s read as 9.
  const time = left > SECOND ? `${Math.ceil(left / SECOND - 0.05)} s` : formatTime(left);
  return name === 'forward delay' ? `${time} left` : `${name} in ${time}`;
}

/** The times, in order, between which the scene stays the same. */
export function changesOf({ cables, powered, modeOf }: Timeline, view: TreeView): Time[] {
  const { ports, roots, loops, switchOutages, hostOutages, isolations } = view;
  const tracked = [cables, powered, modeOf, ports, roots].flatMap(({ changing }) => changing.flatMap(({ at }) => at));
  const edges = [switchOutages, hostOutages, isolations, loops].flat().flatMap(({ from, to }) => [from, to]);
  return [...new Set([...tracked, ...edges])].filter((at) => at !== FOREVER && at !== BEFORE).sort((a, b) => a - b);
}
