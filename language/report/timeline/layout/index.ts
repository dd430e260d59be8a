// Network to drawing. Positions depend on the cabling and on who is root, never on the moment of a run.
import { printable } from '../../../base/plain-text.js';
import { formatSpeed } from '../../../network/labels.js';
import type { Link, Network } from '../../../network/model.js';
import { type End, type PortRef } from '../../../network/model.js';
import { targetName } from '../../../network/names.js';
import { PAIR_NAMES, pairOf } from '../../../network/pairs.js';
import { portOf } from '../../../network/ports.js';
import type { Target } from '../../../network/scenario.js';
import type { NetworkState } from '../../../simulation/record/state.js';
import { along, enclose, greatest, grow, round, type Point } from './geometry.js';
import type { Graph, GraphEnd, GraphLink, GraphNode, Named } from './graph.js';
import { drawRing, ringOf } from './ring.js';
import { drawRows } from './rows.js';
import { textWidth } from './text.js';
import { levelsFrom, type Edge, type Vertex } from './vertices.js';

export const NAME_SIZE = 14;
const WIDEST_NAME = 190;
const SIZES = { switch: { width: 96, height: 44 }, host: { width: 56, height: 28 }, hub: { width: 72, height: 26 } };
/** Up to this many switches, there is room between them for port names. */
const MOST_WHEN_ROOMY = 40;
const PART_MARGIN = 36;

export function isRoomy(graph: Pick<Graph, 'nodes'>): boolean {
  return graph.nodes.filter(({ kind }) => kind === 'switch').length <= MOST_WHEN_ROOMY;
}

/** `state` says who is root. The graph has no labels yet. */
export function layOut(network: Network, state: NetworkState): Graph {
  const { nodes, links, ends, strands } = describe(network);
  const vertices = nodes.map(({ kind, name }, id): Vertex => {
    const width = Math.max(SIZES[kind].width, Math.min(WIDEST_NAME, Math.ceil(textWidth(name, NAME_SIZE, true))) + 20);
    return {
      id,
      kind,
      x: 0,
      y: 0,
      width,
      height: SIZES[kind].height,
      edges: [],
      neighbours: [],
      priority: Infinity,
      followers: 0,
    };
  });
  const followers = vertices.map(() => 0);
  for (const { kind, bridges } of state.trees) {
    for (const bridge of bridges.values()) {
      vertices[bridge.switch].priority = Math.min(vertices[bridge.switch].priority, bridge.id.priority);
      if (kind !== 'mst' && bridge.root.switch !== bridge.switch) followers[bridge.root.switch]++;
    }
  }
  vertices.forEach((vertex, i) => (vertex.followers = followers[i]));
  const edges = strands.map((strand, id) => {
    const unplaced = { x: 0, y: 0, radius: 0 };
    const [a, b] = strand.nodes.map((node) => vertices[node]);
    const edge: Edge = { id, vertices: [a, b], points: [], badges: [unplaced, unplaced] };
    for (const vertex of new Set([a, b])) vertex.edges.push(edge);
    return edge;
  });
  for (const vertex of vertices) {
    vertex.neighbours = [...new Set(vertex.edges.flatMap((edge) => edge.vertices))].filter((other) => other !== vertex);
  }
  drawParts(vertices, isRoomy({ nodes }));

  const rounded = ({ x, y }: Point): Point => ({ x: round(x), y: round(y) });
  vertices.forEach(({ width, height, stacked, ...at }, i) => {
    Object.assign(nodes[i], rounded(at), { width: round(width), height: round(height) }, stacked && { stacked });
  });
  return {
    nodes,
    links,
    ends: ends.map((end, i) => {
      const badge = edges[end.strand].badges[strands[end.strand].ends.indexOf(i)];
      return { ...end, badge: { ...rounded(badge), radius: round(badge.radius) } };
    }),
    strands: edges.map(({ points, mark }, i) => ({
      link: strands[i].link,
      ends: strands[i].ends,
      points: points.map(rounded),
      mark: mark ? { ...rounded(mark), angle: 0 } : along(points, 0.5),
    })),
    bounds: enclose(nodes),
  };
}

interface Described extends Pick<Graph, 'nodes' | 'links'> {
  ends: Omit<GraphEnd, 'badge'>[];
  strands: { link: number; ends: number[]; nodes: number[] }[];
}

function describe(network: Network): Described {
  const named = (name: string, target: Target, { place }: Pick<Named, 'place'>): Named => ({
    name: printable(name),
    target: targetName(network, target),
    place,
  });
  const node = (kind: GraphNode['kind'], what: Named): GraphNode => ({ kind, ...what, x: 0, y: 0, ...SIZES[kind] });
  const nodes = [
    ...network.switches.map((sw, i) => node('switch', named(sw.name, { kind: 'switch', switch: i }, sw))),
    ...network.hosts.map((host, i) => node('host', named(host.name, { kind: 'host', host: i }, host))),
  ];
  const ends: Described['ends'] = [];
  const strands: Described['strands'] = [];
  const links = network.links.map((link, index): GraphLink => {
    const what = named(link.name, { kind: 'link', link: index }, link);
    const hub =
      link.kind === 'segment' || link.ends.length > 2
        ? nodes.push({ ...node('hub', { ...what, name: hubName(network, link) }), link: index }) - 1
        : undefined;
    const own = link.ends.map((end, n) => {
      const at = { link: index, strand: strands.length + (hub === undefined ? 0 : n) };
      if (end.kind === 'host') {
        const node = network.switches.length + end.host;
        return ends.push({ name: nodes[node].name, target: nodes[node].target, place: end.place, node, ...at }) - 1;
      }
      const port = printable(network.switches[end.switch].ports[end.port].name);
      return ends.push({ ...named(`${nodes[end.switch].name}:${port}`, end, end), node: end.switch, port, ...at }) - 1;
    });
    if (hub === undefined) strands.push({ link: index, ends: own, nodes: own.map((end) => ends[end].node) });
    else for (const end of own) strands.push({ link: index, ends: [end], nodes: [ends[end].node, hub] });
    return {
      ...what,
      named: link.named,
      members: hub === undefined ? link.members : 1,
      detail: detailOf(link),
      ends: own,
    };
  });
  return { nodes, links, ends, strands };
}

/** A channel that leads to several ports is drawn as a junction, as a segment is. */
function hubName(network: Network, link: Link): string {
  const leg = link.ends.find(
    (end): end is End & PortRef => end.kind === 'port' && portOf(network, end).vpc !== undefined,
  );
  if (leg) return `${PAIR_NAMES[pairOf(network, leg.switch)!.kind]} ${portOf(network, leg).vpc}`;
  return link.channel ? 'channel' : printable(link.name);
}

function detailOf({ speed, members, kind, shared, serves }: Link): string {
  const rate = formatSpeed(speed);
  if (serves) return serves === 'keepalive' ? 'a routed link for keepalives' : `a peer link of ${members} × ${rate}`;
  if (members > 1) return `an EtherChannel of ${members} × ${rate}`;
  return `a ${rate} ${kind === 'segment' ? 'shared segment' : shared ? 'half-duplex link' : 'link'}`;
}

/** Draws each connected part by itself, and packs the parts into rows, the largest first. */
function drawParts(vertices: Vertex[], roomy: boolean): void {
  const seen = new Set<Vertex>();
  const parts = vertices
    .flatMap((first) => {
      if (seen.has(first)) return [];
      const members = levelsFrom([first], ({ neighbours }) => neighbours).flat();
      for (const member of members) seen.add(member);
      members.sort((a, b) => a.id - b.id);
      const edges = [...new Set(members.flatMap((member) => member.edges))].sort((a, b) => a.id - b.id);
      const root = members.reduce((best, member) => (outranks(member, best) ? member : best));
      const ring = ringOf(members, edges, root);
      if (ring) drawRing(ring, edges, roomy);
      else drawRows(members, edges, root, roomy);
      return {
        members,
        edges,
        box: grow(enclose([...members, ...edges.flatMap(({ points }) => points)]), PART_MARGIN),
      };
    })
    .sort((a, b) => b.members.length - a.members.length);

  const area = parts.reduce((sum, { box }) => sum + box.width * box.height, 0);
  const rowWidth = greatest([720, 1.4 * Math.sqrt(area), ...parts.slice(0, 1).map(({ box }) => box.width + 200)]);
  let [left, top, bottom] = [0, 0, 0];
  for (const { members, edges, box } of parts) {
    if (left && left + box.width > rowWidth) [left, top] = [0, bottom];
    const [dx, dy] = [left + box.width / 2 - box.x, top + box.height / 2 - box.y];
    const points = edges.flatMap(({ points, badges, mark }) => [...points, ...badges, ...(mark ? [mark] : [])]);
    for (const point of new Set<Point>([...members, ...points])) {
      point.x += dx;
      point.y += dy;
    }
    left += box.width;
    bottom = Math.max(bottom, top + box.height);
  }
}

/** The root that most switches follow goes on top: an unplugged switch is a root too, but of nothing. */
function outranks(a: Vertex, b: Vertex): boolean {
  return a.followers !== b.followers ? a.followers > b.followers : a.priority < b.priority;
}
