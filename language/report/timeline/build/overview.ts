// The trees of a settled network at a glance: who is root, who would be next, and which ports block.
import { Design, type Domain } from '../../../analysis/checks/design.js';
import { briefTreeLabel, treeLabel } from '../../../analysis/wording/words.js';
import { groupBy } from '../../../base/collections.js';
import { agree, counted, listOf } from '../../../base/text.js';
import { portLabel } from '../../../network/labels.js';
import type { Network } from '../../../network/model.js';
import { type BridgeState, compareBridgeIds, type NetworkState } from '../../../simulation/record/state.js';
import type { RootGroup, TreeRow } from '../model.js';

interface Found extends Domain {
  backup?: BridgeState;
  blocked: string[];
}

/** `summary` names the roots and counts the blocked ports. */
export function overviewOf(network: Network, state: NetworkState): { groups: RootGroup[]; summary: string } {
  const mst = network.switches.some(({ protocol }) => protocol === 'mst');
  const name = ({ switch: sw }: BridgeState): string => network.switches[sw].name;
  const { domains } = new Design(network, { state, restless: [], loops: [], expectations: [] });
  const shared = domains.filter(({ members }) => members.length > 1);
  const found = (shared.length ? shared : domains).map((domain): Found => {
    const others = domain.members.filter((member) => member !== domain.root);
    const isLower = (a: BridgeState, b: BridgeState): boolean => compareBridgeIds(network, a.id, b.id) < 0;
    const blocked = domain.members.flatMap(({ ports, switch: sw }) =>
      ports.flatMap((own, port) =>
        own?.state === 'blocking' || own?.held ? portLabel(network, { switch: sw, port }) : [],
      ),
    );
    return { ...domain, blocked, backup: others.length ? others.reduce((a, b) => (isLower(b, a) ? b : a)) : undefined };
  });
  const treesOf = (some: Found[]): Found['tree'][] => [...new Set(some.map(({ tree }) => tree))];
  const blockedIn = (some: Found[]): string[] => [...new Set(some.flatMap(({ blocked }) => blocked))];
  const rowOf = (some: Found[], most: number): TreeRow => {
    const blocked = blockedIn(some);
    return {
      label: treeLabel(treesOf(some), mst),
      views: treesOf(some).map((tree) => state.trees.indexOf(tree)),
      blocked: blocked.length > most ? counted(blocked.length, 'port') : listOf(blocked, most) || 'none',
    };
  };
  const largestFirst = (key: (one: Found) => unknown): Found[][] => {
    const size = (some: Found[]): number =>
      new Set(some.flatMap(({ members }) => members.map((one) => one.switch))).size;
    return [...groupBy(found, key).values()].sort((a, b) => size(b) - size(a) || b.length - a.length);
  };
  const groups = largestFirst(({ root, backup }) => `${root.switch} ${backup?.switch}`).map((same): RootGroup => {
    const [{ root, backup }] = same;
    const rows = [...groupBy(same, ({ blocked }) => blocked.join('\n')).values()].map((equal) => rowOf(equal, 4));
    return { ...rowOf(same, rows.length > 1 ? 0 : 4), root: name(root), ...(backup && { backup: name(backup) }), rows };
  });

  const roots = largestFirst(({ root }) => root.switch);
  const several = treesOf(found).length > 1;
  const blocked = blockedIn(found);
  const where = (some: Found[]): string => briefTreeLabel(treesOf(some), mst);
  const who = !roots.length
    ? 'No switch runs spanning tree.'
    : roots.length === 1
      ? `${name(roots[0][0].root)} is the root${several ? ' of every tree' : ''}.`
      : several
        ? `The roots are ${listOf(roots.map((some) => `${name(some[0].root)} (${where(some)})`))}.`
        : `${listOf(roots.map(([{ root }]) => name(root)))} are each the root of a part.`;
  const blocks = blocked.length
    ? `${counted(blocked.length, 'port')} ${agree(blocked, 'is', 'are')} blocked${several ? ' in at least one tree' : ''}${blocked.length > 3 ? '' : `: ${listOf(blocked)}`}.`
    : 'No port is blocked.';
  return { groups, summary: `${who} ${blocks}` };
}
