// Root guard and loop guard, as the classic and the rapid machines both apply them.
import type { Bridge } from '../bridge.js';
import type { TreePort } from '../tree.js';
import { sameBridge } from '../vector.js';

/** Another switch's BPDU is better than the port's own, so it would be a root or an alternate port. */
export function rootGuardHolds(bridge: Bridge, port: TreePort): boolean {
  if (bridge.config.ports[port.index].guard !== 'root' || !port.heard) return false;
  return !sameBridge(port.heard.bridge, bridge.trees[0].id);
}

/** Whether the port must be held now that its information is ageing out. */
export function loopGuardHolds(bridge: Bridge, port: TreePort): boolean {
  return bridge.config.ports[port.index].guard === 'loop' && port.role !== 'designated' && !port.held;
}

/** Whether a BPDU of any kind on this port ends its hold. */
export function loopGuardReleases(port: TreePort): boolean {
  return port.held === 'loop-guard';
}
