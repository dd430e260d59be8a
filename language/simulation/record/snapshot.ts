// From the switches' working state to plain data.
import { UNCABLED_BANDWIDTH } from '../../network/channels.js';
import type { Switch } from '../../network/model.js';
import { portCost, portPriority } from '../../network/settings.js';
import type { TreeKey } from '../../network/tree-keys.js';
import { hasVlan } from '../../network/vlans.js';
import type { Bridge } from '../../protocol/bridge.js';
import type { SwitchNode } from '../../protocol/switch-node.js';
import type { TreePort } from '../../protocol/tree.js';
import {
  numberOfPort,
  priorityOfBridge,
  priorityOfPort,
  rankOfBridge,
  type PackedBridgeId,
  type PackedPortId,
  type PriorityVector,
} from '../../protocol/vector.js';
import type { Cabling } from '../engine/cabling.js';
import type { World } from '../engine/world.js';
import type { BridgeId, BridgeState, NetworkState, PortId, PortState, Vector } from './state.js';

export function unpackBridgeId(cabling: Cabling, id: PackedBridgeId): BridgeId {
  const unpacked: BridgeId = { priority: priorityOfBridge(id), switch: cabling.switchOfRank[rankOfBridge(id)] };
  if (cabling.systemMacs.has(rankOfBridge(id))) unpacked.mac = cabling.systemMacs.get(rankOfBridge(id));
  return unpacked;
}

export function unpackPortId(id: PackedPortId): PortId {
  return { priority: priorityOfPort(id), number: numberOfPort(id) };
}

export function unpackVector(cabling: Cabling, vector: PriorityVector, cist: boolean): Vector {
  const unpacked: Vector = {
    root: unpackBridgeId(cabling, vector.root),
    rootCost: vector.rootCost,
    bridge: unpackBridgeId(cabling, vector.bridge),
    port: unpackPortId(vector.port),
  };
  if (cist) {
    unpacked.regionalRoot = unpackBridgeId(cabling, vector.regionalRoot);
    unpacked.internalCost = vector.internalCost;
  }
  return unpacked;
}

export function portState(
  cabling: Cabling,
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
  if (port.role === 'disabled') {
    state.follows = true;
    state.edge = node.config.settings.ports[bridge.switchPort(port.index)].portFast;
  }
  if (node.hasPvstPeer(bridge.switchPort(port.index))) state.boundary = 'pvst';
  if (port.heard) {
    state.heard = unpackVector(cabling, port.heard, port.slot === 0 && bridge.config.region !== undefined);
    state.heardFrom = port.heard.sender;
    state.messageAge = port.messageAge;
  }
  return state;
}

/** With no ports yet. */
export function bridgeHeading(cabling: Cabling, node: SwitchNode, bridge: Bridge, slot: number): BridgeState {
  const tree = bridge.trees[slot];
  const state: BridgeState = {
    switch: node.index,
    id: unpackBridgeId(cabling, tree.id),
    root: unpackBridgeId(cabling, tree.root),
    rootCost: tree.rootCost,
    rootPort: tree.rootPort < 0 ? undefined : bridge.switchPort(tree.rootPort),
    timers: bridge.timers,
    topologyChange: tree.topologyChange,
    ports: [],
  };
  if (!bridge.config.region) return state;
  state.remainingHops = tree.remainingHops;
  if (slot === 0) {
    state.regionalRoot = unpackBridgeId(cabling, tree.regionalRoot);
    state.internalCost = tree.internalCost;
  }
  return state;
}

const uncabledStates = new Map<number, PortState>();

/** A tree's ports on a switch, with only the uncabled ones filled in. Those are never simulated, and equal ones share a state. */
export function uncabledPorts(sw: Switch, tree: TreeKey): BridgeState['ports'] {
  return sw.ports.map((port) => {
    if (port.link !== undefined || (tree.kind === 'vlan' && !hasVlan(port.vlans, tree.number))) return undefined;
    const [cost, priority] = [portCost(sw, port, UNCABLED_BANDWIDTH, tree), portPriority(port, tree)];
    const key = (cost * 256 + priority) * 4096 + port.number;
    let state = uncabledStates.get(key);
    if (!state) {
      state = { role: 'disabled', state: 'disabled', cost, id: { priority, number: port.number }, edge: false };
      uncabledStates.set(key, state);
    }
    return state;
  });
}

export function snapshot({ cabling, configs, physical, awake }: World): NetworkState {
  const trees = configs.plan.trees.map((tree) => ({ ...tree, bridges: new Map<number, BridgeState>() }));
  for (const node of awake) {
    for (const bridge of node.bridges) {
      if (!bridge.isRunning) continue;
      bridge.trees.forEach(({ ports }, slot) => {
        const tree = trees[bridge.config.trees[slot].tree];
        const state = Object.assign(bridgeHeading(cabling, node, bridge, slot), bridge.counters());
        state.ports = uncabledPorts(node.config.settings, tree);
        for (const port of ports) state.ports[bridge.switchPort(port.index)] = portState(cabling, node, bridge, port);
        tree.bridges.set(node.index, state);
      });
    }
  }
  return { trees, powered: physical.powered.slice(), wires: physical.wires.slice(), peers: physical.peerStates() };
}
