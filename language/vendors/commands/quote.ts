// Quotes a command in a note without letting a secret out.

const KEYWORDS = new Set(
  `no spanning-tree vlan mst mode priority root primary secondary diameter cost port-priority port type portfast edge
  trunk network normal default disable enable guard loop bpduguard bpdufilter link-type transmit hold-count simulate
  pvst global pre-standard etherchannel misconfig optimize bpdu transmission pseudo-information domain designated
  lc-issu stack-port configuration hello-time max-age forward-time max-hops pathcost method rate-limit auto switchport
  allowed native access add remove except channel-group instance revision interface range extend system-id errdisable
  recovery interval mac address-table aging-time uplinkfast max-update-rate undo stp timer timer-factor transmit-limit
  tc-protection compliance no-agreement-check config-digest-snooping port-role-restriction tc-restriction tcn-guard
  rpvst-guard rpvst-filter pvst-protection pvst-filter transmit-hold-count ignore-pvid-inconsistency set spantree`.split(
    /\s+/,
  ),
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
