// Runs `root primary` and `root secondary`. In each tree a primary is measured against the switches that are not
// primaries themselves, so the result does not depend on the order of the statements.
import { primaryPriority, secondaryPriority, timersForDiameter } from '../../network/macros.js';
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
import { CST, treeId, type TreeKey } from '../../network/tree-keys.js';
import { SECOND } from '../../network/time.js';
import { vlanSet } from '../../network/vlans.js';
import { named } from '../../syntax/messages.js';
import { writeTime } from '../../syntax/vocabulary/values.js';
import { islandsOf } from '../islands.js';
import type { Reporter } from '../reporter.js';
import type { Entry, Settings } from './settings.js';
import { inTree, treesOf, vlanGroups, type TreeGroup } from './trees.js';

interface Rival {
  name: string;
  priority: number;
  mac: number;
}

/** What is up when the macros run. */
export interface Liveness {
  switch(index: number): boolean;
  end(link: number, sw: number, port: number): boolean;
}

const VLAN_1: TreeKey = { kind: 'vlan', number: 1 };
const MAX_AGE_LIMIT = 40 * SECOND;
const FORWARD_DELAY_LIMIT = 30 * SECOND;

export function hasMacro(settings: Settings): boolean {
  const isPending = (entries: Entry[] | undefined): boolean =>
    entries !== undefined && entries.some((entry) => entry.pending);
  return isPending(settings.priority) || isPending(settings['max-age']) || isPending(settings['forward-delay']);
}

/** The settings of each of `pending`, with numbers in the place of its macros. */
export function runMacros(
  network: Network,
  pending: Map<number, Settings>,
  live: Liveness,
  report: Reporter,
): Map<number, Settings> {
  const run = new MacroRun(network, pending, live, report);
  return new Map(Array.from(pending, ([index, settings]) => [index, run.resolve(index, settings)]));
}

class MacroRun {
  private readonly islands: Int32Array;
  private readonly groups: TreeGroup[];
  /** By island: of switches with equal settings, only the one with the lowest MAC can be the root. */
  private readonly contenders = new Map<number, Switch[]>();
  private readonly rivals = new Map<string, Rival | undefined>();
  private readonly primaries = new Map<string, Switch>();

  constructor(
    private readonly network: Network,
    pending: Map<number, Settings>,
    live: Liveness,
    private readonly report: Reporter,
  ) {
    const { switches, links, vlans } = network;
    this.islands = islandsOf(
      switches.length,
      links,
      (link, sw, port) => live.end(link, sw, port) && (live.switch(sw) || pending.has(sw)),
    );
    const timers = [...pending.keys()].flatMap((index) => [
      switches[index].hello,
      switches[index].maxAge,
      switches[index].forwardDelay,
    ]);
    this.groups = vlanGroups(vlans, new Set([...switches.map((sw) => sw.priority), ...timers]));

    const best = new Map<Switch['priority'], Map<string, number>>();
    switches.forEach((sw, index) => {
      if (sw.protocol === 'none' || !live.switch(index)) return;
      const alike = best.get(sw.priority) ?? new Map<string, number>();
      const key = `${this.islands[index]} ${sw.protocol} ${sw.extendedId} ${sw.uplinkFast} ${sw.region}`;
      const other = alike.get(key);
      if (other === undefined || sw.mac < switches[other].mac) best.set(sw.priority, alike.set(key, index));
    });
    for (const alike of best.values()) {
      for (const index of alike.values()) {
        const island = this.islands[index];
        if (!this.contenders.get(island)?.push(switches[index])) this.contenders.set(island, [switches[index]]);
      }
    }
  }

  resolve(index: number, settings: Settings): Settings {
    const sw = this.network.switches[index];
    const trees = treesOf(this.network, sw, () => this.groups);
    const timer = (field: keyof Timers) => (entry: Entry, tree?: TreeKey) => this.timers(sw, entry, tree)[field];
    return {
      ...settings,
      priority: expand(settings.priority, trees, (entry, tree) => this.priority(index, entry, tree)),
      'max-age': expand(settings['max-age'], trees, timer('maxAge')),
      'forward-delay': expand(settings['forward-delay'], trees, timer('forwardDelay')),
    };
  }

  private priority(index: number, entry: Entry, tree?: TreeKey): number {
    const sw = this.network.switches[index];
    if (entry.macro === 'secondary') return secondaryPriority(sw);
    const usual = primaryPriority(sw, 0)!;
    if (!tree) return usual;

    const island = this.islands[index];
    const key = `${island} ${isCommonTree(tree) ? 'cst' : treeId(tree)} ${tree.kind === 'mst' ? sw.region : ''}`;
    if (!this.rivals.has(key)) this.rivals.set(key, this.findRival(island, sw, tree));
    const other = this.primaries.get(key);
    if (other) {
      const message = `${named(other.name)} and ${named(sw.name)} are both root primary${inTree(tree)}, so the lower MAC address decides. Make one of them root secondary.`;
      this.report.warning('root-conflict', message, entry.place);
    } else this.primaries.set(key, sw);

    const rival = this.rivals.get(key);
    const priority = primaryPriority(sw, addsTreeNumber(sw, tree) ? tree.number : 0, rival);
    if (priority !== undefined) return priority;
    const message = `root primary is refused, as on a switch: ${named(rival!.name)} has priority ${rival!.priority}${inTree(tree)}, and the macro never goes down to 0. Write "priority 0", or raise the priority of ${named(rival!.name)}.`;
    this.report.error('root-refused', message, entry.place);
    return usual;
  }

  private findRival(island: number, own: Switch, tree: TreeKey): Rival | undefined {
    let best: Rival | undefined;
    for (const sw of this.contenders.get(island) ?? []) {
      const theirs = this.sameTree(sw, own, tree);
      const given = theirs && (givenFor(sw.priority, theirs) as Entry | undefined);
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
    if (isCommonTree(tree)) return isPerVlan(sw.protocol) ? VLAN_1 : CST;
    if (tree.kind === 'vlan') return isPerVlan(sw.protocol) ? tree : undefined;
    const [a, b] = [regionOf(this.network, sw), regionOf(this.network, own)!];
    const same =
      a === b ||
      (a?.name === b.name && a.revision === b.revision && JSON.stringify(a.instances) === JSON.stringify(b.instances));
    return same ? tree : undefined;
  }

  private timers(sw: Switch, entry: Entry, tree?: TreeKey): Timers {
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

/** VLAN 1 of PVST+ is one tree with that of the switches that have only one. */
function isCommonTree(tree: TreeKey): boolean {
  return tree.kind === 'cst' || (tree.kind === 'vlan' && tree.number === 1);
}

/** Each macro becomes an entry with its own prefix, and one more for the trees where it comes to another value. */
function expand(
  entries: Entry[] | undefined,
  trees: TreeGroup[],
  valueOf: (entry: Entry, tree?: TreeKey) => number,
): Entry[] | undefined {
  if (!entries) return undefined;
  const results = new Map<Entry, Map<number, TreeGroup[]>>();
  for (const tree of trees) {
    const entry = givenFor(entries, tree) as Entry | undefined;
    if (!entry?.pending) continue;
    const byValue = results.get(entry) ?? new Map<number, TreeGroup[]>();
    const value = valueOf(entry, tree);
    if (!byValue.get(value)?.push(tree)) results.set(entry, byValue.set(value, [tree]));
  }
  const exceptions: Entry[] = [];
  const resolved = entries.map((entry): Entry => {
    const { pending, ...plain } = entry;
    if (!pending) return entry;
    const [first, ...others] = results.get(entry) ?? [];
    for (const [value, where] of others) {
      const made = { value, place: entry.place, macro: entry.macro };
      if (where[0].kind === 'vlan')
        exceptions.push({ ...made, vlans: vlanSet(where.map((tree) => [tree.number, tree.last])) });
      else for (const tree of where) exceptions.push({ ...made, instance: tree.number });
    }
    return { ...plain, value: first ? first[0] : valueOf(entry) };
  });
  return [...resolved, ...exceptions];
}
