// From the switches' working state to plain data.
import type { Bridge } from '../protocol/bridge.js';
import type { TreePort } from '../protocol/tree.js';
import type { SwitchNode } from '../protocol/switch-node.js';
import {
  numberOfPort,
  priorityOfBridge,
  priorityOfPort,
  rankOfBridge,
  type PackedBridgeId,
  type PackedPortId,
  type PriorityVector,
} from '../protocol/vector.js';
import type { Fabric } from './fabric.js';
import type { BridgeId, BridgeState, NetworkState, PortId, PortState, TreeState, Vector } from './state.js';
import type { World } from './world.js';

export function unpackBridgeId(fabric: Fabric, id: PackedBridgeId): BridgeId {
  return { priority: priorityOfBridge(id), switch: fabric.switchOfRank[rankOfBridge(id)] };
}

export function unpackPortId(id: PackedPortId): PortId {
  return { priority: priorityOfPort(id), number: numberOfPort(id) };
}

export function unpackVector(fabric: Fabric, vector: PriorityVector, cist: boolean): Vector {
  const unpacked: Vector = {
    root: unpackBridgeId(fabric, vector.root),
    rootCost: vector.rootCost,
    bridge: unpackBridgeId(fabric, vector.bridge),
    port: unpackPortId(vector.port),
  };
  if (cist) {
    unpacked.regionalRoot = unpackBridgeId(fabric, vector.regionalRoot);
    unpacked.internalCost = vector.internalCost;
  }
  return unpacked;
}

export function portState(
  fabric: Fabric,
  node: SwitchNode,
  bridge: Bridge,
  port: TreePort,
  role = port.reportedRole,
  forwarding = port.reportedState,
  held = port.reportedHeld,
): PortState | undefined {
  if (!bridge.config.ports[port.index].member) return undefined;
  const state: PortState = {
    role,
    state: forwarding,
    cost: port.cost,
    id: unpackPortId(port.id),
    edge: false,
  };
  if (held) state.held = held;
  if (role === 'disabled') return state;
  bridge.describePort(port.index, state);
  if (node.hasPvstPeer(port.index)) state.boundary = 'pvst';
  if (port.heard) {
    state.heard = unpackVector(fabric, port.heard, port.slot === 0 && bridge.config.region !== undefined);
    state.heardFrom = port.heard.sender;
    state.messageAge = port.messageAge;
  }
  return state;
}

/** With no ports yet. */
export function bridgeHeading(fabric: Fabric, node: SwitchNode, bridge: Bridge, slot: number): BridgeState {
  const tree = bridge.trees[slot];
  const state: BridgeState = {
    switch: node.index,
    id: unpackBridgeId(fabric, tree.id),
    root: unpackBridgeId(fabric, tree.root),
    rootCost: tree.rootCost,
    rootPort: tree.rootPort < 0 ? undefined : tree.rootPort,
    timers: bridge.timers,
    topologyChange: tree.topologyChange,
    ports: [],
  };
  if (!bridge.config.region) return state;
  state.remainingHops = tree.remainingHops;
  if (slot === 0) {
    state.regionalRoot = unpackBridgeId(fabric, tree.regionalRoot);
    state.internalCost = tree.internalCost;
  }
  return state;
}

export function snapshot({ fabric, plant, awake }: World): NetworkState {
  const trees = fabric.plan.trees.map((tree): TreeState => ({ ...tree, bridges: plant.switches.map(() => undefined) }));
  for (const node of awake) {
    for (const bridge of node.bridges) {
      bridge.trees.forEach(({ ports }, slot) => {
        const state = Object.assign(bridgeHeading(fabric, node, bridge, slot), bridge.counters());
        state.ports = ports.map((port) => portState(fabric, node, bridge, port));
        trees[bridge.config.trees[slot].tree].bridges[node.index] = state;
      });
    }
  }
  return { trees, powered: plant.powered.slice(), wires: plant.wires.slice() };
}
