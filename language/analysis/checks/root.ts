// Who the root is, where it stands, and who follows it.
import { groupBy } from '../../base/collections.js';
import { agree, counted } from '../../base/text.js';
import type { Diagnostic, Fix, Place } from '../../network/diagnostic.js';
import { switchNames } from '../../network/labels.js';
import { linkOf } from '../../network/ports.js';
import { DEFAULT_PRIORITY, givenFor } from '../../network/settings.js';
import type { BridgeState } from '../../simulation/record/state.js';
import { centralSwitches } from '../connectivity/cables.js';
import { finding, type Design, type Domain } from './design.js';
import { basePriority, forTrees, onSwitch, priorityAbove, priorityBelow } from './edits.js';

/** Up to this many switches are an exercise, where any of them would do as the root. */
const EXERCISE = 3;
/** A lone core above a distribution pair is cabled just like an access switch below it: only its name tells. */
const NAMED_AS_CENTRE = /core|root|spine|dist|agg/i;

interface Election {
  domain: Domain;
  /** The best after the root, and all that share its priority. */
  next: BridgeState[];
}

export function checkRoots(design: Design): Diagnostic[] {
  const elections = design.domains.map((domain) => elect(design, domain)).filter(({ next }) => next.length);
  return [...groupBy(elections, ({ domain }) => domain.root.switch).values()].flatMap((won) => {
    const tied = won.filter(({ domain, next }) => next[0].id.priority === domain.root.id.priority);
    const large = won.filter(({ domain }) => matters(domain));
    const misplaced = large.length > 0 && isAtEdge(design, large[0].domain.root.switch);
    const unplanned = large.filter((election) => !tied.includes(election) && lacksBackup(design, election));
    return [
      ...(tied.length ? [byMac(design, tied, misplaced)] : []),
      ...(misplaced ? [atEdge(design, large)] : []),
      ...(unplanned.length && !misplaced ? [noBackup(design, unplanned)] : []),
    ];
  });
}

function elect({ network }: Design, domain: Domain): Election {
  let next: BridgeState[] = [];
  for (const bridge of domain.members) {
    // Two peers under one bridge ID are one candidate.
    if (bridge.id.switch === domain.root.id.switch) continue;
    if (!next.length || bridge.id.priority < next[0].id.priority) next = [bridge];
    else if (bridge.id.priority === next[0].id.priority) next.push(bridge);
  }
  return { domain, next: next.sort((a, b) => network.switches[a.switch].mac - network.switches[b.switch].mac) };
}

/** Without a blocked port, every root gives the same tree. */
function matters({ members, alternates }: Domain): boolean {
  return members.length > EXERCISE && alternates.length > 0;
}

function priorityOf(design: Design, domain: Domain, bridge: BridgeState): number {
  return basePriority(design.network, bridge, design.treeOn(domain, bridge.switch));
}

function lacksBackup(design: Design, { domain, next }: Election): boolean {
  return next.length > 1 && domain.root.id.mac === undefined && priorityOf(design, domain, next[0]) >= DEFAULT_PRIORITY;
}

function isAtEdge(design: Design, root: number): boolean {
  const { network, neighbours } = design;
  const uplinks = neighbours[root];
  if (uplinks.length > 2 || network.switches[root].chassis || NAMED_AS_CENTRE.test(design.name(root))) return false;
  if (!uplinks.every((other) => neighbours[other].length > uplinks.length)) return false;
  if (uplinks.length === 1) return true;
  const fastest = (sw: number): number =>
    network.switches[sw].ports.reduce((most, _, port) => {
      const link = linkOf(network, { switch: sw, port });
      return link?.ends.every(({ kind }) => kind === 'port') ? Math.max(most, link.speed) : most;
    }, 0);
  const speed = fastest(root);
  if (uplinks.every((other) => fastest(other) > speed)) return true;
  // One of several switches that hang from the same pair, on links no faster than theirs.
  return neighbours[uplinks[0]].some(
    (twin) =>
      twin !== root && neighbours[twin].length === 2 && neighbours[twin].includes(uplinks[1]) && fastest(twin) >= speed,
  );
}

function where(design: Design, elections: Election[]): { name: string; trees: string; place: Place } {
  const { root, tree } = elections[0].domain;
  const sw = design.network.switches[root.switch];
  const trees = design.inTrees(
    root.switch,
    elections.map(({ domain }) => domain.tree),
  );
  const given = givenFor(sw.priority, tree);
  return { name: sw.name, trees, place: given?.macro && given.place ? given.place : sw.place };
}

function setPriority(design: Design, elections: Election[], sw: number, priority: number, as: string): Fix | false {
  const trees = elections.flatMap(({ domain }) => (domain.bridges.get(sw) ? [design.treeOn(domain, sw)] : []));
  if (priority < 0 || !trees.length) return false;
  const current = design.network.switches[sw].priority;
  return {
    title: `Give ${design.name(sw)} priority ${priority}, ${as}`,
    edits: forTrees(onSwitch(sw, 'priority', `${priority}`), trees, design.isEveryTree(sw, trees), current),
  };
}

function winningPriority(design: Design, elections: Election[]): number {
  return priorityBelow(Math.min(...elections.map(({ domain }) => priorityOf(design, domain, domain.root))));
}

function byMac(design: Design, elections: Election[], misplaced: boolean): Diagnostic {
  const [{ domain, next }] = elections;
  const { name, trees, place } = where(design, elections);
  const rivals = next.map((bridge) => bridge.switch);
  return finding(
    'root-by-mac',
    place,
    `${name} is the root${trees} only because its MAC address is lowest: ${switchNames(design.network, rivals)} ` +
      `${agree(rivals, 'has', 'have')} the same priority. Adding or replacing a switch could move the root. ` +
      'Give the switch that should be root a lower priority.',
    [
      !misplaced &&
        setPriority(design, elections, domain.root.switch, winningPriority(design, elections), 'to keep it the root'),
    ],
    elections.some((election) => matters(election.domain)) ? 'warning' : 'info',
  );
}

function atEdge(design: Design, elections: Election[]): Diagnostic {
  const [{ domain, next }] = elections;
  const { name, trees, place } = where(design, elections);
  const root = domain.root.switch;
  const intended = priorityOf(design, domain, next[0]) < DEFAULT_PRIORITY && !isAtEdge(design, next[0].switch);
  const central = intended ? [] : centralSwitches(design.network, design.neighbours, root);
  const better = central.find((sw) => sw !== root && domain.bridges.get(sw)) ?? next[0].switch;
  return finding(
    'root-at-edge',
    place,
    `${name} is the root${trees}, but it is at the edge of the network, with ` +
      `${counted(design.neighbours[root].length, 'neighbour')}. Traffic bends towards it while central links block. ` +
      `${design.name(better)} is better placed.`,
    [moveRoot(design, root, better)],
  );
}

function noBackup(design: Design, elections: Election[]): Diagnostic {
  const [{ domain, next }] = elections;
  const { name, trees, place } = where(design, elections);
  const { neighbours } = design;
  const peer = neighbours[domain.root.switch]
    .filter((sw) => domain.bridges.get(sw) && !design.network.switches[sw].uplinkFast)
    .sort((a, b) => neighbours[b].length - neighbours[a].length)[0];
  const priority = priorityAbove(Math.max(...elections.map(({ domain }) => priorityOf(design, domain, domain.root))));
  return finding(
    'no-backup-root',
    place,
    `If ${name} fails, the lowest MAC address picks the next root${trees}: today ${design.name(next[0].switch)}. ` +
      'Give the switch that should take over the second-lowest priority.',
    [
      peer !== undefined &&
        priority < DEFAULT_PRIORITY &&
        setPriority(design, elections, peer, priority, 'to make it the backup root'),
    ],
  );
}

/** Takes away the priority that made one switch root, in every tree that it rules, and gives another a winning one. */
export function moveRoot(design: Design, from: number, to: number): Fix | false {
  const elections = design.domains
    .filter(({ root, members, bridges }) => root.switch === from && members.length > 1 && bridges.get(to))
    .map((domain) => elect(design, domain))
    .filter(({ next }) => next.length);
  if (!elections.length) return false;
  const [old, chosen] = [design.network.switches[from], design.network.switches[to]];
  const given = new Set(elections.flatMap(({ domain }) => givenFor(old.priority, domain.tree) ?? []));
  const removals = [...given].map(({ macro, vlans, instance }) => ({
    ...onSwitch(from, macro ? 'root' : 'priority', null),
    vlans,
    instance,
  }));
  const rivals = elections.flatMap(({ domain, next }) =>
    next
      .filter((bridge) => bridge.switch !== to)
      .slice(0, 1)
      .map((bridge) => priorityOf(design, domain, bridge)),
  );
  const own = elections.map(({ domain }) => priorityOf(design, domain, domain.bridges.get(to)!));
  const wins = !rivals.length && Math.max(...own) < DEFAULT_PRIORITY;
  if (wins && removals.length)
    return { title: `Remove the priority of ${old.name}, to make ${chosen.name} the root`, edits: removals };
  const priority = priorityBelow(Math.min(DEFAULT_PRIORITY, ...rivals));
  const fix = setPriority(design, elections, to, priority, 'to make it the root');
  return fix && { title: fix.title, edits: [...removals, ...fix.edits] };
}
