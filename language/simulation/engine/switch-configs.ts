// From a switch's settings to the configuration of its bridges.
import { mapDense } from '../../base/collections.js';
import { isOneSided, membersAt } from '../../network/channels.js';
import type { Switch } from '../../network/model.js';
import { regionId } from '../../network/region-id.js';
import {
  bridgePriority,
  bridgeTimers,
  isPerVlan,
  isRapid,
  portCost,
  portPriority,
  regionOf,
  syncsOnNewRootPort,
} from '../../network/settings.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import type { BridgeConfig, PortConfig, TreeConfig } from '../../protocol/bridge.js';
import type { SwitchConfig } from '../../protocol/switch-node.js';
import { packBridgeId, packPortId } from '../../protocol/vector.js';
import type { Cabling } from './cabling.js';
import { type Endpoint } from './cabling.js';
import { PeerSettings } from './peer-settings.js';
import { type PhysicalState } from './physical-state.js';
import { draw, TICK_PHASE } from './random.js';
import { portsByTree, type TreePlan } from './tree-plan.js';

/** From 0 to 1: how far into its first hello interval a switch starts. */
export type HelloPhase = (sw: Switch, hello: Time) => number;

type HelloLead = (helloAt: Time, hello: Time) => Time;

export class SwitchConfigs {
  private readonly pvstVlans: number[];

  constructor(
    readonly cabling: Cabling,
    readonly plan: TreePlan,
    private readonly helloPhase: HelloPhase,
  ) {
    this.pvstVlans = plan.trees.filter(({ kind }) => kind === 'vlan').map(({ number }) => number);
  }

  /** `lead` says how much earlier hellos must come, if one is due so long from now. */
  configure(index: number, physical: PhysicalState, lead?: HelloLead): SwitchConfig {
    const { pvstVlans, plan } = this;
    const { network, cabled } = this.cabling;
    const { links } = physical;
    const settings = physical.switches[index];
    const trees = [...portsByTree(network, plan, index, settings)].sort(([a], [b]) => a - b);
    const ports: PortConfig[] = [];
    for (const { port, link } of cabled[index]) {
      const { guard, autoEdge, bridgeAssurance, vpc } = settings.ports[port];
      const ref = { switch: index, port };
      ports[port] = {
        ref,
        member: true,
        pointToPoint: !links[link].shared,
        guard,
        autoEdge,
        bridgeAssurance,
        leg: vpc !== undefined,
      };
    }
    // PVST+ has a bridge for each tree; every other protocol has one for all of its trees.
    const perBridge = isPerVlan(settings.protocol) ? mapDense(trees, (tree) => [tree]) : trees.length ? [trees] : [];
    const bridges = perBridge.map((own) =>
      this.bridgeConfig(
        index,
        physical,
        own.map(([tree]) => tree),
        own[0][1].map((port) => ports[port]),
        lead,
      ),
    );
    const guarded = ({ link, end }: Endpoint): boolean => {
      const own = membersAt(links[link], end);
      return (
        own.length > 1 &&
        links[link].channel![own[0].member].ends[own[0].side].mode === 'on' &&
        isOneSided(network, links[link])
      );
    };
    return {
      settings,
      bridges,
      pvstVlans,
      vlanGroups: plan.groups,
      sendsVlan1Copy: !plan.uniform,
      instanceVlans: regionOf(network, settings)?.instances.map(({ vlans }) => vlans) ?? [],
      guardedChannels: settings.channelGuard ? cabled[index].filter(guarded).map(({ port }) => port) : [],
    };
  }

  private bridgeConfig(
    index: number,
    physical: PhysicalState,
    trees: number[],
    ports: PortConfig[],
    lead: HelloLead | undefined,
  ): BridgeConfig {
    const sw = physical.switches[index];
    const peer = sw.chassis && new PeerSettings(this.cabling, physical, index);
    const first = this.plan.trees[trees[0]];
    const vlan = first.kind === 'vlan' ? first.number : 0;
    const timers = bridgeTimers(peer?.global ?? sw, first);
    const classic = !isRapid(sw.protocol);
    const settings = mapDense(ports, ({ ref }) => sw.ports[ref.port]);
    const bandwidths = ports.map(({ ref }) => physical.bandwidthAt(ref));
    const treeConfig = (tree: number): TreeConfig => {
      const key = this.plan.trees[tree];
      return {
        tree,
        id: peer?.bridgeId(key) ?? packBridgeId(bridgePriority(sw, key), this.cabling.rankOfSwitch[index]),
        portIds: mapDense(settings, (port, own) =>
          packPortId(portPriority(port, key), peer?.portNumber(ports[own].ref) ?? port.number),
        ),
        portCosts: mapDense(settings, (port, own) =>
          peer?.isFree(port) ? 0 : portCost(sw, port, bandwidths[own], key),
        ),
      };
    };
    const indexOfPort = mapDense(sw.ports, () => -1);
    ports.forEach(({ ref }, own) => (indexOfPort[ref.port] = own));
    const running = !hasVlan(sw.treeless, vlan);
    const phase = this.helloPhase(sw, timers.hello);
    return {
      vlan,
      timers,
      trees: mapDense(trees, treeConfig),
      ports: mapDense(ports, (port, own) =>
        !vlan || (running && hasVlan(settings[own].vlans, vlan)) ? port : { ...port, member: false },
      ),
      indexOfPort,
      uplinkFast: classic && sw.uplinkFast,
      backboneFast: classic && sw.backboneFast,
      dialect: sw.dialect,
      syncsOnNewRootPort: syncsOnNewRootPort(sw),
      pair: peer?.config(settings),
      region: sw.protocol === 'mst' ? regionId(regionOf(this.cabling.network, sw)) : undefined,
      maxHops: sw.maxHops,
      helloPhase: (phase + (lead?.(-Math.floor(phase * timers.hello), timers.hello) ?? 0) / timers.hello) % 1,
      // Real clocks are never in step. If they were, stale information could circle far longer than it really does.
      tickPhase: Math.floor(draw(0, TICK_PHASE, sw.mac) * 10) * 100 * MILLISECOND,
    };
  }
}
