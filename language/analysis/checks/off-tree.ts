// A tree that several VLANs share blocks the trunk that carries one of them, and forwards on one that does not.
import { ensure } from '../../base/collections.js';
import { portLabel } from '../../network/labels.js';
import type { PortRef } from '../../network/model.js';
import type { VlanSet } from '../../network/vlans.js';
import { treeIndexOf } from '../../simulation/engine/tree-plan.js';
import type { PortState, TreeState } from '../../simulation/record/state.js';
import { Pieces, type Cable } from '../connectivity/cables.js';
import { treeLabel } from '../wording/words.js';
import type { Design } from './design.js';
import { shortestJoin, type Gap, type Trunks } from './trunks.js';

/** What is the same for all VLANs that follow the same trees. */
class Forwarding {
  /** What the open cables join. */
  readonly pieces: Pieces;
  /** The open cables that join two pieces, and so are blocked. */
  readonly spare: Cable[];

  constructor(
    readonly trees: (TreeState | undefined)[],
    open: Cable[],
  ) {
    this.pieces = new Pieces(trees.length);
    for (const { ends } of open) this.pieces.join(ends.filter(this.forwards));
    this.spare = open.filter(({ ends }) =>
      ends.some((end) => this.pieces.of(end.switch) !== this.pieces.of(ends[0].switch)),
    );
  }

  stateOf(end: PortRef): PortState | undefined {
    return this.trees[end.switch]?.bridges.get(end.switch)?.ports[end.port];
  }

  readonly forwards = (end: PortRef): boolean => (this.stateOf(end)?.state ?? 'forwarding') === 'forwarding';
}

/** Gives a function from a group of alike VLANs, and the pruned cables that carry them, to their first gap. */
export function offTreeFinder(design: Design, trunks: Trunks): (vlans: VlanSet, carriers: Cable[]) => Gap[] {
  const { network, state } = design;
  const kinds = [
    ...new Map(network.switches.map(({ protocol, region }, sw) => [`${protocol} ${region}`, sw])).values(),
  ];
  const known = new Map<string, Forwarding>();
  return (vlans, carriers) => {
    const treeOn = (sw: number): number => treeIndexOf(network, state.trees, sw, vlans[0][0]) ?? -1;
    const key = kinds.map(treeOn).join();
    const view = ensure(
      known,
      key,
      () =>
        new Forwarding(
          network.switches.map((_, sw) => state.trees[treeOn(sw)]),
          trunks.open,
        ),
    );
    const pieces = new Pieces(view.pieces);
    for (const { ends } of carriers) pieces.join(ends.filter(view.forwards));
    for (const { ends } of view.spare.concat(carriers)) {
      const blocked = ends.find((end) => view.stateOf(end)?.role === 'alternate' && !view.stateOf(end)!.held);
      const other =
        blocked && ends.find((end) => view.forwards(end) && pieces.of(end.switch) !== pieces.of(blocked.switch));
      if (other && view.trees[blocked.switch]!.kind !== 'vlan')
        return [gap(design, view, pieces, vlans, blocked, other)];
    }
    return [];
  };
}

function gap(design: Design, view: Forwarding, pieces: Pieces, vlans: VlanSet, blocked: PortRef, other: PortRef): Gap {
  const { network } = design;
  const active = design.cables.filter(({ ends }) => ends.every(view.forwards));
  const { protocol, name } = network.switches[blocked.switch];
  const tree = protocol === 'mst' ? treeLabel([view.trees[blocked.switch]!], true) : 'The one tree of all VLANs';
  const explain = (label: string, trunk: string): string =>
    `${tree} forwards on ${trunk}, which does not carry ${label}, and blocks ${portLabel(network, blocked)}, which ` +
    `does. So ${name} cannot reach ${design.name(other.switch)} there: the tree takes no notice of allowed lists.`;
  return { vlans, missing: shortestJoin(active, pieces, blocked.switch, other.switch), explain };
}
