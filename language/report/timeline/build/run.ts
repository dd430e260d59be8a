// A run as the data that the timeline page and the SVG draw.
import { headline } from '../../../analysis/wording/narrate/index.js';
import { switchAt } from '../../../analysis/wording/narrate/event.js';
import type { Outcome } from '../../../analysis/runs/outcome.js';
import { stationLabel, switchNames } from '../../../network/labels.js';
import { formatMac } from '../../../network/mac.js';
import type { Network, Switch } from '../../../network/model.js';
import { formatTime } from '../../../network/time.js';
import { layOut } from '../layout/index.js';
import { burstsOf } from '../axis.js';
import { cablesOf, powerOf } from './cables.js';
import { eventsOf, MOST_NARRATED } from './events.js';
import { framesOf } from './frames.js';
import { FOREVER, type PortStatus, type Timeline } from '../model.js';
import { type Comparison } from '../../../analysis/runs/compare.js';
import { narrowOutages } from './outages.js';
import type { BuildContext } from './context.js';
import { Interner, type Interval } from '../track.js';
import { protocolsOf } from './versions.js';
import { firstViewOf, statusOf, viewsOf } from './views.js';
import { labelTimeline } from './label-sizes.js';

export interface TimelineExtras {
  comparison?: Comparison[];
  /** The name of the file that the network came from. */
  file?: string;
}

/** Frames come from `outcome.trace`, if the run kept one. */
export function buildTimeline(network: Network, outcome: Outcome, extras: TimelineExtras = {}): Timeline {
  const { scenario, transitions, end, healed } = outcome;
  const graph = layOut(network, scenario.cold ? outcome.final : outcome.initial);
  const statuses = new Interner<PortStatus>();
  const statusAfter = transitions.map((step) =>
    statuses.indexOf(statusOf(switchAt(network, scenario, step.switch, step.at), step)),
  );
  const context: BuildContext = { network, outcome, graph, statuses, statusAfter };
  const views = viewsOf(context);
  const frames = framesOf(context);
  const unnarrated = transitions[MOST_NARRATED];
  const broken = !healed || outcome.loops.length || outcome.isolated.length || outcome.restless.length;

  const timeline: Timeline = {
    title: scenario.title,
    headline: headline(network, outcome),
    verdict: broken ? 'broken' : outcome.outage ? 'healed' : 'quiet',
    end,
    graph,
    macs: network.switches.map(({ mac }) => formatMac(mac)),
    protocols: protocolsOf(context),
    guards: network.links.flatMap(({ ends }) =>
      ends.map((at) => (at.kind === 'port' ? guardOf(network.switches[at.switch], at.port) : '')),
    ),
    statuses: statuses.values,
    views,
    firstView: firstViewOf(context, views),
    cables: cablesOf(context),
    powered: powerOf(context),
    events: eventsOf(context, frames),
    cutOffs: outcome.cutOffs.map(({ from, to, switches }) => ({
      from,
      to: !healed && to >= end ? FOREVER : to,
      switches,
      who: switchNames(network, switches),
    })),

    pings: outcome.pings.map(({ ping, gaps }) => ({
      label: `${stationLabel(network, ping.from)} → ${stationLabel(network, ping.to)}`,
      ...(ping.place && { place: ping.place }),
      gaps: gaps.map(({ from, to, lost, healed }) => ({ from, to: healed ? to : FOREVER, lost })),
    })),
    bursts: burstsIn(outcome),
    frames: frames.frames,
    bpdus: frames.bpdus,
    omissions: [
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
  narrowOutages(timeline);
  labelTimeline(timeline);
  return timeline;
}

/** Guards that a switch gives all its ports would crowd the diagram, so only a port's own is named. */
function guardOf(sw: Switch, port: number): string {
  const { guard, bpduGuard, bpduFilter } = sw.ports[port];
  if (bpduFilter === 'on') return 'BPDU filter';
  if (bpduGuard === 'on') return 'BPDU guard';
  return guard === 'root' || (guard === 'loop' && !sw.written.guard) ? `${guard} guard` : '';
}

/** An outage or a loop is worth stretching the axis for before any port's passing state. */
function burstsIn({ transitions, cutOffs, loops, scenario, end }: Outcome): Interval[] {
  const brief = [...cutOffs, ...loops].map(({ from, to }) => ({ from, to: to ?? from, weight: transitions.length }));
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
