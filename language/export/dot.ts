// The settled network for Graphviz: roots on top, blocked links dashed.
import { settle } from '../analysis/runs/scenario.js';
import { treeLabel } from '../analysis/wording/words.js';
import { groupBy } from '../base/collections.js';
import { printable } from '../base/plain-text.js';
import { cablesOf } from '../network/channels.js';
import { formatSpeed, portLabel } from '../network/labels.js';
import type { End, Link, Network } from '../network/model.js';
import { type NetworkState, type Tree, treesOn, type TreeState } from '../simulation/record/state.js';

/** One end of an edge. */
interface EdgeEnd {
  node: string;
  lines: (string | false)[];
  blocked?: 'wholly' | 'partly';
}

/** Nodes have ids of their own, so a name is only ever a label. Graphviz reads `\` and `&` in labels too. */
function quote(...lines: (string | false)[]): string {
  const escape = (line: string): string => printable(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${lines.flatMap((line) => (line ? [escape(line)] : [])).join('\\n')}"`;
}

export function toDot(network: Network): string {
  const { state } = settle(network);
  const depths = depthsOf(network, state);
  const inTrees = (word: string, trees: Tree[], all: Tree[]): string | false =>
    trees.length > 0 && (trees.length === all.length ? word : `${word} in ${treeLabel(trees)}`);
  const lines = [
    'graph network {',
    `  graph [fontname=Helvetica, nodesep=0.5, ranksep=0.7,  label=${quote(network.title ?? '')}]`,
    '  node [fontname=Helvetica, shape=box, style=rounded, margin="0.25,0.1"]',
    '  edge [fontname=Helvetica, fontsize=9, dir=both, arrowhead=none, arrowtail=none]',
  ];
  network.switches.forEach(({ name, down }, index) => {
    const runs = treesWithPorts(state, index);
    const root = inTrees(
      'root',
      runs.filter((tree) => tree.bridges.get(index)!.root.switch === index),
      runs,
    );
    lines.push(`  s${index} [label=${quote(name, root, down && 'down')}${root ? ', penwidth=2.5' : ''}]`);
  });
  network.hosts.forEach(({ name }, index) =>
    lines.push(`  h${index} [label=${quote(name)}, shape=ellipse, style=solid]`),
  );

  const depthOf = (end: End): number => (end.kind === 'host' ? Number.MAX_SAFE_INTEGER : depths[end.switch]);
  const sideOf = (end: End, qualified = false): EdgeEnd => {
    if (end.kind === 'host') return { node: `h${end.host}`, lines: [] };
    const { name } = network.switches[end.switch].ports[end.port];
    const runs = treesOn(state, end.switch).filter((tree) => tree.bridges.get(end.switch)!.ports[end.port]);
    const blocking = runs.filter((tree) => tree.bridges.get(end.switch)!.ports[end.port]!.state === 'blocking');
    return {
      node: `s${end.switch}`,
      lines: [qualified ? portLabel(network, end) : name, inTrees('blocked', blocking, runs)],
      blocked: blocking.length ? (blocking.length === runs.length ? 'wholly' : 'partly') : undefined,
    };
  };
  network.links.forEach((link, index) => {
    const byDepth = (ends: End[]): End[] => ends.toSorted((a, b) => depthOf(a) - depthOf(b));
    if (link.kind === 'segment') {
      const [top, ...rest] = byDepth(link.ends);
      const hub = { node: `g${index}`, lines: [] };
      lines.push(`  ${hub.node} [label=${quote(link.name)}, shape=hexagon, style=solid]`, edge(link, sideOf(top), hub));
      for (const end of rest) lines.push(edge(link, hub, sideOf(end)));
      return;
    }
    // A vPC has an edge for each leg.
    for (const cables of groupBy(cablesOf(link), (plugs) =>
      plugs
        .map(({ end }) => end)
        .sort()
        .join(),
    ).values()) {
      const [top, bottom] = byDepth(cables[0].map(({ end }) => link.ends[end]));
      // Switches of equal depth are drawn side by side, so each port's label names its switch.
      const level = depthOf(top) === depthOf(bottom);
      lines.push(edge({ ...link, members: cables.length }, sideOf(top, level), sideOf(bottom, level), level));
    }
  });
  return `${lines.join('\n')}\n}\n`;
}

/** All of an edge's text is in its one label, because Graphviz makes room for that alone. A bar marks a blocked end. */
function edge(link: Link, top: EdgeEnd, bottom: EdgeEnd, level = false): string {
  const { kind, named, name, members, speed, down } = link;
  const own = [
    kind === 'link' && named && `(${name})`,
    members > 1 && `${members} × ${formatSpeed(speed)}`,
    link.serves ?? false,
    down && 'down',
  ];
  const blocked = [top.blocked, bottom.blocked];
  const attributes = [
    `label=${quote(...[...top.lines, ...own, ...bottom.lines].map((line) => line && ` ${line} `))}`,
    down && 'style=dotted, color=gray',
    blocked.includes('wholly') ? 'style=dashed, color=firebrick' : blocked.includes('partly') && 'color=darkorange3',
    top.blocked && 'arrowtail=tee',
    bottom.blocked && 'arrowhead=tee',
    members > 1 && 'penwidth=2.5',
    level && top.node !== bottom.node && 'constraint=false',
  ];
  return `  ${top.node} -- ${bottom.node} [${attributes.filter(Boolean).join(', ')}]`;
}

function treesWithPorts(state: NetworkState, sw: number): TreeState[] {
  return treesOn(state, sw).filter((tree) => tree.bridges.get(sw)!.ports.some(Boolean));
}

/** For each switch, how many links away the nearest root of any tree is. */
function depthsOf(network: Network, state: NetworkState): number[] {
  const depths = network.switches.map((_, index) =>
    treesWithPorts(state, index).some((tree) => tree.bridges.get(index)!.root.switch === index)
      ? 0
      : network.switches.length,
  );
  const queue = depths.flatMap((depth, index) => (depth ? [] : [index]));
  for (const index of queue) {
    for (const end of network.switches[index].ports.flatMap(({ link }) =>
      link === undefined ? [] : network.links[link].ends,
    )) {
      if (end.kind === 'host' || depths[end.switch] <= depths[index] + 1) continue;
      depths[end.switch] = depths[index] + 1;
      queue.push(end.switch);
    }
  }
  return depths;
}
