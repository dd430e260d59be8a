import { groupBy } from '../../../base/collections.js';
import { agree, listOf } from '../../../base/text.js';
import { formatSpeed, portLabel, targetLabel } from '../../../network/labels.js';
import type { End, Link, Network } from '../../../network/model.js';
import type { TreePrefix } from '../../../network/scenario.js';
import { isCommonTree } from '../../../network/tree-keys.js';
import type { NetworkState, PortState, TreeState, Wire } from '../../../simulation/record/state.js';
import { heading, paragraph, type Block } from '../blocks.js';
import { heldReasons } from '../holds.js';
import { decisionsOf, describeDecisions, roleAndState } from './port.js';
import { memberStatus } from './redundancy.js';
import { filterLabel, sections, treesOf, type TreeSection } from './sections.js';

type PortEnd = Extract<End, { kind: 'port' }>;

export function explainLink(network: Network, state: NetworkState, index: number, filter?: TreePrefix): Block[] {
  const link = network.links[index];
  const wires = state.wires[index];
  const opening = [
    heading(`${link.kind === 'link' ? 'Link' : 'Segment'} ${link.name}`),
    paragraph(describeCable(network, link), ...link.ends.map((end, i) => describeLoss(network, end, wires[i]))),
    ...memberTable(network, index, wires),
  ];
  const ends = link.ends.filter((end) => end.kind === 'port');
  const found = ends.flatMap((end) =>
    treesOf(network, state, end.switch, filter).filter(({ tree }) => tree.bridges.get(end.switch)!.ports[end.port]),
  );
  const held = found.some(({ tree }) => ends.some((end) => tree.bridges.get(end.switch)?.ports[end.port]?.held));
  if (!held && wires.every(({ carrier }) => !carrier)) return [...opening, paragraph('It is down.')];
  if (link.serves === 'keepalive')
    return [...opening, paragraph("It is routed, and carries only the peers' keepalives.")];
  if (!found.length) {
    const managed = ends.some((end) => network.switches[end.switch].protocol !== 'none');
    const why = managed ? `It takes no part in ${filterLabel(filter)}.` : 'No end runs spanning tree, so it forwards.';
    return [...opening, paragraph(why)];
  }
  const distinct = [...groupBy(found, ({ tree }) => tree).values()].map(([first]) => first);
  // Beside PVST+, the common tree is that of VLAN 1.
  const trees = distinct.filter(
    ({ tree }) => tree.kind !== 'cst' || !distinct.some((other) => other.tree !== tree && isCommonTree(other.tree)),
  );
  const mst = ends.some((end) => network.switches[end.switch].protocol === 'mst');
  return [...opening, ...sections(network, state, trees, mst, (view) => explainEnds(view, ends))];
}

function describeCable(network: Network, link: Link): string {
  const speed = formatSpeed(link.speed);
  const kind = link.members > 1 ? `An EtherChannel of ${link.members} × ${speed}` : speed;
  const names = link.ends.map((end) => targetLabel(network, end));
  return `${kind}, ${link.shared ? 'shared' : 'point-to-point'}, between ${listOf(names, 6)}.${link.serves === 'peer-link' ? ' It is a peer link.' : ''}`;
}

function memberTable(network: Network, link: number, wires: Wire[]): Block[] {
  const sides = wires.flatMap(({ members = [] }) => members).sort((a, b) => a.member - b.member || a.side - b.side);
  const rows = sides.map((wire) => [
    targetLabel(network, { kind: 'link', link, member: wire.member, side: wire.side }),
    memberStatus(wire),
  ]);
  return rows.length ? [{ kind: 'table', head: ['Member', 'Status'], rows }] : [];
}

function describeLoss(network: Network, end: End, { carrier, sendLoss }: Wire): string {
  if (!carrier || !sendLoss) return '';
  const share = sendLoss === 1 ? 'All' : `${Number((sendLoss * 100).toPrecision(3))}%`;
  return `${share} of the frames from ${targetLabel(network, end)} are lost.`;
}

/** Whatever rules an end in this tree: a switch that does not run it follows the common tree. */
function portAt({ state, tree }: TreeSection, end: PortEnd): PortState | undefined {
  const runs = (candidate: TreeState): boolean => candidate.bridges.get(end.switch) !== undefined;
  const ruling = runs(tree) ? tree : state.trees.find((other) => isCommonTree(other) && runs(other));
  return ruling?.bridges.get(end.switch)?.ports[end.port];
}

function explainEnds(view: TreeSection, ends: PortEnd[]): Block[] {
  const { network, tree } = view;
  const ports = ends.flatMap((end) => {
    const port = portAt(view, end);
    return port ? [{ end, port }] : [];
  });
  const stopped = ports.filter(({ port }) => port.state !== 'forwarding');
  const pruned = ends.filter((end) => tree.bridges.get(end.switch) && !portAt(view, end));
  const idle = [...stopped.map(({ end }) => end), ...pruned];
  const fault = `${listOf(idle.map((end) => portLabel(network, end)))} ${agree(idle, 'does', 'do')} not ${stopped.length ? 'forward' : 'allow it'}`;
  const verdict = !idle.length
    ? 'It carries traffic.'
    : ends.length > 2
      ? `${fault}.`
      : `It carries no traffic, because ${fault}.`;
  // The end that needs explaining: a blocked one, else the root port.
  const telling = stopped[0] ?? ports.find(({ port }) => port.role === 'root') ?? ports[0];
  const decisions = [telling, ...ports].map(({ end }) => decisionsOf(view, end)).find((found) => found.length) ?? [];
  const held = stopped.find(({ port }) => port.held)?.port.held;
  const rows = ports.map(({ end, port }) => [
    portLabel(network, end),
    roleAndState(network.switches[end.switch], port) + (port.boundary ? ', boundary' : ''),
    `${port.cost}`,
  ]);
  return [
    { kind: 'table', head: ['Port', 'Role and state', 'Cost'], rows },
    paragraph(verdict, held && heldReasons(held)),
    ...(held ? [] : describeDecisions(view, decisions)),
  ];
}
