// The settings that make two switches a pair.
import type { Notes } from '../../device/notes.js';
import { formatMac } from '../../network/mac.js';
import { quoteName } from '../../network/names.js';
import { DEFAULT_ROLE_PRIORITY, VPC_SYSTEM_MAC } from '../../network/pairs.js';
import { namesOf, type ImportedPair } from '../topology/pairs.js';
import type { LogicalSwitch } from '../topology/switches.js';
import { clauses, type Clause } from './draft.js';

/** Gives each pair whose domain is not known one that no other has. */
export function assignDomains(switches: LogicalSwitch[]): void {
  const pairs = new Set(switches.flatMap(({ pair }) => pair ?? []));
  const taken = new Set([...pairs].map(({ domain }) => domain));
  let next = 1;
  for (const pair of pairs) {
    while (taken.has(`${next}`)) next++;
    pair.domain ??= `${next++}`;
  }
}

export function peerSettings(sw: LogicalSwitch, notes: Notes): Clause[] {
  const { pair, at, config } = sw;
  if (!pair) return [];
  const { kind, domain, systemMac, sharesId } = pair;
  const own = config?.peer ?? {};
  if (own.domain && own.domain !== domain)
    notes.warn(
      'device-differs',
      at,
      `${namesOf(pair)} are in different domains, and so would form no pair. The model has one.`,
    );
  const isVpc = kind === 'vpc';
  const autoRecovery = own.autoRecovery ?? !(isVpc || sw.device.hints.has('no-auto-recovery'));
  const isUsualMac = systemMac === undefined || (isVpc && systemMac === VPC_SYSTEM_MAC + Number(domain));
  const priority = rolePriority(sw, pair, notes);
  return clauses(
    at,
    `${kind}-domain ${quoteName(domain!.slice(0, 100))}`,
    priority !== DEFAULT_ROLE_PRIORITY && `role-priority ${priority}`,
    !isUsualMac && `system-mac ${formatMac(systemMac)}`,
    isVpc && (sharesId || own.peerSwitch) && 'peer-switch',
    autoRecovery === isVpc && `auto-recovery${isVpc ? '' : ' off'}`,
    own.graceful === false && 'graceful off',
    own.delayRestore !== undefined && `delay-restore ${own.delayRestore}s`,
  );
}

/** As configured, unless that would not elect the primary that `show vpc` printed: nobody pre-empts. */
function rolePriority(sw: LogicalSwitch, pair: ImportedPair, notes: Notes): number {
  const peer = pair.peers.find((other) => other !== sw)!;
  const [own, theirs] = [sw, peer].map(
    ({ config, device }) =>
      config?.peer.rolePriority ?? (Number(device.hints.get('role-priority')) || DEFAULT_ROLE_PRIORITY),
  );
  const [said, heard] = [sw, peer].map(({ device }) => device.output.vpc?.primary);
  const isPrimary = said ?? (heard === undefined ? undefined : !heard);
  if (isPrimary !== undefined) return (isPrimary ? own < theirs : own > theirs) ? own : isPrimary ? 1 : 2;
  const isKnown = pair.peers.every(({ device, mac }) => device.config && (own !== theirs || mac !== undefined));
  if (!isKnown) {
    const cure = pair.kind === 'vpc' ? 'Add "show vpc"' : 'Give the primary a lower role-priority';
    const message = `No input tells which of ${namesOf(pair)} is primary, which decides who suffers if the peer link fails. ${cure}.`;
    notes.warn('vpc-pair', pair.at, message);
  }
  return own;
}
