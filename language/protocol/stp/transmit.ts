// Sending BPDUs: 802.1D-1998 8.6.1 to 8.6.6.
import { SECOND, type Time } from '../../network/time.js';
import { makeBpdu, TOPOLOGY_CHANGE, TOPOLOGY_CHANGE_ACK } from '../bpdu.js';
import { isHeld } from '../holds.js';
import { plainVector, type PriorityVector } from '../vector.js';
import type { StpBridge } from './stp-bridge.js';
import { HOLD_MARK, HOLD_TIMER, MESSAGE_AGE_TIMER, portMark, portTimer, type StpPort } from './stp-port.js';

const HOLD_TIME: Time = SECOND;
const MESSAGE_AGE_INCREMENT: Time = SECOND;

/** What the port sends when it is designated. */
export function designatedVector(bridge: StpBridge, port: StpPort): PriorityVector {
  const { root, rootCost, id } = bridge.tree;
  const last = port.lastConfig?.vector;
  if (last && last.root === root && last.rootCost === rootCost && last.bridge === id && last.port === port.id)
    return last;
  return plainVector(root, rootCost, id, port.id, bridge.config.ports[port.index].ref);
}

function messageAge(bridge: StpBridge): Time {
  const rootPort = bridge.rootPort();
  if (!rootPort) return 0;
  const left = bridge.bank.slots[portTimer(rootPort, MESSAGE_AGE_TIMER)] - bridge.now;
  // A relayed BPDU is one increment older, which covers any wait for the hold timer. A later reply gives the true age.
  return Math.max(rootPort.timers.maxAge - left, rootPort.messageAge + MESSAGE_AGE_INCREMENT);
}

/** 8.6.1 */
export function transmitConfig(bridge: StpBridge, port: StpPort, age = messageAge(bridge)): void {
  // A port held by loop guard sends nothing: if the neighbour lost the election for the link, it would never send the
  // BPDU that releases the port.
  if (isHeld(port, 'loop-guard')) return;
  const { bank, now, timers } = bridge;
  const holdEnds = bank.mark(portMark(port, HOLD_MARK));
  if (now < holdEnds) return bridge.startTimer(portTimer(port, HOLD_TIMER), holdEnds - now);
  if (age >= timers.maxAge) return;

  const vector = designatedVector(bridge, port);
  const flags =
    (bridge.tree.topologyChange ? TOPOLOGY_CHANGE : 0) | (port.topologyChangeAcknowledge ? TOPOLOGY_CHANGE_ACK : 0);
  let bpdu = port.lastConfig;
  if (!bpdu || bpdu.vector !== vector || bpdu.flags !== flags || bpdu.messageAge !== age || bpdu.timers !== timers)
    bpdu = port.lastConfig = makeBpdu('config', flags, vector, age, timers);
  port.topologyChangeAcknowledge = false;
  bank.stop(portTimer(port, HOLD_TIMER));
  bank.setMark(portMark(port, HOLD_MARK), now + HOLD_TIME);
  bridge.host.send(bridge, port.index, bpdu);
}

/** 8.6.4 */
export function configBpduGeneration(bridge: StpBridge): void {
  const age = messageAge(bridge);
  for (const port of bridge.tree.ports) if (port.enabled && !port.heard) transmitConfig(bridge, port, age);
}

/** 8.6.6 */
export function transmitTcn(bridge: StpBridge): void {
  const port = bridge.rootPort();
  if (!port) return;
  port.lastTcn ??= makeBpdu('tcn', 0, designatedVector(bridge, port), 0, bridge.timers);
  bridge.host.send(bridge, port.index, port.lastTcn);
}
