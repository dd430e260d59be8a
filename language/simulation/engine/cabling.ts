// What never changes during a run: the cabling, the order of MAC addresses and the trees; and from those, the
// configuration of each switch's bridges.
import { configurationDigest } from '../../network/digest.js';
import type { Link, Network, PortRef, Region, Switch } from '../../network/model.js';
import {
  bridgePriority,
  bridgeTimers,
  isPerVlan,
  isRapid,
  portCost,
  portPriority,
  regionOf,
} from '../../network/settings.js';
import { CST, type TreeKey } from '../../network/tree-keys.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import { hasVlan, listVlans } from '../../network/vlans.js';
import type { RegionId } from '../../protocol/bpdu.js';
import type { BridgeConfig, TreeConfig } from '../../protocol/bridge.js';
import type { SwitchConfig } from '../../protocol/switch-node.js';
import { packBridgeId, packPortId } from '../../protocol/vector.js';
import { draw, TICK_PHASE } from './random.js';
import { indexOfTree, type TreePlan } from './tree-plan.js';

/** A switch's port on a link. */
export interface Endpoint {
  readonly id: number;
  readonly switch: number;
  readonly port: number;
  readonly link: number;
  readonly end: number;
  /** By MAC address and port: an order that does not depend on how the file is arranged. */
  readonly order: number;
  /** The link's switch ports, this one among them. */
  readonly attached: readonly Endpoint[];
  /** The other one, where there are two. */
  peer: Endpoint | undefined;
}

/** From 0 to 1: how far into its first hello interval a switch starts. */
export type HelloPhase = (sw: Switch, hello: Time) => number;

export class Cabling {
  /** By switch, then by port. */
  readonly endpoints: (Endpoint | undefined)[][];
  /** By link. */
  readonly attached: Endpoint[][];
  readonly endpointCount: number;
  readonly switchOfRank: number[];
  private readonly macRank: number[];
  private readonly refs: PortRef[][];
  private readonly pvstVlans: number[];
  private readonly vlanPosition = new Map<number, number>();
  private readonly regionIds = new Map<Region | undefined, RegionId>();

  constructor(
    readonly network: Network,
    readonly plan: TreePlan,
    private readonly helloPhase: HelloPhase,
  ) {
    const { switches, links } = network;
    this.switchOfRank = switches.map((_, index) => index).sort((a, b) => switches[a].mac - switches[b].mac);
    this.macRank = switches.map(() => 0);
    this.switchOfRank.forEach((index, rank) => (this.macRank[index] = rank));
    this.refs = switches.map(({ ports }, sw) => ports.map((_, port) => ({ switch: sw, port })));
    this.endpoints = switches.map(({ ports }) => ports.map(() => undefined));
    let id = 0;
    this.attached = links.map(({ ends }, link) => {
      const attached: Endpoint[] = [];
      ends.forEach((at, end) => {
        if (at.kind !== 'port') return;
        const order = this.macRank[at.switch] * 8192 + at.port;
        attached.push(
          (this.endpoints[at.switch][at.port] = {
            id: id++,
            switch: at.switch,
            port: at.port,
            link,
            end,
            order,
            attached,
            peer: undefined,
          }),
        );
      });
      if (attached.length === 2) [attached[0].peer, attached[1].peer] = [attached[1], attached[0]];
      return attached;
    });
    this.endpointCount = id;

    const vlanTrees = plan.trees.filter((tree) => tree.kind === 'vlan');
    this.pvstVlans = vlanTrees.map((tree) => tree.number);
    vlanTrees.forEach((tree, position) =>
      listVlans(tree.vlans).forEach((vlan) => this.vlanPosition.set(vlan, position)),
    );
  }

  configure(index: number, settings: Switch, links: readonly Link[]): SwitchConfig {
    const { pvstVlans, vlanPosition, plan } = this;
    const bridges: BridgeConfig[] = [];
    if (isPerVlan(settings.protocol)) {
      plan.trees.forEach((tree, position) => {
        if (tree.kind === 'vlan') bridges.push(this.bridgeConfig(index, settings, links, [[tree, position]]));
      });
    } else if (settings.protocol !== 'none') {
      const instances = regionOf(this.network, settings)?.instances ?? [];
      const keys = [CST, ...instances.map(({ number }): TreeKey => ({ kind: 'mst', number }))];
      bridges.push(
        this.bridgeConfig(
          index,
          settings,
          links,
          keys.map((key) => [key, indexOfTree(plan.trees, key)!]),
        ),
      );
    }
    return { settings, bridges, pvstVlans, vlanPosition, sendsVlan1Copy: !plan.uniform };
  }

  private bridgeConfig(index: number, sw: Switch, links: readonly Link[], trees: [TreeKey, number][]): BridgeConfig {
    const [[first]] = trees;
    const vlan = first.kind === 'vlan' ? first.number : 0;
    const timers = bridgeTimers(sw, first);
    const classic = !isRapid(sw.protocol);
    const treeConfig = ([key, tree]: [TreeKey, number]): TreeConfig => ({
      tree,
      id: packBridgeId(bridgePriority(sw, key), this.macRank[index]),
      portIds: sw.ports.map((port) => packPortId(portPriority(port, key), port.number)),
      portCosts: sw.ports.map((port) =>
        portCost(sw, port, port.link === undefined ? undefined : links[port.link], key),
      ),
    });
    return {
      vlan,
      timers,
      trees: trees.map(treeConfig),
      ports: sw.ports.map((port, position) => ({
        ref: this.refs[index][position],
        member: vlan === 0 || hasVlan(port.vlans, vlan),
        pointToPoint: port.link !== undefined && !links[port.link].shared,
        guard: port.guard,
      })),
      uplinkFast: classic && sw.uplinkFast,
      backboneFast: classic && sw.backboneFast,
      dialect: sw.dialect,
      region: sw.protocol === 'mst' ? this.regionId(regionOf(this.network, sw)) : undefined,
      maxHops: sw.maxHops,
      helloPhase: this.helloPhase(sw, timers.hello),
      // Real clocks are never in step. If they were, stale information could circle far longer than it really does.
      tickPhase: Math.floor(draw(0, TICK_PHASE, sw.mac) * 10) * 100 * MILLISECOND,
    };
  }

  private regionId(region: Region | undefined): RegionId {
    let id = this.regionIds.get(region);
    if (!id) {
      const { name = '', revision = 0, instances = [] } = region ?? {};
      id = { name, revision, digest: configurationDigest(instances), instances: instances.map(({ number }) => number) };
      this.regionIds.set(region, id);
    }
    return id;
  }
}
