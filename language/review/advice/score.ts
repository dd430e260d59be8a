// How a network fares over all its single failures, and whether one network fares better than another.
import { NOISE } from '../../analysis/change/failures.js';
import { type Score } from '../../analysis/change/result.js';
import { liveCables } from '../../analysis/connectivity/cables.js';
import type { Failure, SweepRow } from '../../analysis/runs/outcome.js';
import { runScenario, settle } from '../../analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure, worstFirst } from '../../analysis/runs/sweep.js';
import { describeEvent } from '../../analysis/wording/narrate/index.js';
import type { Network, PortRef } from '../../network/model.js';
import type { ScenarioEvent } from '../../network/scenario.js';
import { formatTime, MILLISECOND, SECOND, type Time } from '../../network/time.js';
import { treesOn } from '../../simulation/record/state.js';

export interface Swept {
  score: Score;
  /** In the order of `trials`, so that two networks with the same cables can be held side by side. */
  rows: SweepRow[];
}

type CaseKind = 'plain' | 'silent' | 'one-way';

interface FailureCase {
  group: CaseKind;
  /** Its row is the worst of these. */
  failures: Failure[];
}

/** A smaller gain is no reason to change a network. */
const WORTHWHILE = 500 * MILLISECOND;

function trials(network: Network): FailureCase[] {
  const { state } = settle(network);
  const listed = listFailures(network, { kinds: ['link', 'switch', 'silence'], depth: 1 }).map(
    (failure): FailureCase => ({
      group: failure[0].kind === 'silence' ? 'silent' : 'plain',
      failures: [failure],
    }),
  );
  // BPDUs flow away from designated ports, so that is the direction whose loss deceives a switch.
  const sends = ({ switch: sw, port }: PortRef): boolean =>
    network.switches[sw].protocol === 'none' ||
    treesOn(state, sw).some(({ bridges }) => bridges.get(sw)!.ports[port]?.role === 'designated');
  const cables = new Map(liveCables(network, state).map(({ link, ends }) => [link, ends]));
  const oneWay = network.links.flatMap(({ kind, ends }, link): FailureCase[] => {
    if (kind !== 'link' || ends.some((end) => end.kind === 'host')) return [];
    const senders = (cables.get(link) ?? []).filter(sends);
    const target = { kind: 'link', link } as const;
    return [{ group: 'one-way', failures: senders.map((end) => [{ kind: 'silence', target, from: end.switch }]) }];
  });
  return [...listed, ...oneWay];
}

const HARMLESS: SweepRow = {
  failure: [],
  convergence: 0,
  outage: 0,
  healed: true,
  hostOutage: 0,
  hostsHealed: true,
  affected: { switches: 0, hosts: 0, accessPorts: 0, vlans: [], hostVlans: [] },
  isolated: [],
  isolatedVlans: [],
  isolatedHosts: 0,
  rootMoved: false,
  dualActive: false,
  loop: false,
};

function run(network: Network, { failures }: FailureCase): SweepRow {
  const rows = failures.map((failure) => sweepFailure(network, failure));
  return rows.find(({ loop }) => loop) ?? rows.find(({ healed }) => !healed) ?? rows[0] ?? HARMLESS;
}

export function sweepAll(network: Network, onStep: (share: number) => void): Swept {
  const all = trials(network);
  const rows = all.map((trial, index) => {
    onStep(index / all.length);
    return run(network, trial);
  });
  return { rows, score: scoreOf(network, all, rows, hostWait(network)) };
}

export const TOO_LITTLE = 'It gains too little.';

/**
 * Sweeps a changed network, today's worst failures first. It stops with the reason as soon as a failure shows it to be
 * worse, or once it could not be `enough` even if all the remaining failures did no harm.
 */
export function sweepAgainst(
  network: Network,
  before: Swept,
  enough: (score: Score) => boolean,
  onStep: (share: number) => void,
): Swept | string {
  const all = trials(network);
  const wait = hostWait(network);
  const rows = all.map(() => HARMLESS);
  const order = [...all.keys()].sort((a, b) => worstFirst(before.rows[a], before.rows[b]));
  let nextReview = 1;
  for (const [done, index] of order.entries()) {
    onStep(done / all.length);
    if (done >= nextReview) {
      if (!enough(scoreOf(network, all, rows, wait))) return TOO_LITTLE;
      nextReview *= 1.2;
    }
    rows[index] = run(network, all[index]);
    const harm = newHarm(network, all[index].group, rows[index], before.rows[index], before.score);
    if (harm) return harm;
  }
  const score = scoreOf(network, all, rows, wait);
  return enough(score) ? { rows, score } : TOO_LITTLE;
}

function describeFailure(network: Network, { failure }: SweepRow): string {
  return describeEvent(network, failureScenario(network, failure).events[0]);
}

function newHarm(network: Network, group: CaseKind, row: SweepRow, old: SweepRow, today: Score): string | undefined {
  const when = (): string => `when ${describeFailure(network, row)}`;
  if (row.loop && !old.loop) return `It opens a loop ${when()}.`;
  if (!row.healed && old.healed) return `The network never heals ${when()}.`;
  if (!row.hostsHealed && old.hostsHealed && old.healed) return `Hosts stay cut off ${when()}.`;
  if (row.convergence === null && old.convergence !== null) return `The network never settles ${when()}.`;
  if (!old.healed) return undefined;
  const limit = { plain: today.worst, silent: today.silentWorst, 'one-way': Infinity }[group];
  if (row.outage > limit + (group === 'silent' ? NOISE : 0))
    return `The outage ${when()} is ${formatTime(row.outage - limit)} longer than today's worst.`;
  const excess = row.hostOutage - Math.max(today.worst, today.hostWorst);
  if (group === 'plain' && row.hostsHealed && excess > 0)
    return `Hosts are cut off ${when()} for ${formatTime(excess)} longer than today's worst.`;
  return undefined;
}

function scoreOf(network: Network, all: FailureCase[], rows: SweepRow[], hostWait: Time): Score {
  const outages = (group: CaseKind): Time[] =>
    rows.filter((row, i) => all[i].group === group && row.healed).map(({ outage }) => outage);
  const longest = (times: Time[]): Time => times.reduce((a, b) => Math.max(a, b), 0);
  const plain = outages('plain');
  return {
    worst: longest(plain),
    mean: Math.ceil(plain.reduce((a, b) => a + b, 0) / (plain.length || 1) / MILLISECOND) * MILLISECOND,
    hostWorst: longest(
      rows.filter((row, i) => all[i].group === 'plain' && row.hostsHealed).map((row) => row.hostOutage),
    ),
    silentWorst: longest(outages('silent')),
    unhealed: rows.filter(({ healed }) => !healed).length,
    loops: rows.filter(({ loop }) => loop).length,
    failures: rows.filter(({ failure }) => failure.length).length,
    unhealing: rows.filter(({ healed }) => !healed).map((row) => describeFailure(network, row)),
    looping: rows.filter(({ loop }) => loop).map((row) => describeFailure(network, row)),
    hostWait,
  };
}

/** Ports of managed switches with nothing but hosts on their link. */
export function hostPorts({ links, switches }: Network): (PortRef & { link: number })[] {
  return links.flatMap(({ ends }, link) => {
    const ports = ends.filter((end) => end.kind === 'port');
    const managed = ports.length === 1 && switches[ports[0].switch].protocol !== 'none';
    return managed ? [{ switch: ports[0].switch, port: ports[0].port, link }] : [];
  });
}

/** Unplugs every host, plugs them all in again, and times their ports. */
function hostWait(network: Network): Time {
  const ports = hostPorts(network).filter(({ link }) => !network.links[link].down);
  if (!ports.length) return 0;
  const back = network.switches.reduce((most, { debounce }) => Math.max(most, debounce), 0) + 2 * SECOND;
  const each = (kind: 'fail' | 'restore', at: Time): ScenarioEvent[] =>
    ports.map(({ link }) => ({ kind, at, target: { kind: 'link', link } }));
  const events = [...each('fail', 0), ...each('restore', back)];
  const { transitions } = runScenario(network, {
    title: 'Hosts plug in',
    cold: false,
    events,
    pings: [],
    expectations: [],
  });
  const links = new Set<number | undefined>(ports.map(({ link }) => link));
  const last = transitions.findLast(
    (step) => step.state === 'forwarding' && links.has(network.switches[step.switch].ports[step.port].link),
  );
  return Math.max(0, (last?.at ?? 0) - back);
}

export function isBetter(before: Score, after: Score): boolean {
  const shorter = (field: 'mean' | 'hostWorst' | 'silentWorst' | 'hostWait', by = WORTHWHILE): boolean =>
    before[field] - after[field] >= by;
  return (
    shortensWorst(before, after) ||
    shorter('mean', Math.max(WORTHWHILE / 5, before.mean / 20)) ||
    (before.hostWorst - before.worst >= WORTHWHILE && shorter('hostWorst')) ||
    shorter('silentWorst') ||
    shorter('hostWait') ||
    after.unhealed < before.unhealed ||
    after.loops < before.loops
  );
}

/** By what matters most: loops, then failures that never heal, then the worst outage. */
export function isSafer(before: Score, after: Score): boolean {
  const fewer = before.loops - after.loops || before.unhealed - after.unhealed;
  return fewer ? fewer > 0 : shortensWorst(before, after);
}

export function shortensWorst(before: Score, after: Score): boolean {
  return before.worst - after.worst >= WORTHWHILE;
}
