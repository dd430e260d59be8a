// Which switches a tree's cables join, for the `root` macro. This is about cables only, never about port states.
import { ensure } from '../../base/collections.js';
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Network, Switch } from '../../network/model.js';
import { isPerVlan } from '../../network/settings.js';
import { COMMON_VLAN, isCommonTree, type TreeKey } from '../../network/tree-keys.js';
import { ALL_VLANS, hasVlan, type VlanSet } from '../../network/vlans.js';

interface Attachment {
  switch: number;
  link: number;
}

export class TreeCabling {
  /** The ports that are up and face another switch, by the VLANs that they carry. */
  private readonly byVlans = new Map<VlanSet, Attachment[]>();
  /** Those of switches without PVST+, which are in the common tree whatever they carry. */
  private readonly withoutPvst: Attachment[] = [];
  private last?: { key: string; parts: DisjointSets };

  constructor(
    private readonly network: Network,
    isUp: (link: number, sw: number, port: number) => boolean,
  ) {
    network.links.forEach(({ ends, serves }, link) => {
      const ports = ends.filter((end) => end.kind === 'port');
      if (ports.length < 2 || serves === 'keepalive') return;
      const kinds = ports.map((end) => accessVlanOf(network.switches[end.switch], end.port));
      // An access port sends IEEE BPDUs, which join its VLAN's tree to whichever tree the other end has there.
      const joinsUnlikeTrees = kinds.some((vlan) => vlan !== kinds[0]);
      for (const end of ports) {
        if (!isUp(link, end.switch, end.port)) continue;
        const sw = network.switches[end.switch];
        const attachment = { switch: end.switch, link };
        ensure(this.byVlans, joinsUnlikeTrees ? ALL_VLANS : sw.ports[end.port].vlans, () => []).push(attachment);
        if (!isPerVlan(sw.protocol)) this.withoutPvst.push(attachment);
      }
    });
  }

  get vlanLists(): VlanSet[] {
    return [...this.byVlans.keys()];
  }

  /** Switches by their index, followed by links. */
  partsOf(tree: TreeKey): DisjointSets {
    const vlan = tree.kind === 'vlan' ? tree.number : COMMON_VLAN;
    const carries = this.vlanLists.map((vlans) => hasVlan(vlans, vlan));
    const withOthers = tree.kind === 'mst' || isCommonTree(tree);
    const key = `${withOthers} ${carries.map(Number).join('')}`;
    if (this.last?.key === key) return this.last.parts;

    const { switches, links } = this.network;
    const parts = new DisjointSets(switches.length + links.length);
    const groups = [...this.byVlans.values()].filter((_, i) => carries[i]);
    for (const group of withOthers ? [...groups, this.withoutPvst] : groups)
      for (const end of group) parts.join(end.switch, switches.length + end.link);
    this.last = { key, parts };
    return parts;
  }
}

/** The VLAN of a PVST+ switch's access port, if it carries one. */
function accessVlanOf(sw: Switch, port: number): number | undefined {
  const { mode, vlans } = sw.ports[port];
  return isPerVlan(sw.protocol) && mode === 'access' ? vlans[0]?.[0] : undefined;
}
