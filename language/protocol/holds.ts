// Why a port is kept from forwarding whatever its role. It can have several reasons at once.
import { ensure } from '../base/collections.js';

/** These take the port down. The first three error-disable it, and the others suspend it. */
const SHUTTING = ['bpdu-guard', 'udld', 'channel-guard', 'lacp', 'vpc-suspended'] as const;

/** These last until some time after the last BPDU that shows the fault. `port-type` is a PVST+ BPDU on an access port. */
export const INCONSISTENCIES = ['native-vlan', 'port-type', 'pvst-simulation', 'self-looped', 'vpc-resync'] as const;

/** The most telling first. */
const HOLDS = [
  ...SHUTTING,
  ...INCONSISTENCIES,
  'bridge-assurance',
  'peer-link',
  'root-guard',
  'loop-guard',
  'dispute',
] as const;

export type Held = (typeof HOLDS)[number];
export type Shut = (typeof SHUTTING)[number];
export type Inconsistency = (typeof INCONSISTENCIES)[number];

/** Never empty, and in the order above. Equal sets are one object. */
export type Holds = readonly Held[];

const sets = new Map<string, Holds>();

export function isHeld(port: { held?: Holds }, reason: Held): boolean {
  return port.held !== undefined && port.held.includes(reason);
}

export function isShut(reason: Held): reason is Shut {
  return (SHUTTING as Holds).includes(reason);
}

export function withHold(holds: Holds | undefined, reason: Held, on = true): Holds | undefined {
  const set = HOLDS.filter((each) => (each === reason ? on : holds?.includes(each)));
  return set.length ? ensure(sets, set.join(), () => set) : undefined;
}
