// What the worst outage's time went on, read from the chain of transitions that ended it.
import { groupBy } from '../../../base/collections.js';
import type { Network } from '../../../network/model.js';
import { isRapid } from '../../../network/settings.js';
import { MILLISECOND, type Time } from '../../../network/time.js';
import type { TimerName, Transition } from '../../../simulation/record/run.js';
import type { Outage, Outcome } from '../../runs/outcome.js';
import { heldPhrase } from '../holds.js';
import { stateWord } from '../words.js';
import { describeEvent, switchAt } from './event.js';

export interface OutagePart {
  from: Time;
  to: Time;
  /** To follow a duration: `waiting for max age`, `listening`. */
  label: string;
}

const WAITING = 'waiting for BPDUs';
const CIRCLING = 'while stale BPDUs circled (count to infinity)';
const RESTLESS_CHANGES = 6;
/** A BPDU that comes later than this was not an answer: it waited for a hello or a hold timer. */
const PROMPT = 100 * MILLISECOND;

const TIMERS: Record<Exclude<TimerName, 'forward-delay'>, string> = {
  'max-age': 'waiting for max age',
  'missed-hellos': 'waiting for three missed hellos',
  'recent-root': 'waiting for the old root port to stop',
  'recent-backup': 'waiting out the backup port timer',
  'uplinkfast-hold': "in UplinkFast's hold",
  inconsistency: 'waiting for an inconsistency to clear',
  recovery: 'waiting for error-disable recovery',
  'bridge-assurance': 'waiting for Bridge Assurance',
  'edge-delay': 'waiting to become an edge port',
  udld: 'waiting for UDLD',
  lacp: 'waiting for LACP',
  'keepalive-hold': 'waiting for keepalives',
  'delay-restore': 'waiting for delay-restore',
  'auto-recovery': 'waiting for auto-recovery',
  other: 'waiting for a timer',
};

/** The parts added up by their labels. Milliseconds beside a wait of seconds are lost in rounding. */
export function timeSpent(network: Network, outcome: Outcome): { label: string; time: Time }[] {
  return [...groupBy(outageParts(network, outcome), ({ label }) => label)]
    .map(([label, stretches]) => ({ label, time: stretches.reduce((sum, { from, to }) => sum + to - from, 0) }))
    .filter(({ time }) => time >= Math.min(outcome.outage / 100, 50_000));
}

/** In order, covering the whole outage; empty if there was none, or no transition ended it. */
export function outageParts(network: Network, outcome: Outcome): OutagePart[] {
  const { worst, transitions } = outcome;
  if (worst?.endedBy === undefined) return [];
  const parts: OutagePart[] = [];
  let cursor = worst.to;
  const spend = (since: Time, label: string): void => {
    const from = Math.max(since, worst.from);
    if (from >= cursor) return;
    const later = parts.at(-1);
    if (later?.label === label) later.from = from;
    else parts.push({ from, to: cursor, label });
    cursor = from;
  };

  for (let index: number | undefined = worst.endedBy; index !== undefined && cursor > worst.from;) {
    const step: Transition = transitions[index];
    const { trigger } = step.cause;
    spend(step.at, WAITING);
    if (trigger.kind === 'timer' && trigger.timer === 'forward-delay') {
      const sw = switchAt(network, outcome.scenario, step.switch, step.at);
      const entered = enteredState(transitions, index);
      spend(entered === undefined ? trigger.since : transitions[entered].at, stateWord(sw, step.previous.state));
      index = entered;
      continue;
    }
    const after = latestCause(transitions, index);
    const event = outcome.scenario.events.findLast(({ at }) => at <= step.at);
    const since = after === undefined ? (event?.at ?? worst.from) : transitions[after].at;
    // A timer or a hold accounts only for the time since it began.
    spend(Math.max(since, startOfWait(transitions, index)), waitBefore(step, step.at - since));
    spend(since, WAITING);
    if (after === undefined && event) spend(worst.from, `before ${describeEvent(network, event)}`);
    index = after;
  }
  spend(worst.from, WAITING);
  const circling = countsToInfinity(network, outcome, worst, transitions[worst.endedBy].tree);
  return parts.reverse().map((part) => (circling && part.label === WAITING ? { ...part, label: CIRCLING } : part));
}

/**
 * With no further event, rapid switches keep finding new ways to the root, paced by the transmit limit, or go back to
 * a root that has no power.
 */
function countsToInfinity(network: Network, outcome: Outcome, { from, to }: Outage, tree: number): boolean {
  const { rootChanges, scenario, powerChanges } = outcome;
  if (scenario.cold || scenario.events.some(({ at }) => at > from && at <= to)) return false;
  const since = scenario.events.findLast(({ at }) => at <= from)?.at ?? 0;
  const changes = rootChanges.filter(
    ({ at, tree: own, switch: sw }) =>
      own === tree && at >= since && at <= to && isRapid(switchAt(network, scenario, sw, at).protocol),
  );
  const isOff = (sw: number): boolean =>
    powerChanges.findLast((change) => change.switch === sw && change.at <= since)?.on === false;
  return (
    changes.some(({ at, root }) => at > since + PROMPT && root.mac === undefined && isOff(root.switch)) ||
    [...groupBy(changes, (change) => change.switch).values()].some(
      (own) => own.length >= RESTLESS_CHANGES && own.at(-1)!.at - own[0].at > PROMPT,
    )
  );
}

/** The transition that led to this one, or the end of its port's hold if that came later. */
function latestCause(transitions: Transition[], index: number): number | undefined {
  const { after } = transitions[index].cause;
  const entered = enteredState(transitions, index) ?? -1;
  return entered > (after ?? -1) && transitions[entered].previous.held && !transitions[entered].held ? entered : after;
}

/** When the timer started, or the hold began, that a transition ends. */
function startOfWait(transitions: Transition[], index: number): Time {
  const { tree, switch: sw, port, previous, cause } = transitions[index];
  if (cause.trigger.kind === 'timer') return cause.trigger.since;
  if (!previous.held) return -Infinity;
  const began = transitions.findLast(
    (step, i) =>
      i < index &&
      step.port === port &&
      step.switch === sw &&
      step.tree === tree &&
      step.previous.held !== previous.held,
  );
  return began?.at ?? -Infinity;
}

/** The transition that put a port into the state that it leaves here. A change of role on the way keeps the timer. */
function enteredState(transitions: Transition[], leaving: number): number | undefined {
  const { tree, switch: sw, port } = transitions[leaving];
  for (let index = leaving - 1; index >= 0; index--) {
    const step = transitions[index];
    if (step.port !== port || step.switch !== sw || step.tree !== tree) continue;
    // A rapid port waits as discarding from when it stops being blocked for its role or by a hold.
    const freed = step.previous.held || step.previous.role === 'alternate' || step.previous.role === 'backup';
    if (step.state !== step.previous.state || freed) return index;
  }
  return undefined;
}

function waitBefore({ cause: { trigger, rule }, previous }: Transition, waited: Time): string {
  if (previous.held?.includes('vpc-resync')) return 'while the legs resynced';
  if (trigger.kind === 'timer' && trigger.timer !== 'forward-delay') return TIMERS[trigger.timer];
  if (trigger.kind === 'carrier') return trigger.up ? 'waiting for carrier' : 'noticing the lost carrier';
  if (previous.held) return heldPhrase(previous.held);
  if (waited > PROMPT) return WAITING;
  if (rule === 'backbonefast') return 'on the root link query';
  return trigger.kind === 'frame' && trigger.frame !== 'config' ? 'on proposal and agreement' : 'passing BPDUs';
}
