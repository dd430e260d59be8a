// A network's state as its switches' consoles would print it.
import { styled, type Line } from '../../base/lines.js';
import { isPerVlan } from '../../network/settings.js';
import { formatVlans, subtractVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import { treesOn } from '../../simulation/record/state.js';
import { isSelected, listTrees, type Selection } from '../selection.js';
import { treeName, type ShowContext } from './context.js';
import { detailView } from './detail.js';
import { backboneFastView, uplinkFastView } from './fast.js';
import { macView } from './mac.js';
import { mstConfigurationView, mstView } from './mst.js';
import { etherChannelView, udldView, vpcView } from './redundancy.js';
import { summaryView } from './summary.js';
import { blockedPortsView, inconsistentPortsView, rootView, treeView } from './tree.js';

export const VIEWS = {
  tree: { command: 'show spanning-tree', lines: treeView },
  detail: { command: 'show spanning-tree detail', lines: detailView },
  root: { command: 'show spanning-tree root', lines: rootView },
  blockedports: { command: 'show spanning-tree blockedports', lines: blockedPortsView },
  inconsistentports: { command: 'show spanning-tree inconsistentports', lines: inconsistentPortsView },
  summary: { command: 'show spanning-tree summary', lines: summaryView },
  uplinkfast: { command: 'show spanning-tree uplinkfast', lines: uplinkFastView },
  backbonefast: { command: 'show spanning-tree backbonefast', lines: backboneFastView },
  mst: { command: 'show spanning-tree mst', lines: mstView },
  'mst-configuration': { command: 'show spanning-tree mst configuration', lines: mstConfigurationView },
  mac: { command: 'show mac address-table', lines: macView },
  etherchannel: { command: 'show etherchannel summary', lines: etherChannelView },
  vpc: { command: 'show vpc', lines: vpcView },
  udld: { command: 'show udld', lines: udldView },
};

const WITHOUT_TREES: readonly string[] = ['mac', 'etherchannel', 'vpc', 'udld'];

export type ShowView = keyof typeof VIEWS;

/** In IOS's words. */
function noTreeFor(vlans: VlanSet | undefined): string {
  if (!vlans) return 'No spanning tree instance exists.';
  return `Spanning tree instance(s) for vlan ${formatVlans(vlans)} does not exist.`;
}

export function* showLines(
  { network, state, outcome }: Pick<ShowContext, 'network' | 'state' | 'outcome'>,
  view: ShowView,
  selection: Selection = {},
): Generator<Line> {
  const indexes = selection.switches ?? [...network.switches.keys()];
  for (const index of indexes) {
    const sw = network.switches[index];
    const everyTree = listTrees(treesOn(state, index)).map(({ key, tree }) => ({
      key,
      tree,
      bridge: tree.bridges.get(index)!,
      label: treeName(sw, key),
    }));
    const trees = everyTree.filter(({ key }) => isSelected(network, { ...selection, switches: undefined }, index, key));
    const at: ShowContext = { network, state, index, sw, selection, trees, everyTree, outcome };
    if (index !== indexes[0]) yield '';
    yield [styled('cyan', `${sw.name}#${VIEWS[view].command}`)];
    if (!state.powered[index]) yield '% The switch is powered off.';
    else if (!WITHOUT_TREES.includes(view) && !trees.length) yield noTreeFor(selection.vlans);
    else {
      yield* VIEWS[view].lines(at);
      if (view !== 'tree' || !selection.vlans || !isPerVlan(sw.protocol)) continue;
      const missing = subtractVlans(selection.vlans, vlanSet(trees.map(({ key }) => key.number)));
      if (missing.length) yield* ['', noTreeFor(missing)];
    }
  }
}
