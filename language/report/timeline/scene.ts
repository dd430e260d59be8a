// How everything in the diagram looks at one moment of a run.
import { formatTime, SECOND, type Time } from '../../network/time.js';
import { levelsFrom } from './layout/vertices.js';
import type { LineTone, Looks, NodeLook, StrandLook } from './drawing/looks.js';
import { FOREVER, type RootView, type CableStatus, type PortStatus, type Timeline, type TreeView } from './model.js';
import { holds, valuesAt } from './track.js';

export interface Scene extends Looks {
  ports: PortStatus[];
  cables: CableStatus[];
  beliefs: (RootView | null)[];
  powered: boolean[];
  protocols: string[];
  /** The switches that are cut off. */
  apart: number[];
}

export function sceneAt(timeline: Timeline, view: TreeView, time: Time): Scene {
  const { graph, statuses, guards } = timeline;
  const ports = valuesAt(view.ports, time).map((status) => statuses[status]);
  const cables = valuesAt(timeline.cables, time);
  const beliefs = valuesAt(view.beliefs, time);
  const powered = valuesAt(timeline.powered, time);
  const protocols = valuesAt(timeline.protocols, time);
  const looped = new Set(view.loops.flatMap((loop) => (holds(loop, time) ? loop.links : [])));
  const lines = graph.strands.map(({ ends }, i) =>
    cables[i].state === 'down' ? 'down' : lineOf(ends.map((end) => ports[end])),
  );

  // `cutOffs` speaks for all VLANs at once, so only those that are apart in this tree too are marked.
  const carries = (strand: number): boolean => cables[strand].state === 'up' || cables[strand].state === 'lossy';
  let apart = timeline.cutOffs.find((span) => holds(span, time))?.switches ?? [];
  if (apart.length && timeline.views.length > 1) {
    const cabled = largestPart(timeline, (strand) => carries(strand) && lines[strand] !== 'absent');
    const reached = largestPart(timeline, (strand) => carries(strand) && lines[strand] === 'active');
    apart = apart.filter((sw) => cabled.has(sw) && !reached.has(sw));
  }
  const cutOff = new Set(apart);
  const joined = cables.some((_, strand) => !carries(strand)) ? largestPart(timeline, carries) : undefined;

  const nodes = graph.nodes.map(({ kind }, i): NodeLook => {
    if (!powered[i]) return { tone: 'off', note: 'off' };
    if (kind !== 'switch') return { tone: 'plain' };
    const belief = beliefs[i];
    const root = belief?.root === i;
    if (joined && !joined.has(i)) return { tone: 'cut', note: 'isolated', root };
    if (cutOff.has(i)) return { tone: 'cut', note: 'cut off', root };
    if (!belief) return { tone: 'plain', note: protocols[i] ? undefined : 'no STP' };
    // In the common tree, a region counts as one switch.
    const external = view.filter.instance === 0 && protocols[i].startsWith('MST');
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
  return { nodes, strands, ports, guards, cables, beliefs, powered, protocols, apart };
}

function lineOf(ends: PortStatus[]): LineTone {
  const has = (state: PortStatus['state']): boolean => ends.some((end) => end.state === state);
  if (has('disabled')) return 'down';
  if (has('absent')) return 'absent';
  if (has('blocking')) return 'blocked';
  return has('listening') ? 'listening' : has('learning') ? 'learning' : 'active';
}

/** The nodes of the part with the most switches, when only some strands join them. */
function largestPart({ graph, macs: switches }: Timeline, joins: (strand: number) => boolean): Set<number> {
  const neighbours = graph.nodes.map((): number[] => []);
  const hubs = new Map(graph.nodes.flatMap(({ link }, node) => (link === undefined ? [] : [[link, node] as const])));
  graph.strands.forEach(({ link, ends }, strand) => {
    if (!joins(strand)) return;
    const [a, b = hubs.get(link)!] = ends.map((end) => graph.ends[end].node);
    neighbours[a].push(b);
    neighbours[b].push(a);
  });
  const seen = new Set<number>();
  let largest: number[] = [];
  switches.forEach((_, first) => {
    if (seen.has(first)) return;
    const part = levelsFrom([first], (node) => neighbours[node])
      .flat()
      .filter((node) => node < switches.length);
    for (const node of part) seen.add(node);
    if (part.length > largest.length) largest = part;
  });
  return new Set(largest);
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
export function changesOf(
  { cables, powered, protocols, cutOffs }: Timeline,
  { ports, beliefs, loops }: TreeView,
): Time[] {
  const tracked = [cables, powered, protocols, ports, beliefs].flatMap(({ changing }) =>
    changing.flatMap(({ at }) => at),
  );
  const spans = [...cutOffs, ...loops].flatMap(({ from, to }) => (to === FOREVER ? [from] : [from, to]));
  return [...new Set([...tracked, ...spans])].sort((a, b) => a - b);
}
