// Runs `root primary` and `root secondary`. In each tree a primary is measured against the switches that are not
// primaries themselves, so the result does not depend on the order of the statements.
import { ensure, groupBy } from '../../base/collections.js';
import type { DisjointSets } from '../../base/disjoint-sets.js';
import { primaryPriority, PRIORITY_STEP, secondaryPriority, timersForDiameter } from '../../network/macros.js';
import type { Network, Switch } from '../../network/model.js';
import {
  addsTreeNumber,
  bridgePriority,
  bridgeTimers,
  DEFAULT_TIMERS,
  givenFor,
  isPerVlan,
  regionOf,
  type Timers,
} from '../../network/settings.js';
import { SECOND } from '../../network/time.js';
import { COMMON_VLAN, CST, isCommonTree, treeId, type TreeKey } from '../../network/tree-keys.js';
import { unionVlans, type VlanSet } from '../../network/vlans.js';
import { named } from '../../syntax/messages.js';
import { writeTime } from '../../syntax/vocabulary/values.js';
import type { Reporter } from '../reporter.js';
import type { PlacedValue, Settings } from './settings.js';
import { TreeCabling } from './tree-cabling.js';
import { inTree, treesOf, vlanTrees, type TreeGroup } from './trees.js';

interface Rival {
  name: string;
  priority: number;
  mac: number;
}

/** A `root primary` in one tree. */
interface Primary {
  index: number;
  tree: TreeKey;
  entry: PlacedValue;
}

/** What is up when the macros run. */
export interface UpState {
  switch(index: number): boolean;
  end(link: number, sw: number, port: number): boolean;
}

const COMMON_VLAN_TREE: TreeKey = { kind: 'vlan', number: COMMON_VLAN };
const MAX_AGE_LIMIT = 40 * SECOND;
const FORWARD_DELAY_LIMIT = 30 * SECOND;

export function hasMacro(settings: Settings): boolean {
  const isPending = (entries: PlacedValue[] | undefined): boolean =>
    entries !== undefined && entries.some((entry) => entry.pending);
  return isPending(settings.priority) || isPending(settings['max-age']) || isPending(settings['forward-delay']);
}

/** The settings of each of `pending`, with numbers in place of its macros. */
export function runMacros(
  network: Network,
  pending: Map<number, Settings>,
  live: UpState,
  report: Reporter,
): Map<number, Settings> {
  const run = new MacroRun(network, pending, live, report);
  return new Map(Array.from(pending, ([index, settings]) => [index, run.resolve(index, settings)]));
}

class MacroRun {
  private readonly cabling: TreeCabling;
  /** The powered switches that have a priority, in groups with equal settings, each sorted by MAC. */
  private readonly contenders: number[][];
  /** What `root primary` comes to, by switch and tree. */
  private readonly priorities = new Map<number, Map<string, number>>();
  private perVlan?: TreeGroup[];

  constructor(
    private readonly network: Network,
    private readonly pending: Map<number, Settings>,
    live: UpState,
    private readonly report: Reporter,
  ) {
    const { switches } = network;
    this.cabling = new TreeCabling(
      network,
      (link, sw, port) => live.end(link, sw, port) && (live.switch(sw) || pending.has(sw)),
    );
    // A switch without a priority never beats the macro's usual one.
    const prioritised = [...switches.keys()]
      .filter((i) => switches[i].priority.length && switches[i].protocol !== 'none' && live.switch(i))
      .sort((a, b) => switches[a].mac - switches[b].mac);
    const kindOf = ({ protocol, extendedId, uplinkFast, region }: Switch): string =>
      `${protocol} ${extendedId} ${uplinkFast} ${region}`;
    this.contenders = [...groupBy(prioritised, (i) => switches[i].priority).values()].flatMap((alike) => [
      ...groupBy(alike, (i) => kindOf(switches[i])).values(),
    ]);

    const primaries = [...pending].flatMap(([index, { priority = [] }]) =>
      this.treesOf(index).flatMap((tree) => {
        const entry = givenFor(priority, tree) as PlacedValue | undefined;
        return entry?.pending && entry.macro === 'primary' ? { index, tree, entry } : [];
      }),
    );
    const keyOf = ({ index, tree }: Primary): string =>
      isCommonTree(tree) ? treeId(CST) : `${treeId(tree)} ${tree.kind === 'mst' ? switches[index].region : ''}`;
    for (const inOneTree of groupBy(primaries, keyOf).values()) {
      const parts = this.cabling.partsOf(inOneTree[0].tree);
      for (const joined of groupBy(inOneTree, ({ index }) => parts.find(index)).values())
        this.runPrimaries(joined, parts);
    }
  }

  resolve(index: number, settings: Settings): Settings {
    const sw = this.network.switches[index];
    const trees = this.treesOf(index);
    const priority = (entry: PlacedValue, tree?: TreeKey): number => {
      if (entry.macro === 'secondary') return secondaryPriority(sw);
      return tree ? this.priorities.get(index)!.get(treeId(tree))! : primaryPriority(sw, 0)!;
    };
    const timer = (field: keyof Timers) => (entry: PlacedValue, tree?: TreeKey) => this.timers(sw, entry, tree)[field];
    return {
      ...settings,
      priority: expand(settings.priority, trees, priority),
      'max-age': expand(settings['max-age'], trees, timer('maxAge')),
      'forward-delay': expand(settings['forward-delay'], trees, timer('forwardDelay')),
    };
  }

  private treesOf(index: number): TreeGroup[] {
    return treesOf(this.network, this.network.switches[index], () => (this.perVlan ??= this.groupVlans()));
  }

  private groupVlans(): TreeGroup[] {
    const { switches, vlans } = this.network;
    const priorities = this.contenders.map(([first]) => switches[first].priority);
    const own = [...this.pending.keys()].flatMap((index) => {
      const { priority, hello, maxAge, forwardDelay } = switches[index];
      return [priority, hello, maxAge, forwardDelay];
    });
    // A priority that gets no VLAN added, such as 24580, loses to 24576 + VLAN only in the VLANs below 4.
    const turns = new Set(priorities.flat().map(({ value }) => value % PRIORITY_STEP));
    const bounds = [...turns].flatMap((vlan): VlanSet[] => (vlan ? [[[1, vlan]], [[vlan, vlan]]] : []));
    return vlanTrees(vlans, [...priorities, ...own], [...this.cabling.vlanLists, ...bounds]);
  }

  /** `primaries` are all in one part of one tree. */
  private runPrimaries(primaries: Primary[], parts: DisjointSets): void {
    const { switches } = this.network;
    const [first] = primaries;
    const rival = this.findRival(first, parts);
    for (const { index, tree, entry } of primaries) {
      const sw = switches[index];
      if (index !== first.index) {
        const message = `${named(switches[first.index].name)} and ${named(sw.name)} are both root primary${inTree(tree)}, so the lower MAC address decides. Make one of them root secondary.`;
        this.report.warning('root-conflict', message, entry.place);
      }
      const priority = primaryPriority(sw, addsTreeNumber(sw, tree) ? tree.number : 0, rival);
      ensure(this.priorities, index, () => new Map()).set(treeId(tree), priority ?? primaryPriority(sw, 0)!);
      if (priority !== undefined) continue;
      const message = `root primary is refused, as on a switch: ${named(rival!.name)} has priority ${rival!.priority}${inTree(tree)}, and the macro never goes down to 0. Write "priority 0", or raise the priority of ${named(rival!.name)}.`;
      this.report.error('root-refused', message, entry.place);
    }
  }

  /** The best switch in the primary's part of the tree that is no primary itself. */
  private findRival({ index, tree }: Primary, parts: DisjointSets): Rival | undefined {
    const { switches } = this.network;
    const part = parts.find(index);
    let best: Rival | undefined;
    for (const alike of this.contenders) {
      const lowest = alike.find((other) => parts.find(other) === part);
      if (lowest === undefined) continue;
      const sw = switches[lowest];
      const theirs = this.sameTree(sw, switches[index], tree);
      const given = theirs && (givenFor(sw.priority, theirs) as PlacedValue | undefined);
      if (!theirs || (given?.pending && given.macro === 'primary')) continue;
      const priority = given?.pending
        ? secondaryPriority(sw) + (addsTreeNumber(sw, theirs) ? theirs.number : 0)
        : bridgePriority(sw, theirs);
      if (!best || priority < best.priority || (priority === best.priority && sw.mac < best.mac))
        best = { name: sw.name, priority, mac: sw.mac };
    }
    return best;
  }

  /** The tree in which `sw` competes with `own` in `tree`, if any. */
  private sameTree(sw: Switch, own: Switch, tree: TreeKey): TreeKey | undefined {
    if (isCommonTree(tree)) return isPerVlan(sw.protocol) ? COMMON_VLAN_TREE : CST;
    if (tree.kind === 'vlan') return isPerVlan(sw.protocol) ? tree : undefined;
    const [a, b] = [regionOf(this.network, sw), regionOf(this.network, own)!];
    const same =
      a === b ||
      (a?.name === b.name && a.revision === b.revision && JSON.stringify(a.instances) === JSON.stringify(b.instances));
    return same ? tree : undefined;
  }

  private timers(sw: Switch, entry: PlacedValue, tree?: TreeKey): Timers {
    const { hello } = tree ? bridgeTimers(sw, tree) : DEFAULT_TIMERS;
    const diameter = entry.pending!.diameter!;
    const timers = timersForDiameter(diameter, hello);
    if (timers.maxAge > MAX_AGE_LIMIT || timers.forwardDelay > FORWARD_DELAY_LIMIT) {
      const message = `Diameter ${diameter} with hello ${writeTime(hello)} needs max-age ${writeTime(timers.maxAge)} and forward-delay ${writeTime(timers.forwardDelay)}, past the highest of 40s and 30s. Lower the hello or the diameter.`;
      this.report.error('root-refused', message, entry.place);
    }
    return timers;
  }
}

/** Each macro becomes an entry with its own prefix, and one more for the trees where it comes to another value. */
function expand(
  entries: PlacedValue[] | undefined,
  trees: TreeGroup[],
  valueOf: (entry: PlacedValue, tree?: TreeKey) => number,
): PlacedValue[] | undefined {
  if (!entries) return undefined;
  const results = new Map<PlacedValue, Map<number, TreeGroup[]>>();
  for (const tree of trees) {
    const entry = givenFor(entries, tree) as PlacedValue | undefined;
    if (!entry?.pending) continue;
    const byValue = ensure(results, entry, () => new Map<number, TreeGroup[]>());
    ensure(byValue, valueOf(entry, tree), () => []).push(tree);
  }
  const exceptions: PlacedValue[] = [];
  const resolved = entries.map((entry): PlacedValue => {
    const { pending, ...plain } = entry;
    if (!pending) return entry;
    const [first, ...others] = results.get(entry) ?? [];
    for (const [value, where] of others) {
      const made = { value, place: entry.place, macro: entry.macro };
      if (where[0].kind === 'vlan')
        exceptions.push({ ...made, vlans: unionVlans(...where.map((tree) => tree.vlans!)) });
      else for (const tree of where) exceptions.push({ ...made, instance: tree.number });
    }
    return { ...plain, value: first ? first[0] : valueOf(entry) };
  });
  return [...resolved, ...exceptions];
}
