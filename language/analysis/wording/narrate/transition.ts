// One change of a port: what it was, and why.
import { portLabel } from '../../../network/labels.js';
import type { Network, Switch } from '../../../network/model.js';
import { isRapid } from '../../../network/settings.js';
import { formatTime } from '../../../network/time.js';
import { type Held } from '../../../protocol/holds.js';
import type { BpduKind, Rule, Run, Transition, Trigger } from '../../../simulation/record/run.js';
import { describeDecision } from '../decision-words.js';
import { heldCondition, heldPhrase, heldReasons, isHold } from '../holds.js';
import { stateWord } from '../words.js';
import { switchAt } from './event.js';

const ROLES = {
  root: 'the root port',
  designated: 'designated',
  alternate: 'an alternate port',
  backup: 'a backup port',
  master: 'the master port',
};

/** `C:p2 becomes designated and starts listening`, without its tree or a full stop. */
export function describeTransition(network: Network, run: Run, transition: Transition): string {
  const { role, state, held, previous } = transition;
  const port = portLabel(network, transition);
  const word = stateWord(switchAt(network, run.scenario, transition.switch, transition.at), state);
  if (held && held !== previous.held) {
    return `${port} is ${heldPhrase(held)}${heldPhrase(held).includes(heldCondition(held)) ? '' : ` (${heldCondition(held)})`}`;
  }
  if (role === 'disabled')
    return `${port} ${previous.role === 'disabled' ? `is no longer ${heldCondition(previous.held!)}, but stays` : 'goes'} down`;
  if (previous.role === 'disabled') return `${port} comes up as ${role === 'designated' ? role : ROLES[role]}, ${word}`;
  const changes: string[] = [];
  if (previous.held && !held) changes.push(`is no longer ${heldCondition(previous.held)}`);
  if (role !== previous.role) changes.push(`becomes ${ROLES[role]}`);
  changes.push(state === previous.state ? `goes on ${word}` : `starts ${word}`);
  return `${port} ${changes.length > 2 ? `${changes.shift()}, ` : ''}${changes.join(' and ')}`;
}

/** One to three sentences: what the switch noticed, the mechanism, and the comparison. */
export function describeCause(network: Network, run: Run, transition: Transition): string {
  const { trigger, rule, decision } = transition.cause;
  const sw = switchAt(network, run.scenario, transition.switch, transition.at);
  const sentences = [noticed(network, sw, transition, trigger)];
  if (rule) sentences.push(mechanism(rule, transition));
  if (transition.role !== transition.previous.role && transition.role !== 'disabled' && !transition.held) {
    if (decision) sentences.push(describeDecision(network, decision));
    else if (!rule) sentences.push(uncontested(sw, transition));
  }
  return sentences.filter(Boolean).join(' ');
}

const RULES: Record<Exclude<Rule, Held>, string> = {
  uplinkfast: 'UplinkFast lets the best blocked uplink forward at once.',
  'uplinkfast-hold': 'UplinkFast keeps the better uplink blocked until its far end has had time to forward.',
  'uplinkfast-swap': 'UplinkFast swaps the two uplinks at once.',
  backbonefast: 'BackboneFast drops the stored BPDU without waiting for max age.',
  portfast: 'PortFast lets an edge port forward at once.',
  'auto-edge': 'It proposed and heard no BPDU, so it takes itself for an edge port and forwards.',
  'never-blocks': 'A peer link forwards at once.',
  'root-port-sync':
    'Sync: with a new root port, Rapid-PVST+ blocks its non-edge designated ports until each gets an agreement.',
  sync: 'Sync: the switch blocks its designated ports before it agrees to a proposal.',
  reroot: 'The old root port must stop before the new one forwards.',
  agreement: 'The neighbour agreed to its proposal, so there is no need to wait.',
  'rapid-root': 'A new root port forwards at once when the old one has stopped.',
  recovered: 'The reason to hold it is gone.',
};

function mechanism(rule: Rule, { role, state }: Transition): string {
  if (rule === 'agreement' && role === 'master') return 'A master port forwards once the other ports are in sync.';
  if (rule === 'uplinkfast' && state !== 'forwarding')
    return 'UplinkFast stops the old root port: only one uplink may forward.';
  return isHold(rule) ? heldReasons([rule]) : RULES[rule];
}

const FRAMES: Record<BpduKind, string> = {
  config: 'a BPDU',
  tcn: 'a topology change notification',
  rst: 'a BPDU',
  mst: 'a BPDU',
  'rlq-request': 'a root link query',
  'rlq-response': 'the answer to its root link query',
};

function noticed(network: Network, sw: Switch, transition: Transition, trigger: Trigger): string {
  const on = (port = transition.port): string => portLabel(network, { switch: transition.switch, port });
  switch (trigger.kind) {
    case 'power':
      return `${sw.name} ${trigger.on ? 'powered on' : 'lost power'}.`;
    case 'carrier':
      return `${on(trigger.port)} ${trigger.up ? 'gained' : 'lost'} carrier.`;
    case 'settings':
      return `The settings of ${sw.name} changed.`;
    case 'peer':
      return `${sw.name} acts with its peer.`;
    case 'members':
      return `An EtherChannel of ${sw.name} lost or gained a member, which changes its cost.`;
    case 'frame':
      if (trigger.from.switch === transition.switch && trigger.from.port === trigger.port)
        return `${on(trigger.port)} received its own BPDU.`;
      return `${on(trigger.port)} received ${FRAMES[trigger.frame]} from ${portLabel(network, trigger.from)}.`;
  }
  const waited = formatTime(transition.at - trigger.since);
  switch (trigger.timer) {
    case 'max-age':
      return `The BPDU stored on ${on(trigger.port)} reached max age, ${waited} after it arrived.`;
    case 'missed-hellos':
      return `${on(trigger.port)} missed three hellos, so its stored BPDU expired.`;
    case 'forward-delay':
      return isRapid(sw.protocol)
        ? `With no agreement to speed it up, its timer ran out after ${waited}.`
        : `The forward delay (${waited}) ran out.`;
    case 'recent-root':
      return 'The wait for the old root port to stop ended.';
    case 'recent-backup':
      return 'The wait of two hellos after being a backup port ended.';
    case 'uplinkfast-hold':
      return `The hold on ${on(trigger.port)} ended after ${waited}.`;
    case 'inconsistency':
      if (transition.previous.held?.includes('vpc-resync')) return `The legs' ${waited} to sync ended.`;
      return `The offending BPDUs on ${on(trigger.port)} stopped.`;
    case 'recovery':
      return `The error-disable recovery timer (${waited}) ran out.`;
    case 'bridge-assurance':
    case 'edge-delay':
      return `${on(trigger.port)} heard no BPDU for ${waited}.`;
    case 'udld':
      return `UDLD gave up on its neighbour ${waited} after the cable stopped working.`;
    case 'lacp':
      return transition.at > trigger.since ? `LACP heard no partner for ${waited}.` : 'LACP hears its partner again.';
    case 'keepalive-hold':
      return `${sw.name} has lost the peer link, and waited ${waited} to learn whether its peer is alive.`;
    case 'delay-restore':
      return `The wait of ${waited} after meeting its peer ended.`;
    case 'auto-recovery':
      return `${sw.name} heard nothing from its peer for ${waited}.`;
    case 'other':
      return `A timer on ${sw.name} ran out after ${waited}.`;
  }
}

/** A role that no comparison gave. */
function uncontested(sw: Switch, { port, role, previous, cause: { trigger } }: Transition): string {
  if (sw.chassis && (trigger.kind === 'peer' || role === 'root')) return '';
  if (role === 'root') return `${sw.name} knows no other way to the root.`;
  if (role === 'master') return "The port is the region's way to the CIST root.";
  if (role === 'alternate' && sw.protocol === 'mst') return 'A boundary port follows the CIST.';
  if (role !== 'designated' || previous.role === 'disabled') return '';
  const answered = trigger.kind === 'frame' && trigger.port === port;
  return answered
    ? `That BPDU is inferior to what ${sw.name} can offer.`
    : `${sw.name} now has the best BPDU on that link.`;
}
