// The shortcut that keeps up with typing: each switch's best BPDU is passed on in order of cost, with no clock. That
// gives the settled state wherever nothing depends on the order of events; every other network is simulated.
import type { Link, Network, PortRef, Switch } from '../../network/model.js';
import { bridgePriority, bridgeTimers, isPerVlan, isRapid, portCost, portPriority } from '../../network/settings.js';
import { MILLISECOND, SECOND, type Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { noCounts } from '../../protocol/cisco/backbonefast.js';
import { MinHeap } from '../../base/min-heap.js';
import { PhysicalState } from '../engine/physical-state.js';
import type { BridgeState, NetworkState, Tree, TreeState, Vector } from '../record/state.js';
import type { TreePlan } from '../engine/tree-plan.js';

const LONGEST_DELAY: Time = 50 * MILLISECOND;

export function untimedState(network: Network, plan: TreePlan): NetworkState | undefined {
  if (!isOrderless(network, plan)) return undefined;
  const { powered, wires } = PhysicalState.create(network);
  const live = network.links.map(({ ends }, link) =>
    ends.filter((end, index): end is typeof end & PortRef => end.kind === 'port' && wires[link][index].carrier),
  );
  const trees: TreeState[] = [];
  for (const tree of plan.trees) {
    const bridges = network.switches.map((sw, index) =>
      powered[index] ? aloneBridge(network, sw, index, tree) : undefined,
    );
    const members =
      tree.kind === 'vlan' ? live.map((ends) => ends.filter((end) => bridges[end.switch]!.ports[end.port])) : live;
    if (!elect(network, bridges, members)) return undefined;
    trees.push({ ...tree, bridges: new Map(bridges.flatMap((bridge, sw) => (bridge ? [[sw, bridge]] : []))) });
  }
  return { trees, powered, wires };
}

/** One protocol, no MST, and nothing between switches that guards, filters, mistags or is slow. */
function isOrderless({ switches, links }: Network, plan: TreePlan): boolean {
  const protocol = switches[0]?.protocol;
  if (!protocol || protocol === 'mst' || protocol === 'none' || (isPerVlan(protocol) && !plan.uniform)) return false;
  const ordinary = ({ ends, delay }: Link): boolean => {
    let ports = 0;
    let special = delay > LONGEST_DELAY;
    for (const end of ends) {
      if (end.kind !== 'port') continue;
      const { portFast, bpduGuard, bpduFilter, guard } = switches[end.switch].ports[end.port];
      ports++;
      special ||= portFast || bpduGuard === 'on' || bpduFilter === 'on' || guard === 'root';
    }
    return ports < 2 || !special;
  };
  return switches.every((sw) => sw.protocol === protocol) && links.every(ordinary);
}

function aloneBridge({ links }: Network, sw: Switch, index: number, tree: Tree): BridgeState {
  const id = { priority: bridgePriority(sw, tree), switch: index };
  const ports = sw.ports.map((port): BridgeState['ports'][number] => {
    if (tree.kind === 'vlan' && !hasVlan(port.vlans, tree.number)) return undefined;
    const cost = portCost(sw, port, port.link === undefined ? undefined : links[port.link], tree);
    return {
      role: 'disabled',
      state: 'disabled',
      cost,
      id: { priority: portPriority(port, tree), number: port.number },
      edge: false,
    };
  });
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

interface Offer {
  vector: Vector;
  from: PortRef;
  age: Time;
}

/** Returns false if some BPDU is so old on arrival that it might expire between hellos. */
function elect({ switches }: Network, bridges: (BridgeState | undefined)[], members: PortRef[][]): boolean {
  const running = bridges.filter((bridge) => bridge !== undefined);
  running.sort((a, b) => a.id.priority - b.id.priority || switches[a.switch].mac - switches[b.switch].mac);
  const rank = new Int32Array(switches.length);
  running.forEach((bridge, position) => (rank[bridge.switch] = position));
  const offers = new Array<Offer | undefined>(members.length);
  const offerOn = (sw: number, port: number): Offer => offers[switches[sw].ports[port].link!]!;
  const done = new Uint8Array(switches.length);
  const heap = new MinHeap();

  // Bridges speak in order of cost and then ID, so the first to speak on a link is its designated bridge.
  for (const root of running) {
    if (!done[root.switch]) heap.push(rank[root.switch]);
    while (heap.peek() < Infinity) {
      const bridge = running[heap.pop() % running.length];
      const sw = bridge.switch;
      if (done[sw]) continue;
      done[sw] = 1;
      const age = bridge.rootPort === undefined ? 0 : offerOn(sw, bridge.rootPort).age + SECOND;
      bridge.root = root.id;
      bridge.timers = root.timers;
      if (age + 2 * root.timers.hello >= root.timers.maxAge) return false;

      for (const { link } of switches[sw].ports) {
        if (link === undefined || offers[link]) continue;
        let from: PortRef | undefined;
        for (const end of members[link])
          if (end.switch === sw && (!from || portOrder(bridge, end.port, from.port) < 0)) from = end;
        if (!from) continue;
        const vector = {
          root: root.id,
          rootCost: bridge.rootCost,
          bridge: bridge.id,
          port: bridge.ports[from.port]!.id,
        };
        const offer = (offers[link] = { vector, from: { switch: sw, port: from.port }, age });
        for (const end of members[link]) {
          const other = bridges[end.switch]!;
          if (done[end.switch]) continue;
          const cost = bridge.rootCost + other.ports[end.port]!.cost;
          if (other.rootPort !== undefined) {
            const rival = offerOn(end.switch, other.rootPort).from;
            const order =
              cost - other.rootCost ||
              rank[sw] - rank[rival.switch] ||
              portOrder(bridge, offer.from.port, rival.port) ||
              portOrder(other, end.port, other.rootPort);
            if (order > 0) continue;
          }
          other.rootCost = cost;
          other.rootPort = end.port;
          heap.push(cost * running.length + rank[end.switch]);
        }
      }
    }
  }
  members.forEach((ends, link) =>
    ends.forEach((end) => assignRole(switches[end.switch], bridges[end.switch]!, end.port, offers[link]!)),
  );
  return true;
}

function portOrder({ ports }: BridgeState, a: number, b: number): number {
  return ports[a]!.id.priority - ports[b]!.id.priority || ports[a]!.id.number - ports[b]!.id.number;
}

function assignRole(sw: Switch, bridge: BridgeState, index: number, { vector, from, age }: Offer): void {
  const port = bridge.ports[index]!;
  const own = from.switch === bridge.switch;
  port.role = own ? (from.port === index ? 'designated' : 'backup') : index === bridge.rootPort ? 'root' : 'alternate';
  port.state = port.role === 'root' || port.role === 'designated' ? 'forwarding' : 'blocking';
  port.edge = sw.ports[index].portFast;
  if (port.role === 'designated') return;
  port.heard = vector;
  port.heardFrom = from;
  port.messageAge = age;
}
