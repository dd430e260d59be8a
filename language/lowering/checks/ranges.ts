// Checks of values that depend on the protocol, or on each other.
import { type Fix, type Place } from '../../network/diagnostic.js';
import { PRIORITY_STEP } from '../../network/macros.js';
import type { Network, PerTree, Port, Switch, TreeValue } from '../../network/model.js';
import { bridgeTimers, DEFAULT_TIMERS, givenFor, isPerVlan, type Timers } from '../../network/settings.js';
import { SECOND, type Time } from '../../network/time.js';
import { hasVlan } from '../../network/vlans.js';
import { listed } from '../../syntax/messages.js';
import { comparePlaces } from '../../syntax/text/places.js';
import { writeTime } from '../../syntax/vocabulary/values.js';
import type { Reporter } from '../reporter.js';
import { inTree, treesOf, vlanTrees } from '../settings/trees.js';

const PORT_PRIORITY_STEP = 16;

/** Bridge and port IDs as 802.1D-1998 has them, with no bits given over to a tree or a longer port number. */
function hasOldIds(sw: Switch): boolean {
  return sw.protocol === 'stp' || sw.protocol === 'none' || (isPerVlan(sw.protocol) && !sw.extendedId);
}

export function checkSwitchRanges(network: Network, sw: Switch, report: Reporter): void {
  if (sw.protocol === 'none') return;
  if (!hasOldIds(sw)) {
    const reason =
      sw.protocol === 'rstp'
        ? 'real switches take no other'
        : `the ${sw.protocol === 'mst' ? 'instance' : 'VLAN'} number is added to it, and "show spanning-tree" prints the sum`;
    const message = `Under ${sw.protocol} the priority must be a multiple of ${PRIORITY_STEP}: ${reason}.`;
    checkSteps(sw.priority, PRIORITY_STEP, message, sw.protocol === 'rstp' ? 'warning' : 'error', report);
  } else checkCopiedPriorities(network, sw, report);
  if (sw.hello.length || sw.maxAge.length || sw.forwardDelay.length) checkTimers(network, sw, report);
}

/** `show spanning-tree` prints 32769 for the default priority in VLAN 1, and textbooks print that. */
function checkCopiedPriorities({ vlans }: Network, sw: Switch, report: Reporter): void {
  for (const { value, place, macro } of sw.priority) {
    const vlan = value % PRIORITY_STEP;
    if (!place || macro || value < PRIORITY_STEP || !hasVlan(vlans, vlan)) continue;
    const base = value - vlan;
    const message = `"show spanning-tree" prints ${value} for priority ${base} in VLAN ${vlan}. As written, it loses to every switch with ${base}. If it was copied from there, use ${base}.`;
    report.note('info', 'priority-step', message, place, [changeTo(`${base}`, place, report)]);
  }
}

function changeTo(value: string, place: Place, report: Reporter): Fix {
  const text = report.lines.slice(place).replace(/\d{1,1000}$/, value);
  return { title: `Change to ${value}`, edits: [{ place, text }] };
}

export function checkPortRanges(sw: Switch, port: Port, report: Reporter): void {
  if (!port.priority.length || hasOldIds(sw)) return;
  const message = `Under ${sw.protocol} a port's priority must be a multiple of ${PORT_PRIORITY_STEP}, up to 240.`;
  checkSteps(port.priority, PORT_PRIORITY_STEP, message, 'error', report);
}

function checkSteps(
  values: PerTree,
  step: number,
  message: string,
  severity: 'error' | 'warning',
  report: Reporter,
): void {
  for (const { value, place, macro } of values) {
    if (value % step === 0 || !place) continue;
    const below = value - (value % step);
    const choices = [below, below + step].filter((choice) => choice < 16 * step).map(String);
    const fixes = choices.map((choice) => changeTo(choice, place, report));
    report.note(
      severity,
      'priority-step',
      `${message} Use ${listed(choices, 'or')}.`,
      place,
      macro ? undefined : fixes,
    );
  }
}

function extremes(sw: Switch, timer: keyof Timers): { least: Time; most: Time } {
  let [least, most] = [DEFAULT_TIMERS[timer], DEFAULT_TIMERS[timer]];
  for (const { value } of sw[timer]) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return { least, most };
}

/** 802.1D-1998 8.10.2. Only a warning: IOS accepts such timers, and what they do is worth simulating. */
function checkTimers(network: Network, sw: Switch, report: Reporter): void {
  // If even the extreme values agree, so do those of every tree.
  const [hello, maxAge, forwardDelay] = [extremes(sw, 'hello'), extremes(sw, 'maxAge'), extremes(sw, 'forwardDelay')];
  if (maxAge.most <= 2 * (forwardDelay.least - SECOND) && maxAge.least >= 2 * (hello.most + SECOND)) return;

  for (const tree of treesOf(network, sw, () => vlanTrees(network.vlans, [sw.hello, sw.maxAge, sw.forwardDelay]))) {
    if (tree.kind === 'mst') continue;
    const { hello, maxAge, forwardDelay } = bridgeTimers(sw, tree);
    const complain = (other: PerTree, message: string): void => {
      const given = [givenFor(sw.maxAge, tree), givenFor(other, tree)].filter((entry): entry is TreeValue => !!entry);
      const last = given.sort((a, b) => comparePlaces(b.place!, a.place!))[0];
      const where = given.some((entry) => entry.vlans) ? inTree(tree) : '';
      report.warning('timer-relation', `max-age ${writeTime(maxAge)}${where} ${message}`, last.place!);
    };
    const [least, most] = [2 * (hello + SECOND), 2 * (forwardDelay - SECOND)];
    if (maxAge > most) {
      const needed = Math.ceil(maxAge / 2 / SECOND + 1) * SECOND;
      complain(
        sw.forwardDelay,
        `is more than 2 × (forward-delay ${writeTime(forwardDelay)} − 1s), so a port can forward while stale information is still about, and close a loop. Lower max-age to ${writeTime(most)}, or raise forward-delay to ${writeTime(needed)}.`,
      );
    }
    if (maxAge < least)
      complain(
        sw.hello,
        `is less than 2 × (hello ${writeTime(hello)} + 1s), so one lost BPDU can age out the root. Raise max-age to ${writeTime(least)}, or lower hello.`,
      );
  }
}
