// 802.1D-1998 8.6.14 to 8.6.16, and the timers that go with them.
import type { StpBridge } from './stp-bridge.js';
import { TCN_TIMER, TOPOLOGY_CHANGE_TIMER, type StpPort } from './stp-port.js';
import { transmitConfig, transmitTcn } from './transmit.js';

export function setTopologyChange(bridge: StpBridge, on: boolean): void {
  if (bridge.tree.topologyChange === on) return;
  bridge.tree.topologyChange = on;
  bridge.host.topologyChange(bridge.config.trees[0].tree, on, bridge.timers.forwardDelay);
}

/** 8.6.14. With `deferred`, the first TCN waits for the TCN timer. */
export function topologyChangeDetection(bridge: StpBridge, deferred = false): void {
  if (bridge.isRoot()) {
    setTopologyChange(bridge, true);
    bridge.startTimer(TOPOLOGY_CHANGE_TIMER, bridge.timers.maxAge + bridge.timers.forwardDelay);
  } else if (!bridge.topologyChangeDetected) {
    if (!deferred) transmitTcn(bridge);
    bridge.startTimer(TCN_TIMER, bridge.config.timers.hello);
  }
  bridge.topologyChangeDetected = true;
}

/** 8.6.15 */
export function topologyChangeAcknowledged(bridge: StpBridge): void {
  bridge.topologyChangeDetected = false;
  bridge.bank.stop(TCN_TIMER);
}

/** 8.7.2 */
export function receivedTcnBpdu(bridge: StpBridge, port: StpPort): void {
  if (port.heard) return;
  bridge.noteTopologyChange(port, false);
  topologyChangeDetection(bridge);
  port.topologyChangeAcknowledge = true;
  transmitConfig(bridge, port);
}

/** 8.7.6 */
export function tcnTimerExpiry(bridge: StpBridge): void {
  transmitTcn(bridge);
  bridge.startTimer(TCN_TIMER, bridge.config.timers.hello);
}

/** 8.7.7 */
export function topologyChangeTimerExpiry(bridge: StpBridge): void {
  bridge.topologyChangeDetected = false;
  setTopologyChange(bridge, false);
}
