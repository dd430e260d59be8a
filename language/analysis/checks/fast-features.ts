// UplinkFast and BackboneFast, where they do harm or nothing.
import { groupBy } from '../../base/collections.js';
import { agree } from '../../base/text.js';
import { bandwidthOf } from '../../network/channels.js';
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import { switchNames } from '../../network/labels.js';
import type { Switch } from '../../network/model.js';
import { linkOf } from '../../network/ports.js';
import { isRapid, portCost, uplinkFastRaises } from '../../network/settings.js';
import { isClassic, upstreamOf } from '../shape.js';
import { PROTOCOL_NAMES } from '../wording/words.js';
import { finding, placeKey, type Design, type Domain } from './design.js';
import { onSwitch } from './edits.js';

type Feature = 'uplinkfast' | 'backbonefast';

const NAMES = { uplinkfast: 'UplinkFast', backbonefast: 'BackboneFast' };

function switchesWhere({ network }: Design, test: (sw: Switch, index: number) => boolean): number[] {
  const found: number[] = [];
  network.switches.forEach((sw, index) => test(sw, index) && found.push(index));
  return found;
}

/** One finding for each place that turns the feature on, however many switches it covers. */
function atSettings(
  design: Design,
  feature: Feature,
  switches: number[],
  write: (place: Switch['place'], group: number[], names: string, remove: Fix) => Diagnostic,
): Diagnostic[] {
  const { network } = design;
  const placeOf = (index: number): Switch['place'] =>
    network.switches[index].written[feature] ?? network.switches[index].place;
  return [...groupBy(switches, (index) => placeKey(placeOf(index))).values()].map((group) => {
    const names = switchNames(network, group);
    const remove = {
      title: `Turn ${NAMES[feature]} off on ${names}`,
      edits: group.map((sw) => onSwitch(sw, feature, 'off')),
    };
    return write(placeOf(group[0]), group, names, remove);
  });
}

export function checkInactiveFeatures(design: Design): Diagnostic[] {
  return (['uplinkfast', 'backbonefast'] as const).flatMap((feature) => {
    const inactive = switchesWhere(
      design,
      (sw) => (feature === 'uplinkfast' ? sw.uplinkFast : sw.backboneFast) && isRapid(sw.protocol),
    );
    return atSettings(design, feature, inactive, (place, group, names, remove) => {
      const sw = design.network.switches[group[0]];
      const raises = feature === 'uplinkfast' && uplinkFastRaises(sw);
      const message =
        `${NAMES[feature]} is inactive on ${names}: ${PROTOCOL_NAMES[sw.protocol]} has its own fast recovery.` +
        (raises ? ' As on Cisco, it still raises the priority and port costs, which can change the tree.' : '');
      return finding(`${feature}-inactive`, place, message, [remove]);
    });
  });
}

export function checkUplinkFast(design: Design): Diagnostic[] {
  const enabled = switchesWhere(design, (sw, index) => sw.uplinkFast && isClassic(sw) && design.state.powered[index]);
  if (!enabled.length) return [];
  const [roots, transit, spare] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const domain of design.domains) {
    if (domain.members.length > 1) roots.add(domain.root.switch);
    for (const sw of domain.above.values()) transit.add(sw);
    for (const { switch: sw } of domain.alternates) spare.add(sw);
    for (const sw of displaced(design, domain)) transit.add(sw);
  }
  const faults = groupBy(enabled, (sw) =>
    roots.has(sw) ? 'root' : transit.has(sw) ? 'transit' : !spare.has(sw) && 'spare',
  );
  const report = (fault: 'root' | 'transit' | 'spare', write: Parameters<typeof atSettings>[3]): Diagnostic[] =>
    atSettings(design, 'uplinkfast', faults.get(fault) ?? [], write);
  return [
    ...report('root', (place, group, names, remove) =>
      finding(
        'uplinkfast-on-root',
        place,
        `UplinkFast is on ${names}, ${agree(group, 'the root', 'which are roots')}. A root has no uplink to replace, ` +
          'and the raised costs spoil its paths if it ever stops being root. UplinkFast is for access switches.',
        [remove],
      ),
    ),
    ...report('transit', (place, group, names, remove) =>
      finding(
        'uplinkfast-on-transit',
        place,
        `UplinkFast is on ${names}, which ${agree(group, 'has', 'have')} other switches below. Its raised costs push ` +
          'their traffic onto other paths, and forwarding at once is safe only at the edge of the tree.',
        [remove],
      ),
    ),
    ...report('spare', (place, group, names, remove) =>
      finding(
        'uplinkfast-no-alternate',
        place,
        `UplinkFast does nothing on ${names}: it needs a blocked uplink to switch to. Add a second uplink, or turn it off.`,
        [remove],
      ),
    ),
  ];
}

/** UplinkFast switches that look like leaves only because their raised costs drove two or more switches away. */
function displaced(design: Design, domain: Domain): number[] {
  const { network } = design;
  const { bridges } = domain;
  const driven = domain.alternates.flatMap((ref) => {
    const sw = network.switches[ref.switch];
    if (!sw.uplinkFast) return [];
    const { rootCost, rootPort, ports } = bridges.get(ref.switch)!;
    const other = upstreamOf(bridges, ref.switch, ref.port);
    if (other === undefined || !bridges.get(other)) return [];
    const uplink = { switch: ref.switch, port: rootPort! };
    const plain = portCost(
      { ...sw, uplinkFast: false },
      design.port(uplink),
      bandwidthOf(network, uplink, linkOf(network, uplink)),
      domain.tree,
    );
    const raise = ports[rootPort!]!.cost - plain;
    const through = rootCost - raise + (ports[ref.port]!.cost - raise);
    return through <= bridges.get(other)!.rootCost ? [{ sw: ref.switch, other }] : [];
  });
  return [...groupBy(driven, ({ sw }) => sw)]
    .filter(([, pairs]) => pairs.some(({ other }) => other !== pairs[0].other))
    .map(([sw]) => sw);
}

export function checkBackboneFast(design: Design): Diagnostic[] {
  const { network } = design;
  const classic = switchesWhere(design, isClassic);
  const count = classic.filter((sw) => network.switches[sw].backboneFast).length;
  if (count === 0 || count === classic.length) return [];
  return [...groupBy(classic, (sw) => design.islands.of(sw)).values()].flatMap((island) => {
    const first = island.find((sw) => network.switches[sw].backboneFast);
    const without = island.filter((sw) => !network.switches[sw].backboneFast);
    if (first === undefined || !without.length) return [];
    const names = switchNames(network, without);
    const { written, place } = network.switches[without[0]];
    return finding(
      'backbonefast-partial',
      written.backbonefast ?? place,
      `BackboneFast is on ${network.switches[first].name} but not on ${names}. A switch without it drops root link ` +
        'queries, which leaves the asker to wait for max age. Turn it on everywhere.',
      [{ title: `Turn BackboneFast on for ${names}`, edits: without.map((sw) => onSwitch(sw, 'backbonefast', '')) }],
    );
  });
}
