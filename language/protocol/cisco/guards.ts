// Root guard and loop guard, as the classic and the rapid machines both apply them.
import type { Bridge } from '../bridge.js';
import { isHeld } from '../holds.js';
import type { TreePort } from '../tree.js';

/** Another switch's BPDU is better than the port's own, so it would be a root or an alternate port. */
export function rootGuardHolds(bridge: Bridge, port: TreePort): boolean {
  if (bridge.config.ports[port.index].guard !== 'root' || !port.heard) return false;
  return !bridge.isOwnSender(port.index, port.heard.bridge);
}

/** Whether the port must be held now that its information is ageing out. */
export function loopGuardHolds(bridge: Bridge, port: TreePort): boolean {
  return bridge.config.ports[port.index].guard === 'loop' && port.role !== 'designated';
}

/** Whether a BPDU of any kind on this port ends its hold. */
export function loopGuardReleases(port: TreePort): boolean {
  return isHeld(port, 'loop-guard');
}
