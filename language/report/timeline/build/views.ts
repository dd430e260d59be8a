// The entries of the page's list of trees, and which simulated tree each shows on each kind of switch.
import { vlansRuledBy } from '../../../analysis/tree-filter.js';
import type { Block } from '../../../analysis/wording/blocks.js';
import { explainPort } from '../../../analysis/wording/explain/index.js';
import { hostsWaitLonger } from '../../../analysis/wording/outages.js';
import { PROTOCOL_NAMES, treeLabel } from '../../../analysis/wording/words.js';
import type { Network, Switch } from '../../../network/model.js';
import { portOf } from '../../../network/ports.js';
import type { TreePrefix } from '../../../network/scenario.js';
import { isPerVlan, regionOf } from '../../../network/settings.js';
import { COMMON_VLAN, treeOfVlan } from '../../../network/tree-keys.js';
import { hasVlan, intersectVlans, unionVlans, vlanSet, type VlanSet } from '../../../network/vlans.js';
import { indexOfTree } from '../../../simulation/engine/tree-plan.js';
import type { NetworkState, Tree } from '../../../simulation/record/state.js';
import { networkAt } from '../../network-at.js';
import { BEFORE, type Mode, type Timeline, type TreeRecord, type ViewEntry } from '../model.js';
import { Interner, tracksOf } from '../track.js';
import type { BuildContext } from './context.js';

/** Ports' explanations are included while link ends times trees is at most this. */
const MOST_EXPLAINED = 400;

export function viewsOf(context: BuildContext, records: TreeRecord[]): Pick<Timeline, 'modes' | 'modeOf' | 'views'> {
  const { network, outcome, graph } = context;
  const { trees } = outcome.initial;
  const modes = new Interner<Mode>();
  /** A switch in each mode. */
  const examples: Switch[] = [];
  const modeIndex = (sw: Switch): number => {
    const region = regionOf(network, sw);
    const name =
      sw.protocol === 'none' ? '' : PROTOCOL_NAMES[sw.protocol] + (region ? ` in region ${region.label}` : '');
    const index = modes.indexOf({
      protocol: sw.protocol,
      treeless: sw.treeless,
      name,
      region: region && network.regions.indexOf(region),
    });
    examples[index] = sw;
    return index;
  };
  const modeOf = tracksOf(
    network.switches.map(modeIndex),
    outcome.scenario.events.flatMap((event) =>
      event.kind === 'set'
        ? event.switches.map(({ index, value }) => ({ index, at: event.at, value: modeIndex(value) }))
        : [],
    ),
  );
  const mst = network.switches.some(({ protocol }) => protocol === 'mst');
  const changed = records.map(({ ports }) => ports.some(({ at }) => at !== BEFORE));

  const views = trees.map((tree, index): ViewEntry => {
    const running = examples.filter((sw) => runs(network, sw, tree));
    const vlans = unionVlans(tree.vlans, ...running.map((sw) => vlansRuledBy(network, sw, tree)));
    const vlan =
      tree.kind === 'cst' && hasVlan(network.vlans, COMMON_VLAN) ? COMMON_VLAN : (vlans[0]?.[0] ?? COMMON_VLAN);
    const shown = examples.map((sw) => {
      if (running.includes(sw) && !hasVlan(sw.treeless, vlan)) return index;
      const key = treeOfVlan(network, sw, vlan);
      return (key && indexOfTree(trees, key)) ?? -1;
    });
    const filter: TreePrefix = tree.kind === 'vlan' ? { vlans } : { instance: tree.number };
    return {
      id: tree.id,
      label: treeLabel([tree], mst),
      filter,
      vlans: trees.length > 1 ? vlans : network.vlans,
      vlan,
      trees: shown,
      changes: shown.some((own) => changed[own]),
      ...(graph.ends.length * trees.length <= MOST_EXPLAINED && { reasons: reasonsOf(context, filter) }),
    };
  });
  // A network with no spanning tree at all still has cables and loops to show.
  if (!trees.length) {
    const reasons = graph.ends.length <= MOST_EXPLAINED ? reasonsOf(context, {}) : undefined;
    const [label, { vlans }] = ['No spanning tree', network];
    views.push({ id: 'none', label, filter: {}, vlans, vlan: COMMON_VLAN, trees: [-1], changes: false, reasons });
  }
  return { modes: modes.values, modeOf, views };
}

/** The view with a loop, the worst outage or an isolation in it, else the busiest, else the one with most ports. */
export function firstViewOf({ network, outcome }: BuildContext, views: ViewEntry[], records: TreeRecord[]): number {
  const { loops, worst, worstForHosts, transitions, byVlan } = outcome;
  const showing = (some: VlanSet): number =>
    Math.max(
      0,
      views.findIndex(({ vlans }) => intersectVlans(vlans, some).length),
    );
  if (loops.length) return showing(loops[0].vlans);
  if (worstForHosts && hostsWaitLonger(outcome)) return showing(vlanSet([portOf(network, worstForHosts.port).native]));
  if (worst) return worst.endedBy === undefined ? showing(worst.vlans) : transitions[worst.endedBy].tree;
  if (byVlan.length) return showing(byVlan[0].vlans);
  const scores = records.map(({ ports }) => {
    const changing = new Set(ports.filter(({ at }) => at !== BEFORE).map(({ index }) => index));
    return changing.size + ports.length / (ports.length + 1);
  });
  return Math.max(0, scores.indexOf(Math.max(...scores)));
}

function runs(network: Network, sw: Switch, { kind, number }: Tree): boolean {
  if (kind === 'mst') return regionOf(network, sw)?.instances.some((instance) => instance.number === number) ?? false;
  return sw.protocol !== 'none' && isPerVlan(sw.protocol) === (kind === 'vlan');
}

function reasonsOf({ network, outcome }: BuildContext, filter: TreePrefix): ViewEntry['reasons'] {
  const explain = (settings: Network, state: NetworkState): Block[][] =>
    network.links.flatMap(({ ends }) =>
      ends.map((end) =>
        end.kind === 'port' ? explainPort(settings, state, end.switch, end.port, filter).slice(1) : [],
      ),
    );
  return {
    before: explain(network, outcome.initial),
    after: explain(networkAt(network, outcome.scenario, outcome.end), outcome.final),
  };
}
