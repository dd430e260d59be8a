// The Port Transmit machine, 13.34.
import { SECOND } from '../../network/time.js';
import {
  AGREEMENT,
  FORWARDING,
  LEARNING,
  makeBpdu,
  MASTER,
  PROPOSAL,
  ROLE_ALTERNATE,
  ROLE_DESIGNATED,
  ROLE_MASTER,
  ROLE_ROOT,
  sameBpdu,
  TOPOLOGY_CHANGE,
  TOPOLOGY_CHANGE_ACK,
  type Bpdu,
} from '../bpdu.js';
import { senderId } from '../cisco/vpc.js';
import { isHeld } from '../holds.js';
import { isMaster } from '../mst/boundary.js';
import { plainVector } from '../vector.js';
import type { RapidBridge } from './rapid-bridge.js';
import { TC_WHILE, TX_COUNT_MARK, TX_HOLD_TIMER, type RapidPort, type RapidTreePort } from './rapid-port.js';
import { designatedVector } from './role-selection.js';
import { isAssured } from './silence.js';

/** 802.1Q table 13-5; the language has no setting for it. */
export const TX_HOLD_COUNT = 6;

/** Sends a BPDU now, or as soon as txCount is below the Transmit Hold Count. */
export function transmitNewInfo(bridge: RapidBridge, port: RapidPort): void {
  const { bank, now } = bridge;
  const mark = bridge.portMark(port, TX_COUNT_MARK);
  const idleAt = Math.max(bridge.lastTick(), bank.mark(mark));
  const wait = idleAt - now - (TX_HOLD_COUNT - 1) * SECOND;
  if (wait > 0) return bridge.startTimer(bridge.portTimer(port, TX_HOLD_TIMER), wait);
  port.newInfo = false;
  if (transmit(bridge, port)) bank.setMark(mark, idleAt + SECOND);
}

/** TRANSMIT_PERIODIC */
export function transmitHellos(bridge: RapidBridge): void {
  for (const port of bridge.ports)
    if (port.enabled && !port.newInfo && sendsHellos(bridge, port)) transmit(bridge, port);
}

function sendsHellos(bridge: RapidBridge, physical: RapidPort): boolean {
  if (physical.sendRstp && isAssured(bridge, physical)) return true;
  for (const tree of bridge.trees) {
    const port = tree.ports[physical.index];
    if (port.role === 'designated' || (port.role === 'root' && announcesChange(bridge, port))) return true;
  }
  return false;
}

function announcesChange(bridge: RapidBridge, port: RapidTreePort): boolean {
  return bridge.bank.running(bridge.treeTimer(port, TC_WHILE));
}

/** Returns whether the port had a BPDU to send. */
function transmit(bridge: RapidBridge, port: RapidPort): boolean {
  const cist = bridge.trees[0].ports[port.index];
  // A port held by loop guard still proposes, and the answer releases it. To an 802.1D neighbour it sends nothing:
  // if that neighbour lost the election for the link, it would never send the BPDU that releases the port.
  if (!port.enabled || (!port.sendRstp && isHeld(cist, 'loop-guard'))) return false;
  if (bridge.config.pair?.mute && bridge.config.ports[port.index].leg) return false;
  const bpdu = port.sendRstp ? rapidBpdu(bridge, port, cist) : classicBpdu(bridge, port, cist);
  if (!bpdu) return false;
  if (!port.lastSent || !sameBpdu(port.lastSent, bpdu)) port.lastSent = bpdu;
  port.tcAck = false;
  bridge.host.send(bridge, port.index, port.lastSent);
  return true;
}

/** TRANSMIT_CONFIG and TRANSMIT_TCN: txConfig (13.29.27) and txTcn (13.29.29). */
function classicBpdu(bridge: RapidBridge, port: RapidPort, cist: RapidTreePort): Bpdu | undefined {
  const change = announcesChange(bridge, cist);
  const { root, rootCost, messageAge } = bridge.trees[0];
  const vector = plainVector(root, rootCost, senderId(bridge, cist), cist.id, bridge.config.ports[port.index].ref);
  if (cist.role === 'root' && change) return makeBpdu('tcn', 0, vector, 0, bridge.timers);
  if (cist.role !== 'designated') return undefined;
  const flags = (change ? TOPOLOGY_CHANGE : 0) | (port.tcAck ? TOPOLOGY_CHANGE_ACK : 0);
  return makeBpdu('config', flags, vector, messageAge, bridge.timers);
}

/** TRANSMIT_RSTP: txRstp, 13.29.28. */
function rapidBpdu(bridge: RapidBridge, port: RapidPort, cist: RapidTreePort): Bpdu {
  const { region } = bridge.config;
  const { messageAge } = bridge.trees[0];
  const flags = flagsOf(bridge, cist);
  const vector = designatedVector(bridge, cist);
  if (!region) {
    const last = port.lastSent;
    const same =
      last?.kind === 'rst' &&
      last.vector === vector &&
      last.flags === flags &&
      last.messageAge === messageAge &&
      last.timers === bridge.timers;
    return same ? last : makeBpdu('rst', flags, vector, messageAge, bridge.timers);
  }
  const messages = bridge.trees.map(({ ports, remainingHops }) => ({
    flags: flagsOf(bridge, ports[port.index]),
    vector: designatedVector(bridge, ports[port.index]),
    remainingHops,
  }));
  // To a switch without MST the whole region is one bridge: its regional root.
  const outside = plainVector(vector.root, vector.rootCost, vector.regionalRoot, vector.port, vector.sender);
  return makeBpdu('mst', flags, outside, messageAge, bridge.timers, { region, messages });
}

function flagsOf(bridge: RapidBridge, port: RapidTreePort): number {
  const { role, state } = port;
  const roleBits =
    role === 'designated'
      ? ROLE_DESIGNATED
      : role === 'root'
        ? ROLE_ROOT
        : role === 'master'
          ? ROLE_MASTER
          : ROLE_ALTERNATE;
  const agrees = port.agree && (role !== 'designated' || bridge.trees.length > 1);
  return (
    roleBits |
    (announcesChange(bridge, port) ? TOPOLOGY_CHANGE : 0) |
    (port.proposing && role === 'designated' ? PROPOSAL : 0) |
    (agrees ? AGREEMENT : 0) |
    (isMaster(bridge, port) ? MASTER : 0) |
    (state === 'forwarding' ? LEARNING | FORWARDING : state === 'learning' ? LEARNING : 0)
  );
}
