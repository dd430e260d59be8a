// The Topology Change machine, 13.39.
import { SECOND } from '../../network/time.js';
import { TOPOLOGY_CHANGE, TOPOLOGY_CHANGE_ACK } from '../bpdu.js';
import type { RapidBridge } from './rapid-bridge.js';
import { TC_WHILE, type RapidPort, type RapidTree, type RapidTreePort } from './rapid-port.js';

/** Follows the port's role and state between INACTIVE, LEARNING and ACTIVE. */
export function topologyChangeMachine(bridge: RapidBridge, port: RapidTreePort): void {
  const inTree = port.role === 'root' || port.role === 'designated' || port.role === 'master';
  const physical = bridge.ports[port.index];
  if (!inTree) {
    if (port.tcState === 'inactive') return;
    // INACTIVE
    port.tcState = 'inactive';
    if (port.slot === 0) physical.tcAck = false;
    flush(bridge, port);
    stopTcWhile(bridge, port);
  } else if (port.state === 'forwarding' && !physical.operEdge) {
    if (port.tcState === 'active') return;
    // DETECTED, then ACTIVE
    port.tcState = 'active';
    bridge.noteTopologyChange(port, true);
    newTcWhile(bridge, port);
    propagate(bridge, port);
    bridge.setNewInfo(port);
  } else if (physical.operEdge || (port.tcState === 'inactive' && port.state === 'learning')) {
    // LEARNING
    port.tcState = 'learning';
  }
}

/** setTcFlags (13.29.24), with the states that each flag leads to. */
export function receivedTcFlags(bridge: RapidBridge, port: RapidTreePort, flags: number): void {
  if (!(flags & (TOPOLOGY_CHANGE | TOPOLOGY_CHANGE_ACK))) return;
  // ACKNOWLEDGED
  if (port.slot === 0 && flags & TOPOLOGY_CHANGE_ACK && port.tcState === 'active') stopTcWhile(bridge, port);
  if (!(flags & TOPOLOGY_CHANGE)) return;
  // A change outside the region is a change in every instance.
  const allTrees = port.slot === 0 && !bridge.ports[port.index].rcvdInternal;
  for (const tree of allTrees ? bridge.trees : [bridge.trees[port.slot]]) notified(bridge, tree.ports[port.index]);
}

/** NOTIFIED_TCN */
export function receivedTcn(bridge: RapidBridge, physical: RapidPort): void {
  const cist = bridge.trees[0].ports[physical.index];
  if (cist.tcState === 'active') newTcWhile(bridge, cist);
  for (const tree of bridge.trees) notified(bridge, tree.ports[physical.index]);
}

/** NOTIFIED_TC */
function notified(bridge: RapidBridge, port: RapidTreePort): void {
  if (port.tcState !== 'active') return;
  bridge.noteTopologyChange(port, false);
  const physical = bridge.ports[port.index];
  if (port.slot === 0 && port.role === 'designated' && !physical.sendRstp) physical.tcAck = true;
  propagate(bridge, port);
}

/** setTcPropTree (13.29.25) and PROPAGATING. */
function propagate(bridge: RapidBridge, from: RapidTreePort): void {
  for (const port of bridge.trees[from.slot].ports) {
    if (port === from || port.tcState !== 'active') continue;
    newTcWhile(bridge, port);
    flush(bridge, port);
  }
}

function flush(bridge: RapidBridge, port: RapidTreePort): void {
  bridge.host.flush(bridge.config.trees[port.slot].tree, bridge.switchPort(port.index));
}

/** 13.29.10 */
function newTcWhile(bridge: RapidBridge, port: RapidTreePort): void {
  const timer = bridge.treeTimer(port, TC_WHILE);
  if (bridge.bank.running(timer)) return;
  const { hello, maxAge, forwardDelay } = bridge.timers;
  const { sendRstp } = bridge.ports[port.index];
  bridge.startTimer(timer, sendRstp ? hello + SECOND : maxAge + forwardDelay);
  if (sendRstp) bridge.setNewInfo(port);
  setTopologyChange(bridge, bridge.trees[port.slot], true);
}

export function stopTcWhile(bridge: RapidBridge, port: RapidTreePort): void {
  const tree = bridge.trees[port.slot];
  bridge.bank.stop(bridge.treeTimer(port, TC_WHILE));
  // Timers that are due together expire in port order, so the last port's is the likeliest to be running.
  const running = tree.ports.findLast((other) => bridge.bank.running(bridge.treeTimer(other, TC_WHILE)));
  if (!running) setTopologyChange(bridge, tree, false);
}

function setTopologyChange(bridge: RapidBridge, tree: RapidTree, on: boolean): void {
  if (tree.topologyChange === on) return;
  tree.topologyChange = on;
  bridge.host.topologyChange(bridge.config.trees[tree.slot].tree, on);
}
