// A containerlab topology of IOL switches, with each switch's configuration inside it.
import { escapeText, LABEL_PREFIX } from '../device/hints.js';
import { cablesOf } from '../network/channels.js';
import { formatMac } from '../network/mac.js';
import type { End, Network } from '../network/model.js';
import { MILLISECOND } from '../network/time.js';
import { assignNames, safeName } from '../vendors/ios/write/names.js';
import { toIos } from '../vendors/ios/write/switch.js';

const HEADING = `# Written by rootward export. Set the image to one that you have.
# Ports are renamed to those of IOS on Linux; each configuration begins with what IOS cannot express.`;

export function labNameOf(network: Network): string {
  return safeName(network.title ?? 'network', 'lab').toLowerCase();
}

/** Every name in it has passed `safeName` or `escapeText`, so quoting is all that it needs. */
export function toContainerlab(network: Network): string {
  const names = assignNames(network, 'iol');
  const lines = [HEADING, `name: '${labNameOf(network)}'`, 'topology:', '  kinds:'];
  lines.push('    cisco_iol:', '      image: vrnetlab/cisco_iol:L2-17.12.01', '      type: L2');
  lines.push('    linux:', '      image: alpine:3', '  nodes:');
  const node = (name: string, kind: string, labels: Record<string, string | number | false> = {}): void => {
    const given = Object.entries(labels).filter(([, value]) => value !== false);
    lines.push(`    '${name}':`, `      kind: ${kind}`, ...(given.length ? ['      labels:'] : []));
    for (const [key, value] of given) lines.push(`        ${LABEL_PREFIX}${key}: '${escapeText(`${value}`)}'`);
  };

  names.switches.forEach((name, index) => {
    node(name, 'cisco_iol');
    lines.push('      startup-config: |', toIos(network, index, names).trimEnd().replace(/^/gm, '        '));
  });
  network.hosts.forEach(({ name, vlan, stations, mac }, index) => {
    const labels = {
      name: name !== names.hosts[index] && name,
      vlan,
      stations: stations > 1 && stations,
      mac: formatMac(mac),
    };
    node(names.hosts[index], 'linux', labels);
  });
  const endpoint = (end: End, member: number): string => {
    if (end.kind === 'host') return `${names.hosts[end.host]}:eth${member + 1}`;
    const name = names.ports[end.switch][end.port].physical[member];
    const [slot, port] = name.match(/\d+/g)!.map(Number);
    // containerlab knows the names of the first ten slots only.
    return `${names.switches[end.switch]}:${slot < 10 ? name : `eth${4 * slot + port}`}`;
  };
  const cables = network.links.flatMap((link, index) => {
    const { name, ends, down, delay } = link;
    const hub = names.hubs[index];
    if (!hub) return cablesOf(link).map((plugs) => plugs.map(({ end, slot }) => endpoint(ends[end], slot)));
    node(hub, 'linux', {
      hub: 'true',
      name: name !== hub && name,
      down: down && 'true',
      delay: delay !== MILLISECOND && delay,
    });
    // A Linux bridge with spanning tree off passes BPDUs on, as a hub does.
    lines.push(
      '      exec:',
      '        - ip link add hub type bridge',
      `        - ip link set hub ${down ? 'down' : 'up'}`,
    );
    lines.push(...ends.map((_, i) => `        - ip link set eth${i + 1} master hub`));
    return ends.map((end, i) => [endpoint(end, 0), `${hub}:eth${i + 1}`]);
  });
  lines.push(cables.length ? '  links:' : '  links: []');
  for (const [a, b] of cables) lines.push(`    - endpoints: ['${a}', '${b}']`);
  return `${lines.join('\n')}\n`;
}
