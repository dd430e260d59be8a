// Which VLANs a PVST+ switch forwards with no tree.
import type { Switch } from '../../network/model.js';
import { vlansInUse } from '../../network/ports.js';
import { isPerVlan } from '../../network/settings.js';
import { intersectVlans, listVlans, subtractVlans, unionVlans, vlanSet, type VlanSet } from '../../network/vlans.js';

/**
 * Those of `no-tree`, and those past the limit on instances. At power-on the highest VLANs miss out. After a `set`, the
 * VLANs that had a tree `before` keep it.
 */
export function treelessVlans(sw: Switch, stopped: VlanSet = [], existing: VlanSet, before?: Switch): VlanSet {
  if (!isPerVlan(sw.protocol)) return [];
  if (sw.maxInstances === undefined) return intersectVlans(stopped, existing);
  const wanted = subtractVlans(vlansInUse(sw, existing), stopped);
  const kept = before ? intersectVlans(wanted, subtractVlans(vlansInUse(before, existing), before.treeless)) : [];
  const starved = [...listVlans(kept), ...listVlans(subtractVlans(wanted, kept))].slice(sw.maxInstances);
  return unionVlans(intersectVlans(stopped, existing), vlanSet(starved));
}
