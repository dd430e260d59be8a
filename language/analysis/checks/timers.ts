// Timers that do nothing, and timers that do not cover the size of the network.
import { groupBy } from '../../base/collections.js';
import { listOf } from '../../base/text.js';
import type { Diagnostic, Place, SettingEdit } from '../../network/diagnostic.js';
import { timersForDiameter } from '../../network/macros.js';
import type { TreeValue } from '../../network/model.js';
import { givenFor, isRapid } from '../../network/settings.js';
import { formatTime, SECOND, toSeconds } from '../../network/time.js';
import { finding, placeKey, topDown, type Design, type Domain } from './design.js';
import { forTrees, onSwitch } from './edits.js';

const TIMERS = [
  { field: 'hello', setting: 'hello' },
  { field: 'maxAge', setting: 'max-age' },
  { field: 'forwardDelay', setting: 'forward-delay' },
] as const;

interface Ignored {
  sw: number;
  place: Place;
  entry: TreeValue;
  timer: (typeof TIMERS)[number];
  domain: Domain;
}

export function checkIgnoredTimers(design: Design): Diagnostic[] {
  const { switches } = design.network;
  // A setting is fine if it is in force anywhere: on a root, or as a copy of the root's for the day that one fails.
  const inForce = new Set<string>();
  const ignored: Ignored[] = [];
  for (const domain of design.domains) {
    if (domain.tree.kind === 'mst') continue;
    for (const bridge of domain.members) {
      const sw = switches[bridge.switch];
      if (!sw.hello.length && !sw.maxAge.length && !sw.forwardDelay.length) continue;
      for (const timer of TIMERS) {
        const entry = givenFor(sw[timer.field], design.treeOn(domain, bridge.switch));
        if (!entry?.place) continue;
        // A rapid switch sends hellos on its own timer.
        const own = timer.field === 'hello' && isRapid(sw.protocol);
        if (own || entry.value === domain.root.timers[timer.field])
          inForce.add(`${placeKey(entry.place)} ${timer.field}`);
        else ignored.push({ sw: bridge.switch, place: entry.place, entry, timer, domain });
      }
    }
  }
  const idle = ignored.filter(({ place, timer }) => !inForce.has(`${placeKey(place)} ${timer.field}`));
  const firsts = [...groupBy(idle, ({ place, timer }) => `${placeKey(place)} ${timer.field}`).values()].map(
    ([first]) => first,
  );
  return [...groupBy(firsts, ({ sw }) => sw).values()].map((group) => ignoredTimers(design, group));
}

function ignoredTimers(design: Design, group: Ignored[]): Diagnostic {
  const { sw, domain, place } = group[0];
  const [name, root] = [design.name(sw), design.name(domain.root.switch)];
  const mine = group.filter((other) => other.domain === domain);
  const values = mine.map(({ timer }) => `${timer.setting} ${formatTime(domain.root.timers[timer.field])}`);
  const edits = group.map(({ entry: { vlans, instance }, timer }) => ({
    ...onSwitch(sw, timer.setting, null),
    vlans,
    instance,
  }));
  return finding(
    'timers-ignored',
    place,
    `The timers set on ${name} have no effect while ${root} is the root: every switch uses the root's ` +
      `(${listOf(values)}). Set them on ${root}, and the same on its backup.`,
    [!group.some(({ entry }) => entry.macro) && { title: `Remove the unused timers from ${name}`, edits }],
  );
}

/** The most switches on any path through the tree, both ends counted. */
export function diameterOf(domain: Domain): number {
  const height = new Map<number, number>();
  let diameter = 1;
  for (const sw of topDown(domain).slice(1).reverse()) {
    const parent = domain.above.get(sw)!;
    const [own, siblings] = [height.get(sw) ?? 1, height.get(parent) ?? 1];
    diameter = Math.max(diameter, own + siblings);
    height.set(parent, Math.max(siblings, own + 1));
  }
  return diameter;
}

export function checkTightTimers(design: Design): Diagnostic[] {
  const { switches } = design.network;
  const tight = design.domains.flatMap((domain) => {
    // Only 802.1D leans on the timers to keep loops out, and only where there is a loop to keep out.
    if (!domain.alternates.length || domain.members.every((bridge) => isRapid(switches[bridge.switch].protocol)))
      return [];
    const { hello, maxAge, forwardDelay } = domain.root.timers;
    const diameter = diameterOf(domain);
    const needed = timersForDiameter(diameter, hello);
    return maxAge < needed.maxAge || forwardDelay < needed.forwardDelay ? [{ domain, diameter, needed }] : [];
  });
  return [...groupBy(tight, ({ domain }) => domain.root.switch)].map(([root, group]) => {
    const { domain, diameter, needed } = group.reduce((a, b) => (b.needed.maxAge > a.needed.maxAge ? b : a));
    const sw = switches[root];
    const { hello, maxAge, forwardDelay } = domain.root.timers;
    const trees = group.map((each) => each.domain.tree);
    const wanted = {
      maxAge: Math.max(maxAge, needed.maxAge),
      forwardDelay: Math.max(forwardDelay, needed.forwardDelay),
    };
    const edits = TIMERS.flatMap(({ field, setting }): SettingEdit[] => {
      if (field === 'hello') return [];
      const edit = onSwitch(root, setting, `${toSeconds(wanted[field])}s`);
      return forTrees(edit, trees, design.isEveryTree(root, trees), sw[field]);
    });
    const pair = (timers: typeof wanted): string =>
      `max age ${formatTime(timers.maxAge)} and forward delay ${formatTime(timers.forwardDelay)}`;
    const allowed = wanted.maxAge <= 40 * SECOND && wanted.forwardDelay <= 30 * SECOND;
    const given = TIMERS.toReversed().map(({ field }) => givenFor(sw[field], domain.tree)?.place);
    return finding(
      'timers-too-tight',
      given[1] ?? given[0] ?? given[2] ?? sw.place,
      `The timers of the root, ${sw.name}, are too tight${design.inTrees(root, trees)}: the tree is ${diameter} switches ` +
        `across, which with hello ${formatTime(hello)} needs ${pair(needed)}, not ${formatTime(maxAge)} and ` +
        `${formatTime(forwardDelay)}. A few late or lost BPDUs could open a loop.` +
        (allowed ? '' : ' No timers are long enough: make the network smaller, or move to a rapid protocol.'),
      [allowed && { title: `Set ${pair(wanted)} on ${sw.name}`, edits }],
    );
  });
}
