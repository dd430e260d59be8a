// Allowed lists that cut a VLAN in two, by themselves or together with a tree that several VLANs share.
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import type { PortRef } from '../../network/model.js';
import { isPerVlan } from '../../network/settings.js';
import {
  formatVlans,
  intersectVlans,
  listVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import { onPort } from './edits.js';
import { Pieces, type Cable } from '../connectivity/cables.js';
import { groupBy } from '../../base/collections.js';
import { vlanLabel } from '../../network/labels.js';
import { finding, type Design } from './design.js';
import { offTreeFinder } from './off-tree.js';
import { bridge, Trunks, type Gap } from './trunks.js';

export function checkVlanPaths(design: Design): Diagnostic[] {
  const { network } = design;
  const trunks = new Trunks(design);
  if (!trunks.lists.length) return [];
  const open = new Pieces(network.switches.length);
  for (const { ends } of trunks.open) open.join(ends);

  const trunked = [...new Map(trunks.open.map(({ ends }) => [open.of(ends[0].switch), ends[0].switch])).values()];
  const stations = stationsByVlan(design);
  const inUse = vlanSet(stations.keys());
  const shared = network.switches.some(({ protocol }) => protocol !== 'none' && !isPerVlan(protocol));
  const offTreeIn = shared ? offTreeFinder(design, trunks) : () => [];
  const instances = network.regions.flatMap((region) => region.instances);
  const boundaries = shared ? [...instances, ...design.state.trees].map(({ vlans }) => vlans) : [];
  const splits: Gap[] = [];
  const offTree: Gap[] = [];
  for (const { vlans, carriers } of trunks.classes(boundaries)) {
    const pieces = new Pieces(open);
    for (const { ends } of carriers) pieces.join(ends);
    for (const vlan of listVlans(intersectVlans(vlans, inUse))) {
      splits.push(...split(design, pieces, [[vlan, vlan]], stations.get(vlan)!));
    }
    // With no station to say where a VLAN is wanted, take it to be wherever a trunk carries it.
    if (!inUse.length)
      splits.push(...split(design, pieces, vlans, [...trunked, ...carriers.map(({ ends }) => ends[0].switch)]));
    offTree.push(...offTreeIn(vlans, carriers));
  }
  return [...report(design, 'vlan-split', splits), ...report(design, 'vlan-off-tree', offTree)];
}

/** The switches that have a host or an access port in each VLAN. */
function stationsByVlan({ network, state }: Design): Map<number, number[]> {
  const places: { vlan: number; sw: number }[] = [];
  network.switches.forEach(({ ports }, sw) => {
    if (state.powered[sw])
      for (const { mode, native } of ports) if (mode === 'access') places.push({ vlan: native, sw });
  });
  for (const { vlan, link } of network.hosts) {
    for (const end of link === undefined ? [] : network.links[link].ends) {
      if (end.kind === 'port' && state.powered[end.switch]) places.push({ vlan, sw: end.switch });
    }
  }
  return new Map([...groupBy(places, ({ vlan }) => vlan)].map(([vlan, found]) => [vlan, found.map(({ sw }) => sw)]));
}

function split(design: Design, pieces: Pieces, vlans: VlanSet, wantedOn: number[]): Gap[] {
  if (wantedOn.every((sw) => pieces.of(sw) === pieces.of(wantedOn[0]))) return [];
  return [...groupBy(wantedOn, (sw) => design.islands.of(sw)).values()].flatMap(([first, ...others]) => {
    const apart = others.find((sw) => pieces.of(sw) !== pieces.of(first));
    if (apart === undefined) return [];
    const explain = (label: string, trunk: string): string =>
      `No trunks carry ${label} between ${design.name(first)} and ${design.name(apart)}, so stations on one side ` +
      `cannot reach the other. ${trunk} does not allow it.`;
    return [{ vlans, missing: bridge(design.cables, pieces, first, apart), explain }];
  });
}

function report(design: Design, code: 'vlan-split' | 'vlan-off-tree', gaps: Gap[]): Diagnostic[] {
  const { network } = design;
  const found = gaps.filter(({ missing }) => missing.length);
  return [...groupBy(found, ({ missing, explain }) => explain('', `${missing.map(({ link }) => link)}`)).values()].map(
    (group) => {
      const vlans = unionVlans(...group.map((gap) => gap.vlans));
      const { missing, explain } = group[0];
      const link = network.links[missing[0].link];
      const lacking = missing
        .flatMap(({ ends }) => ends)
        .filter((end) => subtractVlans(vlans, design.port(end).vlans).length);
      const fix: Fix = {
        title: `Allow ${vlanLabel(vlans)} on ${missing.length > 1 ? `${missing.length} trunks` : link.name}`,
        edits: missing.flatMap((cable) => allow(design, cable, vlans)),
      };
      const place = design.port(lacking[0] ?? missing[0].ends[0]).written.vlans ?? link.place;
      const trunks = lacking.every((end) => design.port(end).mode === 'trunk');
      return finding(code, place, explain(vlanLabel(vlans), link.name), [trunks && fix]);
    },
  );
}

/** Extends each allowed list where it is written: on the link, or on a port. */
function allow(design: Design, { link, ends }: Cable, vlans: VlanSet): Fix['edits'] {
  const lacking = ends.filter((end) => subtractVlans(vlans, design.port(end).vlans).length);
  const widened = (end: PortRef): string => formatVlans(unionVlans(design.port(end).vlans, vlans));
  const onLink = design.network.links[link].written.vlans;
  const inherits = (end: PortRef): boolean => {
    const own = design.port(end).written.vlans;
    return onLink !== undefined && (!own || (own.line === onLink.line && own.column === onLink.column));
  };
  const inheriting = lacking.find(inherits);
  return [
    ...(inheriting ? [{ on: { kind: 'link', link } as const, setting: 'vlans', value: widened(inheriting) }] : []),
    ...lacking.filter((end) => !inherits(end)).map((end) => onPort(end, 'vlans', widened(end))),
  ];
}
