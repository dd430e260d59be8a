// The Port Role Transitions machine, 13.37. Learning and forwarding take effect at once, so the Port State
// Transition machine (13.38) is `setState` alone.
import type { Role, State } from '../../network/scenario.js';
import { isPeerLink } from '../cisco/vpc.js';
import { withHold } from '../holds.js';
import type { Rule } from '../terms.js';
import type { RapidBridge } from './rapid-bridge.js';
import { FD_WHILE, RB_WHILE, RR_WHILE, type RapidTree, type RapidTreePort } from './rapid-port.js';
import { detectEdge, startEdgeDelay } from './silence.js';
import { topologyChangeMachine } from './topology-change.js';

export function setState(bridge: RapidBridge, port: RapidTreePort, state: State, rule?: Rule): void {
  if (port.state === state) return;
  port.state = state;
  bridge.touch(port, port.rule ?? rule);
}

/**
 * The standard keeps rrWhile, fdWhile and rbWhile at their full value for as long as a port has certain roles. Here
 * they start when it leaves the role, which has the same effect.
 */
export function changeRole(bridge: RapidBridge, port: RapidTreePort, role: Role): void {
  const { timers, bank } = bridge;
  const fdWhile = bridge.treeTimer(port, FD_WHILE);
  if (port.role === 'root') bridge.startTimer(bridge.treeTimer(port, RR_WHILE), timers.forwardDelay);
  else if (port.role === 'disabled')
    bridge.startFdWhile(port, bridge.config.dialect === 'cisco' ? timers.forwardDelay : timers.maxAge);
  else if (port.role === 'alternate' || port.role === 'backup') bridge.startFdWhile(port);
  if (port.role === 'backup') bridge.startTimer(bridge.treeTimer(port, RB_WHILE), 2 * timers.hello);

  port.role = role;
  if (port.held) port.held = withHold(port.held, 'dispute', false);
  if (role !== 'designated') port.disputed = false;
  if (role === 'root') bank.stop(bridge.treeTimer(port, RR_WHILE));
  else if (role !== 'designated' && role !== 'master') {
    // DISABLE_PORT and DISABLED_PORT, or BLOCK_PORT and ALTERNATE_PORT.
    setState(bridge, port, role === 'disabled' ? 'disabled' : 'blocking');
    bank.stop(fdWhile);
    bank.stop(bridge.treeTimer(port, RR_WHILE));
    port.synced = true;
    port.sync = port.reRoot = false;
  }
  bridge.touch(port);
  topologyChangeMachine(bridge, port);
}

/** Runs one port's machine until it can move no further. Each step returns whether it moved. */
export function roleTransitions(bridge: RapidBridge, tree: RapidTree, port: RapidTreePort): void {
  if (port.role === 'disabled') return;
  const step =
    port.role === 'root'
      ? rootPort
      : port.role === 'designated' || port.role === 'master'
        ? designatedPort
        : alternatePort;
  while (step(bridge, tree, port));
  topologyChangeMachine(bridge, port);
}

/** 13.28.2 */
function allSynced(tree: RapidTree, port: RapidTreePort): boolean {
  if (port.role === 'backup') return false;
  const exempt = port.role === 'alternate' ? tree.rootPort : port.index;
  for (const other of tree.ports) if (!other.synced && other.index !== exempt) return false;
  return true;
}

/** 13.28.20: no port was lately the root port. */
function reRooted(bridge: RapidBridge, tree: RapidTree): boolean {
  return !tree.ports.some((other) => bridge.bank.running(bridge.treeTimer(other, RR_WHILE)));
}

/** The two states that root, alternate and master ports have alike. */
function answerProposal(bridge: RapidBridge, tree: RapidTree, port: RapidTreePort): boolean {
  if (port.proposed && !port.agree) {
    // ROOT_PROPOSED, ALTERNATE_PROPOSED, MASTER_PROPOSED: setSyncTree, 13.29.23.
    for (const other of tree.ports) other.sync = other.role !== 'disabled';
    port.proposed = false;
    return (tree.rerun = true);
  }
  if (port.agree ? !port.proposed : !allSynced(tree, port)) return false;
  // ROOT_AGREED, ALTERNATE_AGREED, MASTER_AGREED
  port.proposed = port.sync = false;
  port.agree = true;
  bridge.setNewInfo(port);
  return true;
}

function alternatePort(bridge: RapidBridge, tree: RapidTree, port: RapidTreePort): boolean {
  // ALTERNATE_PORT
  if (!port.synced) tree.rerun = true;
  port.synced = true;
  port.sync = port.reRoot = false;
  return answerProposal(bridge, tree, port);
}

function rootPort(bridge: RapidBridge, tree: RapidTree, port: RapidTreePort): boolean {
  if (answerProposal(bridge, tree, port)) return true;
  // ROOT_SYNCED
  if ((port.agreed && !port.synced) || (port.sync && port.synced)) return becomeSynced(tree, port);
  // REROOTED
  if (port.state === 'forwarding') return (port.reRoot = false);
  if (!port.reRoot) {
    // REROOT: setReRootTree, 13.29.21.
    for (const other of tree.ports) other.reRoot = other.role !== 'disabled';
    return (tree.rerun = true);
  }
  if (port.held) return false;
  const waiting = bridge.bank.running(bridge.treeTimer(port, FD_WHILE));
  if (waiting && (bridge.bank.running(bridge.treeTimer(port, RB_WHILE)) || !reRooted(bridge, tree))) return false;
  // ROOT_LEARN, ROOT_FORWARD
  return advance(bridge, port, waiting ? 'rapid-root' : undefined);
}

/** Also for master ports, whose MASTER_ states differ only in the handshake and in what lets them forward early. */
function designatedPort(bridge: RapidBridge, tree: RapidTree, port: RapidTreePort): boolean {
  const { bank } = bridge;
  const physical = bridge.ports[port.index];
  // A vPC peer link is as little blocked as an edge port is.
  const operEdge = physical.operEdge || isPeerLink(bridge, port);
  const master = port.role === 'master';
  const discarding = port.state === 'blocking';
  if (master) {
    if (answerProposal(bridge, tree, port)) return true;
  } else if (port.state !== 'forwarding' && !port.agreed && !port.proposing && !operEdge) {
    // DESIGNATED_PROPOSE
    port.proposing = true;
    if (port.slot === 0) startEdgeDelay(bridge, physical);
    bridge.setNewInfo(port);
    return true;
  } else if (port.proposing && port.slot === 0 && detectEdge(bridge, physical)) {
    return true;
  } else if (bridge.trees.length > 1 && (port.proposed || !port.agree) && allSynced(tree, port)) {
    // DESIGNATED_AGREED. It only serves to let a neighbour's master port forward, so a bridge with one tree skips it.
    port.proposed = false;
    port.agree = true;
    bridge.setNewInfo(port);
    return true;
  }

  const rrWhile = bridge.treeTimer(port, RR_WHILE);
  if (port.synced ? port.sync : discarding || port.agreed || operEdge) {
    // DESIGNATED_SYNCED
    bank.stop(rrWhile);
    return becomeSynced(tree, port);
  }
  // DESIGNATED_RETIRED
  if (port.reRoot && !bank.running(rrWhile)) port.reRoot = false;
  if (!discarding && !operEdge && (port.sync || port.reRoot || port.disputed)) {
    // DESIGNATED_DISCARD
    setState(bridge, port, 'blocking', port.disputed ? 'dispute' : port.reRoot ? 'reroot' : 'sync');
    if (port.disputed) port.held = withHold(port.held, 'dispute');
    port.disputed = false;
    bridge.startFdWhile(port);
    return true;
  }
  if (port.state === 'forwarding' || port.reRoot || port.sync || port.held?.some((reason) => reason !== 'dispute'))
    return false;

  const early = master ? allSynced(tree, port) : port.agreed || operEdge;
  if (!early && bank.running(bridge.treeTimer(port, FD_WHILE))) return false;
  // DESIGNATED_LEARN, DESIGNATED_FORWARD. An agreement that came after a dispute ends the dispute.
  if (early) port.disputed = false;
  port.held = undefined;
  advance(bridge, port, !early ? undefined : physical.operEdge ? 'portfast' : operEdge ? 'never-blocks' : 'agreement');
  if (!discarding) port.agreed = physical.sendRstp;
  return true;
}

function becomeSynced(tree: RapidTree, port: RapidTreePort): true {
  port.synced = true;
  port.sync = false;
  return (tree.rerun = true);
}

/** From discarding to learning, or from learning to forwarding. */
function advance(bridge: RapidBridge, port: RapidTreePort, rule: Rule | undefined): true {
  if (port.state === 'blocking') {
    setState(bridge, port, 'learning', rule);
    bridge.startFdWhile(port);
  } else {
    setState(bridge, port, 'forwarding', rule);
    bridge.bank.stop(bridge.treeTimer(port, FD_WHILE));
  }
  return true;
}
