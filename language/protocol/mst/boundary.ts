// What MST adds at the edge of a region, where the instances have no messages of their own and follow the CIST.
import type { Role } from '../../network/scenario.js';
import type { RapidBridge } from '../rstp/rapid-bridge.js';
import type { RapidTreePort } from '../rstp/rapid-port.js';

/** recordAgreement and recordProposal (802.1Q-2018 13.29.15 and 13.29.19), for a message from outside the region. */
export function followCist(bridge: RapidBridge, cist: RapidTreePort): void {
  for (let slot = 1; slot < bridge.trees.length; slot++) {
    const port = bridge.trees[slot].ports[cist.index];
    port.agreed = cist.agreed;
    port.proposing = cist.proposing;
    port.proposed = cist.proposed;
  }
}

/** The instances had their `agreed` from the neighbour's CIST message, so it goes when that message does. */
export function forgetCistAgreement(bridge: RapidBridge, cist: RapidTreePort): void {
  for (let slot = 1; slot < bridge.trees.length; slot++) bridge.trees[slot].ports[cist.index].agreed = false;
}

/** master, 13.27.36: the instance has a way out of the region, at this bridge or beyond another of its ports. */
export function isMaster(bridge: RapidBridge, port: RapidTreePort): boolean {
  const inTree = ({ role }: RapidTreePort): boolean => role === 'root' || role === 'designated';
  if (port.slot === 0 || !inTree(port)) return false;
  const { ports, wasMastered } = bridge.trees[port.slot];
  const { rootPort } = bridge.trees[0];
  if (rootPort >= 0 && ports[rootPort].role === 'master') return true;
  return wasMastered && ports.some((other) => other.mastered && other !== port && inTree(other));
}

/** 13.29.34: an instance's role on a port whose CIST information came from outside the region. */
export function boundaryRole(bridge: RapidBridge, port: RapidTreePort): Role | undefined {
  const cist = bridge.trees[0].ports[port.index];
  if (port.slot === 0 || !cist.heard || bridge.ports[port.index].infoInternal) return undefined;
  return cist.role === 'root' ? 'master' : cist.role;
}

/** 13.29.26: the regional root has changed, so every instance must be synced before its master port forwards. */
export function syncMaster(bridge: RapidBridge): void {
  for (let slot = 1; slot < bridge.trees.length; slot++) {
    for (const port of bridge.trees[slot].ports) {
      if (!bridge.ports[port.index].enabled || !bridge.ports[port.index].infoInternal) continue;
      port.agree = port.agreed = port.synced = false;
      port.sync = true;
    }
  }
}
