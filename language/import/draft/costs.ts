// Link speeds and port costs. A printed cost is explained by a speed where one fits, and written out where none does.
import { sole } from '../../base/collections.js';
import type { Notes } from '../../device/notes.js';
import type { TreeList } from '../../device/trees.js';
import { VPC_BANDWIDTH } from '../../network/channels.js';
import { costOfBandwidth } from '../../network/costs.js';
import { formatSpeed } from '../../network/labels.js';
import { type Switch } from '../../network/model.js';
import { speedOfPortName } from '../../network/port-names.js';
import type { CableEnd } from '../cabling/cables.js';
import { cableEndName } from '../cabling/cables.js';
import { currentTrees, defaultsOf, interfaceOf, isStandIn, type PortRow } from '../devices/device.js';
import type { LinkEnd, LogicalLink } from '../topology/links.js';
import { vpcOf } from '../topology/pairs.js';
import { type LogicalSwitch } from '../topology/switches.js';
import type { Clause } from './draft.js';
import { featureOf, isRaised } from './switch.js';
import { perTree, printedKey } from './trees.js';

type Method = Switch['costs'];

const SPEEDS = [1000, 100, 10, 10_000, 25_000, 40_000, 100_000, 2500, 5000, 50_000, 400_000];
const USUAL_SPEED = 1000;

const methods = new WeakMap<LogicalSwitch, Method>();

export function methodOf(sw: LogicalSwitch): Method {
  if (!methods.has(sw)) methods.set(sw, findMethod(sw));
  return methods.get(sw)!;
}

function findMethod(sw: LogicalSwitch): Method {
  if (sw.takesAfter) return methodOf(sw.takesAfter);
  const { device } = sw;
  if (device.hints.get('costs') === 'linear') return 'linear';
  if (sw.protocol === 'mst' && defaultsOf(device).dialect === 'cisco')
    return device.hints.get('costs') === 'short' ? 'short' : 'long';
  const printed = currentTrees(device)
    .flatMap(({ ports }) => [...ports.values()])
    .flatMap(({ name, cost }) => (interfaceOf(device, name)?.cost.length ? [] : (cost ?? [])));
  // Newer Catalysts use long costs without saying so. No default short cost is as high as 200, or UplinkFast's as 10,000.
  const long = printed.length > 0 && printed.every((cost) => cost >= (isRaised(sw) ? 10_000 : 200));
  return featureOf(sw, 'costs') ?? (long ? 'long' : defaultsOf(device).costs);
}

function knownSpeed({ device, port }: CableEnd): number | undefined {
  const said =
    device.output.interfaces.get(port ?? '')?.speed ??
    interfaceOf(device, port)?.speed ??
    defaultsOf(device).speedOf?.(port ?? '');
  // Only in IOS does `Ethernet` mean 10 Mb/s.
  const vague = port?.startsWith('Et') && (defaultsOf(device).ethernetSpeed || (isStandIn(device) && !device.node));
  return said ?? (vague ? undefined : speedOfPortName(port ?? ''));
}

function slowest(ends: LinkEnd[]): number | undefined {
  const speeds = ends.flatMap(
    ({ physical, settings }) => settings.speed ?? physical.flatMap((cableEnd) => knownSpeed(cableEnd) ?? []),
  );
  return speeds.length ? Math.min(...speeds) : undefined;
}

/** The bandwidth of one member, from which this end works out its cost. Virtual ports do not negotiate, and `bandwidth` overrules the speed. */
function bandwidthOf(end: LinkEnd, link: LogicalLink): number | undefined {
  const [{ device, port }] = end.physical;
  const ofChannel = port !== end.port && end.settings.bandwidth ? end.settings.bandwidth / end.members : undefined;
  const negotiated = Number(link.hints.get('speed')) || (device.node && slowest([end])) || slowest(link.ends);
  return ofChannel ?? interfaceOf(device, port)?.bandwidth ?? negotiated;
}

function currentRow({ rows, sw }: LinkEnd, trees: TreeList): (tree: number) => PortRow | undefined {
  const byTree = new Map(rows.filter(({ tree }) => !tree.stale).map((row) => [row.tree.kind + row.tree.number, row]));
  return (tree) => byTree.get(printedKey(sw!, trees, tree));
}

/** What the device works out where it is given no cost. */
function defaultCost({ sw, members }: LinkEnd, speed: number): number {
  return sw!.config?.defaultCost?.(speed, members) ?? costOfBandwidth(speed * members, methodOf(sw!));
}

/** A printed cost, less what UplinkFast added. */
function unraised(cost: number, sw: LogicalSwitch): number {
  const step = methodOf(sw) === 'long' ? 10_000_000 : 3000;
  return isRaised(sw) && cost > step && cost < 2 * step ? cost - step : cost;
}

export function speedOf(link: LogicalLink, notes: Notes): number {
  const ports = link.ends.filter(({ sw }) => sw && sw.protocol !== 'none');
  const reckoned = (ports.length ? ports : link.ends.filter(({ sw }) => sw)).flatMap(
    (end) => bandwidthOf(end, link) ?? [],
  );
  const first = sole(reckoned) ?? slowest(link.ends);
  const printed = ports.flatMap((end) => {
    const { rows, settings, sw, device, port } = end;
    const cost = sole(rows.filter(({ tree }) => !tree.stale).map((row) => row.cost));
    return cost && !settings.cost.length && typeof vpcOf(device, port) !== 'number'
      ? [{ cost: unraised(cost, sw!), end }]
      : [];
  });
  const misses = (speed: number): number => printed.filter(({ cost, end }) => defaultCost(end, speed) !== cost).length;
  const measured = link.ends.some(({ physical }) =>
    physical.some(({ device, port }) => device.output.interfaces.get(port ?? '')?.speed),
  );
  const candidates = [...(first ? [first] : []), ...(measured && first ? [] : SPEEDS)];
  if (printed.length) return candidates.reduce((best, speed) => (misses(speed) < misses(best) ? speed : best));
  if (first) return first;
  const ofHardware = ports.map(({ device }) => !device.node && defaultsOf(device).ethernetSpeed);
  const assumed = ofHardware.find(Boolean) || USUAL_SPEED;
  if (ports.length > 1 && !link.down && link.serves !== 'keepalive')
    notes.warnOf(
      'speed-assumed',
      link.at,
      ports.map(cableEndName).join(' -- '),
      speedAssumed('this link', assumed),
      (links) => speedAssumed(links, assumed),
    );
  return assumed;
}

function speedAssumed(links: string, speed: number): string {
  return `Nothing gives the speed of ${links}; ${formatSpeed(speed)} is assumed. Add "show interface status".`;
}

export function portCosts(end: LinkEnd, link: LogicalLink, speed: number, trees: TreeList, notes: Notes): Clause[] {
  const sw = end.sw!;
  const method = methodOf(sw);
  const isVpc = !!end.leg && sw.pair!.kind === 'vpc';
  const usual = costOfBandwidth(isVpc ? VPC_BANDWIDTH : speed * end.members, method);
  // A peer that stands alone in the model still has a vPC's cost.
  const fixed =
    (isVpc && !defaultsOf(end.device).summedLegs) ||
    (typeof vpcOf(end.device, end.port) === 'number' && defaultsOf(end.device).pairs === 'vpc');
  const own = fixed ? costOfBandwidth(VPC_BANDWIDTH, method) : defaultCost(end, bandwidthOf(end, link) ?? speed);
  const fallback =
    (end.rows.some(({ cost }) => cost) && !sw.config?.defaultCost) || isStandIn(end.device) ? usual : own;

  const rowIn = currentRow(end, trees);
  return perTree(
    trees,
    end.settings.cost,
    end.rows.map(({ tree }) => tree),
    (tree, entry) => {
      const row = rowIn(tree);
      const printed = row?.cost && row.cost !== entry?.value ? unraised(row.cost, sw) : row?.cost;
      if (printed && entry && printed !== entry.value) {
        const message = `${end.device.name}:${end.port} reports cost ${printed}, but is configured for ${entry.value}; what it reports is used.`;
        notes.warn('device-differs', row!.at, message);
      }
      const cost = printed || (entry?.value ?? fallback);
      // A configured cost does not change with lost members or UplinkFast, so it is written even if it equals the default.
      const pinned = entry && (link.members > 1 || link.cables || isRaised(sw));
      return cost === usual && !pinned
        ? undefined
        : { text: `cost ${cost}`, at: entry?.at ?? row?.at ?? end.settings.at };
    },
  );
}

export function portPriorities(end: LinkEnd, trees: TreeList): Clause[] {
  const rowIn = currentRow(end, trees);
  return perTree(
    trees,
    end.settings.priority,
    end.rows.map(({ tree }) => tree),
    (tree, given) => {
      const priority = rowIn(tree)?.priority ?? given?.value ?? 128;
      return priority === 128 ? undefined : { text: `priority ${priority}`, at: given?.at ?? rowIn(tree)?.at };
    },
  );
}
