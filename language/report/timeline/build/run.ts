// A run as the data that the timeline page and the SVG draw.
import { type Comparison } from '../../../analysis/runs/compare.js';
import type { Absence, Outcome } from '../../../analysis/runs/outcome.js';
import { switchAt } from '../../../analysis/wording/narrate/event.js';
import { headline, outageParts } from '../../../analysis/wording/narrate/index.js';
import { healedAtOnce, REACTION_NOTE } from '../../../analysis/wording/reaction.js';
import { describeAffected } from '../../../analysis/wording/words.js';
import { formatMac } from '../../../network/mac.js';
import type { Network, Switch } from '../../../network/model.js';
import { formatTime, type Interval } from '../../../network/time.js';
import type { VlanSet } from '../../../network/vlans.js';
import { burstsOf } from '../axis.js';
import { layOut } from '../layout/index.js';
import { BEFORE, FOREVER, type PortStatus, type Timeline } from '../model.js';
import { Interner } from '../track.js';
import { cablesOf, powerOf } from './cables.js';
import { consolesOf } from './consoles.js';
import type { BuildContext } from './context.js';
import { eventsOf, MOST_NARRATED } from './events.js';
import { frameSteps } from './frame-steps.js';
import { framesOf } from './frames.js';
import { labelTimeline } from './label-sizes.js';
import { overviewOf } from './overview.js';
import { trafficOf } from './traffic.js';
import { statusOf, treeRecords } from './trees.js';
import { firstViewOf, viewsOf } from './views.js';

export interface TimelineExtras {
  comparison?: Comparison[];
  /** The name of the file that the network came from. */
  file?: string;
  /** It is for a page with no editor behind it to ask. */
  offline?: boolean;
}

/** Frames come from `outcome.trace` and MAC tables from its `history`, if the run kept them. */
export function buildTimeline(network: Network, outcome: Outcome, extras: TimelineExtras = {}): Timeline {
  const { scenario, transitions, end, healed, hostsHealed } = outcome;
  const settled = scenario.cold ? outcome.final : outcome.initial;
  const graph = layOut(network, settled, scenario);
  const statuses = new Interner<PortStatus>();
  statuses.indexOf({ state: 'forwarding', word: 'forwarding' });
  statuses.indexOf({ role: 'disabled', state: 'disabled', word: 'disabled' });
  statuses.indexOf({ state: 'absent', word: 'not in this VLAN' });
  const vlanSets = new Interner<VlanSet>();
  const statusAfter = transitions.map((step) =>
    statuses.indexOf(statusOf(switchAt(network, scenario, step.switch, step.at), step)),
  );
  const context: BuildContext = { network, outcome, graph, statuses, statusAfter };
  const trees = treeRecords(context);
  const { modes, modeOf, views } = viewsOf(context, trees);
  const ends = network.links.flatMap((link) => link.ends);
  const frames = framesOf(context);
  const steps = frameSteps(context, frames);
  const { events, brief, ...traffic } = trafficOf(context);
  const { groups, summary } = overviewOf(network, settled);
  const isStill = !scenario.cold && !scenario.events.length && !scenario.pings.length;
  const losesPings = outcome.pings.some(({ gaps }) => gaps.length);
  const unnarrated = transitions[MOST_NARRATED];
  const broken = !healed || !hostsHealed || outcome.loops.length || outcome.isolated.length || outcome.restless.length;

  // What stands at 0 s stood before it too, unless something happens then.
  const startOf = (from: number): number =>
    from === 0 && !scenario.cold && scenario.events[0]?.at !== 0 ? BEFORE : from;

  /** The outcome stops every absence at the end of the run, but the page goes on past it. */
  const extend = (list: Absence[], switchesStay: boolean, hostsStay: boolean): Absence[] =>
    list.map((absence, i) => {
      const stays = (switchesStay && absence.switches.length > 0) || (hostsStay && absence.hosts.length > 0);
      const lasts = stays && i === list.length - 1 && absence.to >= end;
      return { ...absence, from: startOf(absence.from), to: lasts ? FOREVER : absence.to };
    });

  const timeline: Timeline = {
    title: scenario.title,
    headline: [(!isStill || broken) && headline(network, outcome), isStill && summary].filter(Boolean).join(' '),
    harm: broken
      ? 'broken'
      : outcome.outage || losesPings || describeAffected(network, outcome.affected)
        ? 'disrupted'
        : 'quiet',
    end,
    graph,
    macs: [...network.switches, ...network.hosts].map(({ mac }) => formatMac(mac)),
    switchCount: network.switches.length,
    overview: groups,
    modes,
    modeOf,
    portVlans: ends.map((at) =>
      vlanSets.indexOf(at.kind === 'port' ? network.switches[at.switch].ports[at.port].vlans : []),
    ),
    vlanSets: vlanSets.values,
    guards: ends.map((at) => (at.kind === 'port' ? guardOf(network.switches[at.switch], at.port) : '')),
    statuses: statuses.values,
    trees,
    views,
    firstView: firstViewOf(context, views, trees),
    cables: cablesOf(context),
    powered: powerOf(context),
    events: eventsOf(context, frames, [...steps.events, ...events]),
    byVlan: outcome.byVlan.map(({ vlans, cutOffs, isolations }) => ({
      vlans,
      cutOffs: extend(cutOffs, !healed, !hostsHealed),
      isolations: extend(isolations, outcome.isolated.length > 0, outcome.isolatedHosts > 0),
    })),
    loops: outcome.loops.map(({ from, to, links, vlans }) => ({
      from: startOf(from),
      to: to ?? FOREVER,
      links,
      vlans,
    })),
    spent: { vlans: outcome.worst?.vlans ?? [], parts: outageParts(network, outcome) },
    ...traffic,
    bursts: burstsIn(outcome, [...steps.brief, ...brief]),
    frames: frames.frames,
    bpdus: frames.bpdus,
    omissions: [
      ...(healedAtOnce(network, outcome) ? [REACTION_NOTE] : []),
      ...(unnarrated ? [`Port changes after ${formatTime(unnarrated.at)} are drawn but not listed.`] : []),
      ...(outcome.convergence === null || scenario.until !== undefined
        ? [`The run stops at ${formatTime(end)}; nothing later is simulated.`]
        : []),
      ...frames.omissions,
    ],
    expectations: outcome.expectations.map(({ expectation: { text, place }, passed, actual }) => ({
      text,
      place,
      passed,
      actual,
    })),
    ...(extras.file !== undefined && { file: extras.file }),
    ...(extras.comparison && { comparison: extras.comparison }),
  };
  labelTimeline(timeline);
  const consoles = extras.offline && consolesOf(network, scenario, timeline);
  return consoles ? { ...timeline, consoles } : timeline;
}

/** Guards that a switch gives all its ports would crowd the diagram, so only a port's own is named. */
function guardOf(sw: Switch, port: number): string {
  const { guard, bpduGuard, bpduFilter, bridgeAssurance, udld } = sw.ports[port];
  if (bpduFilter === 'on') return 'BPDU filter';
  if (bpduGuard === 'on') return 'BPDU guard';
  if (guard === 'root' || (guard === 'loop' && !sw.written.guard)) return `${guard} guard`;
  if (bridgeAssurance && !sw.chassis) return 'network port';
  return udld !== 'off' && !sw.written.udld ? 'UDLD' : '';
}

/** An outage, a loop or the `flights` of a mechanism's frames are worth stretching the axis for before any port's passing state. */
function burstsIn({ transitions, cutOffs, loops, scenario, end }: Outcome, flights: Interval[]): Interval[] {
  const brief = [...cutOffs, ...loops, ...flights].map(({ from, to }) => ({
    from,
    to: to ?? from,
    weight: transitions.length,
  }));
  const entered = new Map<string, number>();
  for (const { at, tree, port, state, previous, switch: sw } of transitions) {
    if (state === previous.state) continue;
    const key = `${tree} ${sw} ${port}`;
    brief.push({ from: entered.get(key) ?? (scenario.cold ? 0 : at), to: at, weight: 1 });
    entered.set(key, at);
  }
  const moments = [...scenario.events, ...transitions].map(({ at }) => at).sort((a, b) => a - b);
  return burstsOf(brief, moments, end);
}
