// The Topology Change machine, 802.1Q 13.39.
import { SECOND } from '../../network/time.js';
import { TOPOLOGY_CHANGE, TOPOLOGY_CHANGE_ACK } from '../bpdu.js';
import type { RapidBridge } from './rapid-bridge.js';
import { TC_WHILE, type RapidPort, type RapidTree, type RapidTreePort } from './rapid-port.js';

/** Follows the port's role and state between INACTIVE, LEARNING and ACTIVE. */
export function topologyChangeMachine(bridge: RapidBridge, port: RapidTreePort): void {
  const inTree = port.role === 'root' || port.role === 'designated' || port.role === 'master';
  const link = bridge.ports[port.index];
  if (!inTree) {
    if (port.tcState === 'inactive') return;
    port.tcState = 'inactive';
    if (port.slot === 0) link.tcAck = false;
    flush(bridge, port);
    stopTcWhile(bridge, port);
  } else if (port.state === 'forwarding' && !link.operEdge) {
    if (port.tcState === 'active') return;
    port.tcState = 'active';
    newTcWhile(bridge, port);
    propagate(bridge, port);
    bridge.announce(port);
  } else if (link.operEdge || (port.tcState === 'inactive' && port.state === 'learning')) port.tcState = 'learning';
}

/** setTcFlags (13.29.24), with the states that each flag leads to. */
export function receivedTcFlags(bridge: RapidBridge, port: RapidTreePort, flags: number): void {
  if (!(flags & (TOPOLOGY_CHANGE | TOPOLOGY_CHANGE_ACK))) return;
  if (port.slot === 0 && flags & TOPOLOGY_CHANGE_ACK && port.tcState === 'active') stopTcWhile(bridge, port);
  if (!(flags & TOPOLOGY_CHANGE)) return;
  const allTrees = port.slot === 0 && !bridge.ports[port.index].rcvdInternal;
  for (const tree of allTrees ? bridge.trees : [bridge.trees[port.slot]]) notified(bridge, tree.ports[port.index]);
}

/** NOTIFIED_TCN */
export function receivedTcn(bridge: RapidBridge, link: RapidPort): void {
  const cist = bridge.trees[0].ports[link.index];
  if (cist.tcState === 'active') newTcWhile(bridge, cist);
  for (const tree of bridge.trees) notified(bridge, tree.ports[link.index]);
}

/** NOTIFIED_TC */
function notified(bridge: RapidBridge, port: RapidTreePort): void {
  if (port.tcState !== 'active') return;
  const link = bridge.ports[port.index];
  if (port.slot === 0 && port.role === 'designated' && !link.sendRstp) link.tcAck = true;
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
  bridge.host.flush(bridge.config.trees[port.slot].tree, port.index);
}

/** 13.29.11 */
function newTcWhile(bridge: RapidBridge, port: RapidTreePort): void {
  const timer = bridge.treeTimer(port, TC_WHILE);
  if (bridge.bank.running(timer)) return;
  const { hello, maxAge, forwardDelay } = bridge.timers;
  const { sendRstp } = bridge.ports[port.index];
  bridge.startTimer(timer, sendRstp ? hello + SECOND : maxAge + forwardDelay);
  if (sendRstp) bridge.announce(port);
  setTopologyChange(bridge, bridge.trees[port.slot], true);
}

export function stopTcWhile(bridge: RapidBridge, port: RapidTreePort): void {
  const tree = bridge.trees[port.slot];
  bridge.bank.stop(bridge.treeTimer(port, TC_WHILE));
  // From the end, because timers that expire together do so from the start.
  const running = tree.ports.findLast((other) => bridge.bank.running(bridge.treeTimer(other, TC_WHILE)));
  if (!running) setTopologyChange(bridge, tree, false);
}

function setTopologyChange(bridge: RapidBridge, tree: RapidTree, on: boolean): void {
  if (tree.topologyChange === on) return;
  tree.topologyChange = on;
  bridge.host.topologyChange(bridge.config.trees[tree.slot].tree, on);
}
