// The questions about a network, each with the engine's answer and its reason.
import { compare, type Comparison, variantOf } from '../analysis/runs/compare.js';
import { settle } from '../analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure } from '../analysis/runs/sweep.js';
import { joinedBridges } from '../analysis/shape.js';
import type { Block } from '../analysis/wording/blocks.js';
import { explainPort, explainSwitch } from '../analysis/wording/explain/index.js';
import { describeEvent } from '../analysis/wording/narrate/index.js';
import { treeLabel } from '../analysis/wording/words.js';
import { listOf } from '../base/text.js';
import { switchNames } from '../network/labels.js';
import { LimitError } from '../network/limits.js';
import { formatMac } from '../network/mac.js';
import type { Network } from '../network/model.js';
import { joinsSwitches } from '../network/ports.js';
import type { TreePrefix } from '../network/scenario.js';
import { type Time } from '../network/time.js';
import { vlanSet } from '../network/vlans.js';
import { draw } from '../simulation/engine/random.js';
import { macOf } from '../simulation/record/state.js';
import { placeCosts } from './timeline/build/label-sizes.js';
import type { Graph } from './timeline/layout/graph.js';
import { layOut } from './timeline/layout/index.js';

const MOST_SWITCHES = 20;

export type Answer = 'root' | 'designated' | 'alternate';

export interface Quiz {
  graph: Graph;
  /** Missing if the network has only one. */
  tree?: string;
  /** Those in that tree. */
  switches: { node: number; priority: number; mac: string; isRoot: boolean; why: Block[] }[];
  ports: { end: number; role: Answer; why: Block[] }[];
  /** Missing if no link has a spare. */
  failure?: { text: string; questions: { text: string; outage: Time; why: string }[] };
}

/** It asks about the tree with most switches. */
export function quizOf(network: Network, seed: number): Quiz {
  const { state } = settle(network);
  if (network.switches.length > MOST_SWITCHES || !state.trees.length)
    throw new LimitError(`Practice needs a network of at most ${MOST_SWITCHES} switches that run spanning tree.`);
  const tree = state.trees.reduce((a, b) => (b.bridges.size > a.bridges.size ? b : a));
  const filter: TreePrefix = tree.kind === 'vlan' ? { vlans: vlanSet([tree.number]) } : { instance: tree.number };
  const bridges = joinedBridges(state, tree);
  // With the trees, the layout would put the root on top.
  const graph = layOut(network, { ...state, trees: [] });
  const reasons = (blocks: Block[]): Block[] => blocks.slice(2).filter(({ kind }) => kind !== 'heading');
  const ports = network.links.flatMap((link, index) =>
    link.ends.flatMap((at, n): Quiz['ports'] => {
      const port = at.kind === 'port' && joinsSwitches(link) && bridges.get(at.switch)?.ports[at.port];
      if (!port || port.role === 'disabled' || port.held) return [];
      const end = graph.links[index].ends[n];
      graph.ends[end].cost = `${port.cost}`;
      const role = port.role === 'backup' ? 'alternate' : port.role === 'master' ? 'root' : port.role;
      return [{ end, role, why: reasons(explainPort(network, state, at.switch, at.port, filter)).slice(0, -1) }];
    }),
  );
  placeCosts(graph);
  const switches = [...bridges.values()].map(({ switch: node, id, rootPort }) => ({
    node,
    priority: id.priority,
    mac: formatMac(macOf(network, id)),
    isRoot: rootPort === undefined,
    why: reasons(explainSwitch(network, state, node, filter)).slice(0, 1),
  }));
  const label =
    state.trees.length > 1 || tree.vlans.length ? treeLabel([{ ...tree, vlans: filter.vlans ?? [] }]) : undefined;
  return { graph, tree: label, switches, ports, failure: failureOf(network, seed) };
}

/** The file's first scenario, or else a link that spanning tree has to heal. */
function failureOf(network: Network, seed: number): Quiz['failure'] {
  const plain = variantOf(network, 'plain').network;
  const healing = listFailures(plain, { kinds: ['link'] }).filter((failure) => {
    const { outage, healed } = sweepFailure(plain, failure);
    return outage && healed;
  });
  const drawn = healing.at(Math.floor(draw(seed, 0) * healing.length));
  const scenario =
    network.scenarios.find(({ events, cold }) => events.length === 1 && !cold) ??
    (drawn && failureScenario(network, drawn));
  if (!scenario) return undefined;
  const rows = compare(network, scenario);
  const { switches } = variantOf(network, 'both').network;
  const users = [...switches.keys()].filter((sw) => switches[sw].uplinkFast);
  const features = listOf([
    'BackboneFast on every switch',
    ...(users.length ? [`UplinkFast on ${switchNames(network, users)}`] : []),
  ]);
  const ask = (id: Comparison['id'], text: string): NonNullable<Quiz['failure']>['questions'] =>
    rows.flatMap((row) => (row.id === id && row.healed ? { text, outage: row.outage, why: row.why } : []));
  const questions = [...ask('plain', 'With plain 802.1D'), ...ask('both', `With ${features}`)];
  return questions.length ? { text: describeEvent(network, scenario.events[0]), questions } : undefined;
}
