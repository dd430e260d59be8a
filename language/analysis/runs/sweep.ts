// Every failure, one row each.
import { LimitError, MAX_SWEEP_FAILURES } from '../../network/limits.js';
import type { Network } from '../../network/model.js';
import { type Link } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import type { Scenario } from '../../network/scenario.js';
import { type LinkTarget } from '../../network/scenario.js';
import { lengthOf } from '../../network/time.js';
import { simulateLocally } from '../../simulation/shortcuts/local-run.js';
import { Connectivity } from '../connectivity/connectivity.js';
import { lastChangeOf, LINGER, measure } from './measures.js';
import type { Failure, FailureKind, SweepRow } from './outcome.js';

export interface SweepScope {
  kinds: readonly FailureKind[];
  /** With 2, every pair as well. */
  depth?: number;
}

/** What starts out down cannot fail, and is left out. */
export function listFailures(network: Network, { kinds, depth = 1 }: SweepScope): Failure[] {
  const singles: Failure = [];
  for (const kind of new Set(kinds)) {
    if (kind === 'switch')
      network.switches.forEach(
        ({ down }, index) => down || singles.push({ kind, target: { kind: 'switch', switch: index } }),
      );
    else for (const target of network.links.flatMap(cablesOf)) singles.push({ kind, target });
  }
  const count = singles.length + (depth > 1 ? (singles.length * (singles.length - 1)) / 2 : 0);
  if (count > MAX_SWEEP_FAILURES) {
    const [wanted, limit] = [count, MAX_SWEEP_FAILURES].map((number) => number.toLocaleString('en'));
    throw new LimitError(
      `This sweep has ${wanted} failures, and the limit is ${limit}. Sweep single failures, or fewer kinds.`,
    );
  }
  const failures = singles.map((single): Failure => [single]);
  if (depth < 2) return failures;
  const sameLink = ({ target: a }: Failure[0], { target: b }: Failure[0]): boolean =>
    a.kind === 'link' && b.kind === 'link' && a.link === b.link && (a.member ?? b.member) === (b.member ?? a.member);
  singles.forEach((first, index) => {
    for (const second of singles.slice(index + 1)) if (!sameLink(first, second)) failures.push([first, second]);
  });
  return failures;
}

/** A link; and each member of an EtherChannel, with the whole if that leads to one place. */
export function cablesOf({ down, channel = [], ends }: Link, link: number): LinkTarget[] {
  const members = channel.flatMap((cable, member): LinkTarget[] =>
    cable.down ? [] : [{ kind: 'link', link, member }],
  );
  const whole = channel.length ? members.length > 1 && ends.length === 2 : !down;
  return whole ? [{ kind: 'link', link }, ...members] : members;
}

export function failureScenario(network: Network, failure: Failure, title?: string): Scenario {
  const describe = ({ kind, target, from }: Failure[0]): string => {
    const sender = from === undefined ? '' : ` from ${targetName(network, { kind: 'switch', switch: from })}`;
    return `${kind === 'silence' ? 'silence' : 'fail'} ${targetName(network, target)}${sender}`;
  };
  return {
    title: title ?? failure.map(describe).join(', '),
    cold: false,
    events: failure.map(({ kind, target, from }) =>
      kind === 'silence' ? { kind, at: 0, target, from } : { kind: 'fail', at: 0, target },
    ),
    pings: [],
    expectations: [],
  };
}

export function sweepFailure(network: Network, failure: Failure): SweepRow {
  const run = simulateLocally(network, failureScenario(network, failure, ''));
  const connectivity = new Connectivity(network, run);
  const end = run.cutAt ?? lastChangeOf(run) + LINGER;
  return {
    failure,
    ...measure(run, connectivity),
    outage: connectivity.outage(end),
    hostOutage: lengthOf(connectivity.worstHostOutage(end)),
    loop: connectivity.hasLoop,
  };
}

/** What never ends comes first, then the longest outage of a switch or a host, then the one that most suffer from. */
export function worstFirst(a: SweepRow, b: SweepRow): number {
  return (
    Number(b.loop) - Number(a.loop) ||
    Number(a.healed) - Number(b.healed) ||
    Number(a.hostsHealed) - Number(b.hostsHealed) ||
    Number(b.convergence === null) - Number(a.convergence === null) ||
    Math.max(b.outage, b.hostOutage) - Math.max(a.outage, a.hostOutage) ||
    b.outage - a.outage ||
    sufferers(b) - sufferers(a) ||
    b.isolated.length - a.isolated.length ||
    (b.convergence ?? 0) - (a.convergence ?? 0)
  );
}

function sufferers({ affected }: SweepRow): number {
  return affected.switches + affected.hosts + affected.accessPorts;
}
