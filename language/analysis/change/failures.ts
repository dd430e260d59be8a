// The single failures that go otherwise after a change.
import type { Network } from '../../network/model.js';
import { targetName } from '../../network/names.js';
import { joinsSwitches, linkOf } from '../../network/ports.js';
import { isPerVlan } from '../../network/settings.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import { intersectVlans, subtractVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import { tagsAlike } from '../../simulation/engine/tree-plan.js';
import { actsOnWholePort } from '../../simulation/shortcuts/linked-trees.js';
import type { Failure, FailureKind, SweepRow } from '../runs/outcome.js';
import { listFailures, sweepFailure } from '../runs/sweep.js';
import { longerOutage, type Outages } from '../wording/outages.js';
import { type Match, memberKey, pairUp } from './match.js';
import type { Step } from './steps.js';
import type { Union } from './union.js';

export const SWEPT: FailureKind[] = ['link', 'switch'];

/** An outage hangs on the phase of the hellos, so a few link delays either way mean nothing. */
export const NOISE: Time = 20 * MILLISECOND;

export interface FailureResult extends Outages {
  loop: boolean;
  /** The switches that it leaves with no cable to the rest, by name. */
  isolated: string[];
}

export interface FailureChange {
  kind: FailureKind;
  target: string;
  /** Of a silence: the switch whose frames are lost. */
  sender?: string;
  /** Missing where that network lacks the link or switch. */
  from: FailureResult | undefined;
  to: FailureResult | undefined;
  /** `alike`: it differs by less than NOISE, or only one network has it and it is no worse than the old one's worst. */
  verdict: 'worse' | 'better' | 'alike';
  /** It now isolates a switch that it did not. */
  newSinglePoint: boolean;
}

/** The two networks to sweep. With `rest`, they have only the VLANs that the change can reach, and `rest` has the others. */
export interface Sweeps {
  sides: [Network, Network];
  rest?: Network;
}

/** Where each VLAN has a tree that ignores the others, those that the change does not reach need no comparing. */
export function sweepsFor(match: Match, { sides }: Union, steps: Step[]): Sweeps {
  const { before, after } = match;
  const whole: Sweeps = { sides: [before, after] };
  const targets = steps
    .flatMap(({ differences }) => differences)
    .map(({ kind, target }) => kind === 'settings' && target.kind === 'switch' && target);
  const keepsIds = after.switches.every(({ mac, ports }, sw) => {
    const old = before.switches[match.switches[sw] ?? -1];
    const cabled = ports.flatMap(({ link }, port) => (link === undefined ? [] : port));
    const order = cabled.map((port) => match.ports[sw][port] ?? NaN);
    return old?.mac === mac && order.every((port, i) => port > (order[i - 1] ?? -1));
  });
  if (!targets.every((target) => target !== false) || !keepsIds || ![before, after].every(hasSeparateTrees))
    return whole;
  const ports = targets.flatMap(({ switch: sw }) => sides.flatMap(({ switches }) => switches[sw].ports));
  const reached = unionVlans(...ports.map(({ vlans }) => vlans));
  const others = subtractVlans(before.vlans, reached);
  const [old, now] = [before, after].map((network) => only(network, reached));
  return others.length && old.vlans.length && now.vlans.length
    ? { sides: [old, now], rest: only(before, others) }
    : whole;
}

function hasSeparateTrees(network: Network): boolean {
  const couples = (sw: number, port: number): boolean => {
    const link = linkOf(network, { switch: sw, port });
    if (!link || !joinsSwitches(link)) return false;
    return network.switches[sw].ports[port].autoEdge || !tagsAlike(network, link) || actsOnWholePort(network, link);
  };
  // A sweep's clock is set by the hellos of all trees.
  return network.switches.every(
    ({ protocol, treeless, chassis, hello, ports }, sw) =>
      isPerVlan(protocol) &&
      protocol === network.switches[0].protocol &&
      !treeless.length &&
      !chassis &&
      !hello.length &&
      !ports.some((_, port) => couples(sw, port)),
  );
}

function only(network: Network, wanted: VlanSet): Network {
  const vlans = intersectVlans(network.vlans, wanted);
  const switches = network.switches.map((sw) => ({
    ...sw,
    vlans: intersectVlans(sw.vlans ?? vlans, vlans),
    ports: sw.ports.map((port) => ({ ...port, vlans: intersectVlans(port.vlans, vlans) })),
  }));
  return { ...network, vlans, switches, scenarios: [], expectations: [] };
}

export function sweepOf(
  network: Network,
  onProgress?: (done: number, total: number) => void,
  failures = listFailures(network, { kinds: SWEPT }),
): SweepRow[] {
  return failures.map((failure, done, { length }) => {
    onProgress?.(done, length);
    return sweepFailure(network, failure);
  });
}

function resultOf(rows: [Network, SweepRow][]): FailureResult {
  const all = rows.map(([, row]) => row);
  return {
    outage: Math.max(...all.map(({ outage }) => outage)),
    hostOutage: Math.max(...all.map(({ hostOutage }) => hostOutage)),
    healed: all.every(({ healed }) => healed),
    hostsHealed: all.every(({ hostsHealed }) => hostsHealed),
    loop: all.some(({ loop }) => loop),
    isolated: [...new Set(rows.flatMap(([own, { isolated }]) => isolated.map((sw) => own.switches[sw].name)))].sort(),
  };
}

/** `rows` are those of `sweeps.sides`. Worst first. */
export function failureChanges(match: Match, { rest }: Sweeps, rows: SweepRow[][]): FailureChange[] {
  const networks = [match.before, match.after];
  const keyOf = ({ failure: [{ target, from }] }: SweepRow, side: number): string => {
    const switchKey = (sw: number): string => `switch ${side ? match.switches[sw] : sw}`;
    if (target.kind === 'switch') return switchKey(target.switch);
    const { link, member } = target as Extract<Failure[0]['target'], { kind: 'link' }>;
    const cable =
      member === undefined ? '' : memberKey(networks[side].links[link], member, side ? match.ends[link] : undefined);
    return `link ${side ? match.links[link] : link} ${cable} ${from === undefined ? '' : switchKey(from)}`;
  };
  const found = pairUp(rows[0], rows[1], keyOf);
  const paired = new Set(found);
  const pairs = [
    ...rows[1].map((row, i) => [rows[0][found[i] ?? -1], row]),
    ...rows[0].filter((_, i) => !paired.has(i)).map((row) => [row, undefined]),
  ];
  const worst = rows[0]
    .filter(({ failure }) => SWEPT.includes(failure[0].kind))
    .map(longerOutage)
    .reduce((most, time) => (time < Infinity ? Math.max(most, time) : most), 0);
  const changes = pairs.flatMap((pair): FailureChange[] => {
    const results = (more: [Network, SweepRow][]): (FailureResult | undefined)[] =>
      pair.map((row, side) => row && resultOf([[networks[side], row], ...more]));
    const differ = ([a, b]: unknown[]): boolean => JSON.stringify(a) !== JSON.stringify(b);
    if (!differ(results([]))) return [];
    const [from, to] = results(rest && pair[0] ? [[match.before, sweepFailure(rest, pair[0].failure)]] : []);
    if (!differ([from, to])) return [];
    const side = pair[1] ? 1 : 0;
    const [{ kind, target, from: sw = -1 }] = pair[side]!.failure;
    const sender = networks[side].switches[sw]?.name;
    const newSinglePoint = !!to?.isolated.some((name) => !from?.isolated.includes(name));
    const verdict = newSinglePoint ? 'worse' : judge(from, to, worst);
    return [{ kind, target: targetName(networks[side], target), sender, from, to, verdict, newSinglePoint }];
  });
  const badness = ({ to }: FailureChange): number =>
    !to ? 0 : to.loop ? 3e15 : to.isolated.length ? 1e15 : Math.min(2e15, longerOutage(to));
  const verdicts = ['worse', 'better', 'alike'];
  return changes.sort((a, b) => verdicts.indexOf(a.verdict) - verdicts.indexOf(b.verdict) || badness(b) - badness(a));
}

function judge(from: FailureResult | undefined, to: FailureResult | undefined, worst: Time): FailureChange['verdict'] {
  if (!to) return 'alike';
  if (!from) return to.loop || longerOutage(to) > worst + NOISE ? 'worse' : 'alike';
  if (from.loop !== to.loop) return to.loop ? 'worse' : 'better';
  const isWorse = (a: FailureResult, b: FailureResult): boolean =>
    longerOutage(a) > longerOutage(b) + NOISE || (b.healed && (!a.healed || a.outage > b.outage + NOISE));
  // A wait is better than being cut off for good.
  if (from.isolated.length > to.isolated.length) return 'better';
  return isWorse(to, from) ? 'worse' : isWorse(from, to) ? 'better' : 'alike';
}
