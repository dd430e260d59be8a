// Which trees a failure can reach. PVST+ VLANs ignore each other, unless a link between switches mixes them up.
import { groupBy } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import { isOneSided } from '../../network/channels.js';
import type { Link, Network } from '../../network/model.js';
import { joinsSwitches, portOf } from '../../network/ports.js';
import { isPerVlan } from '../../network/settings.js';
import { tagsAlike } from '../engine/tree-plan.js';
import type { World } from '../engine/world.js';

/** One of its ports has PortFast or a guard or filter by which a BPDU of one tree can affect all. */
export function actsOnWholePort(network: Network, link: Link): boolean {
  return (
    isOneSided(network, link) ||
    link.ends.some((end) => {
      if (end.kind !== 'port') return false;
      const { portFast, bpduGuard, bpduFilter } = portOf(network, end);
      return portFast || bpduGuard === 'on' || bpduFilter === 'on';
    })
  );
}

export class LinkedTrees {
  /** By tree: all that can affect it, itself among them. */
  private readonly clusters: number[][] = [];

  constructor(private readonly world: World) {
    const { network, attached } = world.cabling;
    const { trees } = world.configs.plan;
    const sets = new DisjointSets(trees.length);
    network.links.forEach((link, index) => {
      const perVlan = attached[index].every((at) => isPerVlan(network.switches[at.switch].protocol));
      if (!joinsSwitches(link) || (perVlan && tagsAlike(network, link) && !actsOnWholePort(network, link))) return;
      const mixed = this.treesOn(index);
      for (const tree of mixed) sets.join(mixed[0], tree);
    });
    for (const cluster of groupBy(trees.keys(), (tree) => sets.find(tree)).values())
      for (const tree of cluster) this.clusters[tree] = cluster;
  }

  /** By tree: 1 if a change to these links and switches can reach it. */
  reachedFrom(links: Iterable<number>, switches: Iterable<number>): Uint8Array {
    const reached = new Uint8Array(this.clusters.length);
    const reach = (tree: number): void => {
      if (!reached[tree]) for (const other of this.clusters[tree]) reached[other] = 1;
    };
    for (const link of links) this.treesOn(link).forEach(reach);
    for (const sw of switches) for (const { config } of this.world.nodes[sw]!.bridges) reach(config.trees[0].tree);
    return reached;
  }

  /** A bridge's first tree stands for its others. */
  private treesOn(link: number): number[] {
    const trees: number[] = [];
    for (const at of this.world.cabling.attached[link])
      for (const { config } of this.world.nodes[at.switch]!.bridges)
        if (config.indexOfPort[at.port] >= 0) trees.push(config.trees[0].tree);
    return trees;
  }
}
