// The shortcut that keeps up with typing: each switch's best BPDU is passed on in order of cost, with no clock. That
// gives the settled state wherever nothing depends on the order of events; every other network is simulated.
import { MinHeap } from '../../base/min-heap.js';
import type { Network, PortRef } from '../../network/model.js';
import { bridgePriority, bridgeTimers, isRapid, portCost, portPriority } from '../../network/settings.js';
import { SECOND } from '../../network/time.js';
import { noCounts } from '../../protocol/cisco/backbonefast.js';
import { PhysicalState } from '../engine/physical-state.js';
import { portsByTree, type TreePlan } from '../engine/tree-plan.js';
import { uncabledPorts } from '../record/snapshot.js';
import type { Bridges, BridgeState, NetworkState, Tree, TreeState, Vector } from '../record/state.js';
import { isOrderless } from './orderless.js';

/** A switch in one tree's election. */
interface Voter {
  bridge: BridgeState;
  /** Its cabled ports in this tree. */
  ports: number[];
  /** In the order of bridge IDs. */
  rank: number;
  hasSpoken: boolean;
}

/** What a link's designated port sends. */
interface Offer {
  vector: Vector;
  from: PortRef;
  /** Switches between the root and the link, the sender among them but not the root. */
  depth: number;
}

export function untimedState(network: Network, plan: TreePlan): NetworkState | undefined {
  if (!isOrderless(network)) return undefined;
  const physical = PhysicalState.create(network);
  const { powered, wires } = physical;
  const voters = plan.trees.map((): Voter[] => []);
  network.switches.forEach((sw, index) => {
    if (!powered[index]) return;
    for (const [tree, ports] of portsByTree(network, plan, index, sw))
      voters[tree].push({
        bridge: loneBridge(physical, index, plan.trees[tree], ports),
        ports,
        rank: 0,
        hasSpoken: false,
      });
  });
  const live = network.links.map(({ ends }, link) =>
    ends.filter((end, index): end is typeof end & PortRef => end.kind === 'port' && wires[link][index].carrier),
  );
  const election = new Election(network, live);
  const trees: TreeState[] = [];
  for (const [index, tree] of plan.trees.entries()) {
    const bridges = new Map<number, BridgeState>();
    for (const { bridge } of voters[index]) bridges.set(bridge.switch, bridge);
    if (!election.run(voters[index], tree.kind === 'mst' ? trees[0].bridges : undefined)) return undefined;
    trees.push({ ...tree, bridges });
  }
  return { trees, powered, wires, peers: [] };
}

/** As it is before it has heard anything, with its ports down. */
function loneBridge(physical: PhysicalState, index: number, tree: Tree, cabled: number[]): BridgeState {
  const sw = physical.switches[index];
  const id = { priority: bridgePriority(sw, tree), switch: index };
  const ports = uncabledPorts(sw, tree);
  for (const position of cabled) {
    const port = sw.ports[position];
    ports[position] = {
      role: 'disabled',
      state: 'disabled',
      cost: portCost(sw, port, physical.bandwidthAt({ switch: index, port: position }), tree),
      id: { priority: portPriority(port, tree), number: port.number },
      edge: false,
    };
  }
  const bridge: BridgeState = {
    switch: index,
    id,
    root: id,
    rootCost: 0,
    rootPort: undefined,
    timers: bridgeTimers(sw, tree),
    topologyChange: false,
    ports,
  };
  if (sw.uplinkFast && !isRapid(sw.protocol)) bridge.uplinkFast = { transitions: 0 };
  if (sw.backboneFast && !isRapid(sw.protocol)) bridge.backboneFast = noCounts();
  return bridge;
}

/** Its tables are by switch and by link, and are reused, so that a tree costs only what its own switches do. */
class Election {
  private readonly voterOf: (Voter | undefined)[];
  private readonly offers: (Offer | undefined)[];
  private readonly heap = new MinHeap();
  private offered: number[] = [];

  /** `live` has each link's switch ports that have carrier. */
  constructor(
    private readonly network: Network,
    private readonly live: PortRef[][],
  ) {
    this.voterOf = network.switches.map(() => undefined);
    this.offers = live.map(() => undefined);
  }

  /**
   * Fills in the bridges of one tree; an MST instance needs the `cist`. Returns false if the result would hang on time:
   * a BPDU is so old or has so few hops left that it might expire, or a root guard hears a superior one.
   */
  run(voters: Voter[], cist: Bridges | undefined): boolean {
    const { switches } = this.network;
    const { heap, voterOf, offers } = this;
    const byId = voters.toSorted(
      ({ bridge: a }, { bridge: b }) =>
        a.id.priority - b.id.priority || switches[a.switch].mac - switches[b.switch].mac,
    );
    byId.forEach((voter, rank) => ((voterOf[voter.bridge.switch] = voter).rank = rank));

    // Bridges speak in order of cost and then ID, so the first to speak on a link is its designated bridge.
    for (const root of byId) {
      if (!root.hasSpoken) heap.push(root.rank);
      while (heap.peek() < Infinity) {
        const voter = byId[heap.pop() % byId.length];
        if (!voter.hasSpoken && !this.speak(voter, root.bridge, byId.length, cist)) return false;
      }
    }

    for (const link of this.offered) {
      for (const end of this.live[link]) if (this.takesPart(end) && !this.assignRole(end, offers[link]!)) return false;
      offers[link] = undefined;
    }
    this.offered = [];
    for (const { bridge } of voters) {
      voterOf[bridge.switch] = undefined;
      // In one region all of the CIST's cost is internal, and its root is the regional root.
      if (switches[bridge.switch].protocol === 'mst' && !cist)
        Object.assign(bridge, { regionalRoot: bridge.root, internalCost: bridge.rootCost, rootCost: 0 });
    }
    return true;
  }

  private takesPart(end: PortRef): boolean {
    return this.voterOf[end.switch]?.bridge.ports[end.port] !== undefined;
  }

  private offerOn(sw: number, port: number): Offer {
    return this.offers[this.network.switches[sw].ports[port].link!]!;
  }

  private speak(voter: Voter, root: BridgeState, count: number, cist: Bridges | undefined): boolean {
    const { bridge } = voter;
    const sw = bridge.switch;
    const { ports, protocol } = this.network.switches[sw];
    const depth = bridge.rootPort === undefined ? 0 : this.offerOn(sw, bridge.rootPort).depth + 1;
    voter.hasSpoken = true;
    bridge.root = root.id;
    bridge.timers = (cist?.get(sw) ?? root).timers;
    if (protocol === 'mst') {
      bridge.remainingHops = this.network.switches[root.switch].maxHops - depth;
      if (bridge.remainingHops <= 1) return false;
    } else if (depth * SECOND + 2 * root.timers.hello >= root.timers.maxAge) return false;

    for (const position of voter.ports) {
      const link = ports[position].link!;
      if (this.offers[link]) continue;
      let port = -1;
      for (const end of this.live[link])
        if (end.switch === sw && bridge.ports[end.port] && (port < 0 || portOrder(bridge, end.port, port) < 0))
          port = end.port;
      if (port < 0) continue;
      const vector: Vector = {
        root: root.id,
        rootCost: bridge.rootCost,
        bridge: bridge.id,
        port: bridge.ports[port]!.id,
      };
      if (protocol === 'mst' && !cist)
        Object.assign(vector, { regionalRoot: root.id, internalCost: bridge.rootCost, rootCost: 0 });
      this.offers[link] = { vector, from: { switch: sw, port }, depth };
      this.offered.push(link);
      for (const end of this.live[link]) if (this.takesPart(end)) this.hear(end, voter, port, count);
    }
    return true;
  }

  /** Makes a port the root port if what `sender` sends is the best that its switch has heard. */
  private hear(end: PortRef, sender: Voter, senderPort: number, count: number): void {
    const { bridge, hasSpoken, rank } = this.voterOf[end.switch]!;
    if (hasSpoken) return;
    const cost = sender.bridge.rootCost + bridge.ports[end.port]!.cost;
    if (bridge.rootPort !== undefined) {
      const rival = this.offerOn(end.switch, bridge.rootPort).from;
      const order =
        cost - bridge.rootCost ||
        sender.rank - this.voterOf[rival.switch]!.rank ||
        portOrder(sender.bridge, senderPort, rival.port) ||
        portOrder(bridge, end.port, bridge.rootPort);
      if (order > 0) return;
    }
    bridge.rootCost = cost;
    bridge.rootPort = end.port;
    this.heap.push(cost * count + rank);
  }

  private assignRole(end: PortRef, { vector, from, depth }: Offer): boolean {
    const { bridge } = this.voterOf[end.switch]!;
    const { protocol, ports } = this.network.switches[end.switch];
    const port = bridge.ports[end.port]!;
    if (from.switch === end.switch) port.role = from.port === end.port ? 'designated' : 'backup';
    else port.role = end.port === bridge.rootPort ? 'root' : 'alternate';
    port.state = port.role === 'root' || port.role === 'designated' ? 'forwarding' : 'blocking';
    const { portFast, autoEdge, link } = ports[end.port];
    port.edge =
      portFast ||
      (autoEdge && isRapid(protocol) && this.live[link!].filter((other) => this.takesPart(other)).length === 1);
    if (port.role === 'designated') return true;
    port.heard = vector;
    port.heardFrom = from;
    // Inside an MST region a BPDU loses hops and does not age.
    port.messageAge = protocol === 'mst' ? 0 : depth * SECOND;
    return ports[end.port].guard !== 'root';
  }
}

function portOrder({ ports }: BridgeState, a: number, b: number): number {
  return ports[a]!.id.priority - ports[b]!.id.priority || ports[a]!.id.number - ports[b]!.id.number;
}
