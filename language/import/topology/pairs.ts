// vPC and MLAG pairs: which switches are peers, and the cables that a pair must have though no input shows them.
import { ensure, groupBy } from '../../base/collections.js';
import type { FileLine, Notes } from '../../device/notes.js';
import { parseMac } from '../../network/mac.js';
import type { Pair } from '../../network/model.js';
import { mayBePeer, PAIR_NAMES, VPC_SYSTEM_MAC } from '../../network/pairs.js';
import { isRapid } from '../../network/settings.js';
import { mayBeCabled, type CableEnd, type CableList, type FoundCable } from '../cabling/cables.js';
import {
  channelOf,
  defaultsOf,
  interfaceOf,
  isChannel,
  isRouted,
  isStandIn,
  membersOf,
  portNames,
  rowsOf,
  type Device,
  type Devices,
} from '../devices/device.js';
import { printedMac, type LogicalSwitch } from './switches.js';

export interface ImportedPair {
  kind: Pair['kind'];
  peers: LogicalSwitch[];
  at: FileLine;
  domain?: string;
  /** Missing where no input gives it. */
  systemMac?: number;
  /** Both have the system MAC in their bridge IDs. */
  sharesId: boolean;
  /** One of its cables. */
  peerLink?: FoundCable;
}

/** The number of the vPC or MLAG that a port or its channel is a leg of. */
export function vpcOf(device: Device, port: string | undefined): number | 'peer-link' | undefined {
  const name = channelOf(device, port) ?? port;
  const printed = rowsOf(device, name)[0]?.vpc;
  // `show spanning-tree` leaves the vPC's number out, but by custom it is the channel's.
  return interfaceOf(device, name)?.vpc ?? (printed === 'member' ? Number(name!.slice(2)) || undefined : printed);
}

/** The vPC domain whose default system MAC this is. */
export function domainOfMac(mac: number | undefined): string | undefined {
  const domain = (mac ?? 0) - VPC_SYSTEM_MAC;
  return domain >= 1 && domain <= 1000 ? `${domain}` : undefined;
}

function domainOf(device: Device): string | undefined {
  return device.config?.peer.domain ?? device.output.vpc?.domain ?? domainOfMac(printedMac(device));
}

export function findPairs(switches: LogicalSwitch[], cables: FoundCable[], notes: Notes): ImportedPair[] {
  const owners = new Map(switches.map((sw) => [sw.device, sw]));
  const pairs: ImportedPair[] = [];
  const join = (devices: Device[], at: FileLine): ImportedPair | undefined => {
    const peers = [...new Set(devices)].map((device) => owners.get(device)!);
    const isFree = (sw: LogicalSwitch | undefined): boolean =>
      !!sw && !sw.pair && (isStandIn(sw.device) ? sw.protocol !== 'none' : mayBePeer(sw.protocol));
    if (peers.length !== 2 || !peers.every(isFree)) return undefined;
    const pair = pairOf(peers, at);
    for (const sw of peers) sw.pair = pair;
    pairs.push(pair);
    return pair;
  };

  for (const cable of cables) {
    if (!cable.ends.some(({ device, port }) => vpcOf(device, port) === 'peer-link')) continue;
    const pair = join(
      cable.ends.map(({ device }) => device),
      cable.at,
    );
    if (pair) pair.peerLink = cable;
  }
  const unpaired = switches.flatMap(({ device, pair }) => (pair ? [] : device));
  const commonTo = (device: Device): unknown =>
    domainOf(device) ?? device.config?.peer.systemMac ?? (defaultsOf(device).pairs && printedMac(device));
  for (const [common, group] of groupBy(unpaired, commonTo)) if (common) join(group, group[0].at);

  const bundled = cables
    .flatMap(({ at, ends }) => [ends, ends.toReversed()].map(([near, far]) => ({ at, near, far })))
    .filter(({ near }) => channelOf(near.device, near.port) && !isRouted(near.device, near.port));
  for (const group of groupBy(
    bundled,
    ({ near }) => `${channelOf(near.device, near.port)} ${near.device.name}`,
  ).values()) {
    const mayBeLeg = group.every(({ far: { device, port } }) => vpcOf(device, port) || !(device.config || device.node));
    const pair =
      mayBeLeg &&
      join(
        group.map(({ far }) => far.device),
        group[0].at,
      );
    if (pair)
      notes.warn('vpc-pair', pair.at, `${namesOf(pair)} end one channel, so they are taken for ${kindOf(pair)}.`);
  }

  for (const { device, name, at, pair, protocol } of switches) {
    const why = mayBePeer(protocol) ? 'its peer was not found' : 'a peer must run a rapid protocol or none';
    if (!pair && (domainOf(device) ?? device.config?.peer.kind))
      notes.warn('vpc-pair', at, `${name} stands alone, and its legs are ordinary channels: ${why}.`);
  }
  return pairs;
}

function pairOf(peers: LogicalSwitch[], at: FileLine): ImportedPair {
  const first = <T>(read: (device: Device) => T | undefined): T | undefined =>
    peers.map(({ device }) => read(device)).find((value) => value !== undefined);
  const kind = first((device) => device.config?.peer.kind ?? defaultsOf(device).pairs) ?? 'vpc';
  const domain = first(domainOf);
  const [a, b] = peers.map(({ device }) => printedMac(device));
  const usual = kind === 'mlag' ? (a ?? b) : Number(domain) ? VPC_SYSTEM_MAC + Number(domain) : undefined;
  const systemMac =
    (a === b ? a : undefined) ??
    first(({ config, hints }) => config?.peer.systemMac ?? parseMac(hints.get('system-mac') ?? '')) ??
    usual;
  const isPrinted = systemMac !== undefined && [a, b].includes(systemMac);
  return { kind, peers, at, domain, systemMac, sharesId: kind === 'mlag' || isPrinted };
}

export function namesOf({ peers: [a, b] }: ImportedPair): string {
  return `${a.name} and ${b.name}`;
}

function kindOf({ kind }: ImportedPair): string {
  return `${kind === 'vpc' ? 'a' : 'an'} ${PAIR_NAMES[kind]} pair`;
}

export function cablePair(pair: ImportedPair, devices: Devices, cabling: CableList, notes: Notes): void {
  const peers = pair.peers.map(({ device }) => device);
  const cable = (ports: (string | undefined)[], hint?: string): FoundCable => {
    const ends = peers.map((device, i) => ({ device, port: ports[i] }));
    const made: FoundCable = { at: pair.at, from: 'pair', ends, hints: new Map(hint ? [[hint, '']] : []) };
    cabling.cables.push(made);
    return made;
  };
  for (const { ends } of cabling.cables.filter((one) => one.ends.every(({ device }) => peers.includes(device)))) {
    // Between two peers, a port that is in no tree is routed.
    if (!ends.every(isInNoTree)) continue;
    for (const { device, port } of ends)
      ensure(device.output.interfaces, port!, () => ({ at: device.at })).routed = true;
  }
  if (!pair.peerLink) {
    const ports = peers.map((device) => channelsOf(device).find((name) => vpcOf(device, name) === 'peer-link'));
    const joinsPeers = ({ ends }: FoundCable): boolean =>
      peers.every((peer) => ends.some(({ device, port }) => device === peer && !isRouted(device, port)));
    pair.peerLink = ports.some(Boolean) ? undefined : cabling.cables.find(joinsPeers);
    if (!pair.peerLink) {
      pair.peerLink = cable(ports.map((name) => name ?? 'peer-link'));
      notes.info('vpc-pair', pair.at, `No input shows the peer link of ${namesOf(pair)}, which is taken to be up.`);
    }
  }
  // `export` writes the keepalive link itself, if the model has one.
  const sendsKeepalives = pair.kind === 'vpc' || peers.some(({ config }) => config?.peer.dualPrimaryDetection);
  if (sendsKeepalives && !peers.some(({ config }) => config?.hints.size))
    cable(['keepalive', 'keepalive'], 'keepalive');
  if (!peers.some(({ node }) => node)) cableServers(pair, devices, cabling, notes);
}

function isInNoTree({ device, port }: CableEnd): boolean {
  const isPlain = !!port && !channelOf(device, port) && !rowsOf(device, port).length;
  const channelsAreKnown = channelsOf(device).every((name) => membersOf(device, name).length);
  return isPlain && !device.config && device.output.trees.size > 0 && channelsAreKnown;
}

function channelsOf(device: Device): string[] {
  return portNames(device).filter((port) => isChannel(device, port));
}

/** As two access ports without a cable, a server on a vPC would be lost with either peer. So it gets a host. */
function cableServers(pair: ImportedPair, devices: Devices, cabling: CableList, notes: Notes): void {
  const legs = pair.peers.flatMap(({ device }) =>
    channelsOf(device)
      .filter((port) => typeof vpcOf(device, port) === 'number')
      .map((port) => ({ device, port })),
  );
  for (const [number, both] of groupBy(legs, ({ device, port }) => vpcOf(device, port))) {
    const facesHost = both.every(({ device, port }) => {
      const { mode, access, portFast } = interfaceOf(device, port) ?? {};
      const isEdge = mode === 'trunk' ? portFast === 'trunk' : !!(mode ?? access) || rowsOf(device, port)[0]?.edge;
      return isEdge && !cabling.cableAt({ device, port }) && mayBeCabled(device, port);
    });
    if (!facesHost) continue;
    const at = interfaceOf(both[0].device, both[0].port)?.at ?? pair.at;
    const host = devices.add(`${pair.peers[0].name.slice(0, 100)}-${pair.kind}${number}-stand-in`, at, {
      kind: 'host',
    });
    for (const { device, port } of both)
      for (const member of membersOf(device, port).length ? membersOf(device, port) : [port])
        cabling.add({ at, from: 'pair', ends: [{ device, port: member }, { device: host }] });
    notes.info(
      'host-assumed',
      pair.at,
      `Each ${PAIR_NAMES[pair.kind]} of ${namesOf(pair)} that faces hosts gets a stand-in host.`,
    );
  }
}

/** A peer without a configuration must agree with the other in every type-1 parameter, or its legs would be suspended. */
export function takeAfterPeer({ peers, sharesId }: ImportedPair): void {
  const model = peers.find(({ config }) => config) ?? peers.find(({ device }) => !isStandIn(device));
  for (const sw of peers.filter(({ config }) => !config)) {
    if (isStandIn(sw.device)) {
      sw.takesAfter = model ?? sw.takesAfter;
      sw.protocol = model?.protocol ?? (isRapid(sw.protocol) ? sw.protocol : 'rapid-pvst');
    }
    if (!model?.config) continue;
    const { peer, priority } = model.config;
    sw.region ??= model.region;
    sw.config = {
      ...model.config,
      interfaces: new Map(),
      priority: sharesId || peer.peerSwitch ? priority : [],
      peer: { ...peer, rolePriority: undefined },
    };
  }
}
