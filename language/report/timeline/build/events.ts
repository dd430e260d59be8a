// A run as a list of things that happened, in plain words.
import type { Absence } from '../../../analysis/runs/outcome.js';
import { describeCause, describeEvent, describeTransition } from '../../../analysis/wording/narrate/index.js';
import { redundancyEvents } from '../../../analysis/wording/narrate/redundancy.js';
import { inVlans } from '../../../analysis/wording/words.js';
import { groupBy } from '../../../base/collections.js';
import { agree, listOf } from '../../../base/text.js';
import { linkNames, portLabel } from '../../../network/labels.js';
import { formatTime } from '../../../network/time.js';
import type { TimerName } from '../../../simulation/record/run.js';
import type { TimelineEvent } from '../model.js';
import { countUpTo } from '../track.js';
import { subjectOf, type BuildContext } from './context.js';
import type { Frames } from './frames.js';

/** Later port changes are still drawn, but not put into words. */
export const MOST_NARRATED = 150_000;

export function eventsOf(context: BuildContext, frames: Frames, more: TimelineEvent[]): TimelineEvent[] {
  const { network, outcome } = context;
  const scripted = outcome.scenario.events.map((event): TimelineEvent => ({
    at: event.at,
    kind: 'scenario',
    text: describeEvent(network, event),
    subject: subjectOf(context, event.target),
    ...(event.place && { place: event.place }),
  }));
  if (outcome.scenario.cold) scripted.unshift({ at: 0, kind: 'scenario', text: 'The switches power on' });

  const ports = outcome.transitions.slice(0, MOST_NARRATED).map((transition, i): TimelineEvent => {
    const frame = frames.causeOf(transition);
    return {
      at: transition.at,
      kind: 'port',
      text: describeTransition(network, outcome, transition),
      cause: describeCause(network, outcome, transition),
      subject: subjectOf(context, { ...transition, kind: 'port' }),
      tree: transition.tree,
      status: context.statusAfter[i],
      ...(frame !== undefined && { frame }),
    };
  });

  // The sort is stable, so at one instant causes come before their effects.
  const events = [
    ...scripted,
    ...redundancyEvents(network, outcome).map(({ subject, ...event }): TimelineEvent => ({
      ...event,
      kind: 'wait',
      subject: subjectOf(context, subject),
    })),
    ...rootEvents(context),
    ...ports,
    ...waitEvents(context),
    ...outageEvents(context),
    ...topologyChangeEvents(context),
    ...more,
  ];
  events.sort((a, b) => a.at - b.at);
  const indexes = new Map(events.map((event, index) => [event, index]));
  ports.forEach((event, i) => {
    const { after } = outcome.transitions[i].cause;
    if (after !== undefined) event.after = indexes.get(ports[after]);
  });
  return events;
}

function rootEvents({ network, outcome }: BuildContext): TimelineEvent[] {
  const believed = new Map<string, number>();
  return outcome.rootChanges
    .slice(0, MOST_NARRATED)
    .flatMap(({ at, tree, root, rootPort, switch: sw }): TimelineEvent[] => {
      const { kind, bridges } = outcome.initial.trees[tree];
      const before = believed.get(`${tree} ${sw}`) ?? bridges.get(sw)?.root.switch;
      believed.set(`${tree} ${sw}`, root.switch);
      if (before === root.switch) return [];
      const [name, rootName] = [sw, root.switch].map((index) => network.switches[index].name);
      const title = kind === 'mst' ? 'the regional root' : 'the root';
      const words =
        rootPort === undefined
          ? {
              text: `${name} claims to be ${title}`,
              cause: 'It holds no BPDU that names a lower bridge ID than its own.',
            }
          : {
              text: `${name} takes ${rootName} as ${title}`,
              cause: 'That is the lowest bridge ID that it now knows of.',
            };
      return [{ at, kind: 'root', tree, subject: { kind: 'node', index: sw }, ...words }];
    });
}

const WAITS: Partial<Record<TimerName, [one: string, many: string, cause: string]>> = {
  'max-age': [
    'waits for max age',
    'wait for max age',
    'A port keeps the last good BPDU, and ignores any worse one, until it is too old.',
  ],
  'missed-hellos': [
    'hears no more BPDUs',
    'hear no more BPDUs',
    'A port keeps the last BPDU until it has missed three hellos.',
  ],
};

/** Announces each wait for max age or missed hellos, at the scenario's event that started it. */
function waitEvents(context: BuildContext): TimelineEvent[] {
  const { network, outcome } = context;
  const { events } = outcome.scenario;
  const waits = outcome.transitions.slice(0, MOST_NARRATED).flatMap(({ at, tree, cause: { trigger }, ...changed }) => {
    if (trigger.kind !== 'timer') return [];
    const words = WAITS[trigger.timer];
    const began = events[countUpTo(events, trigger.since - 1, (event) => event.at)]?.at ?? Infinity;
    const port = { kind: 'port', switch: changed.switch, port: trigger.port ?? changed.port } as const;
    return words && began < at ? [{ began, tree, words, port }] : [];
  });
  return [...groupBy(waits, ({ began, tree, words }) => `${began} ${tree} ${words[0]}`).values()].map((group) => {
    const [{ began, tree, words, port }] = group;
    const ports = [...new Set(group.map((wait) => portLabel(network, wait.port)))];
    const text = `${listOf(ports)} ${agree(ports, words[0], words[1])}`;
    return { at: began, kind: 'wait', text, cause: words[2], subject: subjectOf(context, port), tree };
  });
}

function outageEvents({ network, outcome, graph }: BuildContext): TimelineEvent[] {
  const events: TimelineEvent[] = [];
  const { cutOffs, healed, hostsHealed, end, initial } = outcome;
  const nodesOf = (absence?: Absence): number[] =>
    absence ? [...absence.switches, ...absence.hosts.map((host) => network.switches.length + host)] : [];
  const tell = (at: number, nodes: number[], what: string, scope: string): void => {
    if (!nodes.length) return;
    const names = listOf(nodes.map((node) => graph.nodes[node].name));
    const text = `${names} ${agree(nodes, 'is', 'are')} ${what}${initial.trees.length > 1 ? scope : ''}`;
    events.push({ at, kind: 'outage', text, subject: { kind: 'node', index: nodes[0] } });
  };
  const without = (nodes: number[], others: number[]): number[] => {
    const excluded = new Set(others);
    return nodes.filter((node) => !excluded.has(node));
  };
  const isolations = groupBy(
    outcome.byVlan.flatMap((group) => group.isolations),
    ({ from }) => from,
  );
  cutOffs.forEach((absence, i) => {
    const { from, to } = absence;
    const [before, after] = [cutOffs[i - 1], cutOffs[i + 1]];
    tell(
      from,
      without(nodesOf(absence), before?.to === from ? nodesOf(before) : []),
      'cut off',
      ' in at least one VLAN',
    );
    if (!after && !(healed && hostsHealed) && to >= end) return;
    const ended = without(nodesOf(absence), after?.from === to ? nodesOf(after) : []);
    // An outage also ends when the last cable goes.
    const back = without(ended, isolations.get(to)?.flatMap(nodesOf) ?? []);
    tell(to, back, 'no longer cut off', ' in any VLAN');
    tell(to, without(ended, back), 'left with no working link', ' in at least one VLAN');
  });
  for (const { from, to, links, vlans } of outcome.loops) {
    const where = `over ${linkNames(network, links)}${inVlans(network, vlans)}`;
    const loop = { kind: 'loop', subject: { kind: 'link', index: links[0] } } as const;
    const cause = 'Every port on the way round forwards, so a broadcast circles without end.';
    events.push({ ...loop, at: from, text: `A loop forms ${where}`, cause });
    if (to !== null) events.push({ ...loop, at: to, text: `The loop ${where} is broken` });
  }
  return events;
}

function topologyChangeEvents(context: BuildContext): TimelineEvent[] {
  const { network, outcome } = context;
  const events: TimelineEvent[] = [];
  const until = new Map<number, number>();
  for (const { tree, from, to, ageing, switch: sw } of outcome.topologyChanges) {
    const news = from > (until.get(tree) ?? -Infinity);
    until.set(tree, Math.max(to, until.get(tree) ?? to));
    if (!news) continue;
    const cause = ageing
      ? `While they see its flag, switches forget a silent MAC address after ${formatTime(ageing)}.`
      : 'Each switch that hears of it forgets the MAC addresses on its other ports at once.';
    const text = `${network.switches[sw].name} announces a topology change`;
    events.push({ at: from, kind: 'traffic', tree, text, cause, subject: { kind: 'node', index: sw } });
  }
  for (const flushes of groupBy(outcome.flushes.slice(0, MOST_NARRATED), ({ at, tree }) => `${at} ${tree}`).values()) {
    const ports = listOf([...new Set(flushes.map((flush) => portLabel(network, flush)))]);
    events.push({
      at: flushes[0].at,
      kind: 'traffic',
      tree: flushes[0].tree,
      text: `MAC addresses learnt on ${ports} are flushed`,
    });
  }
  return events;
}
