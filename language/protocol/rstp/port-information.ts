// The Port Receive, Port Protocol Migration and Port Information machines: 13.31, 13.32 and 13.35.
import { sameRegion } from '../../network/region-id.js';
import { SECOND } from '../../network/time.js';
import { AGREEMENT, LEARNING, MASTER, PROPOSAL, ROLE_BITS, ROLE_DESIGNATED, sameTimers, type Bpdu } from '../bpdu.js';
import { loopGuardHolds, loopGuardReleases } from '../cisco/guards.js';
import { compareOnLink, isPeerLink } from '../cisco/vpc.js';
import { isHeld } from '../holds.js';
import { followCist, forgetCistAgreement } from '../mst/boundary.js';
import { compareVectors, sameSender, type PriorityVector } from '../vector.js';
import type { RapidBridge } from './rapid-bridge.js';
import { MDELAY_MARK, RCVD_INFO_WHILE, type RapidPort, type RapidTreePort } from './rapid-port.js';
import { assure, MIGRATE_TIME, restartSilence } from './silence.js';
import { receivedTcFlags, receivedTcn } from './topology-change.js';

/** RECEIVE, in the Port Receive machine: hands each of the BPDU's messages to its tree. */
export function receiveBpdu(bridge: RapidBridge, port: RapidPort, bpdu: Bpdu): void {
  migrate(bridge, port, bpdu.kind === 'rst' || bpdu.kind === 'mst');
  const { region } = bridge.config;
  const mst = region && bpdu.mst;
  const internal = !!mst && sameRegion(mst.region, region);
  if (internal !== port.rcvdInternal) bridge.trees[0].reselect = true;
  port.rcvdInternal = internal;
  port.rcvdExternal = !internal;
  for (const tree of bridge.trees)
    if (loopGuardReleases(tree.ports[port.index])) bridge.setHeld(tree.ports[port.index], 'loop-guard', false);
  port.operEdge = false;
  restartSilence(bridge, port);
  if (bridge.trees[0].ports[port.index].held) assure(bridge, port, false);
  if (bpdu.kind === 'tcn') return receivedTcn(bridge, port);

  // A Configuration BPDU implicitly conveys the designated role (13.29.12).
  const flags = bpdu.kind === 'config' ? bpdu.flags | ROLE_DESIGNATED : bpdu.flags;
  const cist = bridge.trees[0].ports[port.index];
  const vector = mst ? mst.messages[0].vector : bpdu.vector;
  receiveMessage(bridge, cist, bpdu, flags, vector, mst ? mst.messages[0].remainingHops : bridge.config.maxHops);
  // recordMastered, 13.29.17
  for (let slot = 1; slot < bridge.trees.length; slot++) {
    const mastered =
      internal && (mst.messages[slot].flags & MASTER) !== 0 && bridge.config.ports[port.index].pointToPoint;
    bridge.trees[slot].ports[port.index].mastered = mastered;
    bridge.trees[slot].wasMastered ||= mastered;
  }
  if (!internal) return;

  // An instance's agreement counts only between ports that see the same CIST (13.29.15).
  const stored = cist.heard ?? cist.mine;
  const sameCist =
    stored?.root === vector.root && stored.rootCost === vector.rootCost && stored.regionalRoot === vector.regionalRoot;
  for (let slot = 1; slot < bridge.trees.length; slot++) {
    const message = mst.messages[slot];
    const instanceFlags = sameCist ? message.flags : message.flags & ~AGREEMENT;
    receiveMessage(
      bridge,
      bridge.trees[slot].ports[port.index],
      bpdu,
      instanceFlags,
      message.vector,
      message.remainingHops,
    );
  }
}

/** SENSING: once Migrate Time has passed, a port changes to the version that it receives. */
function migrate(bridge: RapidBridge, port: RapidPort, rapid: boolean): void {
  if (rapid === port.sendRstp || bridge.now < bridge.bank.mark(bridge.portMark(port, MDELAY_MARK))) return;
  setVersion(bridge, port, rapid);
}

/** CHECKING_RSTP or SELECTING_STP. */
export function setVersion(bridge: RapidBridge, port: RapidPort, rapid: boolean): void {
  port.sendRstp = rapid;
  if (rapid) port.simulating = false;
  bridge.bank.setMark(bridge.portMark(port, MDELAY_MARK), bridge.now + MIGRATE_TIME);
  bridge.trees[0].reselect = true;
}

/** RECEIVE, in the Port Information machine: rcvInfo (13.29.12), and the state that each of its results leads to. */
function receiveMessage(
  bridge: RapidBridge,
  port: RapidTreePort,
  bpdu: Bpdu,
  flags: number,
  vector: PriorityVector,
  remainingHops: number,
): void {
  const order = port.heard
    ? compareVectors(vector, port.heard)
    : port.mine
      ? compareOnLink(bridge, port, vector, port.mine)
      : -1;
  const physical = bridge.ports[port.index];
  if ((flags & ROLE_BITS) !== ROLE_DESIGNATED) {
    // A peer link takes no alternate role, so without this both its ends could stay root ports.
    if (port.heard && isPeerLink(bridge, port)) ageInformation(bridge, port);
    else if (order < 0) return; // OTHER
    // NOT_DESIGNATED
    recordAgreement(bridge, port, flags);
    if (port.slot === 0 && !physical.rcvdInternal) followCist(bridge, port);
    return receivedTcFlags(bridge, port, flags);
  }
  // INFERIOR_DESIGNATED. A worse message from the port whose message is stored counts as superior (13.10).
  if (order > 0 && !(port.heard && sameSender(vector, port.heard))) return recordDispute(bridge, port, flags, bpdu);
  // Only the port's own BPDU, or that of its twin on a vPC, can equal its own vector.
  if (order === 0 && !port.heard) return;

  // REPEATED_DESIGNATED if so, and otherwise SUPERIOR_DESIGNATED.
  const repeated =
    order === 0 &&
    port.messageAge === bpdu.messageAge &&
    port.remainingHops === remainingHops &&
    sameTimers(port.timers, bpdu.timers);
  if (port.slot === 0) physical.infoInternal = physical.rcvdInternal;
  if (!repeated) {
    port.agreed = port.proposing = false;
    port.agree &&= port.heard !== undefined && order <= 0;
    port.mine = undefined;
    port.messageAge = bpdu.messageAge;
    port.timers = bpdu.timers;
    port.remainingHops = remainingHops;
    bridge.trees[port.slot].reselect = true;
  }
  port.heard = vector;
  if (flags & PROPOSAL) port.proposed = true;
  recordAgreement(bridge, port, flags);
  if (!repeated) port.synced &&= port.agreed;
  if (port.slot === 0 && !physical.rcvdInternal) followCist(bridge, port);
  receivedTcFlags(bridge, port, flags);

  // updtRcvdInfoWhile, 13.29.33: information that is out of hops, or too old, ages out at once.
  const fresh = physical.rcvdInternal ? remainingHops > 1 : bpdu.messageAge + SECOND <= bpdu.timers.maxAge;
  if (fresh) bridge.startTimer(bridge.treeTimer(port, RCVD_INFO_WHILE), 3 * bpdu.timers.hello);
  else ageInformation(bridge, port);
}

/** 13.29.15 */
function recordAgreement(bridge: RapidBridge, port: RapidTreePort, flags: number): void {
  port.agreed =
    (flags & AGREEMENT) !== 0 && bridge.config.ports[port.index].pointToPoint && !bridge.ports[port.index].simulating;
  if (port.agreed) port.proposing = false;
}

/** 13.29.16: a neighbour that is designated and learning, with worse information, is not hearing this port. */
function recordDispute(bridge: RapidBridge, port: RapidTreePort, flags: number, bpdu: Bpdu): void {
  if (!(flags & LEARNING) || isPeerLink(bridge, port)) return;
  const allTrees = port.slot === 0 && !bridge.ports[port.index].rcvdInternal;
  for (const disputed of allTrees ? bridge.trees.map((tree) => tree.ports[port.index]) : [port]) {
    if (disputed.role !== 'designated') continue;
    disputed.agreed = false;
    // The standard lets the port flap between discarding and learning. Switches keep it discarding, and so does this.
    if (isHeld(disputed, 'dispute'))
      bridge.startFdWhile(disputed, Math.max(bridge.forwardDelay(disputed), bpdu.timers.hello));
    else disputed.disputed = true;
  }
}

/** AGED */
export function ageInformation(bridge: RapidBridge, port: RapidTreePort): void {
  if (port.slot === 0 && port.heard && !bridge.ports[port.index].infoInternal) forgetCistAgreement(bridge, port);
  port.heard = port.mine = undefined;
  bridge.bank.stop(bridge.treeTimer(port, RCVD_INFO_WHILE));
  bridge.trees[port.slot].reselect = true;
}

/** Three hellos were missed. */
export function rcvdInfoWhileExpiry(bridge: RapidBridge, port: RapidTreePort): void {
  if (loopGuardHolds(bridge, port)) {
    const allTrees = port.slot === 0 && !bridge.ports[port.index].infoInternal;
    for (const tree of allTrees ? bridge.trees : [bridge.trees[port.slot]])
      bridge.setHeld(tree.ports[port.index], 'loop-guard', true);
  }
  ageInformation(bridge, port);
}

/** UPDATE: the port stores the bridge's own information, unless it has that already (updtInfo, 13.27.76). */
export function updateInformation(bridge: RapidBridge, port: RapidTreePort, designated: PriorityVector): void {
  const tree = bridge.trees[port.slot];
  const same =
    port.mine !== undefined &&
    compareVectors(designated, port.mine) === 0 &&
    port.messageAge === tree.messageAge &&
    port.remainingHops === tree.remainingHops &&
    sameTimers(port.timers, bridge.timers);
  if (same) return;
  port.proposing = port.proposed = false;
  port.agreed &&= port.mine !== undefined && compareVectors(designated, port.mine) <= 0;
  port.synced &&= port.agreed;
  if (port.slot === 0 && port.heard && !bridge.ports[port.index].infoInternal) forgetCistAgreement(bridge, port);
  if (port.heard) bridge.bank.stop(bridge.treeTimer(port, RCVD_INFO_WHILE));
  port.heard = undefined;
  port.mine = designated;
  port.messageAge = tree.messageAge;
  port.timers = bridge.timers;
  port.remainingHops = tree.remainingHops;
  bridge.setNewInfo(port);
}
