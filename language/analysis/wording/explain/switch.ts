import { counted, listOf } from '../../../base/text.js';
import { endOf, farEnds } from '../../../network/channels.js';
import { targetLabel, vlanLabel } from '../../../network/labels.js';
import { formatMac } from '../../../network/mac.js';
import type { Network, Switch } from '../../../network/model.js';
import { linkOf } from '../../../network/ports.js';
import type { TreePrefix } from '../../../network/scenario.js';
import { addsTreeNumber, givenFor, isRapid, regionOf, uplinkFastRaises } from '../../../network/settings.js';
import { formatTime } from '../../../network/time.js';
import type { BridgeState, NetworkState } from '../../../simulation/record/state.js';
import { compareBridgeIds, macOf } from '../../../simulation/record/state.js';
import { joinedBridges } from '../../shape.js';
import { vlansRuledBy } from '../../tree-filter.js';
import { heading, paragraph, type Block } from '../blocks.js';
import { formatPortId, lowerBridgeId } from '../decision-words.js';
import { heldCondition } from '../holds.js';
import { PROTOCOL_NAMES, stateWord } from '../words.js';
import { wayToRoot } from './cost-sums.js';
import { describePeer } from './redundancy.js';
import { filterLabel, sections, treesOf, type TreeSection } from './sections.js';

const MOST_PORTS = 64;
const MOST_HOPS = 8;

export function explainSwitch(network: Network, state: NetworkState, index: number, filter?: TreePrefix): Block[] {
  const sw = network.switches[index];
  const title = heading(`Switch ${sw.name}`);
  if (!state.powered[index]) return [title, paragraph('It is off.')];
  const trees = treesOf(network, state, index, filter);
  if (!trees.length && sw.protocol === 'none') {
    return [title, paragraph('It runs no spanning tree: it forwards on every port and floods the BPDUs of others.')];
  }
  const opening = [title, paragraph(...settingsOf(network, sw), describePeer(network, state, index))];
  if (!trees.length) return [...opening, paragraph(`It takes no part in ${filterLabel(filter)}.`)];
  const write = (view: TreeSection): Block[] => {
    const bridge = view.tree.bridges.get(index)!;
    return [
      paragraph(
        describeId(view, sw, bridge),
        bridge.rootPort === undefined ? whyRoot(view, bridge) : whyNot(view, bridge),
      ),
      paragraph(describePath(view, bridge), describeRegion(view, sw, bridge), describeTimers(view, bridge)),
      ...portTable(view, sw, bridge),
    ];
  };
  return [...opening, ...sections(network, state, trees, sw.protocol === 'mst', write)];
}

function settingsOf(network: Network, sw: Switch): string[] {
  const region = regionOf(network, sw);
  const where = region ? ` in region ${region.name} (revision ${region.revision})` : ' in the default region';
  const features = [sw.uplinkFast && 'UplinkFast', sw.backboneFast && 'BackboneFast'].filter((name) => name !== false);
  const inactive = isRapid(sw.protocol) ? ' set but inactive' : '';
  return [
    `It runs ${PROTOCOL_NAMES[sw.protocol]}${sw.protocol === 'mst' ? where : ''}` +
      `${features.length ? `, with ${listOf(features)}${inactive}` : ''}.`,
    sw.treeless.length ? `It has no tree for ${vlanLabel(sw.treeless)}, and forwards there on every port.` : '',
    sw.protocol === 'mst' && !sw.pvstSimulation ? 'It floods PVST+ BPDUs, as it does not simulate PVST+.' : '',
  ];
}

function describeId({ network, tree, priorityOf }: TreeSection, sw: Switch, bridge: BridgeState): string {
  const priority = priorityOf(bridge.id);
  const given = givenFor(sw.priority, tree);
  const added = addsTreeNumber(sw, tree) ? priority % 4096 : 0;
  const source = given?.macro
    ? `from root ${given.macro}`
    : given
      ? ''
      : uplinkFastRaises(sw)
        ? 'from UplinkFast'
        : 'the default';
  const sum = added
    ? `${priority - added}${source && `, ${source},`} + ${tree.kind === 'mst' ? 'instance' : 'VLAN'} ${added}`
    : source;
  return `Bridge ID: priority ${priority}${sum && ` (${sum})`}, MAC ${formatMac(macOf(network, bridge.id))}.`;
}

function rootWord({ tree }: TreeSection, bridge: BridgeState): string {
  return tree.kind === 'mst' ? 'regional root' : bridge.regionalRoot ? 'CIST root' : 'root';
}

function whyRoot(view: TreeSection, root: BridgeState): string {
  const { network, state, tree, priorityOf } = view;
  const lower = (a: BridgeState, b: BridgeState): boolean => compareBridgeIds(network, a.id, b.id) < 0;
  let next: BridgeState | undefined;
  for (const bridge of joinedBridges(state, tree).values()) {
    if (bridge.rootPort !== undefined && bridge.root.switch === root.id.switch && (!next || lower(bridge, next)))
      next = bridge;
  }
  const title = rootWord(view, root);
  if (!next) return `It takes itself for the ${title}, as it accepts no better BPDU; no other switch follows it.`;
  const why = lowerBridgeId(root.id, next.id, priorityOf);
  return `It is the ${title}: its bridge ID is the lowest, ahead of ${network.switches[next.switch].name} (${why}).`;
}

function whyNot(view: TreeSection, bridge: BridgeState): string {
  const root = view.network.switches[bridge.root.switch].name;
  const why = lowerBridgeId(bridge.root, bridge.id, view.priorityOf);
  return `It is not the ${rootWord(view, bridge)}: ${root} has a lower bridge ID (${why}).`;
}

function describePath(view: TreeSection, start: BridgeState): string {
  if (start.rootPort === undefined) return '';
  const { network } = view;
  const { ports, last } = wayToRoot(view, { switch: start.switch, port: start.rootPort });
  const steps = ports.map((port) => targetLabel(network, { kind: 'port', ...port }));
  const costs = ports.map(({ cost }) => cost);
  const arrives = last === start.root.switch;
  if (steps.length > MOST_HOPS)
    steps.splice(MOST_HOPS - 2, steps.length - MOST_HOPS + 1, `(${steps.length - MOST_HOPS + 1} more)`);
  const path = [...steps, arrives ? network.switches[start.root.switch].name : '…'].join(' → ');
  const addsUp = costs.length > 1 && costs.length <= MOST_HOPS && costs.reduce((a, b) => a + b) === start.rootCost;
  const cost = start.regionalRoot
    ? `external cost ${start.rootCost}, internal cost ${start.internalCost ?? 0}`
    : `cost ${addsUp ? `${costs.join(' + ')} = ` : ''}${start.rootCost}`;
  return `Path to the ${rootWord(view, start)}: ${path}, ${cost}.`;
}

function describeRegion({ network, tree }: TreeSection, sw: Switch, bridge: BridgeState): string {
  if (sw.protocol !== 'mst') return '';
  const vlans = vlansRuledBy(network, sw, tree);
  const sentences = [`This instance has ${vlans.length ? vlanLabel(vlans) : 'no VLAN'}.`];
  const { regionalRoot, remainingHops } = bridge;
  if (regionalRoot && regionalRoot.switch !== bridge.root.switch) {
    const who = regionalRoot.switch === bridge.switch ? sw.name : network.switches[regionalRoot.switch].name;
    sentences.push(`${who} is the regional root, the switch of the region nearest to the CIST root.`);
  }
  if (remainingHops !== undefined) sentences.push(`${counted(remainingHops, 'hop')} left.`);
  return sentences.join(' ');
}

function describeTimers(
  { network, tree }: TreeSection,
  { timers, root, rootPort, topologyChange }: BridgeState,
): string {
  if (tree.kind === 'mst') return '';
  const whose =
    rootPort === undefined ? 'Its timers rule the tree' : `Timers, from ${network.switches[root.switch].name}`;
  return (
    `${whose}: hello ${formatTime(timers.hello)}, max age ${formatTime(timers.maxAge)}, ` +
    `forward delay ${formatTime(timers.forwardDelay)}.${topologyChange ? ' A topology change is under way.' : ''}`
  );
}

function portTable({ network }: TreeSection, sw: Switch, bridge: BridgeState): Block[] {
  const ports = bridge.ports.flatMap((port, index) => (port ? [{ port, index }] : []));
  // A long table keeps the ports that tell something.
  const dull = ({ port }: (typeof ports)[number]): number =>
    Number(port.role === 'designated' && port.state === 'forwarding');
  const shown = ports.length > MOST_PORTS ? ports.toSorted((a, b) => dull(a) - dull(b)).slice(0, MOST_PORTS) : ports;
  if (!shown.length) return [];
  const rows = shown.map(({ port, index }) => {
    const ref = { switch: bridge.switch, port: index };
    const link = linkOf(network, ref);
    const others = link ? farEnds(link, endOf(link, ref)) : [];
    const notes = [port.held && heldCondition(port.held), port.edge && 'edge', port.boundary && 'boundary'].filter(
      Boolean,
    );
    return [
      sw.ports[index].name,
      port.role,
      stateWord(sw, port.state) + (notes.length ? ` (${notes.join(', ')})` : ''),
      `${port.cost}`,
      formatPortId(port.id),
      listOf(
        others.map((end) => targetLabel(network, end)),
        3,
      ),
    ];
  });
  const table: Block = { kind: 'table', head: ['Port', 'Role', 'State', 'Cost', 'Port ID', 'To'], rows };
  return shown === ports ? [table] : [table, paragraph(`And ${counted(ports.length - MOST_PORTS, 'more port')}.`)];
}
