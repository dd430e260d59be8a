// Choosing roles and states: 802.1D-1998 8.6.7 to 8.6.13.
import type { Role, State } from '../../network/scenario.js';
import { rootGuardHolds } from '../cisco/guards.js';
import { compareVectors, sameBridge } from '../vector.js';
import type { StpBridge } from './stp-bridge.js';
import { FORWARD_DELAY_TIMER, HOLD_TIMER, MESSAGE_AGE_TIMER, portTimer, type StpPort } from './stp-port.js';
import { designatedVector } from './transmit.js';

/** It hears another port of its own switch. */
export function isSelfLooped(bridge: StpBridge, port: StpPort): boolean {
  return port.heard !== undefined && sameBridge(port.heard.bridge, bridge.tree.id);
}

function betterRootPort(a: StpPort, b: StpPort): boolean {
  const x = a.heard!;
  const y = b.heard!;
  const order =
    x.root - y.root ||
    x.rootCost + a.cost - (y.rootCost + b.cost) ||
    x.bridge - y.bridge ||
    x.port - y.port ||
    a.id - b.id;
  return order < 0;
}

/** 8.6.8. Unlike the standard, it never takes a port that hears its own switch. */
export function rootSelection(bridge: StpBridge): void {
  const { tree } = bridge;
  let best: StpPort | undefined;
  for (const port of tree.ports) {
    if (!port.heard || port.heard.root >= tree.id || isSelfLooped(bridge, port)) continue;
    if (!rootGuardHolds(bridge, port) && (!best || betterRootPort(port, best))) best = port;
  }
  if (bridge.uplinkFast) best = bridge.uplinkFast.chooseRootPort(best);
  const root = best ? best.heard!.root : tree.id;
  const rootCost = best ? best.heard!.rootCost + best.cost : 0;
  const rootPort = best ? best.index : -1;
  if (root !== tree.root || rootCost !== tree.rootCost || rootPort !== tree.rootPort) bridge.rootTouched = true;
  tree.root = root;
  tree.rootCost = rootCost;
  tree.rootPort = rootPort;
}

/** 8.6.9 */
export function designatedPortSelection(bridge: StpBridge): void {
  const { tree } = bridge;
  for (const port of tree.ports) {
    const { heard } = port;
    if (!heard || port.index === tree.rootPort) continue;
    // Another port of this switch sent it, about a root that the switch no longer has.
    const outdated = heard.root !== tree.root && isSelfLooped(bridge, port);
    if (outdated || compareVectors(designatedVector(bridge, port), heard) <= 0) becomeDesignatedPort(bridge, port);
  }
}

/** 8.6.10 */
export function becomeDesignatedPort(bridge: StpBridge, port: StpPort): void {
  port.heard = undefined;
  bridge.bank.stop(portTimer(port, MESSAGE_AGE_TIMER));
  bridge.backboneFast?.informationGone(port);
}

/** 8.6.11 */
export function portStateSelection(bridge: StpBridge): void {
  for (const port of bridge.tree.ports) {
    if (!port.enabled) continue;
    bridge.setHeld(port, 'root-guard', rootGuardHolds(bridge, port));

    const role = roleOf(bridge, port);
    if (role !== port.role) {
      port.role = role;
      bridge.touch(port);
    }
    if (port.heard) {
      port.topologyChangeAcknowledge = false;
      bridge.bank.stop(portTimer(port, HOLD_TIMER));
    }
    if (!port.held && (role === 'root' || role === 'designated')) makeForwarding(bridge, port);
    else makeBlocking(bridge, port);
  }
}

function roleOf(bridge: StpBridge, port: StpPort): Role {
  if (port.index === bridge.tree.rootPort) return 'root';
  if (!port.heard || port.held) return 'designated';
  return isSelfLooped(bridge, port) ? 'backup' : 'alternate';
}

/** 8.6.12 */
function makeForwarding(bridge: StpBridge, port: StpPort): void {
  if (port.edge && port.state !== 'forwarding') {
    port.rule = 'portfast';
    setPortState(bridge, port, 'forwarding');
  } else if (port.state === 'blocking') setPortState(bridge, port, 'listening');
}

/** 8.6.13 */
function makeBlocking(bridge: StpBridge, port: StpPort): void {
  if (port.state !== 'blocking') setPortState(bridge, port, 'blocking');
}

export function setPortState(bridge: StpBridge, port: StpPort, state: State): void {
  const wasLearning = port.state === 'learning' || port.state === 'forwarding';
  if (wasLearning && state !== 'forwarding' && !port.edge) bridge.detectionPending ??= port;
  port.state = state;
  const timer = portTimer(port, FORWARD_DELAY_TIMER);
  if (state === 'listening' || state === 'learning')
    bridge.startTimer(timer, (port.waiting = bridge.timers.forwardDelay));
  else bridge.bank.stop(timer);
  bridge.touch(port);
}
