// An explanation has one section for each group of trees in which it would read the same.
import { groupBy } from '../../../base/collections.js';
import { vlanLabel } from '../../../network/labels.js';
import { formatMac } from '../../../network/mac.js';
import type { Network } from '../../../network/model.js';
import type { TreePrefix } from '../../../network/scenario.js';
import { countVlans } from '../../../network/vlans.js';
import { priorityIn } from '../../../simulation/engine/tree-plan.js';
import type { BridgeId, NetworkState, TreeState } from '../../../simulation/record/state.js';
import { macOf } from '../../../simulation/record/state.js';
import { selectTrees, type SelectedTree } from '../../tree-filter.js';
import { heading, paragraph, type Block } from '../blocks.js';
import type { PriorityOf } from '../decision-words.js';
import { treeLabel } from '../words.js';

/** One tree, as a section sees it. */
export interface TreeSection {
  network: Network;
  state: NetworkState;
  tree: TreeState;
  priorityOf: PriorityOf;
}

const MOST_SECTIONS = 8;

/** The trees that a switch runs and the filter lets through. */
export function treesOf(network: Network, state: NetworkState, sw: number, filter?: TreePrefix): SelectedTree[] {
  return selectTrees(network, state, network.switches[sw], filter).filter(({ tree }) => tree.bridges.get(sw));
}

export function sections(
  network: Network,
  state: NetworkState,
  trees: SelectedTree[],
  mst: boolean,
  write: (view: TreeSection) => Block[],
): Block[] {
  const view = ({ tree, part }: SelectedTree): TreeSection => ({
    network,
    state,
    tree,
    priorityOf: (id) => priorityIn(tree, id, part),
  });
  // VLANs whose sections differ only in the added VLAN number share one, so compare them as if they were one VLAN.
  const groups = [
    ...groupBy(trees, (shown) => {
      if (shown.tree.kind !== 'vlan' || trees.length === 1) return shown.tree.id;
      const asFirst = trees.find(({ tree }) => tree.kind === 'vlan')!.part;
      return JSON.stringify(write(view({ tree: shown.tree, part: asFirst })));
    }).values(),
  ];
  const label = (members: SelectedTree[]): string =>
    treeLabel(
      members.map(({ part }) => part),
      mst,
    );
  const blocks = groups.slice(0, MOST_SECTIONS).flatMap((group) => {
    const { part } = group[0];
    const body = write(view(group[0]));
    if (part.kind === 'cst' && !mst && groups.length === 1) return body;
    const several = group.length > 1 || countVlans(part.vlans) > 1;
    const aside = several ? ` (priorities as in VLAN ${part.number})` : part.kind === 'cst' && mst ? ' (the CIST)' : '';
    return [heading(label(group) + aside), ...body];
  });
  const rest = groups.slice(MOST_SECTIONS).flat();
  if (rest.length) blocks.push(paragraph(`Not shown: ${label(rest)}. Pick one tree to see it.`));
  return blocks;
}

export function filterLabel({ vlans, instance }: TreePrefix = {}): string {
  return vlans ? vlanLabel(vlans) : instance === undefined ? 'any tree' : `MST ${instance}`;
}

/** `4096 0200.0000.0001 (A)` */
export function formatBridgeId({ network, priorityOf }: TreeSection, id: BridgeId): string {
  const sw = network.switches[id.switch];
  return `${priorityOf(id)} ${formatMac(macOf(network, id))} (${id.mac === undefined ? sw.name : `the pair of ${sw.name}`})`;
}
