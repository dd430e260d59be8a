// What the design checks share: the settled network, taken apart once.
import { groupBy } from '../../base/collections.js';
import type { Diagnostic, Fix, Place, Severity } from '../../network/diagnostic.js';
import type { Network, Port, PortRef } from '../../network/model.js';
import { portOf } from '../../network/ports.js';
import { isCommonTree } from '../../network/tree-keys.js';
import {
  treeAsRunBy,
  treesOn,
  type Bridges,
  type BridgeState,
  type NetworkState,
  type TreeState,
} from '../../simulation/record/state.js';
import { liveCables, neighboursOf, partsOf, type Cable, type Pieces } from '../connectivity/cables.js';
import type { Settled } from '../runs/outcome.js';
import { joinedBridges, upstreamOf } from '../shape.js';
import { treeLabel } from '../wording/words.js';
import type { DesignCode } from './codes.js';

/** The switches that agree on one root in one tree. */
export interface Domain {
  /** The tree as the root runs it. */
  tree: TreeState;
  root: BridgeState;
  /** With the root. */
  members: BridgeState[];
  /** The whole tree's, by switch. */
  bridges: Bridges;
  /** By switch: the next towards the root. */
  above: Map<number, number>;
  alternates: PortRef[];
}

export class Design {
  readonly state: NetworkState;
  readonly cables: Cable[];
  readonly domains: Domain[];
  private knownNeighbours?: number[][];
  private knownIslands?: Pieces;

  constructor(
    readonly network: Network,
    readonly settled: Settled,
  ) {
    this.state = settled.state;
    this.cables = liveCables(network, this.state);
    const common = this.state.trees.find(isCommonTree);
    this.domains = this.state.trees.flatMap((tree) =>
      isCommonTree(tree) && tree !== common ? [] : this.domainsOf(tree),
    );
  }

  get neighbours(): number[][] {
    return (this.knownNeighbours ??= neighboursOf(this.network.switches.length, this.cables));
  }

  /** The parts of the network that cables join. */
  get islands(): Pieces {
    return (this.knownIslands ??= partsOf(this.network.switches.length, this.cables));
  }

  name(sw: number): string {
    return this.network.switches[sw].name;
  }

  port(ref: PortRef): Port {
    return portOf(this.network, ref);
  }

  /** A domain's tree as one of its switches runs it: the common tree is VLAN 1 to PVST+. */
  treeOn({ tree }: Domain, sw: number): TreeState {
    return treeAsRunBy(this.state, tree, sw) ?? tree;
  }

  /** Whether these are all the trees that a switch runs. */
  isEveryTree(sw: number, trees: TreeState[]): boolean {
    return treesOn(this.state, sw).every((tree) => trees.includes(tree));
  }

  /** ` in VLANs 1,3`, or nothing if that is every tree of the switch. */
  inTrees(sw: number, trees: TreeState[]): string {
    return this.isEveryTree(sw, trees) ? '' : ` in ${treeLabel(trees, this.network.switches[sw].protocol === 'mst')}`;
  }

  private domainsOf(tree: TreeState): Domain[] {
    const bridges = joinedBridges(this.state, tree);
    const above = new Map<number, number>();
    const byRoot = new Map<number, Domain>();
    for (const bridge of bridges.values()) {
      const root = bridges.get(bridge.root.switch);
      if (!root || root.rootPort !== undefined) continue;
      let domain = byRoot.get(root.switch);
      if (!domain) {
        byRoot.set(root.switch, (domain = { tree, root, members: [], bridges, above, alternates: [] }));
        domain.tree = this.treeOn(domain, root.switch);
      }
      domain.members.push(bridge);
      if (bridge.rootPort === undefined) continue;
      const upstream = upstreamOf(bridges, bridge.switch, bridge.rootPort);
      if (upstream !== undefined) above.set(bridge.switch, upstream);
      for (let port = 0; port < bridge.ports.length; port++) {
        if (bridge.ports[port]?.role === 'alternate') domain.alternates.push({ switch: bridge.switch, port });
      }
    }
    return [...byRoot.values()];
  }
}

export type Check = (design: Design) => Diagnostic[];

export function finding(
  code: DesignCode,
  place: Place,
  message: string,
  fixes: (Fix | false | undefined)[] = [],
  severity: Severity = 'warning',
): Diagnostic {
  const offered = fixes.filter((fix): fix is Fix => Boolean(fix));
  return { severity, code, message, place, ...(offered.length ? { fixes: offered } : {}) };
}

/** Equal for a default in `network`, or a setting shared by several switches. */
export function placeKey({ line, column }: Place): string {
  return `${line}:${column}`;
}

/** The members of a domain with each before all that are below it. Any on a stale circle of root ports are left out. */
export function topDown({ root, members, above }: Domain): number[] {
  const below = groupBy(members, (bridge) => above.get(bridge.switch));
  const order = [root.switch];
  for (const sw of order) for (const bridge of below.get(sw) ?? []) order.push(bridge.switch);
  return order;
}
