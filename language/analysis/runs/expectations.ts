// Holds each `expect` against what happened.
import { ensure } from '../../base/collections.js';
import { linkNames, portLabel, stationLabel } from '../../network/labels.js';
import type { Network } from '../../network/model.js';
import type { Expectation, Station, TreePrefix } from '../../network/scenario.js';
import { formatExactTime, formatTime, type Time } from '../../network/time.js';
import { CST, treeOfVlan } from '../../network/tree-keys.js';
import { intersectVlans, listVlans, subtractVlans } from '../../network/vlans.js';
import { indexOfTree } from '../../simulation/engine/tree-plan.js';
import { Playback } from '../../simulation/record/playback.js';
import { stateAt } from '../../simulation/record/state-at.js';
import { treesOn, type Tree, type TreeState } from '../../simulation/record/state.js';
import type { Connectivity } from '../connectivity/connectivity.js';
import { dissenterFrom, type Moment } from '../connectivity/root-reach.js';
import { heldCondition } from '../wording/holds.js';
import { stateWord, treeLabel } from '../wording/words.js';
import type { Outcome, Verdict } from './outcome.js';

type Finding = Omit<Verdict, 'expectation'>;
type Of<Kind> = Extract<Expectation, { kind: Kind }>;

export function judge(
  network: Network,
  outcome: Outcome,
  connectivity: Connectivity,
  expectation: Expectation,
): Verdict {
  return { expectation, ...finding(network, outcome, connectivity, expectation) };
}

function finding(network: Network, outcome: Outcome, connectivity: Connectivity, expectation: Expectation): Finding {
  const { at } = expectation;
  if (at !== undefined && at > outcome.end)
    return { passed: false, actual: `the run ends at ${formatTime(outcome.end)}` };
  const playback = (): Playback => new Playback(network, outcome).advanceTo(at ?? Infinity);
  const moment = (): Moment => ({
    network,
    switches: playback().switches,
    state: at === undefined ? outcome.final : stateAt(outcome, at),
  });
  switch (expectation.kind) {
    case 'root':
      return judgeRoot(moment(), expectation);
    case 'port':
      return judgePort(moment(), expectation);
    case 'converged':
      return judgeConvergence(outcome, expectation.within);
    case 'outage':
      return judgeOutage(outcome.outage, outcome.healed, outcome, expectation.under, 'the outage is');
    case 'ping-outage':
      return judgePings(network, outcome, expectation);
    case 'reach': {
      const { from, to } = expectation;
      const reaches = connectivity.reaches(playback(), from, to);
      return {
        passed: reaches === expectation.reaches,
        actual: `${stationLabel(network, from)} ${reaches ? 'reaches' : 'cannot reach'} ${stationLabel(network, to)}`,
      };
    }
    case 'loop':
      return judgeLoop(network, outcome, expectation);
  }
}

/** The switch's trees that a prefix names, each with only the VLANs that were asked about. */
function treesAsked(
  { network, switches, state }: Moment,
  sw: number,
  { vlans, instance }: TreePrefix,
): readonly TreeState[] {
  const running = treesOn(state, sw);
  if (instance !== undefined) return running.filter(({ kind, number }) => kind !== 'vlan' && number === instance);
  if (!vlans) return running;
  if (running[0]?.kind === 'vlan')
    return running
      .map((tree) => ({ ...tree, vlans: intersectVlans(tree.vlans, vlans) }))
      .filter((tree) => tree.vlans.length);
  const ruling = new Set(
    listVlans(vlans).map((vlan) => indexOfTree(running, treeOfVlan(network, switches[sw], vlan) ?? CST)),
  );
  return running.filter((_, index) => ruling.has(index));
}

/** Each tree's answer, with equal answers folded; the wrong ones alone if there are any. */
function summarise({ switches, state }: Moment, sw: number, findings: (Finding & { tree: Tree })[]): Finding {
  const wrong = findings.filter(({ passed }) => !passed);
  const byAnswer = new Map<string, Tree[]>();
  for (const { actual, tree } of wrong.length ? wrong : findings) ensure(byAnswer, actual, () => []).push(tree);
  const several = state.trees.length > 1 || state.trees[0].vlans.some(([first, last]) => first !== 1 || last !== 1);
  const where = (trees: Tree[]): string => (several ? ` in ${treeLabel(trees, switches[sw].protocol === 'mst')}` : '');
  return { passed: !wrong.length, actual: [...byAnswer].map(([actual, trees]) => actual + where(trees)).join('; ') };
}

function absence({ network, switches, state }: Moment, sw: number): string {
  const { name } = network.switches[sw];
  if (!state.powered[sw]) return `${name} is off`;
  return switches[sw].protocol === 'none' ? `${name} runs no spanning tree` : `${name} runs no such tree`;
}

function judgeRoot(moment: Moment, expectation: Of<'root'>): Finding {
  const sw = expectation.switch;
  const nameOf = (index: number): string => moment.network.switches[index].name;
  const findings = treesAsked(moment, sw, expectation).map((tree) => {
    const dissenter = dissenterFrom(moment, tree, sw);
    if (!dissenter) return { tree, passed: true, actual: `${nameOf(sw)} is the root` };
    const root = nameOf(dissenter.root.switch);
    return {
      tree,
      passed: false,
      actual:
        dissenter.switch === sw ? `${root} is the root` : `${nameOf(dissenter.switch)} takes ${root} for the root`,
    };
  });
  return findings.length ? summarise(moment, sw, findings) : { passed: false, actual: absence(moment, sw) };
}

function judgePort(moment: Moment, expectation: Of<'port'>): Finding {
  const { network, switches, state } = moment;
  const { switch: sw, port: index } = expectation;
  const label = portLabel(network, expectation);
  const fits = (role: string | undefined, portState: string): boolean =>
    (expectation.role ?? role) === role && (expectation.state ?? portState) === portState;
  if (!state.powered[sw]) return { passed: fits('disabled', 'disabled'), actual: absence(moment, sw) };
  const unruled = expectation.vlans ?? intersectVlans(switches[sw].ports[index].vlans, network.vlans);
  if (switches[sw].protocol === 'none' || (unruled.length && !subtractVlans(unruled, switches[sw].treeless).length)) {
    const { link } = switches[sw].ports[index];
    const up =
      link !== undefined &&
      network.links[link].ends.some(
        (end, i) => end.kind === 'port' && end.switch === sw && end.port === index && state.wires[link][i].carrier,
      );
    return up
      ? { passed: fits(undefined, 'forwarding'), actual: `${label} is forwarding, with no role` }
      : { passed: fits('disabled', 'disabled'), actual: `${label} is disabled` };
  }

  const asked = treesAsked(moment, sw, expectation);
  // Its VLAN has no tree here if no port in it has a cable.
  const { link, vlans } = switches[sw].ports[index];
  const inUse = asked.some((tree) => tree.bridges.get(sw)!.ports[index]);
  if (
    link === undefined &&
    !inUse &&
    expectation.instance === undefined &&
    intersectVlans(vlans, expectation.vlans ?? vlans).length
  )
    return { passed: fits('disabled', 'disabled'), actual: `${label} is disabled` };
  const named = expectation.vlans !== undefined || expectation.instance !== undefined;
  const findings = asked.flatMap((tree) => {
    const port = tree.bridges.get(sw)!.ports[index];
    if (!port) return named ? [{ tree, passed: false, actual: `${label} carries nothing` }] : [];
    const words = port.role === 'disabled' ? 'disabled' : `${port.role} ${stateWord(switches[sw], port.state)}`;
    return [
      {
        tree,
        passed: fits(port.role, port.state),
        actual: `${label} is ${words}${port.held ? ` (${heldCondition(port.held)})` : ''}`,
      },
    ];
  });
  if (findings.length) return summarise(moment, sw, findings);
  return { passed: false, actual: asked.length ? `${label} carries no VLAN` : absence(moment, sw) };
}

/** Exact where rounding would make a near miss look like the limit itself. */
function timeBeside(time: Time, limit: Time): string {
  return formatTime(time) === formatTime(limit) ? formatExactTime(time) : formatTime(time);
}

function judgeConvergence({ convergence, scenario }: Outcome, within: Time): Finding {
  if (convergence === null)
    return {
      passed: false,
      actual: scenario.until === undefined ? 'it never settles' : 'it has not settled when the run ends',
    };
  return { passed: convergence <= within, actual: `it converges in ${timeBeside(convergence, within)}` };
}

function judgeOutage(outage: Time, healed: boolean, { scenario }: Outcome, under: Time, subject: string): Finding {
  if (!healed && scenario.until === undefined) return { passed: false, actual: `${subject} permanent` };
  return {
    passed: outage < under,
    actual: `${subject} ${timeBeside(outage, under)}${healed ? '' : ', and has not ended'}`,
  };
}

function judgePings(network: Network, outcome: Outcome, { from, to, under }: Of<'ping-outage'>): Finding {
  const same = (a: Station, b: Station): boolean => stationLabel(network, a) === stationLabel(network, b);
  const results = outcome.pings.filter(({ ping }) => same(ping.from, from) && same(ping.to, to));
  if (!results.length) return { passed: false, actual: 'no such ping is sent' };
  const worst = results.reduce((a, b) => (b.outage > a.outage ? b : a));
  return judgeOutage(
    worst.outage,
    worst.gaps.at(-1)?.healed ?? true,
    outcome,
    under,
    'the longest gap in the pings is',
  );
}

/** With a time it is about that moment; without, about the whole run. */
function judgeLoop(network: Network, { loops }: Outcome, { at, loop: wanted }: Of<'loop'>): Finding {
  const loop = loops.find(({ from, to }) => at === undefined || (from <= at && (to === null || at < to)));
  if (!loop) return { passed: !wanted, actual: 'there is no loop' };
  const span =
    loop.to === null
      ? `from ${formatTime(loop.from)} on`
      : `at ${formatTime(loop.from)}, for ${formatTime(loop.to - loop.from)}`;
  return { passed: wanted, actual: `there is a loop through ${linkNames(network, loop.links)} ${span}` };
}
