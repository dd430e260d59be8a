// Commands that bear on loops or recovery and that the model lacks.
import { pattern } from './command.js';

const FEATURES: readonly (readonly [RegExp, string])[] = [
  [pattern('sw~itchport backup .*'), 'Flex Links, which turns spanning tree off on its two ports,'],
  [pattern('rep segment .*'), 'REP, which turns spanning tree off on its port,'],
  [pattern('l2protocol(?:-tunnel)? (?:\\w+ )?stp.*|l2protocol-tunnel'), 'The tunnelling of BPDUs'],
  [pattern('sw~itchport m~ode dot1q-tunnel'), 'An 802.1Q tunnel, read as an access port,'],
  [pattern('sw~itchport m~ode (?:private-vlan|fabricpath).*'), 'This port mode'],
  [pattern('udld (?:message.*|recovery.*|fast-hello.*)'), "A change to UDLD's timers"],
  [pattern('vpc orphan-ports? suspend'), 'The suspension of an orphan port'],
  [pattern('virtual peer-link .*'), 'Fabric peering'],
  [pattern('sw~itchport t~runk group .*'), 'A trunk group, which keeps its VLANs off other trunks,'],
  [pattern('mac[ -]address-table aging-time \\d+ vlan .*'), 'An ageing time for one VLAN'],
  [pattern('(?:port-channel|lacp) (?:min-links|min-bundle|max-bundle) .*'), "A limit on a channel's members"],
  [pattern('macro (?:global )?apply .*'), 'A macro, whose commands are not run,'],
];

const KEYWORDS = new Set(
  `no spanning-tree vlan mst mode priority root primary secondary diameter cost port-priority port type portfast edge
  trunk network normal default disable enable guard loop bpduguard bpdufilter link-type transmit hold-count simulate
  pvst global pre-standard etherchannel misconfig optimize bpdu transmission pseudo-information domain designated
  lc-issu stack-port configuration hello-time max-age forward-time max-hops pathcost method rate-limit auto switchport
  allowed native access add remove except channel-group instance revision interface range extend system-id errdisable
  recovery interval mac address-table aging-time uplinkfast max-update-rate`.split(/\s+/),
);

/** Quotes a command up to its first word that is neither a keyword nor a small number, and so might be a secret. */
export function quoteCommand(command: string): string {
  const words = command.split(' ', 12);
  const isSafe = (word: string, i: number): boolean =>
    /^\d{1,5}([,-]\d{1,4}){0,20}$/.test(word)
      ? KEYWORDS.has(words[i - 1])
      : word.length > 1 && [...KEYWORDS].some((keyword) => keyword.startsWith(word));
  const unknown = words.findIndex((word, i) => !isSafe(word, i));
  return `"${unknown < 0 ? words.join(' ') : [...words.slice(0, unknown), '…'].join(' ')}"`;
}

export function unmodelledFeature(command: string): string | undefined {
  return FEATURES.find(([form]) => form.test(command))?.[1];
}
