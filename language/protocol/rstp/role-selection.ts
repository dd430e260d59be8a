// The Port Role Selection machine, 13.36.
import type { Role } from '../../network/scenario.js';
import { SECOND } from '../../network/time.js';
import { rootGuardHolds } from '../cisco/guards.js';
import { compareOnLink, isPeerLink, movesBetweenPeers, senderId } from '../cisco/vpc.js';
import { boundaryRole, syncMaster } from '../mst/boundary.js';
import { compareVectors, type PriorityVector } from '../vector.js';
import { updateInformation } from './port-information.js';
import type { RapidBridge } from './rapid-bridge.js';
import type { RapidTree, RapidTreePort } from './rapid-port.js';
import { changeRole } from './role-transitions.js';

/** designatedPriority, 13.27.20: what the port sends. */
export function designatedVector(bridge: RapidBridge, port: RapidTreePort): PriorityVector {
  const { root, rootCost, internalCost, regionalRoot: ownRegionalRoot } = bridge.trees[port.slot];
  const id = senderId(bridge, port);
  // An 802.1D neighbour reads the regional root's field as the sender's ID, so the bridge puts its own there (13.10).
  const regionalRoot =
    bridge.config.region && port.slot === 0 && bridge.ports[port.index].sendRstp ? ownRegionalRoot : id;
  const { mine } = port;
  const unchanged =
    mine?.root === root &&
    mine.rootCost === rootCost &&
    mine.regionalRoot === regionalRoot &&
    mine.internalCost === internalCost &&
    mine.bridge === id &&
    mine.port === port.id;
  if (unchanged) return mine;
  return {
    root,
    rootCost,
    regionalRoot,
    internalCost,
    bridge: id,
    port: port.id,
    sender: bridge.config.ports[port.index].ref,
  };
}

/** 13.10 and 13.11. An instance keeps its regional root in `root` and its internal cost in `rootCost`. */
function rootPathVector(bridge: RapidBridge, port: RapidTreePort, heard: PriorityVector): PriorityVector {
  const internal = port.slot === 0 && bridge.ports[port.index].infoInternal;
  return {
    root: heard.root,
    rootCost: internal ? heard.rootCost : heard.rootCost + port.cost,
    regionalRoot: internal ? heard.regionalRoot : bridge.trees[port.slot].id,
    internalCost: internal ? heard.internalCost + port.cost : 0,
    bridge: heard.bridge,
    port: heard.port,
    sender: heard.sender,
  };
}

/** Chooses the root port, and with it rootPriority and rootTimes. */
function selectRoot(bridge: RapidBridge, tree: RapidTree): void {
  let best: PriorityVector | undefined;
  let bestPort: RapidTreePort | undefined;
  for (const port of tree.ports) {
    const { heard } = port;
    if (!heard || heard.root >= tree.id || bridge.isOwnSender(port.index, heard.bridge)) continue;
    if (rootGuardHolds(bridge, port) || boundaryRole(bridge, port)) continue;
    const path = rootPathVector(bridge, port, heard);
    if (best && (compareVectors(path, best) || port.id - bestPort!.id) > 0) continue;
    best = path;
    bestPort = port;
  }
  // The peer link never blocks: a peer that would lose the election for it reaches the root through it instead.
  const peerLink = bridge.config.pair && (tree.ports[bridge.config.pair.peerLink] as RapidTreePort | undefined);
  if (
    best &&
    peerLink?.heard &&
    !boundaryRole(bridge, peerLink) &&
    compareOnLink(bridge, peerLink, peerLink.heard, best) < 0
  ) {
    best = rootPathVector(bridge, peerLink, peerLink.heard);
    bestPort = peerLink;
  }
  const root = best?.root ?? tree.id;
  if (movesBetweenPeers(bridge, tree.root, root)) bridge.resyncDue = true;
  const rootCost = best?.rootCost ?? 0;
  const regionalRoot = best?.regionalRoot ?? tree.id;
  const rootPort = bestPort?.index ?? -1;
  if (tree.slot === 0 && regionalRoot !== tree.regionalRoot && (rootCost !== 0 || tree.rootCost !== 0))
    syncMaster(bridge);
  if (root !== tree.root || rootCost !== tree.rootCost || rootPort !== tree.rootPort) bridge.rootTouched = true;
  const internalCost = best?.internalCost ?? 0;
  if (regionalRoot !== tree.regionalRoot || internalCost !== tree.internalCost) bridge.rootTouched = true;
  tree.root = root;
  tree.rootCost = rootCost;
  tree.regionalRoot = regionalRoot;
  tree.internalCost = internalCost;
  tree.rootPort = rootPort;

  // Inside a region information loses a hop; outside, it grows a second older.
  const internal = bestPort !== undefined && (tree.slot > 0 || bridge.ports[rootPort].infoInternal);
  // The standard and mstpd carry the hops left from one region into the next. Cisco's regional root starts afresh.
  const afresh = !bestPort || (!internal && bridge.config.dialect === 'cisco');
  tree.remainingHops = afresh ? bridge.config.maxHops : bestPort!.remainingHops - Number(internal);
  if (tree.slot > 0) return;
  tree.messageAge = bestPort ? bestPort.messageAge + (internal ? 0 : SECOND) : 0;
  bridge.useTimers(bestPort?.timers ?? bridge.config.timers);
}

function selectRole(bridge: RapidBridge, tree: RapidTree, port: RapidTreePort): Role {
  if (port.index === tree.rootPort) return 'root';
  const designated = designatedVector(bridge, port);
  const atBoundary = boundaryRole(bridge, port);
  if (!atBoundary && port.heard && compareOnLink(bridge, port, port.heard, designated) <= 0) {
    // Both peers are the root, under one bridge ID.
    if (isPeerLink(bridge, port)) return 'root';
    return bridge.isOwnSender(port.index, port.heard.bridge) ? 'backup' : 'alternate';
  }
  updateInformation(bridge, port, designated);
  return atBoundary ?? 'designated';
}

/** ROLE_SELECTION: updtRolesTree, 13.29.34. */
export function updateRolesTree(bridge: RapidBridge, tree: RapidTree): void {
  tree.reselect = false;
  tree.rerun = true;
  const oldRootPort = tree.rootPort;
  selectRoot(bridge, tree);
  for (const port of tree.ports) {
    if (!bridge.ports[port.index].enabled) continue;
    const role = selectRole(bridge, tree, port);
    if (role !== port.role) changeRole(bridge, port, role);
    // At a boundary an instance hears nothing, so root guard goes by what the CIST hears.
    const deciding = boundaryRole(bridge, port) ? bridge.trees[0].ports[port.index] : port;
    bridge.setHeld(port, 'root-guard', rootGuardHolds(bridge, deciding));
  }
  if (bridge.config.syncsOnNewRootPort && tree.rootPort >= 0 && tree.rootPort !== oldRootPort)
    syncForRootPort(bridge, tree, oldRootPort);
}

/** Cisco's Rapid-PVST+: with no proposal received, each non-edge designated port discards and proposes. */
function syncForRootPort(bridge: RapidBridge, tree: RapidTree, oldRootPort: number): void {
  const { pair, ports } = bridge.config;
  // To a vPC secondary, the peer link and a leg are root ports together.
  if (pair && ports[tree.rootPort].leg && oldRootPort >= 0 && oldRootPort === pair.peerLink) return;
  for (const port of tree.ports) {
    if (port.role !== 'designated' || port.state === 'blocking') continue;
    if (bridge.ports[port.index].operEdge || isPeerLink(bridge, port)) continue;
    port.agreed = port.synced = port.proposing = false;
    port.sync = true;
    if (port.index !== oldRootPort) bridge.touch(port, 'root-port-sync');
  }
}
