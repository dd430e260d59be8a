// A run told in order of time, for a terminal.
import type { Comparison } from '../../analysis/runs/compare.js';
import type { Outcome } from '../../analysis/runs/outcome.js';
import {
  describeCause,
  describeEvent,
  describeTransition,
  headline,
  treeLabel,
} from '../../analysis/wording/narrate/index.js';
import { redundancyEvents } from '../../analysis/wording/narrate/redundancy.js';
import { longerOutage } from '../../analysis/wording/outages.js';
import { describeAffected } from '../../analysis/wording/words.js';
import { groupBy } from '../../base/collections.js';
import { styled, table, type Line, type LinePart } from '../../base/lines.js';
import { wrap } from '../../base/plain-text.js';
import { agree, counted, listOf } from '../../base/text.js';
import { linkNames, portLabel, stationLabel, switchNames, vlanLabel } from '../../network/labels.js';
import type { Network } from '../../network/model.js';
import { formatTime, toSeconds, type Time } from '../../network/time.js';
import { ALL_VLANS, countVlans, intersectVlans } from '../../network/vlans.js';
import { membersOf } from '../../simulation/engine/tree-plan.js';
import type { PingResult, Transition } from '../../simulation/record/run.js';
import { isSelected, type Selection } from '../selection.js';
import { convergenceCell, hostOutageCell, outageCell } from './cells.js';
import { verdictLine } from './findings.js';
import { topologyChangeLines } from './topology-changes.js';

export interface RunTextOptions {
  /** How many port changes to list, half from each end; with 0 there is no list. */
  most: number;
  width: number;
  selection: Selection;
  comparison?: Comparison[];
}

interface LogEntry {
  at: Time;
  what: LinePart;
  why?: string;
}

const BAR_WIDTH = 24;

function clock(at: Time): string {
  return `${toSeconds(at).toFixed(3)} s`;
}

function goesDown({ role, held }: Transition): boolean {
  return role === 'disabled' && !held;
}

/** Groups what gets one line: the ports that go down at one instant, or one port's same change in several trees. */
function groupChanges(transitions: Transition[]): Transition[][] {
  const seen = new Map<string, number>();
  const keyOf = (transition: Transition): string => {
    const { at, switch: sw, port, tree, role, state, held, previous, cause } = transition;
    if (goesDown(transition)) return String(at);
    const key = [
      at,
      sw,
      port,
      role,
      state,
      held?.join(),
      previous.role,
      previous.state,
      cause.trigger.kind,
      cause.rule,
    ].join();
    // The same change twice in one tree at one instant stays two.
    const nth = (seen.get(`${key} ${tree}`) ?? 0) + 1;
    seen.set(`${key} ${tree}`, nth);
    return `${key} ${nth}`;
  };
  return [...groupBy(transitions, keyOf).values()];
}

function portChanges(network: Network, outcome: Outcome, { most, selection }: RunTextOptions): LogEntry[] {
  const { trees } = outcome.initial;
  const members = trees.map(membersOf);
  const narrowed = trees.map((tree) => ({ ...tree, vlans: intersectVlans(tree.vlans, selection.vlans ?? ALL_VLANS) }));
  const groups = groupChanges(
    outcome.transitions.filter((change) =>
      members[change.tree].some((key) => isSelected(network, selection, change.switch, key)),
    ),
  );
  const tell = (group: Transition[]): LogEntry => {
    const [first] = group;
    if (goesDown(first)) {
      const ports = [...new Set(group.map((change) => portLabel(network, change)))];
      return {
        at: first.at,
        what: `${listOf(ports, most === Infinity ? most : 6)} ${agree(ports, 'goes', 'go')} down`,
      };
    }
    const own = group.map(({ tree }) => narrowed[tree]);
    const where = trees.length > 1 ? ` in ${treeLabel(own, network.switches[first.switch].protocol === 'mst')}` : '';
    const what = describeTransition(network, outcome, first) + where;
    return { at: first.at, what, why: describeCause(network, outcome, first) };
  };
  if (groups.length <= most) return groups.map(tell);
  const [head, tail] = [groups.slice(0, most / 2), groups.slice(-most / 2)];
  const what = styled('dim', `... ${counted(groups.length - most, 'more port change')}; --all lists them`);
  return [...head.map(tell), { at: groups[head.length][0].at, what }, ...tail.map(tell)];
}

function trafficEntries(network: Network, outcome: Outcome): LogEntry[] {
  const loops = outcome.loops.flatMap(({ from, to, links, vlans }) => {
    const where = linkNames(network, links) + (countVlans(network.vlans) > 1 ? ` in ${vlanLabel(vlans)}` : '');
    const start = { at: from, what: styled('red', `A loop forms over ${where}`) };
    return to === null ? start : [start, { at: to, what: `The loop over ${where} is broken` }];
  });
  const updates = outcome.stationUpdates
    .filter(({ count }) => count)
    .map((burst) => ({
      at: burst.at,
      what: `${portLabel(network, burst)} sends ${counted(burst.count, 'station update')}`,
    }));
  return [...loops, ...updates];
}

function* eventList(network: Network, outcome: Outcome, options: RunTextOptions): Generator<Line> {
  const events = outcome.scenario.events
    .filter(({ at }) => at <= outcome.end)
    .map((event): LogEntry => ({ at: event.at, what: styled('bold', describeEvent(network, event)) }));
  if (outcome.scenario.cold) events.unshift({ at: 0, what: styled('bold', 'Every switch powers on') });
  const changes = portChanges(network, outcome, options);
  const redundancy = redundancyEvents(network, outcome)
    .slice(0, options.most)
    .map(({ at, text, cause }) => ({ at, what: text, why: cause }));
  const entries = [...events, ...redundancy, ...changes, ...trafficEntries(network, outcome).slice(0, options.most)];
  if (!entries.length) return;
  const margin = clock(outcome.end).length + 4;
  yield '';
  for (const { at, what, why = '' } of entries.sort((a, b) => a.at - b.at)) {
    yield [styled('cyan', clock(at).padStart(margin - 2)), '  ', what];
    for (const line of wrap(why, options.width - margin - 2)) yield [' '.repeat(margin + 2), styled('dim', line)];
  }
}

function pingSummary(network: Network, { ping, sent, received, outage, gaps }: PingResult): string {
  const route = `${stationLabel(network, ping.from)} -> ${stationLabel(network, ping.to)}`;
  if (!gaps.length) return `${route}: ${received} of ${sent} answered`;
  const open = gaps.some(({ healed }) => !healed) ? ', and still unanswered at the end' : '';
  return `${route}: ${received} of ${sent} answered, ${sent - received} lost; longest gap ${formatTime(outage)}${open}`;
}

function summaryRows(network: Network, outcome: Outcome): LinePart[][] {
  const {
    outage,
    healed,
    hostOutage,
    hostsHealed,
    convergence,
    isolated,
    isolatedVlans,
    isolatedHosts,
    loops,
    restless,
  } = outcome;
  const changing = listOf([...new Set(restless.map((port) => portLabel(network, port)))]);
  const unsettled = changing ? `never settles: ${changing} kept changing` : 'still changing when the run ends';
  const unhealed = (time: Time): LinePart => styled('red', `${formatTime(time)}, and not healed when the run ends`);
  const rows: LinePart[][] = [['Outage', healed ? formatTime(outage) : unhealed(outage)]];
  if (hostOutage || !hostsHealed)
    rows.push(['Host outage', hostsHealed ? hostOutageCell(outcome) : unhealed(hostOutage)]);
  rows.push(['Convergence', convergence === null ? styled('red', unsettled) : formatTime(convergence)]);
  const affected = describeAffected(network, outcome.affected);
  if (affected) rows.push(['Affected', affected]);
  const cableless = [
    isolated.length > 0 && switchNames(network, isolated),
    isolatedHosts > 0 && counted(isolatedHosts, 'host'),
  ].filter(Boolean);
  const scope = isolatedVlans.length ? ` in ${vlanLabel(isolatedVlans)}` : '';
  if (cableless.length)
    rows.push(['Isolated', styled('yellow', `${cableless.join(', with ')} (no cable left${scope})`)]);
  for (const { from, to, links } of loops.slice(0, 10)) {
    const until = to === null ? 'and never broken' : `to ${clock(to)}`;
    rows.push(['Loop', styled('red', `over ${linkNames(network, links)}, from ${clock(from)} ${until}`)]);
  }
  if (loops.length > 10) rows.push(['', `and ${loops.length - 10} more`]);
  return [...rows, ...outcome.pings.map((result) => ['Ping', pingSummary(network, result)])];
}

function comparisonTable(comparison: Comparison[]): Iterable<Line> {
  const longest = Math.max(1, ...comparison.map(longerOutage).filter(Number.isFinite));
  const withHosts = comparison.some(({ hostOutage, hostsHealed }) => hostOutage || !hostsHealed);
  const rows = comparison.map((row) => [
    row.label,
    outageCell(row),
    ...(withHosts ? [hostOutageCell(row)] : []),
    convergenceCell(row),
    styled('cyan', '#'.repeat(Math.round(BAR_WIDTH * Math.min(1, longerOutage(row) / longest)))),
    styled('red', row.loop ? 'loop' : ''),
  ]);
  const head = ['Compared', 'Outage', ...(withHosts ? ['Host outage'] : []), 'Convergence'];
  return table([head.map((text) => styled('bold', text)), ...rows], {
    indent: '  ',
    right: withHosts ? [1, 2, 3] : [1, 2],
  });
}

export function* runLines(network: Network, outcome: Outcome, options: RunTextOptions): Generator<Line> {
  yield [styled('bold', outcome.scenario.title)];
  for (const line of wrap(headline(network, outcome), options.width - 2)) yield `  ${line}`;
  if (options.most) yield* eventList(network, outcome, options);
  yield '';
  yield* table(summaryRows(network, outcome), { indent: '  ' });
  if (options.most) yield* topologyChangeLines(network, outcome, options);
  if (options.comparison) yield* ['', ...comparisonTable(options.comparison)];
  if (outcome.expectations.length) yield '';
  for (const verdict of outcome.expectations) yield verdictLine(verdict, '  ');
}
