// IOS has no pairs, so these lines are NX-OS's for vPC and EOS's for MLAG.
import { writeHint } from '../../../device/hints.js';
import { formatMac } from '../../../network/mac.js';
import type { Network, Port } from '../../../network/model.js';
import { DEFAULT_ROLE_PRIORITY, pairOf, VPC_SYSTEM_MAC } from '../../../network/pairs.js';
import { SECOND } from '../../../network/time.js';
import type { ConfigText } from './config-text.js';
import { type ExportNames } from './names.js';

export function writePair(out: ConfigText, network: Network, index: number, names: ExportNames): void {
  const pair = pairOf(network, index);
  if (!pair) return;
  const { chassis, ports } = network.switches[index];
  const { rolePriority, peerSwitch, autoRecovery, graceful } = chassis!;
  const delay = Math.round(chassis!.delayRestore / SECOND);
  const platform = pair.kind === 'vpc' ? 'NX-OS' : 'EOS';
  out.caveats.add(
    `IOS has no pairs. The pair's lines are those of ${platform}, less its addresses; adapt the others to it.`,
  );
  if (pair.kind === 'vpc') {
    out.add('feature lacp', 'feature vpc', `vpc domain ${pair.domain}`);
    out.add(
      rolePriority !== DEFAULT_ROLE_PRIORITY && ` role priority ${rolePriority}`,
      pair.systemMac !== VPC_SYSTEM_MAC + Number(pair.domain) && ` system-mac ${formatMac(pair.systemMac)}`,
      peerSwitch && ' peer-switch',
      autoRecovery && ' auto-recovery',
      !graceful && ' no graceful consistency-check',
      ` delay restore ${delay}`,
    );
  } else {
    const peerLink = names.ports[index][ports.findIndex(({ link }) => link === pair.peerLink)];
    out.add(
      'mlag configuration',
      ` domain-id ${pair.domain.replace(/[^\w.-]/g, '_').slice(0, 50)}`,
      ` peer-link ${peerLink.name}`,
    );
    out.add(
      pair.keepalive !== undefined && ' dual-primary detection delay 5 action errdisable all-interfaces',
      ` reload-delay mlag ${delay}`,
      // EOS has no commands for these.
      writeHint('switch', 'role-priority', rolePriority),
      pair.systemMac !== network.switches[pair.switches[0]].mac &&
        writeHint('switch', 'system-mac', formatMac(pair.systemMac)),
      !autoRecovery && writeHint('switch', 'no-auto-recovery'),
    );
  }
  out.add('!');
}

export function legCommands(network: Network, index: number, { vpc, link }: Port): (string | false)[] {
  const pair = pairOf(network, index);
  return pair
    ? [!!vpc && ` ${pair.kind} ${vpc}`, pair.kind === 'vpc' && link === pair.peerLink && ' vpc peer-link']
    : [];
}
