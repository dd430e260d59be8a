// Network to drawing. Positions depend on the cabling and on who is root, never on the moment of a run.
import { printable } from '../../../base/plain-text.js';
import { formatSpeed } from '../../../network/labels.js';
import type { Link, Network } from '../../../network/model.js';
import { type End, type PortRef } from '../../../network/model.js';
import { targetName } from '../../../network/names.js';
import { PAIR_NAMES, pairOf } from '../../../network/pairs.js';
import { portOf } from '../../../network/ports.js';
import type { Scenario, Target } from '../../../network/scenario.js';
import type { NetworkState } from '../../../simulation/record/state.js';
import { foldableHosts } from './folds.js';
import { along, enclose, round, type Point } from './geometry.js';
import type { Fold, Graph, GraphEnd, GraphLink, GraphNode, Named } from './graph.js';
import { drawParts } from './parts.js';
import { textWidth } from './text.js';
import { type Edge, type Vertex } from './vertices.js';

export const NAME_SIZE = 14;
const WIDEST_NAME = 190;
const SIZES = { switch: { width: 96, height: 44 }, host: { width: 56, height: 28 }, hub: { width: 72, height: 26 } };
/** Up to this many switches, there is room between them for port names. */
const MOST_WHEN_ROOMY = 40;
const LEAST_FOLDED = 3;
const MOST_WITH_HOSTS_BELOW = 16;
/** Of the box of hosts that is joined to its switch, where there is no room below. */
const JOINED_WIDTH = 58;

export function isRoomy(graph: Pick<Graph, 'nodes'>): boolean {
  return graph.nodes.filter(({ kind }) => kind === 'switch').length <= MOST_WHEN_ROOMY;
}

/** `state` says who is root, and hosts that `scenario` names are not folded. The graph has no labels yet. */
export function layOut(network: Network, state: NetworkState, scenario?: Scenario): Graph {
  const { nodes, links, ends, strands } = describe(network);
  const joins = network.switches.length > MOST_WITH_HOSTS_BELOW;
  const folds = [...foldableHosts(network, scenario)]
    .filter(([, hosts]) => joins || hosts.length >= LEAST_FOLDED)
    .map(([sw, hosts]): Fold => ({
      switch: sw,
      members: hosts.map(({ host, link }) => ({
        node: network.switches.length + host,
        strand: ends[links[link].ends[0]].strand,
      })),
    }));
  // A fold's first host stands for the rest, unless the fold is joined to its switch.
  const unplaced = folds.flatMap(({ members }) => members.slice(joins ? 0 : 1));
  const captions = new Map(folds.map(({ members }) => [members[0].node, `${members.length} of ${members.length}`]));
  const joined = new Set(joins ? folds.map((fold) => fold.switch) : []);
  const vertices = nodes.map(({ kind, name }, id): Vertex => {
    const text = Math.ceil(textWidth(captions.get(id) ?? name, NAME_SIZE, true));
    const width = Math.max(SIZES[kind].width, Math.min(WIDEST_NAME, text) + 20) + (joined.has(id) ? JOINED_WIDTH : 0);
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
  const [idleNodes, idleStrands] = (['node', 'strand'] as const).map(
    (part) => new Set(unplaced.map((member) => member[part])),
  );
  const edges = strands.map((strand, id) => {
    const nowhere = { x: 0, y: 0, radius: 0 };
    const [a, b] = strand.nodes.map((node) => vertices[node]);
    const edge: Edge = { id, vertices: [a, b], points: [], badges: [nowhere, nowhere] };
    if (!idleStrands.has(id)) for (const vertex of new Set([a, b])) vertex.edges.push(edge);
    return edge;
  });
  for (const vertex of vertices) {
    vertex.neighbours = [...new Set(vertex.edges.flatMap((edge) => edge.vertices))].filter((other) => other !== vertex);
  }
  drawParts(
    vertices.filter(({ id }) => !idleNodes.has(id)),
    isRoomy({ nodes }),
  );
  for (const fold of folds) placeFold(fold, vertices, edges, joins);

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
    folds,
    regions: [],
    bounds: enclose(nodes),
  };
}

/** All of a fold's hosts get one box and one line. */
function placeFold({ switch: sw, members }: Fold, vertices: Vertex[], edges: Edge[], joins: boolean): void {
  const [owner, first, line] = [vertices[sw], vertices[members[0].node], edges[members[0].strand]];
  if (joins) {
    owner.width -= JOINED_WIDTH;
    owner.x -= JOINED_WIDTH / 2;
    const seam = { x: owner.x + owner.width / 2, y: owner.y, radius: 0 };
    Object.assign(first, {
      x: seam.x + JOINED_WIDTH / 2,
      y: seam.y,
      width: JOINED_WIDTH,
      height: owner.height,
      stacked: true,
    });
    Object.assign(line, { points: [seam, seam], badges: [seam, seam] });
  }
  for (const { node, strand } of members.slice(1)) {
    const { x, y, width, height, stacked } = first;
    Object.assign(vertices[node], { x, y, width, height, stacked });
    const turned = (edges[strand].vertices[0] === owner) !== (line.vertices[0] === owner);
    const [points, badges] = [line.points, line.badges].map((list) => (turned ? list.toReversed() : list));
    Object.assign(edges[strand], { points, badges, mark: line.mark });
  }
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
