// The names that a network's parts get on a device, in a lab and on disk.
import { UniqueNames } from '../../../device/unique-names.js';
import { memberPorts } from '../../../network/channels.js';
import type { Link, Network } from '../../../network/model.js';
import { isPortChannel, longPortName, speedOfPortName } from '../../../network/port-names.js';
import { interfaceName } from '../values.js';

interface PortInterfaces {
  /** The interface that has the port's settings. */
  name: string;
  /** The interfaces that have its cables: itself, or its channel's members. */
  physical: string[];
  channel?: number;
}

export interface ExportNames {
  /** Each is a valid host name, container name and file name on every system. */
  switches: string[];
  hosts: string[];
  /** By link, for segments. */
  hubs: (string | undefined)[];
  /** By switch, then by port. */
  ports: PortInterfaces[][];
}

/** `ios` keeps Cisco port names; `iol` has only the Ethernet ports of IOS on Linux, in the order of port numbers. */
export type PortNaming = 'ios' | 'iol';

// Windows device names, containerlab's own node names, and the factory names of devices.
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d|host|mgmt-net|macvlan|switch|router|localhost)$/i;
const KINDS = ['Et', 'Fa', 'Gi', 'Tw', 'Fi', 'Te', 'Twe', 'Fo', 'Hu'];

export function safeName(name: string, fallback: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z\d_]+/g, '-');
  const trimmed = plain.slice(0, 50).replace(/^[-_]+|-$/g, '');
  return /^[A-Za-z]/.test(trimmed) && !RESERVED.test(trimmed) ? trimmed : `${fallback}-${trimmed || 1}`;
}

export function assignNames(network: Network, platform: PortNaming): ExportNames {
  const names = new UniqueNames();
  return {
    switches: network.switches.map(({ name }) => names.take(safeName(name, 'sw'))),
    hosts: network.hosts.map(({ name }) => names.take(safeName(name, 'pc'))),
    hubs: network.links.map(({ kind, name }) => (kind === 'segment' ? names.take(safeName(name, 'hub')) : undefined)),
    ports: network.switches.map((_, index) => assignInterfaces(network, index, platform)),
  };
}

/** A channel of one cable needs a channel at its other end too. */
function isChannel(network: Network, { kind, members, ends, serves }: Link): boolean {
  const names = ends.flatMap((end) => (end.kind === 'port' ? network.switches[end.switch].ports[end.port].name : []));
  return kind === 'link' && (members > 1 || serves === 'peer-link' || names.every(isPortChannel));
}

function assignInterfaces(network: Network, index: number, platform: PortNaming): PortInterfaces[] {
  const sw = network.switches[index];
  const members = sw.ports.map((_, port) => memberPorts(network, { switch: index, port }));
  const cisco = (name: string): boolean =>
    interfaceName(name) === name && (!isPortChannel(name) || /^Po([1-9]\d{0,2}|[1-3]\d{3})$/.test(name));
  const taken = new Set(
    [...sw.ports.map(({ name }) => name), ...members.flat()].filter(
      (name) => cisco(name) && (platform === 'ios' || isPortChannel(name)),
    ),
  );
  const counts = new Map<string, number>();
  const next = (kind: string, nameOf: (count: number) => string): string => {
    let count = counts.get(kind) ?? 1;
    while (taken.has(nameOf(count))) count++;
    counts.set(kind, count + 1);
    return nameOf(count);
  };
  return sw.ports.map((port, i) => {
    const link = port.link === undefined ? undefined : network.links[port.link];
    const fresh = (): string => {
      // Ethernet0/0 is containerlab's management port.
      if (platform === 'iol') return next('Et', (count) => `Et${Math.floor(count / 4)}/${count % 4}`);
      const kind = KINDS.find((one) => speedOfPortName(`${one}0/1`) === link?.speed) ?? 'Gi';
      return next(kind, (count) => `${kind}0/${count}`);
    };
    const kept = taken.has(port.name) ? port.name : undefined;
    const keptChannel = kept && isPortChannel(kept) ? kept : undefined;
    if (members[i].length) {
      const physical = members[i].map((name) => longPortName(taken.has(name) ? name : fresh()));
      const name = keptChannel ?? next('Po', (count) => `Po${count}`);
      return { name: longPortName(name), physical, channel: Number(name.slice(2)) };
    }
    if (link ? link.channel || !isChannel(network, link) : !keptChannel) {
      const name = longPortName((!keptChannel && kept) || fresh());
      return { name, physical: [name] };
    }
    const channel = keptChannel ?? next('Po', (count) => `Po${count}`);
    const physical = Array.from({ length: link?.members ?? 0 }, (_, i) =>
      longPortName(!i && kept && speedOfPortName(kept) === link?.speed ? kept : fresh()),
    );
    return { name: longPortName(channel), physical, channel: Number(channel.slice(2)) };
  });
}
