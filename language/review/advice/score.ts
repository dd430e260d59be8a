// How a network fares over all its single failures, and whether one network fares better than another.
import { liveCables } from '../../analysis/connectivity/cables.js';
import type { Failure, SweepRow } from '../../analysis/runs/outcome.js';
import { runScenario, settle } from '../../analysis/runs/scenario.js';
import { failureScenario, listFailures, sweepFailure } from '../../analysis/runs/sweep.js';
import { describeEvent } from '../../analysis/wording/narrate/index.js';
import type { Network, PortRef } from '../../network/model.js';
import type { ScenarioEvent } from '../../network/scenario.js';
import { formatTime, MILLISECOND, SECOND, type Time } from '../../network/time.js';

export interface Score {
  /** The longest and the mean outage over the link and switch failures that heal, as `sweep` lists them. */
  worst: Time;
  mean: Time;
  /** The longest outage when a link goes silent. */
  silentWorst: Time;
  /** Of all `failures`, one-way links included: those that never heal, and those that open a loop. */
  unhealed: number;
  loops: number;
  failures: number;
  /** The longest that a host waits for its port to forward after plugging in. */
  hostWait: Time;
}

export interface Swept {
  score: Score;
  /** In the order of `trials`, so that two networks with the same cables can be held side by side. */
  rows: SweepRow[];
}

type Group = 'plain' | 'silent' | 'one-way';

interface Trial {
  group: Group;
  /** Its row is the worst of these. */
  failures: Failure[];
}

/** A silent failure's outage hangs on the phase of the hellos, so a few link delays either way mean nothing. */
const NOISE = 20 * MILLISECOND;
/** A smaller gain is no reason to change a network. */
const WORTHWHILE = 500 * MILLISECOND;

function trials(network: Network): Trial[] {
  const { state } = settle(network);
  const listed = listFailures(network, { kinds: ['link', 'switch', 'silence'], depth: 1 }).map((failure): Trial => ({
    group: failure[0].kind === 'silence' ? 'silent' : 'plain',
    failures: [failure],
  }));
  // BPDUs flow away from designated ports, so that is the direction whose loss deceives a switch.
  const sends = ({ switch: sw, port }: PortRef): boolean =>
    network.switches[sw].protocol === 'none' ||
    state.trees.some(({ bridges }) => bridges.get(sw)?.ports[port]?.role === 'designated');
  const cables = new Map(liveCables(network, state).map(({ link, ends }) => [link, ends]));
  const oneWay = network.links.flatMap(({ kind, ends }, link): Trial[] => {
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
  loop: false,
};

function run(network: Network, { failures }: Trial): SweepRow {
  const rows = failures.map((failure) => sweepFailure(network, failure));
  return rows.find(({ loop }) => loop) ?? rows.find(({ healed }) => !healed) ?? rows[0] ?? HARMLESS;
}

export function sweepAll(network: Network, onStep: (share: number) => void): Swept {
  const all = trials(network);
  const rows = all.map((trial, index) => {
    onStep(index / all.length);
    return run(network, trial);
  });
  return { rows, score: scoreOf(network, all, rows) };
}

/** Sweeps a changed network, and stops with the reason at the first failure that shows it to be worse. */
export function sweepAgainst(network: Network, before: Swept, onStep: (share: number) => void): Swept | string {
  const all = trials(network);
  const rows: SweepRow[] = [];
  for (const [index, trial] of all.entries()) {
    onStep(index / all.length);
    const [row, old] = [run(network, trial), before.rows[index]];
    const when = (): string => `when ${describeEvent(network, failureScenario(network, row.failure).events[0])}`;
    if (row.loop && !old.loop) return `It opens a loop ${when()}.`;
    if (!row.healed && old.healed) return `The network never heals ${when()}.`;
    if (row.convergence === null && old.convergence !== null) return `The network never settles ${when()}.`;
    const limit = { plain: before.score.worst, silent: before.score.silentWorst, 'one-way': Infinity }[trial.group];
    if (old.healed && row.outage > limit + (trial.group === 'silent' ? NOISE : 0)) {
      return `The outage ${when()} is ${formatTime(row.outage - limit)} longer than today's worst.`;
    }
    rows.push(row);
  }
  return { rows, score: scoreOf(network, all, rows) };
}

function scoreOf(network: Network, all: Trial[], rows: SweepRow[]): Score {
  const outages = (group: Group): Time[] =>
    rows.filter((row, i) => all[i].group === group && row.healed).map(({ outage }) => outage);
  const longest = (times: Time[]): Time => times.reduce((a, b) => Math.max(a, b), 0);
  const plain = outages('plain');
  return {
    worst: longest(plain),
    mean: Math.ceil(plain.reduce((a, b) => a + b, 0) / (plain.length || 1) / MILLISECOND) * MILLISECOND,
    silentWorst: longest(outages('silent')),
    unhealed: rows.filter(({ healed }) => !healed).length,
    loops: rows.filter(({ loop }) => loop).length,
    failures: rows.filter(({ failure }) => failure.length).length,
    hostWait: hostWait(network),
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

function gains(before: Score, after: Score): string[] {
  const shorter = (label: string, field: keyof Score, by = WORTHWHILE): string | false =>
    before[field] - after[field] >= by && `${label} ${formatTime(before[field])} → ${formatTime(after[field])}`;
  const fewer = (label: string, field: keyof Score): string | false =>
    after[field] < before[field] && `failures that ${label} ${before[field]} → ${after[field]}`;
  return [
    shorter('worst outage', 'worst'),
    shorter('mean outage', 'mean', Math.max(WORTHWHILE / 5, before.mean / 20)),
    shorter('worst outage on a silent link', 'silentWorst'),
    fewer('never heal', 'unhealed'),
    fewer('open a loop', 'loops'),
    shorter("a host's wait at plug-in", 'hostWait'),
  ].filter((gain) => gain !== false);
}

export function isBetter(before: Score, after: Score): boolean {
  return gains(before, after).length > 0;
}

/** By what matters most: loops, then failures that never heal, then the worst outage. */
export function isSafer(before: Score, after: Score): boolean {
  const fewer = before.loops - after.loops || before.unhealed - after.unhealed;
  return fewer ? fewer > 0 : shortensWorst(before, after);
}

export function shortensWorst(before: Score, after: Score): boolean {
  return before.worst - after.worst >= WORTHWHILE;
}

/** `worst outage 48 s → 30 s, mean outage 18 s → 12 s`. It always begins with the worst outage. */
export function describeGain(before: Score, after: Score): string {
  const found = gains(before, after);
  if (!shortensWorst(before, after)) found.unshift(`worst outage stays ${formatTime(after.worst)}`);
  return found.join(', ');
}
