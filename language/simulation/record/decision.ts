// The comparison behind a port's role, read from what its switch has stored.
import type { Network } from '../../network/model.js';
import { pairOf } from '../../network/pairs.js';
import { linkOf } from '../../network/ports.js';
import { isHeld } from '../../protocol/holds.js';
import type { BridgeId, BridgeState, Candidate, Decision, PortId, PortState, TreeState, VectorField } from './state.js';
import { compareBridgeIds } from './state.js';

/** A bridge's ports, given one at a time so that a large switch's need not all be made. */
export type PortLookup = (port: number) => PortState | undefined;

/** By default a root port's contest is with the next best way to the root, and any other port's is on its link. */
export function decisionFor(
  network: Network,
  tree: TreeState,
  sw: number,
  port: number,
  contest?: Decision['contest'],
): Decision | undefined {
  const bridge = tree.bridges.get(sw);
  const state = bridge?.ports[port];
  if (!bridge || !state || state.role === 'disabled' || state.follows) return undefined;
  if (state.heard) return localDecision(network, bridge, (index) => bridge.ports[index], port, contest);
  if (contest === 'root-port' || state.role !== 'designated' || linkOf(network, { switch: sw, port })?.serves)
    return undefined;

  // A designated port has stored nothing: its rivals are what the link's other ports would send.
  const { link } = network.switches[sw].ports[port];
  const rivals = (link === undefined ? [] : network.links[link].ends).flatMap((end) => {
    if (end.kind !== 'port' || (end.switch === sw && end.port === port)) return [];
    const other = tree.bridges.get(end.switch);
    const heard = other?.ports[end.port]?.heardFrom;
    return heard?.switch === sw && heard.port === port
      ? [offer(network, other!, other!.ports[end.port]!, end.port)]
      : [];
  });
  return decide(network, 'designated', offer(network, bridge, state, port), best(network, rivals));
}

/** For a port that has heard another: this needs nothing from beyond its own switch. */
export function localDecision(
  network: Network,
  bridge: BridgeState,
  ports: PortLookup,
  port: number,
  contest?: Decision['contest'],
): Decision | undefined {
  const state = ports(port);
  if (!state?.heard || !state.heardFrom) return undefined;
  // No comparison gives a peer link its role.
  if (linkOf(network, { switch: bridge.switch, port })?.serves) return undefined;
  if ((contest ?? (port === bridge.rootPort ? 'root-port' : 'designated')) === 'designated')
    return decide(network, 'designated', offer(network, bridge, state, port), { ...state.heard, at: state.heardFrom });

  const path = (index: number): Candidate[] => {
    const other = ports(index);
    const usable =
      other?.heard && other.heard.bridge.switch !== bridge.switch && (index === port || !isHeld(other, 'root-guard'));
    return usable ? [rootPath(bridge, other, index)] : [];
  };
  const others =
    port === bridge.rootPort
      ? network.switches[bridge.switch].ports.flatMap((_, index) => (index === port ? [] : path(index)))
      : bridge.rootPort === undefined
        ? []
        : path(bridge.rootPort);
  const [own] = path(port);
  return own && decide(network, 'root-port', own, best(network, others));
}

/** A peer sends as the pair on a leg, and as its chassis on any other port. */
function senderOf(network: Network, { id, switch: sw }: BridgeState, port: number): BridgeId {
  const pair = pairOf(network, sw);
  if (!pair) return id;
  const { priority } = id;
  return network.switches[sw].ports[port].vpc
    ? { priority, switch: pair.switches[0], mac: pair.systemMac }
    : { priority, switch: sw };
}

function offer(network: Network, bridge: BridgeState, state: PortState, port: number): Candidate {
  const { root, rootCost, regionalRoot, internalCost } = bridge;
  const id = senderOf(network, bridge, port);
  const candidate: Candidate = { root, rootCost, bridge: id, port: state.id, at: { switch: bridge.switch, port } };
  return regionalRoot ? { ...candidate, regionalRoot: state.classicPeer ? id : regionalRoot, internalCost } : candidate;
}

function rootPath(bridge: BridgeState, state: PortState, port: number): Candidate {
  const heard = state.heard!;
  const path: Candidate = { ...heard, at: { switch: bridge.switch, port }, receivingPort: state.id };
  if (!bridge.regionalRoot) return { ...path, rootCost: heard.rootCost + state.cost };
  if (!state.boundary) return { ...path, internalCost: heard.internalCost! + state.cost };
  return { ...path, rootCost: heard.rootCost + state.cost, regionalRoot: bridge.id, internalCost: 0 };
}

function firstDifference(network: Network, a: Candidate, b: Candidate): [VectorField, number] {
  const bridges = (x: BridgeId, y: BridgeId): number => compareBridgeIds(network, x, y);
  const ports = (x?: PortId, y?: PortId): number => (x && y ? x.priority - y.priority || x.number - y.number : 0);
  const regional = a.regionalRoot !== undefined || b.regionalRoot !== undefined;
  const orders: [VectorField, number][] = [
    ['root', bridges(a.root, b.root)],
    ['rootCost', a.rootCost - b.rootCost],
    ['regionalRoot', regional ? bridges(a.regionalRoot ?? a.bridge, b.regionalRoot ?? b.bridge) : 0],
    ['internalCost', (a.internalCost ?? 0) - (b.internalCost ?? 0)],
    ['bridge', bridges(a.bridge, b.bridge)],
    ['port', ports(a.port, b.port)],
  ];
  return orders.find(([, order]) => order !== 0) ?? ['receivingPort', ports(a.receivingPort, b.receivingPort)];
}

function best(network: Network, candidates: Candidate[]): Candidate | undefined {
  return candidates.length ? candidates.reduce((a, b) => (firstDifference(network, a, b)[1] <= 0 ? a : b)) : undefined;
}

function decide(
  network: Network,
  contest: Decision['contest'],
  own: Candidate,
  rival: Candidate | undefined,
): Decision | undefined {
  if (!rival) return undefined;
  const [field, order] = firstDifference(network, own, rival);
  // Two primaries send the same on their legs.
  if (!order && contest === 'designated') return undefined;
  // A switch outside MST stands for its own region.
  const filled = (candidate: Candidate): Candidate =>
    field === 'regionalRoot' && !candidate.regionalRoot
      ? { ...candidate, regionalRoot: candidate.bridge, internalCost: 0 }
      : candidate;
  return { contest, own: filled(own), rival: filled(rival), won: order < 0, field };
}
