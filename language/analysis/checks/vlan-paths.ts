// Allowed lists and missing VLANs that cut a VLAN in two, by themselves or with a tree that several VLANs share.
import { groupBy } from '../../base/collections.js';
import { agree } from '../../base/text.js';
import type { Diagnostic, Fix, SettingEdit } from '../../network/diagnostic.js';
import { switchNames, vlanLabel } from '../../network/labels.js';
import type { PortRef } from '../../network/model.js';
import { isPerVlan } from '../../network/settings.js';
import {
  formatVlans,
  hasVlan,
  intersectVlans,
  listVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import { Pieces, type Cable } from '../connectivity/cables.js';
import { finding, placeKey, type Design } from './design.js';
import { onPort, onSwitch } from './edits.js';
import { offTreeFinder } from './off-tree.js';
import { shortestJoin, Trunks, type Gap } from './trunks.js';

export function checkVlanPaths(design: Design): Diagnostic[] {
  const { network } = design;
  const trunks = new Trunks(design);
  if (!trunks.pruned.length) return [];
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
  for (const { vlans, carriers, deadEnds } of trunks.classes(boundaries)) {
    const pieces = new Pieces(open);
    for (const { ends } of carriers) pieces.join(ends);
    const split = (some: VlanSet, wantedOn: number[], within = design.islands): Gap[] =>
      gapsBetween(design, some, wantedOn, { within, pieces, deadEnds });
    const gaps = listVlans(intersectVlans(vlans, inUse)).flatMap((vlan) => split([[vlan, vlan]], stations.get(vlan)!));
    // With no station to say where a VLAN is wanted, take it to be wherever a trunk carries it.
    if (!inUse.length) gaps.push(...split(vlans, [...trunked, ...carriers.map(({ ends }) => ends[0].switch)]));
    // Switches that have a VLAN, with trunks that allow it all the way between them, are meant to share it.
    const others = deadEnds.length ? subtractVlans(vlans, unionVlans(...gaps.map((gap) => gap.vlans))) : [];
    if (others.length) {
      const allowed = new Pieces(pieces);
      for (const { ends } of deadEnds) allowed.join(ends);
      const having = deadEnds.flatMap(({ ends }) => ends).filter((end) => hasVlan(design.port(end).vlans, vlans[0][0]));
      gaps.push(
        ...split(
          others,
          having.map((end) => end.switch),
          allowed,
        ),
      );
    }
    splits.push(...gaps);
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

/** One gap for each of the sets `within` in which the switches that want the VLANs are in different `pieces`. */
function gapsBetween(
  design: Design,
  vlans: VlanSet,
  wantedOn: number[],
  { within, pieces, deadEnds }: { within: Pieces; pieces: Pieces; deadEnds: Cable[] },
): Gap[] {
  if (wantedOn.every((sw) => pieces.of(sw) === pieces.of(wantedOn[0]))) return [];
  return [...groupBy(wantedOn, (sw) => within.of(sw)).values()].flatMap(([first, ...others]) => {
    const apart = others.find((sw) => pieces.of(sw) !== pieces.of(first));
    if (apart === undefined) return [];
    const explain = (label: string, _trunk: string, culprit: string): string =>
      `No trunks carry ${label} between ${design.name(first)} and ${design.name(apart)}, so stations on one side ` +
      `cannot reach the other. ${culprit}`;
    const allowing = shortestJoin(deadEnds, pieces, first, apart);
    return [
      { vlans, missing: allowing.length ? allowing : shortestJoin(design.cables, pieces, first, apart), explain },
    ];
  });
}

function report(design: Design, code: 'vlan-split' | 'vlan-off-tree', gaps: Gap[]): Diagnostic[] {
  const found = gaps.filter(({ missing }) => missing.length);
  const alike = groupBy(found, ({ missing, explain }) => `${missing.map(({ link }) => link)} ${explain('', '', '')}`);
  return [...alike.values()].map((group) => {
    const vlans = unionVlans(...group.map((gap) => gap.vlans));
    const { missing, explain } = group[0];
    const { switches, links } = design.network;
    const lacks = (list: VlanSet | undefined): boolean => !!list && subtractVlans(vlans, list).length > 0;
    const ends = missing.flatMap((cable) => cable.ends);
    const refusing = ends.filter((end) => lacks(design.port(end).allowed));
    const without = [...new Set(ends.map((end) => end.switch))].filter((sw) => lacks(switches[sw].vlans));
    const trunks = missing.filter((cable) => cable.ends.some((end) => refusing.includes(end)));
    const link = links[(trunks[0] ?? missing[0]).link];
    const allowOn = trunks.length > 1 ? `${trunks.length} trunks` : link.name;
    const [label, names] = [vlanLabel(vlans), switchNames(design.network, without)];
    const fix: Fix = {
      title: trunks.length
        ? `Allow ${label} on ${allowOn}${without.length ? `, and add to ${names}` : ''}`
        : `Add ${label} to ${names}`,
      edits: [
        ...trunks.flatMap((cable) => allow(design, cable, vlans)),
        ...without.map((sw) => onSwitch(sw, 'vlans', formatVlans(unionVlans(switches[sw].vlans!, vlans)))),
      ],
    };
    const [culprit, place] =
      trunks.length || !without.length
        ? [`${link.name} does not allow it.`, design.port(refusing[0] ?? ends[0]).written.vlans]
        : [`${names} ${agree(without, 'does', 'do')} not have it.`, switches[without[0]].written.vlans];
    const fixable = refusing.every((end) => design.port(end).mode === 'trunk');
    return finding(code, place ?? link.place, explain(label, link.name, culprit), [fixable && fix]);
  });
}

/** Extends each allowed list where it is written: on the link, or on a port. */
function allow(design: Design, { link, ends }: Cable, vlans: VlanSet): SettingEdit[] {
  const lacking = ends.filter((end) => subtractVlans(vlans, design.port(end).allowed).length);
  const widened = (end: PortRef): string => formatVlans(unionVlans(design.port(end).allowed, vlans));
  const onLink = design.network.links[link].written.vlans;
  const inherits = (end: PortRef): boolean => {
    const own = design.port(end).written.vlans;
    return onLink !== undefined && (!own || placeKey(own) === placeKey(onLink));
  };
  const inheriting = lacking.find(inherits);
  return [
    ...(inheriting ? [{ on: { kind: 'link', link } as const, setting: 'vlans', value: widened(inheriting) }] : []),
    ...lacking.filter((end) => !inherits(end)).map((end) => onPort(end, 'vlans', widened(end))),
  ];
}
