import type { End, Link, Network } from '../../network/model.js';
import type { TreePrefix } from '../../network/scenario.js';
import type { NetworkState, PortState, Wire } from '../../simulation/state.js';
import { heading, paragraph, type Block } from '../blocks.js';
import { describeDecision } from '../decision-words.js';
import { joinedBridges } from '../shape.js';
import { groupBy } from '../tree-filter.js';
import { agree, formatSpeed, HELD_REASONS, listOf, portLabel, targetLabel } from '../words.js';
import { decisionOf, decisionTable, roleAndState } from './port.js';
import { filterLabel, sections, treesOf, type View } from './sections.js';

type PortEnd = Extract<End, { kind: 'port' }>;

export function explainLink(network: Network, state: NetworkState, index: number, filter?: TreePrefix): Block[] {
  const link = network.links[index];
  const wires = state.wires[index];
  const opening = [
    heading(`${link.kind === 'link' ? 'Link' : 'Segment'} ${link.name}`),
    paragraph(describeCable(network, link), ...link.ends.map((end, i) => describeLoss(network, end, wires[i]))),
  ];
  const ends = link.ends.filter((end) => end.kind === 'port');
  const found = ends.flatMap((end) =>
    treesOf(network, state, end.switch, filter).filter(({ tree }) => tree.bridges[end.switch]!.ports[end.port]),
  );
  const held = found.some(({ tree }) => ends.some((end) => tree.bridges[end.switch]?.ports[end.port]?.held));
  if (!held && wires.every(({ carrier }) => !carrier)) return [...opening, paragraph('It is down.')];
  if (!found.length) {
    const managed = ends.some((end) => network.switches[end.switch].protocol !== 'none');
    const why = managed ? `It takes no part in ${filterLabel(filter)}.` : 'No end runs spanning tree, so it forwards.';
    return [...opening, paragraph(why)];
  }
  const trees = [...groupBy(found, ({ tree }) => tree).values()].map(([first]) => first);
  const mst = ends.some((end) => network.switches[end.switch].protocol === 'mst');
  return [...opening, ...sections(network, state, trees, mst, (view) => explainEnds(view, ends))];
}

function describeCable(network: Network, link: Link): string {
  const speed = formatSpeed(link.speed);
  const kind = link.members > 1 ? `An EtherChannel of ${link.members} × ${speed}` : speed;
  const names = link.ends.map((end) => targetLabel(network, end));
  return `${kind}, ${link.shared ? 'shared' : 'point-to-point'}, between ${listOf(names, 6)}.`;
}

function describeLoss(network: Network, end: End, { carrier, sendLoss }: Wire): string {
  if (!carrier || !sendLoss) return '';
  const share = sendLoss === 1 ? 'All' : `${Number((sendLoss * 100).toPrecision(3))}%`;
  return `${share} of the frames from ${targetLabel(network, end)} are lost.`;
}

function explainEnds(view: View, ends: PortEnd[]): Block[] {
  const { network, state, tree } = view;
  const bridges = joinedBridges(state, tree);
  const ports = ends.flatMap((end): { end: PortEnd; port: PortState }[] => {
    const port = bridges[end.switch]?.ports[end.port];
    return port ? [{ end, port }] : [];
  });
  const stopped = ports.filter(({ port }) => port.state !== 'forwarding');
  const names = listOf(stopped.map(({ end }) => portLabel(network, end)));
  const verdict = !stopped.length
    ? `It carries traffic${ports.length === ends.length ? '' : ', as far as this tree decides'}.`
    : ends.length > 2
      ? `${names} ${agree(stopped, 'does', 'do')} not forward.`
      : `It carries no traffic, because ${names} ${agree(stopped, 'does', 'do')} not forward.`;
  // The end that needs explaining: a blocked one, else the root port.
  const telling = stopped[0] ?? ports.find(({ port }) => port.role === 'root') ?? ports[0];
  const decision = decisionOf(view, telling.end) ?? ports.map(({ end }) => decisionOf(view, end)).find(Boolean);
  const held = stopped.find(({ port }) => port.held);
  const blocks: Block[] = [
    {
      kind: 'table',
      head: ['Port', 'Role and state', 'Cost'],
      rows: ports.map(({ end, port }) => [
        portLabel(network, end),
        roleAndState(network.switches[end.switch], port),
        `${port.cost}`,
      ]),
    },
  ];
  if (held) return [...blocks, paragraph(verdict, HELD_REASONS[held.port.held!])];
  if (!decision) return [...blocks, paragraph(verdict)];
  return [
    ...blocks,
    paragraph(verdict, describeDecision(network, decision, view.priorityOf)),
    decisionTable(view, decision),
  ];
}
