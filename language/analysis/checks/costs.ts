// Costs that do not reflect the speed of the links.
import { groupBy } from '../../base/collections.js';
import { agree } from '../../base/text.js';
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import { formatSpeed, portLabel, switchNames } from '../../network/labels.js';
import type { PortRef } from '../../network/model.js';
import { linkOf } from '../../network/ports.js';
import { upstreamOf } from '../shape.js';
import { finding, topDown, type Design, type Domain } from './design.js';
import { forTrees, onPort, onSwitch } from './edits.js';

/** A blocked link counts as wasted if it would double a switch's bandwidth to the root, or is of another class. */
const BETTER_PATH = 2;
const OTHER_CLASS = 10;

interface Waste {
  domain: Domain;
  blocked: PortRef;
  link: number;
  /** The slow link that forwards instead. */
  slow: number;
  /** Unblocking it would give a faster path all the way to the root. */
  betterPath: boolean;
}

export function checkBlockedFastLinks(design: Design): Diagnostic[] {
  const { network, cables } = design;
  const bandwidth = (link: number): number => network.links[link].speed * network.links[link].members;
  if (cables.every(({ link }) => bandwidth(link) === bandwidth(cables[0].link))) return [];
  const wastes = design.domains.flatMap((domain) => wastesIn(design, domain, bandwidth));
  return [...groupBy(wastes, ({ link }) => link)]
    .filter(([link]) => !forwardsSomewhere(design, link))
    .map(([link, group]) => {
      const { blocked, slow, betterPath } = group[0];
      const speed = (index: number): string => `${network.links[index].name} (${formatSpeed(bandwidth(index))})`;
      return finding(
        'fast-link-blocked',
        network.links[link].place,
        `${speed(link)} is blocked at ${portLabel(network, blocked)} while the slower ${speed(slow)} forwards. ` +
          (betterPath
            ? 'Set costs so that the faster path is the cheaper one.'
            : 'Put the root at one end of the fast link.'),
        [betterPath && preferFast(design, group)],
      );
    });
}

function wastesIn(design: Design, domain: Domain, bandwidth: (link: number) => number): Waste[] {
  const { bridges, above, alternates } = domain;
  if (!alternates.length) return [];
  const uplinkOf = (sw: number): number => design.port({ switch: sw, port: bridges.get(sw)!.rootPort! }).link!;
  // The slowest link between each switch and the root.
  const narrowest = new Map<number, number>();
  const width = (sw: number): number => (narrowest.has(sw) ? bandwidth(narrowest.get(sw)!) : Infinity);
  for (const sw of topDown(domain).slice(1)) {
    narrowest.set(sw, bandwidth(uplinkOf(sw)) <= width(above.get(sw)!) ? uplinkOf(sw) : narrowest.get(above.get(sw)!)!);
  }
  return alternates.flatMap((blocked): Waste[] => {
    const link = design.port(blocked).link!;
    const sw = blocked.switch;
    if (bandwidth(link) < BETTER_PATH * width(sw)) return [];
    const other = upstreamOf(bridges, sw, blocked.port);
    if (other === undefined) return [];
    if (width(other) >= BETTER_PATH * width(sw))
      return [{ domain, blocked, link, slow: narrowest.get(sw)!, betterPath: true }];
    const outclassed = bandwidth(link) >= OTHER_CLASS * bandwidth(uplinkOf(sw));
    return outclassed ? [{ domain, blocked, link, slow: uplinkOf(sw), betterPath: false }] : [];
  });
}

/** A link that is blocked in only some trees shares the load. */
function forwardsSomewhere({ network, domains }: Design, link: number): boolean {
  const { ends } = network.links[link];
  return domains.some(({ bridges }) => {
    const ports = ends.flatMap((end) => (end.kind === 'port' && bridges.get(end.switch)?.ports[end.port]) || []);
    return ports.length > 1 && ports.every(({ state }) => state === 'forwarding');
  });
}

/** Makes the root port just dearer than the blocked one. */
function preferFast(design: Design, group: Waste[]): Fix | false {
  const { domain, blocked } = group[0];
  const sw = design.network.switches[blocked.switch];
  const { ports, rootPort, rootCost, regionalRoot } = domain.bridges.get(blocked.switch)!;
  const spare = ports[blocked.port]!;
  if (!spare.heard || sw.uplinkFast) return false;
  const inside = regionalRoot && domain.bridges.get(blocked.switch)!.internalCost;
  const gap = inside
    ? (spare.heard.internalCost ?? 0) + spare.cost - inside
    : spare.heard.rootCost + spare.cost - rootCost;
  const cost = ports[rootPort!]!.cost + gap + 1;
  if (gap < 0 || cost > (sw.costs === 'long' ? 200_000_000 : 65_535)) return false;
  const uplink = { switch: blocked.switch, port: rootPort! };
  const trees = group.map((waste) => design.treeOn(waste.domain, blocked.switch));
  return {
    title: `Raise the cost of ${portLabel(design.network, uplink)} to ${cost}`,
    edits: forTrees(
      onPort(uplink, 'cost', `${cost}`),
      trees,
      design.isEveryTree(blocked.switch, trees),
      design.port(uplink).cost,
    ),
  };
}

export function checkMixedCosts(design: Design): Diagnostic[] {
  const { network } = design;
  const managed = network.switches.filter(({ protocol }) => protocol !== 'none');
  if (managed.every(({ costs }) => costs === managed[0].costs)) return [];
  // A switch whose every cost is written out takes nothing from its table.
  const usesTable = (sw: number): boolean =>
    network.switches[sw].protocol !== 'none' &&
    network.switches[sw].ports.some(({ cost }, port) => !cost.length && linkOf(network, { switch: sw, port }));
  const users = [...network.switches.keys()].filter(usesTable);
  return [...groupBy(users, (sw) => design.islands.of(sw)).values()].flatMap((island) => {
    const tables = [...groupBy(island, (sw) => network.switches[sw].costs)].sort((a, b) => b[1].length - a[1].length);
    if (tables.length < 2) return [];
    const [[usual, many], [odd, few]] = tables;
    const names = switchNames(network, few);
    const { written, place } = network.switches[few[0]];
    return finding(
      'mixed-costs',
      written.costs ?? place,
      `${names} ${agree(few, 'uses', 'use')} ${odd} path costs, and ${switchNames(network, many)} ${usual} ones. ` +
        '1 Gb/s costs 4 in the short table and 20000 in the long, so paths are chosen by table, not by speed.',
      [{ title: `Use ${usual} costs on ${names}`, edits: few.map((sw) => onSwitch(sw, 'costs', usual)) }],
    );
  });
}
