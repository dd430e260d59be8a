// What spanning tree takes for one switch: a device, a stack (which has one configuration anyway) or a vPC pair.
import { listOf } from '../../base/text.js';
import { parseMac } from '../../network/mac.js';
import type { Protocol } from '../../network/model.js';
import { groupBy, sole } from '../../base/collections.js';
import { naturally, type UniqueNames } from '../../device/unique-names.js';
import type { Config, StpMode, RegionConfig } from '../../device/config.js';
import type { PrintedTree } from '../../device/output.js';
import type { Notes, FileLine } from '../../device/notes.js';
import type { FoundCable } from '../cabling/cables.js';
import {
  channelOf,
  type Device,
  interfaceOf,
  isRouted,
  isStandIn,
  defaultsOf,
  kindOf,
  rowsOf,
} from '../devices/device.js';

export interface LogicalSwitch {
  name: string;
  at: FileLine;
  /** The first is the one whose settings count. */
  devices: Device[];
  config?: Config;
  mac?: number;
  protocol: Protocol;
  region?: RegionConfig;
  /** The neighbour that a stand-in takes after. */
  takesAfter?: LogicalSwitch;
  /** Priorities that its neighbours printed for it, by tree. */
  reportedPriorities: Map<string, Pick<PrintedTree, 'kind' | 'number'> & { priority: number }>;
}

export function vpcOf(device: Device, port: string | undefined): string | undefined {
  const name = channelOf(device, port) ?? port;
  const output = rowsOf(device, name)[0]?.vpc;
  const vpc = interfaceOf(device, name)?.vpc;
  // `show spanning-tree` leaves the vPC's number out, but by custom it is the channel's.
  return typeof vpc === 'number' ? `Po${vpc}` : (vpc ?? (output === 'member' ? name : output));
}

export function formSwitches(
  devices: Device[],
  cables: FoundCable[],
  names: UniqueNames,
  notes: Notes,
): LogicalSwitch[] {
  const switches = devices.filter((device) => ['switch', 'unmanaged'].includes(kindOf(device))).sort(inFileOrder);
  for (const { name, at } of devices.filter((device) => !device.kind && kindOf(device) === 'host'))
    notes.info('not-a-switch', at, `${name} has no switching commands, and is taken for a router.`);
  const partners = findPairs(switches, cables, notes);
  const taken = new Set<number>();
  return [...groupBy(switches, (device) => partners.get(device)?.[0] ?? device).values()].map((group) => {
    const members = group.toSorted(primaryFirst);
    const [first] = members;
    const name = names.take(group.map(nameOf).sort(naturally).join('_'));
    let mac = members.map(macOf).find((address) => address !== undefined);
    if (mac !== undefined && taken.has(mac)) {
      notes.warn('device-differs', first.at, `${name} has the MAC address of another switch; it is given another.`);
      mac = undefined;
    }
    if (mac !== undefined) taken.add(mac);
    const config = members.find((device) => device.config)?.config;
    return {
      name,
      at: first.at,
      devices: members,
      config,
      mac,
      protocol: protocolOf(first, notes),
      reportedPriorities: new Map(),
    };
  });
}

/** A lab's nodes in its order, then the others by name, with stand-ins last. */
function inFileOrder(a: Device, b: Device): number {
  if (a.node || b.node) return Number(!a.node) - Number(!b.node);
  return Number(isStandIn(a)) - Number(isStandIn(b)) || naturally(a.name, b.name);
}

export function nameOf(device: Device): string {
  return device.hints.get('name')?.slice(0, 900) || device.name;
}

function macOf({ output, hints }: Device): number | undefined {
  return [...output.trees.values()][0]?.bridgeId?.mac ?? output.mac ?? parseMac(hints.get('mac') ?? '');
}

/** Of a vPC pair, the peer with the better bridge ID gives the settings. */
function primaryFirst(a: Device, b: Device): number {
  const rank = (device: Device): number[] => [
    Number(isStandIn(device)),
    [...device.output.trees.values()][0]?.bridgeId?.priority ?? device.config?.priority.at(-1)?.value ?? 32_768,
    macOf(device) ?? 2 ** 48,
    device.config?.vpcPriority ?? 32_667,
  ];
  return (
    rank(a)
      .map((value, i) => value - rank(b)[i])
      .find(Boolean) ?? 0
  );
}

function findPairs(switches: Device[], cables: FoundCable[], notes: Notes): Map<Device, Device[]> {
  const pairs = new Map<Device, Device[]>();
  const candidates = new Set(switches);
  const pair = (group: Device[], at: FileLine, sure: boolean): void => {
    const both = [...new Set(group)];
    if (both.length !== 2 || both.some((device) => pairs.has(device) || !candidates.has(device))) return;
    for (const device of both) pairs.set(device, both);
    const names = listOf(both.map(({ name }) => name));
    if (sure) notes.info('vpc-pair', at, `${names} are a vPC pair, and become one switch without the peer link.`);
    else
      notes.warn('vpc-pair', at, `${names} end one channel, so they are taken for a vPC pair and become one switch.`);
  };
  for (const { ends, at } of cables) {
    if (ends.some(({ device, port }) => vpcOf(device, port) === 'peer-link'))
      pair(
        ends.map(({ device }) => device),
        at,
        true,
      );
  }
  const domainOf = (device: Device): unknown =>
    device.config?.vpcDomain ?? (defaultsOf(device).vpcBandwidth ? macOf(device) : undefined);
  for (const [domain, group] of groupBy(
    switches.filter((device) => !pairs.has(device)),
    domainOf,
  ))
    if (domain !== undefined) pair(group, group[0].at, true);

  const views = cables.flatMap(({ at, ends }) => [ends, ends.toReversed()].map(([near, far]) => ({ at, near, far })));
  const bundled = views.filter(({ near }) => channelOf(near.device, near.port) && !isRouted(near.device, near.port));
  for (const group of groupBy(
    bundled,
    ({ near }) => `${channelOf(near.device, near.port)} ${near.device.name}`,
  ).values()) {
    const far = group.map((view) => view.far.device);
    if (far.every((device) => !device.config && !device.node)) pair(far, group[0].at, false);
  }
  for (const device of switches) {
    if (device.config?.vpcDomain && !pairs.has(device))
      notes.warn('vpc-pair', device.at, `The vPC peer of ${device.name} was not found, so it stands alone.`);
  }
  return pairs;
}

function protocolOf(device: Device, notes: Notes): Protocol {
  const { config, output } = device;
  if (device.kind === 'unmanaged') return 'none';
  const trees = [...output.trees.values()].filter((tree) => tree.mode);
  const printed = sole(trees.filter((tree) => !tree.stale).map((tree) => tree.mode)) ?? output.summary.mode;
  if (printed && config?.mode && printed !== config.mode && config.mode !== 'rstp') {
    const message = `${device.name} reports ${printed} but is configured for ${config.mode}; what it reports is used.`;
    notes.warn('device-differs', trees[0]?.at ?? device.at, message);
  }
  const mode =
    config?.mode === 'rstp' ? 'rstp' : (printed ?? config?.mode ?? trees.at(-1)?.mode ?? defaultMode(device));
  // `export` writes a single tree as the nearest mode that IOS has.
  const hint = device.hints.get('protocol');
  return (hint === 'stp' && mode === 'pvst') || (hint === 'rstp' && mode === 'rapid-pvst') ? hint : mode;
}

function defaultMode(device: Device): StpMode {
  return device.mode ?? defaultsOf(device).mode(device.config?.version ?? 0);
}
