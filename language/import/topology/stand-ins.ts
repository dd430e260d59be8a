// Fills in what a switch's own files do not say from what its neighbours run and print, and reports each gap.
import { listOf } from '../../base/text.js';
import { formatMac } from '../../network/mac.js';
import { DEFAULT_PRIORITY } from '../../network/settings.js';
import { formatVlans } from '../../network/vlans.js';
import { groupBy } from '../../base/collections.js';
import { sole } from '../../device/unique-names.js';
import type { RegionConfig } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import type { ShownId, ShownTree } from '../../device/output.js';
import type { Bridge } from './switches.js';
import { currentTrees, isStandIn, osOf } from '../devices/device.js';
import type { Terminal, Wire } from './links.js';

/** A port of a bridge, with the other ends of its link. */
export interface Attachment {
  wire: Wire;
  end: Terminal;
  others: Terminal[];
}

export function attachmentsOf(wires: Wire[]): Map<Bridge | undefined, Attachment[]> {
  const all = wires.flatMap((wire) =>
    wire.ends.map((end) => ({ wire, end, others: wire.ends.filter((other) => other !== end) })),
  );
  return groupBy(all, ({ end }) => end.bridge);
}

export function completeBridges(bridges: Bridge[], wires: Wire[], notes: Notes): void {
  const attachments = attachmentsOf(wires);
  const neighborsOf = (bridge: Bridge): Bridge[] =>
    (attachments.get(bridge) ?? [])
      .filter(({ end, others }) => ![end, ...others].some(({ rows }) => rows.some((row) => row.boundary)))
      .flatMap(({ others }) => others.flatMap((other) => other.bridge ?? []));
  for (const bridge of bridges) bridge.region = ownRegion(bridge);
  for (const bridge of bridges) {
    const [device] = bridge.devices;
    if (bridge.protocol === 'none' || bridge.config) continue;
    if (isStandIn(device)) {
      const model = neighborsOf(bridge).find((other) => other.protocol !== 'none' && !isStandIn(other.devices[0]));
      bridge.model = model;
      if (model && !device.shown.summary.mode) bridge.protocol = model.protocol;
      const like = model ? `, in the protocol and VLANs of ${model.name}` : `, running ${bridge.protocol}`;
      notes.warn(
        'config-missing',
        bridge.at,
        `${bridge.name} has no configuration among the inputs. It stands in with default settings${like}.`,
      );
    } else
      notes.warn(
        'config-missing',
        bridge.at,
        `${bridge.name} has no configuration among the inputs. Its settings are read from its "show" output, which leaves guards out.`,
      );
  }
  reportAssumedModes(bridges, notes);
  adoptRegions(bridges, neighborsOf, notes);
  const known = new Set(bridges.flatMap(macsOf));
  for (const { end, others } of [...attachments.values()].flat()) {
    const far = sole(others)?.bridge;
    for (const { role, cost, tree, designated } of far && end.bridge && far !== end.bridge ? end.rows : []) {
      // The root is next door if the way to it costs no more than this port.
      if (role === 'root' && tree.root && tree.rootCost === cost) hear(far!, tree, tree.root, known);
      if (role !== 'designated' && role !== 'backup' && designated?.mac !== undefined)
        hear(far!, tree, designated as ShownId, known);
    }
  }
  for (const tree of bridges.flatMap(({ devices }) => devices.flatMap(currentTrees))) {
    if (!tree.root || known.has(tree.root.mac)) continue;
    const priority = tree.root.priority - tree.number;
    const fits = ({ config, mac }: Bridge): boolean =>
      mac === undefined && priority !== DEFAULT_PRIORITY && !!config?.priority.some(({ value }) => value === priority);
    const root = sole(bridges.filter(fits));
    if (!root) continue;
    hear(root, tree, tree.root, known);
    notes.info(
      'root-matched',
      tree.at,
      `The root ${formatMac(tree.root.mac)} is taken to be ${root.name}, which alone has its priority.`,
    );
  }
}

/** IOS changed its default from PVST+ to Rapid-PVST+ in 15.2(4)E, and typed commands do not tell the release. */
function reportAssumedModes(bridges: Bridge[], notes: Notes): void {
  const silent = bridges.filter(
    ({ config, devices: [device] }) =>
      config && !config.mode && !device.shown.trees.size && !device.shown.summary.mode && osOf(device) === 'ios',
  );
  for (const [protocol, group] of groupBy(silent, (bridge) => bridge.protocol)) {
    const names = listOf(group.map(({ name }) => name));
    notes.warn(
      'mode-assumed',
      group[0].config!.at,
      `No "spanning-tree mode" is given for ${names}, so ${protocol} is assumed.`,
    );
  }
}

export function macsOf({ mac, devices }: Bridge): number[] {
  return [mac, ...devices.map(({ shown }) => [...shown.trees.values()][0]?.bridge?.mac)].filter(
    (one) => one !== undefined,
  );
}

function hear(bridge: Bridge, tree: ShownTree, id: ShownId, known: Set<number>): void {
  if (bridge.protocol === 'none') return;
  if (bridge.mac === undefined && !known.has(id.mac)) known.add((bridge.mac = id.mac));
  if (bridge.mac === id.mac && !tree.stale) bridge.heard.set(tree.kind + tree.number, id.priority);
}

function ownRegion({ config, devices: [device] }: Bridge): RegionConfig | undefined {
  return (
    device.shown.region ??
    (config && { ...config.region, name: device.hints.get('region')?.slice(0, 900) ?? config.region.name })
  );
}

export function mappingOf(instances: RegionConfig['instances']): string {
  return [...instances]
    .sort(([a], [b]) => a - b)
    .map(([number, vlans]) => `${number}=${formatVlans(vlans)}`)
    .join(' ');
}

/** A switch that does not give its region's name joins a neighbour that it has no boundary with. */
function adoptRegions(bridges: Bridge[], neighborsOf: (bridge: Bridge) => Bridge[], notes: Notes): void {
  const spread = (from: Bridge): void => {
    for (const queue = [from]; queue.length;) {
      for (const next of neighborsOf(queue.pop()!)) {
        const printed = printedInstances(next);
        if (
          next.protocol !== 'mst' ||
          next.region ||
          (printed.size && mappingOf(printed) !== mappingOf(from.region!.instances))
        )
          continue;
        next.region = from.region;
        queue.push(next);
      }
    }
  };
  const mst = bridges.filter(({ protocol }) => protocol === 'mst');
  const unnamed = mst.filter(({ region }) => !region);
  for (const bridge of mst.filter(({ region }) => region)) spread(bridge);
  for (const bridge of unnamed.toSorted((a, b) => printedInstances(b).size - printedInstances(a).size)) {
    if (bridge.region) continue;
    bridge.region = { name: `with-${bridge.name}`, revision: 0, instances: printedInstances(bridge) };
    spread(bridge);
  }
  if (unnamed.length) {
    const names = listOf(unnamed.map(({ name }) => name));
    notes.warn(
      'region-guessed',
      unnamed[0].at,
      `The MST region of ${names} is guessed from boundary ports. Add "show spanning-tree mst configuration".`,
    );
  }
}

function printedInstances({ devices: [device] }: Bridge): RegionConfig['instances'] {
  const trees = [...device.shown.trees.values()];
  return new Map(trees.flatMap(({ number, vlans }) => (number && vlans?.length ? [[number, vlans] as const] : [])));
}
