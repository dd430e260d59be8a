// Host ports that a failover elsewhere would block.
import { groupBy } from '../../base/collections.js';
import { agree, listOf } from '../../base/text.js';
import { farEnds } from '../../network/channels.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import type { Network, Port, PortRef } from '../../network/model.js';
import { joinsSwitches } from '../../network/ports.js';
import { syncsOnNewRootPort } from '../../network/settings.js';
import { formatTime } from '../../network/time.js';
import { intersectVlans } from '../../network/vlans.js';
import { finding, type Design } from './design.js';
import { onPort } from './edits.js';

function facesHosts({ links }: Network, { link, mode, end }: Port): boolean {
  if (link === undefined) return mode === 'access';
  if (end !== undefined) return farEnds(links[link], end).every(({ kind }) => kind === 'host');
  return !joinsSwitches(links[link]) && !links[link].serves;
}

export function checkHostPorts({ network, domains }: Design): Diagnostic[] {
  const slow = network.switches.map((sw) =>
    syncsOnNewRootPort(sw)
      ? sw.ports.filter((port) => !port.portFast && !port.autoEdge && facesHosts(network, port))
      : [],
  );
  if (!slow.some(({ length }) => length)) return [];
  // Where no port is blocked, no failure gives a switch another root port.
  const atRisk = domains
    .filter(({ alternates }) => alternates.length)
    .flatMap(({ members, tree }) =>
      members.flatMap(({ switch: sw, rootPort, timers }) =>
        (rootPort === undefined ? [] : slow[sw])
          .filter(({ vlans }) => tree.kind !== 'vlan' || intersectVlans(vlans, tree.vlans).length)
          .map((port) => ({ sw, port, timers })),
      ),
    );
  return [...groupBy(atRisk, ({ sw }) => sw)].map(([sw, found]) => {
    const { name, ports: all } = network.switches[sw];
    const ports = all.filter((port) => found.some((one) => one.port === port));
    const refs = ports.map((port): PortRef => ({ switch: sw, port: all.indexOf(port) }));
    const names = listOf(ports.map((port) => `${name}:${port.name}`));
    return finding(
      'no-portfast',
      ports[0].place,
      `${names} ${agree(ports, 'faces hosts but has', 'face hosts but have')} no PortFast. Rapid-PVST+ blocks such ports ` +
        `when the way to the root changes, and no host agrees to a proposal, so a failover costs them ${formatTime(2 * found[0].timers.forwardDelay)}.`,
      [{ title: `Turn PortFast on for ${names}`, edits: refs.map((ref) => onPort(ref, 'portfast', '')) }],
    );
  });
}
