import { listOf } from '../../../base/text.js';
import { bandwidthOf, type MemberAt } from '../../../network/channels.js';
import { formatSpeed, portLabel, vlanLabel } from '../../../network/labels.js';
import type { Network, Port, PortRef, Switch } from '../../../network/model.js';
import { linkOf } from '../../../network/ports.js';
import type { TreePrefix } from '../../../network/scenario.js';
import { givenFor, isRapid, uplinkFastRaises } from '../../../network/settings.js';
import { formatTime } from '../../../network/time.js';
import { intersectVlans } from '../../../network/vlans.js';
import { decisionFor } from '../../../simulation/record/decision.js';
import type {
  BridgeState,
  Candidate,
  Decision,
  NetworkState,
  PortState,
  VectorField,
} from '../../../simulation/record/state.js';
import { heading, paragraph, type Block } from '../blocks.js';
import { describeDecision, formatPortId } from '../decision-words.js';
import { heldCondition, heldReasons } from '../holds.js';
import { stateWord } from '../words.js';
import { describeSums } from './cost-sums.js';
import { describeChannel } from './redundancy.js';
import { filterLabel, formatBridgeId, sections, treesOf, type TreeSection } from './sections.js';

export function explainPort(
  network: Network,
  state: NetworkState,
  sw: number,
  port: number,
  filter?: TreePrefix,
): Block[] {
  const ref = { switch: sw, port };
  const owner = network.switches[sw];
  const opening = [
    heading(`Port ${portLabel(network, ref)}`),
    paragraph(...settingsOf(network, ref), ...describeChannel(network, state, ref)),
  ];
  if (!state.powered[sw]) return [...opening, paragraph(`It is down: ${owner.name} is off.`)];
  const trees = treesOf(network, state, sw, filter).filter(({ tree }) => tree.bridges.get(sw)!.ports[port]);
  if (!trees.length) {
    const why =
      owner.protocol === 'none'
        ? `${owner.name} runs no spanning tree, so the port forwards whenever it is up.`
        : linkOf(network, ref)?.serves === 'keepalive'
          ? 'It is routed, and carries only keepalives.'
          : `It takes no part in ${filterLabel(filter)}.`;
    return [...opening, paragraph(why)];
  }
  const write = (view: TreeSection): Block[] => {
    const bridge = view.tree.bridges.get(sw)!;
    const decisions = decisionsOf(view, ref);
    return [
      paragraph(...describeRole(view, ref)),
      ...describeDecisions(view, decisions),
      ...detailsOf(view, owner, bridge, port),
    ];
  };
  return [...opening, ...sections(network, state, trees, owner.protocol === 'mst', write)];
}

/** The comparisons behind a port's role, unless something overrides it. An alternate port has lost two. */
export function decisionsOf({ network, tree }: TreeSection, ref: PortRef): Decision[] {
  const port = tree.bridges.get(ref.switch)?.ports[ref.port];
  if (!port || port.role === 'disabled' || port.held || port.uplinkHold) return [];
  if (tree.kind === 'mst' && port.boundary) return [];
  const contests = port.role === 'alternate' ? (['root-port', 'designated'] as const) : [undefined];
  return contests.flatMap((contest) => decisionFor(network, tree, ref.switch, ref.port, contest) ?? []);
}

/** Each in words, and one as a table. Losing the link to a switch that is plainly nearer the root needs none. */
export function describeDecisions(view: TreeSection, decisions: Decision[]): Block[] {
  if (!decisions.length) return [];
  const close = decisions.find(
    ({ contest, field }) => contest === 'designated' && field !== 'rootCost' && field !== 'internalCost',
  );
  const shown = close ?? decisions[0];
  const inWords = (decision: Decision): Block => {
    const isOnCost = decision.field === 'rootCost' || decision.field === 'internalCost';
    const isRoot = [decision.own, decision.rival].some(({ root, at }) => root.switch === at.switch);
    const sums = isOnCost && !isRoot && describeSums(view, decision);
    return paragraph(describeDecision(view.network, decision, view.priorityOf), sums);
  };
  return [inWords(shown), decisionTable(view, shown), ...decisions.filter((other) => other !== shown).map(inWords)];
}

function settingsOf(network: Network, ref: PortRef): string[] {
  const port = network.switches[ref.switch].ports[ref.port];
  const link = linkOf(network, ref);
  const carried = intersectVlans(port.vlans, network.vlans);
  const mode =
    port.mode === 'access'
      ? `Access port in VLAN ${port.native}`
      : `Trunk for ${carried.length ? vlanLabel(carried) : 'no VLAN'}${port.native === 1 ? '' : ` (native ${port.native})`}`;
  const features = featuresOf(port);
  const unruled = intersectVlans(carried, network.switches[ref.switch].treeless);
  return [
    `${mode}, ${link ? `on ${link.name}` : 'with no cable'}.`,
    features.length ? `It has ${listOf(features)}.` : '',
    unruled.length ? `With no tree for ${vlanLabel(unruled)}, it forwards there whenever it is up.` : '',
  ];
}

function featuresOf(port: Port): string[] {
  const acts = (control: Port['bpduGuard']): boolean => control === 'on' || (control === 'edge' && port.portFast);
  return [
    port.portFast && 'PortFast',
    port.autoEdge && 'auto-edge',
    port.bridgeAssurance && 'Bridge Assurance',
    port.udld !== 'off' && `${port.udld} UDLD`,
    acts(port.bpduGuard) && 'BPDU guard',
    acts(port.bpduFilter) && 'BPDU filter',
    port.guard !== 'none' && `${port.guard} guard`,
  ].filter((feature) => feature !== false);
}

/** `alternate, blocking` */
export function roleAndState(sw: Switch, { role, state, held }: PortState): string {
  const words = role === 'disabled' ? 'disabled' : `${role}, ${stateWord(sw, state)}`;
  return held ? `${words} (${heldCondition(held)})` : words;
}

function describeRole(view: TreeSection, ref: PortRef): string[] {
  const { network, tree } = view;
  const sw = network.switches[ref.switch];
  const bridge = tree.bridges.get(ref.switch)!;
  const port = bridge.ports[ref.port]!;
  const words = roleAndState(sw, port).replace(/^(root|master),/, '$1 port,');
  const verdict = `${words[0].toUpperCase()}${words.slice(1)}.`;
  if (port.held) return [verdict, heldReasons(port.held)];
  if (port.follows) return [verdict, "A secondary's leg does as the primary's, which handles the BPDUs of both."];
  if (linkOf(network, ref)?.serves === 'peer-link' && port.role !== 'disabled')
    return [verdict, 'A peer link never blocks: the peer that would lose the election for it takes it as a root port.'];
  if (port.uplinkHold) {
    return [verdict, 'It is the better uplink, but UplinkFast holds it until its far end has had time to forward.'];
  }
  const root = `${tree.kind === 'mst' ? 'the regional root' : 'the root'} (${network.switches[bridge.root.switch].name})`;
  const atBoundary = tree.kind === 'mst' && port.boundary && port.role !== 'disabled';
  if (atBoundary && port.role !== 'master') return [verdict, 'A boundary port does in every instance as in the CIST.'];
  switch (port.role) {
    case 'disabled':
      return [verdict, linkOf(network, ref) ? 'It has no carrier, or is shut down.' : 'No cable is plugged in.'];
    case 'root': {
      const only = !bridge.ports.some((other) => other?.role === 'alternate');
      return [
        verdict,
        `It is the ${only ? 'only' : 'best'} way from ${sw.name} to ${root}.`,
        waiting(sw, bridge, port),
      ];
    }
    case 'master':
      return [verdict, "It is the CIST root port on the region's boundary, so every instance leaves the region by it."];
    case 'designated':
      return [verdict, `It offers its link the best way to ${root}.`, waiting(sw, bridge, port)];
    case 'alternate':
      return [verdict, `It is a spare way to ${root}: forwarding here too would close a loop.`];
    case 'backup':
      return [verdict, `It hears another port of ${sw.name} itself, so it is no way to the root.`];
  }
}

function waiting(sw: Switch, bridge: BridgeState, { state }: PortState): string {
  if (state === 'forwarding') return '';
  if (isRapid(sw.protocol)) return 'It forwards when its proposal gets an agreement, or its timer runs out.';
  return `It spends a forward delay (${formatTime(bridge.timers.forwardDelay)}) listening and one learning, then forwards.`;
}

const BEYOND = { stp: 'an 802.1D switch', rstp: 'RSTP or another region', pvst: 'PVST+, which it simulates' };

function detailsOf(view: TreeSection, sw: Switch, bridge: BridgeState, index: number): Block[] {
  const port = bridge.ports[index]!;
  if (port.role === 'disabled') return [];
  const link = linkOf(view.network, { switch: bridge.switch, port: index });
  const given = givenFor(sw.ports[index].cost, view.tree);
  const { vpc, end } = sw.ports[index];
  const isBundled = ({ member }: MemberAt): boolean =>
    view.state.wires[sw.ports[index].link!][end!].members!.some(
      (own) => own.member === member && own.status === 'bundled',
    );
  const speed = formatSpeed(bandwidthOf(view.network, { switch: bridge.switch, port: index }, link, isBundled));
  const fixed = vpc ? 'fixed for a leg' : !port.cost && 'a pair is one bridge';
  const source = given ? 'as set' : fixed || `${speed} in the ${sw.costs} table`;
  const raised = uplinkFastRaises(sw) && port.cost !== given?.value ? ', raised by UplinkFast' : '';
  return [
    paragraph(
      `Port cost ${port.cost} (${source}${raised}), port ID ${formatPortId(port.id)}.`,
      port.edge && 'As an edge port it forwards at once and causes no topology change.',
      !port.edge && sw.ports[index].portFast && 'It has heard a BPDU, so PortFast no longer acts.',
      port.boundary && `It is a boundary port: beyond it is ${BEYOND[port.boundary]}.`,
      port.classicPeer && 'Its neighbour speaks 802.1D, so it does too, with no proposal or agreement.',
      isRapid(sw.protocol) && link?.shared && !port.edge && 'The link is shared, so a proposal cannot speed it up.',
    ),
  ];
}

function decisionTable(view: TreeSection, { contest, own, rival, field }: Decision): Block {
  const upward = contest === 'root-port';
  const regional = own.regionalRoot !== undefined || rival.regionalRoot !== undefined;
  const instance = view.tree.kind === 'mst';
  const cost = regional ? 'External root path cost' : instance ? 'Internal root path cost' : 'Root path cost';
  const fields: [VectorField, string | false, (side: Candidate) => string | number][] = [
    ['root', instance ? 'Regional root ID' : 'Root ID', (side) => formatBridgeId(view, side.root)],
    ['rootCost', cost, (side) => side.rootCost],
    ['regionalRoot', regional && 'Regional root ID', (side) => formatBridgeId(view, side.regionalRoot ?? side.bridge)],
    ['internalCost', regional && 'Internal root path cost', (side) => side.internalCost ?? 0],
    ['bridge', 'Sender bridge ID', (side) => formatBridgeId(view, side.bridge)],
    ['port', 'Sender port ID', (side) => formatPortId(side.port)],
    ['receivingPort', upward && 'Own port ID', (side) => (side.receivingPort ? formatPortId(side.receivingPort) : '')],
  ];
  const shown = fields.filter(([name, title]) => title || name === field);
  return {
    kind: 'table',
    head: ['Lower wins', ...[own, rival].map((side) => portLabel(view.network, side.at))],
    rows: shown.map(([name, title, value]) => [title || name, `${value(own)}`, `${value(rival)}`]),
    marked: shown.findIndex(([name]) => name === field),
    note: 'decides',
  };
}
