// Cisco's `root primary` and `root secondary`, which work out plain numbers once.
import type { Switch } from './model.js';
import { isPerVlan, type Timers } from './settings.js';
import { SECOND, type Time } from './time.js';

export const PRIORITY_STEP = 4_096;

function hasOldMacro(sw: Switch): boolean {
  return isPerVlan(sw.protocol) && !sw.extendedId;
}

export function secondaryPriority(sw: Switch): number {
  return hasOldMacro(sw) ? 16_384 : 28_672;
}

/**
 * The priority that `root primary` sets, or undefined where IOS refuses because it would have to go below 1.
 * `added` is the tree number that the switch adds; the rival's priority is as sent in BPDUs.
 */
export function primaryPriority(
  sw: Switch,
  added: number,
  rival?: { priority: number; mac: number },
): number | undefined {
  const usual = hasOldMacro(sw) ? 8_192 : 24_576;
  if (!rival || usual + added < rival.priority || (usual + added === rival.priority && sw.mac < rival.mac))
    return usual;
  const below = hasOldMacro(sw) ? rival.priority - 1 : (Math.floor(rival.priority / PRIORITY_STEP) - 1) * PRIORITY_STEP;
  return below >= 1 ? below : undefined;
}

/** The timers for a network `diameter` switches across: a fit to Cisco's table for hello 2 s and to a Catalyst at 3 s. */
export function timersForDiameter(diameter: number, hello: Time): Timers {
  const h = hello / SECOND;
  const maxAge = Math.ceil(4 * h + (diameter - 1) * (1 + h / 2));
  const forwardDelay = Math.ceil((maxAge + (diameter * h) / 2 + 1.5) / 2);
  return { hello, maxAge: maxAge * SECOND, forwardDelay: forwardDelay * SECOND };
}
