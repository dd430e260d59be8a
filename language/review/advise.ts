// Advice that is simulated: each change is made to the text, compiled and swept, alone and then with the others.
import { type IosLines, type RolloutPlan, type Score } from '../analysis/change/result.js';
import type { Outcome } from '../analysis/runs/outcome.js';
import { groupBy } from '../base/collections.js';
import { compile, type Compiled } from '../lowering/compile.js';
import type { Diagnostic, Fix } from '../network/diagnostic.js';
import type { Network } from '../network/model.js';
import type { Expectation } from '../network/scenario.js';
import { applyEdits } from '../syntax/editing/edit.js';
import { iosLines } from '../vendors/ios/write/changes.js';
import { featureCommand } from '../vendors/ios/write/commands.js';
import { propose, withoutAccessPorts, type ChangeId, type Proposal } from './advice/proposals.js';
import { isBetter, isSafer, shortensWorst, sweepAgainst, sweepAll, TOO_LITTLE, type Swept } from './advice/score.js';
import { changeBetween, planRollout, type Effort } from './change/plan.js';
import { check, type Checked } from './check.js';

export { CHANGE_IDS, type ChangeId } from './advice/proposals.js';

export interface Change {
  id: ChangeId;
  title: string;
  why: string;
  /** The file as it is, and with this change alone. */
  before: Score;
  after: Score;
  ios: IosLines[];
  /** Of this change alone. */
  rollout: RolloutPlan;
  edits: Fix['edits'];
  /** It is among those that `Advice.text` has. If not, it is an alternative to them. */
  applied: boolean;
}

export interface Advice {
  before: Score;
  /** With all the applied changes together. */
  after: Score;
  rollout: RolloutPlan;
  /** Best first. */
  changes: Change[];
  rejected: { title: string; reason: string }[];
  /** Expectations about a moment of today's recovery, which no longer hold in `text`. */
  outdated: { text: string; line: number }[];
  edits: Fix['edits'];
  text: string;
}

export interface AdviceOptions {
  /** Changes not to try. */
  skip?: readonly ChangeId[];
  /** The text, where the caller has compiled it already. */
  compiled?: Compiled;
  /** `done` counts sweeps, with fractions. `total` can grow. */
  onProgress?(done: number, total: number, title: string): void;
}

interface Edited {
  text: string;
  compiled: Compiled;
}

interface Trial extends Swept {
  text: string;
  checked: Checked;
}

/** Each change gets a rollout, so each gets a shorter search than in a review. */
const BRIEF: Effort = { search: 150_000, steps: 100_000, wayBack: false };

/** What each change makes pointless. */
const REPLACES: Partial<Record<ChangeId, ChangeId[]>> = {
  root: ['backup-root'],
  rapid: ['backbonefast', 'uplinkfast', 'timers'],
};

/** Undefined if the text has errors other than failed expectations. */
export function advise(text: string, options: AdviceOptions = {}): Advice | undefined {
  const checked = check(options.compiled ?? text);
  const { network } = checked;
  if (!network || !checked.settled) return undefined;
  options.onProgress?.(0, 1, 'Looking for changes');
  // A proposal is often previewed as it is then tried. Only the latest is kept, as each holds a settled network.
  let latest: Edited | undefined;
  const edited = (edits: Fix['edits']): Edited => {
    const changed = applyEdits(text, network, edits);
    return (latest = latest?.text === changed ? latest : { text: changed, compiled: compile(changed) });
  };
  const proposals = propose(network, (edits) => edited(edits).compiled.network, options.skip ?? []);
  let started = 0;
  const progress = (title: string): ((share: number) => void) => {
    const done = started++;
    let reported = -1;
    return (share) => {
      if (share - reported < 0.01) return;
      reported = share;
      options.onProgress?.(done + share, Math.max(2 * proposals.length + 3, started), title);
    };
  };
  const today: Trial = { text, checked, ...sweepAll(network, progress('The network as it is')) };
  const attempt = (
    title: string,
    edits: Fix['edits'],
    enough: (score: Score) => boolean = () => true,
  ): Trial | string => tryText(edited(edits), today, enough, progress(title));

  const rejected: Advice['rejected'] = [];
  const good: { proposal: Proposal; trial: Trial }[] = [];
  for (const first of proposals) {
    for (let proposal: Proposal | undefined = first; proposal;) {
      const trial = attempt(proposal.title, proposal.edits, isWorthwhile.bind(undefined, proposal, today.score));
      if (typeof trial === 'string') rejected.push({ title: proposal.title, reason: trial });
      else good.push({ proposal, trial });
      proposal = typeof trial === 'string' && trial !== TOO_LITTLE ? proposal.fallback : undefined;
      if (proposal?.includes && options.skip?.includes(proposal.includes)) break;
    }
  }

  const { plan, trial } = combine(good, today, attempt);
  const rollOut = (title: string, { checked: changed }: Trial): Pick<Change, 'ios' | 'rollout'> => {
    const report = progress(`Typing it: ${title}`);
    const change = changeBetween(network, changed.network!);
    return {
      ios: iosLines(...change.union.sides),
      rollout: planRollout(change, BRIEF, (done, total) => report(done / total)),
    };
  };
  const changes = good.map(({ proposal, trial: alone }): Change => {
    const { ios, rollout } = rollOut(proposal.title, alone);
    const { id, title, why, edits } = proposal;
    return {
      id,
      title,
      why,
      before: today.score,
      after: alone.score,
      ios: id === 'rapid' ? withEdgePorts(network, ios) : ios,
      rollout,
      edits,
      applied: plan.includes(proposal),
    };
  });
  return {
    before: today.score,
    after: trial.score,
    rollout: changes[good.findIndex((one) => one.trial === trial)]?.rollout ?? rollOut('all together', trial).rollout,
    changes: changes.sort((a, b) => Math.round((a.after.worst - b.after.worst) / 1e5) || a.after.mean - b.after.mean),
    rejected,
    outdated: newlyFailed(today.checked, trial.checked).map(({ text, place }) => ({ text, line: place.line })),
    edits: editsOf(plan),
    text: trial.text,
  };
}

/** A real switch has access ports even if the file names none, and they need PortFast first. It changes no modelled port. */
function withEdgePorts(network: Network, ios: IosLines[]): IosLines[] {
  const bare = new Set(withoutAccessPorts(network).map((sw) => network.switches[sw].name));
  return ios.flatMap(({ switches, lines }) =>
    [...groupBy(switches, (name) => bare.has(name))].map(([isBare, own]) => ({
      switches: own,
      lines: isBare ? [featureCommand('portfast default'), ...lines] : lines,
    })),
  );
}

function isWorthwhile({ needs }: Proposal, before: Score, after: Score): boolean {
  return needs === 'nothing' || (needs === 'shorter-worst' ? shortensWorst : isBetter)(before, after);
}

function editsOf(plan: Proposal[]): Fix['edits'] {
  return [...new Map(plan.flatMap(({ edits }) => edits).map((edit) => [JSON.stringify(edit), edit])).values()];
}

/** All that go together if that does as well as each alone; else one at a time, keeping each that still helps. */
function combine(
  good: { proposal: Proposal; trial: Trial }[],
  today: Trial,
  attempt: (title: string, edits: Fix['edits']) => Trial | string,
): { plan: Proposal[]; trial: Trial } {
  const fits = (plan: Proposal[], next: Proposal): boolean =>
    !plan.some(({ id }) => [next.id, next.includes].some((part) => part && REPLACES[id]?.includes(part)));
  const all = good.reduce<Proposal[]>((plan, { proposal }) => (fits(plan, proposal) ? [...plan, proposal] : plan), []);
  if (all.length > 1) {
    const trial = attempt('All changes together', editsOf(all));
    const members = good.filter(({ proposal }) => all.includes(proposal));
    if (typeof trial !== 'string' && !members.some((alone) => isSafer(trial.score, alone.trial.score)))
      return { plan: all, trial };
  }
  let best = { plan: [] as Proposal[], trial: today };
  for (const { proposal, trial: alone } of good) {
    if (!fits(best.plan, proposal)) continue;
    const plan = [...best.plan, proposal];
    const trial = best.plan.length ? attempt(`Adding: ${proposal.title}`, editsOf(plan)) : alone;
    if (typeof trial === 'string' || isSafer(trial.score, best.trial.score)) continue;
    if (proposal.id === 'portfast' || isWorthwhile(proposal, best.trial.score, trial.score)) best = { plan, trial };
  }
  return best;
}

/** The changed text swept, or why it will not do. */
function tryText(
  { text, compiled }: Edited,
  today: Trial,
  enough: (score: Score) => boolean,
  onStep: (share: number) => void,
): Trial | string {
  const checked = check(compiled);
  const fault = newFault(today.checked, checked);
  if (fault) return fault;
  const swept = sweepAgainst(checked.network as Network, today, enough, onStep);
  return typeof swept === 'string' ? swept : { ...swept, text, checked };
}

function newFault(before: Checked, after: Checked): string | undefined {
  const serious = ({ diagnostics }: Checked): Diagnostic[] =>
    diagnostics.filter(
      ({ severity, code }) => (severity === 'error' || severity === 'warning') && code !== 'expectation-failed',
    );
  const known = new Set(serious(before).map(({ code }) => code));
  const fresh = serious(after).find(
    ({ code, severity }) => !known.has(code) || (severity === 'error' && !after.settled),
  );
  if (fresh) return `It brings a new ${fresh.severity}: ${fresh.message}`;
  if (after.outcomes.length !== before.outcomes.length) return 'A scenario can no longer be run.';
  const worse = (outcome: Outcome, index: number): boolean =>
    outcome.loops.length > 0 && !before.outcomes[index].loops.length;
  const looping = after.outcomes.find(worse);
  if (looping) return `It opens a loop in the scenario "${looping.scenario.title}".`;
  const broken = newlyFailed(before, after).find(isRequirement);
  return broken && `It breaks "${broken.text}" on line ${broken.place.line}.`;
}

/** Those that held before and do not after, with their places in the text before. */
function newlyFailed(before: Checked, after: Checked): Expectation[] {
  const [old, now] = [before, after].map(({ settled, outcomes }) =>
    [settled!, ...outcomes].flatMap(({ expectations }) => expectations),
  );
  return old.filter(({ passed }, index) => passed && !now[index].passed).map(({ expectation }) => expectation);
}

/** Something that its author wants, rather than a record of how slow or broken the network is today. */
function isRequirement(expectation: Expectation): boolean {
  if (expectation.kind === 'reach') return expectation.reaches || expectation.at === undefined;
  if (expectation.kind === 'loop') return !expectation.loop;
  return expectation.at === undefined || (expectation.kind === 'port' && expectation.state === 'forwarding');
}
