// Which cables carry a VLAN, arranged so that the work for one VLAN is only that of its own trunks.
import { ensure, groupBy } from '../../base/collections.js';
import type { PortRef } from '../../network/model.js';
import { VlanGroups } from '../../network/vlan-groups.js';
import { hasVlan, intersectVlans, subtractVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import type { Cable, Pieces } from '../connectivity/cables.js';
import type { Design } from './design.js';

/** VLANs that some links should carry and do not. */
export interface Gap {
  vlans: VlanSet;
  /** Allowing them here closes it. */
  missing: Cable[];
  /** `culprit` is a sentence on the trunk that does not allow them, or the switches that do not have them. */
  explain(vlans: string, trunk: string, culprit: string): string;
}

export interface VlanClass {
  vlans: VlanSet;
  /** The pruned cables that carry them, each with only the ends that do. */
  carriers: Cable[];
  /** The cables that allow them, but lead to a switch that does not have them. */
  deadEnds: Cable[];
}

export class Trunks {
  /** The cables that carry every VLAN. */
  readonly open: Cable[];
  readonly pruned: Cable[];

  constructor(private readonly design: Design) {
    const partial = new Map<VlanSet, boolean>();
    const isPruned = (end: PortRef): boolean => {
      const { vlans } = design.port(end);
      return ensure(partial, vlans, () => subtractVlans(design.network.vlans, vlans).length > 0);
    };
    const cables = groupBy(design.cables, ({ ends }) => ends.some(isPruned));
    [this.open, this.pruned] = [cables.get(false) ?? [], cables.get(true) ?? []];
  }

  /** The network's VLANs in groups that no trunk, and none of `others`, tells apart. */
  classes(others: VlanSet[]): VlanClass[] {
    const { design } = this;
    const ports = this.pruned.map(({ ends }) => ends.map((end) => design.port(end)));
    const lists = ports.flat().flatMap(({ vlans, allowed }) => [vlans, allowed]);
    const groups = new VlanGroups(design.network.vlans, [...lists, ...others]);
    const classes = groups.list.map((vlans): VlanClass => ({ vlans, carriers: [], deadEnds: [] }));
    this.pruned.forEach((cable, index) => {
      const allowed = ports[index].map((port) => port.allowed);
      for (const group of groups.within(
        allowed.length === 2 ? intersectVlans(allowed[0], allowed[1]) : unionVlans(...allowed),
      )) {
        const vlan = groups.lowest(group);
        const carrying = cable.ends.filter((_, end) => hasVlan(ports[index][end].vlans, vlan));
        if (carrying.length > 1) classes[group].carriers.push({ link: cable.link, ends: carrying });
        if (carrying.length === cable.ends.length) continue;
        const allowing = cable.ends.filter((_, end) => hasVlan(allowed[end], vlan));
        if (allowing.length > Math.max(1, carrying.length))
          classes[group].deadEnds.push({ link: cable.link, ends: allowing });
      }
    });
    return classes;
  }
}

/** The fewest of these cables that join two switches' pieces. */
export function shortestJoin(cables: Cable[], pieces: Pieces, from: number, to: number): Cable[] {
  const leaving = groupBy(
    cables.flatMap((cable) => cable.ends.map((end) => ({ cable, piece: pieces.of(end.switch) }))),
    ({ piece }) => piece,
  );
  const reached = new Map<number, { cable: Cable; piece: number } | undefined>([[pieces.of(from), undefined]]);
  for (const piece of reached.keys()) {
    for (const { cable } of leaving.get(piece) ?? []) {
      for (const end of cable.ends) {
        if (!reached.has(pieces.of(end.switch))) reached.set(pieces.of(end.switch), { cable, piece });
      }
    }
  }
  const path: Cable[] = [];
  for (let step = reached.get(pieces.of(to)); step; step = reached.get(step.piece)) path.push(step.cable);
  return path;
}
