// What to know before a configuration is pasted: what was made up, and what Cisco rules out.
import { listOf } from '../../../base/text.js';
import { memberPorts } from '../../../network/channels.js';
import type { Network } from '../../../network/model.js';
import { canonicalPortName } from '../../../network/port-names.js';
import { uplinkFastRaises } from '../../../network/settings.js';
import type { ExportNames } from './names.js';

const MOST_ACTIVE_MEMBERS = 8;

/** They name interfaces as the configuration does, and so hold no text of the user's. */
export function warningsFor(network: Network, index: number, names: ExportNames): string[] {
  const sw = network.switches[index];
  const warnings: string[] = [];
  if (uplinkFastRaises(sw) && sw.priority.length)
    warnings.push('UplinkFast cannot be turned on in a VLAN whose priority is set. Remove one of the two.');
  const loopGuarded: string[] = [];
  sw.ports.forEach((port, i) => {
    const { name, physical, channel } = names.ports[index][i];
    if (port.portFast && port.guard === 'loop') loopGuarded.push(name);
    if (!channel || !physical.length) return;
    const real = memberPorts(network, { switch: index, port: i });
    const invented = physical.filter((member) => !real.includes(canonicalPortName(member)));
    if (invented.length)
      warnings.push(
        `${name} has invented members${real.length ? '' : ' and an invented mode'}: ${listOf(invented)} may be in use for something else. Put the real ones in their place.`,
      );
    if (physical.length > MOST_ACTIVE_MEMBERS)
      warnings.push(
        `${name} has ${physical.length} members, but a Catalyst bundles at most ${MOST_ACTIVE_MEMBERS} at a time.`,
      );
  });
  if (loopGuarded.length) warnings.push(`Loop guard cannot be used with PortFast, as it is on ${listOf(loopGuarded)}.`);
  return warnings;
}
