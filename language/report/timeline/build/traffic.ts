// Pings, UplinkFast's dummy multicasts and the MAC tables, as a timeline holds them.
import { explainLoss } from '../../../analysis/wording/narrate/pings.js';
import { groupBy } from '../../../base/collections.js';
import { agree, counted, listOf } from '../../../base/text.js';
import { portLabel, stationLabel } from '../../../network/labels.js';
import { formatTime } from '../../../network/time.js';
import { treeIndexOf } from '../../../simulation/engine/tree-plan.js';
import type { PingResult } from '../../../simulation/record/run.js';
import { vlanBetween } from '../../../simulation/traffic/stations.js';
import { type Flight, FOREVER, type LostPing, type Timeline, type TimelineEvent } from '../model.js';
import { type BuildContext, nodeOf, refOf, subjectOf } from './context.js';
import { midFlight, type Steps } from './frame-steps.js';

const MOST_DUMMIES = 5_000;
const MOST_LOSSES = 500;
const MOST_MOVES = 2_000;

export function trafficOf(context: BuildContext): Steps & Pick<Timeline, 'pings' | 'dummies' | 'macTables'> {
  const { network, outcome } = context;
  const events: TimelineEvent[] = [];
  const staleAt = new Set<number>();
  const pings = outcome.pings.map((result) => {
    const { ping, gaps } = result;
    return {
      label: `${stationLabel(network, ping.from)} → ${stationLabel(network, ping.to)}`,
      ...(ping.place && { place: ping.place }),
      gaps: gaps.map(({ from, to, lost, healed }) => ({ from, to: healed ? to : FOREVER, lost })),
      vlan: vlanBetween(network, ping.from, ping.to),
      losses: lossesOf(context, result, events, staleAt),
    };
  });
  const dummies = dummiesOf(context, events);
  const { history } = outcome;
  const macTables = history && {
    allHosts: history.allHosts,
    changes: history.macChanges.map(({ station, port, ...change }) => ({
      ...change,
      station: nodeOf(network, station),
      ...(port !== undefined && { port: network.switches[change.switch].ports[port].name }),
    })),
  };
  return {
    pings,
    dummies,
    ...(macTables && { macTables }),
    events: [...events, ...moveEvents(context, macTables?.changes ?? [], staleAt)],
    brief: dummies.map(({ at, delay }) => ({ from: at, to: at + delay })),
  };
}

/** Adds their events, and the switches whose MAC table was to blame. */
function lossesOf(
  context: BuildContext,
  { ping, gaps, losses }: PingResult,
  events: TimelineEvent[],
  staleAt: Set<number>,
): LostPing[] {
  const { network, outcome, graph } = context;
  const pings = `Pings from ${stationLabel(network, ping.from)} to ${stationLabel(network, ping.to)}`;
  const about = {
    kind: 'outage',
    subject: subjectOf(context, ping.from),
    ...(ping.place && { place: ping.place }),
  } as const;
  for (const { from, to, lost } of gaps.filter(({ healed }) => healed)) {
    const cause = `${counted(lost, 'was lost', 'were lost')} in ${formatTime(to - from)}.`;
    events.push({ ...about, at: to, text: `${pings} are answered again`, cause });
  }
  let told = '';
  return losses.slice(0, MOST_LOSSES).map((loss, i): LostPing => {
    const { drop, why, brief } = explainLoss(network, outcome, ping, loss);
    const goesOn = losses[i - 1]?.to === loss.from;
    const text = `${pings} ${goesOn ? 'still ' : ''}go unanswered`;
    const cause = `${loss.reply ? 'The reply' : 'The ping'} is lost because ${why}.`;
    if (!goesOn || cause !== told) events.push({ ...about, at: loss.from, text, cause });
    told = cause;
    if (drop.entry) staleAt.add(drop.entry.switch);
    const hops = drop.hops.map(({ link, from, to }) => ({
      from: graph.links[link].ends[from],
      ...(to !== undefined && { to: graph.links[link].ends[to] }),
    }));
    const last = drop.port && subjectOf(context, { kind: 'port', ...drop.port });
    const lasts = !gaps.at(-1)!.healed && i === losses.length - 1;
    return { from: loss.from, to: lasts ? FOREVER : loss.to, hops, ...(last && { last }), brief };
  });
}

/** Those that go from one switch to another. Adds their events. */
function dummiesOf(context: BuildContext, events: TimelineEvent[]): Flight[] {
  const { network, outcome, graph } = context;
  for (const update of outcome.stationUpdates)
    events.push({
      at: update.at,
      kind: 'traffic',
      text: `${portLabel(network, update)} sends ${counted(update.count, 'station update')}`,
      cause:
        'UplinkFast sends a dummy multicast from each station, so that the switches above learn the new way to it.',
      subject: subjectOf(context, { ...update, kind: 'port' }),
    });
  const sent = (outcome.history?.updateFrames ?? []).filter(({ at }) => at <= outcome.end).slice(0, MOST_DUMMIES);
  const arrivals = new Map<string, number>();
  return [...groupBy(sent, ({ at, link, end, tag }) => `${at} ${link} ${end} ${tag}`).values()].flatMap((same) => {
    const [{ at, link, end: position, lost, tag }] = same;
    const end = graph.links[link].ends[position];
    const sender = refOf(context, end)!;
    const others = graph.links[link].ends.filter((other) => other !== end && refOf(context, other));
    const tree = treeIndexOf(
      network,
      outcome.initial.trees,
      sender.switch,
      tag || network.switches[sender.switch].ports[sender.port].native,
    );
    if (!others.length) return [];
    const { delay } = network.links[link];
    const hops = arrivals.get(`${at} ${sender.switch}`) ?? 0;
    for (const other of others) arrivals.set(`${at + delay} ${graph.ends[other].node}`, hops + 1);
    const flight: Flight = { at, delay, end, hops, tree: tree ?? -1, label: 'dummy multicast', ...(lost && { lost }) };
    const names = same.map(({ source }) => stationLabel(network, source));
    const to = listOf(others.map((other) => graph.nodes[graph.ends[other].node].name));
    events.push({
      at: midFlight(flight),
      kind: 'frame',
      tree,
      text: `${agree(names, 'A dummy multicast goes', 'Dummy multicasts go')} from ${graph.ends[end].name} to ${to}`,
      cause: `${agree(names, 'Its source is the address', 'Their sources are the addresses')} of ${listOf(names)}, which each switch on the way learns afresh.`,
      subject: { kind: 'end', index: end },
    });
    return flight;
  });
}

/** An entry that moves to another port; and one that goes, on a switch whose entry lost pings. */
function moveEvents(
  context: BuildContext,
  changes: NonNullable<Timeline['macTables']>['changes'],
  staleAt: Set<number>,
): TimelineEvent[] {
  const { network, outcome, graph } = context;
  const pinged = new Set(outcome.pings.flatMap(({ ping }) => [ping.from, ping.to].map((at) => nodeOf(network, at))));
  const known = new Map<string, string | undefined>();
  const events: TimelineEvent[] = [];
  for (const { at, switch: sw, vlan, station, port } of changes) {
    const key = `${sw} ${vlan} ${station}`;
    const old = known.get(key);
    known.set(key, port);
    if (at < 0 || !old || !pinged.has(station) || (!port && !staleAt.has(sw))) continue;
    const [owner, name] = [sw, station].map((node) => graph.nodes[node].name);
    const words = port
      ? {
          text: `${owner} moves ${name} from ${old} to ${port} in its MAC table`,
          cause: 'A frame with that source address came in there.',
        }
      : {
          text: `${owner} forgets that ${name} is on ${old}`,
          cause: 'Until it learns the address again, it floods frames for it.',
        };
    const subject = { kind: 'node', index: sw } as const;
    const tree = treeIndexOf(network, outcome.initial.trees, sw, vlan);
    if (events.push({ at, kind: 'traffic', tree, subject, ...words }) >= MOST_MOVES) break;
  }
  return events;
}
