// What spanning tree takes for one switch: a device, or a stack, which has one configuration anyway.
import { sole } from '../../base/collections.js';
import type { Config, RegionConfig, StpMode } from '../../device/config.js';
import type { FileLine, Notes } from '../../device/notes.js';
import type { PrintedTree } from '../../device/output.js';
import { naturally, type UniqueNames } from '../../device/unique-names.js';
import { parseMac } from '../../network/mac.js';
import type { Protocol } from '../../network/model.js';
import { defaultsOf, type Device, isStandIn, kindOf } from '../devices/device.js';
import { type ImportedPair } from './pairs.js';

export interface LogicalSwitch {
  name: string;
  at: FileLine;
  device: Device;
  /** The device's; or for a peer that has none, what it must have in common with the other. */
  config?: Config;
  pair?: ImportedPair;
  mac?: number;
  protocol: Protocol;
  region?: RegionConfig;
  /** The neighbour that a stand-in takes after. */
  takesAfter?: LogicalSwitch;
  /** Priorities that its neighbours printed for it, by tree. */
  reportedPriorities: Map<string, Pick<PrintedTree, 'kind' | 'number'> & { priority: number }>;
}

export function formSwitches(devices: Device[], names: UniqueNames, notes: Notes): LogicalSwitch[] {
  for (const { name, at } of devices.filter((device) => !device.kind && kindOf(device) === 'host'))
    notes.info('not-a-switch', at, `${name} has no switching commands, and is taken for a router.`);
  const switches = devices.filter((device) => ['switch', 'unmanaged'].includes(kindOf(device))).sort(inFileOrder);
  return switches.map((device) => ({
    name: names.take(nameOf(device)),
    at: device.at,
    device,
    config: device.config,
    protocol: protocolOf(device, notes),
    reportedPriorities: new Map(),
  }));
}

/** Gives each switch the address that it printed, unless that is its pair's. */
export function assignMacs(switches: LogicalSwitch[], notes: Notes): void {
  const taken = new Set<number | undefined>();
  for (const sw of switches) {
    const { output, hints } = sw.device;
    const known = [printedMac(sw.device), output.mac, sw.device.config?.mac, parseMac(hints.get('mac') ?? '')];
    const mac = known.find((one) => one !== undefined && one !== sw.pair?.systemMac);
    if (mac !== undefined && taken.has(mac))
      notes.warn('device-differs', sw.at, `${sw.name} has the MAC address of another switch; it is given another.`);
    else taken.add((sw.mac = mac));
  }
}

/** That of its bridge ID. */
export function printedMac({ output }: Device): number | undefined {
  return [...output.trees.values()].find(({ bridgeId }) => bridgeId)?.bridgeId!.mac;
}

/** A lab's nodes in its order, then the others by name, with stand-ins last. */
function inFileOrder(a: Device, b: Device): number {
  if (a.node || b.node) return Number(!a.node) - Number(!b.node);
  return Number(isStandIn(a)) - Number(isStandIn(b)) || naturally(a.name, b.name);
}

export function nameOf(device: Device): string {
  return device.hints.get('name')?.slice(0, 900) || device.name;
}

function protocolOf(device: Device, notes: Notes): Protocol {
  const { config, output } = device;
  if (device.kind === 'unmanaged') return 'none';
  const trees = [...output.trees.values()].filter((tree) => tree.mode);
  const printed = sole(trees.filter((tree) => !tree.stale).map((tree) => tree.mode)) ?? output.summary.mode;
  if (printed && config?.mode && printed !== config.mode) {
    const message = `${device.name} reports ${printed} but is configured for ${config.mode}; what it reports is used.`;
    notes.warn('device-differs', trees[0]?.at ?? device.at, message);
  }
  const mode = printed ?? config?.mode ?? trees.at(-1)?.mode ?? defaultMode(device);
  // `export` writes a single tree as the nearest mode that IOS has.
  const hint = device.hints.get('protocol');
  return (hint === 'stp' && mode === 'pvst') || (hint === 'rstp' && mode === 'rapid-pvst') ? hint : mode;
}

function defaultMode(device: Device): StpMode {
  return device.mode ?? defaultsOf(device).mode(device.config?.version ?? 0);
}
