// From a switch's settings to the configuration of its bridges.
import { mapDense } from '../../base/collections.js';
import type { Link, Switch } from '../../network/model.js';
import { regionId } from '../../network/region-id.js';
import {
  bridgePriority,
  bridgeTimers,
  isPerVlan,
  isRapid,
  portCost,
  portPriority,
  regionOf,
} from '../../network/settings.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import type { BridgeConfig, PortConfig, TreeConfig } from '../../protocol/bridge.js';
import type { SwitchConfig } from '../../protocol/switch-node.js';
import { packBridgeId, packPortId } from '../../protocol/vector.js';
import type { Cabling } from './cabling.js';
import { draw, TICK_PHASE } from './random.js';
import { portsByTree, type TreePlan } from './tree-plan.js';

/** From 0 to 1: how far into its first hello interval a switch starts. */
export type HelloPhase = (sw: Switch, hello: Time) => number;

export class SwitchConfigs {
  private readonly pvstVlans: number[];

  constructor(
    readonly cabling: Cabling,
    readonly plan: TreePlan,
    private readonly helloPhase: HelloPhase,
  ) {
    this.pvstVlans = plan.trees.filter(({ kind }) => kind === 'vlan').map(({ number }) => number);
  }

  configure(index: number, settings: Switch, links: readonly Link[]): SwitchConfig {
    const { pvstVlans, plan } = this;
    const trees = [...portsByTree(this.cabling.network, plan, index, settings)].sort(([a], [b]) => a - b);
    const ports: PortConfig[] = [];
    for (const { port, link } of this.cabling.cabled[index]) {
      const { guard } = settings.ports[port];
      ports[port] = { ref: { switch: index, port }, member: true, pointToPoint: !links[link].shared, guard };
    }
    // PVST+ has a bridge for each tree; every other protocol has one for all of its trees.
    const perBridge = isPerVlan(settings.protocol) ? mapDense(trees, (tree) => [tree]) : trees.length ? [trees] : [];
    const bridges = perBridge.map((own) =>
      this.bridgeConfig(
        index,
        settings,
        links,
        own.map(([tree]) => tree),
        own[0][1].map((port) => ports[port]),
      ),
    );
    return { settings, bridges, pvstVlans, vlanGroups: plan.groups, sendsVlan1Copy: !plan.uniform };
  }

  private bridgeConfig(
    index: number,
    sw: Switch,
    links: readonly Link[],
    trees: number[],
    ports: PortConfig[],
  ): BridgeConfig {
    const first = this.plan.trees[trees[0]];
    const vlan = first.kind === 'vlan' ? first.number : 0;
    const timers = bridgeTimers(sw, first);
    const classic = !isRapid(sw.protocol);
    const settings = mapDense(ports, ({ ref }) => sw.ports[ref.port]);
    const treeConfig = (tree: number): TreeConfig => {
      const key = this.plan.trees[tree];
      return {
        tree,
        id: packBridgeId(bridgePriority(sw, key), this.cabling.rankOfSwitch[index]),
        portIds: mapDense(settings, (port) => packPortId(portPriority(port, key), port.number)),
        portCosts: mapDense(settings, (port) => portCost(sw, port, links[port.link!], key)),
      };
    };
    const indexOfPort = mapDense(sw.ports, () => -1);
    ports.forEach(({ ref }, own) => (indexOfPort[ref.port] = own));
    return {
      vlan,
      timers,
      trees: mapDense(trees, treeConfig),
      ports: mapDense(ports, (port, own) =>
        !vlan || hasVlan(settings[own].vlans, vlan) ? port : { ...port, member: false },
      ),
      indexOfPort,
      uplinkFast: classic && sw.uplinkFast,
      backboneFast: classic && sw.backboneFast,
      dialect: sw.dialect,
      region: sw.protocol === 'mst' ? regionId(regionOf(this.cabling.network, sw)) : undefined,
      maxHops: sw.maxHops,
      helloPhase: this.helloPhase(sw, timers.hello),
      // Real clocks are never in step. If they were, stale information could circle far longer than it really does.
      tickPhase: Math.floor(draw(0, TICK_PHASE, sw.mac) * 10) * 100 * MILLISECOND,
    };
  }
}
