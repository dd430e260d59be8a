// Allowed lists that cut a VLAN in two, by themselves or together with a tree that several VLANs share.
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import type { PortRef } from '../../network/model.js';
import { isPerVlan } from '../../network/settings.js';
import {
  formatVlans,
  hasVlan,
  intersectVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import type { PortState } from '../../simulation/state.js';
import { treeIndexOf } from '../../simulation/trees.js';
import { onPort } from '../edits.js';
import { Pieces, type Cable } from '../graph.js';
import { groupBy } from '../tree-filter.js';
import { portLabel, treeLabel, vlanLabel } from '../words.js';
import { finding, type Design } from './design.js';

/** VLANs that a set of links should carry and does not. */
interface Gap {
  vlans: VlanSet;
  /** Allowing them here closes it. */
  missing: Cable[];
  explain(vlans: string, trunk: string): string;
}

export function checkVlanPaths(design: Design): Diagnostic[] {
  const { network } = design;
  const carriesAll = new Map<VlanSet, boolean>();
  const isOpen = (end: PortRef): boolean => {
    const { vlans } = design.port(end);
    if (!carriesAll.has(vlans)) carriesAll.set(vlans, !subtractVlans(network.vlans, vlans).length);
    return carriesAll.get(vlans)!;
  };
  const pruned = design.cables.filter(({ ends }) => !ends.every(isOpen));
  if (!pruned.length) return [];
  const open = new Pieces(network.switches.length);
  for (const { ends } of design.cables) if (ends.every(isOpen)) open.join(ends);

  const stations = stationsByVlan(design);
  const inUse = vlanSet(stations.keys());
  const shared = network.switches.some(({ protocol }) => protocol !== 'none' && !isPerVlan(protocol));
  const boundaries = [
    ...pruned.flatMap(({ ends }) => ends.map((end) => design.port(end).vlans)),
    ...(shared ? network.regions.flatMap(({ instances }) => instances.map(({ vlans }) => vlans)) : []),
    ...(shared ? design.state.trees.map(({ vlans }) => vlans) : []),
  ];
  const splits: Gap[] = [];
  const offTree: Gap[] = [];
  for (const vlans of alikeVlans(network.vlans, boundaries)) {
    const vlan = vlans[0][0];
    const pieces = new Pieces(open);
    for (const cable of pruned) pieces.join(carrying(design, cable, vlan));
    for (const used of intersectVlans(vlans, inUse)) {
      for (let each = used[0]; each <= used[1]; each++)
        splits.push(...split(design, pieces, [[each, each]], stations.get(each)!));
    }
    // With no station to say where a VLAN is wanted, take it to be wherever a trunk carries it.
    const unused = subtractVlans(vlans, inUse);
    if (unused.length && !inUse.length) {
      const trunked = design.cables.flatMap((cable) => carrying(design, cable, vlan).slice(1));
      splits.push(
        ...split(
          design,
          pieces,
          unused,
          trunked.map((end) => end.switch),
        ),
      );
    }
    if (shared) offTree.push(...blockedOff(design, vlans));
  }
  return [...report(design, 'vlan-split', splits), ...report(design, 'vlan-off-tree', offTree)];
}

function carrying(design: Design, { ends }: Cable, vlan: number): PortRef[] {
  return ends.filter((end) => hasVlan(design.port(end).vlans, vlan));
}

/** Splits VLANs into groups that none of the sets tells apart. */
function alikeVlans(all: VlanSet, sets: VlanSet[]): VlanSet[] {
  let groups = [all];
  for (const [set] of groupBy(new Set(sets), formatVlans).values()) {
    groups = groups.flatMap((group) => {
      const inside = intersectVlans(group, set);
      return inside.length ? [inside, subtractVlans(group, set)].filter((part) => part.length) : [group];
    });
  }
  return groups;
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
  return [...groupBy(wantedOn, (sw) => design.islands.of(sw)).values()].flatMap(([first, ...others]) => {
    const apart = others.find((sw) => pieces.of(sw) !== pieces.of(first));
    if (apart === undefined) return [];
    const explain = (label: string, trunk: string): string =>
      `No trunks carry ${label} between ${design.name(first)} and ${design.name(apart)}, so stations on one side ` +
      `cannot reach the other. ${trunk} does not allow it.`;
    return [{ vlans, missing: bridge(design.cables, pieces, first, apart), explain }];
  });
}

/** The fewest of these cables that join two switches' pieces. */
function bridge(cables: Cable[], pieces: Pieces, from: number, to: number): Cable[] {
  const leaving = groupBy(
    cables.flatMap((cable) => cable.ends.map((end) => ({ cable, piece: pieces.of(end.switch) }))),
    ({ piece }) => piece,
  );
  const reached = new Map<number, { cable: Cable; piece: number } | undefined>([[pieces.of(from), undefined]]);
  for (const piece of reached.keys()) {
    for (const { cable } of leaving.get(piece) ?? []) {
      for (const end of cable.ends)
        if (!reached.has(pieces.of(end.switch))) reached.set(pieces.of(end.switch), { cable, piece });
    }
  }
  const path: Cable[] = [];
  for (let step = reached.get(pieces.of(to)); step; step = reached.get(step.piece)) path.push(step.cable);
  return path;
}

/** A shared tree blocks the trunk that carries these VLANs, and forwards on one that does not. */
function blockedOff(design: Design, vlans: VlanSet): Gap[] {
  const { network, state } = design;
  const vlan = vlans[0][0];
  const trees = network.switches.map((_, sw) => state.trees[treeIndexOf(network, state.trees, sw, vlan) ?? -1]);
  const stateOf = (end: PortRef): PortState | undefined => trees[end.switch]?.bridges[end.switch]?.ports[end.port];
  const forwards = (end: PortRef): boolean => (stateOf(end)?.state ?? 'forwarding') === 'forwarding';
  const pieces = new Pieces(network.switches.length);
  for (const cable of design.cables) pieces.join(carrying(design, cable, vlan).filter(forwards));
  for (const cable of design.cables) {
    const ends = carrying(design, cable, vlan);
    const blocked = ends.find((end) => stateOf(end)?.role === 'alternate' && !stateOf(end)!.held);
    const other = blocked && ends.find((end) => forwards(end) && pieces.of(end.switch) !== pieces.of(blocked.switch));
    if (!other || trees[blocked.switch].kind === 'vlan') continue;
    const active = design.cables.filter((candidate) => candidate.ends.every(forwards));
    const { protocol, name } = network.switches[blocked.switch];
    const tree = protocol === 'mst' ? treeLabel([trees[blocked.switch]], true) : 'The one tree of all VLANs';
    const explain = (label: string, trunk: string): string =>
      `${tree} forwards on ${trunk}, which does not carry ${label}, and blocks ${portLabel(network, blocked)}, which ` +
      `does. So ${name} cannot reach ${design.name(other.switch)} there: the tree takes no notice of allowed lists.`;
    return [{ vlans, missing: bridge(active, pieces, blocked.switch, other.switch), explain }];
  }
  return [];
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
