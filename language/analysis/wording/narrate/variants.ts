// Why a way of speeding spanning tree up helped in a run, or did not. Each sentence is read from what its rules did.
import { agree, listOf } from '../../../base/text.js';
import { portLabel, switchNames } from '../../../network/labels.js';
import type { Network } from '../../../network/model.js';
import { formatTime, SECOND } from '../../../network/time.js';
import type { Rule, Transition } from '../../../simulation/record/run.js';
import type { Comparison, VariantId } from '../../runs/compare.js';
import type { Outcome } from '../../runs/outcome.js';
import { hostsWaitLonger, longerOutage } from '../outages.js';

/** `parts` are what the outage's time went on, and `plain` is the same run under plain 802.1D. */
export function describeVariant(
  id: VariantId,
  network: Network,
  outcome: Outcome,
  parts: Comparison['parts'],
  plain?: Comparison,
): string {
  const spent = listOf(
    parts.map(({ label, time }) => `${formatTime(time)} ${label}`),
    Infinity,
  );
  const hosts = hostsWaitLonger(outcome) && outcome.hostsHealed && `Hosts wait ${formatTime(outcome.hostOutage)}.`;
  const stays = longerOutage(outcome) === Infinity && 'Someone stays cut off.';
  if (!plain) return [spent && `It takes ${spent}.`, hosts, stays].filter(Boolean).join(' ');
  const saved = longerOutage(plain) - longerOutage(outcome);
  const verdict =
    Math.abs(saved) < Infinity &&
    (saved >= SECOND
      ? `Saves ${formatTime(saved)}.`
      : saved <= -SECOND
        ? `Costs ${formatTime(-saved)} more.`
        : 'No gain.');
  const differs = Math.abs(saved) >= SECOND;
  const sentences = [
    (id === 'uplinkfast' || id === 'both') &&
      uplinkFast(network, outcome, differs && (id === 'uplinkfast' || !ruledBy(outcome, 'backbonefast').length)),
    (id === 'backbonefast' || id === 'both') && backboneFast(network, outcome, plain),
    id === 'rstp' && rapid(network, outcome, differs),
    verdict === 'No gain.' &&
      id !== 'rstp' &&
      ruledBy(outcome, 'uplinkfast', 'backbonefast').length > 0 &&
      unchanged(outcome),
    id === 'rstp' && outcome.outage >= SECOND && spent && `It still takes ${spent}.`,
  ];
  return [verdict, ...sentences, hosts, stays].filter(Boolean).join(' ');
}

function ruledBy({ transitions }: Outcome, ...rules: Rule[]): Transition[] {
  return transitions.filter(({ cause: { rule } }) => rule && rules.includes(rule));
}

function opened(network: Network, changes: Transition[]): string[] {
  return [...new Set(changes.filter(({ state }) => state === 'forwarding').map((port) => portLabel(network, port)))];
}

/** Why a feature that acted gained nothing. */
function unchanged(outcome: Outcome): string {
  return longerOutage(outcome) < SECOND
    ? 'The outage is under a second either way.'
    : 'That does not shorten the longest outage.';
}

/** `differs`: the outage is not that of plain 802.1D, and no other feature accounts for it. */
function uplinkFast(network: Network, outcome: Outcome, differs: boolean): string {
  const ports = opened(network, ruledBy(outcome, 'uplinkfast'));
  if (ports.length) return `UplinkFast lets ${listOf(ports)} forward with no listening or learning.`;
  const users = [...network.switches.keys()].filter((sw) => network.switches[sw].uplinkFast);
  if (!users.length) return 'UplinkFast is for an access switch with a blocked uplink, and there is none.';
  const holders = [...new Set(ruledBy(outcome, 'uplinkfast-hold').map((change) => change.switch))];
  if (holders.length)
    return `UplinkFast makes ${switchNames(network, holders)} hold a better uplink back before it becomes the root port.`;
  if (differs)
    return `No uplink is swapped: the difference comes from the priority and costs that UplinkFast raises on ${switchNames(network, users)}.`;
  return `UplinkFast acts when ${switchNames(network, users)} ${agree(users, 'swaps its', 'swap their')} root port for a blocked uplink, which this failure does not cause.`;
}

function backboneFast(network: Network, outcome: Outcome, plain: Comparison): string {
  const actors = [...new Set(ruledBy(outcome, 'backbonefast').map((change) => change.switch))];
  if (actors.length)
    return `With BackboneFast, an inferior BPDU lets ${switchNames(network, actors)} skip max age, but not listening and learning.`;
  return plain.parts.some(({ label }) => label.includes('max age'))
    ? 'BackboneFast skips max age only on an inferior BPDU, and none arrives in time.'
    : 'BackboneFast only skips max age, and this outage has no such wait.';
}

function rapid(network: Network, outcome: Outcome, differs: boolean): string {
  const [agreed, roots, edges] = (['agreement', 'rapid-root', 'auto-edge'] as const).map((rule) =>
    opened(network, ruledBy(outcome, rule)),
  );
  const clauses = [
    roots.length && `${listOf(roots)} ${agree(roots, 'takes', 'take')} over as root port at once`,
    agreed.length && `${listOf(agreed)} ${agree(agreed, 'forwards', 'forward')} on an agreement, not a timer`,
    edges.length &&
      `${listOf(edges)} ${agree(edges, 'hears no BPDU and becomes an edge port', 'hear no BPDU and become edge ports')}`,
  ].filter(Boolean);
  if (clauses.length) return `${clauses.join(', and ')}.`;
  return differs
    ? 'No port gets an agreement or has a spare way to the root, but RSTP waits on other timers.'
    : 'No port can forward early: none gets an agreement or has a spare way to the root.';
}
