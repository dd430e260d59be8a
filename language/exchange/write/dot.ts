// The settled network for Graphviz: roots on top, blocked links dashed.
import { settle } from '../../analysis/scenario.js';
import { formatSpeed, treeLabel } from '../../analysis/words.js';
import type { End, Link, Network } from '../../network/model.js';
import type { NetworkState, Tree } from '../../simulation/state.js';

/** Nodes have ids of their own, so a name is only ever a label. Graphviz reads `\` and `&` in labels too. */
function quote(...lines: (string | false)[]): string {
  const escape = (line: string): string =>
    line
      .replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, ' ')
      .replace(/["\\]/g, '\\$&')
      .replaceAll('&', '&amp;');
  return `"${lines.flatMap((line) => (line ? [escape(line)] : [])).join('\\n')}"`;
}

export function toDot(network: Network): string {
  const { state } = settle(network);
  const depths = depthsOf(network, state);
  const inTrees = (word: string, trees: Tree[], all: Tree[]): string | false =>
    trees.length > 0 && (trees.length === all.length ? word : `${word} in ${treeLabel(trees)}`);
  const lines = [
    'graph network {',
    `  graph [fontname=Helvetica, nodesep=1.3, ranksep=1.3, labelloc=t, label=${quote(network.title ?? '')}]`,
    '  node [fontname=Helvetica, shape=box, style=rounded, margin="0.25,0.1"]',
    '  edge [fontname=Helvetica, fontsize=9, labeldistance=2.4]',
  ];
  network.switches.forEach(({ name, down }, index) => {
    const runs = state.trees.filter((tree) => tree.bridges[index]?.ports.some(Boolean));
    const root = inTrees(
      'root',
      runs.filter((tree) => tree.bridges[index]!.root.switch === index),
      runs,
    );
    lines.push(`  s${index} [label=${quote(name, root, down && 'down')}${root ? ', penwidth=2.5' : ''}]`);
  });
  network.hosts.forEach(({ name }, index) =>
    lines.push(`  h${index} [label=${quote(name)}, shape=ellipse, style=solid]`),
  );

  const nodeOf = (end: End): string => (end.kind === 'host' ? `h${end.host}` : `s${end.switch}`);
  const depthOf = (end: End): number => (end.kind === 'host' ? Number.MAX_SAFE_INTEGER : depths[end.switch]);
  const describe = (end: End): { label: string; blocked: boolean } => {
    if (end.kind === 'host') return { label: '""', blocked: false };
    const runs = state.trees.filter((tree) => tree.bridges[end.switch]?.ports[end.port]);
    const blocked = inTrees(
      'blocked',
      runs.filter((tree) => tree.bridges[end.switch]!.ports[end.port]!.state === 'blocking'),
      runs,
    );
    return { label: quote(network.switches[end.switch].ports[end.port].name, blocked), blocked: !!blocked };
  };
  const style = (link: Link, blocked: boolean): string =>
    (link.down ? ', style=dotted, color=gray' : blocked ? ', style=dashed, color=firebrick' : '') +
    (link.members > 1 ? ', penwidth=2.5' : '');
  network.links.forEach((link, index) => {
    const [top, ...rest] = link.ends.toSorted((a, b) => depthOf(a) - depthOf(b));
    const tail = describe(top);
    if (link.kind === 'segment') {
      lines.push(`  g${index} [label=${quote(link.name)}, shape=hexagon, style=solid]`);
      lines.push(`  ${nodeOf(top)} -- g${index} [taillabel=${tail.label}${style(link, tail.blocked)}]`);
      for (const end of rest)
        lines.push(
          `  g${index} -- ${nodeOf(end)} [headlabel=${describe(end).label}${style(link, describe(end).blocked)}]`,
        );
      return;
    }
    const head = describe(rest[0]);
    const label = quote(
      link.named && link.name,
      link.members > 1 && `${link.members} × ${formatSpeed(link.speed)}`,
      link.down && 'down',
    );
    // Peers stay side by side.
    const level = depthOf(top) === depthOf(rest[0]) && nodeOf(top) !== nodeOf(rest[0]) ? ', constraint=false' : '';
    lines.push(
      `  ${nodeOf(top)} -- ${nodeOf(rest[0])} [label=${label}, taillabel=${tail.label}, headlabel=${head.label}${style(link, tail.blocked || head.blocked)}${level}]`,
    );
  });
  return `${lines.join('\n')}\n}\n`;
}

/** Links from the nearest root of any tree. */
function depthsOf(network: Network, state: NetworkState): number[] {
  const depths = network.switches.map((_, index) =>
    state.trees.some((tree) => tree.bridges[index]?.root.switch === index && tree.bridges[index].ports.some(Boolean))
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
