import type { Place } from '../../network/diagnostic.js';
import type { Expectation, Role, State, Station, TreePrefix } from '../../network/scenario.js';
import type { Time } from '../../network/time.js';
import { formatVlans, intersectVlans, vlanSet, type VlanSet } from '../../network/vlans.js';
import type * as ast from '../../syntax/generated/ast.js';
import { named } from '../../syntax/messages.js';
import { oneLine, placeOf, placeOfPart, startOf, spanning } from '../../syntax/text/places.js';
import { readVlans } from '../../syntax/vocabulary/values.js';
import { ROLES } from '../../syntax/vocabulary/phrases.js';
import { readPrefix } from '../settings/blocks.js';
import { addVlans } from '../settings/header-fixes.js';
import { clockTime, mention, type ScenarioContext } from './context.js';
import { targetKey } from './state.js';

export function readExpectation(node: ast.Expect, context: ScenarioContext, at?: Time): Expectation | undefined {
  const { report, resolver } = context;
  const { claim, $container: parent } = node;
  const whole = parent.$type === 'Timed' ? parent : node;
  const place = placeOf(whole);
  const common = { text: oneLine(whole), place, ...(at !== undefined && { at }) };

  if (claim.$type === 'RootClaim' || claim.$type === 'PortClaim') {
    const prefix = readTrees(node.prefix, context);
    if (claim.$type === 'RootClaim') {
      const sw = resolver.switch(mention(claim, 'node'));
      return prefix && sw !== undefined ? { ...common, ...prefix, kind: 'root', switch: sw } : undefined;
    }
    const port = resolver.port(mention(claim, 'node'), mention(claim, 'port'));
    const words = readPortWords(claim, context);
    return prefix && port && words && { ...common, ...prefix, ...port, ...words, kind: 'port' };
  }
  if (node.prefix) {
    const message = 'Only claims about the root or a port take a vlan or instance prefix.';
    return report.error(
      'bad-expectation',
      message,
      placeOf(node.prefix),
      report.removal(placeOf(node.prefix), 'Remove the prefix'),
    );
  }
  if (claim.$type === 'LoopClaim') return { ...common, kind: 'loop', loop: !claim.no };
  if (claim.$type === 'ReachClaim') {
    const pair = readPair(claim, context);
    return pair && { ...common, ...pair, kind: 'reach', reaches: !claim.cannot };
  }

  if (!checkAboutRun(node, place, context)) return undefined;
  const time = clockTime(claim, 'time', report);
  if (time === undefined) return undefined;
  if (claim.$type === 'ConvergedClaim') return { ...common, kind: 'converged', within: time };
  if (time === 0)
    return report.error(
      'bad-expectation',
      'No outage is under 0s. To allow none, write: under 1ms.',
      placeOfPart(claim, 'time'),
    );
  if (claim.from === undefined) return { ...common, kind: 'outage', under: time };
  const pair = readPair(claim, context);
  return pair && { ...common, ...pair, kind: 'ping-outage', under: time };
}

function checkAboutRun(node: ast.Expect, place: Place, { report }: ScenarioContext): boolean {
  const word = node.claim.$type === 'ConvergedClaim' ? 'converged' : 'outage';
  if (node.$container.$type === 'Topology')
    report.error(
      'bad-expectation',
      `"expect ${word}" is about a run, so it belongs in a scenario, after the events.`,
      place,
    );
  else if (node.$container.$type === 'Timed') {
    const fixes = [{ title: 'Remove the time', edits: [{ place: spanning(place, startOf(placeOf(node))), text: '' }] }];
    report.error('bad-expectation', `"expect ${word}" is about the whole run, so it takes no "at".`, place, fixes);
  }
  return node.$container.$type === 'ScenarioBlock';
}

/** The two ends of a ping or a path. */
export function readPair(
  node: ast.Ping | ast.ReachClaim | ast.OutageClaim,
  context: ScenarioContext,
): { from: Station; to: Station } | undefined {
  const { resolver, report, network } = context;
  const [from, to] = [resolver.station(mention(node, 'from')), resolver.station(mention(node, 'to'))];
  if (!from || !to) return undefined;
  if (targetKey(from) === targetKey(to))
    return report.error(
      'cannot-apply',
      `Both ends are ${named(node.to!)}. Name two different hosts or switches.`,
      placeOf(node),
    );
  if (node.$type === 'Ping' && from.kind === 'host' && to.kind === 'host') {
    const [a, b] = [network.hosts[from.host], network.hosts[to.host]];
    const message = `${named(a.name)} is in VLAN ${a.vlan} and ${named(b.name)} in VLAN ${b.vlan}. Nothing routes between VLANs here, so expect no replies.`;
    if (a.vlan !== b.vlan) report.warning('host-vlan', message, placeOf(node));
  }
  return { from, to };
}

function readPortWords(claim: ast.PortClaim, { report }: ScenarioContext): { role?: Role; state?: State } | undefined {
  const words = claim.words.map((word) => word.toLowerCase());
  // `disabled` is both; beside a role it is the state.
  const role =
    words.find((word) => ROLES.has(word) && word !== 'disabled') ?? words.find((word) => word === 'disabled');
  const states = role ? words.toSpliced(words.indexOf(role), 1) : words;
  if (states.length > 1 || states.some((word) => ROLES.has(word) && word !== 'disabled')) {
    const message = `A port has one role and one state, and ${words.join(' and ')} are both ${role ? 'roles' : 'states'}.`;
    return report.error('bad-expectation', message, placeOfPart(claim, 'words', 1));
  }
  const state = states[0] === 'discarding' ? 'blocking' : states[0];
  return { ...(role && { role: role as Role }), ...(state && { state: state as State }) };
}

function readTrees(node: ast.Prefix | undefined, { network, drafts, report }: ScenarioContext): TreePrefix | undefined {
  const prefix = readPrefix(node, report);
  if (!node || !prefix) return prefix;
  const { vlans, instance } = prefix;
  if (instance && !network.regions.some((region) => region.instances.some(({ number }) => number === instance)))
    return report.error('bad-expectation', `No region has an instance ${instance}.`, placeOf(node));
  if (!vlans) return prefix;
  // A range may have gaps, but each item of the list must mean something.
  const items = node.value.split(',').map((item) => readVlans(item) as VlanSet);
  const empty = items.filter((item) => !intersectVlans(item, network.vlans).length);
  if (!empty.length) return prefix;
  const missing = vlanSet(empty.flat());
  const message = `VLAN ${formatVlans(missing)} does not exist. The network has VLAN ${formatVlans(network.vlans)}.`;
  return report.error('unknown-vlan', message, placeOf(node), addVlans(missing, network.vlans, drafts));
}
