// A run in one sentence, and one more for each thing that went wrong besides.
import { groupBy } from '../../../base/collections.js';
import { agree, counted, listOf } from '../../../base/text.js';
import { linkNames, portLabel, stationLabel, switchNames, vlanLabel } from '../../../network/labels.js';
import type { Network } from '../../../network/model.js';
import { formatTime, lengthOf, type Time } from '../../../network/time.js';
import { countVlans } from '../../../network/vlans.js';
import type { Restless } from '../../../simulation/record/run.js';
import { wasCutShort, type Outage, type Outcome } from '../../runs/outcome.js';
import { heldPhrase } from '../holds.js';
import { inVlans } from '../words.js';
import { describeEvent, switchAt } from './event.js';
import { hostSentence, unseenSentence } from './hosts.js';
import { timeSpent } from './outage-parts.js';
import { explainLoss } from './pings.js';
import { dualActiveSentence, silentMemberSentence } from './redundancy.js';

export function headline(network: Network, outcome: Outcome): string {
  const { worst, restless } = outcome;
  const sentences = [
    loopSentence(network, outcome),
    dualActiveSentence(network, outcome),
    worst && outageSentence(network, outcome, worst),
    silentMemberSentence(network, outcome),
    isolationSentence(network, outcome),
    hostSentence(network, outcome),
    restless.length > 0 && `The network never settles: ${describeRestless(network, restless)}.`,
  ].filter(Boolean);
  if (!sentences.length) sentences.push(quietSentence(network, outcome));
  sentences.push(holdSentence(network, outcome), pingSentence(network, outcome), unseenSentence(network, outcome));
  return sentences.filter(Boolean).join(' ');
}

function isolationSentence(network: Network, { isolated, isolatedVlans }: Outcome): string {
  if (!isolated.length) return '';
  const names = `${switchNames(network, isolated)} ${agree(isolated, 'is', 'are')} isolated`;
  const left = `${agree(isolated, 'it has', 'they have')} no working link left to the rest of`;
  if (!isolatedVlans.length) return `${names}: ${left} the network.`;
  return `${names} in ${vlanLabel(isolatedVlans)}: ${left} ${countVlans(isolatedVlans) > 1 ? 'those VLANs' : 'that VLAN'}.`;
}

/** `C:p2 and D:p1 keep changing state` */
export function describeRestless(network: Network, restless: Restless[]): string {
  const inState = restless.filter(({ changing }) => changing === 'state');
  const ports = [...new Set((inState.length ? inState : restless).map((port) => portLabel(network, port)))];
  return `${listOf(ports)} ${agree(ports, 'keeps', 'keep')} changing ${inState.length ? 'state' : 'role'}`;
}

function quietSentence(network: Network, { transitions, convergence }: Outcome): string {
  if (!transitions.length) return 'No switch was cut off, and no port changed.';
  const rescues = transitions.filter(
    ({ state, cause: { rule } }) => state === 'forwarding' && (rule === 'uplinkfast' || rule === 'rapid-root'),
  );
  if (!rescues.length) {
    return `No switch was cut off${convergence ? `, and the ports settled in ${formatTime(convergence)}` : ''}.`;
  }
  const ports = listOf([...new Set(rescues.map((port) => portLabel(network, port)))]);
  const how = rescues.every(({ cause }) => cause.rule === 'uplinkfast') ? ' by UplinkFast' : '';
  return `No switch was cut off: ${ports} took over at once${how}.`;
}

/** The holds that began in this run and last to its end. */
function holdSentence(network: Network, { transitions, final, scenario, end }: Outcome): string {
  const lasting = transitions.filter(
    ({ held, previous, tree, switch: sw, port }) =>
      held && held !== previous.held && final.trees[tree].bridges.get(sw)?.ports[port]?.held === held,
  );
  return [...groupBy(lasting, ({ held }) => held!)]
    .map(([held, changes]) => {
      const ports = [...new Set(changes.map((port) => portLabel(network, port)))];
      const { recovery } = switchAt(network, scenario, changes[0].switch, end);
      const retried = transitions.some(
        ({ cause: { trigger }, previous }) =>
          previous.held === held && trigger.kind === 'timer' && trigger.timer === 'recovery',
      );
      const again = retried && recovery ? `, but for a try every ${formatTime(recovery)}` : '';
      return `${listOf(ports)} ${agree(ports, 'stays', 'stay')} ${heldPhrase(held)}${again}.`;
    })
    .join(' ');
}

function outageSentence(network: Network, outcome: Outcome, worst: Outage): string {
  const { switches } = worst;
  const names = switchNames(network, switches);
  const where = inVlans(network, worst.vlans);
  const cutOff = `${names} ${agree(switches, 'was', 'were')} cut off${where}`;
  if (!outcome.healed && worst.endedBy === undefined && worst.to >= outcome.end) {
    if (wasCutShort(outcome)) {
      return `${cutOff} from ${formatTime(worst.from)} until the run ended at ${formatTime(outcome.end)}.`;
    }
    const never = agree(switches, 'never recovers', 'never recover');
    return `${names} ${agree(switches, 'is', 'are')} cut off${where} from ${formatTime(worst.from)} on and ${never}.`;
  }
  const atPowerOn = outcome.scenario.cold && worst.from === 0;
  const length = formatTime(outcome.outage);
  const opening = atPowerOn ? `The network took ${length} from power-on to forward` : `${cutOff} for ${length}`;
  return `${opening}${spentOn(network, outcome)}.${stillApart(network, outcome)}`;
}

function spentOn(network: Network, outcome: Outcome): string {
  const parts = timeSpent(network, outcome);
  const ending = outcome.scenario.events.findLast(({ at }) => at === outcome.worst?.to);
  if (!parts.length && ending) return `, until ${describeEvent(network, ending)}`;
  if (parts.length === 1) return `, all of it ${parts[0].label}`;
  return parts.length ? `: ${parts.map(({ label, time }) => `${formatTime(time)} ${label}`).join(', ')}` : '';
}

function stillApart(network: Network, { healed, cutOffs }: Outcome): string {
  const switches = cutOffs.at(-1)?.switches;
  if (healed || !switches?.length) return '';
  return ` ${switchNames(network, switches)} ${agree(switches, 'is', 'are')} still cut off at the end.`;
}

function loopSentence(network: Network, outcome: Outcome): string {
  const { loops, end } = outcome;
  if (!loops.length) return '';
  const length = ({ from, to }: (typeof loops)[number]): Time => (to === null ? Infinity : to - from);
  const loop = loops.reduce((longest, other) => (length(other) > length(longest) ? other : longest));
  const where = `over ${linkNames(network, loop.links)}${inVlans(network, loop.vlans)}`;
  const times = new Set(loops.map(({ from }) => from)).size;
  const others = times > 1 ? ` (the longest of ${times})` : '';
  const start = formatTime(loop.from);
  if (loop.to !== null) return `A loop formed ${where} at ${start} and lasted ${formatTime(length(loop))}${others}.`;
  const fate = wasCutShort(outcome) ? `still stands when the run ends at ${formatTime(end)}` : 'never clears';
  return `A loop ${loop.from === 0 ? `stands ${where} from the start` : `forms ${where} at ${start}`} and ${fate}.`;
}

/** Where nobody was cut off, nothing else in the headline says why. */
function pingSentence(network: Network, outcome: Outcome): string {
  const { pings, worst, worstForHosts } = outcome;
  if (!pings.length) return '';
  const lossy = pings.filter(({ sent, received }) => received < sent).sort((a, b) => b.outage - a.outage);
  if (!lossy.length) return 'No ping was lost.';
  const losses = lossy.slice(0, 2).map(({ ping, sent, received }) => {
    const [from, to] = [ping.from, ping.to].map((station) => stationLabel(network, station));
    return `${from} lost ${sent - received} of ${counted(sent, 'ping')} to ${to}`;
  });
  if (lossy.length > 2) losses.push(`${counted(lossy.length - 2, 'other pair')} lost some too`);
  const [{ ping, losses: ways }] = lossy;
  const longest = ways.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
  if (!worst && !worstForHosts && !outcome.isolated.length && !outcome.isolatedHosts)
    losses[0] += `${ways.length > 1 ? ', mostly' : ''} because ${explainLoss(network, outcome, ping, longest).why}`;
  return `${losses.join('; ')}.`;
}
