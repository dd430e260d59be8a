// Fills in what a switch's own files do not say from what its neighbours run and print, and reports each gap.
import { groupBy, sole } from '../../base/collections.js';
import { listOf } from '../../base/text.js';
import type { RegionConfig } from '../../device/config.js';
import type { Notes } from '../../device/notes.js';
import type { PrintedId, PrintedTree } from '../../device/output.js';
import { formatMac } from '../../network/mac.js';
import { DEFAULT_PRIORITY } from '../../network/settings.js';
import { formatVlans } from '../../network/vlans.js';
import { currentTrees, defaultsOf, isStandIn } from '../devices/device.js';
import type { LinkEnd, LogicalLink } from './links.js';
import { farEndsOf } from './links.js';
import { domainOfMac, takeAfterPeer, type ImportedPair } from './pairs.js';
import type { LogicalSwitch } from './switches.js';
import { printedMac } from './switches.js';

/** A switch's port, with the other ends of its link. */
export interface LinkedPort {
  link: LogicalLink;
  end: LinkEnd;
  others: LinkEnd[];
}

export function linkedPortsBySwitch(links: LogicalLink[]): Map<LogicalSwitch | undefined, LinkedPort[]> {
  const all = links.flatMap((link) => link.ends.map((end) => ({ link, end, others: farEndsOf(link, end) })));
  return groupBy(all, ({ end }) => end.sw);
}

export function completeSwitches(switches: LogicalSwitch[], links: LogicalLink[], notes: Notes): void {
  const linkedPorts = linkedPortsBySwitch(links);
  const neighborsOf = (sw: LogicalSwitch): LogicalSwitch[] =>
    (linkedPorts.get(sw) ?? [])
      .filter(({ end, others }) => ![end, ...others].some(({ rows }) => rows.some((row) => row.boundary)))
      .flatMap(({ others }) => others.flatMap((other) => other.sw ?? []));
  for (const sw of switches) sw.region = ownRegion(sw);
  for (const sw of switches) {
    const { device } = sw;
    if (sw.protocol === 'none' || sw.config) continue;
    if (isStandIn(device)) {
      const model = neighborsOf(sw).find((other) => other.protocol !== 'none' && !isStandIn(other.device));
      sw.takesAfter = model;
      if (model && !device.output.summary.mode) sw.protocol = model.protocol;
      const like = model ? `, in the protocol and VLANs of ${model.name}` : `, running ${sw.protocol}`;
      const one = `${sw.name} has no configuration among the inputs. It stands in with default settings${like}.`;
      const many = (names: string): string =>
        `${names} have no configuration among the inputs. They stand in with default settings, in the protocol and VLANs of a neighbour.`;
      if (!device.unread) notes.warnOf('config-missing', sw.at, sw.name, one, many);
    } else {
      const one = `${sw.name} has no configuration among the inputs. Its settings are read from its "show" output, which leaves guards out.`;
      const many = (names: string): string =>
        `${names} have no configuration among the inputs. Their settings are read from "show" output, which leaves guards out.`;
      notes.warnOf('config-missing', sw.at, sw.name, one, many);
    }
  }
  reportAssumedModes(switches, notes);
  for (const pair of new Set(switches.flatMap((sw) => sw.pair ?? []))) takeAfterPeer(pair);
  adoptRegions(switches, neighborsOf, notes);
  const known = new Set(switches.flatMap(macsOf));
  for (const { end, others } of [...linkedPorts.values()].flat()) {
    const [{ sw: far, leg } = end] = others.length === 1 || others.every((one) => one.leg) ? others : [];
    const learn = leg ? learnPairId : learnId;
    for (const { role, cost, tree, designated } of far && end.sw && far !== end.sw ? end.rows : []) {
      // The neighbour is the root if the root path cost is this port's own cost.
      if (role === 'root' && tree.rootId && tree.rootCost === cost) learn(far!, tree, tree.rootId, known);
      if (!leg && role !== 'designated' && role !== 'backup' && designated?.mac !== undefined)
        learnId(far!, tree, designated as PrintedId, known);
    }
  }
  for (const tree of switches.flatMap(({ device }) => currentTrees(device))) {
    if (!tree.rootId || known.has(tree.rootId.mac)) continue;
    const priority = tree.rootId.priority - tree.number;
    const fits = ({ config, mac }: LogicalSwitch): boolean =>
      mac === undefined && priority !== DEFAULT_PRIORITY && !!config?.priority.some(({ value }) => value === priority);
    const root = sole(switches.filter(fits));
    if (!root) continue;
    learnId(root, tree, tree.rootId, known);
    notes.info(
      'root-matched',
      tree.at,
      `The root ${formatMac(tree.rootId.mac)} is taken to be ${root.name}, which alone has its priority.`,
    );
  }
}

function reportAssumedModes(switches: LogicalSwitch[], notes: Notes): void {
  const silent = switches.filter(
    ({ config, device }) =>
      config &&
      !config.mode &&
      !device.output.trees.size &&
      !device.output.summary.mode &&
      defaultsOf(device).modeVaries,
  );
  for (const [protocol, group] of groupBy(silent, (sw) => sw.protocol)) {
    const names = listOf(group.map(({ name }) => name));
    notes.warn(
      'mode-assumed',
      group[0].config!.at,
      `No "spanning-tree mode" is given for ${names}, so ${protocol} is assumed.`,
    );
  }
}

/** The addresses that its bridge ID may have. */
export function macsOf({ mac, device, pair }: LogicalSwitch): number[] {
  return [mac, printedMac(device), pair?.systemMac].filter((one) => one !== undefined);
}

function learnId(sw: LogicalSwitch, tree: PrintedTree, id: PrintedId, known: Set<number>): void {
  if (sw.protocol === 'none') return;
  if (sw.pair && isSystemMac(sw.pair, id.mac)) return learnPairId(sw, tree, id, known);
  if (sw.mac === undefined && !known.has(id.mac)) known.add((sw.mac = id.mac));
  if (sw.mac === id.mac) reportPriority(sw, tree, id);
}

function isSystemMac({ kind, systemMac }: ImportedPair, mac: number): boolean {
  return systemMac === undefined ? kind === 'mlag' || !!domainOfMac(mac) : mac === systemMac;
}

/** The root is next to a vPC: it is the pair, or else its primary, which a stand-in may be taken for. */
function learnPairId({ pair }: LogicalSwitch, tree: PrintedTree, id: PrintedId, known: Set<number>): void {
  const { peers } = pair!;
  if (!isSystemMac(pair!, id.mac)) {
    if (peers.every(({ device }) => isStandIn(device))) learnId(peers[0], tree, id, known);
    return;
  }
  known.add(id.mac);
  Object.assign(pair!, { systemMac: id.mac, sharesId: true, domain: pair!.domain ?? domainOfMac(id.mac) });
  for (const sw of peers) reportPriority(sw, tree, id);
}

function reportPriority(sw: LogicalSwitch, tree: PrintedTree, { priority }: PrintedId): void {
  if (!tree.stale) sw.reportedPriorities.set(tree.kind + tree.number, { ...tree, priority });
}

function ownRegion({ config, device, mac, name: own }: LogicalSwitch): RegionConfig | undefined {
  if (device.output.region || !config) return device.output.region;
  const unnamed = defaultsOf(device).ownRegion ? (mac === undefined ? own : formatMac(mac)) : '';
  return { ...config.region, name: device.hints.get('region')?.slice(0, 900) ?? (config.region.name || unnamed) };
}

export function mappingOf(instances: RegionConfig['instances']): string {
  return [...instances]
    .sort(([a], [b]) => a - b)
    .map(([number, vlans]) => `${number}=${formatVlans(vlans)}`)
    .join(' ');
}

/** A switch that does not give its region's name joins a neighbour that it has no boundary with. */
function adoptRegions(
  switches: LogicalSwitch[],
  neighborsOf: (sw: LogicalSwitch) => LogicalSwitch[],
  notes: Notes,
): void {
  const spread = (from: LogicalSwitch): void => {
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
  const mst = switches.filter(({ protocol }) => protocol === 'mst');
  const unnamed = mst.filter(({ region }) => !region);
  for (const sw of mst.filter(({ region }) => region)) spread(sw);
  for (const sw of unnamed.toSorted((a, b) => printedInstances(b).size - printedInstances(a).size)) {
    if (sw.region) continue;
    sw.region = { name: `with-${sw.name}`, revision: 0, instances: printedInstances(sw) };
    spread(sw);
  }
  const guessed = unnamed.filter(({ device }) => device.output.trees.size);
  if (guessed.length) {
    const names = listOf(guessed.map(({ name }) => name));
    notes.warn(
      'region-guessed',
      guessed[0].at,
      `The MST region of ${names} is guessed from boundary ports. Add "show spanning-tree mst configuration".`,
    );
  }
}

function printedInstances({ device }: LogicalSwitch): RegionConfig['instances'] {
  const trees = [...device.output.trees.values()];
  return new Map(trees.flatMap(({ number, vlans }) => (number && vlans?.length ? [[number, vlans] as const] : [])));
}
